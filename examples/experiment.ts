// How often does sequential PAV miss the PAV optimum, and by how much at worst?
//
//     deno run examples/experiment.ts

import { generateElection, Rational, solve } from "@thiele/core";

const ELECTIONS = 200;

for (const model of ["impartial", "euclidean-2d", "resampling"] as const) {
  let misses = 0, worst = Rational.ONE;
  for (let seed = 1; seed <= ELECTIONS; seed++) {
    const election = generateElection(model, { voters: 100, candidates: 30, k: 8, seed });
    const exact = await solve(election, { rule: "pav" });
    const sequential = await solve(election, { rule: "seqpav" });
    const ratio = sequential.score.divide(exact.score);
    if (ratio.compare(Rational.ONE) < 0) misses++;
    if (ratio.compare(worst) < 0) worst = ratio;
  }
  console.log(`${model}: ${misses} of ${ELECTIONS} missed, at worst scoring ${worst.toFixed(4)}`);
}
