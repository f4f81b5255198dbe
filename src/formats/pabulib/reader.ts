// Pabulib's `.pb` files (pabulib.org/format): the sections META, PROJECTS and VOTES, each a table
// with a header row.

import { ElectionBuilder } from "../../election/builder.ts";
import type { Election } from "../../election/election.ts";
import { InputError, locate, quote } from "../../election/errors.ts";
import { LIMITS } from "../../election/limits.ts";
import { fixed, publishable } from "../../election/publishable.ts";
import { quotedList } from "../../election/words.ts";
import { Rational } from "../../election/rational.ts";
import { type BudgetDetails, budgetOfFile, type Entry } from "./budget.ts";
import { topOfRanks } from "../ranks.ts";
import { rememberOriginal } from "./original.ts";
import { VoterIds } from "./voter_ids.ts";
import { Votes } from "./votes.ts";
import { PabulibRows, SECTIONS } from "./rows.ts";
import { finish } from "../finish.ts";
import {
  compareCount,
  counted,
  describeTop,
  needsTop,
  note,
  type Reading,
  sayRepeats,
  tooManyCandidates,
  warn,
} from "../reading.ts";

/** What each type of vote is, where it is not a set of approvals. */
const VOTE_TYPES = new Map([
  ["approval", undefined],
  ["choose-1", undefined],
  ["ordinal", "rankings"],
  ["cumulative", "points"],
  ["scoring", "points"],
]);

export function read(reading: Reading): Election {
  const bytes = reading.utf8 ?? new TextEncoder().encode(reading.text);
  const file = new PabulibFile(reading, bytes);
  file.readSections();
  const { builder, meta } = file;
  compareCount(reading, "project", meta.get("num_projects"), builder.candidateCount);
  compareCount(reading, "vote", meta.get("num_votes"), builder.voters);
  const { repeats } = reading.options, repeated = file.voterIds.repeated();
  sayRepeats(reading, repeats, {
    voters: repeated.size,
    example: repeated.keys().next().value ?? "",
  });
  const spare = (rows: number[]): number[] =>
    repeats === "first" ? rows.slice(1) : repeats === "last" ? rows.slice(0, -1) : [];
  const droppedRows = new Set([...repeated.values()].flatMap(spare));
  if (droppedRows.size > 0) builder.dropBallots(droppedRows);
  const election = finish(builder, reading, {
    format: `Pabulib, ${file.voteType} votes`,
    title: meta.get("description"),
    metadata: Object.fromEntries([...meta].filter(([key]) => key !== "key")),
    statedLimit: file.maxLength,
    ...file.details,
  });
  const becameApprovals = Boolean(VOTE_TYPES.get(file.voteType)) && reading.top !== undefined;
  rememberOriginal(election, { bytes, droppedRows, becameApprovals });
  return election;
}

class PabulibFile {
  readonly builder = new ElectionBuilder();
  readonly meta = new Map<string, string>();
  readonly voterIds: VoterIds;
  voteType = "approval";
  details: BudgetDetails = {};
  readonly #reading: Reading;
  readonly #rows: PabulibRows;
  /** The section that the last row opened, if it opened one. */
  #opened: string | undefined;

  constructor(reading: Reading, bytes: Uint8Array) {
    this.#reading = reading;
    this.#rows = new PabulibRows(bytes);
    this.voterIds = new VoterIds(bytes);
  }

  /** The most projects that a vote may name. */
  get maxLength(): number | undefined {
    const stated = this.meta.get("max_length") ?? "";
    return /^[1-9]\d{0,6}$/.test(stated) ? Number(stated) : undefined;
  }

