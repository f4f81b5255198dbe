// The columns that an option's word names, and the words that name given columns.

import { quote } from "../../../election/errors.ts";
import { quotedList } from "../../../election/words.ts";
import { Unsettled } from "../../doubt.ts";
import type { Column } from "../table.ts";
import { fold } from "../words/folding.ts";
import { asksVoter } from "../words/headings.ts";

/**
 * The columns that a word names. It is tried as a heading, a question, a number or range, a part of
 * one heading, and last as the opening or closing words of several.
 */
function matches<C extends Column>(columns: readonly C[], word: string | number): C[] {
  if (typeof word === "number") return columns.filter(({ index }) => index + 1 === word);
  const key = fold(word), [, from, to = from] = /^#?(\d+)(?:-(\d+))?$/.exec(key) ?? [];
  const tests: ((column: Column) => unknown)[] = [
    ({ heading }) => heading === word.trim(),
    ({ heading, question }) => [heading, question].some((text) => text && fold(text) === key),
    ({ name }) => from === undefined && name && fold(name) === key,
    ({ index }) => index + 1 >= Number(from) && index + 1 <= Number(to),
  ];
  for (const test of tests) {
    const found = columns.filter(test);
    if (found.length > 0) return found;
  }
  if (!/\D/.test(key)) return [];
  const partial = columns.filter(({ heading }) => fold(heading).includes(key));
  if (new Set(partial.map((column) => column.question ?? column)).size === 1) return partial;
  // "Which" must not pool "Which dishes?" with "Which days?".
  const opening = partial.filter(({ heading }) =>
    fold(heading).startsWith(key) || fold(heading).endsWith(key)
  );
  const questions = new Set(
    opening.map((c) => c.question ?? (asksVoter(c.heading) && c.texts ? c : "")),
  );
  return questions.size === 1 && opening.length > 1 ? opening : [];
}

export function findColumns<C extends Column>(columns: readonly C[], word: string | number): C[] {
  const found = matches(columns, word);
  if (found.length > 0) return found;
  const key = fold(`${word}`), headings = [...new Set(columns.map((c) => c.question || c.heading))];
  const partial = /\D/.test(key) ? headings.filter((heading) => fold(heading).includes(key)) : [];
  throw new Unsettled({
    text: `${partial.length > 1 ? "several columns match" : "there is no column"} ${quote(word)}`,
    advice: `give its number, or one of ${
      quotedList((partial.length > 1 ? partial : headings).filter(Boolean), 20)
    }`,
  });
}

/** The words that name just these columns: `preferred` or a heading if it will do, or else numbers. */
export function wordsFor(
  all: readonly Column[],
  wanted: readonly Column[],
  preferred?: string,
): string[] {
  const fits = (word: string | undefined, columns: readonly Column[]): boolean => {
    const found = word && /^[^\n\t-][^\n\t]{0,59}$/.test(word) ? matches(all, word) : [];
    return found.length === columns.length && found.every((c, i) => c.index === columns[i].index);
  };
  const word = [preferred, wanted[0].question, wanted[0].heading].find((word) =>
    fits(word, wanted)
  );
  if (word !== undefined) return [word];
  const runs: Column[][] = [], headings = new Set(all.map(({ heading }) => heading));
  for (const column of wanted) {
    if (runs.at(-1)?.at(-1)?.index === column.index - 1) runs.at(-1)!.push(column);
    else runs.push([column]);
  }
  return runs.map((run) => {
    const numbers = [...new Set([run[0], run.at(-1)!])].map(({ index }) => index + 1).join("-");
    return headings.has(numbers) ? `#${numbers}` : numbers;
  });
}
