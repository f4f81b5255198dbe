// Each ballot is an interval of the candidates.

import { type Model, model } from "../model.ts";

export const candidateInterval: Model = model({
  defaults: { degree: 5 },
  draw({ voters, candidates, degree, random, approve }): void {
    for (let v = 0; v < voters; v++) {
      const [first, end] = random.interval(candidates, degree);
      for (let c = first; c < end; c++) approve(v, c);
    }
  },
});
