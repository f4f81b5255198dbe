// A bare list of ballots, `[["a", "b"], ["b"]]`, whose candidates are whoever is named. Programs
// write tables and rankings in the same shape, so those are looked for.

import { ElectionBuilder } from "../../election/builder.ts";
import { addBallot, type BallotInput } from "../../election/create.ts";
import type { Election } from "../../election/election.ts";
import { InputError, locate, quote } from "../../election/errors.ts";
import { publishable } from "../../election/publishable.ts";
import { lineAt } from "../decode.ts";
import { warnOfLookalikes } from "../lookalikes.ts";
import { finish } from "../finish.ts";
import { describeTop, needsTop, note, type Reading } from "../reading.ts";
import { JsonScanner } from "./scanner.ts";

export function readBallotList(reading: Reading): Election {
  const json = new JsonScanner(reading.text), builder = new ElectionBuilder();
  const lists: string[][] = [], { top } = reading;
  json.eachItem(() => {
    json.peek();
    const start = json.at, item = json.value();
    try {
      const ballot = (Array.isArray(item) ? { approves: item } : item) as
        | Partial<BallotInput>
        | null;
      if (!Array.isArray(ballot?.approves)) {
        throw new InputError(`expected a list of names, but found ${quote(item)}`);
      }
      const ids = ballot.approves.map(idOf);
      for (const id of ids) if (builder.indexOf(id) === undefined) builder.addCandidate(id);
      addBallot(builder, { ...ballot, approves: ids.slice(0, top) });
      lists.push(ids);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const fault = new InputError(`ballot ${lists.length + 1}: ${error.reason}`);
      throw locate(fault, { line: lineAt(reading.text, start) });
    }
  });
  json.expectEnd();
  if (looksLikeTable(lists)) {
    throw new InputError(
      "the lists look like the rows of a table, not the names that each voter approves: " +
        'save the table as CSV, or write {"candidates": [...], "ballots": [...]}',
    );
  }
  if (top !== undefined) note(reading, describeTop(top));
  else if (looksLikeRankings(lists, builder.candidateCount)) throw needsTop("rankings");
  note(reading, publishable`The candidates are those whom the ballots name.`);
  warnOfLookalikes(reading, lists.flat());
  return finish(builder, reading, { format: "JSON list of ballots" });
}

function idOf(value: unknown): string {
  if (typeof value === "string" && value.trim() !== "") return value.trim().normalize("NFC");
  if (Number.isSafeInteger(value) && value as number >= 0) return `${value}`;
  throw new InputError(`expected a candidate's name or number, but found ${quote(value)}`);
}

/** Rows of one length, that repeat a mark, hold only 0 and 1, or each start with a voter. */
function looksLikeTable(lists: readonly string[][]): boolean {
  if (lists.length < 2 || lists.some(({ length }) => length < 2 || length !== lists[0].length)) {
    return false;
  }
  const later = new Set(lists.flatMap((ids) => ids.slice(1))), firsts = lists.map(([id]) => id);
  return lists.some((ids) => new Set(ids).size < ids.length) ||
    lists.every((ids) => ids.every((id) => id === "0" || id === "1")) ||
    lists.length > 2 && new Set(firsts).size === lists.length &&
      !firsts.some((id) => later.has(id));
}

/** Everybody lists everybody, and not all in one order. */
function looksLikeRankings(lists: readonly string[][], candidates: number): boolean {
  return lists.every(({ length }) => length === candidates) &&
    lists.some((ids) => ids.some((id, i) => id !== lists[0][i]));
}
