// The job of a command that has one result for each election: as text or JSON, and as a page.

import type { Certification } from "../../api/certify.ts";
import { withCurrencyOf } from "../../election/costs.ts";
import type { Election } from "../../election/election.ts";
import { option } from "../../election/message.ts";
import { quote } from "../../election/words.ts";
import { writeWholeFile } from "../../formats/files.ts";
import type { ReportOptions } from "../../report/provenance.ts";
import { type Block, layOut } from "../../report/text/layout.ts";
import type { Status } from "../../rules/decision.ts";
import { EXIT } from "../exit.ts";
import { loadElection, parseInputs, pathsOf, readInputs, warningsOf } from "../input.ts";
import { nameOf } from "../operands.ts";
import { type ReadFlags, readOptions } from "../reading_flags.ts";
import { type BatchFlags, type Controls, type FileJob, jsonLine } from "./file_job.ts";

export interface ElectionFlags extends BatchFlags, ReadFlags {
  readonly budget?: string;
}

/** What a command finds out about one election, in each of its forms. */
export interface Finding {
  readonly result: object;
  readonly status?: Status;
  /** The certificate that `--certificate` asked for, or why there is none. */
  readonly certification?: Certification;
  /** The output under `--json` or `--csv`, if it is not one line of `result`. */
  readonly lines?: (file: string) => string;
  text(file: string): Block[];
  page(provenance: ReportOptions): Promise<string>;
}

export function electionJob<Flags extends ElectionFlags>(
  { stoppable }: Pick<FileJob, "stoppable">,
  examine: (election: Election, flags: Flags, controls: Controls) => Promise<Finding>,
): FileJob<Flags> {
  return {
    stoppable,
    async run(file, { flags, args, style, standardInput }, controls, printout): Promise<void> {
      const { report, title } = flags;
      // A report names the hash of the very bytes that were counted.
      const inputs = report === undefined ? [] : await readInputs(file, flags, standardInput);
      const read =
        await (inputs.length > 0
          ? parseInputs(inputs, readOptions(flags))
          : loadElection(file, flags, standardInput));
      const election = withCurrencyOf(read, flags.budget);
      printout.warnings = warningsOf(file, election);
      const { result, status, certification, lines, text, page } = await examine(
        election,
        flags,
        controls,
      );
      printout.warnings.push(...withdrawnWinners(file, election, result));
      printout.output = flags.json || flags.csv
        ? lines?.(file) ?? jsonLine({ file, ...result, source: election.source })
        : layOut(text(nameOf(file)), style);
      if (status === "stopped") printout.exit = EXIT.stopped;
      const proof = certification?.status === "certified" ? flags.certificate : undefined;
      if (certification?.status === "certified") {
        await writeWholeFile(proof!, certification.text, pathsOf(file, flags));
        const { steps, tie } = certification.certificate;
        const caveat = steps && !tie ? " It proves the score, but not the tie." : "";
        printout.notices.push(`Wrote the certificate to ${proof}.${caveat}`);
      } else if (certification) {
        printout.notices.push(`No certificate was written: ${certification.reason}.`);
        printout.exit = EXIT.stopped;
      }
      if (report === undefined) return;
      const { provenanceOf } = await import("../provenance.ts");
      const html = await page({
        ...provenanceOf(inputs, args, election),
        title,
        certificate: proof,
      });
      await writeWholeFile(report, html, pathsOf(file, flags));
      printout.notices.push(`Wrote the report to ${report}.`);
    },
  };
}

/** A budget bars a withdrawn project, but a committee is counted from the ballots alone. */
function withdrawnWinners(
  file: string,
  { official, candidates }: Election,
  result: object,
): string[] {
  const results = [result].flat() as { committee?: readonly string[]; funding?: unknown }[];
  const seated = official?.withdrawn?.filter((id) =>
    results.some(({ committee, funding }) => !funding && committee?.includes(id))
  );
  return candidates.filter(({ id }) => seated?.includes(id)).map(({ id, name }) =>
    `warning: ${nameOf(file)}: ${quote(name)} has a seat, but the file marks it as withdrawn. ` +
    `Pass ${option("exclude", id)} to leave it out.`
  );
}
