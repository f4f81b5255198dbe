// Why each loser lost, in words for the voters who supported them.

import type { SolveResult } from "../api/types.ts";
import { Rational } from "../election/rational.ts";
import { capitalised, counted, grouped } from "../election/words.ts";
import { ruleOfResult } from "../rules/catalogue.ts";
import type {
  Defeat,
  LastChance,
  Outscored,
  OverLimit,
  Overtaken,
  RuledOut,
  Unaffordable,
} from "../rules/defeat.ts";
import { sharesIn, supportNoun } from "./budget_rounds.ts";
import {
  type Block,
  type Cell,
  joined,
  type Piece,
  type Section,
  type Stacks,
  type Text,
  words,
} from "./document.ts";
import { limitOf } from "./groups.ts";
import { decimal, fraction } from "./numbers.ts";
import { except, type Roster } from "./roster.ts";

const MOST_UNFOLDED = 10;
const MOST_EXPLAINED = 500;
/** The largest payments are named, each with a colour of its own. */
const COLOURS = [0, 1, 2, 3] as const;
const MOST_NAMED = 4;

export function defeatsSection(roster: Roster, result: SolveResult): Section | undefined {
  const { whyNot } = result, { elected } = roster.terms;
  if (!whyNot?.length) return undefined;
  const defeats = new Map(whyNot.map((defeat) => [defeat.candidate, defeat]));
  const items = roster.rank([...defeats.keys()]).slice(0, MOST_EXPLAINED)
    .map((id) => entryOf(roster, result, defeats.get(id)!));
  const folds = items.length > 2 * MOST_UNFOLDED, rest = items.slice(MOST_UNFOLDED);
  return {
    id: "why-not",
    heading: `Why the others were not ${elected}`,
    blocks: [[
      whyNot.some(({ kind }) => kind === "unaffordable") && sharingOf(roster, result),
      { items: folds ? items.slice(0, MOST_UNFOLDED) : items },
      folds && { summary: `Show ${grouped(rest.length)} more`, parts: [{ items: rest }] },
      whyNot.length > items.length && {
        note: `These are the ${MOST_EXPLAINED} with the most support. The result's JSON has all ` +
          `${grouped(whyNot.length)}.`,
      },
    ]],
  };
}

/** How Equal Shares starts, without which the amounts below would make no sense. */
function sharingOf(roster: Roster, result: SolveResult): string {
  const each = roster.isWeighted ? "Each unit of weight" : "Each voter";
  const rounded = "Amounts are rounded here, but not in the count.";
  if (!roster.isBudget) {
    return `A seat costs 1. ${each} had an equal share of the money for the seats, to spend only ` +
      `on approved candidates. ${rounded}`;
  }
  const { share, equal } = sharesIn(roster, result);
  const raised = share.compare(equal) > 0
    ? ` That is more than an even split, since the shares were raised to spend more of the budget.`
    : "";
  return `${each} had a share of ${roster.roughly(share)}, to spend only on the projects that ` +
    `they approved.${raised} ${rounded}`;
}

function entryOf(roster: Roster, result: SolveResult, defeat: Defeat): Cell {
  const { candidate } = defeat, { voters, points } = roster.get(candidate);
  const support = roster.hasPoints
    ? `${grouped(decimal(points))} points`
    : counted(voters, "approval");
  const hasCost = roster.isBudget &&
    !(defeat.kind === "ruled-out" && defeat.reason === "withdrawn");
  return {
    text: words`${{ strong: roster.label(candidate) }}`,
    remark: joined(
      [hasCost && roster.money(roster.cost(candidate)), support],
      ", ",
    ),
    below: explain(roster, result, defeat),
  };
}

function explain(roster: Roster, result: SolveResult, defeat: Defeat): Block {
  switch (defeat.kind) {
    case "ruled-out":
      return [ruledOut(roster, result, defeat)];
    case "limit":
      return [overLimit(roster, result, defeat)];
    case "overtaken":
      return [overtaken(roster, result, defeat)];
    case "outscored":
      return [outscored(roster, result, defeat)];
    case "unaffordable":
      return unaffordable(roster, result, defeat);
  }
}

