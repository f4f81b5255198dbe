// Runs the tests that need VeriPB, the outside checker of exported proofs.
//
//     deno task test:veripb
//
// If there is no `veripb` on the PATH, Cargo builds one into ~/.cache, which takes a few minutes.

import { spawnSync } from "node:child_process";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import process from "node:process";
import { fileURLToPath } from "node:url";

const VERSION = "3.0.2";

const root = fileURLToPath(new URL("..", import.meta.url));
const home = join(homedir(), ".cache", `thiele-veripb-${VERSION}`);
const env = { ...process.env, PATH: `${process.env.PATH}${delimiter}${join(home, "bin")}` };

function run(command: string, ...args: string[]): number | null {
  return spawnSync(command, args, { cwd: root, env, stdio: "inherit" }).status;
}

if (run("veripb", "--version") !== 0) {
  run("cargo", "install", "veripb", "--version", VERSION, "--locked", "--root", home);
  // Without this, the tests would be skipped and the task would seem to pass.
  if (run("veripb", "--version") !== 0) {
    console.error("VeriPB could not be built. That takes Rust's cargo, from https://rustup.rs.");
    process.exit(1);
  }
}
const tests = "tests/certificate/veripb_test.ts";
process.exit(run(process.execPath, "task", "-q", "test", tests) ?? 1);
