// How close do the rules that count in rounds come to the best PAV score, and how often is their
// committee Pareto optimal?
//
//     deno run examples/experiment.ts

import { compare, type ComparedResult, generateElection } from "@thiele/core";

const ELECTIONS = 200;
const rules = ["seqpav", "seqphragmen", "equal-shares"];

for (const model of ["impartial", "euclidean-2d", "resampling"] as const) {
  const results: ComparedResult[] = [];
  for (let seed = 1; seed <= ELECTIONS; seed++) {
    const election = generateElection(model, { voters: 100, candidates: 30, k: 8, seed });
    results.push(...await compare(election, { rules, axioms: ["pareto"] }));
  }
  for (const rule of rules) {
    const own = results.filter((result) => result.rule === rule);
    const worst = Math.min(...own.map(({ pavShare }) => pavShare!.toNumber()));
    const efficient = own.filter(({ axioms }) => axioms!.pareto!.holds).length;
    console.log(
      `${model}, ${rule}: at worst ${worst.toFixed(4)} of the best score, ` +
        `and ${efficient} of ${ELECTIONS} Pareto optimal`,
    );
  }
}
