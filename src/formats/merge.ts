// One election from several files, such as one for each ballot box.

import { ElectionBuilder, type ElectionDetails } from "../election/builder.ts";
import { deferred } from "../election/costs.ts";
import type { Candidate, Election, ElectionSource } from "../election/election.ts";
import { InputError, locate, OptionError, quote } from "../election/errors.ts";
import { areOneCurrency, formatAmount } from "../election/money.ts";
import { type Publishable, publishable } from "../election/publishable.ts";
import { Rational } from "../election/rational.ts";
import { quotedList } from "../election/words.ts";
import { nameKey } from "./poll/words/folding.ts";
import { counted, newRemarks, note, type Remarks, warn } from "./reading.ts";

/** One of the elections to merge. */
export interface ElectionPart {
  /** The ballots of one box or channel. */
  readonly election: Election;
  /** What to call it in notes and errors. */
  readonly file?: string;
}

interface NamedPart extends ElectionPart {
  readonly file: string;
}

/**
 * Counts the ballots of several elections as one. Candidates are matched by name, up to case,
 * spacing and the shape of quotes, or else by id. `source.notes` says what each part added.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { mergeElections, parseElection } from "@thiele/core";
 *
 * const paper = await parseElection("3: Soup, Salad\n"), online = await parseElection("2: soup\n");
 * const { voters, candidates } = mergeElections([{ election: paper }, { election: online }]);
 * assert.deepEqual([voters, candidates.length], [5, 2]);
 * ```
 */
export function mergeElections(given: readonly ElectionPart[]): Election {
  if (
    !Array.isArray(given) || given.length === 0 || !given.every((part) => part?.election?.table)
  ) {
    throw new OptionError("expected a list of parts to merge, each as { election, file }");
  }
  const parts: NamedPart[] = given.map(({ election, file }, i) => ({
    election,
    file: file ?? `part ${i + 1}`,
  }));
  const builder = new ElectionBuilder(), remarks = newRemarks();
  const hasPoints = parts.some(({ election }) => election.candidates.some(({ points }) => points));
  const points: Rational[] = [];
  let costFault: InputError | undefined;
  parts.forEach((part, i) => {
    const { election, file } = part, known = builder.candidateCount;
    try {
      const indices = matchCandidates(builder, part, remarks);
      costFault ??= takeCosts(builder, part, indices);
      addBallots(builder, election, indices);
      if (hasPoints) addPoints(points, election, indices);
    } catch (error) {
      throw locate(error, { file });
    }
    sayWhatWasAdded(remarks, parts, i, builder.candidates.slice(known), known);
  });
  builder.reviseCandidates(({ cost, ...candidate }, c) => ({
    ...candidate,
    ...cost && !costFault && { cost },
    ...hasPoints && { points: points[c] },
  }));
  if (
    hasPoints && parts.some(({ election }) => election.candidates.length < builder.candidateCount)
  ) {
    warn(
      remarks,
      publishable`Some files lack some candidates, so a rank may earn fewer points in those. List the candidates to make it equal.`,
    );
  }
  const terms = termsOf(parts, remarks, costFault);
  return builder.build({ ...terms, source: sourceOf(parts, remarks) });
}

/** The merged index of each of the part's candidates. Those who are new are added. */
function matchCandidates(
  builder: ElectionBuilder,
  { election: { candidates }, file }: NamedPart,
  remarks: Remarks,
): number[] {
  const known = [...builder.candidates], ours = byOwnName(known), theirs = byOwnName(candidates);
  const indices = candidates.map(({ name }) => {
    const key = nameKey(name);
    return theirs.get(key) === undefined ? undefined : ours.get(key);
  });
  const taken = new Set(indices);
  return candidates.map(({ id, name, cost }, c) => {
    if (indices[c] !== undefined) return indices[c];
    const same = builder.indexOf(id);
    if (same === undefined || same >= known.length || taken.has(same)) {
      let unused = id;
      for (let copy = 2; builder.indexOf(unused) !== undefined; copy++) unused = `${id} (${copy})`;
      return builder.addCandidate(unused, name, cost);
    }
    const earlier = known[same].name;
    if (earlier === id) {
      builder.reviseCandidates((each, index) => index === same ? { ...each, name } : each);
    } else if (name !== id && nameKey(name) !== nameKey(earlier)) {
      const clash = `candidate ${quote(id)} is ${quote(name)}, but ${
        quote(earlier)
      } in an earlier file`;
      if (areNumberedInOrder(candidates)) {
        throw new InputError(`${clash}: spell them alike, or list every candidate in both files`);
      }
      const text = publishable`Two names with one id count as one candidate.`;
      warn(remarks, text, `${file}: ${clash}. They count as one.`);
    }
    return same;
  });
}

