// What an organiser is told and can publish: ties, limits on groups, and the nearest losers.

import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { readElection, verify } from "../../mod.ts";
import { BOOK_CLUB, endlessElection, file, FOUR_TIES, jsonLines, thiele } from "./support.ts";

/** The terminal's text and the page's. */
async function announced(...args) {
  const report = file("announced.html");
  const { status, stdout, stderr } = await thiele("solve", ...args, "--report", report);
  assert.deepEqual([status, stderr], [0, `Wrote the report to ${report}.\n`]);
  const page = readFileSync(report, "utf8").replace(/<style>.*<\/style>/s, "")
    .replace(/<\/?(b|bdi|strong)>/g, "").replace(/<[^>]*>/g, " ")
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)).replace(/\s+/g, " ");
  return [stdout, page];
}

const TIES = file("four.json", FOUR_TIES);

Deno.test("the text and the page say who was tied, for how many seats, and how it was broken", async () => {
  const hash = createHash("sha256").update("spring draw:c").digest("hex");
  for (
    const [args, ...expected] of [
      [[], /is arbitrary/, /--tie-lot or --tie-order/],
      [["-r", "seqpav"], /file's order of candidates, which is arbitrary/],
      [["--tie-break", "first"], /broken by the file's order/],
      [
        ["--tie-order", "d,b"],
        /an order of the candidates that was given/,
        /1\.? d .*2\.? b .*3\.? a .*not named/s,
      ],
      [
        ["--tie-lot", "spring draw"],
        /a lot, drawn from the text “spring draw”/,
        new RegExp(`${hash}\\s+printf %s 'spring draw:c' \\| sha256sum`),
      ],
    ]
  ) {
    for (const text of await announced(TIES, ...args)) {
      for (
        const pattern of [/4 candidates tied for 2 seats: a, b, c(,| and) d/, ...expected]
      ) {
        assert.match(text, pattern);
      }
    }
  }
});

Deno.test("a lot that decided nothing is not shown as if it had", async () => {
  for (const text of await announced(BOOK_CLUB, "-k", 3, "--tie-lot", "x")) {
    assert.doesNotMatch(text, /broken|sha256sum/);
  }
});

const BOARD = file("board.json", {
  candidates: ["a", "b", "c", "d"],
  ballots: [{ approves: ["a"], count: 5 }, { approves: ["b"], count: 4 }, {
    approves: ["c"],
    count: 2,
  }, ["d"]],
  k: 2,
});

Deno.test("the text and the page say what the limits on groups cost", async () => {
  for (
    const text of await announced(BOARD, "--group-max", "1:a,b", "--group-max", "0:d", "--why-not")
  ) {
    assert.match(text, /At most 1 +1/);
    assert.match(
      text,
      /Without the limits, the score would be 9 instead of 7, with b in place of c\./,
    );
    assert.match(text, /given the limits on groups/);
    assert.match(text, /No one swap keeps within the limits on groups and seats d\./);
  }
  for (const text of await announced(BOARD, "--group-min", "1:a,d")) {
    assert.match(text, /Without the limits, the same committee wins\./);
  }
  const bad = await thiele("solve", BOARD, "--group-max", "a,b");
  assert.equal(bad.status, 2);
  assert.match(bad.stderr, /--group-max needs a number of seats, a colon/);
});

Deno.test("what was fixed in advance qualifies the claim that there is no tie", async () => {
  const [text, page] = await announced(BOARD, "--include", "d");
  assert.match(text, /unique, given who was seated in advance/);
  assert.match(page, /Seated in advance\. d had a seat.*No tie\..*given who was seated in advance/);
});

Deno.test("the nearest losers are listed, and the page takes a title", async () => {
  const [text, page] = await announced(BOARD, "--title", "Board <2027>");
  assert.match(text, /Not elected\n +2 +16\.7% +c\n +1 +8\.3% +d\n/);
  assert.match(page, /Election result Board <2027> .*Not elected c 2 approvals d 1 approval /);
});

Deno.test("a certificate is written, and the page says how to check it", async () => {
  const proof = file("board-proof.json"), page = file("certified.html");
  const { status, stderr } = await thiele("solve", BOARD, "--certificate", proof, "--report", page);
  assert.deepEqual([status, stderr], [
    0,
    `Wrote the certificate to ${proof}.\nWrote the report to ${page}.\n`,
  ]);
  assert.ok((await verify(await readElection(BOARD), readFileSync(proof, "utf8"))).valid);
  assert.match(
    readFileSync(page, "utf8").replace(/<[^>]*>/g, ""),
    /thiele verify board.json board-proof.json/,
  );
  assert.match((await announced(BOARD))[1], /No certificate comes with this page/);
});

Deno.test("where there is no proof, the result is printed and nothing is claimed or written", async () => {
  const proof = file("no-proof.json"), page = file("uncertified.html");
  const args = ["solve", await endlessElection(), "--certificate", proof, "--report", page];
  const { status, stdout, stderr } = await thiele(...args, "--time-limit", 0, "--json");
  assert.deepEqual([status, jsonLines(stdout)[0].certified, existsSync(proof)], [3, false, false]);
  assert.match(stderr, /^No certificate was written: /);
  assert.match(readFileSync(page, "utf8"), /No certificate comes with this page/);
  const before = readFileSync(BOARD, "utf8");
  assert.match((await thiele("solve", BOARD, "--certificate", BOARD)).stderr, /never overwritten/);
  assert.equal(readFileSync(BOARD, "utf8"), before);
});

Deno.test("a stopped count does not claim that its lot was drawn", async () => {
  const page = file("stopped.html"), args = ["--tie-lot", "x", "--time-limit", 0, "--report", page];
  const { stdout } = await thiele("solve", await endlessElection(), ...args);
  for (const text of [stdout, readFileSync(page, "utf8")]) {
    assert.match(text, /need not be the committee that the lot picks/);
    assert.doesNotMatch(text, /broken by a lot|sha256sum/);
  }
});

Deno.test("a comparison within limits leaves out the default rules that cannot honour them", async () => {
  const { stdout } = await thiele("compare", BOARD, "--group-max", "1:a,b", "--json");
  assert.deepEqual(jsonLines(stdout).map(({ rule }) => rule), ["av", "pav", "cc", "seqpav"]);
});
