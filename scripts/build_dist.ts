// Builds dist/, the JavaScript and declarations that package.json offers to Node. npm runs it
// before it packs, and when it installs from Git.
//
//     deno task dist

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const dist = join(root, "dist");

// Node 20 has no `import.meta.main`, so cli.js cannot tell that it is the program.
const LAUNCHER = `#!/usr/bin/env node
import { main } from "./cli.js";
process.exitCode = await main(process.argv.slice(2));
`;

function manifestOf(folder: string): { version: string; dependencies: Record<string, string> } {
  const { version, dependencies } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return { version, dependencies };
}

const scratch = mkdtempSync(join(tmpdir(), "thiele-"));
try {
  const tarball = join(scratch, "package.tgz"), packed = join(scratch, "package");
  const flags = ["--quiet", "--allow-dirty", "--no-source-maps", "--output", tarball];
  execFileSync(Deno.execPath(), ["pack", ...flags], { cwd: root, stdio: "inherit" });
  execFileSync("tar", ["-xzf", "package.tgz"], { cwd: scratch, stdio: "inherit" });
  // package.json must list just the packages that the code imports, at the versions of deno.json.
  assert.deepEqual(manifestOf(root), manifestOf(packed));

  rmSync(dist, { recursive: true, force: true });
  cpSync(packed, dist, {
    recursive: true,
    filter: (path) => !/(\.json|\.md|LICENSE|(?<!\.d)\.ts)$/.test(path),
  });
  writeFileSync(join(dist, "bin.js"), LAUNCHER, { mode: 0o755 });
} finally {
  rmSync(scratch, { recursive: true });
}
