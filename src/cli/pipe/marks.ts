// JSON has no fractions, and cannot tell a candidate's id from other text. When a request says
// `"marked": true`, both travel in objects of one field, so that a client needs no list of the
// fields that hold them:
//
//     {"$fraction": "11/2"}    {"$id": "Dune"}    {"$entries": [[key, value], ...]}
//
// The last is an object whose keys are data, such as ids, and not the names of fields.

import type { Election } from "../../election/election.ts";
import { InputError, quote } from "../../election/errors.ts";
import { parsePrintedFraction, Rational } from "../../election/rational.ts";

/**
 * Any text that equals an id is marked as one, except in these fields. Candidate "1" is often named
 * "1" too, and a project may be called "cost".
 */
const NEVER_IDS = new Set([
  ...["name", "names", "title", "seed", "tieLot", "file", "heading", "source", "currency"],
  ...["columns", "marks", "plan", "options", "reading", "questions", "format"],
  ...["rule", "status", "algorithm", "utility", "completion", "quota", "method", "measure"],
  ...["kind", "reason", "by", "limit", "taken", "tie"],
]);
/** The objects whose keys come from a file. */
const KEYED_BY_TEXT = new Set(["marks", "metadata"]);

export function marked(answer: object, election: Election | undefined): object {
  const candidates = new Set(election?.candidates.map(({ id }) => id)), none = new Set<string>();
  const mark = (value: unknown, ids: ReadonlySet<string>, field?: string): unknown => {
    if (typeof value === "string") return ids.has(value) ? { $id: value } : value;
    if (typeof value !== "object" || value === null) return value;
    if (value instanceof Rational) return { $fraction: String(value) };
    if (Array.isArray(value)) return value.map((item) => mark(item, ids));
    const { toJSON } = value as { toJSON?: () => unknown };
    if (toJSON) return toJSON.call(value);
    const entries = Object.entries(value);
    const isById = entries.length > 0 &&
      entries.every(([key, item]) => ids.has(key) && item instanceof Rational);
    if (isById || KEYED_BY_TEXT.has(field!)) return { $entries: mark(entries, ids) };
    const fields: Record<string, unknown> = {};
    for (const [key, item] of entries) {
      fields[key] = mark(item, NEVER_IDS.has(key) ? none : ids, key);
    }
    return fields;
  };
  return mark(answer, candidates) as object;
}

/** The reverse of `marked`. */
export function unmarked(value: unknown): unknown {
  if (typeof value !== "object" || value === null || value instanceof Rational) return value;
  if (Array.isArray(value)) return value.map(unmarked);
  if ("$id" in value) return value.$id;
  if ("$fraction" in value) return fractionOf(value.$fraction);
  const entries = "$entries" in value ? unmarked(value.$entries) : Object.entries(value);
  if (!Array.isArray(entries) || !entries.every(Array.isArray)) {
    throw new InputError(`$entries must be a list of pairs, but found ${quote(entries)}`);
  }
  return Object.fromEntries(entries.map(([key, item]) => [key, unmarked(item)]));
}

function fractionOf(text: unknown): Rational {
  const fraction = parsePrintedFraction(text);
  if (fraction) return fraction;
  throw new InputError(`$fraction must be text such as "11/2", but found ${quote(text)}`);
}
