// The public elections and the poll samples, where they are present.

import assert from "node:assert/strict";
import Papa from "papaparse";
import { ballotsOf } from "../../../src/election/election.ts";
import { decode } from "../../../src/formats/decode.ts";
import { parseElection, readElection } from "../../../src/formats/read.ts";
import { newRemarks } from "../../../src/formats/reading.ts";
import { solve } from "../../../src/api/solve.ts";
import { dataPath, fixturePath, hasData } from "../../support/shared_data.ts";
import { assertRefused } from "../support.ts";
import { workbook } from "../workbooks.ts";

const namesIn = (folder) =>
  hasData ? [...Deno.readDirSync(dataPath(folder))].map(({ name }) => name) : [];
const REFUSALS = {
  "ambiguous-two-questions.csv": /"Where shall we eat\?", "Which days suit\?"/,
  "broken-short-row.csv": /line 6:/,
};

async function asWorkbook(name, bytes) {
  const text = await decode(bytes, undefined, newRemarks()), opening = text.split("\n", 1)[0];
  const delimiter = /\.(tsv|txt)$/.test(name) ? "\t" : opening.includes(";") ? ";" : ",";
  return workbook({ Poll: Papa.parse(text, { delimiter }).data });
}

Deno.test("every poll sample, as text and as a workbook", async (t) => {
  for (const { name } of Deno.readDirSync(fixturePath("polls"))) {
    const bytes = Deno.readFileSync(fixturePath(`polls/${name}`));
    await t.step(name, async () => {
      for (const content of [bytes, await asWorkbook(name, bytes)]) {
        if (REFUSALS[name]) await assertRefused(parseElection(content), REFUSALS[name]);
        else {
          const { score, committee } = await solve(await parseElection(content), {
            k: 2,
            algorithm: "brute-force",
          });
          const winners = name === "doodle.csv"
            ? ["March 2026 Mon 30 12:00", "April 2026 Wed 1 12:00"]
            : ["Café Rouge", "Taquería"];
          assert.deepEqual([String(score), committee], ["11", winners]);
        }
      }
    });
  }
});

Deno.test("old and new PrefLib files agree", { ignore: !hasData }, async () => {
  const byName = async (path, top) => {
    const election = await readElection(dataPath(`preflib/${path}`), { top }), voters = new Map();
    const names = new Map(election.candidates.map(({ id, name }) => [id, name]));
    for (const { approves, count } of ballotsOf(election)) {
      const key = approves.map((id) => names.get(id)).join();
      voters.set(key, (voters.get(key) ?? 0) + count);
    }
    return voters;
  };
  for (
    const [old, top] of [["00026-00000001.toc", 1], ["00039-00000001.toi", 1], [
      "00039-00000001.toi",
      2,
    ]]
  ) {
    assert.deepEqual(
      await byName(`old-format/${old}`, top),
      await byName(old.replace(/...$/, "cat"), top),
    );
  }
});

Deno.test(
  "Pabulib files hold as many votes and projects as they state",
  { ignore: !hasData },
  async () => {
    for (const name of namesIn("pabulib")) {
      const { voters, candidates } = await readElection(dataPath(`pabulib/${name}`), {
        top: "all",
      });
      const text = Deno.readTextFileSync(dataPath(`pabulib/${name}`));
      const stated = ["votes", "projects"].map((key) => Number(text.match(`num_${key};(\\d+)`)[1]));
      assert.deepEqual([voters, candidates.length], stated, name);
    }
  },
);
