// A random election, written in a random layout with random clutter around it.

import fc from "fast-check";
import { ballotsOf } from "../../../src/election/election.ts";

const NAMES = [
  ["Café Rouge", "Pizzeria", "Sushi Bar", "Taquería", "Vegan Deli", "Noodle House"],
  ["a", "b", "c", "d", "e", "g"],
  ["Option 1", "Option 2", "Option 3", "Option 4", "Option 5", "Option 6"],
  ["Mon 9:00", "Mon 14:00", "Tue 9:00", "Tue 14:00", "Wed 9:00", "Wed 14:00"],
  ["2026-05-04", "2026-05-05", "2026-05-11", "2026-05-12", "2026-06-01", "2026-06-02"],
  ["101", "102", "103", "104", "105", "106"],
  ["Red", "Green", "Blue", "Black", "White", "Gold"],
  ["Борщ", "Щи", "Блины", "Каша", "Плов", "Уха"],
];
const VOTERS = [
  (v) => `Voter ${v + 1}`,
  (v) => `${v + 1}`,
  (v) => `Mx ${"PQRSUWZKLMHB"[v].repeat(3)}`,
];
const MARKS = [[1, 0], ["x", ""], [1, ""], ["Yes", "No"], ["TRUE", "FALSE"], ["✓", "✗"]];
const REMARKS = [
  "",
  "Thanks for asking",
  "",
  "ok; fine, thanks",
  "no",
  "",
  "Not on Fridays, please",
];

const stamp = (v) => `2026/03/${10 + v} 9:${10 + 7 * v % 50}:07`;
const column = (heading, cell) => ({ head: [heading], cells: (_, v) => [cell(v)] });

/** Columns that are not the votes, by the side on which they stand. */
const BEFORE = [
  () => column("Timestamp", stamp),
  () => column("Aikaleima", stamp),
  () => column("ID", (v) => v + 1),
  () => column("Email", (v) => `voter${v}@example.org`),
  (p) => column("Name", p.voter),
  () => column("Jäsen", (v) => `Mx ${"PQRSUWZKLMHB"[v].repeat(4)}`),
  () => column("pollID", () => 1),
  () => column("Precinct", (v) => v % 2),
  () => column("Age", (v) => 20 + 7 * v % 40),
  () => column("City", (v) => ["Oslo", "Lyon, France", "Oslo"][v % 3]),
  () => column("Are you a member?", (v) => v % 3 ? "Yes" : "No"),
];
const AFTER = [
  () => column("Comment", (v) => REMARKS[v % 7]),
  () => column("Anything to add?", (v) => REMARKS[v % 7] && `${REMARKS[v % 7]} (${v})`),
  () => column("How was the last one?", (v) => 1 + 3 * v % 5),
  () => column("Department", (v) => ["Sales", "Design"][v % 2]),
  () => ({ head: ["Total"], cells: (ballot) => [ballot.length] }),
];

const marks = ({ names, style: [yes, no] }) => (ballot) =>
  names.map((name) => ballot.includes(name) ? yes : no);
const echoes = (p) => (ballot) => p.names.map((name) => ballot.includes(name) ? name : "");
const padded = (p, cells) => p.names.map((_, c) => cells[c] ?? "");
const joined = (separator, end = "") => () => ({
  head: ["Which ones?"],
  cells: (ballot) => [ballot.map((name) => name + end).join(separator)],
});

