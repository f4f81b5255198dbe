// The JSON that BetterVoting downloads (github.com/Equal-Vote/bettervoting): an `Election` with its
// races, and `Ballots` that give each candidate of a race a score, which may stand for a rank.

import { ElectionBuilder } from "../../election/builder.ts";
import type { Election } from "../../election/election.ts";
import { InputError, locate, quote } from "../../election/errors.ts";
import { joined, notAVoters, publishable } from "../../election/publishable.ts";
import { quotedList } from "../../election/words.ts";
import { nameKey } from "../poll/words/folding.ts";
import { lineAt } from "../decode.ts";
import { Unsettled } from "../doubt.ts";
import { finish } from "../finish.ts";
import { JsonScanner } from "../json/scanner.ts";
import { TopRanks } from "../ranks.ts";
import { counted, note, type Reading, warn } from "../reading.ts";
import { ranksBy, type Scored, Scores } from "../scores.ts";

type Fields = Readonly<Record<string, unknown>>;

/** Under these methods a score is a rank, and 1 is the best. */
const RANKED = ["IRV", "STV", "RankedRobin"];
const SCORED = ["Approval", "Plurality", "STAR", "STAR_PR"];

export function read(reading: Reading): Election {
  const json = new JsonScanner(reading.text), builder = new ElectionBuilder();
  const { election, ballotsAt } = partsOf(json), race = raceOf(reading, listIn(election, "races"));
  const method = textIn(race, "voting_method"), isRanked = RANKED.includes(method);
  if (!isRanked && !SCORED.includes(method)) {
    throw new InputError(
      `unknown voting_method ${quote(method)}; expected one of ${
        [...SCORED, ...RANKED].join(", ")
      }`,
    );
  }
  const candidates = new Candidates(builder, race), ballots: Scored[][] = [];
  let leftOut = 0;
  json.at = ballotsAt;
  json.eachItem(() => {
    json.peek();
    const start = json.at, ballot = json.value() as Fields;
    try {
      const vote = listIn(ballot, "votes").find((vote) => vote?.race_id === race.race_id);
      if (!vote || (ballot.status ?? "submitted") !== "submitted") leftOut++;
      else ballots.push(listIn(vote, "scores").flatMap((score) => candidates.scored(score)));
    } catch (error) {
      throw locate(error, { line: lineAt(reading.text, start) });
    }
  });

  const top = new TopRanks(builder, reading);
  const all = isRanked ? [] : ballots.flatMap((ballot) => ballot.map(({ score }) => score));
  const scores = new Scores(builder, reading, top, all);
  for (const ballot of ballots) {
    if (isRanked) top.approve(ranksBy(ballot.filter(({ score }) => score > 0), (rank) => rank));
    else scores.approve(ballot);
    builder.endBallot();
  }
  scores.settle();
  top.settle();
  if (leftOut > 0) {
    note(
      reading,
      publishable`Left out, as not submitted or not cast in this race: ${
        counted(leftOut, "ballot")
      }.`,
    );
  }
  if (candidates.writtenIn.length > 0) {
    const names = joined(candidates.writtenIn.map((name) => notAVoters(quote(name))), 12);
    warn(reading, publishable`Written in by voters, and counted as candidates: ${names}.`);
  }
  const seats = Number(race.num_winners);
  return finish(builder, reading, {
    format: `BetterVoting ${isRanked ? "rankings" : scores.areGraded ? "scores" : "approvals"}`,
    title: typeof election.title === "string" ? election.title : undefined,
    k: Number.isSafeInteger(seats) && seats >= 1 ? seats : undefined,
  });
}

