import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createElection, solve } from "../../mod.ts";
import { placesIn } from "../../src/report/tie_details.ts";

Deno.test(
  "a shell gets each hash of a lot from its command",
  { ignore: Deno.build.os !== "linux" },
  async () => {
    const candidates = [
      "plain",
      "O'Hara $HOME `x`",
      "Żółć  100%",
      "a\\n",
      "two\nlines\\t1",
      "no\u00a0break\u202e",
    ];
    const election = createElection({ candidates, ballots: [candidates] });
    const places = placesIn(await solve(election, { k: 2, tieLot: "-n draw!" }));
    assert.equal(places.length, candidates.length);
    assert.deepEqual(places.map(({ elected }) => elected), [
      true,
      true,
      false,
      false,
      false,
      false,
    ]);
    for (const { lot: { hash, command } } of places) {
      assert.doesNotMatch(command, /[\n\u00a0\u202e]/);
      assert.equal(String(execFileSync("sh", ["-c", command])), `${hash}  -\n`);
    }
  },
);
