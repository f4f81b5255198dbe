// ABIF, the Aggregated Ballot Information Format: `3:a/1=b/1>c/0` for three such ballots. It holds
// approvals, scores and rankings alike, and only the ballots tell which.

import { ElectionBuilder } from "../../election/builder.ts";
import type { Election } from "../../election/election.ts";
import { InputError, locate, quote } from "../../election/errors.ts";
import { joined, notAVoters, publishable } from "../../election/publishable.ts";
import { linesIn } from "../decode.ts";
import { warnOfLookalikes } from "../lookalikes.ts";
import { type Ranks, TopRanks } from "../ranks.ts";
import { finish } from "../finish.ts";
import { compareCount, type Reading, warn } from "../reading.ts";
import { type Scored, Scores } from "../scores.ts";
import { type AbifLine, type Mention, parseLine } from "./lines.ts";

export function read(reading: Reading): Election {
  const builder = new ElectionBuilder(), top = new TopRanks(builder, reading);
  const { metadata, tokenByName, scores: given } = survey(reading.text, builder);
  const declared = builder.candidateCount, undeclared: string[] = [];
  const indexOf = ({ token }: Mention): number => {
    const index = builder.indexOf(token) ?? builder.indexOf(tokenByName.get(token) ?? token);
    if (index === undefined) undeclared.push(token);
    return index ?? builder.addCandidate(token);
  };
  const scores = new Scores(builder, reading, top, given);
  eachLine(reading.text, (line) => {
    if (line.kind !== "ballot") return;
    const { mentions, count } = line, indices = mentions.map(indexOf);
    const scored = mentions.map(({ score }, i) => ({ candidate: indices[i], score }))
      .filter((each): each is Scored => each.score !== undefined);
    // As in abiftool, a candidate without a score comes last, unless a ">" gives them a rank.
    const unscored = mentions.find(({ score }) => score === undefined);
    if (!unscored || scored.length > 0 && !mentions.some(({ isLower }) => isLower)) {
      scores.approve(scored);
    } else if (scores.named) throw new InputError(`${quote(unscored.token)} has no score`);
    else top.approve(ranksOf(mentions, indices));
    builder.endBallot(count);
  });

  scores.settle();
  const isRanked = top.settle();
  if (declared === 0) warnOfLookalikes(reading, undeclared);
  else if (undeclared.length > 0) {
    const who = joined(undeclared.map((token) => notAVoters(quote(token))), 12);
    warn(reading, publishable`Voted for, but not declared: ${who}.`);
  }
  compareCount(reading, "ballot", metadata.get("ballotcount"), builder.voters);
  return finish(builder, reading, {
    format: `ABIF ${scores.areGraded ? "scores" : isRanked ? "rankings" : "approvals"}`,
    title: metadata.get("title"),
  });
}

function eachLine(text: string, visit: (line: AbifLine) => void): void {
  for (const { number, text: content } of linesIn(text)) {
    try {
      visit(parseLine(content));
    } catch (error) {
      throw locate(error, { line: number });
    }
  }
}

interface Survey {
  readonly metadata: ReadonlyMap<string, string>;
  /** A ballot may give a candidate's full name, in brackets. */
  readonly tokenByName: ReadonlyMap<string, string>;
  /** Those that occur. */
  readonly scores: ReadonlySet<number>;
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
  return { metadata, tokenByName, scores };
}

/** By the signs between the candidates. A score of 0 or less is no rank. */
function ranksOf(mentions: readonly Mention[], indices: readonly number[]): Ranks {
  const ranks: number[][] = [];
  mentions.forEach(({ isLower, score }, i) => {
    if (i === 0 || isLower) ranks.push([]);
    if (score === undefined || score > 0) ranks.at(-1)!.push(indices[i]);
  });
  return ranks;
}
