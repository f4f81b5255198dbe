// Builds dist/, the JavaScript and declarations that package.json offers to Node. npm runs it
// before it packs, and when it installs from Git.
//
//     deno task dist

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");
/** `deno task web` writes this beside the package, and package.json keeps it out. */
const PAGE = "thiele.html";

// Node 20 has no `import.meta.main`, so cli.js cannot tell that it is the program.
const LAUNCHER = `#!/usr/bin/env node
import { main } from "./cli.js";
process.exitCode = await main(process.argv.slice(2));
`;

function manifestOf(folder: string): { version: string; dependencies: Record<string, string> } {
  const { version, dependencies } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return { version, dependencies };
}

/**
 * HiGHS for bundlers, in one module. Its own package imports from Node, which stops esbuild and
 * webpack, and looks for highs.wasm beside itself, where esbuild does not put it.
 */
function embeddedHighs(): string {
  const loader = import.meta.resolve("highs");
  const read = (path: string) => readFileSync(new URL(path, loader));
  const code = read(loader).toString()
    .replaceAll("globalThis.process", "undefined")
    .replaceAll("import.meta.url", '""')
    .replace(/\b(import|require)\("node:\w+"\)/g, "undefined")
    .replace("export default Module;", "");
  assert.doesNotMatch(code, /"node:|export default/);
  return `/*! highs-js\n${read("../LICENSE")}*/
${code}
const GZIPPED = "${gzipSync(read("highs.wasm"), { level: 9 }).toString("base64")}";
export default async function loadHighs() {
  const gzipped = new Blob([Uint8Array.from(atob(GZIPPED), (byte) => byte.charCodeAt(0))]);
  const wasm = new Response(gzipped.stream().pipeThrough(new DecompressionStream("gzip")));
  const compiled = await WebAssembly.compile(await wasm.arrayBuffer());
  return new Promise((resolve, reject) => Module({
    instantiateWasm: (imports, receive) => WebAssembly.instantiate(compiled, imports).then(receive, reject),
  }).then(resolve, reject));
}
`;
}

/** Lets the `imports` of package.json choose between the package and the embedded form. */
function redirectHighs(): void {
  const door = join(dist, "src/solvers/ilp/highs.js"), code = readFileSync(door, "utf8");
  assert.ok(code.includes('import("highs")'));
  writeFileSync(door, code.replace('import("highs")', 'import("#highs")'));
}

const scratch = mkdtempSync(join(tmpdir(), "thiele-"));
try {
  const tarball = join(scratch, "package.tgz"), packed = join(scratch, "package");
  const flags = ["--quiet", "--allow-dirty", "--no-source-maps", "--output", tarball];
  execFileSync(Deno.execPath(), ["pack", ...flags], { cwd: root, stdio: "inherit" });
  execFileSync("tar", ["-xzf", "package.tgz"], { cwd: scratch, stdio: "inherit" });
  // package.json must list just the packages that the code imports, at the versions of deno.json.
  assert.deepEqual(manifestOf(root), manifestOf(packed));

  mkdirSync(dist, { recursive: true });
  for (const entry of readdirSync(dist)) {
    if (entry !== PAGE) rmSync(join(dist, entry), { recursive: true });
  }
  cpSync(packed, dist, {
    recursive: true,
    filter: (path) => !/(\.json|\.md|LICENSE|(?<!\.d)\.ts)$/.test(path),
  });
  writeFileSync(join(dist, "bin.js"), LAUNCHER, { mode: 0o755 });
  writeFileSync(join(dist, "highs_embedded.js"), embeddedHighs());
  redirectHighs();
} finally {
  rmSync(scratch, { recursive: true });
}
