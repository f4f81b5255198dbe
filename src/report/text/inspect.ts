// How a file is read: the verdict first, then what is open, and then the evidence.

import type { Inspection } from "../../api/inspect.ts";
import { formatAmount } from "../../election/money.ts";
import type { ColumnRole, MarkMeaning, PlanOrigin } from "../../election/plan.ts";
import { asSentence, counted, grouped, listed, shortened } from "../../election/words.ts";
import type { ReadingQuestion } from "../../formats/doubt.ts";
import type { InspectedColumn } from "../../formats/reading.ts";
import type { Block, Column } from "./layout.ts";
import { decimal } from "../numbers.ts";

/** A longer table is cut short. `--json` has all of it. */
const MOST_ROWS = 40;
const BAR_LENGTH = 20;

const ROLES: Record<ColumnRole, string> = {
  voter: "voter",
  weight: "weight",
  count: "number of voters",
  candidate: "candidate",
  choices: "chosen options",
  mark: "approved or not",
  time: "time of answer",
  ignored: "left out",
};
const ORIGINS: Record<PlanOrigin, string> = {
  option: "your option",
  exporter: "the exporter",
  inference: "inference",
};
const MEANINGS: Record<MarkMeaning, string> = { yes: "approves", maybe: "if need be", no: "no" };

export function inspectText(file: string, inspection: Inspection): Block[] {
  const { title, questions, flags, settled } = inspection;
  // A remark with choices is shown as a question.
  const isAsked = (remark: string): boolean =>
    questions.some(({ text }) => remark.startsWith(text));
  const [notes, warnings] = [inspection.notes, inspection.warnings]
    .map((remarks) => remarks.filter((remark) => !isAsked(remark)));
  return [
    [{ heading: title ? `${file}: ${title}` : file }, verdict(inspection), ...notes],
    ...questions.map((question) => questionBlock(question, inspection.warnings)),
    warnings.map((warning) => ({ label: "Warning", lines: [warning] })),
    columnsBlock(inspection),
    marksBlock(inspection),
    ballotsBlock(inspection),
    supportBlock(inspection),
    settled && flags ? [{ heading: "To pin this reading down, pass" }, `  ${flags}`] : [],
  ];
}

function verdict({ voters, candidates, format, k }: Inspection): string {
  if (voters === null || candidates === null) return "This file cannot be counted yet.";
  const seats = k === undefined ? "" : ` The file gives ${counted(k, "seat")}.`;
  return `Read ${counted(voters, "voter")} and ${
    counted(candidates, "candidate")
  } (${format}).${seats}`;
}

function questionBlock(question: ReadingQuestion, warnings: readonly string[]): Block {
  const { text, line, blocks, choices, advice } = question;
  const label = blocks ? "Open" : warnings.some((w) => w.startsWith(text)) ? "Warning" : "Note";
  const lines = [blocks ? asSentence(line === undefined ? text : `line ${line}: ${text}`) : text];
  for (const { flags, effect, voters, candidates } of choices) {
    const outcome = voters === null || candidates === null
      ? "a further question follows"
      : `${counted(voters, "voter")}, ${counted(candidates, "candidate")}`;
    lines.push(`Pass ${flags} ${effect} (${outcome}).`);
  }
  if (advice) lines.push(asSentence(choices.length > 0 ? `or ${advice}` : advice));
  return [{ label, lines }];
}

function columnsBlock({ columns, plan }: Inspection): Block {
  if (columns.length === 0) return [];
  const rows = abridged(columns), noun = plan?.nameColumns ? "Row" : "Column";
  const cells = (text: (column: InspectedColumn) => string): string[] =>
    rows.map((row) => typeof row === "number" ? "" : text(row));
  const content = ({ heading, samples }: InspectedColumn): string =>
    `${onOneLine(heading, 60) || "(no heading)"}:  ${
      samples.map((sample) => onOneLine(sample, 24)).join(" | ") || "(all blank)"
    }`;
  const table: Column[] = [
    { title: noun, cells: cells(({ number }) => `${number}`) },
    { title: "Read as", cells: cells(({ role }) => role ? ROLES[role] : "?"), align: "left" },
    {
      title: "Settled by",
      cells: cells(({ origin }) => origin ? ORIGINS[origin] : ""),
      align: "left",
    },
    {
      title: "Heading and first cells",
      cells: rows.map((row) =>
        typeof row === "number" ? `... ${grouped(row)} more like these` : content(row)
      ),
    },
  ];
  return [{ columns: table.filter(({ cells }) => cells.some(Boolean)) }];
}

