// What a page says of the findings of `analyze`.

import type { AlgorithmAssessment, Analysis } from "../../api/analysis.ts";
import { counted, grouped } from "../text/numbers.ts";
import type { CandidateDisplay } from "./candidate_display.ts";
import { claimList } from "./committee.ts";
import { type Content, facts, type Markup, markup, note, section, table } from "./markup.ts";

const MOST_GROUPS = 8;

export function shapeSection(display: CandidateDisplay, analysis: Analysis): Markup {
  const { voterInterval, candidateInterval, unapproved, clones, dominanceLevels } = analysis;
  const figures = [
    [analysis.distinctBallots, "different ballots"],
    [Number(analysis.meanBallotSize.toFixed(1)), "approvals on an average ballot"],
    [analysis.maxBallotSize, markup`on the longest ballot (Δ<sub>V</sub>)`],
    [analysis.maxSupporters, markup`for the most approved (Δ<sub>C</sub>)`],
  ] as const;
  const groups = (lists: readonly (readonly string[])[]): Content => [
    markup`<ol>${
      lists.slice(0, MOST_GROUPS).map((ids) => markup`<li>${display.list(ids, 5)}</li>`)
    }</ol>`,
    lists.length > MOST_GROUPS && `and ${grouped(lists.length - MOST_GROUPS)} more`,
  ];
  const domain = (name: string, holds: boolean, who: string, what: string) =>
    ({
      tone: holds ? "good" : "unknown",
      title: holds ? name : `Not ${name}`,
      text: `The ${who} ${holds ? "can" : "cannot"} be lined up so that ${what} stand together.`,
    }) as const;
  return section(
    "result",
    "The shape of the election",
    markup`<ul class="figure-row">${
      figures.map(([value, label]) => markup`<li><b>${grouped(value)}</b> ${label}</li>`)
    }</ul>`,
    claimList([
      domain("Voter Interval", voterInterval, "voters", "each candidate’s supporters"),
      domain("Candidate Interval", candidateInterval, "candidates", "each voter’s choices"),
    ]),
    facts([
      ["Empty ballots", analysis.emptyBallots > 0 && grouped(analysis.emptyBallots)],
      ["Approved by nobody", unapproved.length > 0 && display.list(unapproved)],
      [
        "Clones",
        clones.length
          ? ["The candidates in each group have the same supporters.", groups(clones)]
          : "No two approved candidates have the same supporters.",
      ],
      [
        "Dominance",
        dominanceLevels.length > 1
          ? [
            `${grouped(dominanceLevels.length)} levels. For each candidate, someone on the level ` +
            "before has all their supporters and more.",
            groups(dominanceLevels),
          ]
          : "No candidate has all the supporters of another and more.",
      ],
    ]),
    note("This page describes the ballots. It elects nobody."),
  );
}

export function algorithmsSection({ algorithms, k }: Analysis): Markup {
  const verdict = ({ applies }: AlgorithmAssessment): string =>
    applies === null ? "Depends" : applies ? "Yes" : "No";
  return section(
    "algorithms",
    k === undefined
      ? "Which algorithms apply"
      : `Which algorithms apply, for ${counted(k, "seat")}`,
    table(
      "algorithms",
      ["Algorithm", "Applies", "Why"],
      algorithms.map((each) => [each.algorithm, verdict(each), each.reason]),
    ),
  );
}
