// The document of `check`: how far a committee is from the best, and whom it short-changes.

import type { BrokenGroup, CheckResult } from "../api/check_result.ts";
import { describeSeats } from "../api/groups.ts";
import type { Fairness, Measures } from "../axioms/measures.ts";
import type { Election } from "../election/election.ts";
import { Rational } from "../election/rational.ts";
import { counted, grouped } from "../election/words.ts";
import { ruleOfResult } from "../rules/catalogue.ts";
import { maximisesScore } from "../rules/methods.ts";
import { axiomClaims, axiomFacts, untestedNote, verdictsOf, whatAGroupDeserves } from "./axioms.ts";
import {
  type Block,
  type Claim,
  type Document,
  only,
  present,
  type Section,
  shortOrFull,
  type Text,
  words,
} from "./document.ts";
import { exchange } from "./groups.ts";
import { brief, fractionAndDecimal, percent, readable } from "./numbers.ts";
import {
  bracketOf,
  methodFact,
  ownScoreFact,
  ruleSection,
  scoreFact,
  statusClaim,
} from "./outcome.ts";
import { except, type Member, Roster } from "./roster.ts";

/** `namesBallots` adds whose ballots complain, which no page may show. */
export function checkDocument(
  roster: Roster,
  result: CheckResult,
  namesBallots: boolean = false,
): Document {
  const { committee, optimum, optimumScores, groups, quota, k, funding } = result;
  const ids = roster.rank(committee), bracket = bracketOf({ ...result, score: optimum });
  const members = roster.nameColumns(funding ? "Project" : "Member", ids);
  const verdict: Section = {
    id: "result",
    heading: only("page", `The ${roster.terms.committee} that was checked`),
    blocks: [
      [{
        columns: [...roster.supportColumns(ids), ...members],
        look: funding ? "projects" : "members",
      }],
      [
        ...limitClaims(roster, result),
        { ...ownScoreFact(result), only: "terminal" },
        {
          ...scoreFact("Best", { score: optimum, scores: optimumScores, funding }),
          only: "terminal",
        },
        gapClaim(roster, result),
        statusClaim(result, {
          exact: `the best score${groups ? " within the limits" : ""} is proved.`,
          stopped: bracket[0].toLowerCase() + bracket.slice(1),
        }),
        { ...methodFact(result), only: "terminal" },
      ],
      [
        groups && { note: "The axioms take no account of the limits." },
        quota && !funding && { label: "Quota", lines: [whatAGroupDeserves(roster, quota, k)] },
        ...axiomClaims(roster, axiomFacts(roster, verdictsOf(result), quota), namesBallots),
        untestedNote(result.axioms),
      ],
    ],
  };
  const onlyScores = !maximisesScore(ruleOfResult(result)) &&
    { note: "The check compares scores only. It does not repeat the rounds." };
  return {
    kind: funding ? "Budget check" : "Committee check",
    sizes: [...roster.sizes(), funding ? roster.money(funding.budget) : counted(k, "seat")],
    sections: present([
      ruleSection(roster, result, onlyScores),
      verdict,
      measuresSection(roster, result),
    ]),
  };
}

/** The election's roster, marked with the checked committee and with a better one. */
export function checkedRosterOf(election: Election, result: CheckResult): Roster {
  const members = new Set(result.committee), better = new Set(result.best);
  const isBudget = result.funding !== undefined;
  const label = `In a ${isAllowed(result) ? "better" : "permitted"} ${
    isBudget ? "selection" : "committee"
  }`;
  const roleOf = (id: string): Member["role"] => {
    if (members.has(id)) return { colour: "seated", label: isBudget ? "Funded" : "Member" };
    return better.has(id) ? { colour: "tied", label } : { colour: "other" };
  };
  return new Roster(election, { roleOf, isBudget });
}

function isAllowed({ brokenGroups, overspent }: CheckResult): boolean {
  return !overspent && !brokenGroups?.length;
}

function limitClaims(roster: Roster, { brokenGroups, funding, overspent }: CheckResult): Block {
  const spending: Claim | undefined = funding && {
    label: "Budget",
    tone: overspent ? "bad" : "good",
    title: overspent ? "Over budget" : "Within the budget",
    answer: overspent ? "overspent" : "kept",
    clause: `these projects cost ${roster.money(funding.spent)}, and the budget is ` +
      `${roster.money(funding.budget)}.`,
    lines: [],
  };
  const met: Claim | false = brokenGroups?.length === 0 && {
    label: "Limits",
    tone: "good",
    title: "The limits on groups are met",
    answer: "met",
    clause: `it is compared only with the ${roster.terms.committee}s that meet them too.`,
    lines: [],
  };
  const broken = (brokenGroups ?? []).map((group): Claim => ({
    label: "Limits",
    tone: "bad",
    title: "A limit is broken",
    answer: "broken",
    clause: breachOf(roster, group),
    lines: [],
  }));
  return [spending, met, ...broken];
}

