// A plan is data that the caller may change, and that a certificate may bring.

import assert from "node:assert/strict";
import fc from "fast-check";
import { inspect } from "../../../src/api/inspect.ts";
import { InputError } from "../../../src/election/errors.ts";
import { POLL_LAYOUTS } from "../../../src/formats/formats.ts";
import { checkedRecord } from "../../../src/formats/options.ts";
import { parseElection } from "../../../src/formats/read.ts";
import { assertRefused, forAny, lines, outline } from "../support.ts";
import { workbook } from "../workbooks.ts";
import { polls, written } from "./random_polls.ts";

const poll = lines("Lunch", "Name;Area;A;B", "p;2;yes;maybe", "q;3;no;yes", "Total;5;1;1");
const { plan } = (await parseElection(poll, { ignoreColumns: ["Area"] })).source;

Deno.test("the plan holds each decision and what made it", () =>
  assert.deepEqual(plan, {
    layout: "matrix",
    delimiter: ";",
    titleRows: 1,
    headerRows: 1,
    skippedLines: [5],
    columns: [
      { first: 1, last: 1, role: "voter", origin: "inference" },
      { first: 2, last: 2, role: "ignored", origin: "option" },
      { first: 3, last: 4, role: "candidate", origin: "inference" },
    ],
    marks: { yes: "yes", maybe: "maybe", no: "no" },
    repeats: "all",
    origins: { layout: "inference", marks: "inference", headerRows: "inference" },
  }));

Deno.test("a changed plan is followed", async () => {
  const columns = plan.columns.with(1, { ...plan.columns[1], role: "weight" }).toReversed();
  const changed = { ...plan, columns, marks: { maybe: "yes" }, otherMarks: "no" };
  assert.equal(outline(await parseElection(poll, { plan: changed })), "A|B = B@2 / -@3");
  const { source } = await parseElection(poll, { plan, top: 2 });
  assert.match(source.warnings[0], /other reading options have no effect/);
});

Deno.test("a plan that does not fit is refused", async () => {
  for (
    const [change, message] of [
      [{ marks: { yes: "yes" } }, /line 3: the plan gives no meaning to "maybe"/],
      [{ columns: [] }, /no column has the role "candidate"/],
      [{ columns: [...plan.columns, plan.columns[0]] }, /column 1 two roles/],
      [{ layout: "transposed" }, /needs nameColumns/],
      [{ headerRows: -1 }, /no valid headerRows/],
      [{ file: "/etc/hosts" }, /no field "file"/],
    ]
  ) await assertRefused(parseElection(poll, { plan: { ...plan, ...change } }), message);
});

Deno.test("a voter who is named in an option is recorded by number", async () => {
  const rows = [["Dish", "Mx Oak", "Mx Elm", "Mx Ash"], ["A", "x", "x"], ["B", "", "x", "x"]];
  const book = workbook({ Notes: [["see"]], "Mx Oak's": rows });
  const { source } = await parseElection(book, {
    sheet: "Mx Oak's",
    ignoreColumns: ["Elm"],
    file: "a.xlsx",
  });
  assert.deepEqual(source.options, { sheet: 2, ignoreColumns: [3] });
  assert.match(source.notes.join(), /Mx Elm/);
  assert.doesNotMatch(JSON.stringify([source.account, source.plan]), /Mx/);
  assert.equal(outline(await parseElection(book, checkedRecord(source.options))), "A|B = A / B");
});

Deno.test("a record holds nothing but reading options", () => {
  for (
    const record of [
      null,
      [],
      { file: "a" },
      { weights: "a.dat" },
      { top: 0 },
      { column: [{}] },
      JSON.parse('{"__proto__":1}'),
    ]
  ) {
    assert.throws(() => checkedRecord(record), (error) => error.name === "InputError");
  }
});

const maybe = (...values) => fc.constantFrom(...values, ...values.map(() => undefined));
const edits = fc.array(
  fc.tuple(
    fc.nat(9999),
    fc.constantFrom(0, 1, 2, 5, 40),
    fc.constantFrom(...'\n\n,,;\t:"[]-019x ', "", "", "Total", "__proto__"),
  ),
  { maxLength: 4 },
);
const damaged = (text, edits) =>
  edits.reduce((text, [place, cut, piece]) => {
    const at = place % (text.length + 1);
    return text.slice(0, at) + piece + text.slice(at + cut);
  }, text);

Deno.test("inspect takes any damaged poll with any options", () => {
  const options = fc.record({
    format: maybe(...POLL_LAYOUTS),
    column: maybe("1", "2-4", "Which", 3),
    ignoreColumns: maybe(["1"], ["2", "Name"]),
    weightColumn: maybe("1", 2),
    voterColumn: maybe("1", 3),
    headerRows: maybe(0, 1, 2, 3),
    approve: maybe("1", "x,yes"),
    separator: maybe(" ", ";"),
    repeats: maybe("first", "last"),
    top: maybe(1, "all"),
  }, { requiredKeys: [] });
  return forAny(fc.tuple(polls, edits, options), 500, async ([poll, edits, options]) => {
    const { settled, questions, voters } = await inspect(
      damaged(written(poll).text, edits),
      options,
    );
    assert.equal(settled, voters !== null);
    assert.equal(settled, !questions[0]?.blocks);
  });
});

Deno.test("one poll's plan, damaged, gives another poll an election or an input error", () => {
  const change = fc.record({
    layout: fc.constantFrom("matrix", "scores", "choices", "long", "lines"),
    exporter: fc.constantFrom(
      "dominion",
      "qualtrics",
      "kobo",
      "nextcloud",
      "counted-rows",
      "snapshot",
    ),
    titleRows: fc.nat(9),
    headerRows: fc.nat(4),
    nameColumns: fc.constantFrom([], [1], [99]),
    wholeNames: fc.constant(["-", "a, b", '"']),
    top: fc.constant(1),
  }, { requiredKeys: [] });
  return forAny(fc.tuple(polls, polls, change), 200, async ([one, other, change]) => {
    const { text, options } = written(one), { plan } = await inspect(text, options);
    const outcome = await parseElection(written(other).text, { plan: { ...plan, ...change } })
      .catch((error) => error);
    assert.ok(outcome instanceof InputError || outcome.candidates.length > 0, outcome.stack);
  });
});
