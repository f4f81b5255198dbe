// Reads standard input, cuts it into lines, and hands each on as soon as it has ended.

import { builtin } from "../../election/builtins.ts";

const LINE_FEED = 10;
const CHUNK_BYTES = 2 ** 16;

/**
 * Blocks while it waits, since the pipe has nothing else to do. That answers sooner than a stream
 * does, and `node:process` need not be loaded.
 */
export async function* standardInput(onTerminal: () => void): AsyncGenerator<Uint8Array> {
  const fs = (await builtin("fs"))!, buffer = new Uint8Array(CHUNK_BYTES);
  if (!fs.fstatSync(0).isCharacterDevice()) {
    try {
      for (let size; (size = fs.readSync(0, buffer)) > 0;) yield buffer.slice(0, size);
      return;
    } catch {
      // The input may be non-blocking, which only the stream can wait for.
    }
  }
  const { stdin } = await import("node:process");
  if (stdin.isTTY) onTerminal();
  yield* stdin;
}

/** A line of more than `mostBytes` comes as undefined, and is never held in full. */
export async function* linesOf(
  chunks: AsyncIterable<Uint8Array>,
  mostBytes: number,
): AsyncGenerator<Uint8Array | undefined> {
  let pieces: Uint8Array[] = [], size = 0;
  const keep = (piece: Uint8Array): void => {
    if ((size += piece.length) > mostBytes) pieces = [];
    else if (piece.length > 0) pieces.push(piece);
  };
  const take = (): Uint8Array | undefined => {
    const line = size > mostBytes ? undefined : joined(pieces, size);
    [pieces, size] = [[], 0];
    return line;
  };
  for await (const chunk of chunks) {
    let start = 0;
    for (let end; (end = chunk.indexOf(LINE_FEED, start)) >= 0; start = end + 1) {
      keep(chunk.subarray(start, end));
      yield take();
    }
    keep(chunk.subarray(start));
  }
  if (size > 0) yield take();
}

function joined(pieces: readonly Uint8Array[], size: number): Uint8Array {
  if (pieces.length === 1) return pieces[0];
  const whole = new Uint8Array(size);
  pieces.reduce((at, piece) => (whole.set(piece, at), at + piece.length), 0);
  return whole;
}
