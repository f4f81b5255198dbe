// Which of a `.cat` file's categories approve. The format lists them from the best down, but some
// data sets run the other way, so the order is told from the names where it can be.

import { InputError, quote } from "../../election/errors.ts";
import { message, option } from "../../election/message.ts";
import { joined, notAVoters, type Publishable, publishable } from "../../election/publishable.ts";
import { quotedList } from "../../election/words.ts";
import { type ReadingRemedy, Unsettled } from "../doubt.ts";
import { approvedAmong, describeTop, note, type Reading, warn } from "../reading.ts";
import type { ApprovedGroups } from "./ballot.ts";

export interface Category {
  /** As in the header, which may count from 0 or from 1. */
  readonly number: number;
  readonly name: string;
}

/** How strongly a category's name means approval. The first pattern that matches decides. */
const GRADES: readonly [RegExp, number][] = [
  [/\b(neutral|neither|skip|pass\b|abst|unsure|not sure|undecided|indifferent|unseen|unknown)/, 0],
  [/\b(no (answer|opinion|response|vote|bid)|don.?t know|not seen|missing|blank|n\/a)\b/, 0],
  [/\b(maybe|perhaps|if need|fair$|average|medium|passable|peut.être|vielleicht)/, 0],
  [/\b(no|not|non|nein|never|false|against|conflict|veto|bad|poor|terrible|awful|worst|low)\b/, -1],
  [/\b(dis(approv|agree|like|satisf)|un(approv|accept|select|satisf|willing|avail|favo))/, -1],
  [/\b(reject|oppos|negative|insuffi|à rejeter|a rejeter|hate)/, -1],
  [/\b(excellent|best|love|eager)/, 3],
  [/\b(yes|oui|ja|true|for$|vote$|voted|good|bien|high|ok\b|positive|in favou?r)/, 1],
  [/\b(approv|agree|like|accept|select|support|satisf|prefer|willing|available|chosen)/, 1],
];
const INTENSIFIER = /\b(strongly|very|très)\s/;
const SCORE = /^(scores?|grades?|ratings?|points?)?[ _:=]*([+-]?\d+(?:\.\d+)?) *(stars?|points?)?$/;

export function approvedCategories(
  reading: Reading,
  categories: readonly Category[],
): ApprovedGroups {
  const names = categories.map(({ name, number }) => name || `${number}`), { top = 1 } = reading;
  const { approve } = reading.options;
  if (names.length === 0) {
    if (approve !== undefined) {
      throw new InputError(
        message`${option("approve")} needs the categories' names, and the header has none`,
      );
    }
    note(reading, describeTop(top));
    return top;
  }
  if (approve !== undefined && reading.top !== undefined) {
    throw new InputError(
      message`${option("approve")} and ${
        option("top")
      } both say which categories approve: give only one`,
    );
  }
  const approved = approve === undefined
    ? byNames(reading, names, top)
    : chosen(reading, categories);
  const [yes, no] = [true, false].map((side) => names.filter((_, i) => approved[i] === side));
  if (names.length > 1) {
    const rest = no.length > 0 ? publishable` Not: ${shown(no)}.` : publishable``;
    note(reading, publishable`Approved: ${shown(yes)}.${rest}`);
    if (reading.top === undefined && new Set(names).size === names.length) {
      reading.pins.approve = yes;
    }
  }
  if (approved.slice(0, yes.length).includes(false)) return approved;
  return approve === undefined ? top : yes.length;
}

function shown(names: readonly string[]): Publishable {
  return joined(names.map((name) => notAVoters(quote(name))), 12);
}

/** The categories that `approve` gives, by their names or by their numbers in the header. */
function chosen(reading: Reading, categories: readonly Category[]): boolean[] {
  const names = categories.map(({ name, number }) => name || `${number}`);
  const numbers = categories.map(({ number }) => `${number}`);
  const words = `${reading.options.approve}`.split(",").map((word) => word.trim());
  const isByNumber = words.every((word) => numbers.includes(word)) &&
    !names.some((name) => /^[+-]?\d+$/.test(name));
  const values = isByNumber ? numbers : names, picked = new Set(approvedAmong(reading, values));
  return values.map((value) => picked.has(value));
}

/** The `top` categories at the end that the names show to be the better one. */
function byNames(reading: Reading, names: readonly string[], top: number): boolean[] {
  const fromFirst = names.map((_, i) => i < top);
  if (top >= names.length) return fromFirst;
  const grades = scoresOf(names) ?? names.map(gradeOf);
  const known = grades.filter((grade) => grade !== undefined);
  const best = known.reduce((a, b) => Math.max(a, b), -Infinity);
  const [first] = grades, last = grades.at(-1), isMixed = known.some((grade) => grade < best);
  if (first === best && best >= 0) return fromFirst;
  if (last === best && best > 0 && isMixed) {
    const fromLast = fromFirst.toReversed();
    // In "Maybe, No, Yes" the last is the best, but the one before it is not the next best.
    if (top === 1 || grades.every((grade, i) => !fromLast[i] || (grade ?? -1) >= 0)) {
      return fromLast;
    }
  }
  if (first === undefined && best <= 0 && last !== undefined && last < 0) return fromFirst;

  const remedies: ReadingRemedy[] = reading.top !== undefined ? [] : names
    .filter((_, i) => best > 0 ? grades[i] === best : (grades[i] ?? 0) >= 0)
    .map((name) => ({ options: { approve: [name] }, effect: "to approve that category" }));
  const question = { remedies, option: "approve", values: names } as const;
  const advice = remedies.length > 0
    ? undefined
    : message`name them with ${option("approve")}, and without ${option("top")}`;
  if (first !== undefined) {
    const text = `the categories ${
      quotedList(names)
    } do not run from yes to no, nor from no to yes`;
    throw new Unsettled({ ...question, text, advice });
  }
  const text =
    publishable`The categories' names do not tell which approve, so they are taken from the first, ${
      shown(names.slice(0, 1))
    }.`;
  warn(reading, text, { ...question, text, advice });
  return fromFirst;
}

function gradeOf(name: string): number | undefined {
  const words = name.toLowerCase().replace(/[_-]/g, " ");
  const grade = GRADES.find(([pattern]) => pattern.test(words))?.[1];
  return grade && INTENSIFIER.test(words) ? 2 * grade : grade;
}

/** The names as scores, counted from the lowest. Numbers that rise from 1 could also be ranks. */
function scoresOf(names: readonly string[]): (number | undefined)[] | undefined {
  const matches = names.map((name) => SCORE.exec(name.toLowerCase().replace("−", "-")));
  const scores = matches.map((match) => match ? Number(match[2]) : undefined);
  const known = scores.filter((score) => score !== undefined);
  const isWordless = names.every((name, i) => matches[i] || gradeOf(name) === 0);
  if (known.length < 2 || !isWordless) return undefined;
  const isBare = matches.every((match) => !match?.[1] && !match?.[3]);
  if (isBare && known.every((score, i) => score === i + 1)) return undefined;
  const least = known.reduce((a, b) => Math.min(a, b));
  return scores.map((score) => (score ?? least) - least);
}
