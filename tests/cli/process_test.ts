// What only a real process shows: its streams, signals, Workers, permissions and folder.

import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, openSync, readFileSync } from "node:fs";
import {
  BOOK_CLUB,
  endlessElection,
  file,
  FOUR_TIES,
  jsonLines,
  projectPath,
  start,
  startDeno,
  thiele,
} from "./support.ts";

const ties = file("ties.json", FOUR_TIES);
const hasSignals = Deno.build.os !== "windows";

Deno.test("- reads standard input, among other files", async () => {
  const input = readFileSync(BOOK_CLUB, "utf8");
  const { status, stdout } = await start(["solve", ties, "-", "-k", 3, "--json"], { input }).ended;
  const results = jsonLines(stdout).map(({ file, score }) => [file, score]);
  assert.deepEqual([status, results], [0, [[ties, "5/2"], ["-", "37/2"]]]);
});

Deno.test("the task resolves paths from the folder that the user is in", async () => {
  const args = ["task", "-q", "thiele", "solve", "book_club.csv", "-k", 3, "--json"];
  // The task that runs the tests has set this to its own folder.
  const { INIT_CWD: _, ...env } = Deno.env.toObject();
  const { stdout } = await startDeno(args, { cwd: projectPath("examples"), env }).ended;
  assert.equal(JSON.parse(stdout).score, "37/2");
});

Deno.test("a count needs only to read its file, and help needs nothing", async () => {
  const deno = (...args) => startDeno(["run", "-q", "--no-prompt", ...args]).ended;
  const cli = projectPath("cli.ts");
  const count = await deno(`--allow-read=${BOOK_CLUB}`, cli, "solve", BOOK_CLUB, "-k", 3);
  assert.deepEqual([count.status, count.stderr], [0, ""]);
  assert.match((await deno(cli, "solve", "--help")).stdout, /Examples:/);
});

Deno.test("--jobs prints what one thread does, in the same order", async () => {
  const slow = file("slow.json");
  await thiele("generate", "impartial", "-m", 17, "-k", 7, "-o", slow);
  const files = [slow, file("absent"), ...Array(1500).fill(ties), slow, slow, ties];
  const args = ["solve", ...files, "--json", "-a", "brute-force"];
  assert.deepEqual(await start([...args, "--jobs", 2]).ended, await thiele(...args));
});

Deno.test("lines stream out, and Ctrl-C stops every thread with its best so far", {
  ignore: !hasSignals,
}, async () => {
  const endless = await endlessElection();
  for (const jobs of [1, 2]) {
    const files = [ties, endless, endless, endless];
    const { child, ended } = start(["solve", ...files, "--json", "-a", "brute-force", "-j", jobs]);
    await once(child.stdout, "data");
    // Either way the test holds, but this usually lets the Worker take a file.
    setTimeout(() => Deno.kill(child.pid, "SIGINT"), 300 * jobs);
    const { status, stdout, stderr } = await ended;
    const [first, ...rest] = jsonLines(stdout).map((line) => line.status);
    assert.deepEqual([status, first], [3, "exact"]);
    assert.ok(rest.length <= jobs && rest.every((each) => each === "stopped"));
    assert.match(stderr, new RegExp(`^Stopped with ${3 - rest.length} files? not begun`));
  }
});

Deno.test("a closed pipe ends the work quietly", async () => {
  const files = [...Array(2000).fill(ties), await endlessElection()];
  const { child, ended } = start(["solve", ...files, "-a", "brute-force", "-j", 2]);
  await once(child.stdout, "data");
  child.stdout.destroy();
  const { status, stderr } = await ended;
  assert.deepEqual([status, stderr], [0, ""]);
});

Deno.test("a full disk is an error", { ignore: !existsSync("/dev/full") }, async () => {
  const stdio = ["pipe", openSync("/dev/full", "w"), "pipe"];
  const { status, stderr } = await start(["solve", ties], { stdio }).ended;
  assert.deepEqual([status, stderr], [1, "error: cannot write the output: the disk is full\n"]);
});
