// Writes a Pabulib file again from its own rows, and changes only what the election has changed.

import type { Election } from "../../election/election.ts";
import { parseAmounts } from "../../election/money.ts";
import type { Rational } from "../../election/rational.ts";
import { approvalsOf, Lines, readable, spellNumber, type Writing } from "../writing.ts";
import type { Original } from "./original.ts";
import { PabulibRows, SECTIONS } from "./rows.ts";

/** What is no longer true of a file once its ranks or points have become approvals. */
const ABOUT_POINTS = /^(score|points|(min|max)_(sum_)?points|default_score|scoring_fn|min_length)$/;

/** A section's rows, whose fields are found by the names in its header. */
class Section {
  readonly header: string[];
  rows: string[][];

  constructor([header = [], ...rows]: string[][]) {
    this.header = header;
    this.rows = rows;
  }

  get(row: readonly string[], name: string): string {
    return row[this.#columnOf(name)] ?? "";
  }

  has(name: string): boolean {
    return this.#columnOf(name) >= 0;
  }

  /** Adds the column if there is none. */
  set(row: string[], name: string, value: string): void {
    row[this.has(name) ? this.#columnOf(name) : this.header.push(name) - 1] = value;
  }

  dropColumns(pattern: RegExp): void {
    for (let column = this.header.length - 1; column >= 0; column--) {
      if (!pattern.test(this.header[column].toLowerCase())) continue;
      for (const row of [this.header, ...this.rows]) row.splice(column, 1);
    }
  }

  writeTo(lines: Lines): void {
    for (const row of [this.header, ...this.rows]) {
      const length = Math.max(row.length, this.header.length);
      lines.add(Array.from({ length }, (_, column) => field(row[column] ?? "")).join(";"));
    }
  }

  #columnOf(name: string): number {
    return this.header.findIndex((heading) => heading.toLowerCase() === name);
  }
}

/** Undefined if the bytes are no longer those that were read, as when their owner has reused them. */
export function copyOf({ election, warnings }: Writing, original: Original): string | undefined {
  const [metaRows, projectRows, voteRows] = sectionsIn(original.bytes);
  if (voteRows.length - 1 !== election.voters + original.droppedRows.size) return undefined;
  const projects = new Section(projectRows), votes = new Section(voteRows);
  const meta = new Map(
    metaRows.filter(([key]) => key.toLowerCase() !== "key").map((
      [key, ...value],
    ) => [key, value.join(";")]),
  );
  const keyOf = (name: string): string =>
    [...meta.keys()].find((key) => key.toLowerCase() === name) ?? name;

  const projectCount = projects.rows.length, votesChanged = reviseVotes(votes, election, original);
  reviseProjects(projects, election, votesChanged);
  const { budget, currency, candidates, voters } = election;
  if (budget && !isAmount(meta.get(keyOf("budget")) ?? "", budget)) {
    meta.set(keyOf("budget"), spellNumber(budget));
  }
  if (currency) meta.set(keyOf("currency"), currency);
  if (candidates.length !== projectCount) meta.set(keyOf("num_projects"), `${candidates.length}`);
  if (original.droppedRows.size > 0) meta.set(keyOf("num_votes"), `${voters}`);
  if (original.becameApprovals) {
    for (const key of meta.keys()) if (ABOUT_POINTS.test(key.toLowerCase())) meta.delete(key);
    meta.set(keyOf("vote_type"), "approval");
    projects.dropColumns(ABOUT_POINTS);
    votes.dropColumns(ABOUT_POINTS);
    warnings.push("The votes are written as approvals, so their ranks and points are lost.");
  }

  const lines = new Lines();
  [new Section([["key", "value"], ...meta]), projects, votes].forEach((section, i) => {
    lines.add(SECTIONS[i]);
    section.writeTo(lines);
  });
  return lines.text();
}

/** The rows of META, PROJECTS and VOTES. */
function sectionsIn(bytes: Uint8Array): string[][][] {
  const sections = SECTIONS.map((): string[][] => []), rows = new PabulibRows(bytes);
  let current: string[][] | undefined;
  while (rows.advance()) {
    const opened = rows.section();
    if (opened) current = sections[SECTIONS.indexOf(opened)];
    else current?.push(rows.fields());
  }
  return sections;
}

/** Returns whether any vote was dropped or changed. */
function reviseVotes(votes: Section, { candidates, table }: Election, original: Original): boolean {
  const itemsOf = (list: string): string[] =>
    list.split(",").map((item) => item.trim()).filter(Boolean);
  let changed = original.droppedRows.size > 0;
  votes.rows = votes.rows.filter((_, row) => !original.droppedRows.has(row));
  votes.rows.forEach((row, b) => {
    const approved = approvalsOf(table, b).map((c) => candidates[c].id), kept = new Set(approved);
    const points = itemsOf(votes.get(row, "points")), listed = itemsOf(votes.get(row, "vote"));
    // A project with no points is listed, but not approved.
    const named = new Set(
      original.becameApprovals ? listed : listed.filter((_, i) => !(Number(points[i]) <= 0)),
    );
    if (named.size === kept.size && approved.every((id) => named.has(id))) return;
    changed = true;
    const inOrder = new Set([...listed.filter((id) => kept.has(id)), ...approved]);
    votes.set(row, "vote", [...inOrder].join(","));
    if (points.length > 0) {
      votes.set(
        row,
        "points",
        points.filter((_, i) => kept.has(listed[i])).join(","),
      );
    }
  });
  return changed;
}

function reviseProjects(
  projects: Section,
  { candidates, table }: Election,
  recount: boolean,
): void {
  const rowById = new Map(projects.rows.map((row) => [projects.get(row, "project_id"), row]));
  const support = new Array<number>(candidates.length).fill(0);
  for (const c of table.approvals) support[c]++;
  projects.rows = candidates.map(({ id, name, cost, points }, c) => {
    const row = rowById.get(id) ?? [], isStale = recount || row.length === 0;
    const set = (column: string, value: string): void => projects.set(row, column, value);
    set("project_id", id);
    if (name !== (projects.get(row, "name") || id)) set("name", readable(name));
    if (cost && !isAmount(projects.get(row, "cost"), cost)) set("cost", spellNumber(cost));
    if (isStale && projects.has("votes")) set("votes", `${support[c]}`);
    if (isStale && points && projects.has("score")) set("score", spellNumber(points));
    return row;
  });
}

/** Whether the text is the amount as the format writes one, perhaps with more zeros. */
function isAmount(text: string, amount: Rational): boolean {
  return /^[\d.]+$/.test(text) && parseAmounts([text], ".").amounts[0]?.compare(amount) === 0;
}

function field(text: string): string {
  return /[";\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
