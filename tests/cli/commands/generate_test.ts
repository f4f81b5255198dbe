import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { file, jsonLines, thiele } from "../support.ts";

const urn = (...args) => thiele("generate", "urn", "-n", 5, "-m", 4, "-k", 2, ...args);

Deno.test("--count gives a line for each seed, with that seed's election", async () => {
  const singles = [await urn("--seed", 9), await urn("--seed", 10)];
  const { stdout } = await urn("--seed", 9, "--count", 2);
  assert.deepEqual(jsonLines(stdout), singles.map(({ stdout }) => JSON.parse(stdout)));
});

Deno.test("--count fills a folder, or adds each seed to a name", async () => {
  for (
    const [folder, name, more, ...expected] of [
      ["plain", "", [], "urn-09.json", "urn-10.json"],
      ["v1.5", "/", ["--to", "abcvoting"], "urn-09.abc.yaml", "urn-10.abc.yaml"],
      ["named", "/e.abc.yaml", [], "e-09.abc.yaml", "e-10.abc.yaml"],
      ["marked", "/{seed}x.cat", [], "10x.cat", "9x.cat"],
    ]
  ) {
    const { status } = await urn("--seed", 9, "--count", 2, "-o", file(folder) + name, ...more);
    assert.deepEqual([status, readdirSync(file(folder)).sort()], [0, expected]);
  }
  assert.equal(readFileSync(file("plain/urn-10.json"), "utf8"), (await urn("--seed", 10)).stdout);
});

Deno.test("a warning about a series is given once", async () => {
  const { stderr } = await urn("--count", 3, "-o", file("cats"), "--to", "cat");
  assert.equal(stderr.match(/committee size/g).length, 1);
});

Deno.test("a series that cannot be written leaves nothing", async () => {
  for (
    const [message, ...args] of [
      [/count must be a whole number from 1/, "--count", 0, "-o", file("none")],
      [/count must be .* to 1,/, "--count", 2, "--seed", 2 ** 32 - 1, "-o", file("none")],
      [/cannot write/, "--count", 2, "-o", file("none/e.xlsx")],
      [/only as JSON/, "--count", 2, "--to", "cat"],
    ]
  ) {
    const { status, stdout, stderr } = await urn(...args);
    assert.deepEqual([status, stdout, existsSync(file("none"))], [2, "", false]);
    assert.match(stderr, message);
  }
});
