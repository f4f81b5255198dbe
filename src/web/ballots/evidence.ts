// How the ballots were read: each column, each mark, the first ballots and the approvals. The
// columns and marks are also the controls that correct them.

import type { ColumnRole, PlanOrigin, ReadOptions } from "../../../mod.ts";
import { counted, grouped, shortened } from "../../election/words.ts";
import { button, type Child, element, hint, paragraph, tickBox, userText } from "../dom.ts";
import { isolated, nameList } from "../names.ts";
import type { Reading } from "../protocol.ts";
import { type Corrections, questionParts } from "./questions.ts";

type Column = Reading["columns"][number];

const FIRST_ROWS = 12;
const MORE_ROWS = 200;
const MOST_MARKS = 40;

const ROLES: Record<ColumnRole, string> = {
  candidate: "A candidate",
  choices: "Chosen options",
  voter: "Who voted",
  weight: "Weight of the vote",
  count: "Number of voters",
  mark: "Approved or not",
  time: "Time of answer",
  ignored: "Left out",
};
/** Most columns' roles are inferred from their cells, which needs no remark. */
const ORIGINS: Record<PlanOrigin, string> = {
  option: "as you said",
  exporter: "as in any such export",
  inference: "",
};

/** How many rows of each table are unfolded. It outlasts a correction, to keep the reader's place. */
const unfolded = new Map<string, number>();

export function evidenceOf(reading: Reading, corrections: Corrections): Child {
  const { format, remarks } = reading, notes = remarks.filter(({ isWarning }) => !isWarning);
  return [
    format && paragraph(`Read as: ${format}.`),
    notes.map((note) => questionParts(note, reading, corrections)),
    supportTable(reading),
    ballotsTable(reading),
    columnsTable(reading, corrections),
    markBoxes(reading, corrections),
  ];
}

function table<Row>(
  className: string,
  title: string,
  headings: readonly Child[],
  rows: readonly Row[],
  cellsOf: (row: Row, index: number) => Child[],
): Child {
  if (rows.length === 0) return false;
  const body = element("tbody");
  const more = button("", () => showUpTo(body.rows.length + MORE_ROWS), { className: "link" });
  function showUpTo(end: number): void {
    unfolded.set(className, end);
    for (let i = body.rows.length; i < Math.min(end, rows.length); i++) {
      body.append(element("tr", {}, cellsOf(rows[i], i).map((cell) => element("td", {}, cell))));
    }
    more.hidden = end >= rows.length;
    more.textContent = `Show more (${grouped(rows.length - end)} not shown)`;
  }
  showUpTo(unfolded.get(className) ?? FIRST_ROWS);
  const head = element("tr", {}, headings.map((each) => element("th", { scope: "col" }, each)));
  return [
    element("h3", {}, title),
    element("table", { className, ariaLabel: title }, element("thead", {}, head), body),
    more,
  ];
}

/** Good enough to draw and to show. */
function approximate(fraction: string): number {
  const [numerator, denominator = 1] = fraction.split("/").map(Number);
  return numerator / denominator;
}

function rounded(number: number): string {
  return grouped(+number.toFixed(2));
}

function supportTable({ support }: Reading): Child {
  const isWeighted = support.some(({ voters, weight }) => weight !== `${voters}`);
  const ranked = support.map((each) => ({ ...each, weight: approximate(each.weight) }))
    .sort((a, b) => b.weight - a.weight);
  const unseen = element("span", { className: "unseen" }, "Bar");
  const headings = ["Candidate", unseen, "Voters", ...isWeighted ? ["Weight"] : []];
  return table("support", "Approvals", headings, ranked, ({ name, voters, weight }) => {
    const bar = element("div", { className: "bar" });
    bar.style.width = `${100 * weight / ranked[0].weight || 0}%`;
    const amounts = isWeighted ? [voters, weight] : [voters];
    return [userText(shortened(name, 120)), bar, ...amounts.map(rounded)];
  });
}

function ballotsTable({ ballots, support }: Reading): Child {
  const names = new Map(support.map(({ id, name }) => [id, name]));
  return table("ballots", "The first ballots", ["Ballot", "Approves"], ballots, (ballot, b) => {
    const { approves, count, weight } = ballot;
    const amounts = [
      count !== 1 && counted(count, "voter"),
      weight !== "1" && `weight ${rounded(approximate(weight))}`,
    ];
    return [`${b + 1}`, [
      nameList(approves.map((id) => names.get(id)!), 8) || "Nobody",
      element("small", {}, amounts.filter(Boolean).join(", ")),
    ]];
  });
}

