// LimeSurvey heads a column `Question [Option]`, or by its codes, `Q1[SQ001]`. The last column of a
// question may hold free text, under "[Other]" in the survey's language.

import { publishable } from "../../../election/publishable.ts";
import { headingsOf } from "../headings.ts";
import { type Exporter, rowWith } from "./exporter.ts";

/** With both codes and text, a heading reads "lastpage. Last page". */
const METADATA =
  /^(submitdate|lastpage|startlanguage|seed|startdate|datestamp|ipaddr|refurl|interviewtime|groupTime\d+)($|\. )|^(Date (started|last action)|Referrer URL|Total time|(Group|Question) time:.*)$/i;

export const limeSurvey: Exporter = {
  description: publishable`an export of LimeSurvey`,
  recognise: (grid) => rowWith(grid, /^last ?page\b/, /^start ?language\b/),
  headings: (grid, header) =>
    headingsOf(grid, header).map((heading) => {
      const codes = /^(\w+)\[(\w+)\]$/.exec(heading.heading);
      return codes ? { ...heading, question: codes[1], name: codes[2] } : heading;
    }),
  purpose({ heading, question, name, marks }) {
    if (/^id\. /.test(heading)) return "id";
    const isComment = question !== undefined && marks === 0 && /comment$/i.test(name);
    return isComment || METADATA.test(heading) ? "metadata" : undefined;
  },
};
