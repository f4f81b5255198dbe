// The only file of the library that touches the file system.

import { builtin } from "../election/builtins.ts";
import { InputError } from "../election/errors.ts";
import { LIMITS } from "../election/limits.ts";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "there is no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  ENAMETOOLONG: "the name is too long",
};

/** Refuses a size past the limit. */
export function checkSize(bytes: number, what: string = "the file", file?: string): void {
  if (bytes <= LIMITS.fileBytes) return;
  throw new InputError(`${what} is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MiB`, {
    file,
  });
}

/** The content of a file, a pipe or a device, within the limit on size. */
export async function readBytes(path: string): Promise<Uint8Array> {
  const fs = await fileSystem("read", path);
  try {
    const stats = fs.statSync(path);
    if (!stats.isFile()) return await readStream(fs.createReadStream(path), path);
    checkSize(stats.size, "the file", path);
    return readWhole(fs, path, stats.size);
  } catch (error) {
    throw explain(error, "read", path);
  }
}

/** Under Deno, `readFileSync` holds the content twice for a moment. */
function readWhole(fs: typeof import("node:fs"), path: string, size: number): Uint8Array {
  // One byte to spare shows whether the file has grown, or has a size that is not told.
  const bytes = new Uint8Array(size + 1), descriptor = fs.openSync(path, "r");
  let length = 0;
  try {
    for (let read = 1; read > 0 && length <= size; length += read) {
      read = fs.readSync(descriptor, bytes, length, size + 1 - length, null);
    }
  } finally {
    fs.closeSync(descriptor);
  }
  return length <= size ? bytes.subarray(0, length) : fs.readFileSync(path);
}

/** Everything that a stream such as standard input yields, within the limit on size. */
export async function readStream(
  stream: AsyncIterable<Uint8Array>,
  file?: string,
): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    checkSize(size += chunk.length, "the input", file);
    chunks.push(chunk);
  }
  const bytes = new Uint8Array(size);
  for (const chunk of chunks.reverse()) bytes.set(chunk, size -= chunk.length);
  return bytes;
}

export interface FileContent {
  readonly path: string;
  readonly content: string | Uint8Array;
}

/** Writes a file whole or not at all, and never over one of `inputs`. */
export function writeWholeFile(
  path: string,
  content: string | Uint8Array,
  inputs: readonly string[] = [],
): Promise<void> {
  return writeWholeFiles([{ path, content }], inputs);
}

/** Writes each file beside its place, and moves them in only when all are complete. */
export async function writeWholeFiles(
  files: readonly FileContent[],
  inputs: readonly string[] = [],
): Promise<void> {
  const fs = await fileSystem("write", files[0]?.path);
  const moves: { draft: string; target: string; path: string }[] = [];
  let current = "";
  try {
    for (const { path, content } of files) {
      current = path;
      const { old, target, draft } = placeOf(fs, path, inputs);
      const descriptor = fs.openSync(draft, "wx", old ? old.mode & 0o777 : 0o666);
      moves.push({ draft, target, path });
      try {
        fs.writeFileSync(descriptor, content);
        fs.fsyncSync(descriptor);
      } finally {
        fs.closeSync(descriptor);
      }
    }
    for (const { draft, target, path } of moves) {
      current = path;
      fs.renameSync(draft, target);
    }
  } catch (error) {
    for (const { draft } of moves) fs.rmSync(draft, { force: true });
    throw explain(error, "write", current);
  }
}

/** Stands among the inputs for the file that standard input was redirected from, if it was. */
export const STANDARD_INPUT = 0;

export type Input = string | typeof STANDARD_INPUT;

/** Refuses a path that `writeWholeFile` would, and leaves nothing behind. Returns whether it exists. */
export async function checkWritable(path: string, inputs: readonly Input[] = []): Promise<boolean> {
  const fs = await fileSystem("write", path);
  try {
    const { old, draft } = placeOf(fs, path, inputs);
    fs.closeSync(fs.openSync(draft, "wx"));
    fs.rmSync(draft);
    return old !== undefined;
  } catch (error) {
    throw explain(error, "write", path);
  }
}

/** The file that is there, its real path, and a name beside it for the draft of its successor. */
function placeOf(
  fs: typeof import("node:fs"),
  path: string,
  inputs: readonly Input[],
): { old?: import("node:fs").Stats; target: string; draft: string } {
  const old = fs.statSync(path, { throwIfNoEntry: false });
  if (old && !old.isFile()) {
    const cause = old.isDirectory() ? CAUSES.EISDIR : "it is not an ordinary file";
    throw new InputError(`cannot write the file: ${cause}`, { file: path });
  }
  // A link is followed, so that it still leads to the file afterwards.
  const target = old ? fs.realpathSync(path) : path;
  const isTarget = (input: Input): boolean => {
    const stats = input === STANDARD_INPUT
      ? fs.fstatSync(input)
      : fs.statSync(input, { throwIfNoEntry: false });
    if (!stats?.isFile()) return false;
    const sameNode = Boolean(stats.ino) && stats.ino === old!.ino && stats.dev === old!.dev;
    return sameNode || input !== STANDARD_INPUT && fs.realpathSync(input) === target;
  };
  if (old && inputs.some(isTarget)) {
    throw new InputError("this is an input, which is never overwritten", { file: path });
  }
  return { old, target, draft: target.replace(/[^\\/]*$/, `.thiele-${crypto.randomUUID()}`) };
}

async function fileSystem(
  action: "read" | "write",
  file?: string,
): Promise<typeof import("node:fs")> {
  const fs = await builtin("fs");
  if (fs) return fs;
  const instead = action === "read" ? "give its bytes to parseElection" : "use formatElection";
  throw new InputError(`cannot ${action} the file: a browser has no paths; ${instead}`, { file });
}

function explain(error: unknown, action: string, file: string): unknown {
  if (error instanceof InputError || !(error instanceof Error)) return error;
  const cause = CAUSES[(error as { code?: string }).code ?? ""] ?? error.message;
  return new InputError(`cannot ${action} the file: ${cause}`, { file });
}
