// What the organiser says of the ballot paper, applied to the ballots of any format: which options
// it had, what they cost, and how many a voter could tick.

import type { ElectionBuilder } from "../../election/builder.ts";
import { deferred } from "../../election/costs.ts";
import type { Candidate, Election } from "../../election/election.ts";
import { InputError, quote } from "../../election/errors.ts";
import { message, option } from "../../election/message.ts";
import { formatAmount } from "../../election/money.ts";
import { fixed, notAVoters, type Publishable, publishable } from "../../election/publishable.ts";
import { listed } from "../../election/words.ts";
import type { BallotPaper, PriceList } from "../ballot_paper.ts";
import { nameKey } from "../poll/words/folding.ts";
import { lineAt } from "../decode.ts";
import { Unsettled } from "../doubt.ts";
import { type CostCell, counted, note, type Reading, warn } from "../reading.ts";
import { readCosts } from "./costs.ts";
import { splitCost } from "./option_text.ts";

type Money = Pick<Election, "currency" | "faults">;

/** A note shows this many names. */
const MOST_SHOWN = 12;

/** Gives the builder its final candidates, with their costs. `cells` are the file's own costs. */
export function applyPaper(
  builder: ElectionBuilder,
  reading: Reading,
  cells: readonly CostCell[] | undefined,
  money: Money,
): Money {
  const { paper, prices, options } = reading;
  if (cells && !prices) money = takeCells(builder, reading, cells);
  const texts = paper
    ? followList(builder, reading, paper)
    : builder.candidates.map(({ name }) => name);
  if (prices) return takePrices(builder, reading, prices, money);
  const hasCosts = money.faults?.costs || builder.candidates.some(({ cost }) => cost);
  return options.forBudget && !hasCosts ? takeFromOptions(builder, reading, texts, money) : money;
}

/** Blanks the overvotes, and returns how many voters cast one. */
export function applyLimit(
  builder: ElectionBuilder,
  reading: Reading,
  statedLimit: number | undefined,
): number | undefined {
  const { maxApprovals } = reading.options, most = maxApprovals ?? statedLimit;
  if (most === undefined) return undefined;
  const overvotes = builder.votersApprovingOver(most), ballots = counted(overvotes, "ballot");
  if (maxApprovals !== undefined) {
    builder.blankBallotsOver(most);
    const limit = counted(most, "approval");
    note(reading, publishable`Overvotes, with more than ${limit}, count as blank: ${ballots}.`);
    return overvotes;
  }
  if (overvotes === 0) return undefined;
  const text = publishable`The file allows ${
    counted(most, "approval")
  } at most, but there are more on ${ballots}, and all count.`;
  warn(reading, text, {
    text,
    remedies: [{ options: { maxApprovals: most }, effect: "to count such a ballot as blank" }],
  });
}

/** The listed options become the candidates, in their order. Returns how the file spelt each. */
function followList(builder: ElectionBuilder, reading: Reading, paper: BallotPaper): string[] {
  const found = builder.candidates, places = placesOn(paper, found, reading.text);
  const candidates: Candidate[] = [], texts = [...paper.names];
  found.forEach((candidate, c) => {
    const { id, name } = candidate,
      spelling = paper.names[places[c]],
      first = candidates[places[c]];
    // Two spellings in the answers are one option, but two candidates whom the file declares are not.
    if (first && id !== name) {
      throw new InputError(
        `the candidates ${quote(first.id)} and ${quote(id)} are both ${quote(spelling)}`,
      );
    }
    if (!first && paper.isName(name)) texts[places[c]] = name;
    // A sheet of costs is not what the voters saw, so it does not respell a name.
    const keepsName = id !== name && !paper.isName(name) ||
      paper === reading.prices?.paper && nameKey(name) === nameKey(spelling);
    const renamed = id === name && paper.isName(id)
      ? { id: spelling, name: spelling }
      : { name: spelling };
    candidates[places[c]] ??= keepsName ? candidate : { ...candidate, ...renamed };
  });
  const ids = new Set(candidates.flatMap(({ id }) => id));
  const all = paper.names.map((name, place) => {
    if (candidates[place]) return candidates[place];
    let id = name;
    for (let copy = 2; ids.has(id); copy++) id = `${name} (${copy})`;
    ids.add(id);
    return { id, name };
  });
  builder.replaceCandidates(all, places);
  return texts;
}

