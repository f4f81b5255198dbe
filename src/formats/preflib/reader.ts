// PrefLib's files (preflib.org/format). Since 2022: `# KEY: value` headers, then `count: ballot`.
// Before: m, m lines of `id,name`, `voters,sum,unique`, then `count,ballot`.

import { ElectionBuilder } from "../../election/builder.ts";
import type { Election } from "../../election/election.ts";
import { InputError, locate, quote } from "../../election/errors.ts";
import { LIMITS } from "../../election/limits.ts";
import { message, option } from "../../election/message.ts";
import { fixed, publishable } from "../../election/publishable.ts";
import { endOfLine } from "../decode.ts";
import { keepsPoints, topOfRanks } from "../ranks.ts";
import { BallotScanner } from "./ballot.ts";
import { approvedCategories, type Category } from "./categories.ts";
import { VoterWeights } from "./weights.ts";
import { finish } from "../finish.ts";
import {
  compareCount,
  counted,
  describeTop,
  needsTop,
  note,
  type Reading,
  tooManyCandidates,
  warn,
  warnOfUnused,
} from "../reading.ts";

const RANKINGS = ["soc", "soi", "toc", "toi"];

export function read(reading: Reading): Election {
  const file = new PreflibFile(reading), { builder, header } = file;
  file.atLine(() => file.readHeader());
  const type = file.dataType();
  const groups = type === "cat" ? approvedCategories(reading, file.categories) : topRanks(reading);
  const scanner = new BallotScanner(
    file.candidates,
    groups,
    type !== "cat" && keepsPoints(reading),
  );
  const weights = reading.weights && new VoterWeights(reading.weights, scanner);
  file.atLine(() => file.readBallots(scanner, weights));
  weights?.expectAllUsed();

  const related = /[^\s,]+\.dat\b/i.exec(header.get("RELATED FILES")?.slice(0, 1000) ?? "")?.[0];
  if (reading.weights) {
    const detail = `Voters are weighted by ${reading.weights.file}.`;
    note(reading, publishable`Voters are weighted by a file of weights.`, detail);
  } else if (related) {
    const unless = message`Every voter weighs 1 unless you pass it with ${option("weights")}`;
    warn(
      reading,
      publishable`The file names another that may hold weights, but every voter weighs 1.`,
      message`The file names ${quote(related)}, which may hold weights. ${unless}.`,
    );
  }
  // If a line lacks some groups, only the first ones can be matched to their categories.
  if (file.unevenLines > 0 && typeof groups !== "number") {
    const lines = counted(file.unevenLines, "line");
    warn(
      reading,
      publishable`There is not a group for each category on ${lines}; they count from the first.`,
    );
  }
  compareCount(reading, "alternative", header.get("NUMBER ALTERNATIVES"), builder.candidateCount);
  compareCount(reading, "voter", header.get("NUMBER VOTERS"), builder.voters);
  return finish(builder, reading, {
    format: `PrefLib ${type === "cat" ? "categories" : "rankings"}` +
      (file.isOld ? ", in the layout from before 2022" : ""),
    title: header.get("TITLE"),
    ...header.get("MODIFICATION TYPE") === "synthetic" && { isSynthetic: true },
  });
}

function topRanks(reading: Reading): number {
  const top = topOfRanks(reading);
  if (top === undefined) throw needsTop("rankings");
  if (reading.options.approve !== undefined) {
    warnOfUnused(reading, "approve", fixed(" on rankings"));
  }
  note(reading, describeTop(top));
  return top;
}

class PreflibFile {
  readonly builder = new ElectionBuilder();
  readonly header = new Map<string, string>();
  readonly categories: Category[] = [];
  /** The index of each alternative's number. */
  readonly candidates = new Map<number, number>();
  isOld = false;
  /** How many lines have more groups, or fewer, than there are categories. */
  unevenLines = 0;
  readonly #text: string;
  readonly #kind: string;
  #line = 0;
  #start = 0;
  #end = -1;

  constructor({ text, kind }: Reading) {
    this.#text = text;
    this.#kind = kind;
  }

