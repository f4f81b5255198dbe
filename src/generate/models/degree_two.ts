// Each candidate draws two supporters. One who draws the same voter twice has one.

import { type Model, model } from "../model.ts";

export const degreeTwo: Model = model({
  defaults: {},
  draw({ voters, candidates, random, approve }): void {
    for (let c = 0; c < candidates; c++) {
      const one = random.below(voters), other = random.below(voters);
      approve(one, c);
      if (other !== one) approve(other, c);
    }
  },
});
