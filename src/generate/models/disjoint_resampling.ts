// Resampling, as prefsampling defines it, from one of several central ballots that share no
// candidate.

import { OptionError } from "../../election/errors.ts";
import { type Model, model } from "../model.ts";

export const disjointResampling: Model = model({
  defaults: { probability: 0.2, phi: 0.5, groups: 2 },
  draw({ voters, candidates, probability, phi, groups, random, approve }): void {
    if (groups * probability > 1) {
      throw new OptionError(
        `${groups} central ballots, each with the share ${probability} of the candidates, cannot ` +
          "be disjoint: groups times probability must be at most 1",
      );
    }
    const central = Math.floor(probability * candidates);
    const kept = random.subsets(0, central, 1 - phi * (1 - probability));
    const added = random.subsets(central, candidates, phi * probability);
    for (let v = 0; v < voters; v++) {
      // The ballot is drawn for the first group, and then shifted to the voter's own group.
      const shift = random.below(groups) * central;
      for (const c of kept().concat(added())) approve(v, (c + shift) % candidates);
    }
  },
});
