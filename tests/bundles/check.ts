// The packed library in the places where users put it. `.ci/bundles` runs this, and names the
// folder in which it has installed the package and bundled program.js.

import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { browserTest } from "../browser/browsers.ts";
import { BOOK_CLUB, file, jsonLines, projectPath, startDeno, thiele } from "../cli/support.ts";

const [project] = Deno.args;
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".ts": "application/typescript" };

/** Serves a folder on loopback, with the headers that let a page share memory with Workers. */
function serve(folder) {
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, (request) => {
    const { pathname } = new URL(request.url);
    return new Response(readFileSync(join(folder, pathname)), {
      headers: {
        "content-type": TYPES[extname(pathname)] ?? "application/json",
        "cross-origin-opener-policy": "same-origin",
        "cross-origin-embedder-policy": "require-corp",
      },
    });
  });
  return { host: `127.0.0.1:${server.addr.port}`, [Symbol.asyncDispose]: () => server.shutdown() };
}

async function run(command, ...args) {
  const { code, stdout, stderr } = await new Deno.Command(command, { args, cwd: project }).output();
  const decoder = new TextDecoder();
  assert.deepEqual([code, decoder.decode(stderr)], [0, ""]);
  return decoder.decode(stdout).trimEnd().split("\n");
}

const onNode = await run(
  "node",
  "--eval",
  'process.on("worker", () => console.log("thread")); import("./program.js")',
);

/** Where no thread can start, the results are those on Node, and the search says that it had one. */
function assertSameOnOneThread([started, line, ...more]) {
  const { shared, ...rest } = JSON.parse(onNode.at(-1));
  assert.deepEqual([started, more], ["started", []]);
  assert.deepEqual(JSON.parse(line), { ...rest, shared: { ...shared, jobsIgnored: true } });
}

Deno.test("on Node the program has a thread for HiGHS, and another for the search", () => {
  assert.deepEqual(onNode.slice(0, -1), ["started", "thread", "thread"]);
  const { shared, ...rest } = JSON.parse(onNode.at(-1));
  assert.deepEqual([shared.status, shared.jobsIgnored], ["exact", undefined]);
  assert.deepEqual(rest, {
    committee: ["Tea", "Cocoa"],
    byHighs: ["numerical", 0],
    noFile: "InputError",
  });
});

browserTest("a bundle starts once, and gives the same results", async (browser, test) => {
  await using server = serve(project);
  for (const bundler of ["esbuild", "esbuild-module", "vite", "webpack"]) {
    await test.step(bundler, async () => {
      const page = await browser.newPage(), lines = [];
      const ended = new Promise((resolve, reject) => {
        page.on("console", (line) => lines.push(line.text()) > 1 && resolve());
        page.on("worker", () => reject(new Error("a Worker was started"))).on("pageerror", reject);
      });
      await page.goto(`http://${server.host}/${bundler}/index.html`);
      await ended;
      assertSameOnOneThread(lines);
      assert.ok(await page.evaluate("crossOriginIsolated"));
    });
  }
});

Deno.test("so does a bundle for Node", async () => {
  assertSameOnOneThread(await run("node", "node/main.mjs"));
});

Deno.test("where Deno may not read the library, one thread does the work", async () => {
  const deno = (...args) => run(Deno.execPath(), "run", "--no-prompt", "--ignore-env", ...args);
  assertSameOnOneThread(await deno("--allow-read=node_modules/highs", "program.js"));
  for (const cli of ["node_modules/@thiele/core/dist/bin.js", projectPath("cli.ts")]) {
    const args = ["solve", BOOK_CLUB, BOOK_CLUB, "-k", "3", "--json", "--jobs", "2"];
    const lines = await deno(`--allow-read=${BOOK_CLUB}`, cli, ...args);
    assert.deepEqual(lines.map((line) => JSON.parse(line).score), ["37/2", "37/2"]);
  }
});

// A registry serves the TypeScript source, and not the npm package.
Deno.test("served over HTTP, ilp stops at Ctrl-C with its best so far", async () => {
  await using server = serve(projectPath(""));
  const easy = file("easy.json"), endless = file("endless.json");
  await thiele("generate", "impartial", "-n", 60, "-m", 20, "-k", 5, "-o", easy);
  await thiele("generate", "impartial", "-n", 900, "-m", 150, "-k", 6, "-o", endless);
  const { child, ended } = startDeno([
    ...["run", "-q", "--no-prompt", "--no-config", "-R", `--allow-import=${server.host}`],
    ...[`--reload=http://${server.host}`, `http://${server.host}/cli.ts`],
    ...["solve", easy, endless, "-r", "cc", "-a", "ilp", "--json"],
  ]);
  await Promise.race([once(child.stdout, "data"), ended]);
  const timers = [[1000, "SIGINT"], [15_000, "SIGKILL"]]
    .map(([delay, signal]) => setTimeout(() => Deno.kill(child.pid, signal), delay));
  const { status, stdout, stderr } = await ended;
  timers.forEach(clearTimeout);
  assert.deepEqual([status, stderr], [3, ""]);
  assert.equal(jsonLines(stdout)[1].status, "stopped");
});
