// abcvoting's test instances, under the rules that are not Thiele rules.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { parse } from "yaml";
import { solve } from "../../src/api/solve.ts";
import { readElection } from "../../src/formats/read.ts";
import { dataPath, hasData } from "../support/shared_data.ts";

const RULES = "seqphragmen|equal-shares\\S*|(greedy-)?monroe|(lex)?minimaxav|maximin-support|eph";
const ENTRY = new RegExp(`^- rule_id: (${RULES})\\n( {2}.*\\n)+`, "gm");

Deno.test("the rules other than Thiele's agree with abcvoting", { ignore: !hasData }, async () => {
  const names = readdirSync(dataPath("abcvoting/tests"));
  let compared = 0;
  for (const name of names) {
    const path = dataPath(`abcvoting/tests/${name}`), election = await readElection(path);
    const entries = readFileSync(path, "utf8").match(ENTRY)
      .filter((entry) =>
        /increment|greedy-monroe/.test(entry) || !entry.includes("resolute: true")
      );
    for (const { rule_id: rule, result, resolute } of parse(entries.join(""))) {
      if (result === null) continue;
      const expected = result.map((committee) => String(committee.sort((a, b) => a - b))).sort();
      const found = await solve(election, resolute ? { rule } : { rule, maxCommittees: Infinity });
      const committees = (found.committees ?? [found.committee]).map(String).sort();
      assert.deepEqual(committees, expected, `${name} under ${rule}`);
      assert.ok(expected.includes(String(found.committee)));
      compared++;
    }
  }
  assert.ok(compared > 9.5 * names.length);
});
