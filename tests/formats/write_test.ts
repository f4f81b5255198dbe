import assert from "node:assert/strict";
import fc from "fast-check";
import Papa from "papaparse";
import { createElection } from "../../src/election/create.ts";
import { ballotsOf } from "../../src/election/election.ts";
import { parseElection, readElection } from "../../src/formats/read.ts";
import { formatElection, writeElection, writeWholeFile } from "../../src/formats/write.ts";
import { forAll } from "../support/random_elections.ts";
import { assertRefused, inFolder, outline } from "./support.ts";

const AWKWARD = [
  "=1+1",
  "+a",
  "-",
  "@b",
  "'=c",
  "'t",
  "a;b",
  "a,b",
  'a"b',
  '"q"',
  '"q" r',
  "two\nlines",
  "a\tb",
  "#",
  "a: b",
  "__proto__",
  "Name",
  "Weight",
  "Total",
  "Count",
  "id",
  "Time",
  "0",
  "1",
  "007",
  "x",
  "yes",
  "Q [a]",
  "Q [b]",
  "Why not?",
  "R!!a",
  "R!!b",
  "VOTES",
  "a\nVOTES\nb",
  "a\nprofile: 1",
  "{1}",
  "é",
  "e\u0301",
  "a\x85b",
  "a\u2028b",
  "\x1b[2J",
  "😀",
  "a@b.c",
  "Voter 1",
  "Voter 2",
  "Choice 1",
  "Choice 2",
  "Candidate",
  "I agree to it",
  'a, "b"',
  "sep=;",
  "null",
];
const cleanName = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.string({ minLength: 1 }).filter((s) => s === s.trim()),
);
const anyName = fc.oneof(
  cleanName,
  fc.string({ unit: "binary" }),
  fc.constantFrom("", " a", "a\r\nb", "\0", "\ud800"),
);

const elections = (candidate, weight, sequence = fc.constant(undefined)) =>
  fc.uniqueArray(candidate, { minLength: 1, maxLength: 6, selector: (c) => c.id ?? c }).chain((
    candidates,
  ) =>
    fc.record({
      candidates: fc.constant(candidates),
      k: fc.constantFrom(undefined, 1),
      ballots: fc.array(
        fc.record({
          approves: fc.subarray(candidates.map((c) => c.id ?? c)),
          count: fc.constantFrom(1, 1, 1, 2, 3),
          weight,
          sequence,
        }),
        { minLength: 1, maxLength: 9 },
      ),
    })
  );
const WEIGHTS = fc.constantFrom(1, 1, 2, "0.1", "1.125", "1200", "100000000000000001", "1e-30");

async function roundTrip(election, format) {
  const { text, weights, warnings } = await formatElection(election, { format });
  const copy = await parseElection(new TextEncoder().encode(text), { weights });
  const isOfEmptiness = (warning) =>
    /^(The file holds no ballots|No ballot approves)/.test(warning);
  assert.deepEqual(copy.source.warnings.filter((warning) => !isOfEmptiness(warning)), []);
  return { copy, text, warnings };
}

/** Each voter as the places of their candidates and their weight, in a fixed order. */
const voters = (election) =>
  ballotsOf(election).flatMap(({ approves, count, weight }) =>
    Array(count).fill(
      `${approves.map((id) => election.candidates.findIndex((c) => c.id === id))}@${weight}`,
    )
  ).sort();

Deno.test("JSON gives back any election as it was", () => {
  const weight = fc.oneof(WEIGHTS, fc.constantFrom(0, "1/3", "1e1000", "1e-1000"));
  const sequence = fc.constantFrom(undefined, [], [1, "1/3"]);
  return forAll(
    elections(fc.record({ id: anyName, name: anyName }), weight, sequence),
    300,
    async (input) => {
      const election = createElection(input),
        { copy, warnings } = await roundTrip(election, "json");
      assert.deepEqual([copy.candidates, ballotsOf(copy), copy.k, warnings], [
        election.candidates,
        ballotsOf(election),
        election.k,
        [],
      ]);
    },
  );
});

for (const format of ["csv", "tsv", "cat", "yaml", "pb"]) {
  const weight = format === "pb" ? fc.constant(1) : WEIGHTS;
  Deno.test(`${format} gives back the voters and awkward names`, () =>
    forAll(elections(cleanName, weight), 400, async (input) => {
      const election = createElection(input), { copy } = await roundTrip(election, format);
      assert.deepEqual(voters(copy), voters(election));
      const names = input.candidates.map((name) =>
        format === "cat" ? name.replaceAll("\n", " ") : name
      );
      assert.deepEqual(copy.candidates.map(({ name }) => name), names);
    }));

  Deno.test(`${format} warns of whatever it changes`, () =>
    forAll(elections(fc.record({ id: anyName, name: anyName }), weight), 200, async (input) => {
      const election = createElection(input),
        { copy, warnings } = await roundTrip(election, format);
      assert.deepEqual(voters(copy), voters(election));
      for (const field of ["id", "name"]) {
        const same = election.candidates.every((c, i) => c[field] === copy.candidates[i][field]);
        assert.equal(warnings.some((warning) => warning.includes(`changes the ${field}`)), !same);
      }
      assert.equal(warnings.some((warning) => warning.includes("-k 1")), copy.k !== election.k);
    }));

  Deno.test(`${format} refuses voters' own sequences`, () =>
    assertRefused(formatElection(one({ sequence: [1] }), { format }), /only JSON can/));
}