  readSections(): void {
    const seen = new Set<string>();
    // Lines above the first section are a title.
    while (this.#nextRow());
    while (this.#opened) {
      const section = this.#opened;
      this.#atRow(() => {
        if (seen.has(section)) throw new InputError(`there is a second ${section} section`);
        if (seen.has("VOTES") || section === "VOTES" && !seen.has("PROJECTS")) {
          throw new InputError(`expected the sections ${SECTIONS.join(", ")}, in that order`);
        }
      });
      seen.add(section);
      if (section === "META") this.#readMeta();
      else if (section === "PROJECTS") this.#atRow(() => this.#readProjects());
      else this.#readVotes();
    }
    const missing = ["PROJECTS", "VOTES"].find((section) => !seen.has(section));
    if (missing) throw new InputError(`expected a Pabulib file, but it has no ${missing} section`);
  }

  /** Moves on within the section. */
  #nextRow(): boolean {
    const rows = this.#rows;
    this.#opened = undefined;
    if (!rows.advance()) return false;
    this.#opened = rows.section();
    return this.#opened === undefined;
  }

  /** Adds the current line to any input error from `action`. */
  #atRow<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw locate(error, { line: this.#rows.lineAt() });
    }
  }

  #header(section: string, needed: string): string[] {
    const header = this.#nextRow() ? this.#rows.fields().map((name) => name.toLowerCase()) : [];
    if (!header.includes(needed)) {
      throw new InputError(`expected the header of ${section}, with a column "${needed}"`);
    }
    return header;
  }

  #readMeta(): void {
    while (this.#nextRow()) {
      const [key, ...value] = this.#rows.fields();
      this.meta.set(key.toLowerCase(), value.join(";"));
    }
  }

  #readProjects(): void {
    const rows = this.#rows, header = this.#header("PROJECTS", "project_id");
    const projects: Entry[] = [], ids = new Set<string>();
    while (this.#nextRow()) {
      const fields = new Map<string, string>();
      header.forEach((name, column) => fields.has(name) || fields.set(name, rows.field(column)));
      const id = fields.get("project_id")!;
      if (id === "") throw new InputError("the project has no project_id");
      if (rows.width === 1 && header.length > 1) throw wrongWidth(rows.width, header);
      if (ids.has(id)) throw new InputError(`candidate ${quote(id)} is listed twice`);
      if (ids.add(id).size > LIMITS.candidates) throw tooManyCandidates();
      const { offset } = rows;
      projects.push({ fields, line: () => rows.lineAt(offset) });
    }
    const { costs, details } = budgetOfFile(this.#reading, this.meta, projects);
    this.details = details;
    projects.forEach(({ fields }, c) => {
      const id = fields.get("project_id")!;
      this.builder.addCandidate(id, fields.get("name") || id, costs[c]);
    });
  }

  #readVotes(): void {
    const rows = this.#rows, reading = this.#reading, top = topOfRanks(reading);
    const header = this.#atRow(() => this.#header("VOTES", "vote"));
    const voteColumn = header.indexOf("vote"), pointsColumn = header.indexOf("points");
    const graded = this.#settleVoteType(pointsColumn >= 0);
    if (graded) {
      if (top === undefined) throw needsTop(graded);
      note(
        reading,
        reading.top === undefined
          ? publishable`The ballots give points, and a voter approves whatever they list.`
          : describeTop(top),
      );
      if (this.maxLength) this.builder.firstPlace = this.maxLength;
    }
    if (graded === "points") {
      note(reading, publishable`Equal points are one rank, and 0 points is no approval.`);
    }
    const idColumn = header.indexOf("voter_id"), weightColumn = this.#settleWeights(header);
    const votes = new Votes(this.builder, rows, header);
    let shortRows = 0;
    this.#atRow(() => {
      if (graded === "points" && pointsColumn < 0 && top !== Infinity) {
        throw new InputError('expected the header of VOTES to have a column "points"');
      }
      while (this.#nextRow()) {
        if (rows.width <= voteColumn || rows.filled > header.length) {
          throw wrongWidth(rows.width, header);
        }
        if (rows.width < header.length) shortRows++;
        if (!graded) votes.addApprovals();
        else if (graded === "points") votes.addPoints(top!);
        else votes.addRanking(top!);
        const hasId = idColumn >= 0 && idColumn < rows.width;
        this.voterIds.add(hasId ? rows.starts[idColumn] : 0, hasId ? rows.ends[idColumn] : 0);
        if (weightColumn < 0) this.builder.endBallot();
        else this.builder.endBallot(1, Rational.from(rows.field(weightColumn)));
      }
    });
    if (shortRows > 0) {
      warn(reading, publishable`Fields are missing at the end of ${counted(shortRows, "vote")}.`);
    }
  }

  /** The column of weights, or -1. The format has none, so only the caller can name one. */
  #settleWeights(header: readonly string[]): number {
    const reading = this.#reading, wanted = reading.options.weightColumn;
    if (wanted === undefined) {
      if (!header.includes("weight")) return -1;
      const text = publishable`The column "weight" is left out: every vote weighs 1.`;
      const remedy = { options: { weightColumn: "weight" }, effect: "to weigh the votes by it" };
      warn(reading, text, { text, remedies: [remedy] });
      return -1;
    }
    const named = typeof wanted === "string" ? header.indexOf(wanted.trim().toLowerCase()) : -1;
    const column = named < 0 ? Number(wanted) - 1 : named;
    if (header[column] === undefined || ["voter_id", "vote"].includes(header[column])) {
      throw new InputError(
        `VOTES has no column of weights ${quote(wanted)}; its columns are ${quotedList(header)}`,
      );
    }
    reading.record.weightColumn = column + 1;
    note(reading, publishable`The votes are weighted by column ${column + 1} of VOTES.`);
    return column;
  }

  #settleVoteType(hasPoints: boolean): string | undefined {
    const stated = this.meta.get("vote_type")?.toLowerCase();
    this.voteType = stated || (hasPoints ? "cumulative" : "approval");
    if (!stated) {
      const assumed = hasPoints ? fixed("cumulative") : fixed("approval");
      warn(this.#reading, publishable`No vote_type is given; ${assumed} is assumed.`);
    }
    if (VOTE_TYPES.has(this.voteType)) return VOTE_TYPES.get(this.voteType);
    const known = [...VOTE_TYPES.keys()].join(", ");
    throw new InputError(`unknown vote_type ${quote(stated)}; expected one of ${known}`);
  }
}

function wrongWidth(width: number, header: readonly string[]): InputError {
  return new InputError(
    `the row has ${counted(width, "field")}, but the header has ${header.length}`,
  );
}
