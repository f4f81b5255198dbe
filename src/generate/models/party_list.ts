// Each voter approves the whole list of one party.

import { type Model, model } from "../model.ts";

export const partyList: Model = model({
  defaults: { parties: 4 },
  draw({ voters, candidates, parties, random, approve }): void {
    const lists = Math.min(parties, candidates);
    for (let v = 0; v < voters; v++) {
      for (let c = random.below(lists); c < candidates; c += lists) approve(v, c);
    }
  },
});
