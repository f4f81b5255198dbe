// What `record.ts` asked of each release, and the tests ask of today's code.

import { createHash } from "node:crypto";
import { workbook } from "../formats/workbooks.ts";

/** Under every rule below, one committee of three wins it, so no answer hangs on a tie. */
const CLUB = {
  k: 3,
  candidates: ["a", "b", { id: "c", name: 'Café, "Rouge"' }, "d", "e", {
    id: "f",
    name: "=Weight",
  }],
  ballots: [
    { approves: ["a", "b", "c"], count: 41 },
    { approves: ["a", "b"], count: 17 },
    { approves: ["a"], count: 7 },
    { approves: ["d", "e"], count: 37 },
    { approves: ["d"], count: 3 },
    { approves: ["f"], count: 11 },
    [],
  ],
};

/** Small, with no candidate approved by more than two voters: every algorithm takes it. */
const PATH = {
  k: 2,
  candidates: ["a", "b", "c", "d"],
  ballots: [
    { approves: ["a", "b"], weight: 5 },
    { approves: ["b", "c"], weight: 2 },
    { approves: ["c", "d"], weight: 4 },
  ],
};

const WEIGHTED = {
  candidates: ["x", "y", "z"],
  ballots: [
    { approves: ["x", "y"], weight: "150000000000000001", count: 2 },
    { approves: ["z"], weight: 0.25 },
    ["y"],
  ],
};

const OWN_SEQUENCES = {
  k: 2,
  candidates: ["x", "y", "z"],
  ballots: [{ approves: ["x", "y"], sequence: [1, "1/3"], weight: "2/7" }, ["y", "z"]],
};

/** The elections that the release wrote, and in which formats. */
export const WRITTEN = {
  club: { election: CLUB, extensions: ["json", "cat", "abc.yaml", "pb", "csv", "tsv"] },
  weighted: { election: WEIGHTED, extensions: ["json", "cat", "abc.yaml", "csv", "tsv"] },
  sequences: { election: OWN_SEQUENCES, extensions: ["json"] },
  path: { election: PATH, extensions: ["json", "pb"] },
};

/** The commands' other inputs. */
export const TYPED = {
  "ties.json": '{"k":2,"candidates":["a","b","c","d"],"ballots":[["a","b"],["c","d"]]}',
  "bad.json": '{"candidates":["a"],"ballots":[["b"]]}',
  "ranks.soi": "# DATA TYPE: soi\n# NUMBER ALTERNATIVES: 3\n# ALTERNATIVE NAME 1: a\n" +
    "# ALTERNATIVE NAME 2: b\n# ALTERNATIVE NAME 3: c\n4: 1,2\n3: 3,2\n2: 2\n",
  "matrix.csv": "Name,Soup,Pie,Salad\nV1,x,,x\nV2,x,x,\nV3,x,,x\n",
  "transposed.csv": "Dish,V1,V2,V3\nSoup,x,x,x\nPie,,x,\nSalad,x,,x\n",
  "scores.csv": "Name,Soup,Pie,Salad\nV1,5,1,3\nV2,4,2,0\nV3,5,0,2\n",
  "ranks.csv": "Name,Soup,Pie,Salad\nV1,1,3,2\nV2,2,1,3\nV3,2,3,1\nV4,1,3,2\n",
  "choices.csv":
    "Name,Lunch,Drink\nV1,Soup;Salad,Tea;Milk\nV2,Soup;Pie,Tea\nV3,Soup;Salad,Tea;Milk\n",
  "long.csv": "Voter,Candidate\nV1,Soup\nV1,Salad\nV2,Soup\nV2,Pie\nV3,Soup\nV3,Salad\n",
  "lines.txt": "2: Soup, Salad\nSoup, Pie\n",
  "marks.csv": "Poll,,,,\nWho,Shares,Soup,Pie,Salad\nV1,2,ja,nein,ja\nV2,1,ja,ja,nein\n" +
    "V3,3,nein,nein,ja\nV1,2,nein,ja,ja\n",
  "piped.csv": "Name,Lunch\nV1,Soup|Salad\nV2,Soup|Pie\nV3,Soup|Salad\n",
  "ranks.blt": '3 2\n4 1 2 0\n3 3 2 0\n2 2 0\n0\n"a"\n"b"\n"c"\n"Club"\n',
  "ranks.abif": "4: a>b\n3: c>b\n2: b\n",
  "city.pb": "META\nkey;value\nbudget;100\nvote_type;approval\nrule;greedy\nPROJECTS\n" +
    "project_id;cost;selected\n1;70;1\n2;40;0\n3;30;1\nVOTES\nvoter_id;vote\n1;1,2\n2;1\n3;1,3\n4;2\n",
  "book.xlsx": workbook({
    First: [["Name", "Tea", "Milk"], ["V1", "x", ""], ["V2", "x", "x"]],
    Second: [["Name", "Soup", "Pie"], ["V1", "", "x"], ["V2", "x", "x"]],
  }),
};

