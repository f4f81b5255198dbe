// Elections with known answers. The synthetic ones are in tests/data. The public ones live beside
// the checkout, and tests that need them pass `ignore: !hasData`, so a plain clone skips them.

import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const fixturePath = (path: string) =>
  fileURLToPath(new URL(`../data/${path}`, import.meta.url));

export const dataPath = (path: string) =>
  fileURLToPath(new URL(`../../../shared/data/${path}`, import.meta.url));

export const hasData = existsSync(dataPath("expected.tsv"));

/** The rows of both copies of expected.tsv, with `options` as `readElection` takes them. */
export function expectedRows() {
  const shared = hasData ? rowsOf(dataPath) : [];
  return [...shared.filter(({ file }) => !existsSync(fixturePath(file))), ...rowsOf(fixturePath)];
}

function rowsOf(pathOf: (path: string) => string) {
  const lines = readFileSync(pathOf("expected.tsv"), "utf8").trim().split("\n").slice(1);
  return lines.map((line) => {
    const [group, file, flags, rule, k, score] = line.split("\t");
    const [flag, value] = flags.split(" ");
    const options: { top?: number | "all"; weights?: string } = {};
    if (flag === "--top") options.top = value === "all" ? value : Number(value);
    if (flag === "--weights") options.weights = pathOf(value);
    return { group, file, path: pathOf(file), options, rule, k: Number(k), score };
  });
}
