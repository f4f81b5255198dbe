// The text of `verify`: how the ballots were read, the committee, and what has been proved of it.

import type { Verification } from "../../api/verify.ts";
import type { Election } from "../../election/election.ts";
import { type ReadOptions, spell } from "../../formats/options.ts";
import { whatWasRead } from "./election.ts";
import type { Block } from "./layout.ts";

/** The reading options that the certificate records, and those of the command line, which win. */
interface Readings {
  readonly recorded?: ReadOptions;
  readonly own: ReadOptions;
}

export function verifyText(
  file: string,
  election: Election,
  { claim, statements: [outcome, ...more] }: Extract<Verification, { valid: true }>,
  readings: Readings,
): Block[] {
  const names = new Map(election.candidates.map(({ id, name }) => [id, name]));
  const labelOf = (id: string): string => names.get(id) === id ? id : `${names.get(id)} [${id}]`;
  return [
    [...whatWasRead(file, election), ...howItWasAskedFor(readings)],
    [{ label: "Verified", lines: [outcome] }, {
      label: "Winners",
      lines: claim.committee.map(labelOf),
    }],
    more,
  ];
}

/** The certificate chooses the reading, and so which ballots count. All of its choice is shown. */
function howItWasAskedFor({ recorded = {}, own }: Readings): string[] {
  const [first, second] = [spell(recorded), spell(own)];
  return [
    first && `The certificate has the file read with: ${first}`,
    recorded.plan &&
    `The certificate has the file read by this plan: ${JSON.stringify(recorded.plan)}`,
    !first && !recorded.plan && "The certificate records no reading options.",
    second && `Given here, and taking precedence: ${second}`,
  ].filter((line): line is string => Boolean(line));
}