/** The columns of the votes in a table with a row per voter, and any options that they need. */
const VOTES = {
  "a column per candidate": (p) => ({ head: p.names, cells: marks(p), sums: true }),
  "a grid": (p) => ({ head: p.names.map((name) => `Which? [${name}]`), cells: marks(p) }),
  "a grid with a write-in": (p) => ({
    head: [...p.names, "Other"].map((name) => `Which? [${name}]`),
    cells: (ballot, v) => [...marks(p)(ballot), v === 1 ? "Rice" : ""],
  }),
  "marks of its own": (p) => ({
    head: p.names,
    cells: marks({ ...p, style: ["Gladly", "Rather not"] }),
    options: { approve: "gladly" },
  }),
  "scores": (p) => ({
    head: p.names,
    cells: marks({ ...p, style: [5, 2] }),
    options: { approve: "5" },
  }),
  "names as marks": (p) => ({ head: p.names, cells: echoes(p) }),
  "names under one heading": (p) => ({ head: padded(p, ["Which ones?"]), cells: echoes(p) }),
  "names under two rows": (p) => ({
    head: padded(p, ["Which ones?"]),
    below: p.names,
    cells: echoes(p),
  }),
  "numbered choices": (p) => ({
    head: p.names.map((_, c) => `Choice ${c + 1}`),
    cells: (ballot) => padded(p, ballot),
  }),
  "semicolons": joined(";"),
  "closing semicolons": joined("", ";"),
  "commas": joined(", "),
  "slashes": () => ({ ...joined(" / ")(), options: { separator: " / " } }),
};

function withClutter(p, votes) {
  const weights = p.isWeighted ? [column("Weight", (v) => 2 + v % 3)] : [];
  // With no other column, a ballot that names every candidate would be the very image of a header.
  const before = p.before.length === 0 && !votes.sums ? [BEFORE[0]] : p.before;
  const blocks = [
    ...before.map((make) => make(p)),
    ...weights,
    votes,
    ...p.after.map((make) => make(p)),
  ];
  const row = (cellsOf) => blocks.flatMap((block) => cellsOf(block) ?? block.head.map(() => ""));
  const sums = p.names.map((name) => p.ballots.filter((ballot) => ballot.includes(name)).length);
  const totals = votes.sums && p.hasTotals && blocks[0] !== votes
    ? [[], row((block) => block === votes ? sums : undefined).with(0, "Total")]
    : [];
  const rows = [
    ...p.title,
    row(({ head }) => head),
    ...votes.below ? [row(({ below }) => below)] : [],
    ...p.ballots.map((ballot, v) => row(({ cells }) => cells(ballot, v))),
    ...totals,
  ];
  return { rows, options: votes.options, weight: p.isWeighted && ((v) => 2 + v % 3) };
}

const table = (header, p, cells) => [header, ...p.ballots.map(cells)];
const pairs = (p, cells) =>
  p.ballots.flatMap((ballot, v) => ballot.map((name, i) => cells(v, name, i)));
const byNumber = (p, from) => (name) => `${p.names.indexOf(name) + from}`;