function breachOf(roster: Roster, group: BrokenGroup): Text {
  const { min = 0, max = Infinity, seats, budget, spent } = group;
  const members = roster.list(group.members);
  if (seats >= min && seats <= max) {
    return words`at most ${roster.money(Rational.from(budget!))} may go to ${members}, but they get
      ${roster.money(spent!)}.`;
  }
  const got = roster.isBudget ? `${grouped(seats)} funded` : counted(seats, "seat");
  return words`${describeSeats(group)} of ${members} ${seats < min ? "must" : "may"} win, but they
    have ${got}.`;
}

function gapClaim(roster: Roster, result: CheckResult): Claim {
  const { score, gap, optimum, optimal, best, groups, status, overspent } = result;
  const { committee } = roster.terms, within = groups ? " within the limits" : "", label = "Gap";
  const spell = roster.isBudget ? readable : brief;
  const scores = only("page", `This one scores ${spell(score)}.`);
  if (optimal !== false) {
    const isProved = optimal && status === "exact";
    const finding = isProved
      ? `${committee}${within} does better`
      : `better ${committee}${within} was found${optimal ? "" : " in time"}`;
    return {
      label,
      tone: isProved ? "good" : "unknown",
      title: `No ${finding}`,
      answer: `${optimal ? "0" : "0 so far"}: no ${finding}`,
      lines: [scores, "Ties were not checked: another may do equally well."],
    };
  }
  const [gained, lost] = [except(best, result.committee), except(result.committee, best)];
  const change = exchange(roster, gained, lost);
  const [more, fewer] = [roster.list(gained, Infinity), roster.list(lost, Infinity)];
  const advice = lost.length === 0
    ? words`add ${more}`
    : gained.length === 0
    ? words`drop ${fewer}`
    : words`${roster.isBudget ? "fund" : "seat"} ${more} in place of ${fewer}`;
  if (!isAllowed(result)) {
    const fault = overspent ? "it costs more than the budget" : "it breaks a limit";
    const soFar = status === "stopped" ? " so far" : "";
    return {
      label,
      tone: "bad",
      title: `This ${committee} cannot win`,
      answer: `${spell(gap)}, but this ${committee} cannot win, since ${fault}`,
      lines: [
        scores,
        words`For the best that is allowed${soFar}, which scores ${spell(optimum)}, ${advice}.`,
      ],
    };
  }
  const isLevel = gap.numerator === 0n;
  const gain = isLevel ? "the same at first, and more by a later criterion" : spell(optimum);
  return {
    label,
    tone: "bad",
    title: `Another ${committee}${within} does better`,
    answer: isLevel
      ? `0, but another ${committee} does better by a later criterion`
      : `${(roster.isBudget ? readable : fractionAndDecimal)(gap)}, or ${
        percent(gap, optimum, 2)
      } of the best score${within}`,
    lines: [
      scores,
      shortOrFull(words`To close it, ${advice}.`, words`${change}, it scores ${gain}.`),
    ],
  };
}

function measuresSection(roster: Roster, { fairness, measures }: CheckResult): Section | undefined {
  if (!fairness && !measures) return undefined;
  return {
    id: "measures",
    heading: "How evenly the voters are served",
    blocks: [[
      ...fairness ? fairnessFacts(roster, fairness) : [],
      ...measures ? proportionalityFacts(roster, measures) : [],
      fairness && { note: GINI },
    ]],
  };
}

export const GINI: string = "The Gini coefficient measures inequality: it is 0 if all voters get " +
  "the same, and near 1 if one gets everything.";

function fairnessFacts(roster: Roster, fairness: Fairness): Block {
  const { votersWithNothing, shareWithNothing, projects, money } = fairness;
  const share = roster.share(shareWithNothing.multiply(roster.totalWeight), 1) +
    (roster.isWeighted ? " of the weight" : "");
  return [{
    label: "Left out",
    lines: [`${counted(votersWithNothing, "voter")} (${share}) approved no funded project.`],
  }, {
    label: "Projects",
    lines: [
      `A voter approved ${projects.mean.toFixed(2)} of the funded projects on average ` +
      `(Gini ${projects.gini.toFixed(3)}).`,
    ],
  }, {
    label: "Money",
    lines: [`Those cost ${roster.roughly(money.mean)} on average (Gini ${money.gini.toFixed(3)}).`],
  }];
}

function proportionalityFacts(roster: Roster, measures: Measures): Block {
  const { ejrPlusViolations, maximinSupport } = measures;
  const losers = counted(ejrPlusViolations, `losing ${roster.terms.candidate}`);
  return [
    {
      label: "EJR+ violations",
      lines: [`${losers} with supporters who have less than their share.`],
    },
    maximinSupport !== undefined && {
      label: "Maximin support",
      lines: [
        maximinSupport === null
          ? "Not found in time."
          : `${brief(maximinSupport)}: the most weight that can stand behind every member at once.`,
      ],
    },
  ];
}
