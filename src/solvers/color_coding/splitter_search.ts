// A small perfect hash family by the method of conditional expectations. Each new colouring gives
// the elements in turn the colour under which a random completion would split the most of the
// subsets that are left. So it splits at least the share p!/p^p of them that a random one would.

import { binomial } from "../../election/integers.ts";

const known = new Map<string, readonly Uint8Array[]>();

/** For 1 < p < n and p ≤ 30. It takes time and memory in proportion to the number of subsets. */
export function searchFamily(n: number, p: number): readonly Uint8Array[] {
  const key = `${n},${p}`;
  if (!known.has(key)) known.set(key, search(n, p));
  return known.get(key)!;
}

function search(n: number, p: number): Uint8Array[] {
  const { holders, count } = subsetsOf(n, p), family: Uint8Array[] = [];
  // In proportion to the chance that the rest of a subset falls right once i of it have: whole
  // numbers or not, these are the same doubles on every machine.
  const chances = [1];
  for (let i = 1; i < p; i++) chances[i] = chances[i - 1] * p / (p - i);
  const CLASHED = -1, ALL = 2 ** p - 1;
  const used = new Int32Array(count),
    coloured = new Uint8Array(count),
    losses = new Float64Array(p);
  for (let left = count; left > 0;) {
    const colours = new Uint8Array(n);
    holders.forEach((subsets, element) => {
      losses.fill(0);
      for (const s of subsets) {
        if (used[s] === CLASHED) continue;
        for (let rest = used[s]; rest; rest &= rest - 1) {
          losses[31 - Math.clz32(rest & -rest)] += chances[coloured[s]];
        }
      }
      const bit = 1 << (colours[element] = losses.indexOf(Math.min(...losses)));
      for (const s of subsets) {
        used[s] = used[s] & bit ? CLASHED : used[s] | bit;
        coloured[s]++;
      }
    });
    family.push(colours);
    for (let e = 0; e < n; e++) holders[e] = holders[e].filter((s) => used[s] !== ALL);
    for (let s = 0; s < count; s++) if (used[s] === ALL) left--;
    used.fill(0);
    coloured.fill(0);
  }
  return family;
}

/** Numbers the subsets of size p, and lists those that hold each element. */
function subsetsOf(n: number, p: number): { holders: number[][]; count: number } {
  const holders = Array.from({ length: n }, (): number[] => []), count = binomial(n, p);
  const members = Array.from({ length: p }, (_, i) => i);
  for (let s = 0; s < count; s++) {
    for (const element of members) holders[element].push(s);
    let i = 0;
    for (; i + 1 < p && members[i] + 1 === members[i + 1]; i++) members[i] = i;
    members[i]++;
  }
  return { holders, count };
}
