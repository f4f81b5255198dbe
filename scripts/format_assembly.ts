// Formats assembly/ with Prettier, since `deno fmt` deletes AssemblyScript's decorators.
//
//     deno task fmt:assembly [--check]

import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import plugin from "assemblyscript-prettier";
import { format } from "prettier";

const root = fileURLToPath(new URL("../assembly/", import.meta.url));

async function formatted(source: string): Promise<string> {
  const text = await format(source, { parser: "typescript", printWidth: 100, plugins: [plugin] });
  // The plugin leaves a stray blank line above each decorator.
  return text.replace(/\n\n(?= *@\w)/g, "\n");
}

for (const path of readdirSync(root, { recursive: true, encoding: "utf8" }).sort()) {
  if (!path.endsWith(".ts")) continue;
  const source = await Deno.readTextFile(root + path), tidy = await formatted(source);
  if (tidy === source) continue;
  if (!Deno.args.includes("--check")) await Deno.writeTextFile(root + path, tidy);
  else {
    console.error(`assembly/${path} is not formatted. Run: deno task fmt:assembly`);
    Deno.exitCode = 1;
  }
}