/** Each gives the rows of a file, any options that it needs, and how it changes names and weights. */
export const LAYOUTS = {
  ...Object.fromEntries(
    Object.entries(VOTES).map(([name, votes]) => [name, (p) => withClutter(p, votes(p))]),
  ),
  "a row per candidate": (p) => ({
    rows: [
      ...p.title,
      ["Candidate", ...p.ballots.map((_, v) => p.voter(v))],
      ...p.names.map((name, c) => [name, ...p.ballots.map((ballot) => marks(p)(ballot)[c])]),
    ],
  }),
  "a row per approval": (p) => ({
    rows: [...p.title, ["voter", "candidate"], ...pairs(p, (v, name) => [p.voter(v), name])],
  }),
  "a voter named once": (p) => ({
    rows: [["Voter", "Choice"], ...pairs(p, (v, name, i) => [i ? "" : p.voter(v), name])],
    options: { format: "long" },
  }),
  "a line per ballot": (p) => ({
    rows: p.ballots.map((ballot) => [ballot.join(", ")]),
    isTyped: true,
  }),
  "counts before marks": (p) => ({
    rows: table(
      p.names,
      p,
      (ballot) => marks({ ...p, style: [1, 0] })(ballot).map((mark, c) => c ? mark : `1: ${mark}`),
    ),
  }),
  "Polis": (p) => ({
    rows: table(
      [
        "participant",
        "xid",
        "group-id",
        "n-comments",
        "n-votes",
        "n-agree",
        "n-disagree",
        ...p.names.keys(),
      ],
      p,
      (
        ballot,
        v,
      ) => [
        v,
        "",
        v % 2,
        1,
        1,
        ballot.length,
        0,
        ...marks({ ...p, style: [1, [-1, 0, ""][v % 3]] })(ballot),
      ],
    ),
    rename: byNumber(p, 0),
  }),
  "Polis's votes": (p) => ({
    rows: [
      ["timestamp", "datetime", "comment-id", "voter-id", "vote"],
      ...p.names.flatMap((name, c) =>
        p.ballots.flatMap((ballot, v) =>
          [1, -1].map((
            sign,
          ) => [
            1.7e12 + sign * 1000,
            "Tue Nov 14 22:01:00 UTC 2023",
            c,
            v,
            ballot.includes(name) ? sign : -sign,
          ])
        )
      ),
    ],
    rename: byNumber(p, 0),
  }),
  "Snapshot": (p) => ({
    rows: table(
      [
        "address",
        ...p.names.map((_, c) => `choice.${c + 1}`),
        "voting_power",
        "timestamp",
        "author_ipfs_hash",
        "reason",
      ],
      p,
      (
        ballot,
        v,
      ) => [
        `0x${v}f`,
        ...padded(p, ballot.map(byNumber(p, 1))),
        2 + v,
        1.7e9 + v,
        `baf${v}`,
        REMARKS[v % 7],
      ],
    ),
    rename: byNumber(p, 1),
    weight: (v) => 2 + v,
    options: { top: "all" },
  }),
  "Dominion": (p) => ({
    rows: [
      ["Election", "5.0.0.1", "", ...padded(p, []), "", ""],
      [
        "",
        "",
        "",
        ...p.names.map(() => "Board (Vote For=2)"),
        "Measure (Vote For=1)",
        "Measure (Vote For=1)",
      ],
      ["", "", "", ...p.names, "Yes", "No"],
      ["CvrNumber", "TabulatorNum", "BallotType", ...padded(p, ["AAA"]), "", ""],
      ...p.ballots.map((
        ballot,
        v,
      ) => [`="${v + 1}"`, 1, "A", ...marks({ ...p, style: [1, 0] })(ballot), v % 2, 1 - v % 2]),
      [99, 1, "B", ...padded(p, []), 1, 0],
    ],
    options: { column: "Board" },
  }),
  "Nextcloud": (p) => ({
    rows: [
      ["Meeting"],
      ["Von", "", ...p.names.map((_, c) => `Fr., ${c + 1}. Mai 2026, 18:00`)],
      ["Bis", "", ...p.names.map((_, c) => `Fr., ${c + 1}. Mai 2026, 20:00`)],
      ...p.ballots.map((
        ballot,
        v,
      ) => [
        p.voter(v),
        v % 2 ? "" : `v${v}@example.org`,
        ...marks({ ...p, style: ["✔", v % 2 ? "❔" : "❌"] })(ballot),
      ]),
    ],
    rename: (name) => `Fr., ${byNumber(p, 1)(name)}. Mai 2026, 18:00`,
  }),
  "KoBo": (p) => ({
    rows: table(
      ["start", "Which?", ...p.names.map((name) => `Which?/${name}`), "_id", "_uuid", "_index"],
      p,
      (
        ballot,
        v,
      ) => [
        stamp(v),
        ballot.join(" "),
        ...marks({ ...p, style: [1, 0] })(ballot),
        500 + v,
        `u-${v}`,
        v + 1,
      ],
    ),
  }),
  "LimeSurvey": (p) => ({
    rows: table(
      [
        "id",
        "submitdate",
        "lastpage",
        "startlanguage",
        "seed",
        ...p.names.map((_, c) => `Q1[SQ${c}]`),
        "Q1[other]",
      ],
      p,
      (
        ballot,
        v,
      ) => [
        v + 1,
        stamp(v),
        1,
        "en",
        91 * v,
        ...marks({ ...p, style: ["Y", ""] })(ballot),
        REMARKS[v % 4],
      ],
    ),
    rename: (name) => `SQ${p.names.indexOf(name)}`,
  }),
  "SurveyMonkey": (p) => ({
    rows: [
      [
        "Respondent ID",
        "Collector ID",
        "Start Date",
        "Will you come?",
        ...padded(p, ["Pick some"]),
        "",
      ],
      ["", "", "", "Response", ...p.names, "Other (please specify)"],
      ...p.ballots.map((
        ballot,
        v,
      ) => [9000 - v, 1, stamp(v), v % 2 ? "Yes" : "No", ...echoes(p)(ballot), REMARKS[v % 4]]),
    ],
  }),
  "Typeform": (p) => ({
    rows: table(
      [
        "#",
        ...p.names,
        "Other",
        "Response Type",
        "Start Date (UTC)",
        "Submit Date (UTC)",
        "Network ID",
        "Tags",
      ],
      p,
      (
        ballot,
        v,
      ) => [
        `r${v}x`,
        ...echoes(p)(ballot),
        REMARKS[v % 4],
        "completed",
        stamp(v),
        stamp(v),
        "3f",
        "",
      ],
    ),
  }),
  "When2meet": (p) => ({
    rows: [
      ["Day", "Time", ...p.ballots.map((_, v) => `Mx ${"PQRSUWZKLMHB"[v].repeat(3)}`)],
      ...p.names.map((
        name,
        c,
      ) => ["Mon", slot(c), ...p.ballots.map((ballot) => +ballot.includes(name))]),
    ],
    rename: (name) => `Mon ${slot(p.names.indexOf(name))}`,
    options: { format: "transposed" },
  }),
};

