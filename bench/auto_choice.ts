// Whether `auto` is within 2×, or a millisecond, of the best named algorithm on every election with
// a known score. Prints each miss, and fails if there is one.
//
//     deno run -A bench/auto_choice.ts

import { type Algorithm, NotApplicableError, readElection, solve } from "../mod.ts";
import { ALGORITHMS } from "../src/solvers/algorithms.ts";
import { expectedRows } from "./support.ts";

/** Each is timed at its best of several runs, within this many milliseconds. */
const PATIENCE = 200;

const rows = expectedRows();
let misses = 0, worst = 0;
for (const { file, path, options, rule, k } of rows) {
  const election = await readElection(path, options);
  const milliseconds = async (algorithm: Algorithm, limit: number): Promise<number> => {
    let best = Infinity;
    for (let run = 0, spent = 0; run < 2 || (run < 20 && spent < PATIENCE); run++) {
      const start = performance.now();
      const { status } = await solve(election, { k, rule, algorithm, timeLimit: limit / 1000 });
      const took = performance.now() - start;
      if (status !== "stopped") best = Math.min(best, took);
      spent += took;
    }
    return best;
  };
  let auto = await milliseconds("auto", 60_000);
  if (auto <= 1) continue;
  for (const algorithm of ALGORITHMS.filter((name) => name !== "auto")) {
    let named = await milliseconds(algorithm, auto).catch((error) => {
      if (error instanceof NotApplicableError) return Infinity;
      throw error;
    });
    // Whichever runs first also warms up the code that both use, so a close call is timed again.
    for (let again = 0; again < 2 && auto - named > 1; again++) {
      auto = Math.min(auto, await milliseconds("auto", 60_000));
      named = Math.min(named, await milliseconds(algorithm, auto));
    }
    if (auto - named <= 1) continue;
    worst = Math.max(worst, auto / named);
    if (auto <= 2 * named) continue;
    misses++;
    console.log(
      `${file}, ${rule}, k = ${k}: auto ${auto.toFixed(1)} ms, ${algorithm} ${named.toFixed(1)} ms`,
    );
  }
}
console.log(
  `${misses} misses in ${rows.length} rows; where over a millisecond behind, ` +
    `auto took at most ${worst.toFixed(2)}× as long`,
);
if (misses > 0) Deno.exitCode = 1;
