// Says whether the ballots can be counted, and puts each open question with its answers.

import type { ReadOptions } from "../../../mod.ts";
import { capitalised, counted, shortened } from "../../election/words.ts";
import {
  button,
  type Child,
  element,
  notice,
  oneTapButton,
  paragraph,
  tickBox,
  userText,
} from "../dom.ts";
import { mentions, sentenceOf, withControls } from "../messages.ts";
import { describeOption, READING_OPTIONS } from "../option_labels.ts";
import type { Reading } from "../protocol.ts";

type Question = Reading["questions"][number];

const MOST_WARNINGS = 4;

let choicesMade = 0;

/** The ways in which a user can correct a reading. */
export interface Corrections {
  readonly options: ReadOptions;
  readWith(options: ReadOptions): void;
  /** The text, where it can be shown and edited. */
  readonly lines?: readonly string[];
  edit(line: number): void;
}

/** Whatever blocks the count, or is a warning. */
export function readingNotices(name: string, reading: Reading, corrections: Corrections): Child {
  const { voters, candidates, questions, remarks } = reading;
  const file = (): HTMLElement => element("b", {}, userText(name));
  const warnings = remarks.filter(({ isWarning }) => isWarning)
    .map((warning) => questionParts(warning, reading, corrections));
  const rest = warnings.splice(MOST_WARNINGS);
  return [
    voters !== null && candidates !== null && notice(
      warnings.length > 0 ? "caution" : "good",
      paragraph(file(), `: ${counted(voters, "voter")} and ${counted(candidates, "candidate")}.`),
    ),
    questions.filter(({ blocks }) => blocks).map((question) => {
      const hasAnswers = question.choices.length > 0 || question.values !== undefined;
      return notice(
        hasAnswers ? "caution" : "bad",
        paragraph(
          question.file ? element("b", {}, capitalised(question.file)) : file(),
          hasAnswers ? " needs an answer from you." : " cannot be read as it is.",
        ),
        questionParts(question, reading, corrections),
      );
    }),
    warnings.map((warning) => notice("caution", warning)),
    rest.length > 0 && notice(
      "caution",
      element("details", {}, element("summary", {}, counted(rest.length, "more warning")), rest),
    ),
  ];
}

/** A question, a warning or a note, with its answers if it has any. */
export function questionParts(
  question: Question,
  reading: Reading,
  corrections: Corrections,
): Child {
  const { parts, file, line, blocks, choices, option, values, adviceParts = [] } = question;
  const excerpt = blocks && line && !file ? corrections.lines?.[line - 1] : undefined;
  const place = line && `line ${line}`;
  const asksMarks = option === "approve" && values !== undefined;
  // The tick boxes stand in for the advice to name the marks.
  const advice = asksMarks && mentions(adviceParts, "approve") ? [] : adviceParts;
  return [
    paragraph(blocks ? sentenceOf(place ? [`${place}: `, ...parts] : parts) : withControls(parts)),
    choices.map((choice) => choiceButton(choice, reading, corrections)),
    asksMarks && markPicker(values, corrections),
    advice.length > 0 && paragraph(sentenceOf(choices.length > 0 ? ["or ", ...advice] : advice)),
    excerpt !== undefined && [
      excerpt && !asksMarks && element("pre", { dir: "auto" }, shortened(excerpt, 200)),
      button(`Edit line ${line} here`, () => corrections.edit(line!), { className: "link" }),
    ],
  ];
}

function choiceButton(
  choice: Question["choices"][number],
  { columns }: Reading,
  { options: given, readWith }: Corrections,
): Child {
  const { effect, voters, candidates } = choice, options = choice.options as ReadOptions;
  const changes = READING_OPTIONS.filter((name) => `${options[name]}` !== `${given[name]}`);
  const outcome = voters === null || candidates === null
    ? "Another question follows."
    : `That gives ${counted(voters, "voter")} and ${counted(candidates, "candidate")}.`;
  const setting = changes.map((name) => describeOption(name, options, columns)).join("; ");
  const id = `choice-${choicesMade++}`;
  const control = oneTapButton(
    [setting, element("small", { id }, `Choose this ${effect}. ${outcome}`)],
    () => readWith({ ...given, ...Object.fromEntries(changes.map((key) => [key, options[key]])) }),
    { className: "choice", ariaLabel: setting },
  );
  control.setAttribute("aria-describedby", id);
  return control;
}

function markPicker(marks: readonly string[], { options, readWith }: Corrections): HTMLElement {
  const ticked = new Set<string>(), error = element("p", { className: "error", role: "alert" });
  const boxes = marks.filter(Boolean).map((mark) =>
    tickBox(userText(mark), false, (isOn) => isOn ? ticked.add(mark) : ticked.delete(mark))
  );
  const use = (): void => {
    if (ticked.size > 0) readWith({ ...options, approve: [...ticked] });
    else error.textContent = "Tick at least one.";
  };
  return element(
    "fieldset",
    {},
    element("legend", {}, "Which of these mean approval?"),
    element("div", { className: "ticks" }, boxes),
    error,
    oneTapButton("Use these", use, { className: "field" }),
  );
}