/** How a sentence refers to the loser. */
function pronouns({ isBudget }: Roster): { it: string; its: string } {
  return isBudget ? { it: "it", its: "its" } : { it: "this candidate", its: "the" };
}

function ruledOut(roster: Roster, result: SolveResult, { reason }: RuledOut): Text {
  const { it } = pronouns(roster), threshold = result.threshold ?? result.officialRule?.threshold;
  return {
    withdrawn: "It was withdrawn.",
    cost: "It costs more than the whole budget.",
    threshold: `${capitalised(it)} has less support than the threshold${
      threshold ? ` of ${grouped(decimal(threshold))}` : ""
    }.`,
    unapproved: `Nobody approved ${it}.`,
  }[reason];
}

function overLimit(roster: Roster, result: SolveResult, { limit, group }: OverLimit): Text {
  const taking = `${capitalised(roster.terms.seating)} ${pronouns(roster).it}`;
  if (limit === "k") return `No more than ${counted(result.k, "project")} could be funded.`;
  const broken = group === undefined ? undefined : result.groups?.[group];
  if (!broken) return `${taking} would have made the limits on groups impossible to meet.`;
  const { members, max, budget } = broken;
  const most = limitOf(roster, limit === "max" ? { members, max } : { members, budget });
  return words`${taking} would have broken a limit: ${most} ${limit === "max" ? "of" : "for"}
    ${roster.list(members, MOST_NAMED)}.`;
}

function overtaken(roster: Roster, result: SolveResult, defeat: Overtaken): Text {
  const { by, candidate, lastChance } = defeat, { endedAt, rounds } = result;
  const left = defeat.left?.numerator ? `only ${roster.money(defeat.left)}` : "nothing";
  // The greedy rule comes to each project in turn. The others choose afresh in every round.
  const rule = ruleOfResult(result);
  const hasTurns = rule.method === "greedy" || result.comparison?.taken === "greedy" ||
    rule.method === "equal-shares" && ["greedy", "add1u"].includes(rule.completion);
  const ending = by === "seats"
    ? "The seats were filled by others."
    : endedAt?.candidate === candidate
    ? `When its turn came, ${left} was left, and the count ended there.`
    : by === "stop"
    ? words`The count ended before its turn, when ${roster.list([endedAt!.candidate])} did not fit.`
    : !rounds
    ? `The projects that were funded in advance leave ${left}.`
    : hasTurns
    ? `When its turn came, ${left} was left.`
    : `Other projects came first, and left ${left}.`;
  return joined([ending, lastChance && nearMiss(roster, lastChance)]);
}

function nearMiss(roster: Roster, { round, rival, measure, value, needed }: LastChance): Text {
  const { it, its } = pronouns(roster), name = roster.list([rival]);
  const last = `${capitalised(its)} last chance was round ${grouped(round)}`;
  if (!needed) return words`${last}, where ${name} came first because it costs nothing.`;
  if (needed.compare(value) === 0) {
    return words`${last}, where ${
      roster.isBudget ? "it" : "they"
    } tied with ${name} and lost the tie-break.`;
  }
  if (measure === "price" || measure === "load") {
    const verb = measure === "price" ? "paid up to" : "carried";
    return words`${last}, where ${name} came first. ${
      capitalised(its)
    } supporters would have ${verb}
      ${roster.roughly(value)} each, and it took ${roster.roughly(needed)} or less to draw level.`;
  }
  const [had, lacked] = [value, needed.subtract(value)].map((each) => grouped(decimal(each)));
  const noun = measure ? supportNoun(roster) : "point";
  const standing = measure
    ? `had ${had} ${noun}${had === "1" ? "" : "s"}`
    : `would have added ${had} to the score`;
  return words`${last}, where ${name} came first. ${
    capitalised(it)
  } ${standing}, and needed ${lacked}
    more to draw level.`;
}

