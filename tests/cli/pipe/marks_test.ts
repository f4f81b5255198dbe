// A client such as the Python package knows no field by name. These tests walk the tables of flags
// and rules, so that a new field or option that would reach it wrongly fails here.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { allCommands } from "../../../src/cli/commands.ts";
import { answer } from "../../../src/cli/pipe/answer.ts";
import { unmarked } from "../../../src/cli/pipe/marks.ts";
import { FIELDS, withIdsAsText } from "../../../src/cli/pipe/request_options.ts";
import { listRules } from "../../../src/rules/catalogue.ts";

const ask = async (request) => JSON.parse(await answer(Buffer.from(JSON.stringify(request))));

const IDS = ["701", "702", "703", "704", "705", "706"];
const ELECTION = {
  candidates: IDS.map((id, c) => ({ id, name: id, cost: ["7/2", 3, 2, 2, 1, 99][c] })),
  ballots: [[0, 1], [0, 1], [0, 1, 5], [0, 2, 3], [2, 3], [4], [4], [4], [1, 5]].map((ballot) =>
    ballot.map((c) => IDS[c])
  ),
};
const CONDITIONS = [
  {},
  { include: ["702"], exclude: ["701"], groupMax: "1:703,704", tieOrder: ["704"] },
  { tieLot: "701" },
];

const switchesOf = (command) =>
  Object.fromEntries(
    [...FIELDS[command].values()].filter(({ flag, isForFiles }) =>
      flag && !isForFiles && !flag.spelling.includes("<")
    )
      .map(({ option }) => [option, true]),
  );

function* requests() {
  const { untilExhaustive: _, ...switches } = switchesOf("solve");
  for (const [kind, size] of [["committee", { k: 3 }], ["budget", { budget: "13/2" }]]) {
    for (const { name: rule } of listRules(kind)) {
      for (const terms of CONDITIONS) yield { rule, ...size, ...terms };
      yield { rule, ...size, swaps: true };
      yield { rule, ...size, ...switches };
      yield { command: "certify", rule, ...size };
    }
    for (const committee of [["701", "702"], ["703", "704", "706"]]) {
      const terms = { committee, axioms: "all", groupMax: "1:703,704" };
      yield { command: "check", ...size, ...terms, ...switchesOf("check") };
    }
    yield { command: "compare", ...size, measures: true, winners: true };
    yield { command: "analyze", ...size };
  }
  yield { command: "inspect" };
}

/** The paths of the text that should have a mark: ids, numerals, and keys that are ids. */
function* bare(value, path = "") {
  if (typeof value === "string") {
    if (/^-?\d+(\/\d+)?$/.test(value) && !/\.(names?|seed|tieLot)\b/.test(path)) yield path;
  } else if (typeof value === "object" && value !== null) {
    if ("$id" in value && /\.(names?|seed|tieLot)\b/.test(path)) yield `${path} is no id`;
    if ("$id" in value || "$fraction" in value) return;
    for (const [key, item] of Object.entries(value)) {
      if (IDS.includes(key)) yield `the keys of ${path}`;
      yield* bare(item, Array.isArray(value) ? path : `${path}.${key}`);
    }
  }
}

Deno.test("every id and every fraction of every answer is marked, and nothing is lost", async () => {
  const missed = new Set(), fields = new Set();
  for (const request of requests()) {
    const plain = await ask({ election: ELECTION, ...request });
    if (plain.error) continue;
    const marked = await ask({ election: ELECTION, ...request, marked: true }), all = [marked];
    assert.deepEqual(JSON.parse(JSON.stringify(unmarked(marked))), plain);
    if (marked.status === "certified") {
      const verifying = { command: "verify", certificate: marked.text, marked: true };
      all.push(await ask({ election: ELECTION, ...verifying }));
      assert.equal(all[1].valid, true);
    }
    for (const path of bare(all)) missed.add(path);
    for (const field of Object.keys(marked)) fields.add(field);
  }
  assert.deepEqual([...missed], []);
  // A rule may refuse an option, but each kind of request must have been answered under some rule.
  const expected = "committees tieBreaking swaps whyNot funding axioms results clones text support";
  assert.deepEqual(expected.split(" ").filter((field) => !fields.has(field)), []);
});

Deno.test("a candidate may be called as a word of the answer is", async () => {
  const candidates = ["pav", "exact", "branch-and-bound", "lot"];
  const election = { candidates, ballots: [["exact"]] };
  const result = await ask({ election, k: 1, tieLot: "lot", marked: true });
  assert.deepEqual(result.committee, [{ $id: "exact" }]);
  assert.deepEqual([result.rule, result.status, result.tieBreaking.method], [
    "pav",
    "exact",
    "lot",
  ]);
});

Deno.test("every flag is a field of a request, but for those about what is written", async () => {
  const written = /--(json|csv|report|title|certificate|veripb|output|to|skip-ties|jobs)\b/;
  for (const { name, flags } of (await allCommands()).filter(({ name }) => name in FIELDS)) {
    for (const { spelling } of Object.values(flags).flat()) {
      const field = /--([\w-]+)/.exec(spelling)[1].replace(/-(\w)/g, (_, c) => c.toUpperCase());
      if (written.test(spelling) || name === "compare" && field === "sequence") continue;
      assert.ok(FIELDS[name].has(field), `${name} ${spelling}`);
    }
  }
});

Deno.test("every option that names candidates takes their ids as numbers", () => {
  for (const command of ["solve", "check", "compare", "analyze"]) {
    for (const [name, { flag }] of FIELDS[command]) {
      const namesCandidates = /by id|these (candidates|projects)/.test(flag?.help ?? "");
      // A limit on a group is one text, or else stands in `groups`.
      if (!namesCandidates || /<(\w+:|file)/.test(flag.spelling)) continue;
      assert.deepEqual(withIdsAsText(command, { [name]: [7] })[name], ["7"], flag.spelling);
    }
  }
  const groups = [{ members: [7, "a"], max: 1 }];
  assert.deepEqual(withIdsAsText("solve", { groups }).groups, [{ members: ["7", "a"], max: 1 }]);
});

Deno.test("packed ballots are the same ballots, and bad ones are refused", async () => {
  const packed = (...list) => Buffer.from(Uint32Array.from(list).buffer).toString("base64");
  const candidates = ["a", "b", "c"], election = { candidates, ballots: [] };
  const good = { sizes: packed(2, 0, 1), approvals: packed(1, 0, 2) };
  const ballots = [{ approves: ["a", "b"], count: 2 }, [], { approves: ["c"], weight: "7/3" }];
  const packedBallots = { ...good, counts: [2, 1, 1], weights: [1, 1, "7/3"] };
  assert.deepEqual(
    await ask({ election, packedBallots, k: 2 }),
    await ask({ election: { candidates, ballots }, k: 2 }),
  );
  for (
    const [change, reason] of [
      [{ sizes: packed(2) }, /do not add up/],
      [{ sizes: "?" }, /sizes must be 32-bit integers/],
      [{ approvals: packed(0, 1, 3) }, /ballot 3: there is no candidate at position 3/],
      [{ weights: [1] }, /for each of 3 ballots/],
      [{ weights: [1, -1, 1] }, /ballot 2: a weight cannot be negative/],
      [{ weight: [] }, /has no field "weight"/],
    ]
  ) {
    const { error } = await ask({ election, packedBallots: { ...good, ...change }, k: 1 });
    assert.match(error, reason);
  }
});
