// A voter copies a central ballot, then decides on each candidate afresh with probability phi.

import { type Model, model } from "../model.ts";

export const resampling: Model = model({
  defaults: { probability: 0.2, phi: 0.5 },
  draw({ voters, candidates, probability, phi, random, approve }): void {
    const central = Math.round(probability * candidates);
    const kept = random.subsets(0, central, 1 - phi * (1 - probability));
    const added = random.subsets(central, candidates, phi * probability);
    for (let v = 0; v < voters; v++) for (const c of kept().concat(added())) approve(v, c);
  },
});
