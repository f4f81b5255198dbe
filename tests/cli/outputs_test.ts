import assert from "node:assert/strict";
import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { BOOK_CLUB, endlessElection, file, FOUR_TIES, projectPath, thiele } from "./support.ts";

const WEIGHTED = { candidates: ["a", "b"], ballots: [{ approves: ["a"], weight: 2 }, ["b"]], k: 1 };
const FORM = "Name,Soup,Salad\nVoter 1,x,\nVoter 2,x,x\n";

async function assertKept(path, ...args) {
  const before = readFileSync(path, "utf8"), { status, stderr } = await thiele(...args);
  assert.deepEqual([status, readFileSync(path, "utf8")], [1, before], args.join(" "));
  assert.match(stderr, /(not|never) overwritten/);
}

Deno.test("no output replaces a file that holds something else", async () => {
  const election = file("kept.json", FOUR_TIES), form = file("kept.csv", FORM);
  const page = file("index.html", "<!doctype html>\n<p>Our club</p>"),
    proof = file("kept-proof.json");
  const weights = file("kept.dat", "1 2 3\n"), model = file("kept.opb", "min: x1 ;\n");
  await thiele("solve", BOOK_CLUB, "-k", 2, "--certificate", proof);
  await assertKept(election, "solve", "-k", 1, "--certificate", election, BOOK_CLUB);
  await assertKept(page, "analyze", BOOK_CLUB, "--report", page);
  await assertKept(weights, "convert", file("weighted.json", WEIGHTED), file("kept.cat"));
  await assertKept(form, "convert", BOOK_CLUB, form);
  await assertKept(proof, "convert", election, proof);
  await assertKept(form, "generate", "urn", "-o", form);
  await assertKept(model, "verify", BOOK_CLUB, proof, "--veripb", file("kept"));
  const costs = file("prices.csv", "Project,Cost\nSoup,1\nSalad,2\n");
  await assertKept(costs, "convert", form, costs, "--costs", costs);
  assert.ok(!existsSync(file("kept.cat")) && !existsSync(file("kept.pbp")));
});

Deno.test("a series is checked whole before its first file is written", async () => {
  mkdirSync(file("series"));
  const third = file("series/urn-3.json", FOUR_TIES);
  await assertKept(third, "generate", "urn", "--count", 3, "-o", file("series"));
  assert.deepEqual(readdirSync(file("series")), ["urn-3.json"]);
});

Deno.test("an earlier output, or an empty file, is written over", async () => {
  const weighted = file("again.json", WEIGHTED), proof = file("again-proof.json", "");
  const commands = [
    ["solve", weighted, "--certificate", proof, "--report", file("again.html", "")],
    ["compare", weighted, "--report", file("again.html")],
    ["verify", weighted, proof, "--veripb", file("again")],
    ...["json", "cat", "abc.yaml", "pb", "csv", "tsv", "lp"].flatMap((ending) => [
      ["convert", weighted, file(`again-out.${ending}`)],
      ["convert", BOOK_CLUB, file(`again-out.${ending}`), "-k", 2],
    ]),
    ["generate", "urn", "--max-cost", 9, "-o", file("again-out.json")],
    ["generate", "urn", "--max-cost", 9, "-o", file("again-out.csv")],
    ["generate", "urn", "--count", 2, "-o", file("again-series")],
  ];
  for (const args of [...commands, ...commands]) {
    const { status, stderr } = await thiele(...args);
    assert.equal(status, 0, `${args.join(" ")}: ${stderr}`);
  }
});

Deno.test("a path that cannot be written is refused before the count", async () => {
  const endless = await endlessElection();
  for (const [flag, path] of [["--report", "none/r.html"], ["--certificate", "none/c.json"]]) {
    const { status, stdout, stderr } = await thiele(
      "solve",
      endless,
      "-a",
      "brute-force",
      flag,
      file(path),
    );
    assert.deepEqual([status, stdout], [1, ""]);
    assert.match(stderr, /none.*no such file or folder/);
  }
});

Deno.test(
  "the file behind standard input is an input",
  { ignore: Deno.build.os === "windows" },
  () => {
    const text = "Voter,a,b\n1,1,0\n2,1,1\n", path = file("piped.csv", text);
    const script = '"$0" run -q --allow-read --allow-write "$1" convert - "$2" < "$2"';
    const args = ["-c", script, Deno.execPath(), projectPath("cli.ts"), path];
    const { code, stderr } = new Deno.Command("sh", { args }).outputSync();
    assert.deepEqual([code, readFileSync(path, "utf8")], [1, text]);
    assert.match(new TextDecoder().decode(stderr), /never overwritten/);
  },
);
