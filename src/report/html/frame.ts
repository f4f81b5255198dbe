// What every page has around its findings: a heading, and how to repeat the work.

import type { Election } from "../../election/election.ts";
import type { Numeric } from "../../election/rational.ts";
import { ruleOfResult } from "../../rules/catalogue.ts";
import type { Outcome } from "../../rules/decision.ts";
import { counted, grouped } from "../text/numbers.ts";
import { isolated, shortened } from "./candidate_display.ts";
import { theScore } from "./committee.ts";
import {
  commandBlock,
  type Content,
  details,
  facts,
  Markup,
  markup,
  paragraph,
  section,
} from "./markup.ts";
import { fileNameOf, published, type PublishedElection } from "./published.ts";
import { STYLE } from "./style.ts";

/** A file that a count read. */
export interface ReportInput {
  /** Its name. Any folders before that are left out. */
  readonly file: string;
  /** The SHA-256 of its bytes, in hexadecimal. */
  readonly sha256: string;
}

/** What a page says beyond the election and the result. Whatever is not given is left out. */
export interface ReportOptions {
  /** The heading. The default is the title that the election's file gives, or else its name. */
  readonly title?: string;
  /** The command that repeats the count. */
  readonly command?: string;
  /** The version of `thiele` that counted. */
  readonly version?: string;
  /** The election's file, and then any file of weights. */
  readonly inputs?: readonly ReportInput[];
  /** The name of the result's certificate, if one is published with the page. */
  readonly certificate?: string;
  /** The `atLeast` that was given to `solve`, so that the page can name it beside its answer. */
  readonly atLeast?: Numeric;
}

/** `style` adds to the style sheet. */
export function page(
  kind: string,
  election: Election,
  options: ReportOptions,
  outcome: Outcome | undefined,
  sections: Content,
  style: string = "",
): string {
  const shown = published(election), { voters, candidates, origin } = shown;
  const title = options.title || origin?.title || titleFrom(options.inputs?.[0]?.file ?? "");
  const sizes = [counted(voters, "voter"), counted(candidates.length, "candidate")];
  if (outcome) sizes.push(counted(outcome.k, "seat"));
  const letters = candidates.reduce((most, { name }) => Math.max(most, name.length), 0);
  return markup`<!doctype html>
    <html lang="en">
    <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
    <title>${shortened(title)}: ${kind.toLowerCase()}</title>
    <style>${new Markup(STYLE + style)}</style>
    </head>
    <body style="--digits:${grouped(voters).length};--letters:${letters}">
    <header>
    <p class="kind">${kind}</p>
    <h1>${isolated(title)}</h1>
    <p>${sizes.join(" · ")}</p>
    </header>
    <main>
    ${sections}${reproductionSection(shown, options, outcome)}</main>
    </body>
    </html>\n`.source;
}

/** "polls/book_club.csv" as "Book club". */
function titleFrom(path: string): string {
  const words = fileNameOf(path).replace(/(\.abc)?\.\w+$/, "").replaceAll("_", " ");
  return /^[-\s]*$/.test(words) ? "Approval election" : words[0].toUpperCase() + words.slice(1);
}

function reproductionSection(
  { origin }: PublishedElection,
  { command, version, inputs = [] }: ReportOptions,
  outcome: Outcome | undefined,
): Markup {
  const scoreNote = outcome && ruleOfResult(outcome).scoreNote;
  const stopped = outcome?.status === "stopped";
  return section(
    "reproduce",
    outcome ? "How to repeat the count" : "How to repeat this",
    command && [
      paragraph(
        "Anyone with the ballot file can run this command.",
        inputs.length > 0 && " The SHA-256 fingerprint shows that their file is the same one.",
        stopped && " Since this count was stopped, theirs may get further.",
      ),
      commandBlock(command),
    ],
    facts([
      ["Program", `thiele ${version ?? ""}`],
      ...inputs.flatMap(({ file, sha256 }): [string, Content][] => [
        ["File", file === "-" ? "standard input" : isolated(fileNameOf(file))],
        ["SHA-256", markup`<code>${sha256}</code>`],
      ]),
      ["Read as", origin && [`${origin.format}.`, ...origin.account ?? []].join(" ")],
    ]),
    outcome && details(
      "Details, for specialists",
      facts([
        ["Score", [theScore(outcome), scoreNote && `. ${scoreNote}`]],
        ["Algorithm", [outcome.algorithm, outcome.reason && `: ${outcome.reason}`]],
      ]),
    ),
  );
}
