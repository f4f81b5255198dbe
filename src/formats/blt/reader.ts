// BLT, the ranked ballots of Hill, Wichmann and Woodall's STV program, with what OpenSTV, OpenTally
// and Droop have added: `candidates seats`, the withdrawn as negative numbers, a line of
// `count ranks... 0` for each ballot, a 0, the names and the title.

import { ElectionBuilder } from "../../election/builder.ts";
import type { Election } from "../../election/election.ts";
import { InputError, locate, quote } from "../../election/errors.ts";
import { joined, notAVoters, publishable } from "../../election/publishable.ts";
import { Rational } from "../../election/rational.ts";
import { TopRanks } from "../ranks.ts";
import { finish } from "../finish.ts";
import { note, type Reading, warn } from "../reading.ts";
import { candidateNumber, type Line, sectionsOf } from "./sections.ts";

export function read(reading: Reading): Election {
  const { seats, withdrawn, ballots, names, title } = sectionsOf(reading.text);
  const builder = new ElectionBuilder(), top = new TopRanks(builder, reading);
  const indices = names.map((name, c) =>
    withdrawn.has(c + 1) ? -1 : builder.addCandidate(`${c + 1}`, name || `${c + 1}`)
  );
  const split = splitterFor(ballots);
  let hasSkips = false;
  for (const { number: line, text } of ballots) {
    try {
      for (const [amount, ...words] of split(text)) {
        const filled = words.filter((word) => word !== "-" && word !== "0");
        hasSkips ||= filled.some((word, i) => word !== words[i]);
        top.approve(
          filled.map((word) =>
            word.split("=").map((one) => indices[candidateNumber(one, names.length, line) - 1])
              .filter((index) => index >= 0)
          ),
        );
        if (/^\d+$/.test(amount)) builder.endBallot(Number(amount));
        else builder.endBallot(1, Rational.from(amount));
      }
    } catch (error) {
      throw locate(error, { line });
    }
  }
  const isRanked = top.settle();
  if (withdrawn.size > 0) {
    const who = joined([...withdrawn].map((number) => notAVoters(quote(names[number - 1]))), 12);
    note(reading, publishable`Withdrawn, and passed over on every ballot: ${who}.`);
  }
  if (hasSkips) note(reading, publishable`A rank that a voter skipped is passed over.`);
  if (title === undefined) {
    warn(
      reading,
      publishable`No title follows the names. If the last is the title, one is missing.`,
    );
  }
  const format = `BLT ${isRanked ? "rankings" : "ballots"}`;
  return finish(builder, reading, { format, title, k: seats || undefined });
}

/** The words of each ballot on a line, from its count up to its closing 0. */
type Splitter = (text: string) => string[][];

/**
 * A 0 ends a ballot, and the next may follow on the same line. But some programs leave the 0 out
 * altogether, and Stack Exchange writes one for a rank that was skipped.
 */
function splitterFor(lines: readonly Line[]): Splitter {
  const isClosed = ({ text }: Line): boolean => /\s0$/.test(text);
  const hasZeros = lines.some(isClosed);
  const skipsByZero = lines.every((line) => /^1\s/.test(line.text) && isClosed(line)) &&
    lines.some(({ text }) => /^1\s+0\s|\s0\s+(\d+\s+)?0(\s|$)/.test(text));
  return (text) => {
    const words = withoutId(text).replace(/\s+/g, " ").replace(/ ?= ?/g, "=").split(" ");
    if (hasZeros && words.at(-1) !== "0") throw new InputError("the ballot does not end with 0");
    if (skipsByZero || !hasZeros && !words.includes("0")) return [words];
    const ballots: string[][] = [[]];
    for (const word of words) {
      if (word === "0" && ballots.at(-1)!.length > 0) ballots.push([]);
      else ballots.at(-1)!.push(word);
    }
    if (ballots.pop()!.length > 0) throw new InputError("the ballot does not end with 0");
    return ballots;
  };
}

function withoutId(text: string): string {
  if (!text.startsWith("(")) return text;
  // OpenSTV writes the count, 1, after the id. Without it a first choice would pass for one.
  const rest = /^\([^)]*\)\s*(1(?:\s.*)?)$/s.exec(text)?.[1];
  if (rest === undefined) throw new InputError("expected the count 1 after the ballot's id");
  return rest;
}
