// The files in a folder, and those that match a pattern. Windows shells do not expand `*`.

import { readdirSync, statSync } from "node:fs";
import { isAbsolute, join, sep } from "node:path";
import { InputError, quote } from "../election/errors.ts";
import { extensionOf, findFormat } from "../formats/detect.ts";

export async function filesAt(operand: string): Promise<string[]> {
  const kind = kindOf(operand);
  if (kind === "file") return [operand];
  return kind === "folder" ? electionsIn(operand) : await matchesOf(operand);
}

function kindOf(operand: string): "file" | "folder" | "pattern" {
  try {
    return statSync(operand).isDirectory() ? "folder" : "file";
  } catch {
    // Reading it will explain what is wrong with any other name.
    return /[*?]/.test(operand) ? "pattern" : "file";
  }
}

/** The files directly in a folder that have the extension of a format. */
function electionsIn(folder: string): string[] {
  let names: string[];
  try {
    names = readdirSync(folder);
  } catch {
    throw new InputError("cannot list the folder", { file: folder });
  }
  // Office keeps a lock file that begins with ~$ beside an open workbook.
  const files = names.filter((name) => !/^(\.|~\$)/.test(name) && findFormat(extensionOf(name)))
    .sort().map((name) => join(folder, name)).filter((path) => kindOf(path) === "file");
  if (files.length > 0) return files;
  throw new InputError("no file in this folder has the extension of a known format", {
    file: folder,
  });
}

async function matchesOf(pattern: string): Promise<string[]> {
  const { glob } = await import("npm:tinyglobby@^0.2.15");
  // Only * and ? are special, since brackets are common in the names of downloads.
  const escaped = pattern.replaceAll(sep, "/").replace(/[()[\]{}!+@|\\]/g, "\\$&");
  const files = await glob(escaped, { absolute: isAbsolute(pattern), expandDirectories: false });
  if (files.length > 0) return files.sort();
  throw new InputError(`no file matches ${quote(pattern)}`);
}
