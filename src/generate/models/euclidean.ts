// Everyone stands at a uniform place on the unit line or in the unit square. A voter approves
// those within a radius, or the `setsize` nearest.

import { firstWhere } from "../first_where.ts";
import { type Model, model } from "../model.ts";

export const euclidean1d: Model = euclidean(0, 0.1);
export const euclidean2d: Model = euclidean(1, 0.25);

function euclidean(height: 0 | 1, defaultRadius: number): Model {
  return model({
    defaults: { radius: defaultRadius },
    setsizeReplaces: "radius",
    draw({ voters, candidates, radius, setsize, random, approve }): void {
      const xs = Float64Array.from({ length: candidates }, () => random.fraction()).sort();
      const ys = xs.map(() => random.fraction() * height);
      for (let v = 0; v < voters; v++) {
        const x = random.fraction(), y = random.fraction() * height;
        const view = { xs, ys, x, y };
        const ballot = setsize === undefined ? within(view, radius) : nearest(view, setsize);
        for (const c of ballot) approve(v, c);
      }
    },
  });
}

/** The candidates' places, sorted by x, and a voter's. */
interface View {
  readonly xs: Float64Array;
  readonly ys: Float64Array;
  readonly x: number;
  readonly y: number;
}

function squaredDistance({ xs, ys, x, y }: View, c: number): number {
  const across = xs[c] - x, up = ys[c] - y;
  return across * across + up * up;
}

function within(view: View, radius: number): number[] {
  const { xs, x } = view, found: number[] = [];
  let c = firstWhere(xs, (other) => x - other <= radius);
  for (; c < xs.length && xs[c] - x <= radius; c++) {
    if (squaredDistance(view, c) <= radius * radius) found.push(c);
  }
  return found;
}

function nearest(view: View, count: number): number[] {
  let found: number[] = [];
  for (let radius = count / view.xs.length / 2; found.length < count; radius *= 2) {
    found = within(view, radius);
  }
  return found.sort((a, b) => squaredDistance(view, a) - squaredDistance(view, b)).slice(0, count);
}
