// Damages good files at random. Whatever comes of it must be a sound election or an input error.

import assert from "node:assert/strict";
import fc from "fast-check";
import { InputError } from "../../src/election/errors.ts";
import { scanPlainStyle } from "../../src/formats/abcvoting/fields.ts";
import { parseAnyStyle } from "../../src/formats/abcvoting/yaml.ts";
import { JsonScanner } from "../../src/formats/json/scanner.ts";
import { parseElection } from "../../src/formats/read.ts";
import { POLL_LAYOUTS } from "../../src/formats/formats.ts";
import { forAll } from "../support/random_elections.ts";

const CAT =
  "# DATA TYPE: cat\n# NUMBER ALTERNATIVES: 3\n# ALTERNATIVE NAME 1: a\n2: {1,2},3\n1: {},1\n";
const SEEDS = {
  pb: [
    'META\nkey;value\nvote_type;approval\nPROJECTS\nproject_id;name\n1;"a;b"\n2;c\nVOTES\nvoter_id;vote\n1;1,2\n2;2\n',
    "META\nkey;value\nbudget;9.5\nvote_type;ordinal\ncategories;x\nbudget_per_category;3\nPROJECTS\nproject_id;cost;category;selected\n1;5;x;1\n2;4;;0\nVOTES\nvoter_id;vote\n1;2,1\n",
    "META\nkey;value\nvote_type;cumulative\nPROJECTS\nproject_id\n1\n2\nVOTES\nvoter_id;vote;points\n1;1,2;3,0\n",
  ],
  cat: [
    CAT,
    `# CATEGORY NAME 1: No\n# CATEGORY NAME 2: Yes\n${CAT}`,
    "2\n0,a\n1,b\n3,3,2\n2,{0,1},\n1,1,0\n",
  ],
  yaml: [
    'description: "a"\nprofile: [[0, 1], [], [2]]\nvoter_weights: [1.5, 1, 2]\nnum_cand: 3\n',
    "profile:\n- &a {0, 1}\n- *a\ncommitteesize: 1\n",
  ],
  json: [
    '{"candidates":["a",{"id":"b","name":"\\n"}],"k":1,"ballots":[["a"],{"approves":["b"],"count":2,"weight":0.5,"sequence":[1,"1/3"]}]}',
    '{"Election":{"races":[{"race_id":"r","voting_method":"STAR","candidates":[{"candidate_id":"c","candidate_name":"A"}]}]},"Ballots":[{"votes":[{"race_id":"r","scores":[{"candidate_id":"c","score":3}]}]}]}',
    '[["a","b"],[],{"approves":[1],"count":2}]',
  ],
  blt: [
    '3 2 # sizes\n-2\n3 1 3=2 0\n0.5 - 2 0\n(a) 1 3 0\n0\n"a"\n"b ""c"""\nd e\n"Title"\n',
    '2,1,\n4,1,2,\n3,2,\n"Candidate 1","a","P",\n"Candidate 2","b","Q",\n"T",\n',
    '2 1 [tie 1 2] 1 1 2 0 2 2 0 0 "a" "b" "c"',
  ],
  abif: [
    '{"title": "x"}\n=a:[A]\n[B]: b\n3:a/1=b/1>[c d]/0 # e\n2:"b"*2,a*1: {"f": 1}\n',
    "1:a>b=c\n",
  ],
  txt: ['Title\n3: a > b = c\n2x "d, e" > {a, b}\nb\n', "p: a > b\nq: b\np: c\n"],
  csv: [
    "Vote\n\nName;Weight;A;B\np;1,5;x;\nq;2;✓;x\nTotal;;2;1\n",
    ",May,,June\n,Mon 4,Tue 5,Wed 3\np,OK,(OK),\nq,,OK,OK\nCount,1:0:1,1:1:0,1:0:1\n",
    'Timestamp,Which?\n3/1/26 9:10,"A, b, C"\n3/1/26 9:11,C\n',
    "voter,candidate,count\np,A,1\np,B,1\nq,A,2\n",
    '4: a, b\n"c, d", a\nb\n',
    "Candidate,p,q\nA,1,0\nB,3,1\n",
    "Name,Choice 1,Choice 2,Q [a],Q [b]\np,A,B,1,0\nq,B,,0,1\n",
  ],
};
const PIECES = [
  ..."\n\n,,;;\t:\"'{}[]()>=/#*&-.019x \\\0é",
  "",
  "",
  "",
  "1e9999",
  "99999999999999999999",
  "VOTES\n",
  "Weight",
  "Total",
  "null",
  "__proto__",
];

