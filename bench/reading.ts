// The readers beside those of the release, by the least CPU time of a few runs that take turns.
//
//     deno run -A --v8-flags=--expose-gc bench/reading.ts

import { parseElection } from "../src/formats/read.ts";
import { Random } from "../src/generate/random.ts";
import { cityFile, INPUTS } from "./formats_inputs.ts";
import { loadRelease } from "./release.ts";
import { hasData, withProcessorTime } from "./support.ts";

const RUNS = 5;
const STATEMENTS = 1000, PARTICIPANTS = 5000;

type Parse = typeof parseElection;

/** Without `isExport`, it has the same approvals in a form that the release can read too. */
function polisMatrix(isExport: boolean): string {
  const random = new Random(1), statements = Array.from({ length: STATEMENTS }, (_, c) => c);
  const votes = ["", "", "1", "0", isExport ? "-1" : "0"];
  const about = isExport
    ? "participant,group-id,n-comments,n-votes,n-agree,n-disagree"
    : "participant";
  const rows = Array.from(
    { length: PARTICIPANTS },
    (_, voter) =>
      `${voter}${isExport ? ",0,2,600,200,200" : ""},${
        statements.map(() => votes[random.below(5)])
      }`,
  );
  return [`${about},${statements}`, ...rows].join("\n");
}

async function milliseconds(parse: Parse, content: Uint8Array | string): Promise<number> {
  (globalThis as { gc?: () => void }).gc?.();
  const [, time] = await withProcessorTime(() => parse(content));
  return time;
}

async function race(
  name: string,
  content: Uint8Array | string,
  forRelease = content,
): Promise<void> {
  let [now, then] = [Infinity, Infinity];
  for (let run = 0; run < RUNS; run++) {
    now = Math.min(now, await milliseconds(parseElection, content));
    then = Math.min(then, await milliseconds(release.parseElection, forRelease));
  }
  console.log(`${name}: ${now.toFixed(0)} ms, ${(now / then).toFixed(2)} times the release's`);
}

const release = await loadRelease() as unknown as { parseElection: Parse };
for (const input of hasData ? INPUTS : []) {
  for (const times of [1, 10]) {
    await race(`${input}, ${times} times Warszawa 2026`, await cityFile(input, times));
  }
}
await race(`Polis, ${PARTICIPANTS} by ${STATEMENTS}`, polisMatrix(true), polisMatrix(false));
