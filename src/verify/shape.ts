// Reads a certificate's text, and holds it to the format. Nothing here judges what it claims.

import { InputError, quote } from "../election/errors.ts";
import { type Certificate, CERTIFICATE_LIMITS, CERTIFICATE_VERSION } from "./format.ts";

type Shape = (value: unknown, place: string) => void;

function fault(place: string, expected: string, found: unknown): never {
  throw new InputError(
    found === undefined
      ? `${place} is missing`
      : `${place} must be ${expected}, but found ${quote(found)}`,
  );
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

const text: Shape = (value, place) => typeof value === "string" || fault(place, "text", value);
const count: Shape = (value, place) =>
  Number.isSafeInteger(value) && value as number >= 0 || fault(place, "a whole number", value);
const oneOf = (...words: readonly unknown[]): Shape => (value, place) =>
  words.includes(value) || fault(place, words.join(" or "), value);
const optional = (shape: Shape): Shape => (value, place) =>
  value === undefined || shape(value, place);

const listOf = (shape: Shape): Shape => (value, place) => {
  if (!Array.isArray(value)) fault(place, "a list", value);
  for (let i = 0; i < value.length; i++) shape(value[i], `${place}[${i}]`);
};

/** An unknown field is refused, so that nothing unchecked can pass for a part of the claim. */
const objectOf = (fields: Record<string, Shape>): Shape => (value, place) => {
  if (!isObject(value)) fault(place, "an object", value);
  const unknown = Object.keys(value).find((key) => !Object.hasOwn(fields, key));
  if (unknown !== undefined) {
    throw new InputError(`${place || "the certificate"} has the unknown field ${quote(unknown)}`);
  }
  for (const key in fields) fields[key](value[key], place ? `${place}.${key}` : key);
};

const texts = listOf(text);
const branch = objectOf({ branch: text });
const bound = objectOf({ multipliers: optional(text), unit: text, prices: text });

const stepsOf = (shapeOf: (step: object) => Shape): Shape =>
  optional(listOf((step, place) => (isObject(step) ? shapeOf(step) : bound)(step, place)));
const group = { members: texts, min: optional(count), max: optional(count) };

const VERSION_1 = {
  version: count,
  rule: text,
  sequence: optional(texts),
  k: count,
  committee: texts,
  score: text,
  scores: optional(texts),
  included: optional(texts),
  excluded: optional(texts),
  groups: optional(listOf(objectOf(group))),
  tieOrder: optional(texts),
  tieLot: optional(text),
  reading: optional((value, place) => isObject(value) || fault(place, "an object", value)),
  steps: stepsOf((step) => "branch" in step ? branch : bound),
  budgets: optional(texts),
  rounds: optional(listOf(objectOf({ candidate: text, value: text }))),
};

const VERSION_2: Record<keyof Certificate, Shape> = {
  ...VERSION_1,
  utility: optional(oneOf("cost", "count")),
  completion: optional(oneOf("none", "add1", "add1u", "greedy", "phragmen")),
  step: optional(text),
  untilExhaustive: optional(oneOf(true, false)),
  shares: optional(texts),
  emptySeats: optional(count),
  budget: optional(text),
  costs: optional(texts),
  maxWinners: optional(count),
  threshold: optional(text),
  groups: optional(listOf(objectOf({ ...group, budget: optional(text) }))),
  tie: optional(oneOf("unique", "first")),
  steps: stepsOf((step) => "branch" in step ? branch : Object.keys(step).length ? bound : () => {}),
};

/** Takes a certificate's text, or what was parsed from it. */
export function readCertificate(given: unknown): Certificate {
  const value = typeof given === "string" ? parse(given) : given;
  if (!isObject(value) || !Number.isInteger(value.version)) {
    throw new InputError("this is not a certificate, which is a JSON object with a version number");
  }
  if (value.version !== 1 && value.version !== CERTIFICATE_VERSION) {
    throw new InputError(
      `the certificate has version ${value.version}, and only versions 1 and 2 ` +
        "are known here; a later thiele may read it",
    );
  }
  objectOf(value.version === 1 ? VERSION_1 : VERSION_2)(value, "");
  return value as unknown as Certificate;
}

function parse(json: string): unknown {
  expectWithinLimits(json);
  try {
    return JSON.parse(json.replace(/^\uFEFF/, ""));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    const line = /\bline (\d+)/.exec(error.message)?.[1];
    throw new InputError("the certificate is not JSON, or is cut short", {
      line: line ? Number(line) : undefined,
    });
  }
}

/** Looks before `JSON.parse` does, which would take many times the text's size for `[{},{},…`. */
export function expectWithinLimits(json: string): void {
  const { bytes, entries, nesting } = CERTIFICATE_LIMITS;
  const refuse = (limit: string): never => {
    throw new InputError(`the certificate passes the limit of ${limit}`);
  };
  if (json.length > bytes) refuse(`${bytes / 2 ** 20} MiB`);
  for (let i = 0, depth = 0, seen = 0, inText = false; i < json.length; i++) {
    const character = json[i];
    if (character === '"') inText = !inText;
    else if (inText) i += Number(character === "\\");
    else if (character === "]" || character === "}") depth--;
    else if (character === "[" || character === "{" || character === ",") {
      if (character !== "," && ++depth > nesting) refuse(`${nesting} levels of nesting`);
      if (++seen > entries) refuse(`${entries} entries`);
    }
  }
}
