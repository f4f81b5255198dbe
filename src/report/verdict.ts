// The document of `verify`: what a certificate has proved, and of which winners.

import type { Verification } from "../api/verify.ts";
import type { Election } from "../election/election.ts";
import { asSentence } from "../election/words.ts";
import { describeRule } from "../rules/catalogue.ts";
import type { Block, Claim, Document } from "./document.ts";
import { Roster } from "./roster.ts";

/** Its first part is a claim, whose tone and title sum it up. */
export function verdictDocument(election: Election, verdict: Verification): Document {
  const roster = new Roster(election);
  const blocks = verdict.valid ? proved(roster, verdict) : [[notProved(verdict.reason)]];
  return { kind: "Verdict", sizes: roster.sizes(), sections: [{ id: "verdict", blocks }] };
}

function proved(roster: Roster, verdict: Extract<Verification, { valid: true }>): Block[] {
  const { claim, statements: [outcome, ...more] } = verdict;
  const isWhole = verdict.tie !== "unproved";
  const winners = claim.committee.map((id) => roster.label(id));
  return [
    [
      {
        label: isWhole ? "Verified" : "In part",
        tone: isWhole ? "good" : "caution",
        title: "The certificate is valid for these ballots" +
          (isWhole ? "" : ", but does not prove how a tie was settled"),
        lines: [outcome],
      },
      { label: "Rule", lines: [`${describeRule(claim).title} (${claim.rule})`] },
      { label: "Winners", lines: winners.length > 0 ? winners : ["none"] },
    ],
    more,
  ];
}

function notProved(reason: string): Claim {
  return {
    label: "Refused",
    tone: "bad",
    title: "The certificate is not valid for these ballots",
    lines: [
      asSentence(reason),
      "This does not show that the result is wrong. Make sure that these are the very ballots " +
      "that were counted.",
    ],
  };
}
