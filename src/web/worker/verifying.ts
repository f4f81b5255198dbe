// Checks a certificate against the ballots.

import { describeRule, parseCertificate, type RecordedOptions, verify } from "../../../mod.ts";
import type { Jobs, Result } from "../protocol.ts";
import { sentence } from "../words.ts";
import { electionOf } from "./reading.ts";

const LIKELY_CAUSES = "This does not show that the result is wrong. Make sure that these are the " +
  "very ballots that were counted.";
const READ_AS_RECORDED = "The certificate says how to read the ballots. Look at how they were " +
  "read, and make sure that you agree.";

/** The options with which the certificate's ballots were read. */
export async function readCertificate(file: File): Promise<RecordedOptions> {
  return parseCertificate(await file.text()).reading ?? {};
}

export async function verifyCertificate(
  { ballots, certificate }: Jobs["verify"][0],
): Promise<Result> {
  const election = await electionOf(ballots);
  const verdict = await verify(election, await certificate.text());
  if (!verdict.valid) {
    return {
      headline: "The certificate is not valid for these ballots",
      verdict: { valid: false, statements: [sentence(verdict.reason), LIKELY_CAUSES] },
    };
  }
  const { claim } = verdict, members = new Set(claim.committee);
  return {
    headline: "The certificate is valid for these ballots",
    verdict: {
      valid: true,
      statements: [
        `The rule is ${describeRule(claim).title} (${claim.rule}).`,
        ...verdict.statements,
        ...claim.reading ? [READ_AS_RECORDED] : [],
      ],
      names: election.candidates.filter(({ id }) => members.has(id)).map(({ name }) => name),
    },
  };
}
