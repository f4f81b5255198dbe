// The document of `analyze`. Long lists are cut short here, and whole in its JSON.

import type { AlgorithmAssessment, Analysis } from "../api/analysis.ts";
import { option } from "../election/message.ts";
import { capitalised, counted, grouped, listed } from "../election/words.ts";
import {
  type Block,
  type Claim,
  type Column,
  type Document,
  type Nothing,
  only,
  type Section,
  type Text,
  words,
} from "./document.ts";
import type { Roster } from "./roster.ts";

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

/** `namesBallots` adds the order of the ballots along their axis, which no page may show. */
export function analysisDocument(
  roster: Roster,
  analysis: Analysis,
  namesBallots: boolean = false,
): Document {
  const shape: Section = {
    id: "result",
    heading: only("page", "The shape of the election"),
    blocks: [
      sizeFacts(roster, analysis),
      dominanceFacts(roster, analysis),
      domainClaims(roster, analysis, namesBallots),
      [{ note: "This page describes the ballots. It elects nobody.", only: "page" }],
    ],
  };
  return {
    kind: "Election analysis",
    sizes: roster.sizes(),
    sections: [shape, algorithmsSection(analysis)],
  };
}

function sizeFacts(roster: Roster, analysis: Analysis): Block {
  const { distinctBallots, emptyBallots, maxSupporters, maxBallotSize, unapproved } = analysis;
  const mean = Number(analysis.meanBallotSize.toFixed(2));
  const ballots = `${grouped(distinctBallots)} distinct, with ${mean} approvals on average` +
    (emptyBallots ? `; ${grouped(emptyBallots)} empty` : "");
  return [
    { heading: "Size" },
    { label: "Ballots", lines: [ballots] },
    { label: "Δ_C", lines: [`${grouped(maxSupporters)}, the most supporters of a candidate`] },
    { label: "Δ_V", lines: [`${grouped(maxBallotSize)}, the longest ballot`] },
    unapproved.length > 0 && words`Nobody approves ${roster.list(unapproved, MOST_NAMES)}.`,
  ];
}

function dominanceFacts(roster: Roster, { clones, dominanceLevels }: Analysis): Block {
  const describe = (groups: Analysis["clones"]): (Text | Nothing)[] => [
    ...groups.slice(0, MOST_GROUPS).map((ids, i) =>
      words`${i + 1}: ${roster.list(ids, MOST_NAMES)}`
    ),
    groups.length > MOST_GROUPS && `and ${grouped(groups.length - MOST_GROUPS)} more`,
  ];
  const levels = dominanceLevels.length > 1
    ? [
      `${grouped(dominanceLevels.length)}. For each candidate, someone on the level before has ` +
      "all their supporters and more.",
      ...describe(dominanceLevels),
    ]
    : ["1: no candidate has all the supporters of another and more"];
  const alike = clones.length
    ? [`${counted(clones.length, "group")} with the same supporters`, ...describe(clones)]
    : ["none: no two approved candidates have the same supporters"];
  return [
    { heading: "Dominance" },
    { label: "Levels", lines: levels },
    { label: "Clones", lines: alike },
  ];
}

function domainClaims(roster: Roster, analysis: Analysis, namesBallots: boolean): Block {
  const { voterAxis, candidateAxis, triangles = [] } = analysis;
  return [
    { heading: "Domains" },
    domainClaim(
      "VI",
      "Voter Interval",
      "voters",
      "each candidate's supporters",
      voterAxis && [
        `The candidates form ${counted(triangles.length, "triangle")}.`,
        namesBallots &&
        `Axis, by ballot from 1: ${listed(voterAxis.map((b) => b + 1), MOST_ON_AXIS)}`,
      ],
    ),
    domainClaim(
      "CI",
      "Candidate Interval",
      "candidates",
      "each voter's choices",
      candidateAxis && [
        words`Axis: ${roster.list(candidateAxis, MOST_ON_AXIS)}`,
      ],
    ),
    consistencyClaim(roster, analysis, namesBallots),
  ];
}

/** A saved analysis may lack the field, and then nothing is said. */
function consistencyClaim(
  roster: Roster,
  { linearlyConsistent: orders, obstruction }: Analysis,
  namesBallots: boolean,
): Claim | Nothing {
  const label = "LC", name = "linearly consistent", evidence = orders || obstruction;
  if (orders === null) {
    const title = "Linear consistency is not known", clause = "the election is too large to test.";
    return { label, tone: "unknown", title, answer: `not known to be ${name}`, clause, lines: [] };
  }
  return evidence && {
    label,
    tone: orders ? "good" : "unknown",
    title: orders ? capitalised(name) : `Not ${name}`,
    answer: orders ? `yes, ${name}` : `no, not ${name}`,
    clause: orders
      ? "voters and candidates can be ordered so that wherever two approvals cross, the earlier " +
        "voter also approves the earlier candidate."
      : "so it is not Voter-Candidate Interval either. These alone show it.",
    lines: [
      words`Candidates: ${roster.list(evidence.candidates, MOST_ON_AXIS)}`,
      namesBallots && `Ballots, from 1: ${listed(evidence.voters.map((b) => b + 1), MOST_ON_AXIS)}`,
    ],
  };
}

/** There is `evidence` just if the election is in the domain. */
function domainClaim(
  label: string,
  name: string,
  who: string,
  what: string,
  evidence: Claim["lines"] | undefined,
): Claim {
  return {
    label,
    tone: evidence ? "good" : "unknown",
    title: evidence ? name : `Not ${name}`,
    answer: evidence ? `yes, ${name}` : `no, not ${name}`,
    clause: `the ${who} ${evidence ? "can" : "cannot"} be lined up so that ${what} stand together.`,
    lines: evidence ?? [],
  };
}

function algorithmsSection({ algorithms, k }: Analysis): Section {
  const column = (title: string, cell: (row: AlgorithmAssessment) => string): Column => ({
    title,
    cells: algorithms.map(cell),
    align: "left",
  });
  const columns = [
    column("Algorithm", ({ algorithm }) => algorithm),
    column("Applies", ({ applies }) => applies === null ? "depends" : applies ? "yes" : "no"),
    ...k === undefined ? [] : [{
      ...column("Rough time", ({ seconds }) => duration(seconds)),
      only: "terminal" as const,
    }],
    column("Why", ({ reason }) => reason),
  ];
  const hint = only("terminal", words`Add ${option("k", "N")} to see what each would cost.`);
  return {
    id: "algorithms",
    heading: k === undefined ? "Algorithms" : `Algorithms, for ${counted(k, "seat")}`,
    blocks: [[{ columns }, k === undefined && hint]],
    isWorking: true,
  };
}

function duration(seconds: number | undefined): string {
  if (seconds === undefined) return "-";
  if (seconds > 1000 * TIME_UNITS[0][0]) return "ages";
  const [size, unit] = TIME_UNITS.find(([size]) => seconds >= size) ?? [];
  return size && unit ? counted(Number((seconds / size).toPrecision(1)), unit) : "at once";
}
