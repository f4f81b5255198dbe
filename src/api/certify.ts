// Makes a certificate for a result: a pass of its own, after any algorithm.

import { Prover } from "../certificate/prover.ts";
import { proveRounds } from "../certificate/round_prover.ts";
import type { Election } from "../election/election.ts";
import { InputError, quote } from "../election/errors.ts";
import { REFERENCE_RULES } from "../rules/reference/rules.ts";
import { Clock } from "../solvers/clock.ts";
import type { Steps } from "../solvers/stepwise.ts";
import { type Certificate, CERTIFICATE_VERSION, type CertificateRound } from "../verify/format.ts";
import { claimOf, demand, type ElectionClaim, scoresOf } from "../verify/claim.ts";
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
 * more. Under a rule with rounds, it proves that they elect this committee.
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
  if (Object.hasOwn(REFERENCE_RULES, result.rule)) {
    return { status: "refused", reason: `there is no certificate for the rule ${result.rule}` };
  }
  if (result.status === "stopped") {
    return { status: "stopped", reason: "the count was stopped before it ended" };
  }
  const clock = new Clock(timeLimit, signal), statement = statementOf(election, result);
  try {
    const claim = claimOf(election, statement), scores = scoresOf(claim).map(String);
    demand(scores[0] === statement.score, "the result's score is not its committee's here");
    const { work, progress } = proofOf(election, claim, statement);
    for (;;) {
      if (clock.due()) {
        onProgress?.(progress());
        if (await clock.pause()) {
          const cause = signal?.aborted ? "it was interrupted" : "the time limit was reached";
          return { status: "stopped", reason: `${cause} before the proof was complete` };
        }
      }
      const { done, value: proof } = work.next();
      if (!done) continue;
      const certificate = { ...statement, ...claim.rule.isLexicographic && { scores }, ...proof };
      return { status: "certified", certificate, text: textOf(certificate) };
    }
  } catch (error) {
    if (error instanceof InputError) return { status: "refused", reason: error.reason };
    throw error;
  }
}

function statementOf({ source }: Election, result: SolveResult): Certificate {
  const { rule, sequence, k, committee, score, included, excluded, groups, rounds } = result;
  const { order, seed } = rounds && result.tieBreaking || {};
  return structuredClone({
    version: CERTIFICATE_VERSION,
    rule,
    ...sequence && { sequence: sequence.map(String) },
    k,
    committee,
    score: String(score),
    ...included && { included },
    ...excluded && { excluded },
    ...groups && { groups },
    ...order && { tieOrder: order },
    ...seed !== undefined && { tieLot: seed },
    ...source?.options && { reading: source.options },
  });
}

function proofOf(
  election: Election,
  claim: ElectionClaim,
  { tieOrder }: Certificate,
): { work: Steps<Partial<Certificate>>; progress(): CertifyProgress } {
  if (claim.rule.counting !== "best") {
    const rounds: CertificateRound[] = [];
    const most = claim.rule.counting === "revseq" ? claim.states.length - claim.k : claim.k;
    return {
      work: proveRounds(election, claim, tieOrder, rounds),
      progress: () => ({ steps: rounds.length, share: rounds.length / (most || 1) }),
    };
  }
  const prover = new Prover(claim, election.candidates.map(({ id }) => id));
  const progress = (): CertifyProgress => ({ steps: prover.steps.length, share: prover.share });
  return { work: prover.prove(), progress };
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
