// How the reader of a page can check its result, and repeat the count.

import { option } from "../election/message.ts";
import type { Numeric } from "../election/rational.ts";
import { capitalised } from "../election/words.ts";
import type { Decision, Outcome } from "../rules/decision.ts";
import { COSTS_PLACEHOLDER, fileNameOf, type ReportInput, spellCommand } from "./command.ts";
import { type Block, joined, type Section, words } from "./document.ts";
import { methodFact, ownScoreFact } from "./outcome.ts";
import type { Roster } from "./roster.ts";

export type { ReportInput };

/** What a page says beyond the election and the result. Whatever is not given is left out. */
export interface ReportOptions {
  /** The heading. The default is the title that the election's file gives, or else its name. */
  readonly title?: string;
  /** The command that repeats the count. */
  readonly command?: string;
  /** The version of `thiele` that counted. */
  readonly version?: string;
  /** The election's file, and then any others that were read with it. */
  readonly inputs?: readonly ReportInput[];
  /** The name of the result's certificate, if one is published with the page. */
  readonly certificate?: string;
  /** The `atLeast` that was given to `solve`, so that the page can name it beside its answer. */
  readonly atLeast?: Numeric;
}

export function titleOf({ election }: Roster, { title, inputs }: ReportOptions): string {
  const name = fileNameOf(inputs?.[0]?.file ?? "").replace(/(\.abc)?\.\w+$/, "");
  const fromFile = /^[-_\s]*$/.test(name) ? "" : capitalised(name.replaceAll("_", " "));
  return title || election.origin?.title || fromFile || "Approval election";
}

export function certificateSection(
  { terms }: Roster,
  { rounds }: Decision,
  { certificate, inputs = [] }: ReportOptions,
): Section {
  const parts: Block = certificate === undefined
    ? [
      words`No certificate comes with this page. Counting with ${option("certificate")} makes one:
        a proof that anyone with the ballots can check.`,
    ]
    : [
      words`This result has a certificate, ${{
        strong: words`${{ name: fileNameOf(certificate) }}`,
      }}. ${
        rounds
          ? "It records every round, for a small, separate program to replay."
          : `It is a proof that no ${terms.committee} does better, for a small, separate program ` +
            "to check."
      } Anyone with it and the ballot file can check it in either of two ways.`,
      words`${{ strong: "In a browser." }} Open the counting page, ${{
        code: "thiele.html",
      }}, which the
        organiser can send you. Choose the ballot file, and then under “Check someone else’s result” choose the
        certificate. Nothing leaves your device.`,
      words`${{ strong: "In a terminal." }} Run this command.`,
      { verbatim: spellCommand("verify", inputs, [], {}, certificate) },
      { note: "The verdict also says what has been proved about ties." },
    ];
  return { id: "certificate", heading: "How to check the result", blocks: [parts] };
}

export function reproductionSection(
  { election: { origin } }: Roster,
  { command, version, inputs = [] }: ReportOptions,
  outcome?: Outcome,
): Section {
  const invitation = joined([
    "Anyone with the ballot file can run this command.",
    inputs.length > 0 && "The SHA-256 fingerprint shows that their file is the same one.",
    outcome?.status === "stopped" && "Since this count was stopped, theirs may get further.",
  ]);
  return {
    id: "reproduce",
    heading: outcome ? "How to repeat the count" : "How to repeat this",
    blocks: [[
      ...command ? [invitation, { verbatim: command }] : [],
      command?.includes(` ${COSTS_PLACEHOLDER}`) && {
        note: `${COSTS_PLACEHOLDER} stands for a file with a line for each project: its name, a ` +
          "comma, and its cost as this page gives it.",
      },
      { label: "Program", lines: [`thiele ${version ?? ""}`] },
      ...inputs.flatMap(({ file, sha256 }) => [
        {
          label: "File",
          lines: [file === "-" ? "standard input" : words`${{ name: fileNameOf(file) }}`],
        },
        { label: "SHA-256", lines: [words`${{ code: sha256 }}`] },
      ]),
      origin && { label: "Read as", lines: [`${origin.format}.`, ...origin.account ?? []] },
      outcome && {
        summary: "Details, for specialists",
        parts: [ownScoreFact(outcome), methodFact(outcome)],
      },
    ]],
  };
}