function columnsTable({ columns, plan }: Reading, corrections: Corrections): Child {
  const noun = plan?.layout === "transposed" ? "Row" : "Column";
  const headings = ["No.", "Heading and first cells", "Read as"];
  return table("columns", `${noun}s`, headings, columns, (column) => {
    const { number, heading, samples, role, origin } = column;
    const choices: [string, string][] = [
      [role ?? "", role ? ROLES[role] : "Not settled"],
      ...role === "candidate" || role === "choices" ? [] : [["votes", "Votes"] as [string, string]],
      ...(["voter", "weight", "ignored"] as const).filter((each) => each !== role)
        .map((each): [string, string] => [each, ROLES[each]]),
    ];
    const select = element(
      "select",
      { id: `column-${number}`, ariaLabel: `${noun} ${number} is read as` },
      choices.map(([value, label]) => element("option", { value }, label)),
    );
    select.onchange = () =>
      corrections.readWith(withRole(corrections.options, columns, column, select.value));
    const cells = samples.map((sample) => isolated(sample, 24)).join(" · ") || "All blank";
    return [
      `${number}`,
      [heading ? userText(shortened(heading, 120)) : "No heading", element("small", {}, cells)],
      [select, origin && element("small", {}, ORIGINS[origin])],
    ];
  });
}

/** The options under which a column has that role, and no other. */
function withRole(
  options: ReadOptions,
  columns: readonly Column[],
  { number, heading, question }: Column,
  role: string,
): ReadOptions {
  const isOther = (name: string | number | undefined): boolean =>
    name !== heading && `${name}` !== `${number}`;
  const { voterColumn, weightColumn, ignoreColumns = [] } = options;
  const freed = {
    ...options,
    column: [options.column ?? []].flat().filter(isOther),
    ignoreColumns: ignoreColumns.filter(isOther),
    voterColumn: isOther(voterColumn) ? voterColumn : undefined,
    weightColumn: isOther(weightColumn) ? weightColumn : undefined,
  };
  if (role === "voter") return { ...freed, voterColumn: number };
  if (role === "weight") return { ...freed, weightColumn: number };
  if (role === "ignored") return { ...freed, ignoreColumns: [...freed.ignoreColumns, number] };
  // A column of the question that is being counted joins it. One of another question replaces it.
  const votes = columns.filter((each) => each.role === "candidate" || each.role === "choices");
  const joins = question === undefined || votes.some((each) => each.question === question);
  const others = joins ? votes : columns.filter((each) => each.question === question);
  const numbers = new Set([...others.map((each) => each.number), number]);
  return { ...freed, column: [...numbers].sort((a, b) => a - b) };
}

function markBoxes({ marks, plan }: Reading, { options, readWith }: Corrections): Child {
  const written = marks.filter(({ text }) => text !== "");
  if (written.length === 0) return false;
  const approves = (meaning: string): boolean =>
    meaning === "yes" || meaning === "maybe" && (plan?.top ?? 1) !== 1;
  const approving = written.filter(({ meaning }) => approves(meaning)).map(({ text }) => text);
  const boxes = written.slice(0, MOST_MARKS).map(({ text, meaning, cells }, i) => {
    const about = `${meaning === "maybe" ? "“if need be”, " : ""}in ${counted(cells, "cell")}`;
    const change = (isOn: boolean): void => {
      const approve = isOn ? [...approving, text] : approving.filter((each) => each !== text);
      readWith({ ...options, approve, disapprove: undefined });
    };
    const label = [userText(shortened(text, 60)), element("small", {}, ` ${about}`)];
    return tickBox(label, approves(meaning), change, { id: `mark-${i}` });
  });
  return element(
    "fieldset",
    {},
    element("legend", {}, element("h3", {}, "Marks that mean approval")),
    boxes,
    written.length > MOST_MARKS && hint(`And ${counted(written.length - MOST_MARKS, "other")}.`),
    written.length < marks.length && hint("A blank cell means no."),
  );
}