const slot = (c) => `${9 + (c >> 2)}:${c % 4 * 15 || "00"} AM`;

export const polls = fc.tuple(fc.constantFrom(...NAMES), fc.integer({ min: 2, max: 6 })).chain((
  [pool, m],
) =>
  fc.record({
    layout: fc.constantFrom(...Object.keys(LAYOUTS)),
    names: fc.constant(pool.slice(0, m)),
    ballots: fc.array(fc.subarray(pool.slice(0, m)), { minLength: 4, maxLength: 12, size: "max" })
      .filter((ballots) => ballots.filter(({ length }) => length > 1).length > 1),
    voter: fc.constantFrom(...VOTERS),
    style: fc.constantFrom(...MARKS),
    before: fc.shuffledSubarray(BEFORE, { maxLength: 3 }),
    after: fc.shuffledSubarray(AFTER, { maxLength: 2 }),
    title: fc.constantFrom([], [], [["Our vote"]], [["Our vote"], ["Seats", 2], []]),
    isWeighted: fc.constantFrom(false, false, true),
    hasTotals: fc.boolean(),
    delimiter: fc.constantFrom(",", ";", "\t"),
  }, { noNullPrototype: true })
);

/** The file, the options that its owner would give, and the ballots as `cast` shows them. */
export function written(poll) {
  const { rows, options = {}, rename = String, weight, isTyped } = LAYOUTS[poll.layout](poll);
  const cell = (text) => !isTyped && `${text}`.includes(poll.delimiter) ? `"${text}"` : text;
  const ballots = poll.ballots.map((ballot, v) => [ballot.map(rename), weight ? weight(v) : 1]);
  return {
    text: rows.map((row) => row.map(cell).join(poll.delimiter)).join("\n"),
    options,
    expected: shown(ballots),
  };
}

/** Some layouts cannot show a ballot that approves nobody. */
const shown = (ballots) =>
  ballots.filter(([names]) => names.length > 0).map(([names, weight]) =>
    `${names.toSorted().join("+")}@${weight}`
  ).sort().join(" / ");

export const cast = (election) =>
  shown(ballotsOf(election).map(({ approves, weight }) => [approves, weight]));
