// SurveyMonkey heads only the first column of a question. A second row names the options, or says
// "Response" under a question with one column. A ticked cell repeats its option.

import { publishable } from "../../../election/publishable.ts";
import { plain, underQuestion } from "../headings.ts";
import { type Exporter, rowWith } from "./exporter.ts";

const METADATA = /^(collector[ _]?id|custom[ _](data|\d).*|date_(created|modified))$/i;

export const surveyMonkey: Exporter = {
  description: publishable`an export of SurveyMonkey`,
  recognise(grid) {
    const header = rowWith(grid, /^respondent ?id$/, /^collector ?id$/);
    const below = (header?.titleRows ?? 0) + 1;
    return header &&
      { ...header, headerRows: below < grid.rows && grid.id(below, 0) === 0 ? 2 : 1 };
  },
  headings(grid, { start, end }) {
    let question = "";
    return Array.from({ length: grid.columns }, (_, c) => {
      const option = end > start + 1 ? grid.cell(start + 1, c) : "";
      question = grid.cell(start, c) || question;
      const isWhole = /^((Open-Ended )?Response)?$/.test(option);
      return isWhole ? plain(grid.cell(start, c)) : underQuestion(question, option);
    });
  },
  purpose: ({ heading }) => METADATA.test(heading) ? "metadata" : undefined,
};
