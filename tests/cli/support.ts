// Two ways to run the command: in this process, which is quick, and as a process of its own.

import { spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { run } from "../../src/cli/run.ts";

export const projectPath = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const BOOK_CLUB = projectPath("examples/book_club.csv");

const scratch = mkdtempSync(join(tmpdir(), "thiele-cli-"));
addEventListener("unload", () => rmSync(scratch, { recursive: true }));

/** A path in a temporary folder, which holds `content` if that is given. */
export function file(name, content?) {
  const path = join(scratch, name);
  if (content !== undefined) {
    writeFileSync(path, typeof content === "string" ? content : JSON.stringify(content));
  }
  return path;
}

/** `columns` makes both streams terminals. `onWrite` may press Ctrl-C by calling its argument. */
export async function thieleOn({ columns = 0, onWrite = (_interrupt) => {} }, ...args) {
  const seen = { status: 0, stdout: "", stderr: "" };
  let interrupt;
  const stream = (name) => ({
    isTerminal: columns > 0,
    columns: () => columns,
    write(text) {
      seen[name] += text;
      onWrite(interrupt);
      return Promise.resolve();
    },
  });
  seen.status = await run(args.map(String), {
    stdout: stream("stdout"),
    stderr: stream("stderr"),
    exit: () => {},
    onInterrupt: (listener) => (interrupt = listener, () => interrupt = () => {}),
  });
  return seen;
}

export const thiele = (...args) => thieleOn({}, ...args);

export const jsonLines = (text) => text.trimEnd().split("\n").map((line) => JSON.parse(line));

/** Starts Deno. `ended` gives the status and both streams. */
export function startDeno(args, { input = "", ...options } = {}) {
  const child = spawn(Deno.execPath(), args.map(String), options),
    seen = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name]?.setEncoding("utf8").on("data", (text) => seen[name] += text);
  }
  child.stdin.end(input);
  const ended = new Promise((resolve) =>
    child.on("close", (status) => resolve({ status, ...seen }))
  );
  return { child, ended };
}

/** Starts the command with the permissions that the docs give it. */
export function start(args, options?) {
  const flags = ["-q", "--no-prompt", "--allow-read", "--allow-write", "--ignore-env"];
  return startDeno(["run", ...flags, projectPath("cli.ts"), ...args], options);
}

export const FOUR_TIES = {
  candidates: ["a", "b", "c", "d"],
  ballots: [["a", "b"], ["c", "d"]],
  k: 2,
};

/** Brute force would take hours over it. */
export async function endlessElection() {
  const path = file("endless.json");
  await thiele("generate", "impartial", "-n", 200, "-m", 36, "-k", 14, "-o", path);
  return path;
}