/** The index of each name that one candidate alone has. */
function byOwnName(candidates: readonly Candidate[]): Map<string, number | undefined> {
  const indices = new Map<string, number | undefined>();
  candidates.forEach(({ name }, c) => {
    const key = nameKey(name);
    indices.set(key, indices.has(key) ? undefined : c);
  });
  return indices;
}

/** Such ids, as in BLT and PrefLib, say only where a candidate stands in their own file. */
function areNumberedInOrder(candidates: readonly Candidate[]): boolean {
  return [0, 1].some((first) => candidates.every(({ id }, c) => id === `${first + c}`));
}

/** Fills in the costs that earlier parts lacked, and returns the fault if one differs. */
function takeCosts(
  builder: ElectionBuilder,
  { election: { candidates }, file }: NamedPart,
  indices: readonly number[],
): InputError | undefined {
  const costs = new Map(indices.map((index, c) => [index, candidates[c].cost]));
  let fault: InputError | undefined;
  builder.reviseCandidates((candidate, c) => {
    const { name, cost: earlier } = candidate, cost = costs.get(c);
    if (earlier && cost && earlier.compare(cost) !== 0) {
      const amounts = `${formatAmount(cost)}, but ${formatAmount(earlier)} in an earlier file`;
      fault ??= new InputError(`the cost of ${quote(name)} is ${amounts}`, { file });
    }
    return { ...candidate, cost: earlier ?? cost };
  });
  return fault;
}

function addBallots(
  builder: ElectionBuilder,
  { table }: Election,
  indices: readonly number[],
): void {
  const { starts, approvals, counts, weights, sequences } = table;
  counts.forEach((count, b) => {
    for (let i = starts[b]; i < starts[b + 1]; i++) builder.approve(indices[approvals[i]]);
    builder.endBallot(count, weights?.[b], sequences?.[b]);
  });
}

function addPoints(totals: Rational[], { candidates }: Election, indices: readonly number[]): void {
  candidates.forEach(({ points }, c) => {
    if (!points) throw new InputError("some of the files give points or ranks, and others do not");
    totals[indices[c]] = points.add(totals[indices[c]] ?? Rational.ZERO);
  });
}

function sayWhatWasAdded(
  remarks: Remarks,
  parts: readonly NamedPart[],
  index: number,
  added: readonly Candidate[],
  known: number,
): void {
  const { election, file } = parts[index], voters = counted(election.voters, "voter");
  const more = added.length === 0
    ? publishable``
    : publishable` and ${counted(added.length, "candidate")}`;
  const names = known > 0 && added.length > 0
    ? `: ${quotedList(added.map(({ name }) => name))}`
    : "";
  const text = publishable`File ${index + 1} of ${parts.length} adds ${voters}${more}.`;
  note(remarks, text, `${file} adds ${voters}${more}${names}.`);
  if (known > 0 && added.length === election.candidates.length) {
    const text = publishable`One file has no candidate in common with those before it.`;
    warn(remarks, text, `${file} has no candidate in common with the files before it.`);
  }
  const twin = parts.slice(0, index).find((other) => haveSameBallots(other.election, election));
  if (twin) {
    const text = publishable`Two files hold the very same ballots, and both count.`;
    warn(remarks, text, `${file} holds the very same ballots as ${twin.file}, and both count.`);
  }
}

