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
      `import { a } from "../api/solve.ts";`,
      `import type { A } from "../api/types.ts";`,
      `export { a } from "../api/solve.ts";`,
      `export * from "../api/solve.ts";`,
      `await import("../api/solve.ts");`,
      `type A = import("../api/types.ts").A;`,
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

Deno.test("an import that closes a circle is refused, however it is written", () => {
  const own = (source) => faults("src/election/errors.ts", source);
  assert.deepEqual(own(`import "./create.ts";`), ["thiele/circles"]);
  assert.deepEqual(own(`import type { A } from "./election.ts";`), ["thiele/circles"]);
  assert.deepEqual(own(`await import("./rational.ts");`), ["thiele/circles"]);
  assert.deepEqual(own(`import "./limits.ts";`), []);
});

Deno.test("the checker of certificates may import the model, and nothing that counts", () => {
  assert.deepEqual(faults("src/verify/a.ts", `import "../election/rational.ts";`), []);
  for (const layer of ["structure", "kernel", "solvers", "rules", "certificate"]) {
    assert.deepEqual(faults("src/verify/a.ts", `import "../${layer}/b.ts";`), ["thiele/layers"]);
  }
});

Deno.test("only the command line may load the runtime's modules", () => {
  assert.deepEqual(faults("src/formats/a.ts", `import "node:fs";`), ["thiele/portable"]);
  assert.deepEqual(faults("src/formats/a.ts", `await import("node:fs");`), ["thiele/portable"]);
  assert.deepEqual(faults("src/cli/a.ts", `import "node:fs";`), []);
  assert.deepEqual(faults("src/cli/a.ts", `Deno.exit();`), ["thiele/portable"]);
});

Deno.test("what Node 20 lacks is refused", () => {
  assert.deepEqual(faults("src/rules/a.ts", `Map.groupBy([], String);`), ["thiele/portable"]);
  assert.deepEqual(faults("src/rules/a.ts", `Array.from([], String);`), []);
});