const RULES = "pav cc av slav sav lexcc adams seqpav seqcc seqslav revseqpav geom2 coverage2";
const ALGORITHMS =
  "auto branch-and-bound triangle-dp interval-flow matching color-coding ilp brute-force";
const MODELS = {
  "impartial": "--probability 0.35",
  "party-list": "--parties 3",
  "resampling": "--probability 0.3 --phi 0.25",
  "euclidean-1d": "--radius 0.2",
  "euclidean-2d": "--radius 0.4",
  "voter-interval": "--degree 3",
  "candidate-interval": "--degree 7",
  "degree-two": "",
};

const each = (words, command) => words.split(" ").map(command);

/** Every flag in each spelling, and every exit status. A word that ends in an extension is a file. */
const FIRST_COMMANDS = [
  ...each(RULES, (rule) => `solve club.json --json --rule ${rule} --tie-break first`),
  ...each(ALGORITHMS, (name) => `solve path.json --json --algorithm ${name}`),
  "solve path.json --json -a color-coding --seed 5 --failure-probability 1e-9",
  "solve club.json --json -k 2 -r cc -j 1 --time-limit 60",
  "solve club.json --json --seats=4 --sequence 1,1/2,0.25 --jobs 1",
  "solve club.json --json --include f --exclude a,d",
  "solve club.json --json --why-not",
  "solve club.json --json --why-not -r lexcc",
  "solve club.json --json --at-least 134",
  "solve club.json --json --at-least 135",
  "solve ties.json --json --all --winners --tie-break first",
  "solve ties.json --json --max-committees 2 --tie-break first",
  "solve ties.json --json --max-committees all --tie-break first -r seqpav",
  "solve sequences.json --json",
  "solve club.json bad.json path.json --json",
  "solve club.json --report solve.html",
  "solve hard.json --json -a brute-force --time-limit 0.001",
  "solve ranks.soi --json -k 1 --top 1",
  "solve ranks.soi --json -k 1 --top all",
  "solve weighted.cat --json -k 2 --weights weighted.dat",
  "solve choices.csv --json -k 2 --column Lunch",
  "solve choices.csv --json -k 2 --column 3",
  "solve matrix.csv --json -k 1 --ignore-column Soup",
  "solve book.xlsx --json -k 1 --sheet Second",
  "solve book.xlsx --json -k 1 --sheet 1",
  ...each("matrix transposed long", (name) => `solve ${name}.csv --json -k 2 --format ${name}`),
  ...each("scores ranks", (name) => `solve ${name}.csv --json -k 2 --format ${name} --top 2`),
  ...each(
    "choices choices-joined poll",
    (name) => `solve choices.csv --json -k 1 --format ${name} --column Drink`,
  ),
  "solve lines.txt --json -k 2 --format lines",
  "solve club.pb --json -k 3 --format pabulib",
  "solve club.cat --json -k 3 --format preflib",
  "solve club.abc.yaml --json --format abcvoting",
  "solve club.json --json --format json",
  "check club.json --json --committee a,b,d",
  "check club.json --json --committee a,b,c -k 3 -r lexcc -a brute-force --time-limit 60 -j 1",
  "check path.json --json --committee a,b --sequence 1,1/3 --report check.html",
  "check path.json --json --committee b,c -a color-coding --seed 1 --failure-probability 1e-9",
  "check ranks.soi --json --committee a --top 1 --format preflib",
  "check weighted.cat --json --committee 2 --weights weighted.dat",
  "check book.xlsx --json --committee Soup --sheet Second --ignore-column Pie",
  "check choices.csv --json --committee Soup --column Lunch",
  "analyze club.json --json",
  "analyze path.json --json -k 2 -r cc -j 1 --report analyze.html",
  "analyze ranks.soi --json --seats 2 --sequence 1,1 --top 2 --format preflib",
  "analyze weighted.cat --json --weights weighted.dat",
  "analyze book.xlsx --json --sheet 2 --ignore-column Pie",
  "analyze choices.csv --json --column Lunch",
  "convert club.csv - -k 2",
  "convert ranks.soi - --to json --top 2 --format preflib --seats 1",
  "convert weighted.cat - --weights weighted.dat",
  "convert book.xlsx - --sheet 2 --ignore-column Pie",
  "convert choices.csv - --column Lunch",
  ...each("json cat abc.yaml pb csv tsv lp", (extension) => `convert club.json out.${extension}`),
  ...each("cat yaml pb csv tsv", (format) => `convert club.json - --to ${format}`),
  "convert club.json - --to lp -k 2 -r cc",
  "convert club.json - --to lp --sequence 1,1/2",
  "generate impartial -n 4 -m 3 -k 2 --to json",
  "generate impartial --voters 4 --candidates 3 --seats 2 --output drawn.cat",
  "generate impartial -o drawn.csv",
  "--help",
  "--version",
  ...each("solve check analyze convert generate", (command) => `${command} -h`),
  "solve missing.json",
  "solve club.json -k 7",
  "solve club.json -a matching",
  "convert club.json club.json",
  "solve club.json -k 0",
  "solve club.json --rule none-such",
  "solve club.json --none-such",
  "check club.json",
  "generate none-such",
  "none-such",
];

