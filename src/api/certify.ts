// Makes a certificate for a result: a pass of its own, after any algorithm.

import { proveBestScore } from "../certificate/best_score.ts";
import type { Proof } from "../certificate/proving.ts";
import { proveRounds } from "../certificate/round_prover.ts";
import type { Election } from "../election/election.ts";
import { InputError, quote } from "../election/errors.ts";
import type { RuleSettings } from "../rules/rule.ts";
import { Clock } from "../solvers/clock.ts";
import { claimOf, expectWinningSet, scoresOf } from "../verify/claim.ts";
import { demand } from "../verify/conditions.ts";
import { type Certificate, CERTIFICATE_VERSION } from "../verify/format.ts";
import { knowsRule } from "../verify/rules.ts";
import { expectWithinLimits } from "../verify/shape.ts";
import { validateSearchOptions } from "./options.ts";
import type { SolveResult } from "./types.ts";

/** The terms on which {@linkcode certify} works. */
export interface CertifyOptions {
  /** Seconds after which to give up, with status `stopped`. */
  readonly timeLimit?: number;
  /** Aborting it acts like the time limit: the call returns, and does not throw. */
  readonly signal?: AbortSignal;
  /** Called up to about twenty times a second during long work. */
  readonly onProgress?: (progress: CertifyProgress) => void;
}

/** How far a proof has come. */
export interface CertifyProgress {
  /** The steps or rounds so far. */
  readonly steps: number;
  /** A rough measure, from 0 to 1, of how much is done. */
  readonly share: number;
}

/** A certificate, or why there is none. */
export type Certification =
  | {
    /** The result is proved. */
    readonly status: "certified";
    /** The claim and its proof. */
    readonly certificate: Certificate;
    /** The same as JSON, to be saved. */
    readonly text: string;
  }
  | {
    /** `stopped` by the time limit or the signal, or else `refused`. */
    readonly status: "stopped" | "refused";
    /** Why there is no certificate, as a clause. */
    readonly reason: string;
  };

/**
 * Proves what `solve` found on this election, in a form that {@linkcode verify} checks without
 * trusting any solver. Under a rule that maximises a score, it proves that no committee scores
 * more. Where the result says that the winner is unique, or was chosen by an order or a lot, it
 * proves that too, unless that would take far longer: the certificate then has no `tie`. Under a
 * rule with rounds, it proves that they elect this committee.
 *
 * The certificate names no voter and no file. It records the options with which the election was
 * read. It is refused if it would pass 64 MiB, or if the result is not the rule's outcome.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { certify, createElection, solve } from "@thiele/core";
 *
 * const ballots = [["a", "b"], ["a", "b"], ["a"], ["c"]];
 * const election = createElection({ candidates: ["a", "b", "c"], ballots });
 * const proof = await certify(election, await solve(election, { k: 2 }));
 * assert.ok(proof.status === "certified");
 * assert.equal(JSON.parse(proof.text).score, "4");
 * ```
 */
export async function certify(
  election: Election,
  result: SolveResult,
  { timeLimit, signal, onProgress }: CertifyOptions = {},
): Promise<Certification> {
  validateSearchOptions({ timeLimit });
  if (!Array.isArray(result?.committee)) {
    throw new InputError(`expected the result of solve, but found ${quote(result)}`);
  }
  const refusal = whyNotCertifiable(result.rule);
  if (refusal) return { status: "refused", reason: refusal };
  if (result.status === "stopped") {
    return { status: "stopped", reason: "the count was stopped before it ended" };
  }
  const clock = new Clock(timeLimit, signal), statement = statementOf(election, result);
  try {
    const claim = claimOf(election, { ...statement, tie: tieOf(result) });
    const scores = scoresOf(claim).map(String), isBest = claim.rule.counting === "best";
    demand(scores[0] === statement.score, "the result's score is not its committee's here");
    if (isBest) expectWinningSet(claim);
    const { work, progress, fallback } = isBest
      ? proveBestScore(claim)
      : proveRounds(election, claim, statement, result.funding?.share?.toString());
    let proof: Proof | undefined;
    while (!proof) {
      if (clock.due()) {
        onProgress?.(progress());
        if (await clock.pause()) break;
      }
      proof = work.next().value ?? undefined;
    }
    if (!(proof ??= fallback?.())) {
      const cause = signal?.aborted ? "it was interrupted" : "the time limit was reached";
      return { status: "stopped", reason: `${cause} before the proof was complete` };
    }
    const certificate = { ...statement, ...claim.rule.isLexicographic && { scores }, ...proof };
    return { status: "certified", certificate, text: textOf(certificate) };
  } catch (error) {
    if (error instanceof InputError) return { status: "refused", reason: error.reason };
    throw error;
  }
}

/** Why no result of the rule with this name can have a certificate, if that is so. */
export function whyNotCertifiable(rule: string): string | undefined {
  if (knowsRule(rule)) return undefined;
  return `the rule ${rule} cannot be certified, since the checker has no definition of it`;
}

/** What the result says about the other committees with its score. */
function tieOf({ uniqueness, tieBreaking, committees, complete }: SolveResult): Certificate["tie"] {
  if (uniqueness?.unique || complete && committees?.length === 1) return "unique";
  return tieBreaking && tieBreaking.method !== "arbitrary" ? "first" : undefined;
}

function statementOf({ source, candidates }: Election, result: SolveResult): Certificate {
  const { rule, sequence, funding, maxWinners, threshold, committee, score } = result;
  const { included, excluded, groups, tieBreaking } = result;
  // The checker reads the settings of an official rule from the election itself.
  const { utility, completion, step, untilExhaustive }: RuleSettings = rule === "official"
    ? {}
    : result;
  const statement = {
    version: CERTIFICATE_VERSION,
    rule,
    sequence,
    utility,
    completion: rule === "equal-shares" ? completion : undefined,
    step,
    untilExhaustive,
    budget: funding?.budget,
    costs: funding && candidates.map(({ cost }) => cost),
    maxWinners,
    threshold,
    k: committee.length,
    emptySeats: result.emptySeats,
    committee,
    score,
    included,
    excluded,
    groups,
    tieOrder: tieBreaking?.order,
    tieLot: tieBreaking?.seed,
    reading: source?.options,
  };
  // This writes every fraction as text, and leaves out the fields that do not apply.
  return JSON.parse(JSON.stringify(statement));
}

/** A line for each field of the claim, and for each step or round. */
function textOf(certificate: Certificate): string {
  const fields = Object.entries(certificate).map(([name, value]) => {
    const listed = (name === "steps" || name === "rounds") && value.length > 0;
    const lines = listed && value.map((each: unknown) => JSON.stringify(each)).join(",\n");
    return `"${name}": ${listed ? `[\n${lines}\n]` : JSON.stringify(value)}`;
  });
  const text = `{\n${fields.join(",\n")}\n}\n`;
  expectWithinLimits(text);
  return text;
}