/** The columns, with the middle of each long run of one role replaced by its length. */
function abridged(columns: readonly InspectedColumn[]): (InspectedColumn | number)[] {
  if (columns.length <= MOST_ROWS) return [...columns];
  const runs: InspectedColumn[][] = [];
  for (const column of columns) {
    if (runs.length > 0 && runs.at(-1)![0].role === column.role) runs.at(-1)!.push(column);
    else runs.push([column]);
  }
  return runs.flatMap((run) =>
    run.length > 12 ? [...run.slice(0, 8), run.length - 10, ...run.slice(-2)] : run
  );
}

function marksBlock({ marks }: Inspection): Block {
  if (marks.length === 0) return [];
  const shown = marks.slice(0, MOST_ROWS);
  return [{
    columns: [
      { title: "Cells", cells: shown.map(({ cells }) => grouped(cells)) },
      { title: "Meaning", cells: shown.map(({ meaning }) => MEANINGS[meaning]), align: "left" },
      { title: "Mark", cells: shown.map(({ text }) => onOneLine(text, 60) || "(blank)") },
    ],
  }, ...more(marks.length - shown.length, "mark")];
}

function ballotsBlock({ ballots, support }: Inspection): Block {
  if (ballots.length === 0) return [];
  const names = new Map(support.map(({ id, name }) => [id, onOneLine(name, 40)]));
  const approved = ballots.map(({ approves }) =>
    listed(approves.map((id) => names.get(id)!), 8) || "(nobody)"
  );
  const amounts = [
    { title: "Voters", cells: ballots.map(({ count }) => grouped(count)) },
    { title: "Weight", cells: ballots.map(({ weight }) => grouped(decimal(weight))) },
  ];
  return [{
    columns: [
      { title: "Ballot", cells: ballots.map((_, b) => `${b + 1}`) },
      ...amounts.filter(({ cells }) => cells.some((cell) => cell !== "1")),
      { title: "Approves", cells: approved },
    ],
  }];
}

function supportBlock({ support, election }: Inspection): Block {
  if (support.length === 0) return [];
  const ranked = support.toSorted((a, b) => b.weight.compare(a.weight)), most = ranked[0].weight;
  const shown = ranked.slice(0, MOST_ROWS);
  const isWeighted = support.some(({ voters, weight }) => `${weight}` !== `${voters}`);
  const bars = shown.map(({ weight }) =>
    weight.numerator === 0n
      ? ""
      : "#".repeat(Math.ceil(BAR_LENGTH * weight.divide(most).toNumber()))
  );
  const weights = { title: "Weight", cells: shown.map(({ weight }) => grouped(decimal(weight))) };
  const costById = new Map(election?.candidates.map(({ id, cost }) => [id, cost]));
  const costs = shown.map(({ id }) => costById.get(id)).map((cost) =>
    cost ? formatAmount(cost, election?.currency) : ""
  );
  return [{
    columns: [
      ...costs.some(Boolean) ? [{ title: "Cost", cells: costs }] : [],
      { title: "Approvals", cells: shown.map(({ voters }) => grouped(voters)) },
      ...isWeighted ? [weights] : [],
      { title: "", cells: bars, align: "left" },
      {
        title: "Candidate",
        cells: shown.map(({ id, name }) => id === name ? id : `${name} [${id}]`),
      },
    ],
  }, ...more(ranked.length - shown.length, "candidate")];
}

function more(count: number, noun: string): string[] {
  return count > 0 ? [`  ... and ${counted(count, `more ${noun}`)}; --json lists them all.`] : [];
}

function onOneLine(text: string, length: number): string {
  return shortened(text.slice(0, 4 * length).replace(/\s+/g, " "), length, "...");
}
