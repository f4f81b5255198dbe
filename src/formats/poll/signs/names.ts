// Signs in the result that ballots which name their candidates were misread: that what was taken for
// candidates is slips of the pen, or the voters' own names, times or comments.

import type { Election } from "../../../election/election.ts";
import { quote } from "../../../election/errors.ts";
import { message } from "../../../election/message.ts";
import type { PollPlan } from "../../../election/plan.ts";
import {
  joined,
  notAVoters,
  type Publishable,
  publishable,
} from "../../../election/publishable.ts";
import type { Reading } from "../../reading.ts";
import { range } from "../cells/grid.ts";
import { fold, nameKey } from "../words/folding.ts";
import { isLongId, isTimeOrAddress } from "../words/identities.ts";
import { type Finding, LIST_THE_OPTIONS, publicFinding } from "./finding.ts";

/** Among fewer voters, chance gives each a candidate of their own. */
const FEW_VOTERS = 5;

export interface NamedCandidates {
  readonly election: Election;
  readonly plan: PollPlan;
  readonly reading: Reading;
  /** The number of voters who approve each candidate. */
  readonly support: Float64Array;
  /** The number of voters who approve anyone. */
  readonly cast: number;
  /** For each ballot that has one, a candidate whom no other voter approves. */
  readonly loners: readonly string[];
}

export function namedCandidatesOf(
  election: Election,
  plan: PollPlan,
  reading: Reading,
): NamedCandidates {
  const { candidates, table: { starts, approvals, counts } } = election;
  const support = new Float64Array(candidates.length), loners: string[] = [];
  let cast = 0;
  counts.forEach((count, b) => {
    if (starts[b] < starts[b + 1]) cast += count;
    for (let i = starts[b]; i < starts[b + 1]; i++) support[approvals[i]] += count;
  });
  counts.forEach((_, b) => {
    for (let i = starts[b]; i < starts[b + 1]; i++) {
      if (support[approvals[i]] === 1) return void loners.push(candidates[approvals[i]].name);
    }
  });
  return { election, plan, reading, support, cast, loners };
}

/** Where the caller has named the layout, a refusal would leave no way on. */
function mayRefuse({ plan, reading }: NamedCandidates): boolean {
  return reading.options.plan === undefined && plan.origins.layout === "inference";
}

export function rankingAsName(named: NamedCandidates): Finding | undefined {
  const names = named.election.candidates.map(({ name }) => name);
  const [ranking, another] = names.filter((name) => /^[^<]+>[^=]/.test(name));
  if (!mayRefuse(named) || !ranking) return;
  if (!another && !ranking.split(">").some((part) => names.includes(part.trim()))) return;
  return {
    text: `${quote(ranking)} looks like a ranking, and not like one candidate`,
    remedies: [
      named.plan.layout === "lines"
        ? { options: { format: "rankings" }, effect: "to read each line as a ranking" }
        : { options: { separator: ">" }, effect: "to approve whatever each voter lists" },
    ],
  };
}

/** Whether nearly every voter has a candidate of their own, which is a time, an id or a counter. */
function areVoters({ cast, loners }: NamedCandidates): boolean {
  if (cast < FEW_VOTERS - 1 || loners.length < 0.8 * cast) return false;
  const isCounter = (name: string, i: number): boolean =>
    Math.abs(Number(name) - Number(loners[i - 1] ?? loners[1])) === 1;
  // The first may be a heading.
  return loners.slice(1).every((name) => isTimeOrAddress(name) || isLongId(name)) ||
    cast >= FEW_VOTERS && loners.every(isCounter);
}

export function votersAsCandidates(named: NamedCandidates): Finding | undefined {
  if (!mayRefuse(named) || !areVoters(named)) return;
  const example = quote(named.loners[1]);
  return {
    text:
      `the candidates would be times, addresses or counters, such as ${example}, one for each voter`,
    advice: "give the file a header, or name the column of the votes",
  };
}

export function candidateForEachVoter(named: NamedCandidates): Finding | undefined {
  const { election: { candidates }, cast, loners } = named;
  if (cast < FEW_VOTERS || loners.length < 0.8 * cast) return;
  const published = publishable`Nearly every voter approves a candidate whom no other does.`;
  return {
    text: `${published} If ${quote(loners[0])} is a voter's name or comment, the file is misread.`,
    published,
    isSign: 2 * loners.length > candidates.length && (areVoters(named) || cast > FEW_VOTERS),
  };
}

/** Each name is compared with all others, so no more than this many are looked at. */
const MOST_COMPARED = 2000;

/**
 * Two names that differ only in accents or punctuation; or a rare one that is one letter away from
 * a common one. A voter who approves both shows that they are two candidates.
 */
export function misspeltName({ election, support }: NamedCandidates): Finding | undefined {
  const { candidates } = election, pairs: Publishable[] = [];
  const order = range(0, candidates.length).sort((a, b) => support[b] - support[a]).slice(
    0,
    MOST_COMPARED,
  );
  const keys = new Map(
    order.map((
      c,
    ) => [
      c,
      nameKey(fold(candidates[c].name).replace(/ (and|und|et) /g, " & ")).replace(/['.,-]/g, ""),
    ]),
  );
  for (const [place, rare] of order.entries()) {
    const isAlike = (common: number): boolean =>
      keys.get(rare) === keys.get(common) && /\D/.test(keys.get(rare)!) ||
      support[common] >= Math.max(3, 3 * support[rare]) && support[rare] > 0 &&
        areOneLetterApart(keys.get(rare)!, keys.get(common)!) &&
        !areNumbered(candidates[rare].name, candidates[common].name);
    const common = order.slice(0, place).find((c) =>
      isAlike(c) && !standTogether(election, c, rare)
    );
    if (common === undefined) continue;
    const [one, other] = [common, rare].map((c) => notAVoters(quote(candidates[c].name)));
    if (pairs.push(publishable`${one} and ${other}`) === 10) break;
  }
  if (pairs.length === 0) return;
  return publicFinding(
    publishable`Names that look alike count as different candidates: ${joined(pairs, 3)}.`,
    { advice: message`if they are one, correct the cells, and ${LIST_THE_OPTIONS}` },
  );
}

/** One letter is added, dropped or changed, or two are swapped. */
function areOneLetterApart(one: string, other: string): boolean {
  if (Math.abs(one.length - other.length) > 1 || Math.max(one.length, other.length) < 3) {
    return false;
  }
  let at = 0;
  while (at < one.length && one[at] === other[at]) at++;
  const agree = (i: number, j: number): boolean => one.slice(at + i) === other.slice(at + j);
  return agree(1, 1) || agree(1, 0) || agree(0, 1) ||
    one[at] === other[at + 1] && one[at + 1] === other[at] && agree(2, 2);
}

/** "Room 1" and "Room 2", "Plan A" and "Plan B", or "Part II" and "Part III" differ on purpose. */
function areNumbered(one: string, other: string): boolean {
  const unnumbered = (name: string): string =>
    name.replace(/\d+[a-z]?\b|\d+|(?<!['’])\b([A-Z]|[IVX]+)\b(?!['’])|[+#]/g, "").replace(
      /\s/g,
      "",
    );
  return unnumbered(one) === unnumbered(other);
}

function standTogether(
  { table: { starts, approvals } }: Election,
  one: number,
  other: number,
): boolean {
  for (let b = 0; b + 1 < starts.length; b++) {
    let found = 0;
    for (let i = starts[b]; i < starts[b + 1]; i++) {
      if (approvals[i] === one || approvals[i] === other) found++;
    }
    if (found === 2) return true;
  }
  return false;
}
