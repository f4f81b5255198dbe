import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import plugin from "../../scripts/layers_plugin.ts";

function faults(path, source) {
  const file = fileURLToPath(new URL(`../../${path}`, import.meta.url));
  return Deno.lint.runPlugin(plugin, file, source).map(({ id }) => id);
}

Deno.test("every form of import is refused when it points up the layers", () => {
  for (
    const source of [
      `import { a } from "../outcome/solve.ts";`,
      `import type { A } from "../outcome/types.ts";`,
      `export { a } from "../outcome/solve.ts";`,
      `export * from "../outcome/solve.ts";`,
      `await import("../outcome/solve.ts");`,
      `type A = import("../outcome/types.ts").A;`,
      `import { a } from "../formats/read.ts";`,
      `import { a } from "../../mod.ts";`,
    ]
  ) assert.deepEqual(faults("src/solvers/a.ts", source), ["thiele/layers"], source);
});

Deno.test("imports down the layers, within one, and from outside src/ pass", () => {
  assert.deepEqual(faults("src/solvers/a/b.ts", `import "../../kernel/c.ts";`), []);
  assert.deepEqual(faults("src/solvers/a/b.ts", `import "../clock.ts"; export const a = 1;`), []);
  assert.deepEqual(faults("tests/a.ts", `import "../src/cli/main.ts"; Deno.exit();`), []);
});

Deno.test("only the command line may load the runtime's modules eagerly", () => {
  assert.deepEqual(faults("src/formats/a.ts", `import "node:fs";`), ["thiele/portable"]);
  assert.deepEqual(faults("src/formats/a.ts", `await import("node:fs");`), []);
  assert.deepEqual(faults("src/cli/a.ts", `import "node:fs";`), []);
  assert.deepEqual(faults("src/cli/a.ts", `Deno.exit();`), ["thiele/portable"]);
});