function outscored(roster: Roster, result: SolveResult, defeat: Outscored): Text {
  const ours = result.scores ?? [result.score], theirs = defeat.scores ?? [defeat.score];
  const deciding = ours.findIndex((score, i) => score.compare(theirs[i] ?? Rational.ZERO) !== 0);
  const gained = roster.rank(except(defeat.committee, result.committee));
  const lost = roster.rank(except(result.committee, defeat.committee));
  // The loser leads the list, so that it is never among those left unnamed.
  const others = except(gained, [defeat.candidate]);
  const change = words`That would fund ${roster.list([defeat.candidate, ...others], MOST_NAMED)} ${
    lost.length > 0 ? words`in place of ${roster.list(lost, MOST_NAMED)}` : "as well"
  }.`;
  if (deciding < 0) return words`It lost a tie: a selection with it scores the same. ${change}`;
  const best = theirs[deciding] ?? Rational.ZERO, isLower = best.compare(ours[deciding]) < 0;
  const gap = isLower ? ours[deciding].subtract(best) : best.subtract(ours[deciding]);
  const criterion = deciding > 0 ? ` by criterion ${deciding + 1}` : "";
  return words`The best selection that funds it scores ${
    grouped(decimal(best))
  }${criterion}, which is
    ${grouped(decimal(gap))} ${isLower ? "less" : "more"} than the result. ${change}`;
}

function unaffordable(roster: Roster, result: SolveResult, defeat: Unaffordable): Block {
  const { candidate, held, left, cost, inCompletion } = defeat, { voters } = roster.get(candidate);
  const its = capitalised(pronouns(roster).its), price = roster.isBudget ? "its cost" : "a seat";
  const short = (amount: Rational): string =>
    `${roster.roughly(cost.subtract(amount))} short of ${price}`;
  const payments = paymentsOf(roster, defeat);
  const had = `${its} ${counted(voters, "supporter")} had ${roster.roughly(held)}` +
    (voters > 1 ? " between them" : "");
  const spending = payments.length > 0 &&
    words`They spent ${roster.roughly(held.subtract(left))} on other ${roster.terms.candidate}s
      that they approved.`;
  const account = held.compare(cost) < 0
    ? [`${had}, which was ${short(held)} from the start.`, spending]
    : [`${had}.`, spending, `That left ${roster.roughly(left)}, which is ${short(left)}.`];
  const afterwards = roster.isBudget
    ? "The money that Equal Shares left over did not reach it either."
    : "The remaining seats were then filled in another way.";
  return [
    joined(account),
    sharesPicture(roster, defeat, payments),
    { items: payments.map(({ label }) => label), only: "terminal" },
    inCompletion && joined([
      afterwards,
      inCompletion.kind === "limit"
        ? overLimit(roster, result, inCompletion)
        : overtaken(roster, result, inCompletion),
    ]),
  ];
}

interface Payment extends Pick<Piece, "colour"> {
  readonly label: Text;
  readonly amount: Rational;
}

/** The largest payments by name, and the rest as one. */
function paymentsOf(roster: Roster, { paid, held, left }: Unaffordable): Payment[] {
  // Exact amounts can have thousands of digits, and only the order of the largest matters here.
  const largest = paid.map((payment) => ({ ...payment, size: payment.amount.toNumber() }))
    .sort((a, b) => b.size - a.size)
    .slice(0, COLOURS.length - Number(paid.length > COLOURS.length));
  const payments: Payment[] = largest.map(({ candidate, amount }, i) => ({
    amount,
    colour: COLOURS[i],
    label: words`${roster.roughly(amount)} on ${roster.list([candidate])}`,
  }));
  if (largest.length === paid.length) return payments;
  const amount = largest.reduce((rest, each) => rest.subtract(each.amount), held.subtract(left));
  const others = counted(paid.length - largest.length, "other");
  return [...payments, {
    amount,
    colour: COLOURS[3],
    label: `${roster.roughly(amount)} on ${others}`,
  }];
}

/** What was left comes first, so that it stands right above the cost that it fell short of. */
function sharesPicture(
  roster: Roster,
  { held, left, cost }: Unaffordable,
  payments: readonly Payment[],
): Stacks {
  const whole = held.compare(cost) > 0 ? held : cost;
  const kept: Payment = {
    amount: left,
    colour: "seated-tied",
    label: `${roster.roughly(left)} left`,
  };
  const pieces = [kept, ...payments]
    .map(({ amount, colour, label }) => ({ size: fraction(amount, whole), colour, label }));
  return {
    chart: "stacks",
    bars: [
      { label: "Shares", pieces },
      { label: "Cost", pieces: [{ size: fraction(cost, whole), colour: "other" }] },
    ],
  };
}