const SPENDING_RULES = "seqphragmen equal-shares equal-shares-with-av-completion " +
  "equal-shares-with-increment-completion";
const MARKS = "--header-rows 2 --approve ja --voter-column Who --weight-column Shares " +
  "--repeats last --encoding utf-8";

const SECOND_COMMANDS = [
  ...each(SPENDING_RULES, (rule) => `solve club.json --json -r ${rule}`),
  "solve club.json --json --group-max 1:a,b,c --group-min 1:f",
  "solve club.json --json -r seqpav --group-max 1:a,b,c",
  "solve ties.json --json --tie-lot 2027",
  "solve ties.json --json --tie-order d,b",
  "solve club.json --json --certificate out.proof.json --title Club --report titled.html",
  "solve city.pb --json -k 2",
  `solve marks.csv --json -k 2 ${MARKS}`,
  "solve piped.csv --json -k 2 --separator |",
  "solve ranks.blt --json --top 2",
  "solve ranks.abif --json -k 1 --top all",
  "check city.pb --json --committee 1,2",
  "check club.json --json --committee a,b,d --axioms all",
  "check club.json --json --committee a,b,c --axioms jr,ejr+ --quota droop --group-max 2:a,b,c",
  "compare club.json --json",
  "compare club.json --json -r pav,av,seqphragmen -k 2,3 --axioms jr --tie-break first",
  "compare ties.json --json --rule cc --all --winners --tie-lot 1 --include a --exclude d",
  "compare club.json --json --sequence 1,1/3 --group-max 1:a,b --group-min 1:f --time-limit 60",
  "compare club.json --csv -r pav,av --report compare.html --title Club",
  "compare city.pb --json -k 2 -r pav,av",
  "inspect matrix.csv --json",
  "inspect choices.csv --json",
  `inspect marks.csv --json ${MARKS}`,
  "analyze city.pb --json",
  "convert city.pb - -k 2",
  "convert club.json - --to lp --group-max 1:a,b --group-min 1:f",
  "generate urn --count 2 --to json",
  ...each("compare inspect verify pipe", (command) => `${command} -h`),
];

