// Compiles each `assembly/NAME/index.ts` twice: to ship, embedded in `src/kernel/generated/`, and
// with assertions and bounds checks, for the tests, in `tests/support/checked/`.
//
//     deno task build [--check] [NAME...]
//
// With --check nothing is written, and a stale file is a failure.

import asc from "assemblyscript/asc";
import { Buffer } from "node:buffer";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const COMMON_FLAGS = ["--runtime", "stub", "--enable", "simd"];

interface Build {
  readonly flags: readonly string[];
  pathOf(name: string): string;
  contentsOf(binary: Buffer, name: string): Buffer;
}

const BUILDS: readonly Build[] = [{
  flags: ["-O3", "--noAssert", "--use", "abort="],
  pathOf: (name) => `src/kernel/generated/${name}_wasm.ts`,
  contentsOf: (binary, name) =>
    Buffer.from(
      `// Generated from assembly/${name}/ by \`deno task build\`. Do not edit.\n` +
        `export const WASM_BASE64: string =\n  "${binary.toString("base64")}";\n`,
    ),
}, {
  // --debug keeps the functions' names, so that a failed check comes with a stack trace.
  flags: ["-O1", "--debug"],
  pathOf: (name) => `tests/support/checked/${name}.wasm`,
  contentsOf: (binary) => binary,
}];

async function compile(name: string, flags: readonly string[]): Promise<Buffer> {
  let binary: Uint8Array | undefined;
  const entry = `assembly/${name}/index.ts`;
  const { error, stderr } = await asc.main(
    [entry, "--baseDir", root, "--outFile", "kernel.wasm", ...COMMON_FLAGS, ...flags],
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
  return Buffer.from(binary);
}

const check = Deno.args.includes("--check");
const named = Deno.args.filter((argument) => argument !== "--check");
const all = [...Deno.readDirSync(`${root}assembly`)].filter((entry) => entry.isDirectory);

for (const name of named.length ? named : all.map((entry) => entry.name).sort()) {
  for (const { flags, pathOf, contentsOf } of BUILDS) {
    const path = pathOf(name), contents = contentsOf(await compile(name, flags), name);
    if (!check) await Deno.writeFile(root + path, contents);
    else if (!contents.equals(await Deno.readFile(root + path).catch(() => new Uint8Array()))) {
      console.error(`${path} does not match assembly/${name}/. Run: deno task build`);
      Deno.exitCode = 1;
    }
  }
}
