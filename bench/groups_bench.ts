// What limits on groups and a lot add to a count.

import { readElection, solve } from "../mod.ts";
import { benchGroup, dataPath, lazy } from "./support.ts";

const city = lazy(() => readElection(dataPath("pabulib/Hungary_Budapest_2024.pb")));
const SEATS = 44, GROUPS = 10;

/** `groupOf` deals out the candidates, given their position and number. */
async function capped(max: number, groupOf: (c: number, m: number) => number): Promise<unknown> {
  const election = await city(), ids = election.candidates.map(({ id }) => id);
  const groups = Array.from({ length: GROUPS }, (_, group) => ({
    members: ids.filter((_, c) => groupOf(c, ids.length) === group),
    max,
  }));
  return solve(election, { k: SEATS, groups });
}

const inTurn = (c: number): number => c % GROUPS;
const inBlocks = (c: number, m: number): number => Math.floor(c * GROUPS / m);

benchGroup("PAV on Budapest, with caps on ten groups", { data: true, n: 10 }, {
  "no limits": async () => solve(await city(), { k: SEATS }),
  "5 each, dealt in turn": () => capped(5, inTurn),
  "5 each, in blocks": () => capped(5, inBlocks),
  "8 each, in blocks": () => capped(8, inBlocks),
  "no limits, with a lot": async () => solve(await city(), { k: SEATS, tieLot: "lot" }),
});
