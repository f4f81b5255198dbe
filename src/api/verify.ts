// Checks a certificate against an election, and says what that has proved.

import type { Election } from "../election/election.ts";
import { InputError, OptionError } from "../election/errors.ts";
import { checkedRecord } from "../formats/options.ts";
import { seatsOf } from "../rules/scoring.ts";
import type { Certificate } from "../verify/format.ts";
import { checkCertificate, type Findings } from "../verify/checker.ts";
import { readCertificate } from "../verify/shape.ts";
import { statementsOf } from "../certificate/statements.ts";

export type { Certificate, CertificateRound, CertificateStep } from "../verify/format.ts";

/** What else to ask of {@linkcode verify}. */
export interface VerifyOptions {
  /**
   * Adds `veripb`: the claim as a pseudo-Boolean program, and its proof for the checker VeriPB. A
   * rule with rounds has no such program, which is an `OptionError`.
   */
  readonly veripb?: boolean;
}

/** The checker's verdict. */
export type Verification =
  | {
    /** The ballots and the proof establish the claim. */
    readonly valid: true;
    /** What was claimed: the certificate without its proof. */
    readonly claim: Omit<Certificate, "steps" | "rounds" | "budgets" | "shares">;
    /**
     * What has been proved about ties.
     *
     * - `unique`: no other committee wins, whatever the order for ties.
     * - `broken`: this committee wins in the stated order for ties, or else in the file's.
     * - `unproved`: only its score is proved. Another committee may have won a tie with it, so do
     *   not show this as a full confirmation.
     */
    readonly tie: "unique" | "broken" | "unproved";
    /** What has been proved, under what conditions, and what has not: a sentence each. */
    readonly statements: string[];
    /** If asked for, the content of the `.opb` file and of the `.pbp` file. */
    readonly veripb?: { readonly model: string; readonly proof: string };
  }
  | {
    /** The claim is not established. It need not be false. */
    readonly valid: false;
    /** The first fault found, as a clause. */
    readonly reason: string;
  };

/**
 * Checks a certificate, or its text, in whole numbers and without any solver. A certificate that is
 * malformed, forged or made for other ballots is not `valid`; it does not make the call throw.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { certify, createElection, solve, verify } from "@thiele/core";
 *
 * const ballots = [["a", "b"], ["a", "b"], ["a"], ["c"]];
 * const election = createElection({ candidates: ["a", "b", "c"], ballots });
 * const proof = await certify(election, await solve(election, { k: 2 }));
 * assert.ok(proof.status === "certified");
 * assert.equal((await verify(election, proof.text)).valid, true);
 * const forged = { ...proof.certificate, committee: ["b", "c"], score: "3" };
 * assert.equal((await verify(election, forged)).valid, false);
 * ```
 */
export async function verify(
  election: Election,
  certificate: Certificate | string | Uint8Array,
  { veripb }: VerifyOptions = {},
): Promise<Verification> {
  if (!election?.table) seatsOf(election, undefined);
  let checked: Certificate, findings: Findings;
  try {
    findings = await checkCertificate(election, checked = parse(certificate));
  } catch (error) {
    if (error instanceof InputError) return { valid: false, reason: error.message };
    throw error;
  }
  const { steps, rounds: _rounds, budgets: _budgets, shares: _shares, ...claim } = checked;
  const statements = statementsOf(election, checked, findings), { tie } = findings;
  if (!veripb) return { valid: true, claim, tie, statements };
  if (!steps) {
    throw new OptionError(
      `the certificate holds, but VeriPB checks a best score, and ${claim.rule} counts in rounds`,
    );
  }
  const { veripbOf } = await import("../certificate/veripb/pbp.ts");
  return { valid: true, claim, tie, statements, veripb: veripbOf(election, checked) };
}

/**
 * Reads a certificate's text without checking its claim, so as to learn the `reading` options for
 * its ballots. Those hold no path. Text that is no certificate gives an `InputError`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { certify, parseCertificate, parseElection, solve, verify } from "@thiele/core";
 *
 * const file = "Name,Soup,Salad\nVoter 1,yes,maybe\nVoter 2,maybe,no\n";
 * const election = await parseElection(file, { approve: ["yes", "maybe"] });
 * const proof = await certify(election, await solve(election, { k: 1 }));
 * assert.ok(proof.status === "certified");
 *
 * const certificate = parseCertificate(proof.text);
 * const again = await parseElection(file, certificate.reading);
 * assert.equal((await verify(again, certificate)).valid, true);
 * ```
 */
export function parseCertificate(text: string): Certificate {
  return parse(text);
}

function parse(given: Certificate | string | Uint8Array): Certificate {
  const certificate = readCertificate(
    given instanceof Uint8Array ? new TextDecoder().decode(given) : given,
  );
  if (certificate.reading) checkedRecord(certificate.reading);
  return certificate;
}
