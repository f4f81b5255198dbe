// A plan in words. What is published names a column only by a heading that cannot be a voter's.

import { quote } from "../../election/errors.ts";
import type { PollPlan } from "../../election/plan.ts";
import {
  fixed,
  joined,
  notAVoters,
  type Publishable,
  publishable,
} from "../../election/publishable.ts";
import { quotedList } from "../../election/words.ts";
import { counted, describeTop, note, type Reading, warn } from "../reading.ts";
import { type BallotInput, topOf } from "./ballots/input.ts";
import { exporterNamed } from "./exporters/exporters.ts";
import { type Column, labelOf, type Table } from "./table.ts";
import { isStockHeading } from "./words/headings.ts";

export function noteLines({ prefixes = [] }: PollPlan, reading: Reading): void {
  if (prefixes.includes("bullet")) {
    note(reading, publishable`The bullets or numbers of the lines are dropped.`);
  }
  if (prefixes.includes("voter")) {
    note(reading, publishable`What precedes each colon is the voter's name.`);
  }
}

/** `upright` is the table before it was transposed. */
export function noteTable({ plan, columns, reading }: BallotInput, upright: Table): void {
  const { titleRows, skippedLines, layout, costLine, costColumn } = plan,
    exporter = exporterNamed(plan.exporter);
  const say = (sentence: (labels: (some: Column[]) => Publishable) => Publishable): void => {
    const inPublic = (column: Column): Publishable =>
      isStockHeading(column.heading)
        ? notAVoters(labelOf(column))
        : publishable`column ${column.index + 1}`;
    // The same sentence with every heading, for the terminal alone.
    const detail: string = sentence((some) =>
      joined(some.map((column) => labelOf(column) as Publishable), 30)
    );
    note(reading, sentence((some) => joined(some.map(inPublic), 30)), detail);
  };
  if (exporter) note(reading, publishable`The file is laid out like ${exporter.description}.`);
  if (titleRows > 0) {
    note(reading, publishable`Skipped ${counted(titleRows, "row")} above the table.`);
  }
  const others = skippedLines.filter((line) => line !== costLine);
  if (others.length > 0) {
    const lines = others.length === 1 ? fixed("line") : fixed("lines");
    note(reading, publishable`Skipped as totals or notes: ${lines} ${joined(others, 8)}.`);
  }
  if (costLine) note(reading, publishable`Line ${costLine} gives the costs, and is not a voter.`);
  if (costColumn) note(reading, publishable`Column ${costColumn} gives the costs.`);
  const { candidate, choices, voter, mark, weight, count, time, ignored } = columns;
  const questions = new Set([...candidate, ...choices].map(({ question }) => question));
  const [question] = questions, headed = choices.filter(({ heading }) => heading !== "");
  if (layout === "long") {
    say((labels) => {
      const approval = mark.length > 0
        ? publishable`; ${labels(mark)} says whether it is an approval`
        : fixed("");
      return publishable`The voter is under ${labels(voter)}, and the candidate under ${
        labels(choices)
      }${approval}.`;
    });
  } else if (questions.size === 1 && question) {
    note(reading, publishable`The question is ${notAVoters(quote(question))}.`);
  } else if (headed.length > 0) {
    note(
      reading,
      publishable`The choices are under ${
        notAVoters(quotedList(headed.map(({ heading }) => heading)))
      }.`,
    );
  }
  if (plan.headerRows === 0 && candidate.length > 0) {
    warn(reading, publishable`The table has no header, so its candidates are numbered.`);
  }
  if (plan.otherMarks) {
    const approved = Object.keys(plan.marks ?? {}).filter((text) => plan.marks![text] === "yes");
    note(
      reading,
      publishable`Approval is marked by ${
        notAVoters(quotedList(approved))
      }, and every other cell means no.`,
    );
  }
  if (plan.top !== undefined && !plan.marks && layout !== "long") {
    note(reading, describeTop(topOf(plan, 1)));
  }
  if (layout === "scores" || layout === "ranks") {
    note(
      reading,
      publishable`Equal ${fixed(layout)} are one rank, and 0 or a blank is no approval.`,
    );
  }
  if (weight.length > 0) say((labels) => publishable`${labels(weight)} is each voter's weight.`);
  if (count.length > 0) {
    say((labels) => publishable`${labels(count)} is the number of voters that a row stands for.`);
  }
  if (time.length > 0) say((labels) => publishable`${labels(time)} tells which answer came first.`);
  const skipped = new Set(plan.skippedColumns);
  const aside = plan.nameColumns
    ? upright.columns.filter(({ index }) => skipped.has(index + 1))
    : [...ignored, ...layout === "long" ? [] : voter].sort((a, b) => a.index - b.index);
  const leftOut = aside.filter(({ index }) => index + 1 !== costColumn);
  if (leftOut.length > 0) say((labels) => publishable`Columns left out: ${labels(leftOut)}.`);
  const rows = plan.nameColumns ? [...ignored, ...voter].filter(({ index }) => index > 0) : [];
  if (rows.length > 0) {
    note(
      reading,
      publishable`Left out: ${counted(rows.length, "row")}.`,
      `Rows left out: ${rows.slice(0, 30).map(labelOf).join(", ")}.`,
    );
  }
}
