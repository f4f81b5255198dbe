// What a certificate claims, checked as far as that takes no proof: the committee has the right
// size, meets the conditions, and scores what is stated.

import type { Election } from "../election/election.ts";
import { InputError, quote } from "../election/errors.ts";
import { Rational } from "../election/rational.ts";
import type { Certificate } from "./format.ts";
import { type BlocProfile, profileOf } from "./profile.ts";
import { definitionOf, type RuleDefinition } from "./rules.ts";

export const SEATED = 1, FREE = 0, BARRED = -1;

export interface GroupLimit {
  readonly members: readonly number[];
  readonly min: number;
  readonly max: number;
}

export interface ElectionClaim extends BlocProfile {
  readonly rule: RuleDefinition;
  readonly k: number;
  readonly committee: ReadonlySet<number>;
  /** The committee's score by each criterion, in parts of the denominator. */
  readonly scores: readonly bigint[];
  /** Whether each candidate is seated, free or barred in advance. */
  readonly states: Int8Array;
  readonly limits: readonly GroupLimit[];
  /** The indices of these ids, which must be known and differ. `field` is for the message. */
  indicesOf(ids: readonly string[], field: string): number[];
}

export function demand(holds: unknown, otherwise: string): asserts holds {
  if (!holds) throw new InputError(otherwise);
}

/** `certificate.score` and `scores` are left to `checkScores`. */
export function claimOf({ candidates, table }: Election, certificate: Certificate): ElectionClaim {
  const { k, included = [], excluded = [], groups = [] } = certificate;
  const index = new Map(candidates.map(({ id }, c) => [id, c]));
  const indicesOf = (ids: readonly string[], field: string): number[] => {
    const unknown = ids.find((id) => !index.has(id));
    demand(unknown === undefined, `${field} names ${quote(unknown)}, who is not a candidate`);
    demand(new Set(ids).size === ids.length, `${field} names a candidate twice`);
    return ids.map((id) => index.get(id)!);
  };
  const committee = new Set(indicesOf(certificate.committee, "the committee"));
  demand(k > 0 && committee.size === k, `k is ${k}, but the committee's size is ${committee.size}`);

  const states = new Int8Array(candidates.length);
  for (const c of indicesOf(included, "included")) {
    demand(committee.has(c), `${quote(candidates[c].id)} is included, but not in the committee`);
    states[c] = SEATED;
  }
  for (const c of indicesOf(excluded, "excluded")) {
    demand(!committee.has(c), `${quote(candidates[c].id)} is excluded, but in the committee`);
    states[c] = BARRED;
  }
  const limits = groups.map(({ members: ids, min = 0, max = k }, i): GroupLimit => {
    const members = indicesOf(ids, `group ${i + 1}`);
    const seats = members.filter((c) => committee.has(c)).length;
    demand(min <= seats && seats <= max, `the committee breaks the limit on group ${i + 1}`);
    return { members, min, max: Math.min(max, k) };
  });

  const rule = definitionOf(certificate);
  const profile = profileOf(table, rule, rule.counting === "revseq" ? candidates.length : k);
  const seated = states.map((_, c) => committee.has(c) ? SEATED : BARRED);
  const scores = wholeScores(profile, seated);
  return { ...profile, rule, k, committee, scores, states, limits, indicesOf };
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
