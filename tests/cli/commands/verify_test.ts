import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { BOOK_CLUB, file, jsonLines, thiele } from "../support.ts";

async function proofOf(name, ...args) {
  const path = file(`${name}.json`),
    { status, stderr } = await thiele("solve", ...args, "--certificate", path);
  assert.equal(status, 0, stderr);
  return path;
}

const changed = (path, fields) =>
  file("changed.json", { ...JSON.parse(readFileSync(path, "utf8")), ...fields });

Deno.test("verify says what is proved, under what conditions, and what is not", async () => {
  const terms = ["-k", 3, "--exclude", "Emma", "--group-max", "1:Dune,Foundation"];
  const proof = await proofOf("conditions", BOOK_CLUB, ...terms);
  const { status, stdout } = await thiele("verify", BOOK_CLUB, proof);
  assert.equal(status, 0);
  assert.match(stdout, /On these 15 ballots, no committee of 3 of the 6 candidates that meets the/);
  assert.match(stdout, /barred in advance: Emma\.\n.*at most 1 seat for: Dune, Foundation\./);
  assert.match(stdout, /It is the only winner/);
  const [line] = jsonLines((await thiele("verify", BOOK_CLUB, proof, "--json")).stdout);
  assert.deepEqual([line.valid, line.k, line.voters, line.excluded], [true, 3, 15, ["Emma"]]);
});

Deno.test("verify names the order that broke a round's tie, and redoes a lot", async () => {
  const ballots = file("tied.txt", "a\nb\nc\n");
  const proof = await proofOf("lot", ballots, "-k", 1, "-r", "seqpav", "--tie-lot", "draw");
  assert.match(
    (await thiele("verify", ballots, proof)).stdout,
    /in 1 round, went by .* lot "draw" draws: /,
  );
  const { status, stderr } = await thiele("verify", ballots, changed(proof, { tieLot: "other" }));
  assert.deepEqual([status, /does not draw the stated tie order/.test(stderr)], [1, true]);
});

Deno.test("verify redoes the lot that broke a tie for the best score", async () => {
  const ballots = file("two.txt", "a\nb\n");
  const proof = await proofOf("drawn", ballots, "-k", 1, "--tie-lot", 2027);
  assert.match((await thiele("verify", ballots, proof)).stdout, /lot "2027" draws: b, a\./);
  assert.equal((await thiele("verify", ballots, changed(proof, { committee: ["a"] }))).status, 1);
  const unbroken = await proofOf("unbroken", ballots, "-k", 1);
  const [line] = jsonLines((await thiele("verify", ballots, unbroken, "--json")).stdout);
  assert.deepEqual([line.tie, /tie is not proved/.test(line.statements[0])], ["unproved", true]);
  assert.match(line.statements.at(-1), /not proved that no other committee ties/);
});

Deno.test("a rule that the checker does not know is refused before any file is read", async () => {
  const terms = ["-k", 1, "-r", "monroe", "--certificate", file("none.json")];
  const { status, stderr } = await thiele("solve", file("absent.csv"), ...terms);
  assert.deepEqual([status, /rule monroe cannot be certified/.test(stderr)], [2, true]);
});

Deno.test("a forged or malformed certificate exits with 1 and the reason", async () => {
  const proof = await proofOf("plain", BOOK_CLUB, "-k", 3),
    forged = changed(proof, { score: "99" });
  const { status, stdout, stderr } = await thiele("verify", BOOK_CLUB, forged);
  assert.deepEqual([status, stdout], [1, ""]);
  assert.match(stderr, /changed\.json: not verified against .* scores 37\/2, but .* states "99"/);
  for (const bad of [forged, BOOK_CLUB, file("absent.json")]) {
    const seen = await thiele("verify", BOOK_CLUB, bad, "--json"), [line] = jsonLines(seen.stdout);
    assert.deepEqual([seen.status, line.valid, typeof line.reason], [1, false, "string"]);
  }
  const reading = { encoding: "no such encoding" };
  assert.equal((await thiele("verify", BOOK_CLUB, changed(proof, { reading }))).status, 1);
  assert.equal((await thiele("verify", BOOK_CLUB, proof, "--top", 0)).status, 2);
});

Deno.test("the recorded reading is followed and shown, and names no voter or path", async () => {
  const rows = [
    "Email,Soup,Salad",
    "marker@a.test,ja,evtl",
    "marker@b.test,evtl,nein",
    "marker@a.test,nein,ja",
  ];
  const poll = file("marker.csv", `${rows.join("\n")}\n`);
  const reading = ["--approve", "ja", "--voter-column", "Email", "--repeats", "last"];
  const proof = await proofOf("reading", poll, "-k", 1, ...reading);
  assert.doesNotMatch(readFileSync(proof, "utf8"), /marker/);
  const { status, stdout } = await thiele("verify", poll, proof);
  assert.equal(status, 0);
  assert.match(stdout, /read with: --voter-column \S+ --approve ja --repeats last\n/);
  const other = await thiele("verify", poll, proof, "--repeats", "first");
  assert.deepEqual([other.status, /--repeats first\)/.test(other.stderr)], [1, true]);
});

Deno.test("weights must be given again", async () => {
  const source = file("weighted.json", {
    candidates: ["a", "b"],
    ballots: [{ approves: ["a"], weight: 5 }, ["b"], ["b"]],
  });
  const [cat, dat] = [file("weighted.cat"), file("weighted.dat")];
  await thiele("convert", source, cat);
  const proof = await proofOf("weights", cat, "-k", 1, "--weights", dat);
  assert.doesNotMatch(readFileSync(proof, "utf8"), /\.dat/);
  assert.equal((await thiele("verify", cat, proof, "--weights", dat)).status, 0);
  assert.match((await thiele("verify", cat, proof)).stderr, /if the count had --weights/);
  const naming = await thiele("verify", cat, changed(proof, { reading: { weights: dat } }));
  assert.deepEqual([naming.status, /not a reading option/.test(naming.stderr)], [1, true]);
});

Deno.test("--veripb writes both files, but only for a best score that is verified", async () => {
  const proof = await proofOf("export", BOOK_CLUB, "-k", 3), prefix = file("export");
  const rounds = await proofOf("rounds", BOOK_CLUB, "-k", 3, "-r", "seqpav");
  const statusOf = async (path) =>
    (await thiele("verify", BOOK_CLUB, path, "--veripb", prefix)).status;
  assert.deepEqual([await statusOf(changed(proof, { steps: [] })), await statusOf(rounds)], [1, 2]);
  assert.ok(!existsSync(`${prefix}.opb`) && !existsSync(`${prefix}.pbp`));
  assert.equal(await statusOf(proof), 0);
  assert.match(readFileSync(`${prefix}.opb`, "utf8"), /^\* x1 seats "Dune"$/m);
  assert.match(readFileSync(`${prefix}.pbp`, "utf8"), /^conclusion BOUNDS (\d+) \1 ;$/m);
});
