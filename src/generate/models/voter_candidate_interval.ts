// Every voter and every candidate is an interval, and a voter approves those whom they meet. The
// centres are uniform on the unit line, and the radii uniform up to `radius`: were the radii all
// alike, the election would be Voter Interval and Candidate Interval.

import { firstWhere } from "../first_where.ts";
import { type Model, model } from "../model.ts";

export const voterCandidateInterval: Model = model({
  defaults: { radius: 0.1 },
  draw({ voters, candidates, radius, random, approve }): void {
    const centres = Float64Array.from({ length: candidates }, () => random.fraction()).sort();
    const radii = centres.map(() => random.fraction() * radius);
    for (let v = 0; v < voters; v++) {
      const centre = random.fraction(), own = random.fraction() * radius;
      let c = firstWhere(centres, (other) => centre - other <= own + radius);
      for (; c < candidates && centres[c] - centre <= own + radius; c++) {
        if (Math.abs(centres[c] - centre) <= own + radii[c]) approve(v, c);
      }
    }
  },
});
