// How to build an (n, p, p)-splitter, or perfect hash family: colourings of n elements with p
// colours, under at least one of which any p elements all differ. The three steps are those of
// Naor, Schulman and Srinivasan ("Splitters and near-optimal derandomization", 1995):
//
// - hash: shrink the n elements to about p² with a Reed–Solomon code;
// - halve: try each way to cut a circle of the elements into two arcs, with half the colours each;
// - search: cover all subsets of a few elements by the method of conditional expectations.
//
// Planning is arithmetic only, so the cost is known before anything is built.

import { binomial } from "../../election/integers.ts";

/** A search does not pause, so it must take a small fraction of a second. */
const MOST_SEARCH_STEPS = 1.1e7;

export type Plan =
  & { readonly n: number; readonly p: number; readonly estimatedSize: number }
  & (
    | { readonly step: "single" | "search" }
    | { readonly step: "hash"; readonly points: number; readonly inner: Plan }
    | { readonly step: "halve"; readonly cuts: number; readonly halves: readonly [Plan, Plan] }
  );

/** The plan with the fewest colourings, by estimate. */
export function planSplitter(n: number, p: number, known = new Map<string, Plan>()): Plan {
  if (n <= p || p === 1) return { step: "single", n, p, estimatedSize: 1 };
  const key = `${n},${p}`;
  if (known.has(key)) return known.get(key)!;

  // As an arc of half the circle turns through half a revolution, it goes from holding c of the p
  // elements to holding p - c, by one at a time. On the way it holds ⌊p/2⌋.
  const half = Math.ceil(n / 2), cuts = half + p % 2;
  const halves = [
    planSplitter(half, p >> 1, known),
    planSplitter(half, p + 1 >> 1, known),
  ] as const;
  const estimatedSize = cuts * halves[0].estimatedSize * halves[1].estimatedSize;
  const plans: Plan[] = [{ step: "halve", n, p, cuts, halves, estimatedSize }];

  if (searchSteps(n, p) <= MOST_SEARCH_STEPS) {
    plans.push({ step: "search", n, p, estimatedSize: searchSize(n, p) });
  }

  // Two polynomials with d coefficients agree at d - 1 points at most. So among one more point than
  // all the pairs can spoil, there is one where all p differ.
  for (let d = 2; 2 ** (d - 1) < n; d++) {
    const points = p * (p - 1) / 2 * (d - 1) + 1;
    if (points >= n) break;
    const prime = primeFrom(Math.max(points, rootAbove(n, d)));
    if (prime >= n) continue;
    const inner = planSplitter(prime, p, known);
    plans.push({ step: "hash", n, p, points, inner, estimatedSize: points * inner.estimatedSize });
  }
  const best = plans.reduce((a, b) => b.estimatedSize < a.estimatedSize ? b : a);
  known.set(key, best);
  return best;
}

/** The work of the searches that come before the first colouring. */
export function setUpStepsOf(plan: Plan): number {
  if (plan.step === "hash") return setUpStepsOf(plan.inner);
  if (plan.step === "halve") return setUpStepsOf(plan.halves[1]);
  return plan.step === "search" ? searchSteps(plan.n, plan.p) : 0;
}

function searchSteps(n: number, p: number): number {
  return binomial(n, p) * p * (searchSize(n, p) + 50);
}

/** A fit: an even colouring splits a known share of the subsets, and search does better. */
function searchSize(n: number, p: number): number {
  let split = 1;
  for (let colour = 0; colour < p; colour++) split *= Math.floor((n + colour) / p);
  return Math.ceil(binomial(n, p) / split * (1 + 0.3 * (31 - Math.clz32(split))));
}

/** The least whole number whose d-th power is n or more. */
function rootAbove(n: number, d: number): number {
  let root = Math.floor(n ** (1 / d)) - 1;
  while (BigInt(root) ** BigInt(d) < n) root++;
  return root;
}

function primeFrom(least: number): number {
  for (let value = least;; value++) {
    let divisor = 2;
    while (divisor * divisor <= value && value % divisor !== 0) divisor++;
    if (divisor * divisor > value) return value;
  }
}
