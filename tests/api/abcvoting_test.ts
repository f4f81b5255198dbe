// abcvoting's test instances list every winning committee under each rule.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { parse } from "yaml";
import { readElection } from "../../src/formats/read.ts";
import { solve } from "../../src/api/solve.ts";
import { dataPath, hasData } from "../support/shared_data.ts";

const RULES = /^(pav|cc|av|slav|geom2|sav|lexcc|adams|seqpav|seqcc|seqslav|revseqpav)$/;

Deno.test("all tied committees are those that abcvoting lists", { ignore: !hasData }, async () => {
  const rulesSeen = new Set(), sorted = (committees) => committees.map(String).sort();
  for (const name of readdirSync(dataPath("abcvoting/tests"))) {
    const path = dataPath(`abcvoting/tests/${name}`), election = await readElection(path);
    // Parsing only the entries for our rules spares most of the time.
    const entries = readFileSync(path, "utf8").split(/^(?=- rule_id: )/m).slice(1)
      .filter((entry) => RULES.test(entry.split(/\s/)[2]) && entry.includes("resolute: false"));
    for (const { rule_id: rule, result } of parse(entries.join(""))) {
      if (result === null) continue;
      const { committees, status } = await solve(election, { rule, maxCommittees: Infinity });
      const expected = result.map((committee) => committee.sort((a, b) => a - b));
      assert.deepEqual(sorted(committees), sorted(expected), `${name} under ${rule}`);
      assert.equal(status, "exact");
      rulesSeen.add(rule);
    }
  }
  assert.equal(rulesSeen.size, 12);
});
