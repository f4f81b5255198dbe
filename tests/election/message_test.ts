import assert from "node:assert/strict";
import { asOption, InputError, locate } from "../../src/election/errors.ts";
import { message, option, spellParts } from "../../src/election/message.ts";
import { counted, listed, quotedList, shortened } from "../../src/election/words.ts";

Deno.test("an error spells its options as flags, and keeps them as data", () => {
  const error = locate(
    new InputError(message`${"--top"} is ${2}: pass ${option("voterColumn", "Your id")}`),
    { file: "a.csv", line: 3 },
  );
  assert.equal(error.message, 'a.csv, line 3: --top is 2: pass --voter-column "Your id"');
  assert.deepEqual(error.parts, ["--top is 2: pass ", { option: "voterColumn", value: "Your id" }]);
  assert.equal(
    spellParts(error.parts, ({ option }) => `[${option}]`),
    "--top is 2: pass [voterColumn]",
  );
  assert.throws(() =>
    asOption("k", () => {
      throw error;
    }), { parts: ["k: --top is 2: pass ", error.parts[1]] });
  assert.equal(JSON.stringify([message`add ${option("swaps")}`]), '["add --why-not"]');
});

Deno.test("counts, lists and shortened text", () => {
  assert.deepEqual([counted(1, "seat"), counted(1200, "seat")], ["1 seat", "1,200 seats"]);
  assert.equal(listed(["a", "b", "c"]), "a, b, c");
  assert.equal(listed(["a, x", "b", "c"], 3, "or"), "a, x; b or c");
  assert.equal(listed([1, 2, 3], 2, "and"), "1, 2 and 1 more");
  assert.equal(quotedList(["a", "b"], 1), '"a" and 1 more');
  assert.deepEqual([shortened("😀😀😀", 3), shortened("😀😀😀😀", 3)], ["😀😀😀", "😀😀…"]);
});
