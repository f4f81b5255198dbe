// The lines of an ABIF file (github.com/electorama/abif), as its grammar and abiftool have them.

import { InputError, quote } from "../../election/errors.ts";

/** One candidate on a ballot. */
export interface Mention {
  readonly token: string;
  readonly score?: number;
  /** Whether a `>` stands before it, rather than `=` or a comma. */
  readonly isLower: boolean;
}

export type AbifLine =
  | { readonly kind: "blank" }
  | { readonly kind: "metadata"; readonly fields: readonly [string, string][] }
  | { readonly kind: "candidate"; readonly token: string; readonly name: string }
  | { readonly kind: "ballot"; readonly count: number; readonly mentions: readonly Mention[] };

const TOKEN = String.raw`\[[^\]]*\]|"[^"]*"|[^[\]"#:=>,/*]+`;
const CANDIDATE = new RegExp(
  String.raw`^(=?)\s*(?=\S)(${TOKEN})\s?:\s*(\[[^\]]*\]|"[^"]*"|[^#]*)\s?(?:#.*)?$`,
  "s",
);
const MENTION = new RegExp(
  String.raw`(${TOKEN})\s*(?:[/*]\s*(-?\d+(?:\.\d+)?)\s*)?([>=,]\s*)?`,
  "y",
);
/** A comment, or a ballot's own metadata, may end its line. */
const END = /#|:\s*\{|$/y;
const FIELD = /["']?(\w[\w ]{0,63})["']?\s*:\s*("(?:[^"\\]|\\.)*"|[^,}]*)/g;

export function parseLine(content: string): AbifLine {
  const text = content.trim().replace(/\s{2,}/g, " ");
  if (text === "" || text.startsWith("#")) return { kind: "blank" };
  const [lead, count] = /^(\d+) ?: ?/.exec(text) ?? [];
  if (lead) {
    return { kind: "ballot", count: Number(count), mentions: mentionsOf(text, lead.length) };
  }
  if (text.startsWith("{") && text.includes("}")) {
    const fields = [...text.matchAll(FIELD)];
    return {
      kind: "metadata",
      fields: fields.map(([, key, value]) => [key.trim().toLowerCase(), unquoted(value)]),
    };
  }
  const [, sign, left, right] = CANDIDATE.exec(text) ?? [];
  // An early draft had no "=", and sometimes the name first.
  if (sign || right?.startsWith("[")) {
    return { kind: "candidate", token: unquoted(left), name: unquoted(right) };
  }
  if (left?.startsWith("[")) {
    return { kind: "candidate", token: unquoted(right), name: unquoted(left) };
  }
  throw new InputError(
    `expected a ballot such as "3:a/1>b/0", "=a:[Name]" or "{key: value}", but found ${
      quote(text)
    }`,
  );
}

function mentionsOf(text: string, start: number): Mention[] {
  const mentions: Mention[] = [];
  const endsAt = (at: number): boolean => (END.lastIndex = at, END.test(text));
  for (let at = start, separator = "="; !endsAt(at) || separator === ">";) {
    MENTION.lastIndex = at;
    const [whole, token, score, next = ""] = separator && MENTION.exec(text) || [];
    if (whole === undefined || unquoted(token) === "") {
      const found = endsAt(at) ? "the end of the line" : quote(text.slice(at));
      throw new InputError(
        `expected ${separator ? "a candidate" : '">", "=" or ","'}, but found ${found}`,
      );
    }
    mentions.push({
      token: unquoted(token),
      score: score === undefined ? undefined : Number(score),
      isLower: separator === ">",
    });
    at += whole.length;
    separator = next.trim();
  }
  return mentions;
}

function unquoted(word: string): string {
  const text = word.trim();
  return /^(\[.*\]|".*")$/s.test(text) ? text.slice(1, -1).trim() : text;
}
