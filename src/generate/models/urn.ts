// The Pólya–Eggenberger urn, as prefsampling defines it. A fresh impartial ballot has the
// weight 1, and each earlier voter's the weight alpha.

import { type Model, model } from "../model.ts";
import { impartialBallots } from "./impartial.ts";

export const urn: Model = model({
  defaults: { probability: 0.2, alpha: 0.1 },
  setsizeReplaces: "probability",
  draw({ voters, candidates, probability, setsize, alpha, random, approve }): void {
    const fresh = impartialBallots(random, candidates, probability, setsize);
    const ballots: number[][] = [];
    for (let v = 0; v < voters; v++) {
      const isFresh = random.fraction() * (1 + v * alpha) < 1;
      ballots.push(isFresh ? fresh() : ballots[random.below(v)]);
      for (const c of ballots[v]) approve(v, c);
    }
  },
});
