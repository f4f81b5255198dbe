// How many voters approve 0, 1, 2, ... members of the committee, beside the same for the most
// approved candidates: the chart that shows what a proportional rule changed.

import { Rational } from "../../election/rational.ts";
import type { SolveResult } from "../../api/types.ts";
import { scaleWeights } from "../../structure/scale.ts";
import { counted, grouped } from "../text/numbers.ts";
import { type CandidateDisplay, fraction, type Member } from "./candidate_display.ts";
import {
  bar,
  type Content,
  type Markup,
  markup,
  note,
  paragraph,
  section,
  table,
} from "./markup.ts";

const MOST_ROWS = 14;
/** The share of the voters, with the most winners, who may go into one last row. */
const TAIL = 0.02;

interface Voters {
  readonly count: number;
  readonly weight: Rational;
}

/** Entry i holds the voters who approve i of the members. It ends with the last that has any. */
function distributionOf({ election }: CandidateDisplay, members: readonly Member[]): Voters[] {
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
  display: CandidateDisplay,
  corner: string,
  series: readonly { heading: string; style: string; distribution: Voters[] }[],
): Markup {
  const ranges = rangesFor(series.map(({ distribution }) => distribution), display.election.voters);
  const cells = ranges.map(([from, to]) =>
    series.map(({ distribution }) => together(distribution.slice(from, to + 1)))
  );
  const longest = cells.flat().map(({ weight }) => weight).sort((a, b) => b.compare(a))[0];
  const rows = ranges.map(([from, to], row) => [
    from === to ? from : `${from}–${to}`,
    ...cells[row].map(({ count, weight }, column) =>
      markup`<div>${bar(fraction(weight, longest), series[column].style)}<span>${grouped(count)}
        <small>${display.share(weight)}</small></span></div>`
    ),
  ]);
  return markup`${table("histogram", [corner, ...series.map(({ heading }) => heading)], rows)}${
    display.weighted &&
    note("The numbers count voters. The bars and percentages show their weight.")
  }`;
}

/** `noun` is what the page calls someone on the committee. */
export function representationSection(
  display: CandidateDisplay,
  { committee, included, excluded }: Pick<SolveResult, "committee" | "included" | "excluded">,
  noun: "winner" | "member",
): Markup {
  const members = display.rank(committee), k = members.length, top = display.ranked.slice(0, k);
  const ours = distributionOf(display, members), theirs = distributionOf(display, top);
  const rival = k === 1 ? "the most approved" : `the ${grouped(k)} most approved`;
  const reached = (distribution: Voters[]): Content => {
    const { count, weight } = together(distribution.slice(1));
    const share = display.share(weight) + (display.weighted ? " of the weight" : "");
    return markup`<strong>${grouped(count)}</strong> (${share})`;
  };
  const same = members.every((member, i) => member === top[i]);
  const cutInTie = display.ranked[k]?.weight.compare(top[k - 1].weight) === 0;
  return section(
    "representation",
    `How many ${noun}s each voter got`,
    paragraph(
      markup`Of ${counted(display.election.voters, "voter")}, ${reached(ours)} approved at least one
        ${noun}. `,
      same
        ? `Simply seating ${rival} ${cutInTie ? "can give" : "gives"} the same result.`
        : markup`Simply seating ${rival} would make that ${reached(theirs)}.`,
    ),
    histogram(display, noun === "winner" ? "Winners approved" : "Members approved", [
      { heading: `Voters with these ${noun}s`, style: "seated", distribution: ours },
      { heading: `Voters with ${rival}`, style: "other", distribution: theirs },
    ]),
    (included || excluded) && note("The comparison seats and bars nobody in advance."),
    cutInTie && note(
      `Several candidates share the last place among ${rival}. The comparison takes ${noun}s ` +
        "first, and then those listed first.",
    ),
  );
}

export function ballotLengthSection(display: CandidateDisplay): Markup {
  const distribution = distributionOf(display, display.members);
  return section(
    "lengths",
    "How many candidates each voter approved",
    histogram(display, "Approved", [{ heading: "Voters", style: "plain", distribution }]),
  );
}
