// Random small polls in each layout. Detection has least to go on in these, and must not misread.

import assert from "node:assert/strict";
import fc from "fast-check";
import { ballotsOf } from "../../../src/election/election.ts";
import { parseElection } from "../../../src/formats/read.ts";
import { forAny } from "../support.ts";

const POOLS = [
  ["Café Rouge", "Pizzeria", "Sushi Bar", "Taquería", "Vegan Deli", "Noodle House"],
  ["a", "b", "c", "d", "e", "f"],
  ["Option 1", "Option 2", "Option 3", "Option 4", "Option 5", "Option 6"],
  ["Mon 9:00", "Mon 14:00", "Tue 9:00", "Tue 14:00", "Wed 9:00", "Wed 14:00"],
  ["101", "102", "103", "104", "105", "106"],
  ["Red", "Green", "Blue", "Black", "White", "Gold"],
];
const VOTERS = [(v) => `Voter ${v + 1}`, (v) => `${v + 1}`, (v) => "PQRSUWZKLM"[v].repeat(3)];
const stamp = (v) => `2026/03/${10 + v} 9:15:00 AM GMT+1`;

const csv = (rows, separator) =>
  rows.map((row) =>
    row.map((cell) => `${cell}`.includes(separator) ? `"${cell}"` : cell).join(separator)
  ).join("\n");
const marks = ({ names, yes, no }, ballot) => names.map((name) => ballot.includes(name) ? yes : no);
const totals = ({ names, ballots }) =>
  names.map((name) => ballots.filter((b) => b.includes(name)).length);

/** Each gives the rows of a poll. */
const LAYOUTS = {
  "named rows": (
    p,
  ) => [["Name", ...p.names], ...p.ballots.map((b, v) => [p.voter(v), ...marks(p, b)])],
  "a blank corner": (
    p,
  ) => [["", ...p.names, ""], ...p.ballots.map((b, v) => [p.voter(v), ...marks(p, b), ""])],
  "no names": (p) => [p.names, ...p.ballots.map((b) => marks({ ...p, no: p.no || "-" }, b))],
  "a title and totals": (
    p,
  ) => [["Our vote"], [], ...LAYOUTS["named rows"](p), [], ["Total", ...totals(p)]],
  "other columns": (
    p,
  ) => [
    ["ballot_id", "precinct", ...p.names, "Comment"],
    ...p.ballots.map((b, v) => [v, v % 2, ...marks(p, b), v % 3 ? "" : "ok; fine, thanks"]),
  ],
  "a grid": (
    p,
  ) => [
    ["Timestamp", ...p.names.map((name) => `Which? [${name}]`)],
    ...p.ballots.map((b, v) => [stamp(v), ...marks(p, b)]),
  ],
  "Google Forms": (
    p,
  ) => [["Timestamp", "Which ones?"], ...p.ballots.map((b, v) => [stamp(v), b.join(";")])],
  "Google Sheets": (
    p,
  ) => [
    ["Timestamp", "Your name", "Pick some"],
    ...p.ballots.map((b, v) => [stamp(v), p.voter(v), b.join(", ")]),
  ],
  "Microsoft Forms": (
    p,
  ) => [
    ["ID", "Start time", "Email", "Name", "Pick some"],
    ...p.ballots.map((b, v) => [
      v + 1,
      stamp(v),
      "anonymous",
      "",
      b.map((name) => `${name};`).join(""),
    ]),
  ],
  "a row per approval": (
    p,
  ) => [
    ["voter", "candidate"],
    ...p.ballots.flatMap((b, v) => b.map((name) => [p.voter(v), name])),
  ],
  "a line per ballot": (p) => p.ballots.map((b) => b.map((name, i) => i ? ` ${name}` : name)),
};

const polls = fc.tuple(fc.constantFrom(...POOLS), fc.integer({ min: 2, max: 6 })).chain((
  [pool, m],
) =>
  fc.record({
    names: fc.constant(pool.slice(0, m)),
    ballots: fc.array(fc.subarray(pool.slice(0, m)), { minLength: 1, maxLength: 10, size: "max" })
      .filter((ballots) => ballots.flat().length > 0),
    voter: fc.constantFrom(...VOTERS),
    style: fc.constantFrom([1, 0], ["x", ""], [1, ""], ["Yes", "No"]),
    separator: fc.constantFrom(",", ";", "\t"),
  })
);

const cast = (ballots) =>
  ballots.filter(({ length }) => length > 0).map((b) => b.toSorted().join("+"));

for (const [layout, rowsOf] of Object.entries(LAYOUTS)) {
  Deno.test(`random polls with ${layout}`, () =>
    forAny(polls, 150, async ({ style: [yes, no], separator, ...poll }) => {
      const text = csv(rowsOf({ ...poll, yes, no }), separator);
      const election = await parseElection(text).catch((error) => {
        // A few ballots of an even length may just as well be of names such as "Oak, Red".
        assert.match(error.message, /is one option or more/);
        // So may two candidates who have the same three or more voters.
        const supporters = poll.names.map((name) =>
          poll.ballots.flatMap((b, v) => b.includes(name) ? [v] : [])
        )
          .filter(({ length }) => length >= 3).map(String);
        assert.ok(
          poll.ballots.every(({ length }) => length % 2 === 0) ||
            new Set(supporters).size < supporters.length,
        );
        return parseElection(text, { format: "choices" });
      });
      assert.deepEqual(
        cast(ballotsOf(election).map(({ approves }) => approves)),
        cast(poll.ballots),
        text,
      );
    }));
}
