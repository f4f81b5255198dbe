// The signs of a misread, in the order in which the reader looks for them. Each is a function that
// returns what it found, if anything. To add one, write it beside its kind and give it a line here.

import { Unsettled } from "../../doubt.ts";
import { note, type Reading, warn, warnPrivately } from "../../reading.ts";
import type { Draft } from "../plan/draft.ts";
import type { Finding } from "./finding.ts";

import * as columns from "./columns.ts";
import * as leftOut from "./left_out.ts";
import * as lines from "./lines.ts";
import * as lists from "./lists.ts";
import * as names from "./names.ts";
import * as rows from "./rows.ts";
import * as totals from "./totals.ts";

/** What the signs of each stage look at. */
interface Subjects {
  header: rows.HeaderSubject;
  table: Draft;
  candidateColumns: columns.CandidateColumns;
  typedText: lines.TypedText;
  answers: lists.Answers;
  splitAnswers: lists.SplitAnswers;
  typedBallots: lines.SplitLines;
  plan: columns.PlannedTable;
  repeatedValues: leftOut.RepeatedValues;
  namedCandidates: names.NamedCandidates;
}

type Sign<Subject> = readonly [
  find: (subject: Subject) => Finding | readonly Finding[] | undefined,
  outcome: "refuse" | "warn" | "note",
];

const SIGNS: { readonly [Stage in keyof Subjects]: readonly Sign<Subjects[Stage]>[] } = {
  header: [
    [rows.ballotAboveHeader, "warn"],
    [rows.guessedCosts, "warn"],
    [rows.skippedGroupLabels, "warn"],
    [rows.headingCountedAsBallot, "warn"],
  ],
  table: [
    [columns.unsavedFormula, "refuse"],
    [totals.addressBook, "refuse"],
    [totals.listOfProjects, "refuse"],
    [totals.totalsByCandidate, "refuse"],
    [totals.totalsByPlace, "refuse"],
  ],
  candidateColumns: [
    [columns.errorValueAsHeading, "refuse"],
    [columns.unlistedColumn, "refuse"],
    [columns.oddColumnOut, "refuse"],
    [columns.headingsInFamilies, "warn"],
    [columns.codeBeforeContest, "warn"],
  ],
  typedText: [
    [lines.typedTotals, "refuse"],
    [lines.namesWithVotes, "refuse"],
    [lines.bidsWithoutHeader, "refuse"],
    [lines.bltInWorkbook, "refuse"],
    [lines.addressesOrLinks, "refuse"],
    [lines.proseOrMarkup, "refuse"],
    [lines.severalBallotsOnALine, "refuse"],
    [lines.namesWithNumbers, "warn"],
    [lines.countsWithTimesSign, "warn"],
    [lines.lineNumbersAsCounts, "warn"],
  ],
  answers: [
    [lists.unknownJoiner, "refuse"],
  ],
  splitAnswers: [
    [lists.joinedName, "warn"],
    [lists.mixedSeparators, "warn"],
    [lists.undecidedComma, "refuse"],
    [lists.alwaysTickedTogether, "warn"],
    [lists.commaKeptInOption, "warn"],
    [lists.wordsOfOneName, "warn"],
    [lists.separatorInOption, "warn"],
    [lists.everyOptionListed, "warn"],
  ],
  typedBallots: [
    [lines.likeATable, "refuse"],
    [lines.votersInFirstPlace, "refuse"],
    [lines.firstLineUnlikeOthers, "warn"],
  ],
  plan: [
    [columns.pooledQuestions, "warn"],
    [columns.errorValuesAsNo, "warn"],
    [leftOut.rivalQuestion, "warn"],
    [columns.unlikeOtherCandidates, "warn"],
    [rows.fewRowsPerVoter, "warn"],
    [leftOut.couldCount, "warn"],
    [rows.rowsMayBeCandidates, "warn"],
    [rows.rowsTakenForVoters, "note"],
    [rows.unnamedRows, "warn"],
  ],
  repeatedValues: [
    [leftOut.repeatedIds, "warn"],
  ],
  namedCandidates: [
    [names.rankingAsName, "refuse"],
    [names.votersAsCandidates, "refuse"],
    [names.misspeltName, "warn"],
    [names.candidateForEachVoter, "warn"],
  ],
};

/** Throws the first refusal that shows, and records the warnings and notes. */
export function checkSigns<Stage extends keyof Subjects>(
  stage: Stage,
  subject: Subjects[Stage] & { readonly reading: Reading },
): void {
  for (const [find, outcome] of SIGNS[stage]) {
    for (const finding of [find(subject) ?? []].flat()) {
      if (outcome === "refuse") throw new Unsettled(finding);
      if (!finding.published) warnPrivately(subject.reading, finding);
      else if (outcome === "warn") warn(subject.reading, finding.published, finding);
      else note(subject.reading, finding.published, finding);
    }
  }
}
