// The last step of every reader: from the ballots that it found to an election.

import type { ElectionBuilder, ElectionDetails } from "../election/builder.ts";
import type { Election, ElectionSource } from "../election/election.ts";
import { publishable } from "../election/publishable.ts";
import { applyLimit, applyPaper } from "./paper/apply.ts";
import { type CostCell, counted, type Reading, warn } from "./reading.ts";

/** What a reader found beside the ballots. */
export interface FileDetails
  extends
    Pick<ElectionSource, "format" | "title" | "metadata" | "plan">,
    Omit<ElectionDetails, "source"> {
  /** A row or column of costs, in the order of the builder's candidates. */
  readonly costs?: readonly CostCell[];
  /** The most approvals that the file allows a ballot. */
  readonly statedLimit?: number;
}

/** Makes the election. `check` may look at the result, and refuse it or add to the remarks. */
export function finish(
  builder: ElectionBuilder,
  reading: Reading,
  {
    format,
    title,
    metadata,
    plan,
    costs,
    statedLimit,
    currency: stated,
    faults: found,
    ...details
  }: FileDetails,
  check?: (election: Election) => void,
): Election {
  const { notes, warnings, published, record, options } = reading;
  const { currency, faults } = applyPaper(builder, reading, costs, {
    currency: stated,
    faults: found,
  });
  const overvotes = applyLimit(builder, reading, statedLimit);
  const election = builder.build({
    ...details,
    ...currency && { currency },
    ...faults && { faults },
  });
  if (options.byPoints && election.candidates.some(({ points }) => points)) record.byPoints = true;
  if (builder.ballotsWithRepeats > 0) {
    const ballots = counted(builder.ballotsWithRepeats, "ballot");
    warn(reading, publishable`A candidate is named twice in ${ballots}, and counts once.`);
  }
  if (election.voters === 0) warn(reading, publishable`The file holds no ballots.`);
  else if (election.table.approvals.length === 0) {
    warn(reading, publishable`No ballot approves any candidate.`);
  }
  if (builder.isReordered) {
    notes.push(
      "In a poll this long, equal ballots are held together, and not in the file's order.",
    );
  }
  check?.(election);
  const account = [...published.notes, ...published.warnings];
  const withheld = warnings.length - published.warnings.length;
  if (withheld > 0) {
    account.push(publishable`Not shown here: ${counted(withheld, "warning")} about the file.`);
  }
  const source = {
    format,
    ...(title && { title }),
    notes,
    warnings,
    account,
    ...(metadata && { metadata }),
    ...(overvotes !== undefined && { overvotes }),
    ...(builder.isReordered && { reordered: true as const }),
    ...(plan && { plan }),
    ...(Object.keys(record).length > 0 && { options: record }),
  };
  return { ...election, source };
}
