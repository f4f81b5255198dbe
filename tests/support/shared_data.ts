// Public elections with known answers live beside the checkout. Tests that need them pass
// `ignore: !hasData`, so that a plain clone reports them as skipped.

import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const dataPath = (path: string) =>
  fileURLToPath(new URL(`../../../shared/data/${path}`, import.meta.url));

export const hasData = existsSync(dataPath("expected.tsv"));

/** The rows of expected.tsv, with `options` as `readElection` takes them. */
export function expectedRows() {
  if (!hasData) return [];
  const lines = readFileSync(dataPath("expected.tsv"), "utf8").trim().split("\n").slice(1);
  return lines.map((line) => {
    const [group, file, flags, rule, k, score] = line.split("\t");
    const [flag, value] = flags.split(" ");
    const options: { top?: number | "all"; weights?: string } = {};
    if (flag === "--top") options.top = value === "all" ? value : Number(value);
    if (flag === "--weights") options.weights = dataPath(value);
    return { group, file, path: dataPath(file), options, rule, k: Number(k), score };
  });
}