  /** Adds the current line to any input error from `action`. */
  atLine(action: () => void): void {
    try {
      action();
    } catch (error) {
      throw locate(error, { line: this.#line });
    }
  }

  /** Reads up to the first ballot, and stays on it. */
  readHeader(): void {
    let content = this.#nextLine();
    const names = new Map<number, string>();
    for (; content.startsWith("#"); content = this.#nextLine()) {
      const colon = content.indexOf(":");
      if (colon < 0) continue;
      const key = content.slice(1, colon).trim().replace(/\s+/g, " ").toUpperCase();
      const value = content.slice(colon + 1).trim();
      const alternative = /^ALTERNATIVE NAME +(\d+)$/.exec(key)?.[1];
      if (alternative) addName(names, alternative, value);
      else if (key.startsWith("CATEGORY NAME")) {
        const number = /\d+$/.exec(key.slice(0, 32))?.[0] ?? this.categories.length + 1;
        this.categories.push({ number: Number(number), name: value });
      } else this.header.set(key, value);
      if (key === "NUMBER ALTERNATIVES") alternativeCount(value);
    }
    this.categories.sort((a, b) => a.number - b.number);
    this.isOld = names.size === 0 && /^\d+[\s,]*$/.test(content);
    if (this.isOld) this.#readOldHeader(content.replace(/\D+/, ""), names);
    const stated = Number(this.header.get("NUMBER ALTERNATIVES") ?? 0);
    if (this.header.get("DATA TYPE")?.toLowerCase() === "dat") {
      throw new InputError(
        message`this file holds weights: read its election, and pass it as ${option("weights")}`,
      );
    }
    if (stated === 0 && names.size === 0) {
      throw new InputError('expected a PrefLib header, with a line "# NUMBER ALTERNATIVES: m"');
    }
    const named = names.size;
    for (let number = 1; names.size < stated; number++) {
      if (!names.has(number)) names.set(number, "");
    }
    const numbers = [...names.keys()];
    if (named < stated) numbers.sort((a, b) => a - b);
    for (const number of numbers) {
      const id = String(number);
      this.candidates.set(number, this.builder.addCandidate(id, names.get(number) || id));
    }
  }

  /** "cat", or a type of ranking. */
  dataType(): string {
    const stated = this.header.get("DATA TYPE")?.toLowerCase();
    if (stated && stated !== "cat" && !RANKINGS.includes(stated)) {
      throw new InputError(
        `PrefLib data of type ${quote(stated)} are not ballots; expected cat, ${
          RANKINGS.join(", ")
        }`,
      );
    }
    return stated || (this.#kind === "cat" || this.categories.length > 0 ? "cat" : "toi");
  }

  readBallots(scanner: BallotScanner, weights: VoterWeights | undefined): void {
    const builder = this.builder, opening = this.isOld ? /^\d+\s*(,|$)/ : /^\d+\s*:/;
    let content = this.#text.slice(this.#start, this.#end).trim();
    for (; content !== ""; content = this.#nextLine()) {
      if (content.startsWith("#")) continue;
      const lead = opening.exec(content)?.[0];
      if (lead === undefined) {
        throw new InputError(
          `expected a count of voters and a ballot, such as "3${
            this.isOld ? "," : ": "
          }{1,2},4", ` +
            `but found ${quote(content)}`,
        );
      }
      scanner.scan(content, lead.length, content.length);
      if (scanner.groups !== this.categories.length) this.unevenLines++;
      const count = parseInt(lead);
      if (weights) weights.addBallots(builder, scanner, count);
      else {
        scanner.addTo(builder);
        builder.endBallot(count);
      }
    }
  }

  #readOldHeader(size: string, names: Map<number, string>): void {
    for (const count = alternativeCount(size); names.size < count;) {
      const content = this.#nextLine(), match = /^(\d+)\s*,(.*)$/s.exec(content);
      if (!match) {
        throw new InputError(
          `expected alternative ${names.size + 1} of ${count} as "id,name", ` +
            `but found ${quote(content)}`,
        );
      }
      addName(names, match[1], match[2].trim());
    }
    const content = this.#nextLine(), totals = /^(\d+)\s*,\s*\d+\s*,\s*\d+[\s,]*$/.exec(content);
    if (!totals) throw new InputError(`expected "voters,sum,unique", but found ${quote(content)}`);
    this.header.set("NUMBER VOTERS", totals[1]);
    this.#nextLine();
  }

  /** The next line that is not blank, trimmed; empty at the end of the file. */
  #nextLine(): string {
    while (this.#end + 1 < this.#text.length) {
      this.#start = this.#end + 1;
      this.#end = endOfLine(this.#text, this.#start);
      this.#line++;
      const content = this.#text.slice(this.#start, this.#end).trim();
      if (content !== "") return content;
    }
    this.#start = this.#end;
    return "";
  }
}

function addName(names: Map<number, string>, digits: string, name: string): void {
  const number = Number(digits);
  if (!Number.isSafeInteger(number)) throw new InputError(`${quote(digits)} is too long for an id`);
  if (names.has(number)) throw new InputError(`alternative ${number} is listed twice`);
  alternativeCount(String(names.set(number, name).size));
}

function alternativeCount(digits: string): number {
  if (!/^\d+$/.test(digits)) {
    throw new InputError(`expected a number of alternatives, but found ${quote(digits)}`);
  }
  if (Number(digits) <= LIMITS.candidates) return Number(digits);
  throw tooManyCandidates();
}
