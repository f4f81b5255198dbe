// Splits lists of names with the help of the organiser's list of options.

import type { BallotPaper } from "../../ballot_paper.ts";
import { CommaJoiner } from "./commas.ts";
import { Lists, splitList, type Splitting } from "./lists.ts";
import { chooseSeparator, JOINERS, SAMPLE_LISTS, SEPARATORS } from "./separators.ts";

/** The splitting that leaves the fewest lists with a name that is not on the paper. */
export function splittingByPaper(lists: Lists, paper: BallotPaper, given?: string): Splitting {
  const sample = new Lists(lists.texts.slice(0, SAMPLE_LISTS));
  const present = [...SEPARATORS, ...JOINERS]
    .filter((separator) => sample.texts.some((text) => text.includes(separator)));
  const separators = given === undefined ? [chooseSeparator(lists.texts), ...present] : [given];
  let best: Splitting = {}, fewest = Infinity;
  for (const separator of new Set(separators)) {
    const splitting = keepingNamesWhole(sample, paper, separator);
    const faulty = sample.split(splitting).filter((list) => !areListed(list, paper)).length;
    if (faulty < fewest) [best, fewest] = [splitting, faulty];
    if (fewest === 0) break;
  }
  return best;
}

export function areListed(names: readonly string[], paper: BallotPaper): boolean {
  return names.every((name) => paper.find(name) !== undefined);
}

function keepingNamesWhole(lists: Lists, paper: BallotPaper, separator?: string): Splitting {
  if (separator === undefined) return {};
  // An answer may have a comma that the listed name lacks, as "Pond (€5,000)" has.
  const answered = separator === "," ? new CommaJoiner(lists.split({ separator })).wholeNames : [];
  const wholeNames = [...new Set([...paper.spellings, ...answered])]
    .filter((name) => name.includes(separator) && areListed([name], paper));
  // A piece that is a name too decides between names that overlap.
  const pieces = new Set(wholeNames.flatMap((name) => splitList(name, separator)));
  wholeNames.push(...paper.names.filter((name) => pieces.has(name) && !name.includes(separator)));
  return wholeNames.length > 0 ? { separator, wholeNames } : { separator };
}
