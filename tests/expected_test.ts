// The elections with known scores, from the file to the result.

import assert from "node:assert/strict";
import { readElection, solve } from "../mod.ts";
import { expectedRows, hasData } from "./support/shared_data.ts";

for (const group of ["real", "benchmark", "generated", "hard"]) {
  const ignore = group !== "generated" && !hasData;
  Deno.test(`auto gives the known scores: ${group}`, { ignore }, async () => {
    const rows = expectedRows().filter((row) => row.group === group);
    assert.ok(rows.length > 0);
    for (const { file, path, options, rule, k, score } of rows) {
      const result = await solve(await readElection(path, options), { k, rule });
      const expected = [file, rule, "exact", score, k];
      assert.deepEqual(
        [file, rule, result.status, `${result.score}`, result.committee.length],
        expected,
      );
    }
  });
}
