// An order of the candidates that breaks ties: one that is given, or one drawn by a lot that anyone
// can redo. A count knows nothing of it. It gets the election with the candidates in that order, and
// elects the lexicographically first winner.

import { builtin } from "../election/builtins.ts";
import { expectNames, findCandidates } from "../election/candidates.ts";
import type { Election } from "../election/election.ts";
import { InputError, OptionError, quote } from "../election/errors.ts";
import type { Clock } from "../solvers/clock.ts";

/** So many hashes are worked out between two looks at the clock. */
const BATCH = 500;

/** How to choose among tied committees. Give one of the two at most. */
export interface TieOrderOptions {
  /**
   * Elects the lexicographically first winner in this order of ids or names, which the others follow
   * in the election's order. A rule with rounds breaks each round's tie by it.
   */
  readonly tieOrder?: readonly string[];
  /** The same, with the candidates in rising order of the SHA-256 of `TEXT:ID` in UTF-8. */
  readonly tieLot?: string;
}

/** How a tie was broken, or would have been. */
export interface TieBreaking {
  /**
   * `order` and `lot` follow `tieOrder` and `tieLot`, and `file-order` follows `tieBreak`. It is
   * `arbitrary` where nobody chose a method.
   */
  readonly method: "arbitrary" | "file-order" | "order" | "lot";
  /** Under `order` and `lot`, every candidate's id, the most favoured first. */
  readonly order?: string[];
  /** Under `order`, how many of those were named. The rest stand as in the election. */
  readonly named?: number;
  /** Under `lot`, its text. */
  readonly seed?: string;
  /** Under `lot`, the hash of each candidate in `order`, in hexadecimal. */
  readonly hashes?: string[];
}

export function validateTieOrder({ tieOrder, tieLot }: TieOrderOptions): void {
  if (tieOrder !== undefined) {
    expectNames("the tie order", tieOrder);
    if (tieOrder.length === 0) throw new OptionError("the tie order names nobody");
    if (tieLot !== undefined) throw new OptionError("give a tie order or a lot, but not both");
  }
  if (tieLot !== undefined && (typeof tieLot !== "string" || tieLot.trim() === "")) {
    throw new OptionError(`a lot needs some text to be drawn from, but found ${quote(tieLot)}`);
  }
}

/**
 * The order that the options ask for, as candidate indices, and its description. It gives
 * nothing if the clock stops while a lot is being drawn among very many.
 */
export async function orderOf(
  election: Election,
  { tieOrder, tieLot }: TieOrderOptions,
  clock: Clock,
): Promise<{ indices: number[]; tieBreaking: TieBreaking } | undefined> {
  const ids = election.candidates.map(({ id }) => id), everyone = [...ids.keys()];
  if (tieLot !== undefined) {
    const hashes = await hashAll(ids.map((id) => lotText(tieLot, id)), clock);
    if (!hashes) return undefined;
    // Numbers sort many times faster than texts do, and the first 13 digits seldom tie.
    const leading = hashes.map((hash) => parseInt(hash.slice(0, 13), 16));
    const indices = everyone.sort((a, b) =>
      leading[a] - leading[b] || Number(hashes[a] > hashes[b]) - Number(hashes[a] < hashes[b])
    );
    const [order, sorted] = [ids, hashes].map((values) => indices.map((c) => values[c]));
    return { indices, tieBreaking: { method: "lot", order, seed: tieLot, hashes: sorted } };
  }
  const listed = new Set<number>();
  for (const c of findCandidates(election, tieOrder!, "the tie order")) {
    if (listed.has(c)) throw new InputError(`the tie order names ${quote(ids[c])} twice`);
    listed.add(c);
  }
  const indices = [...new Set([...listed, ...everyone])];
  return {
    indices,
    tieBreaking: { method: "order", order: indices.map((c) => ids[c]), named: listed.size },
  };
}

/** What is hashed for a candidate. */
export function lotText(seed: string, id: string): string {
  return `${seed}:${id}`;
}

async function hashAll(texts: readonly string[], clock: Clock): Promise<string[] | undefined> {
  // Outside a browser, the web's interface sends each hash to another thread, which is slow.
  const node = texts.length > BATCH ? await builtin("crypto") : undefined;
  const hash = node ? (text: string): string => node.hash("sha256", text) : sha256;
  const hashes: string[] = [];
  for (let first = 0; first < texts.length; first += BATCH) {
    if (first > 0 && clock.due() && await clock.pause()) return undefined;
    hashes.push(...await Promise.all(texts.slice(first, first + BATCH).map((text) => hash(text))));
  }
  return hashes;
}

async function sha256(text: string): Promise<string> {
  if (!globalThis.crypto?.subtle) {
    throw new InputError("a lot needs SHA-256, which browsers withhold from pages served by http:");
  }
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text));
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** The same election, in which candidate i is the one who was `indices[i]`. */
export function reorder(election: Election, indices: readonly number[]): Election {
  const { table } = election, { starts } = table, position = new Int32Array(indices.length);
  indices.forEach((c, i) => position[c] = i);
  const approvals = table.approvals.map((c) => position[c]);
  for (let b = 0; b < table.counts.length; b++) approvals.subarray(starts[b], starts[b + 1]).sort();
  const candidates = indices.map((c) => election.candidates[c]);
  return { ...election, candidates, table: { ...table, approvals } };
}
