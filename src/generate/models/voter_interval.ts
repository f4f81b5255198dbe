// Each candidate's supporters are an interval of the voters.

import { type Model, model } from "../model.ts";

export const voterInterval: Model = model({
  defaults: { degree: 5 },
  draw({ voters, candidates, degree, random, approve }): void {
    for (let c = 0; c < candidates; c++) {
      const [first, end] = random.interval(voters, degree);
      for (let v = first; v < end; v++) approve(v, c);
    }
  },
});