const damaged = (seeds) =>
  fc.tuple(
    fc.constantFrom(...seeds),
    fc.array(
      fc.tuple(fc.nat(9999), fc.constantFrom(0, 0, 1, 1, 2, 5, 12, 60), fc.constantFrom(...PIECES)),
      { maxLength: 6 },
    ),
  )
    .map(([seed, edits]) =>
      edits.reduce((text, [place, cut, piece]) => {
        const at = place % (text.length + 1);
        return text.slice(0, at) + piece + text.slice(at + cut);
      }, seed)
    );

async function assertSound(content, options) {
  let election;
  try {
    election = await parseElection(content, options);
  } catch (error) {
    if (error instanceof InputError) return;
    throw error;
  }
  const { candidates, voters, table } = election;
  assert.ok(table.approvals.every((c) => c >= 0 && c < candidates.length));
  assert.ok(candidates.every(({ id, name }) => typeof id === "string" && typeof name === "string"));
  assert.equal(table.counts.reduce((sum, count) => sum + count, 0), voters);
}

const RUNS = Number(Deno.env.get("FUZZ_RUNS") ?? 500);

for (const [extension, seeds] of Object.entries(SEEDS)) {
  const isPoll = extension === "csv";
  const options = fc.record({
    file: fc.constant(`x.${extension}`),
    top: fc.constantFrom(undefined, 1, "all"),
    approve: fc.constantFrom(undefined, undefined, undefined, "1"),
    repeats: fc.constantFrom(undefined, "last"),
    ...(isPoll && {
      format: fc.option(fc.constantFrom(...POLL_LAYOUTS), { nil: undefined, freq: 2 }),
      column: fc.constantFrom(undefined, undefined, undefined, "1", "2"),
      ignoreColumns: fc.constantFrom([], [], [], ["1"], ["2", "3"]),
    }),
  });
  Deno.test(`damaged .${extension} files`, () =>
    forAll(
      fc.tuple(damaged(seeds), options),
      isPoll ? 4 * RUNS : RUNS,
      (both) => assertSound(...both),
    ));
}

Deno.test("damaged .dat files", () =>
  forAll(
    damaged(["# DATA TYPE: dat\n{2, 1}: 5, 0.5\n{}: 7\n"]),
    RUNS,
    (weights) => assertSound(CAT, { weights }),
  ));

Deno.test("random bytes", () =>
  forAll(fc.uint8Array({ maxLength: 40 }), RUNS / 2, (bytes) => assertSound(bytes, {})));

const attempt = (action) => {
  try {
    return action();
  } catch (error) {
    if (error instanceof InputError || error instanceof SyntaxError) return error;
    throw error;
  }
};

Deno.test("the JSON scanner takes what JSON.parse takes", () =>
  forAll(damaged(SEEDS.json), RUNS, (text) => {
    const json = new JsonScanner(text), theirs = attempt(() => JSON.parse(text));
    const ours = attempt(() => [json.value(), json.expectEnd()][0]);
    if (theirs instanceof Error) assert.ok(ours instanceof Error);
    else if (!/\d{16}|e\d{3}/.test(text)) assert.deepEqual(ours, theirs);
  }));

Deno.test("the quick way through YAML agrees with the library", () =>
  forAll(damaged(SEEDS.yaml.slice(0, 1)), RUNS, (text) => {
    const values = ({ profile, num_cand, voter_weights }) => {
      const ballots = [];
      profile?.((indices) => ballots.push(indices.map((index) => Math.min(index, 1e9))));
      return [ballots, num_cand?.text, voter_weights?.map(({ text }) => text)];
    };
    const quick = scanPlainStyle(text);
    if (quick?.profile) assert.deepEqual(values(quick), values(parseAnyStyle(text)));
  }));
