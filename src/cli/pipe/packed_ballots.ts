// Ballots as arrays of numbers. For a city, these are far quicker to write and read than JSON
// lists.

import { ElectionBuilder } from "../../election/builder.ts";
import type { Election } from "../../election/election.ts";
import { InputError, quote } from "../../election/errors.ts";
import { message } from "../../election/message.ts";
import { type Numeric, Rational } from "../../election/rational.ts";

interface PackedBallots {
  /** How many candidates each ballot approves: little-endian 32-bit integers, in base64. */
  readonly sizes: string;
  /** Those candidates' positions from 0, ballot after ballot, in the same form. */
  readonly approvals: string;
  readonly counts?: readonly number[];
  readonly weights?: readonly Numeric[];
}

/** Gives the ballots to an election that has none yet. */
export function withPackedBallots(election: Election, packed: unknown): Election {
  const { sizes: sizesText, approvals: approvalsText, counts, weights, ...unknown } =
    packed as PackedBallots;
  const sizes = integersOf("sizes", sizesText), approvals = integersOf("approvals", approvalsText);
  const [misspelt] = Object.keys(unknown), { candidates } = election;
  if (misspelt) throw new InputError(`packedBallots has no field ${quote(misspelt)}`);
  if (election.voters > 0) throw new InputError("packedBallots needs an election with no ballots");
  if (sizes.reduce((sum, size) => sum + size, 0) !== approvals.length) {
    throw new InputError("packedBallots: the sizes do not add up to the number of approvals");
  }
  for (const [name, list] of Object.entries({ counts, weights })) {
    if (list === undefined || Array.isArray(list) && list.length === sizes.length) continue;
    throw new InputError(
      `${name} must be a list with a number for each of ${sizes.length} ballots`,
    );
  }

  const builder = new ElectionBuilder();
  for (const { id } of candidates) builder.addCandidate(id);
  let ballot = 0;
  try {
    for (let at = 0; ballot < sizes.length; ballot++) {
      for (const end = at + sizes[ballot]; at < end; at++) {
        if (approvals[at] >= candidates.length) {
          throw new InputError(`there is no candidate at position ${approvals[at]}`);
        }
        builder.approve(approvals[at]);
      }
      builder.endBallot(counts?.[ballot], weights && Rational.from(weights[ballot]));
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(message`ballot ${ballot + 1}: ${error}`);
  }
  const { voters, table } = builder.build();
  // What the reader said of the file, such as that it holds no ballots, is not true of these.
  const source = election.source && { ...election.source, notes: [], warnings: [], account: [] };
  return { ...election, voters, table, source };
}

function integersOf(name: string, base64: unknown): Uint32Array {
  let binary: string | undefined;
  try {
    if (typeof base64 === "string") binary = atob(base64);
  } catch { /* It is reported below. */ }
  if (binary === undefined || binary.length % 4 !== 0) {
    throw new InputError(
      `packedBallots: ${name} must be 32-bit integers in base64, but found ${quote(base64)}`,
    );
  }
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return new Uint32Array(bytes.buffer);
}
