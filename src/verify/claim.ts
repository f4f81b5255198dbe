// What a certificate claims, checked as far as that takes no proof: the committee has the right
// size, meets the conditions, and scores what is stated.

import type { Election } from "../election/election.ts";
import { quote } from "../election/errors.ts";
import { Rational } from "../election/rational.ts";
import {
  amountOf,
  BARRED,
  barWhoCannotFit,
  type Conditions,
  conditionsOf,
  demand,
  FREE,
  rowsOf,
  SEATED,
  usedBy,
} from "./conditions.ts";
import type { Certificate } from "./format.ts";
import { type BlocProfile, linearProfileOf, profileOf, supportOf } from "./profile.ts";
import { definitionOf, type RuleDefinition } from "./rules.ts";

export interface ElectionClaim extends Conditions, BlocProfile {
  readonly rule: RuleDefinition;
  readonly ids: readonly string[];
  /** For each candidate, the weight that approves them, and the points that the ballots give. */
  readonly support: readonly Rational[];
  readonly points: readonly Rational[];
  /** Whether they have some support, or under the greedy rules some points. */
  readonly isApproved: readonly boolean[];
  readonly committee: ReadonlySet<number>;
  /** The committee's score by each criterion, in parts of the denominator. */
  readonly scores: readonly bigint[];
  /** What is claimed about the other committees with those scores. */
  readonly tie: Certificate["tie"];
}

/** `certificate.score` and `scores` are left to `checkScores`. */
export function claimOf(election: Election, certificate: Certificate): ElectionClaim {
  const { candidates, table, official } = election, { k, emptySeats, tie } = certificate;
  const conditions = conditionsOf(election, certificate), { budget, states, seats } = conditions;
  const rule = definitionOf(election, certificate), ids = candidates.map(({ id }) => id);
  const committee = new Set(conditions.indicesOf(certificate.committee, "the committee"));
  demand(
    committee.size === k && seats > 0,
    `k is ${k}, but the committee's size is ${committee.size}`,
  );
  const mayFallShort = !budget && (rule.completion === "none" || rule.completion === "add1");
  demand(emptySeats === undefined || mayFallShort, "this count leaves no seat empty");
  const support = supportOf(table, ids.length);
  const points = candidates.map(({ points }, c) => points ?? support[c]);
  const isApproved = (rule.counting.startsWith("greedy") ? points : support)
    .map(({ numerator }) => numerator > 0n);

  const bar = (why: string, isBarred: (c: number) => boolean): void =>
    states.forEach((state, c) => {
      if (state !== SEATED && isBarred(c)) {
        demand(!committee.has(c), `${quote(ids[c])} ${why}, but is in the committee`);
        states[c] = BARRED;
      }
    });
  bar("is excluded", (c) => states[c] === BARRED);
  const ownThreshold = certificate.rule === "official" ? official?.threshold : undefined;
  const threshold = amountOf(certificate.threshold ?? String(ownThreshold ?? 0));
  bar("has fewer points than the threshold", (c) => points[c].compare(threshold) < 0);
  if (budget) {
    const withdrawn = new Set(official?.withdrawn);
    const needed = new Set(conditions.limits.flatMap((row) => row.min > 0n ? row.members : []));
    bar("was withdrawn", (c) => withdrawn.has(ids[c]));
    bar("costs more than the budget", (c) => budget.uses[c] > budget.amount);
    bar("has no approval", (c) => !isApproved[c] && !needed.has(c));
  }

  const seated = states.map((state, c) => {
    demand(
      state !== SEATED || committee.has(c),
      `${quote(ids[c])} is included, but not in the committee`,
    );
    return committee.has(c) ? SEATED : BARRED;
  });
  for (const row of rowsOf(conditions)) {
    const used = usedBy(row, seated);
    demand(row.min <= used && used <= row.max, `the committee breaks ${row.name}`);
  }

  const profile = rule.counting === "best" && rule.utility === "cost" && budget
    ? linearProfileOf(points.map((p, c) => p.multiply(new Rational(budget.uses[c], budget.parts))))
    : profileOf(table, rule, rule.counting === "revseq" ? ids.length : seats);
  const scores = wholeScores(profile, seated);
  return {
    ...conditions,
    ...profile,
    rule,
    ids,
    support,
    points,
    isApproved,
    committee,
    scores,
    tie,
  };
}

/**
 * Under a budget, a winning set leaves no room for another approved project, and holds one without
 * approval only where a group's minimum needs it. This says why the seated fail that, if they do.
 */
export function whyNotAWinner(claim: ElectionClaim, seated: Int8Array): string | undefined {
  const { budget, states, limits, isApproved, ids } = claim;
  if (!budget) return undefined;
  const trial = states.map((state, c) => seated[c] === SEATED ? SEATED : state);
  barWhoCannotFit(rowsOf(claim), trial);
  const addable = trial.findIndex((state, c) => state === FREE && isApproved[c]);
  if (addable >= 0) return `${quote(ids[addable])} is approved, and could still be funded`;
  const atMinimum = limits.filter((row) => row.min > 0n && usedBy(row, seated) === row.min);
  const needed = new Set(atMinimum.flatMap(({ members }) => members));
  const needless = states.findIndex((state, c) =>
    state === FREE && seated[c] === SEATED && !isApproved[c] && !needed.has(c)
  );
  if (needless >= 0) return `${quote(ids[needless])} has no approval, and no limit needs it`;
}

export function expectWinningSet(claim: ElectionClaim): void {
  const fault = whyNotAWinner(claim, claim.states.map((_, c) => Number(claim.committee.has(c))));
  demand(!fault, fault ?? "");
}

/** What the seated score by each criterion. */
export function wholeScores({ blocs, criteria }: BlocProfile, states: Int8Array): bigint[] {
  const scores = new Array<bigint>(criteria).fill(0n);
  for (const { approves, weight, terms } of blocs) {
    let winners = 0;
    for (let i = 0; i < approves.length; i++) if (states[approves[i]] === SEATED) winners++;
    for (let j = 0; j < criteria; j++) {
      let sum = 0n;
      for (let i = 0; i < winners; i++) sum += terms[j][i];
      scores[j] += weight * sum;
    }
  }
  return scores;
}

export function scoresOf({ scores, denominator }: ElectionClaim): Rational[] {
  return scores.map((score) => new Rational(score, denominator));
}

export function checkScores(claim: ElectionClaim, { score, scores }: Certificate): void {
  const found = scoresOf(claim).map(String);
  demand(
    score === found[0],
    `on these ballots the committee scores ${found[0]}, but the certificate states ${quote(score)}`,
  );
  if (claim.rule.isLexicographic) {
    demand(
      JSON.stringify(scores) === JSON.stringify(found),
      `on these ballots the committee's scores are ${found.join(", ")}, and not as stated`,
    );
  } else demand(!scores, "this rule has one score, but the certificate lists several");
}
