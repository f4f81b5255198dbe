import assert from "node:assert/strict";
import { certify, createElection, solve, solveReport, verify } from "../../mod.ts";
import { option } from "../../src/election/message.ts";
import { only, words } from "../../src/report/document.ts";
import { headlineOf } from "../../src/report/headline.ts";
import { layOutPage } from "../../src/report/html/layout.ts";
import { resultDocument } from "../../src/report/result.ts";
import { blocksOf, layOut, PLAIN } from "../../src/report/text/layout.ts";
import { printedDocument } from "../../src/report/text/solve.ts";
import { verdictDocument } from "../../src/report/verdict.ts";
import { rosterOf } from "../../src/report/winners.ts";
import { bothOf, textOf } from "./support.ts";

const tied = createElection({ candidates: ["a", "b"], ballots: [["a"], ["b"]] });

Deno.test("a section that is written once appears on a terminal and on a page", () => {
  const names = [{ name: "<i>", id: "7" }, { name: "b" }];
  const blocks = [[
    words`${{ names, more: 0 }} won.${only("terminal", words` Add ${option("tieLot")}.`)}`,
    {
      label: "Ties",
      tone: "good",
      title: "No tie",
      answer: "none",
      clause: "it is so.",
      lines: [],
    },
    {
      columns: [{ title: "N", cells: ["5"] }, {
        title: "Who",
        cells: ["b"],
        holds: "subject",
        align: "left",
      }],
    },
  ]];
  const document = { kind: "Kind", sizes: [], sections: [{ id: "x", heading: "Top", blocks }] };
  assert.equal(
    layOut(blocksOf(document), PLAIN),
    "Top\n<i> [7], b won. Add --tie-lot.\nTies     none: it is so.\n  N  Who\n  5  b\n",
  );
  assert.match(
    textOf(layOutPage("T", document)),
    /Top <i> and b won\. No tie\. It is so\. Who N b 5$/,
  );
});

Deno.test("the short way to print a plain count gives what the whole document gives", async () => {
  const election = createElection({ candidates: ["a", "b", "c"], ballots: [["a", "b"], ["a"]] });
  for (const choice of [{ rule: "pav" }, { rule: "lexcc" }, { sequence: [1, "1/3"] }]) {
    const result = await solve(election, { k: 2, uniqueness: true, ...choice });
    const printed = await printedDocument(election, result);
    assert.equal(printed.kind, undefined);
    const whole = resultDocument(rosterOf(election, result), result);
    assert.equal(layOut(blocksOf(printed), PLAIN), layOut(blocksOf(whole), PLAIN));
  }
});

Deno.test("a verdict opens with a caution unless the tie is proved too", async () => {
  const proof = await certify(tied, await solve(tied, { k: 1, tieLot: "x" }));
  const verdict = await verify(tied, proof.text);
  const openingOf = (given) => {
    const { label, tone } = verdictDocument(tied, given).sections[0].blocks[0][0];
    return `${label}: ${tone}`;
  };
  assert.equal(openingOf(verdict), "Verified: good");
  assert.equal(openingOf({ ...verdict, tie: "unproved" }), "In part: caution");
  assert.equal(openingOf(await verify(tied, "{}")), "Refused: bad");
});

Deno.test("a report tells a voter how to verify without a terminal", async () => {
  const page = solveReport(tied, await solve(tied, { k: 1 }), { certificate: "proof.json" });
  const [, control] = /In a browser\..*“(.*?)”/.exec(textOf(page));
  assert.ok(
    Deno.readTextFileSync(new URL("../../src/web/page.html", import.meta.url)).includes(control),
  );
});

Deno.test("a lot among thousands is cut short, and says so", async () => {
  const candidates = Array.from({ length: 2000 }, (_, c) => `c${c}`);
  const election = createElection({ candidates, ballots: [candidates] });
  for (const text of await bothOf(election, { k: 1, rule: "av", tieLot: "x" })) {
    assert.equal(text.match(/\| sha256sum/g).length, 200);
    assert.match(text, /These are the first 200\./);
  }
});

Deno.test("a headline says whether a tie was broken", async () => {
  const headline = async (options) =>
    headlineOf(await solve(tied, { k: 1, uniqueness: true, ...options }), "a");
  assert.equal(await headline({}), "There is a tie. One of the tied outcomes: a");
  assert.equal(await headline({ tieOrder: ["a"] }), "Elected, after a tie was broken: a");
  assert.equal(await headline({ exclude: ["b"] }), "Elected: a");
});