const SECOND_MODELS = {
  "disjoint-resampling": "--groups 3 --probability 0.25 --phi 0.3",
  "noise": "--distance jaccard --phi 0.4",
  "urn": "--alpha 0.3 --setsize 3",
  "mallows": "--phi 0.7 --setsize 5",
  "voter-candidate-interval": "--radius 0.15",
};

/** The arguments of `generate` whose elections are fixed for good. */
const seeded = (models) =>
  Object.entries(models).flatMap(([model, options]) => [
    model,
    `${model} -n 37 -m 11 --seed 0 ${options}`.trim(),
    `${model} -n 9 -m 60 -k 4 --seed 4294967295`,
  ]);

/** Counts whose certificates a release stored: one of each kind. The ballots come first. */
const CERTIFIED = [
  ...each(`${RULES} ${SPENDING_RULES}`, (rule) => `club.json -r ${rule}`),
  "club.json --sequence 1,1/3 --include f --exclude a",
  "club.json --group-max 1:a,b,c --group-min 1:f",
  "club.json -r seqpav --group-max 1:a,b,c",
  "ties.json --tie-lot 2027",
  "ties.json -r seqpav --tie-order d,b",
  "sequences.json",
  "weighted.json -k 2",
  "city.pb -k 2",
  "ranks.soi -k 1 --top 1",
  `marks.csv -k 2 ${MARKS}`,
  "book.xlsx -k 1 --sheet Second",
];

/** What was asked of each release, by its commit. */
export const RELEASES = {
  "8a6ae8e": { commands: FIRST_COMMANDS, seeded: seeded(MODELS), certified: [] },
  "651c163": {
    commands: [...FIRST_COMMANDS, ...SECOND_COMMANDS],
    seeded: seeded(SECOND_MODELS),
    certified: CERTIFIED,
  },
};

/** Runs a command on the files in a folder. */
export function runIn(folder, thiele, command) {
  const words = command.split(" ");
  return thiele(...words.map((word) => /\.[a-z]+$/.test(word) ? `${folder}/${word}` : word));
}

/** Writes the files that the commands read. */
export async function writeInputs(folder, thiele, written) {
  for (const [name, content] of Object.entries({ ...written, ...TYPED })) {
    if (typeof content === "string") Deno.writeTextFileSync(`${folder}/${name}`, content);
    else Deno.writeFileSync(`${folder}/${name}`, content);
  }
  await runIn(folder, thiele, "generate impartial -n 200 -m 36 -k 14 -o hard.json");
}

/** All that an election means, as plain data. */
export function contentOf(library, election) {
  const { candidates, voters, k } = election;
  const ballots = library.ballotsOf(election).map(({ approves, count, weight, sequence }) =>
    `${count} x ${weight}: ${approves.join(" | ")}${sequence ? ` by ${sequence}` : ""}`
  );
  return JSON.parse(JSON.stringify({ candidates, voters, k, ballots }));
}

export async function digestOfSeeded(library, thiele, args) {
  const { stdout } = await thiele("generate", ...args.split(" "));
  const content = contentOf(library, await library.parseElection(stdout));
  return createHash("sha256").update(JSON.stringify(content)).digest("hex").slice(0, 16);
}

export const kindOf = (value) =>
  `<${value === null ? "null" : Array.isArray(value) ? "array" : typeof value}>`;
