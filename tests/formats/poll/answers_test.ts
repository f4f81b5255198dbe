// The files in the shapes that real exporters write.

import assert from "node:assert/strict";
import { supportOf } from "../../../src/api/support.ts";
import { InputError } from "../../../src/election/errors.ts";
import { readElection } from "../../../src/formats/read.ts";
import { fixturePath } from "../../support/shared_data.ts";
import { optionsIn } from "../support.ts";

const answersIn = (folder) =>
  Deno.readTextFileSync(fixturePath(`${folder}/answers.tsv`)).split("\n").slice(1).filter(Boolean)
    .map((row) => row.split("\t"));

function isRight(election, voters, support = "") {
  if (election instanceof InputError) return false;
  const expected = support.split(";"), areNamed = !support.startsWith("*");
  const found = supportOf(election).map(({ name, weight }) => `${areNamed ? name : "*"}=${weight}`);
  return election.voters === Number(voters) && `${found.sort()}` === `${expected.sort()}`;
}

for (const folder of ["layouts", "exports"]) {
  Deno.test(`every file of ${folder} comes out as answers.tsv says`, async (t) => {
    for (const [file, flags, expect, then, voters, support] of answersIn(folder)) {
      const read = (flags) =>
        readElection(fixturePath(`${folder}/${file}`), optionsIn(flags)).catch((error) => error);
      await t.step(file, async () => {
        const first = await read(flags), said = first.message ?? first.source.warnings.join("\n");
        if (!isRight(first, voters, support)) {
          assert.ok(
            expect === "warn" || expect === "refuse" && first instanceof InputError,
            first.stack ?? said,
          );
          assert.ok(said !== "" && said.includes(then.split(" ")[0]), said);
        }
        // Where there is no right reading, no option may be offered that gives one.
        if (voters === "0") assert.doesNotMatch(said, /[Pp]ass --/);
        if (then) assert.ok(isRight(await read(`${flags} ${then}`), voters, support));
      });
    }
  });
}
