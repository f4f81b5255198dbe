// The pages of help, and the guess at what a mistyped word was meant to be.

import { wrap } from "../report/text/layout.ts";
import type { Command, Flag } from "./command.ts";

/** A heading, and under it each term with its description. */
type Group = readonly [heading: string, entries: readonly (readonly [string, string])[]];

const WIDTH = 80;
const SUMMARY =
  "Finds the exact winners of approval elections: committees, and participatory budgets.";
const CLOSING = `See "thiele COMMAND --help" for a command's options.

Exit status: 0 done, 1 bad input, a failed proof or an algorithm that does not
apply, 2 bad usage, 3 stopped early.`;

export function programHelp(commands: readonly Command[], flags: readonly Flag[]): string {
  const groups: Group[] = [
    ["Commands", commands.map(({ name, summary }) => [name, summary])],
    ["Options", entriesOf(flags)],
  ];
  // The first command is the main one, and shows both a committee and a budget.
  const examples = commands.flatMap((command, i) => examplesOf(command).slice(0, i === 0 ? 2 : 1));
  return `${page("<command> [options]", SUMMARY, groups, examples)}\n${CLOSING}\n`;
}

export function commandHelp(command: Command, helpFlag: Flag): string {
  const { name, summary, operands, flags } = command;
  const groups: Group[] = [
    [
      "Arguments",
      Object.entries(operands).map(([spelling, text]) => [/\w+/.exec(spelling)![0], text]),
    ],
    ...Object.entries(flags).map(([heading, group]): Group => [heading, entriesOf(group)]),
    ["Other", entriesOf([helpFlag])],
  ];
  const usage = [name, "[options]", ...Object.keys(operands)].join(" ");
  return page(usage, summary, groups, examplesOf(command));
}

function entriesOf(flags: readonly Flag[]): Group[1] {
  return flags.map(({ spelling, help }) => [spelling, help]);
}

function examplesOf({ name, examples }: Command): string[] {
  return Object.entries(examples).map(([args, purpose]) =>
    `  # ${purpose}\n  thiele ${name} ${args}`
  );
}

function page(usage: string, summary: string, groups: Group[], examples: string[]): string {
  const indent = 4 +
    Math.max(...groups.flatMap(([, entries]) => entries.map(([term]) => term.length)));
  const lists = groups.filter(([, entries]) => entries.length > 0).map(([heading, entries]) =>
    [
      `${heading}:`,
      ...entries.map(([term, text]) => `  ${term}`.padEnd(indent) + wrapped(text, indent)),
    ]
      .join("\n")
  );
  const parts = [`Usage: thiele ${usage}`, wrapped(summary, 0), ...lists];
  return `${parts.join("\n\n")}\n\nExamples:\n${examples.join("\n\n")}\n`;
}

/** The first line continues one that is already indented. */
function wrapped(text: string, indent: number): string {
  return wrap(text, WIDTH - indent).join(`\n${" ".repeat(indent)}`);
}

/** The known word that is fewest edits away, if those change at most two letters in five. */
export function nearestTo(word: string, known: readonly string[]): string | undefined {
  const edits = known.map((each) => editDistance(word, each)), fewest = Math.min(...edits);
  const nearest = known[edits.indexOf(fewest)];
  return fewest <= 0.4 * nearest.replace(/^-+/, "").length ? nearest : undefined;
}

function editDistance(a: string, b: string): number {
  let row = [...Array(b.length + 1).keys()];
  for (let i = 0; i < a.length; i++) {
    const above = row;
    row = [i + 1];
    for (let j = 0; j < b.length; j++) {
      row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + Number(a[i] !== b[j])));
    }
  }
  return row[b.length];
}
