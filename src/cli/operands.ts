// The files that a command line names.

import { LIMITS } from "../election/limits.ts";
import { readBytes } from "../formats/files.ts";
import { runtime } from "./terminal/runtime.ts";

export const STANDARD_STREAM = "-";

/** How an operand is called in messages. */
export function nameOf(file: string): string {
  return file === STANDARD_STREAM ? "standard input" : file;
}

/** Replaces each folder and pattern by its files, in the order of their names. */
export async function expandOperands(operands: readonly string[]): Promise<string[]> {
  const expanded: string[][] = [];
  for (const operand of operands) {
    const isSingle = operand === STANDARD_STREAM || withOrdinaryFile(operand, () => true);
    expanded.push(isSingle ? [operand] : await (await import("./folders.ts")).filesAt(operand));
  }
  return expanded.flat();
}

export async function readOperand(path: string): Promise<Uint8Array> {
  return withOrdinaryFile(path, () => runtime.files!.read(path)) ?? await readBytes(path);
}

/**
 * A fast path for a regular file. On any failure it gives nothing, and the caller falls back to the
 * general path, which explains the error.
 */
function withOrdinaryFile<T>(path: string, use: () => T): T | undefined {
  try {
    const size = runtime?.files?.sizeOf(path);
    return size !== undefined && size <= LIMITS.fileBytes ? use() : undefined;
  } catch {
    return undefined;
  }
}
