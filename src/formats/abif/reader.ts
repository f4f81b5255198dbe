// ABIF, the Aggregated Ballot Information Format: `3:a/1=b/1>c/0` for three such ballots. It holds
// approvals, scores and rankings alike, and only the ballots tell which.

import { ElectionBuilder } from "../../election/builder.ts";
import type { Election } from "../../election/election.ts";
import { InputError, locate, quote } from "../../election/errors.ts";
import { joined, notAVoters, publishable } from "../../election/publishable.ts";
import { Unsettled } from "../doubt.ts";
import { warnOfLookalikes } from "../lookalikes.ts";
import { type Ranks, TopRanks } from "../ranks.ts";
import { finish } from "../finish.ts";
import { approvedAmong, compareCount, note, type Reading, warn } from "../reading.ts";
import { type AbifLine, type Mention, parseLine } from "./lines.ts";

export function read(reading: Reading): Election {
  const builder = new ElectionBuilder(), top = new TopRanks(builder, reading);
  const { metadata, tokenByName, scores } = survey(reading.text, builder);
  const declared = builder.candidateCount, undeclared: string[] = [];
  const indexOf = ({ token }: Mention): number => {
    const index = builder.indexOf(token) ?? builder.indexOf(tokenByName.get(token) ?? token);
    if (index === undefined) undeclared.push(token);
    return index ?? builder.addCandidate(token);
  };
  const approved = approvedScores(reading, scores);
  eachLine(reading.text, (line) => {
    if (line.kind !== "ballot") return;
    const { mentions, count } = line, indices = mentions.map(indexOf);
    if (!approved) top.approve(ranksOf(mentions, indices));
    else {
      mentions.forEach(({ token, score }, i) => {
        if (score === undefined) throw new InputError(`${quote(token)} has no score`);
        if (approved.has(score)) builder.approve(indices[i]);
      });
    }
    builder.endBallot(count);
  });

  const isGraded = scores.some((score) => score !== 0 && score !== 1);
  if (isGraded && !approved) settleScores(reading, scores);
  const isRanked = top.settle();
  if (declared === 0) warnOfLookalikes(reading, undeclared);
  else if (undeclared.length > 0) {
    const who = joined(undeclared.map((token) => notAVoters(quote(token))), 12);
    warn(reading, publishable`Voted for, but not declared: ${who}.`);
  }
  compareCount(reading, "ballot", metadata.get("ballotcount"), builder.voters);
  return finish(builder, reading, {
    format: `ABIF ${isGraded ? "scores" : isRanked ? "rankings" : "approvals"}`,
    title: metadata.get("title"),
  });
}

function eachLine(text: string, visit: (line: AbifLine) => void): void {
  text.split("\n").forEach((content, i) => {
    try {
      visit(parseLine(content));
    } catch (error) {
      throw locate(error, { line: i + 1 });
    }
  });
}

interface Survey {
  readonly metadata: ReadonlyMap<string, string>;
  /** A ballot may give a candidate's full name, in brackets. */
  readonly tokenByName: ReadonlyMap<string, string>;
  /** Those that occur, from the highest down. */
  readonly scores: readonly number[];
}

/** Adds the candidates that are declared, which may be after the ballots. */
function survey(text: string, builder: ElectionBuilder): Survey {
  const metadata = new Map<string, string>(), tokenByName = new Map<string, string>();
  const scores = new Set<number>();
  eachLine(text, (line) => {
    if (line.kind === "metadata") { for (const field of line.fields) metadata.set(...field); }
    else if (line.kind === "candidate") {
      builder.addCandidate(line.token, line.name || line.token);
      tokenByName.set(line.name, tokenByName.has(line.name) ? line.name : line.token);
    } else if (line.kind === "ballot") {
      for (const { score } of line.mentions) if (score !== undefined) scores.add(score);
    }
  });
  return { metadata, tokenByName, scores: [...scores].sort((a, b) => b - a) };
}

function approvedScores(reading: Reading, scores: readonly number[]): Set<number> | undefined {
  if (reading.options.approve === undefined) return undefined;
  if (scores.length === 0) throw new InputError("--approve names scores, and the file has none");
  if (reading.top !== undefined) {
    throw new InputError("--approve and --top both say which scores approve: give only one");
  }
  const approved = approvedAmong(reading, scores.map(String))!.map(Number);
  note(reading, publishable`Approved: the scores ${joined(approved, 12)}.`);
  return new Set(approved);
}

function settleScores(reading: Reading, scores: readonly number[]): void {
  if (reading.top !== undefined) {
    return note(reading, publishable`Equal scores are one rank, and 0 or less is no approval.`);
  }
  throw new Unsettled({
    text: `the ballots are scores from ${scores.at(-1)} to ${scores[0]}, not approvals`,
    remedies: [
      { options: { top: "all" }, effect: "to approve every score above 0" },
      { options: { top: 1 }, effect: "to approve each voter's highest score" },
      { options: { approve: [`${scores[0]}`] }, effect: "to approve the scores that you list" },
    ],
    values: scores.map(String),
  });
}

/** By the scores if all have one, and otherwise by the signs. A score of 0 or less is no rank. */
function ranksOf(mentions: readonly Mention[], indices: readonly number[]): Ranks {
  const isScored = mentions.every(({ score }) => score !== undefined);
  const order = mentions.map((mention, i) => ({ ...mention, index: indices[i] }));
  if (isScored) order.sort((a, b) => b.score! - a.score!);
  const ranks: number[][] = [];
  order.forEach(({ index, isLower, score }, i) => {
    if (i === 0 || (isScored ? score !== order[i - 1].score : isLower)) ranks.push([]);
    if (score === undefined || score > 0) ranks.at(-1)!.push(index);
  });
  return ranks;
}
