// KoboToolbox and ODK join the options of a question with spaces, though a label may hold spaces too.
// They may add a column `Question/Option` of 1 and 0 for each option, which leaves no doubt.

import { publishable } from "../../../election/publishable.ts";
import { plain } from "../headings.ts";
import { type Exporter, rowWith } from "./exporter.ts";

const METADATA =
  /^(_\w+|start|end|today|deviceid|(meta[-/:])?(instance|root)(ID|Uuid|Name)|KEY|SubmissionDate|Submitter(ID|Name)|Attachments\w+|Status|ReviewState|Edits|FormVersion)$/i;

export const kobo: Exporter = {
  description: publishable`an export of KoboToolbox or ODK`,
  joiner: " ",
  recognise: (grid) =>
    rowWith(grid, /^ (id|uuid)$/, /^(start| submission time| index)$/) ??
      rowWith(grid, /^submissiondate$/, /^key$/),
  headings(grid, { start }) {
    let question = "";
    return Array.from({ length: grid.columns }, (_, c) => {
      const heading = grid.cell(start, c), stem = heading.slice(0, heading.lastIndexOf("/"));
      const shares = (other: number): boolean => grid.cell(start, other).startsWith(`${stem}/`);
      const isBinary = /^[01]?$/.test(grid.cell(Math.min(start + 1, grid.rows - 1), c));
      if (!heading.startsWith(`${question}/`)) {
        question = stem && isBinary && shares(c + 1) ? stem : heading;
      }
      const name = heading.slice(question.length + 1);
      return name === "" ? plain(heading) : { heading, question, name };
    });
  },
  purpose({ heading, index }, { grid, start }) {
    const isSummary = grid.cell(start, index + 1).startsWith(`${heading}/`);
    return isSummary || METADATA.test(heading) ? "metadata" : undefined;
  },
};
