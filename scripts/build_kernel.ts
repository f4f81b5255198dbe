// Compiles each `assembly/NAME/index.ts` and embeds it in `src/kernel/generated/NAME.ts`.
//
//     deno task build [--check] [NAME...]
//
// With --check nothing is written, and a stale file is a failure.

import asc from "assemblyscript/asc";
import { Buffer } from "node:buffer";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const FLAGS = "-O3 --noAssert --runtime stub --enable simd --use abort=".split(" ");

async function compile(name: string): Promise<string> {
  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main(
    [`assembly/${name}/index.ts`, "--baseDir", root, "--outFile", "kernel.wasm", ...FLAGS],
    {
      writeFile(_path: string, contents: Uint8Array | string): void {
        if (typeof contents !== "string") binary = contents;
      },
    },
  );
  if (error || !binary) {
    console.error(stderr.toString());
    Deno.exit(1);
  }
  return `// Generated from assembly/${name}/ by \`deno task build\`. Do not edit.\n` +
    `export const WASM_BASE64: string =\n  "${Buffer.from(binary).toString("base64")}";\n`;
}

const check = Deno.args.includes("--check");
const named = Deno.args.filter((argument) => argument !== "--check");
const all = [...Deno.readDirSync(`${root}assembly`)].filter((entry) => entry.isDirectory);

for (const name of named.length ? named : all.map((entry) => entry.name).sort()) {
  const path = `src/kernel/generated/${name}.ts`, source = await compile(name);
  if (!check) await Deno.writeTextFile(root + path, source);
  else if (await Deno.readTextFile(root + path).catch(() => "") !== source) {
    console.error(`${path} does not match assembly/${name}/. Run: deno task build`);
    Deno.exitCode = 1;
  }
}
