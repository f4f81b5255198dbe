// Checks a certificate against the ballots.

import { parseCertificate, type RecordedOptions, verify } from "../../../mod.ts";
import type { Claim } from "../../report/document.ts";
import { layOutPage } from "../../report/html/layout.ts";
import { verdictDocument } from "../../report/verdict.ts";
import type { Jobs, Result } from "../protocol.ts";
import { electionOf } from "./reading.ts";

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
  const verification = await verify(election, await certificate.text());
  const verdict = verdictDocument(election, verification);
  const { title, tone } = verdict.sections[0].blocks[0][0] as Claim;
  return {
    headline: title,
    verdict: { tone, page: layOutPage(title, verdict) },
    aboutProof: verification.valid && verification.claim.reading ? READ_AS_RECORDED : undefined,
  };
}
