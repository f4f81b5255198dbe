import assert from "node:assert/strict";
import { BOOK_CLUB, file, FOUR_TIES, jsonLines, thiele } from "./support.ts";

const ties = file("ties.json", FOUR_TIES);
const cat = file("two.cat", "# ALTERNATIVE NAME 1: a\n# ALTERNATIVE NAME 2: a\n1: 1,2\n");
const weighted = (weight) => ({ candidates: ["a"], ballots: [{ approves: ["a"], weight }], k: 1 });

const BAD_INPUT = [
  [["solve", file("absent.csv")], /absent\.csv: .*no such file/],
  [["convert", file("."), "-"], /it is a folder/],
  [["solve", file("*.nothing")], /no file matches/],
  [["solve", file("blank.csv", "")], /blank\.csv: .*empty/],
  [["solve", BOOK_CLUB], /book_club\.csv: .*-k/],
  [["solve", ties, "-k", 5], /ties\.json: .*only 4 candidates/],
  [["solve", ties, "--include", "z"], /unknown candidate "z"/],
  [["solve", ties, "--include", "a,b,c"], /3 candidates are included/],
  [["solve", ties, "--include", "a", "--exclude", "a"], /both included and excluded/],
  [["solve", cat, "-k", 1, "--include", "a"], /ambiguous/],
  [["solve", cat, "-k", 1, "--weights", file("bad.dat", "\n{1},{2}: x\n")], /bad\.dat, line 2/],
  [["solve", file("short.csv", "Name,a,b\nV,1,0\nW,1\nX,0,1\n"), "-k", 1], /short\.csv, line 3/],
  [["solve", file("negative.json", weighted(-1))], /negative\.json, line 1: .*negative/],
  [["solve", BOOK_CLUB, "-k", 3, "-a", "matching"], /book_club\.csv: matching does not apply/],
  [["solve", ties, "--report", file("absent/page.html")], /page\.html: cannot write/],
  [["check", ties, "--committee", "a,a"], /named twice/],
  [["check", ties, "--committee", "a,b", "-k", 1], /committee's size is 2/],
  [["convert", ties, ties], /never overwritten/],
  [["convert", ties, file("out.cat"), "-k", 9], /only 4 candidates/],
  [["convert", BOOK_CLUB, file("out.lp")], /-k/],
];

const BAD_USAGE = [
  [[], /expected a command/],
  [["slove"], /unknown command 'slove' \(Did you mean solve\?\)/],
  [["solve"], /missing required argument 'file'; see "thiele solve --help"/],
  [["solve", ties, "--sets", 2], /unknown option '--sets'/],
  [["solve", ties, "-k"], /argument missing/],
  [["solve", ties, "-k", 0], /k must be a whole number from 1/],
  [["solve", ties, "-k", -1], /k must be a whole number from 1/],
  [["solve", ties, "-k", 1.5], /k must be a whole number from 1/],
  [["solve", ties, "-k", "0x2"], /--seats needs a number/],
  [["solve", ties, "--time-limit", ""], /--time-limit needs a number/],
  [["solve", ties, ties, "-r", "borda"], /unknown rule "borda"/],
  [["solve", ties, "-a", "magic"], /unknown algorithm/],
  [["solve", ties, "--sequence", "1,2"], /cannot increase/],
  [["solve", ties, "--sequence", "1", "-r", "cc"], /not both/],
  [["solve", ties, "--at-least", "lots"], /expected a number/],
  [["solve", ties, "--tie-break", "last"], /unknown tie-break/],
  [["solve", ties, "--jobs", 0], /jobs must be a whole number/],
  [["solve", ties, "--failure-probability", 0.1], /need --seed/],
  [["solve", ties, ties, "--format", "docx", "--json"], /unknown format/],
  [["solve", ties, "--top", 0], /top must be/],
  [["solve", "-", "-"], /only once/],
  [["solve", ties, "--report", ties], /ends in \.html/],
  [["solve", ties, ties, "--report", file("page.html")], /one election/],
  [["check", ties], /--committee/],
  [["check", ties, "--committee", ""], /no members/],
  [["generate", "lottery"], /unknown model/],
  [["generate", "impartial", "--parties", 2], /no option "parties"/],
  [["convert", ties, file("out.docx")], /cannot write/],
  [["convert", ties, file("out.cat"), "-r", "cc"], /only an \.lp file/],
];

for (const [expected, cases] of [[1, BAD_INPUT], [2, BAD_USAGE]]) {
  Deno.test(`each fault gets one line on standard error and status ${expected}`, async () => {
    for (const [args, cause] of cases) {
      const { status, stdout, stderr } = await thiele(...args);
      assert.match(stderr, /^error: .*\n$/, args.join(" "));
      assert.match(stderr, cause);
      assert.equal(status, expected, stderr);
      if (expected === 2) assert.equal(stdout, "");
    }
  });
}

Deno.test("one bad file in a batch gets its line, and the others are still solved", async () => {
  const { status, stdout } = await thiele("solve", ties, file("absent"), ties, "--json");
  const [first, bad, last] = jsonLines(stdout);
  assert.deepEqual([status, first.score, last.score], [1, "2", "2"]);
  assert.deepEqual(Object.keys(bad), ["file", "error"]);
  assert.equal(bad.file, file("absent"));
});

Deno.test("warnings go to standard error, and leave the JSON clean", async () => {
  const path = file("twice.pb", "PROJECTS\nproject_id\n1\n2\nVOTES\nvoter_id;vote\n1;1,1\n");
  const { status, stdout, stderr } = await thiele("solve", path, "-k", 1, "--json");
  assert.deepEqual([status, JSON.parse(stdout).committee], [0, ["1"]]);
  assert.match(stderr, /^warning: .*twice\.pb: /);
});