function haveSameBallots(one: Election, other: Election): boolean {
  const areEqual = (a: ArrayLike<unknown>, b: ArrayLike<unknown>): boolean =>
    a.length === b.length && Array.prototype.every.call(a, (value, i) => value === b[i]);
  const idsOf = ({ candidates }: Election): string[] => candidates.map(({ id }) => id);
  return one.voters > 0 && areEqual(idsOf(one), idsOf(other)) &&
    (["counts", "starts", "approvals"] as const).every((column) =>
      areEqual(one.table[column], other.table[column])
    );
}

/** The value on which all parts that state one agree. */
function agreed<T>(values: readonly (T | undefined)[]): { value?: T; differs: boolean } {
  const stated = values.filter((value) => value !== undefined);
  const differs = new Set(stated.map((value) => JSON.stringify(value))).size > 1;
  return { value: differs ? undefined : stated[0], differs };
}

/** The seats, money and official record. Where the parts disagree, the caller must say. */
function termsOf(
  parts: readonly NamedPart[],
  remarks: Remarks,
  costFault: InputError | undefined,
): ElectionDetails {
  const elections = parts.map(({ election }) => election);
  const k = agreed(elections.map(({ k }) => k));
  const budget = agreed(elections.map(({ budget }) => budget));
  if (k.differs) warn(remarks, publishable`The files state different numbers of seats.`);
  const [currency, ...others] = elections.flatMap(({ currency }) => currency ?? []);
  const foreign = others.find((other) => !areOneCurrency(currency, other));
  if (foreign) throw new InputError(`the files' costs are in both ${currency} and ${foreign}`);
  const faults = {
    costs: costFault ? deferred(costFault) : elections.find((e) => e.faults?.costs)?.faults?.costs,
    budget: budget.differs
      ? deferred(new InputError("the files state different budgets: give the amount to spend"))
      : elections.find((e) => e.faults?.budget)?.faults?.budget,
  };
  const withdrawn = [...new Set(elections.flatMap(({ official }) => official?.withdrawn ?? []))];
  const official = agreed(elections.map(({ official }) => official)).value ??
    (withdrawn.length > 0 ? { withdrawn } : undefined);
  return {
    k: k.value,
    ...budget.value && { budget: budget.value },
    ...currency && { currency },
    ...official && { official },
    ...(faults.costs ?? faults.budget) && { faults },
  };
}

function sourceOf(parts: readonly NamedPart[], remarks: Remarks): ElectionSource {
  const sources = parts.flatMap(({ election: { source }, file }) =>
    source ? [{ ...source, file }] : []
  );
  /** What is said of every file alike is said once. */
  const gathered = (list: "notes" | "warnings"): string[] => [
    ...new Set(
      sources.flatMap(({ file, [list]: said }) =>
        said.map((text) =>
          sources.every((each) => each[list].includes(text)) && !/\d/.test(text)
            ? text
            : `${file}: ${text}`
        )
      ),
    ),
  ];
  const account = parts.flatMap(({ election: { source } }, i): Publishable[] =>
    source?.account?.map((text) => publishable`File ${i + 1}: ${text}`) ?? []
  );
  const formats = [...new Set(sources.map(({ format }) => format))].join("; ");
  const title = agreed(sources.map(({ title }) => title)).value;
  const overvotes = sources.flatMap(({ overvotes }) => overvotes ?? []);
  // A column has its own number in each file, so only the options that all share are recorded.
  const names = new Set(sources.flatMap(({ options = {} }) => Object.keys(options)));
  const options = [...names].flatMap((name) => {
    const { value } = agreed(sources.map(({ options }) => options?.[name as keyof typeof options]));
    return value === undefined ? [] : [[name, value]];
  });
  return {
    format: `${formats || "ballots"}, merged from ${counted(parts.length, "file")}`,
    ...title && { title },
    notes: [...remarks.notes, ...gathered("notes")],
    warnings: [...remarks.warnings, ...gathered("warnings")],
    account: [...remarks.published.notes, ...remarks.published.warnings, ...account],
    ...overvotes.length > 0 && { overvotes: overvotes.reduce((sum, each) => sum + each) },
    ...sources.some(({ reordered }) => reordered) && { reordered: true },
    ...options.length > 0 && { options: Object.fromEntries(options) },
  };
}