/** The ballots are only passed over here, since they cannot be read without the election. */
function partsOf(json: JsonScanner): { election: Fields; ballotsAt: number } {
  let election: Fields | undefined, ballotsAt: number | undefined;
  json.eachField((field) => {
    if (/^[Ee]lection$/.test(field)) election = json.value() as Fields;
    else if (!/^[Bb]allots$/.test(field)) json.value();
    else {
      ballotsAt = json.at;
      json.eachItem(() => json.value());
    }
  });
  json.expectEnd();
  if (election && ballotsAt !== undefined) return { election, ballotsAt };
  throw new InputError(
    'expected the fields "Election" and "Ballots", as in the download of ballot data',
  );
}

/** The race to count, which the option `column` names by its title or its number. */
function raceOf(reading: Reading, races: readonly Fields[]): Fields {
  const titles = races.map((race, i) => typeof race?.title === "string" ? race.title : `${i + 1}`);
  const [wanted, more] = [reading.options.column ?? []].flat();
  if (races.length === 0) throw new InputError("the election has no race");
  if (more !== undefined) throw new InputError("only one race can be counted at a time");
  if (wanted === undefined && races.length === 1) return races[0];
  const keys = titles.map(nameKey),
    key = typeof wanted === "string" ? nameKey(wanted) : undefined;
  const matches = [
    keys.flatMap((each, i) => each === key ? [i] : []),
    races[Number(wanted) - 1] ? [Number(wanted) - 1] : [],
    keys.flatMap((each, i) => key && each.includes(key) ? [i] : []),
  ].find(({ length }) => length > 0);
  if (matches?.length !== 1) {
    throw new Unsettled({
      text: wanted === undefined
        ? `there are several races, ${quotedList(titles)}`
        : `${quote(wanted)} does not name one of the races, ${quotedList(titles)}`,
      option: "column",
      remedies: titles.map((title, i) => ({
        options: { column: i + 1 },
        effect: `to count ${quote(title)}`,
      })),
    });
  }
  const [index] = matches;
  reading.record.column = [index + 1];
  note(reading, publishable`The race is ${notAVoters(quote(titles[index]))}.`);
  return races[index];
}

/** A race's candidates. Their ids are random, so they go by their names here. */
class Candidates {
  readonly writtenIn: string[] = [];
  readonly #builder: ElectionBuilder;
  readonly #indexById = new Map<unknown, number>();
  readonly #indexByName = new Map<string, number>();

  constructor(builder: ElectionBuilder, race: Fields) {
    this.#builder = builder;
    for (const candidate of listIn(race, "candidates")) {
      const name = textIn(candidate, "candidate_name").trim(),
        id = textIn(candidate, "candidate_id");
      const index = builder.addCandidate(
        name && builder.indexOf(name) === undefined ? name : id,
        name || id,
      );
      this.#indexById.set(id, index);
      this.#indexByName.set(nameKey(name), index);
    }
  }

  /** Nothing for a candidate whom the voter left blank. */
  scored(entry: Fields): Scored[] {
    const { candidate_id: id, score = null, write_in_name: name } = entry ?? {};
    if (score === null) return [];
    if (typeof score !== "number") {
      throw new InputError(`expected a score, but found ${quote(score)}`);
    }
    let candidate = this.#indexById.get(id);
    if (candidate === undefined && score <= 0) return [];
    if (candidate === undefined && typeof name === "string" && name.trim() !== "") {
      candidate = this.#indexByName.get(nameKey(name));
      if (candidate === undefined) {
        this.#indexByName.set(nameKey(name), candidate = this.#builder.addCandidate(name.trim()));
        this.writtenIn.push(name.trim());
      }
    }
    if (candidate !== undefined) return [{ candidate, score }];
    throw new InputError(`the ballot names the candidate ${quote(id)}, who is not in the race`);
  }
}

function listIn(object: Fields | null, field: string): Fields[] {
  const value = object?.[field];
  if (Array.isArray(value)) return value;
  throw new InputError(`expected a list under "${field}", but found ${quote(value)}`);
}

function textIn(object: Fields | null, field: string): string {
  const value = object?.[field];
  if (typeof value === "string") return value;
  throw new InputError(`expected text under "${field}", but found ${quote(value)}`);
}
