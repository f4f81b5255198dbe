// The ways in: a file that is chosen or dropped, text that is pasted or typed, and the example.

import { BUILT_IN, part } from "../dom.ts";
import type { Ballots } from "../protocol.ts";
import { reportDocument } from "../result.ts";
import { isolated, sentence, stemOf } from "../words.ts";

const TYPING_MILLISECONDS = 400;
/** The library refuses more, so it is not worth the memory to take it in. */
const MOST_BYTES = 256 * 2 ** 20;
/** A browser's text box is too slow for more. */
const MOST_EDITABLE_BYTES = 2 ** 20;

export interface Arrival {
  readonly ballots?: File;
  readonly weights?: File;
  readonly certificate?: File;
  /** The ballots come from the text box: as new ones, or as a change to those in hand. */
  readonly typed?: "anew" | "as an edit";
  /** The seats that go with the example. */
  readonly k?: number;
}

const picker = part("file", "input"), box = part("text", "textarea");
let arrive: (arrival: Arrival | { error: string }) => unknown;
let typing: ReturnType<typeof setTimeout> | undefined, loading: Promise<unknown> | undefined;
/** The name of the file whose text is in the box, if it came from one. */
let editedName: string | undefined;

export function listenForBallots(listener: typeof arrive): void {
  arrive = listener;
  let isCertificateAsked = false;
  picker.addEventListener("click", () => isCertificateAsked = false);
  part("choose-certificate").onclick = () => {
    picker.click();
    isCertificateAsked = true;
  };
  picker.onchange = () => {
    takeFiles(picker.files!, isCertificateAsked);
    isCertificateAsked = false;
    // Or choosing the same file again, once mended, would be no change.
    picker.value = "";
  };
  part("example").onclick = () => {
    const { name, text, k } = BUILT_IN.example;
    closeBox();
    arrive({ ballots: new File([text], name), k });
  };
  part("open-text").onclick = () => showBox(Boolean(part("text-box").hidden));
  box.oninput = () => {
    clearTimeout(typing);
    typing = setTimeout(takeText, TYPING_MILLISECONDS);
  };
  document.onpaste = takePaste;
  listenForDrops(document);
  reportDocument.then(listenForDrops);
}

/** Resolves once whatever was just typed or chosen has arrived. */
export async function arrivals(): Promise<void> {
  if (typing !== undefined) takeText();
  await loading;
}

function listenForDrops(target: Document): void {
  const hasFiles = (event: DragEvent): boolean => event.dataTransfer!.types.includes("Files");
  const highlight = (on: boolean): boolean => document.body.classList.toggle("dragging", on);
  target.ondragover = (event) => {
    if (highlight(hasFiles(event))) event.preventDefault();
  };
  target.ondragleave = () => void highlight(false);
  target.ondrop = (event) => {
    highlight(false);
    if (!hasFiles(event)) return;
    event.preventDefault();
    takeFiles(event.dataTransfer!.files);
  };
}

/** A paste outside any field is taken as ballots. */
function takePaste(event: ClipboardEvent): void {
  if ((event.target as Element).matches?.("textarea, input:not([type=file])")) return;
  const text = event.clipboardData!.getData("text/plain"), { files } = event.clipboardData!;
  // A spreadsheet also offers a picture of the cells, and a file manager the name of the file.
  if (files.length > 0 && !files[0].type.startsWith("image/")) return takeFiles(files);
  if (text.trim() === "") return;
  event.preventDefault();
  [box.value, editedName] = [text, undefined];
  showBox(true);
  takeText();
}

function takeText(): void {
  clearTimeout(typing);
  typing = undefined;
  const text = box.value;
  if (text.trim() === "") editedName = undefined;
  const name = editedName ?? (text.includes("\t") ? "ballots.tsv" : "ballots.txt");
  arrive({ ballots: new File([text], name), typed: editedName ? "as an edit" : "anew" });
}

function takeFiles(files: FileList, isCertificateAsked: boolean = false): void {
  if (files.length === 0) return;
  loading = sort(Array.from(files), isCertificateAsked).then((arrival) => {
    if (arrival.ballots) closeBox();
    return arrive(arrival);
  }, ({ message }) => arrive({ error: message }));
}

async function sort(files: readonly File[], isCertificateAsked: boolean): Promise<Arrival> {
  const sorted: Partial<Record<"ballots" | "weights" | "certificate", File>> = {};
  for (const file of await Promise.all(files.map(copyOf))) {
    const kind = isCertificateAsked && files.length === 1 ? "certificate" : await kindOf(file);
    if (sorted[kind]) {
      const names = `${isolated(sorted[kind].name)} and ${isolated(file.name)}`;
      throw new Error(`Both ${names} look like ${kind}. Add one of them at a time.`);
    }
    sorted[kind] = file;
  }
  return sorted;
}

/** In memory, since a browser refuses to read a file again once it has changed on the disk. */
async function copyOf(file: File): Promise<File> {
  const refuse = (cause: string): never => {
    throw new Error(`${isolated(file.name)} could not be opened. ${sentence(cause)}`);
  };
  if (file.size > MOST_BYTES) refuse(`it is larger than the limit of ${MOST_BYTES / 2 ** 20} MiB`);
  const bytes = await file.arrayBuffer().catch(() => refuse("it may be a folder, or have moved"));
  return new File([bytes], file.name);
}

async function kindOf(file: File): Promise<"ballots" | "weights" | "certificate"> {
  const opening = await file.slice(0, 2 ** 16).text();
  const has = (field: string): boolean => new RegExp(`"${field}"\\s*:`).test(opening);
  if (/^\s*\{/.test(opening) && has("version") && has("committee")) return "certificate";
  return /\.dat$/i.test(file.name) && /^\s*\{?[\d, ]*\}? *: *\d/m.test(opening)
    ? "weights"
    : "ballots";
}

function showBox(isShown: boolean): void {
  part("text-box").hidden = !isShown;
  part("open-text").ariaExpanded = `${isShown}`;
  if (isShown) box.focus();
}

/** What was typed stays in it. */
function closeBox(): void {
  clearTimeout(typing);
  typing = editedName = undefined;
  showBox(false);
}

/** The file's lines, if it is small, and text in UTF-8. */
export async function linesOf(file: File): Promise<string[] | undefined> {
  if (file.size > MOST_EDITABLE_BYTES) return undefined;
  const text = await file.text();
  return text.includes("\ufffd") || text.includes("\0") ? undefined : text.split(/\r\n?|\n/);
}

/** Puts the lines in the text box, with one of them selected. The file itself is never changed. */
export function editLine({ file, isTyped }: Ballots, lines: string[], line: number): void {
  if (!isTyped) {
    box.value = lines.join("\n");
    editedName = `${stemOf(file)}-edited${/(\.abc)?\.\w+$/.exec(file.name)?.[0] ?? ""}`;
  }
  showBox(true);
  const start = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
  box.setSelectionRange(start, start + lines[line - 1].length);
  box.scrollTo(0, (line - 3) * parseFloat(getComputedStyle(box).lineHeight));
}
