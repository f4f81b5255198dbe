// The findings of `analyze`. Long lists are cut short here, and whole in its JSON.

import type { Election } from "../../election/election.ts";
import type { AlgorithmAssessment, Analysis } from "../../api/analysis.ts";
import { Roster, whatWasRead } from "./election.ts";
import type { Block } from "./layout.ts";
import { counted, grouped } from "./numbers.ts";

const MOST_NAMES = 8;
const MOST_ON_AXIS = 30;
const MOST_GROUPS = 5;

const TIME_UNITS = [
  [365 * 86400, "year"],
  [86400, "day"],
  [3600, "hour"],
  [60, "minute"],
  [1, "second"],
  [1e-3, "millisecond"],
] as const;

export function analyzeText(file: string, election: Election, analysis: Analysis): Block[] {
  const roster = new Roster(election);
  return [
    whatWasRead(file, election),
    theSizes(roster, analysis),
    theDominance(roster, analysis),
    theDomains(roster, analysis),
    theAlgorithms(analysis),
  ];
}

function theSizes(roster: Roster, analysis: Analysis): Block {
  const { distinctBallots, emptyBallots, maxSupporters, maxBallotSize, unapproved } = analysis;
  const mean = Number(analysis.meanBallotSize.toFixed(2));
  const ballots = `${grouped(distinctBallots)} distinct, with ${mean} approvals on average` +
    (emptyBallots ? `; ${grouped(emptyBallots)} empty` : "");
  return [
    { heading: "Size" },
    { label: "Ballots", lines: [ballots] },
    { label: "Δ_C", lines: [`${grouped(maxSupporters)}, the most supporters of a candidate`] },
    { label: "Δ_V", lines: [`${grouped(maxBallotSize)}, the longest ballot`] },
    ...unapproved.length ? [`Nobody approves ${roster.list(unapproved, MOST_NAMES)}.`] : [],
  ];
}

function theDominance(roster: Roster, { clones, dominanceLevels }: Analysis): Block {
  const describe = (groups: Analysis["clones"]): string[] => [
    ...groups.slice(0, MOST_GROUPS).map((ids, i) => `${i + 1}: ${roster.list(ids, MOST_NAMES)}`),
    ...groups.length > MOST_GROUPS ? [`and ${grouped(groups.length - MOST_GROUPS)} more`] : [],
  ];
  const levels = dominanceLevels.length > 1
    ? [
      `${grouped(dominanceLevels.length)}. A candidate's supporters all approve someone on the ` +
      "level before.",
      ...describe(dominanceLevels),
    ]
    : ["1: no candidate dominates another"];
  const alike = clones.length
    ? [`${counted(clones.length, "group")} with the same supporters`, ...describe(clones)]
    : ["none"];
  return [
    { heading: "Dominance" },
    { label: "Levels", lines: levels },
    { label: "Clones", lines: alike },
  ];
}

function theDomains(roster: Roster, { voterAxis, candidateAxis, triangles }: Analysis): Block {
  const rest = (voterAxis?.length ?? 0) - MOST_ON_AXIS;
  const byVoters = voterAxis
    ? [
      `yes: Voter Interval, with ${counted(triangles?.length ?? 0, "triangle")}`,
      "Axis, by ballot from 1: " + voterAxis.slice(0, MOST_ON_AXIS).map((b) => b + 1).join(", ") +
      (rest > 0 ? ` and ${grouped(rest)} more` : ""),
    ]
    : ["no: not Voter Interval"];
  const byCandidates = candidateAxis
    ? ["yes: Candidate Interval", `Axis: ${roster.list(candidateAxis, MOST_ON_AXIS)}`]
    : ["no: not Candidate Interval"];
  return [
    { heading: "Domains" },
    { label: "VI", lines: byVoters },
    { label: "CI", lines: byCandidates },
  ];
}

function theAlgorithms({ algorithms, k }: Analysis): Block {
  const column = (title: string, cell: (row: AlgorithmAssessment) => string) =>
    ({ title, cells: algorithms.map(cell), align: "left" }) as const;
  const columns = [
    column("Algorithm", ({ algorithm }) => algorithm),
    column("Applies", ({ applies }) => applies === null ? "depends" : applies ? "yes" : "no"),
    ...k === undefined ? [] : [column("Rough time", ({ seconds }) => duration(seconds))],
    column("Why", ({ reason }) => reason),
  ];
  if (k !== undefined) return [{ heading: `Algorithms, for ${counted(k, "seat")}` }, { columns }];
  return [{ heading: "Algorithms" }, { columns }, "Add -k N to see what each would cost."];
}

function duration(seconds: number | undefined): string {
  if (seconds === undefined) return "-";
  if (seconds > 1000 * TIME_UNITS[0][0]) return "ages";
  const [size, unit] = TIME_UNITS.find(([size]) => seconds >= size) ?? [];
  return size && unit ? counted(Number((seconds / size).toPrecision(1)), unit) : "at once";
}