const one = (ballot) =>
  createElection({ candidates: ["a"], ballots: [{ approves: ["a"], ...ballot }] });

Deno.test("no cell of a CSV file is a formula", async () => {
  const { text } = await formatElection(createElection({ candidates: AWKWARD, ballots: [[]] }), {
    format: "csv",
  });
  assert.deepEqual(
    Papa.parse(text, { delimiter: "," }).data.flat().filter((cell) => /^[=+\-@]/.test(cell)),
    [],
  );
});

Deno.test("a count of 10^12 is never expanded", async () => {
  const many = one({ count: 1e12 });
  for (const format of ["json", "csv", "cat"]) {
    assert.equal((await roundTrip(many, format)).copy.voters, 1e12);
  }
  const { copy, warnings } = await roundTrip(many, "yaml");
  assert.equal(outline(copy), "0 = 0@1000000000000");
  assert.match(warnings.join(), /total weight/);
  await assertRefused(formatElection(many, { format: "pb" }), /a line for each voter.*256 MiB/);
  await assertRefused(
    formatElection(one({ count: 1e12, weight: 2 }), { format: "cat" }),
    /256 MiB/,
  );
});

Deno.test("weights that a format cannot hold", async () => {
  await assertRefused(
    formatElection(one({ weight: "1/2" }), { format: "pb" }),
    /weight such as 1\/2/,
  );
  assert.equal((await roundTrip(one({ weight: 3 }), "pb")).copy.voters, 3);
  assert.match(
    (await roundTrip(one({ weight: "2/3" }), "yaml")).warnings.join(),
    /multiplied by 3/,
  );
  assert.match((await roundTrip(one({ weight: 0 }), "yaml")).warnings.join(), /weight of 0/);
});

const namesIn = (folder) => [...Deno.readDirSync(folder)].map(({ name }) => name).sort();

Deno.test("a weighted .cat gets a .dat", () =>
  inFolder(async (folder) => {
    const { files } = await writeElection(one({ weight: 5 }), `${folder}/e.cat`);
    assert.deepEqual(namesIn(folder), ["e.cat", "e.dat"]);
    assert.equal(outline(await readElection(files[0], { weights: files[1] })), "1 = 1@5");
  }));

Deno.test("nothing is written unless everything is", () =>
  inFolder(async (folder) => {
    await writeWholeFile(`${folder}/e.cat`, "before");
    await Deno.mkdir(`${folder}/e.dat`);
    await assertRefused(writeElection(one({ weight: 5 }), `${folder}/e.cat`), /e\.dat: .*a folder/);
    await assertRefused(writeElection(one({}), `${folder}/none/e.cat`), /no such file or folder/);
    await assertRefused(writeElection(one({}), `${folder}/e.xlsx`), /cannot write/);
    assert.deepEqual(namesIn(folder), ["e.cat", "e.dat"]);
    assert.equal(await Deno.readTextFile(`${folder}/e.cat`), "before");
  }));

Deno.test("an input is not overwritten under another name", () =>
  inFolder(async (folder) => {
    const input = `${folder}/in.json`;
    await writeWholeFile(input, "before");
    await Deno.symlink(input, `${folder}/soft.json`);
    await Deno.link(input, `${folder}/hard.json`);
    for (const name of ["./in.json", "soft.json", "hard.json"]) {
      await assertRefused(
        writeElection(one({}), `${folder}/${name}`, { inputs: [input] }),
        /never overwritten/,
      );
    }
    assert.equal(await Deno.readTextFile(input), "before");
  }));

Deno.test("files that cannot be read", () =>
  inFolder(async (folder) => {
    await assertRefused(readElection(`${folder}/none.pb`), /none\.pb: .*no such file/);
    await assertRefused(readElection(folder), /a folder/);
    await writeWholeFile(`${folder}/large.csv`, "");
    await Deno.truncate(`${folder}/large.csv`, 2 ** 28 + 1);
    await assertRefused(readElection(`${folder}/large.csv`), /limit of 256 MiB/);
  }));

Deno.test("a .pb carries its source's META over, and says what is missing", async () => {
  const meta =
    'country;Narnia\nunit;"Cair; Paravel"\ninstance;2026\ndate_begin;2025\nmax_length;1\n';
  const source = `META\nkey;value\n${meta}PROJECTS\nproject_id\na\nVOTES\nvoter_id;vote\n1;a\n`;
  const { text, warnings } = await roundTrip(await parseElection(source), "pb");
  assert.match(
    text,
    /\ncountry;Narnia\nunit;"Cair; Paravel"\ninstance;2026\n.*\ndate_begin;2025\n/s,
  );
  assert.doesNotMatch(text, /max_length/);
  assert.match(warnings.join(), /checker requires date_end under META/);
  assert.match(
    (await roundTrip(one({}), "pb")).warnings.join(),
    /country, unit, instance, date_begin/,
  );
});

Deno.test("a .cat has no name twice", async () => {
  const candidates = ["Park", "Park\n", "Park (b)"].map((name, c) => ({ id: "abc"[c], name }));
  const { copy, warnings } = await roundTrip(
    createElection({ candidates, ballots: [["a"]] }),
    "cat",
  );
  assert.deepEqual(copy.candidates.map(({ name }) => name), [
    "Park (a)",
    "Park (b) (2)",
    "Park (b)",
  ]);
  assert.match(warnings.join(), /names that differ/);
});
