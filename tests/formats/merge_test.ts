import assert from "node:assert/strict";
import { createElection, mergeElections, parseElection, solve } from "../../mod.ts";
import { file, jsonLines, thiele } from "../cli/support.ts";
import { assertRefused, lines, outline } from "./support.ts";

const merged = async (texts, options = {}) =>
  mergeElections(
    await Promise.all(texts.map(async (text, i) => ({
      election: typeof text === "string"
        ? await parseElection(text, options)
        : createElection(text),
      file: `box ${i + 1}`,
    }))),
  );
const blt = (ballot, ...names) =>
  lines(`${names.length} 1`, ballot, "0", ...names.map((name) => `"${name}"`), '"T"');

Deno.test("candidates are matched by name across formats, and each file's share is told", async () => {
  const election = await merged([
    blt("2 1 0", "Oak", "Elm"),
    blt("1 1=3 0", "elm", "Oak", "Ash"),
    "3: Ash, OAK\n",
  ]);
  assert.equal(outline(election), "1|2|3 = 2×1 / 2+3 / 3×1+3");
  assert.deepEqual(election.source.notes.slice(0, 3), [
    "box 1 adds 2 voters and 2 candidates.",
    'box 2 adds 1 voter and 1 candidate: "Ash".',
    "box 3 adds 3 voters.",
  ]);
  assert.doesNotMatch(election.source.account.join(), /box/);
});

Deno.test("or by id, unless the ids are only positions", async () => {
  const named = {
    candidates: [{ id: "p7", name: "Pond" }],
    ballots: [{ approves: ["p7"], weight: 2 }],
  };
  const election = await merged([{ candidates: ["p7"], ballots: [["p7"]] }, named]);
  assert.deepEqual([outline(election), election.candidates[0].name], ["p7 = p7 / p7@2", "Pond"]);
  await assertRefused(
    merged([blt("1 1 0", "Oak", "Elm"), blt("1 1 0", "Oak", "Ash")]),
    /box 2: candidate "2" is "Ash", but "Elm" in an earlier file/,
  );
});

Deno.test("a file twice, or one of another election, gets a warning", async () => {
  const { source } = await merged(["2: a, b\n", "2: a, b\n", "3: c, d\n"]);
  assert.match(
    source.warnings.join(),
    /box 2 holds the very same ballots as box 1.*box 3 has no candidate in common/,
  );
});

Deno.test("points add up, and money must agree", async () => {
  const ranked = await merged([blt("2 1 2 0", "a", "b"), blt("1 1 2 0", "b", "a")], {
    byPoints: true,
  });
  assert.equal(ranked.candidates.map(({ points }) => points).join(), "5,4");
  const plain = await merged([blt("2 1 0", "a", "b"), "3: b\n"], { byPoints: true });
  assert.deepEqual(plain.candidates.map(({ points }) => points), [undefined, undefined]);
  const box = (cost, budget) => ({ candidates: [{ id: "a", cost }], ballots: [["a"]], budget });
  assert.deepEqual((await solve(await merged([box(5, 9), box(5)]))).committee, ["a"]);
  await assertRefused(
    solve(await merged([box(5, 9), box(6, 9)])),
    /box 2: the cost of "a" is 6, but 5/,
  );
  await assertRefused(solve(await merged([box(5, 9), box(5, 8)])), /different budgets/);
});

Deno.test("--merge counts, proves, verifies and converts", async () => {
  const boxes = [file("north.csv", "Name,a,b\nx,1,0\ny,1,0\n"), file("south.txt", "3: b\nc, b\n")];
  const proof = file("merged-proof.json"), copy = file("merged.json");
  const { stdout } = await thiele(
    "solve",
    ...boxes,
    "--merge",
    "-k",
    1,
    "--json",
    "--certificate",
    proof,
  );
  assert.deepEqual(jsonLines(stdout).map(({ committee, score }) => [committee, score]), [[
    ["b"],
    "4",
  ]]);
  assert.equal((await thiele("verify", ...boxes, proof, "--merge")).status, 0);
  assert.match((await thiele("convert", ...boxes, copy)).stderr, /--merge counts several/);
  await thiele("convert", ...boxes, copy, "--merge");
  assert.equal((await thiele("verify", copy, proof)).status, 0);
  assert.match((await thiele("solve", boxes[0], boxes[0], "--merge")).stderr, /twice/);
});
