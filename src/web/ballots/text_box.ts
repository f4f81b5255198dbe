// The box in which ballots are typed, pasted or corrected.

import { byId } from "../dom.ts";
import { stemOf } from "../names.ts";
import type { Ballots } from "../protocol.ts";

const TYPING_MILLISECONDS = 400;
/** A browser's text box is too slow for more. */
const MOST_EDITABLE_BYTES = 2 ** 20;

/** Whether the text is a `new` poll, or an `edit` of the ballots that are open. */
export type Typed = "new" | "edit";

const box = byId("text", "textarea");
let receive: (ballots: File, typed: Typed) => void;
let typing: ReturnType<typeof setTimeout> | undefined;
/** The box's text before the latest change. */
let lastText = "";
/** Whether the box held the open ballots, and has had only small changes since. */
let isEdit = false;
/** The name that the text has as a file, where that does not follow from the text. */
let fileName: string | undefined;

export function listenToBox(listener: typeof receive): void {
  receive = listener;
  byId("open-text").onclick = () => showBox(Boolean(byId("text-box").hidden));
  let pastedName: string | undefined;
  box.onpaste = ({ clipboardData }) => void (pastedName = nameOfPaste(clipboardData!));
  box.oninput = () => {
    if (!isSmallChange(lastText, box.value)) [isEdit, fileName] = [false, pastedName];
    [lastText, pastedName] = [box.value, undefined];
    clearTimeout(typing);
    typing = setTimeout(sendText, TYPING_MILLISECONDS);
  };
}

/**
 * Pasted cells are named as a sheet is, so that a blank cell in one column counts as a voter. Text
 * from a document or a message comes as HTML without a table, and its blank lines are only spacing.
 */
export function nameOfPaste(clipboard: DataTransfer): string | undefined {
  const html = clipboard.getData("text/html");
  return html === "" || /<table[\s>]/i.test(html) ? "ballots.tsv" : undefined;
}

/**
 * Whether the change stays within two lines, or only deletes ballots. Any other change may have
 * brought another poll.
 */
function isSmallChange(before: string, after: string): boolean {
  const shortest = Math.min(before.length, after.length);
  let start = 0, end = 0;
  while (start < shortest && before[start] === after[start]) start++;
  while (start + end < shortest && before.at(-1 - end) === after.at(-1 - end)) end++;
  if (start + end === after.length && before.slice(0, start).includes("\n")) return true;
  return start + end > 0 &&
    [before, after].every((text) => !/\n.*\n/s.test(text.slice(start, text.length - end)));
}

/** Passes on whatever was just typed, without waiting for the typing to end. */
export function flushBox(): void {
  if (typing !== undefined) sendText();
}

function sendText(): void {
  clearTimeout(typing);
  typing = undefined;
  const text = box.value, name = fileName ?? (text.includes("\t") ? "ballots.tsv" : "ballots.txt");
  const typed = isEdit ? "edit" : "new";
  isEdit = true;
  receive(new File([text], name), typed);
}

/** Takes the text as new ballots. */
export function pasteIntoBox(text: string, name: string | undefined): void {
  setText(text, name);
  isEdit = false;
  showBox(true);
  sendText();
}

function setText(text: string, name: string | undefined): void {
  box.value = text;
  [lastText, fileName, isEdit] = [box.value, name, true];
}

function showBox(isShown: boolean): void {
  byId("text-box").hidden = !isShown;
  byId("open-text").ariaExpanded = `${isShown}`;
  if (isShown) box.focus();
}

/** What was typed stays in the box, but is not the open ballots any more. */
export function closeBox(): void {
  clearTimeout(typing);
  [typing, isEdit] = [undefined, false];
  showBox(false);
}

/** Makes the box agree with ballots that are being opened again. */
export async function showInBox(
  { file, isTyped }: Pick<Ballots, "file" | "isTyped">,
): Promise<void> {
  closeBox();
  if (!isTyped) return;
  setText(await file.text(), file.name);
  showBox(true);
}

/** The file's lines, if it is small, and text in UTF-8. */
export async function linesOf(file: File): Promise<string[] | undefined> {
  if (file.size > MOST_EDITABLE_BYTES) return undefined;
  const text = await file.text();
  return text.includes("\ufffd") || text.includes("\0") ? undefined : text.split(/\r\n?|\n/);
}

/** Puts the lines in the box, with one of them selected. The file itself is never changed. */
export function editLine(
  { file, isTyped }: Pick<Ballots, "file" | "isTyped">,
  lines: string[],
  line: number,
): void {
  const extension = /(\.abc)?\.\w+$/.exec(file.name)?.[0] ?? "";
  if (!isTyped) setText(lines.join("\n"), `${stemOf(file)}-edited${extension}`);
  showBox(true);
  const start = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
  box.setSelectionRange(start, start + lines[line - 1].length);
  box.scrollTo(0, (line - 3) * parseFloat(getComputedStyle(box).lineHeight));
}
