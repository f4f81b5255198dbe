// Each approval is independent; or, with `setsize`, each ballot of that size is as likely.

import { type Model, model } from "../model.ts";
import type { Random } from "../random.ts";

export const impartial: Model = model({
  defaults: { probability: 0.2 },
  setsizeReplaces: "probability",
  draw({ voters, candidates, probability, setsize, random, approve }): void {
    const ballot = impartialBallots(random, candidates, probability, setsize);
    for (let v = 0; v < voters; v++) for (const c of ballot()) approve(v, c);
  },
});

export function impartialBallots(
  random: Random,
  candidates: number,
  probability: number,
  setsize: number | undefined,
): () => number[] {
  if (setsize === undefined) return random.subsets(0, candidates, probability);
  const sample = random.sampler(candidates);
  return () => sample(setsize);
}
