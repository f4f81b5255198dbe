// How many voters approve 0, 1, 2, ... of the winners, beside the same for the most approved
// candidates: the chart that shows what a proportional rule changed.

import type { SolveResult } from "../api/types.ts";
import { Rational } from "../election/rational.ts";
import { capitalised, counted, grouped } from "../election/words.ts";
import { scaleWeights } from "../structure/scale.ts";
import { type Block, type Colour, type Section, type Text, words } from "./document.ts";
import { fraction } from "./numbers.ts";
import type { Member, Roster } from "./roster.ts";

const MOST_ROWS = 14;
/** The share of the voters, with the most winners, who may go into one last row. */
const TAIL = 0.02;

interface Voters {
  readonly count: number;
  readonly weight: Rational;
}

/** Entry i holds the voters who approve i of the members. It ends with the last that has any. */
function distributionOf({ election }: Roster, members: readonly Member[]): Voters[] {
  const { starts, approvals, counts } = election.table;
  const { weights, weightUnit } = scaleWeights(election.table);
  const seated = new Uint8Array(election.candidates.length);
  for (const { index } of members) seated[index] = 1;
  const totals = [{ count: 0, scaled: 0n }];
  counts.forEach((count, b) => {
    let approved = 0;
    for (let i = starts[b]; i < starts[b + 1]; i++) approved += seated[approvals[i]];
    while (totals.length <= approved) totals.push({ count: 0, scaled: 0n });
    totals[approved].count += count;
    totals[approved].scaled += BigInt(weights[b]);
  });
  return totals.map(({ count, scaled }) => ({
    count,
    weight: new Rational(scaled).multiply(weightUnit),
  }));
}

function together(groups: readonly Voters[]): Voters {
  return groups.reduce(
    (all, { count, weight }) => ({ count: all.count + count, weight: all.weight.add(weight) }),
    { count: 0, weight: Rational.ZERO },
  );
}

/** The first and last number of each row. Zero stands alone, and the others are equally wide. */
function rangesFor(distributions: readonly Voters[][], voters: number): [number, number][] {
  const most = Math.max(...distributions.map(({ length }) => length - 1));
  const usual = most <= MOST_ROWS ? most : Math.max(...distributions.map((distribution) => {
    let passed = 0;
    return distribution.findIndex(({ count }) => (passed += count) >= (1 - TAIL) * voters);
  }));
  const width = Math.ceil(usual / MOST_ROWS), ranges: [number, number][] = [[0, 0]];
  for (let from = 1; from <= most; from = ranges.at(-1)![1] + 1) {
    ranges.push([from, from > usual ? most : Math.min(most, from + width - 1)]);
  }
  return ranges;
}

function histogram(
  roster: Roster,
  corner: string,
  series: readonly { title: string; colour: Colour; distribution: Voters[] }[],
): Block {
  const ranges = rangesFor(series.map(({ distribution }) => distribution), roster.election.voters);
  const groups = series.map(({ distribution }) =>
    ranges.map(([from, to]) => together(distribution.slice(from, to + 1)))
  );
  const longest = groups.flat().map(({ weight }) => weight).sort((a, b) => b.compare(a))[0];
  const columns = series.map(({ title, colour }, i) => ({
    title,
    cells: groups[i].map(({ count, weight }) => ({
      text: grouped(count),
      remark: roster.share(weight),
      bar: fraction(weight, longest),
      role: { colour },
    })),
  }));
  const numbers = ranges.map(([from, to]) => from === to ? `${from}` : `${from}–${to}`);
  return [
    { columns: [{ title: corner, cells: numbers, align: "left" }, ...columns], look: "histogram" },
    roster.isWeighted &&
    { note: "The numbers count voters. The bars and percentages show their weight." },
  ];
}

/** Those who would win by approvals alone: as many as `k`, or under a budget as many as fit. */
function mostApproved(roster: Roster, k: number, budget?: Rational): Member[] {
  if (!budget) return roster.ranked.slice(0, k);
  const withdrawn = new Set(roster.election.official?.withdrawn);
  let left = budget;
  return roster.ranked.filter(({ id, voters }) => {
    const fits = voters > 0 && !withdrawn.has(id) && roster.cost(id).compare(left) <= 0;
    if (fits) left = left.subtract(roster.cost(id));
    return fits;
  });
}

/** `noun` is what the page calls one of the committee. */
export function representationSection(
  roster: Roster,
  result: Pick<SolveResult, "committee" | "funding" | "included" | "excluded" | "groups">,
  noun: string,
): Section {
  const { committee, funding, included, excluded, groups } = result, k = committee.length;
  const members = roster.rank(committee).map((id) => roster.get(id));
  const top = mostApproved(roster, k, funding?.budget);
  const ours = distributionOf(roster, members), theirs = distributionOf(roster, top);
  const rival = k === 1 || funding ? "the most approved" : `the ${grouped(k)} most approved`;
  const simply = `Simply ${roster.terms.seating} ${rival}${funding ? " projects that fit" : ""}`;
  const reached = (distribution: Voters[]): Text => {
    const { count, weight } = together(distribution.slice(1));
    const share = roster.share(weight) + (roster.isWeighted ? " of the weight" : "");
    return words`${{ strong: grouped(count) }} (${share})`;
  };
  const isSame = k === top.length && members.every((member, i) => member === top[i]);
  const isCutInTie = hasTieAtCut(roster, top);
  return {
    id: "representation",
    heading: `How many ${noun}s each voter got`,
    blocks: [[
      words`Of ${counted(roster.election.voters, "voter")}, ${reached(ours)} approved at least one
        ${noun}. ${simply} ${
        isSame
          ? `${isCutInTie ? "can give" : "gives"} the same result`
          : words`would make that ${reached(theirs)}`
      }.`,
      ...histogram(roster, `${capitalised(noun)}s approved`, [
        { title: `Voters with these ${noun}s`, colour: "seated", distribution: ours },
        { title: `Voters with ${rival}`, colour: "other", distribution: theirs },
      ]),
      (included || excluded || groups) &&
      { note: "The comparison takes no account of anything that was fixed in advance." },
      isCutInTie && {
        note: `Several ${roster.terms.candidate}s have equal support. Among them, the comparison ` +
          `takes ${noun}s first, and then those listed first.`,
      },
    ]],
  };
}

/** Whether one of those taken has as much support as the next, who was not. */
function hasTieAtCut({ ranked }: Roster, taken: readonly Member[]): boolean {
  const isTaken = new Set(taken);
  return ranked.some((member, i) =>
    isTaken.has(member) && !isTaken.has(ranked[i + 1]) &&
    ranked[i + 1]?.points.compare(member.points) === 0
  );
}

export function ballotLengthSection(roster: Roster): Section {
  const distribution = distributionOf(roster, roster.members);
  return {
    id: "lengths",
    heading: "How many candidates each voter approved",
    blocks: [histogram(roster, "Approved", [{ title: "Voters", colour: "plain", distribution }])],
  };
}
