// Whether the result comes with a proof, and how a reader checks it.

import type { SolveResult } from "../../api/types.ts";
import { shellWord } from "../../election/message.ts";
import { isolated } from "./candidate_display.ts";
import type { ReportOptions } from "./frame.ts";
import { commandBlock, type Markup, markup, note, paragraph, section } from "./markup.ts";
import { fileNameOf } from "./published.ts";

export function certificateSection(
  { rounds }: SolveResult,
  { certificate, inputs = [] }: ReportOptions,
): Markup {
  const heading = "How to check the result";
  if (certificate === undefined) {
    return section(
      "certificate",
      heading,
      paragraph(
        "No certificate comes with this page. Counting with ",
        markup`<code>--certificate</code> makes one: a proof that anyone with the ballots can check.`,
      ),
    );
  }
  const [ballots = "BALLOTS", weights] = inputs.map(({ file }) => fileNameOf(file));
  const words = [
    "thiele",
    "verify",
    ballots,
    fileNameOf(certificate),
    ...weights ? ["--weights", weights] : [],
  ];
  return section(
    "certificate",
    heading,
    paragraph(
      markup`This result has a certificate, <b>${isolated(fileNameOf(certificate))}</b>. `,
      rounds
        ? "It records every round, for a small, separate program to replay. "
        : "It is a proof that no committee does better, for a small, separate program to check. ",
      "Anyone with it and the ballot file can run this command.",
    ),
    commandBlock(words.map(shellWord).join(" ")),
    !rounds && note("The proof does not show whether another committee ties."),
  );
}
