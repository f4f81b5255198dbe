// The verdict of `verify` on a terminal, under the options with which the ballots were read.

import type { Verification } from "../../api/verify.ts";
import type { Election } from "../../election/election.ts";
import { type ReadOptions, spell } from "../../formats/options.ts";
import type { Block } from "../document.ts";
import { verdictDocument } from "../verdict.ts";
import { withReading } from "./election.ts";

/** The reading options that the certificate records, and those of the command line, which win. */
interface Readings {
  readonly recorded?: ReadOptions;
  readonly own: ReadOptions;
}

export function verifyText(
  file: string,
  election: Election,
  verdict: Verification,
  { recorded = {}, own }: Readings,
): Block[] {
  // The certificate chooses the reading, and so which ballots count. All of its choice is shown.
  const [first, second] = [spell(recorded), spell(own)];
  return withReading(file, election, verdictDocument(election, verdict), [
    first && `The certificate has the file read with: ${first}`,
    recorded.plan &&
    `The certificate has the file read by this plan: ${JSON.stringify(recorded.plan)}`,
    !first && !recorded.plan && "The certificate records no reading options.",
    second && `Given here, and taking precedence: ${second}`,
  ]);
}
