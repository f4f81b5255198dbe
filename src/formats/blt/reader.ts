// BLT, the ranked ballots of Hill, Wichmann and Woodall's STV program, with what OpenSTV, OpenTally
// and Droop have added: `candidates seats`, the withdrawn as negative numbers, a line of
// `count ranks... 0` for each ballot, a 0, the names and the title.

import { ElectionBuilder } from "../../election/builder.ts";
import type { Election } from "../../election/election.ts";
import { locate, quote } from "../../election/errors.ts";
import { joined, notAVoters, publishable } from "../../election/publishable.ts";
import { Rational } from "../../election/rational.ts";
import { TopRanks } from "../ranks.ts";
import { finish } from "../finish.ts";
import { note, type Reading, warn } from "../reading.ts";
import { candidateNumber, sectionsOf } from "./sections.ts";

export function read(reading: Reading): Election {
  const { seats, withdrawn, ballots, runsOn, names, title } = sectionsOf(
    reading.text,
    reading.kind,
  );
  const builder = new ElectionBuilder(), top = new TopRanks(builder, reading);
  const indices = names.map((name, c) =>
    withdrawn.has(c + 1) ? -1 : builder.addCandidate(`${c + 1}`, name || `${c + 1}`)
  );
  const known = new Map<string, number[]>();
  /** The candidates of one rank, such as `2=4`, without the withdrawn. */
  const equalsIn = (word: string, line: number): number[] => {
    if (known.has(word)) return known.get(word)!;
    const equals = word.split("=").map((one) =>
      indices[candidateNumber(one, names.length, line) - 1]
    ).filter((index) => index >= 0);
    if (known.size < 2 * names.length) known.set(word, equals);
    return equals;
  };
  let hasSkips = false;
  for (const { line, words: [amount, ...words] } of ballots) {
    try {
      const filled = words.filter((word) => word !== "-" && word !== "0");
      hasSkips ||= filled.some((word, i) => word !== words[i]);
      top.approve(filled.map((word) => equalsIn(word, line)));
      if (/^\d+$/.test(amount)) builder.endBallot(Number(amount));
      else builder.endBallot(1, Rational.from(amount));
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
  if (runsOn !== undefined) {
    warn(
      reading,
      publishable`The ballot on line ${runsOn} runs on to the next line. If its closing 0 was lost, two ballots count as one.`,
    );
  }
  if (title === undefined) {
    warn(
      reading,
      publishable`No title follows the names. If the last is the title, one is missing.`,
    );
  }
  const format = `BLT ${isRanked ? "rankings" : "ballots"}`;
  return finish(builder, reading, { format, title, k: seats || undefined });
}
