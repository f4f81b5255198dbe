// Says whether the ballots can be counted, and puts each open question with its answers.

import type { ReadOptions } from "../../../mod.ts";
import { button, type Child, element, notice, paragraph, tickBox, userText } from "../dom.ts";
import type { Reading } from "../protocol.ts";
import { counted, sentence, shortened } from "../words.ts";
import { describeOption, OPTION_NAMES, withoutFlags } from "./option_words.ts";

type Question = Reading["questions"][number];

const MOST_WARNINGS = 4;

let choicesMade = 0;

export interface Mending {
  readonly options: ReadOptions;
  readWith(options: ReadOptions): void;
  /** The text, where it can be shown and edited. */
  readonly lines?: readonly string[];
  edit(line: number): void;
}

/** Whatever blocks the count, or is a warning. */
export function readingNotices(name: string, reading: Reading, mending: Mending): Child {
  const { voters, candidates, questions } = reading;
  const file = (): HTMLElement => element("b", {}, userText(name));
  const warnings = reading.warnings.map((warning) => remark(warning, reading, mending));
  const rest = warnings.splice(MOST_WARNINGS);
  return [
    voters !== null && candidates !== null && notice(
      "good",
      paragraph(file(), `: ${counted(voters, "voter")} and ${counted(candidates, "candidate")}.`),
    ),
    questions.filter(({ blocks }) => blocks).map((question) => {
      const hasAnswers = question.choices.length > 0 || question.values !== undefined;
      return notice(
        hasAnswers ? "caution" : "bad",
        paragraph(file(), hasAnswers ? " needs an answer from you." : " cannot be read as it is."),
        questionParts(question, reading, mending),
      );
    }),
    warnings.map((warning) => notice("caution", warning)),
    rest.length > 0 && notice(
      "caution",
      element("details", {}, element("summary", {}, counted(rest.length, "more warning")), rest),
    ),
  ];
}

/** A note or a warning, with its answers if it has any. */
export function remark(text: string, reading: Reading, mending: Mending): Child {
  const question = reading.questions.find((each) => !each.blocks && text.startsWith(each.text));
  return question ? questionParts(question, reading, mending) : paragraph(withoutFlags(text));
}

function questionParts(question: Question, reading: Reading, mending: Mending): Child {
  const { text, line, blocks, choices, option, values, advice } = question;
  const excerpt = blocks && line !== undefined ? mending.lines?.[line - 1] : undefined;
  const finding = blocks ? sentence(line === undefined ? text : `line ${line}: ${text}`) : text;
  const asksMarks = option === "approve" && values !== undefined;
  // The tick boxes stand in for the advice to name the marks.
  const says = advice && !(asksMarks && advice.includes("--approve")) && withoutFlags(advice);
  return [
    paragraph(withoutFlags(finding)),
    choices.map((choice) => choiceButton(choice, reading, mending)),
    asksMarks && markPicker(values, mending),
    says && paragraph(sentence(choices.length > 0 ? `or ${says}` : says)),
    excerpt !== undefined && [
      excerpt && !asksMarks && element("pre", { dir: "auto" }, shortened(excerpt, 200)),
      button(`Edit line ${line} here`, () => mending.edit(line!), { className: "link" }),
    ],
  ];
}

function choiceButton(
  choice: Question["choices"][number],
  reading: Reading,
  mending: Mending,
): Child {
  const { effect, voters, candidates } = choice, options = choice.options as ReadOptions;
  const changes = OPTION_NAMES.filter((name) => `${options[name]}` !== `${mending.options[name]}`);
  const outcome = voters === null || candidates === null
    ? "Another question follows."
    : `That gives ${counted(voters, "voter")} and ${counted(candidates, "candidate")}.`;
  const setting = changes.map((name) => describeOption(name, options, reading)).join("; ");
  const id = `choice-${choicesMade++}`;
  const control = button(
    [setting, element("small", { id }, `Choose this ${effect}. ${outcome}`)],
    () => mending.readWith(options),
    { className: "choice", ariaLabel: setting },
  );
  control.setAttribute("aria-describedby", id);
  return control;
}

function markPicker(marks: readonly string[], { options, readWith }: Mending): HTMLElement {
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
    button("Use these", use, { className: "field" }),
  );
}
