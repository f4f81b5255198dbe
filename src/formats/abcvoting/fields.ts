// Reads the fields of an abcvoting file without the YAML library. abcvoting writes every file in one
// plain style, which is scanned here; the YAML library takes longer to load than such an election
// takes to solve. Any other style, and any fault, is left to the library.

/** A scalar's own text, so that a number stays exact. */
export interface RawScalar {
  readonly text: string;
  readonly offset: number;
}

export interface AbcFields {
  description?: string;
  num_cand?: RawScalar;
  committeesize?: RawScalar;
  voter_weights?: RawScalar[];
  /** Calls `visit` with each ballot's indices, in a list that the next call may reuse. */
  profile?: (visit: (indices: readonly number[], offset: number) => void) => void;
}

const COMMA = 44, OPEN = 91, CLOSE = 93, ZERO = 48;

/** The fields, or undefined when the file is not in the plain style. */
export function scanPlainStyle(text: string): AbcFields | undefined {
  const fields: AbcFields = {}, seen = new Set<string>();
  // An entry runs to the next line that opens with neither a space nor a list's dash.
  const boundary = /\n(?=[^ \n-]|-[^ ])|$/g;
  for (let start = 0; start < text.length; start = boundary.lastIndex) {
    boundary.lastIndex = start;
    const end = boundary.exec(text)!.index, entry = text.slice(start, end);
    if (/^(#[^\n]*)?\s*$/.test(entry)) continue;
    const key = /^(\w+):\s/.exec(entry)?.[1];
    if (key === undefined || seen.has(key)) return undefined;
    seen.add(key);
    const value = entry.slice(key.length + 1).trimStart(), offset = end - value.length;
    if (!scanField(fields, key, value.trimEnd(), offset)) return undefined;
  }
  return fields;
}

function scanField(fields: AbcFields, key: string, value: string, offset: number): boolean {
  switch (key) {
    case "compute":
      return !/[*&]|[[{-](\s*[[{-]){8}/.test(value);
    case "description":
      fields.description = scanText(value);
      return fields.description !== undefined;
    case "num_cand":
    case "committeesize":
      fields[key] = { text: value, offset };
      return /^\d+$/.test(value);
    case "voter_weights": {
      if (!/^\[[\d\s.,]*\]$/.test(value)) return false;
      let at = offset + 1;
      fields[key] = value.slice(1, -1).trimEnd().replace(/,$/, "").split(",").map((item) => {
        at += item.length + 1;
        return { text: item.trim(), offset: at - 1 };
      });
      return fields[key].every(({ text }) => /^\d+(\.\d+)?$/.test(text));
    }
    case "profile":
      fields.profile = (visit) => void scanProfile(value, offset, visit);
      return scanProfile(value, offset, () => {});
  }
  return false;
}

function scanText(value: string): string | undefined {
  if (/^[a-z][\w ,.()=-]*$/i.test(value)) return value === "null" ? "" : value;
  try {
    return value.startsWith('"') ? JSON.parse(value.replace(/\n +/g, " ")) : undefined;
  } catch {
    return undefined;
  }
}

/** Scans `[[0, 1], [], [2]]`, and says whether that is all there was. */
function scanProfile(
  text: string,
  offset: number,
  visit: (indices: readonly number[], offset: number) => void,
): boolean {
  const indices: number[] = [];
  let depth = 0, wantsComma = false;
  for (let at = 0; at < text.length; at++) {
    let code = text.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9 && depth === 2 && !wantsComma) {
      let index = code - ZERO;
      for (; (code = text.charCodeAt(at + 1)) >= ZERO && code <= ZERO + 9; at++) {
        index = index * 10 + code - ZERO;
      }
      indices.push(index);
      wantsComma = true;
    } else if (code === COMMA && wantsComma) wantsComma = false;
    else if (code === OPEN && depth < 2 && !wantsComma) depth++;
    else if (code === CLOSE && depth > 0) {
      if (--depth === 0) return at === text.length - 1;
      visit(indices, offset + at);
      indices.length = 0;
      wantsComma = true;
    } else if (code !== 32 && code !== 10) return false;
  }
  return false;
}
