// Zip archives, within the limit on size: a workbook's parts, or one file that was zipped.

import { Unzip, UnzipInflate, unzipSync } from "npm:fflate@^0.8.4";
import { InputError, quote } from "../election/errors.ts";
import { LIMITS } from "../election/limits.ts";
import { message, option } from "../election/message.ts";
import { quotedList } from "../election/words.ts";
import { checkSize } from "./files.ts";

/** Deflate packs no more bytes than this into one. */
const GREATEST_RATIO = 1032;
const STEP = 1 << 13;

/** Folders, and what macOS and Windows add to an archive unasked. */
const CLUTTER = /[\\/]$|^__MACOSX[\\/]|(^|[\\/])(\.[^\\/]*|thumbs\.db|desktop\.ini)$/i;
/** What shows a document of Microsoft Office or OpenDocument, or one of Apple's. */
const DOCUMENT = /^((\[content_types\]|content)\.xml|mimetype|xl[\\/].*|index[\\/].*\.iwa)$/i;

/** The files that `wants` picks, by their paths. `what` names the archive in errors. */
export function unpack(
  bytes: Uint8Array,
  what: string,
  wants: (path: string) => boolean,
): Record<string, Uint8Array> {
  const unpacked = `${what}, once unpacked,`;
  let stated = 0, packed = 0;
  try {
    unzipSync(bytes, {
      filter: ({ originalSize, size }) => {
        checkSize(stated += originalSize, unpacked);
        packed += size;
        return false;
      },
    });
    // Entries that share their data are a way to hide a size.
    if (packed > bytes.length) throw new InputError(`${what} is damaged: its parts overlap`);
    if (packed * GREATEST_RATIO > LIMITS.fileBytes) measure(bytes, unpacked);
    return unzipSync(bytes, { filter: ({ name }) => wants(name) });
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${what} is damaged: ${quote((error as Error).message)}`);
  }
}

/** The one file in an archive. Undefined if the archive is a document, or cannot be opened. */
export function zippedFile(bytes: Uint8Array): { name: string; content: Uint8Array } | undefined {
  const paths: string[] = [];
  try {
    unzipSync(bytes, { filter: ({ name }) => (paths.push(name), false) });
  } catch {
    return undefined;
  }
  if (paths.some((path) => DOCUMENT.test(path))) return undefined;
  const files = paths.filter((path) => !CLUTTER.test(path)), [name] = files;
  if (files.length === 0) throw new InputError("the archive is empty");
  if (files.length > 1) {
    throw new InputError(
      message`the archive holds several files, ${
        quotedList(files)
      }: unpack it and name the one with the ballots, or several with ${option("merge")}`,
    );
  }
  // The first bit of an entry's flags says that it is encrypted.
  if (bytes[6] & 1) throw new InputError("the archive has a password: unpack it first");
  return { name, content: unpack(bytes, "the archive", (path) => path === name)[name] };
}

/** An archive may understate its sizes, so they are counted too, and nothing is kept. */
function measure(bytes: Uint8Array, what: string): void {
  let size = 0;
  const unzip = new Unzip((file) => {
    file.ondata = (_, chunk) => size += chunk?.length ?? 0;
    file.start();
  });
  unzip.register(UnzipInflate);
  for (let at = 0; at < bytes.length; at += STEP) {
    unzip.push(bytes.subarray(at, at + STEP));
    checkSize(size, what);
  }
}
