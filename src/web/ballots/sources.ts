// The ways in: files that are chosen, dropped or pasted, text, and the examples.

import { asSentence } from "../../election/words.ts";
import { BUILT_IN, byId, type Example } from "../dom.ts";
import { isolated } from "../names.ts";
import { reportDocument } from "../result.ts";
import {
  closeBox,
  flushBox,
  listenToBox,
  nameOfPaste,
  pasteIntoBox,
  type Typed,
} from "./text_box.ts";

/** The library refuses more, so it is not worth the memory to take it in. */
const MOST_BYTES = 256 * 2 ** 20;

type FileKind = "ballots" | "weights" | "costs" | "certificate";

/** What the user has added in one go. */
export interface Incoming extends Partial<Record<FileKind, File>> {
  /** Present if the ballots come from the text box. */
  readonly typed?: Typed;
  readonly example?: Example;
}

interface Listener {
  take(incoming: Incoming): unknown;
  /** The example for the kind of count that is being set up. */
  example(): Example;
  refuse(reason: string): void;
  /** A paste is easily made by mistake, so it must not replace open ballots unasked. */
  confirmPaste(accept: () => void): void;
}

const picker = byId("file", "input");
let listener: Listener, loading: Promise<unknown> | undefined;

export function listenForBallots(given: Listener): void {
  listener = given;
  let askedKind: FileKind | undefined;
  picker.addEventListener("click", () => askedKind = undefined);
  for (const kind of ["certificate", "costs"] as const) {
    byId(`choose-${kind}`).onclick = () => {
      picker.click();
      askedKind = kind;
    };
  }
  picker.onchange = () => {
    takeFiles([...picker.files!], askedKind);
    askedKind = undefined;
    // Otherwise the browser would report no change when the same file is chosen again.
    picker.value = "";
  };
  byId("example").onclick = () => takeExample(listener.example());
  byId("budget-example").onclick = () => takeExample(BUILT_IN.examples.budget);
  listenToBox((ballots, typed) => listener.take({ ballots, typed }));
  document.onpaste = takePaste;
  listenForDrops(document);
  reportDocument.then(listenForDrops);
}

/** Resolves once whatever was just typed or chosen has been passed on. */
export async function whenTaken(): Promise<void> {
  flushBox();
  await loading;
}

function takeExample(example: Example): void {
  const [ballots, costs] = [example.ballots, example.costs]
    .map((file) => file && new File([file.text], file.name));
  closeBox();
  listener.take({ ballots, costs, example });
}

function listenForDrops(target: Document): void {
  const holds = (event: DragEvent, type: string): boolean =>
    event.dataTransfer!.types.includes(type);
  const highlight = (on: boolean): boolean => document.body.classList.toggle("dragging", on);
  target.ondragover = (event) => {
    if (highlight(holds(event, "Files")) || holds(event, "text/uri-list")) event.preventDefault();
  };
  target.ondragleave = () => void highlight(false);
  target.ondrop = (event) => {
    highlight(false);
    const files = [...event.dataTransfer!.files];
    // A browser would leave the page for a dropped link, and all that is open would be lost.
    if (files.length === 0 && !holds(event, "text/uri-list")) return;
    event.preventDefault();
    if (files.length > 0) takeFiles(files);
    else listener.refuse("That is a link. Download the ballots from it, and add that file.");
  };
}

/** A paste outside any field is taken as ballots. */
function takePaste(event: ClipboardEvent): void {
  if ((event.target as Element).matches?.("textarea, input:not([type=file])")) return;
  const clipboard = event.clipboardData!, files = [...clipboard.files];
  const text = clipboard.getData("text/plain"), hasText = text.trim() !== "";
  if (!hasText && files.length === 0) return;
  event.preventDefault();
  // A spreadsheet also offers a picture of the cells, and a file manager the name of the file.
  const isText = hasText && (files.length === 0 || files[0].type.startsWith("image/"));
  const name = nameOfPaste(clipboard);
  listener.confirmPaste(() => isText ? pasteIntoBox(text, name) : takeFiles(files));
}

function takeFiles(files: readonly File[], askedKind?: FileKind): void {
  if (files.length === 0) return;
  loading = sort(files, askedKind).then((incoming) => {
    if (incoming.ballots) closeBox();
    return listener.take(incoming);
  }, ({ message }) => listener.refuse(message));
}

async function sort(files: readonly File[], askedKind: FileKind | undefined): Promise<Incoming> {
  const sorted: Partial<Record<FileKind, File>> = {};
  for (const file of await Promise.all(files.map(copyOf))) {
    const kind = files.length === 1 && askedKind || await kindOf(file, files.length > 1);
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
    throw new Error(`${isolated(file.name)} could not be opened. ${asSentence(cause)}`);
  };
  if (file.size > MOST_BYTES) refuse(`it is larger than the limit of ${MOST_BYTES / 2 ** 20} MiB`);
  const bytes = await file.arrayBuffer().catch(() => refuse("it may be a folder, or have moved"));
  return new File([bytes], file.name);
}

async function kindOf(file: File, isOneOfSeveral: boolean): Promise<FileKind> {
  const opening = await file.slice(0, 2 ** 16).text();
  const has = (field: string): boolean => new RegExp(`"${field}"\\s*:`).test(opening);
  // The costs that a certificate records can push its committee far down.
  const isCertificate = has("version") &&
    (has("committee") || /^\s*\{\s*"version":\s*\d+,\s*"rule"/.test(opening));
  if (/^\s*\{/.test(opening) && isCertificate) return "certificate";
  if (/\.dat$/i.test(file.name) && /^\s*\{?[\d, ]*\}? *: *\d/m.test(opening)) return "weights";
  return isOneOfSeveral && /(?<![a-z])(cost|price)s?(?![a-z])/i.test(file.name)
    ? "costs"
    : "ballots";
}