/**
 * Where each candidate stands on the list: by name, or else by id. Many formats number their
 * candidates, so ids are trusted only if no name contradicts them.
 */
function placesOn(paper: BallotPaper, candidates: readonly Candidate[], text: string): number[] {
  const byName = candidates.map(({ name }) => paper.find(name));
  if (!byName.includes(undefined)) return byName as number[];
  const byId = candidates.map(({ id }) => paper.find(id));
  const idsAgree = byName.every((place, c) => (place ?? byId[c]) === (byId[c] ?? place));
  return candidates.map(({ name }, c) => {
    const place = byName[c] ?? (idsAgree ? byId[c] : undefined);
    if (place !== undefined) return place;
    throw paper.unknown(name, lineOfName(text, name));
  });
}

/** The first line on which the name stands, and not as a part of a longer word. */
function lineOfName(text: string, name: string): number | undefined {
  for (let at = text.indexOf(name); at >= 0 && name !== ""; at = text.indexOf(name, at + 1)) {
    const around = (text[at - 1] ?? "") + (text[at + name.length] ?? "");
    if (!/[\p{L}\d]/u.test(around)) return lineAt(text, at);
  }
}

function takePrices(
  builder: ElectionBuilder,
  reading: Reading,
  { paper, projects, currency }: PriceList,
  money: Money,
): Money {
  const { candidates } = builder;
  const rows = paper === reading.paper
    ? candidates.map((_, c) => c)
    : placesOn(paper, candidates, "");
  builder.reviseCandidates((candidate, c) => ({ ...candidate, cost: projects[rows[c]].cost }));
  // A certificate states them as fractions, which need no decimal mark.
  reading.record.costs = projects.map(({ cost, ...names }) => ({
    ...names,
    cost: currency ? `${cost} ${currency}` : `${cost}`,
  }));
  delete reading.record.decimalMark;
  sayCosts(builder, reading, fixed("the list of costs"), currency ?? money.currency);
  const budget = money.faults?.budget;
  return { currency: currency ?? money.currency, faults: budget && { budget } };
}

function takeCells(builder: ElectionBuilder, reading: Reading, cells: readonly CostCell[]): Money {
  const { decimalMark, forBudget, file } = reading.options;
  const typed = cells.map((cell, c) => ({ ...cell, name: builder.candidates[c].name }));
  const { amounts, currency, fault } = readCosts(typed, {
    decimalMark,
    heading: cells[0]?.heading,
  });
  if (fault && forBudget) throw fault;
  builder.reviseCandidates((candidate, c) => ({ ...candidate, cost: amounts[c] }));
  if (!fault) return { currency };
  const advice = fault instanceof Unsettled ? message`: pass ${option("decimalMark")}` : "";
  return {
    currency,
    faults: { costs: deferred(new InputError(message`${fault}${advice}`, fault), file) },
  };
}

/** If no option shows a cost, the count will ask for them. */
function takeFromOptions(
  builder: ElectionBuilder,
  reading: Reading,
  texts: readonly string[],
  money: Money,
): Money {
  const parts = texts.map(splitCost);
  if (!parts.some(Boolean)) return money;
  const typed = builder.candidates.map(({ name }, c) => {
    const line = lineOfName(reading.text, texts[c]);
    if (parts[c]) return { ...parts[c], line };
    throw new InputError(
      message`the option ${quote(name)} does not show one cost, as others do: pass ${
        option("costs")
      } with a sheet of them`,
      { line },
    );
  });
  const { amounts, currency, fault } = readCosts(typed, reading.options);
  if (fault) throw fault;
  // The cost is shown beside the name, so it leaves the name unless it tells two options apart.
  const areDistinct = new Set(typed.map(({ name }) => name)).size === typed.length;
  builder.reviseCandidates((candidate, c) => ({
    ...candidate,
    ...areDistinct && { name: splitCost(candidate.name)?.name ?? candidate.name },
    cost: amounts[c],
  }));
  reading.record.forBudget = true;
  sayCosts(builder, reading, fixed("the options' own text"), currency);
  return { ...money, currency };
}

function sayCosts(
  { candidates }: ElectionBuilder,
  reading: Reading,
  origin: Publishable,
  currency: string | undefined,
): void {
  const costs = candidates.map(({ name, cost }) =>
    notAVoters(`${name} ${formatAmount(cost!, currency)}`)
  );
  const shown = notAVoters(listed(costs, MOST_SHOWN));
  note(reading, publishable`The costs are from ${origin}: ${shown}.`);
}
