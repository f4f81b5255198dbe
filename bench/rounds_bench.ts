// The rules that go in rounds. bench/peers.ts races them against abcvoting.

import { solve } from "../src/api/solve.ts";
import type { SolveOptions } from "../src/api/types.ts";
import { createElection } from "../src/election/create.ts";
import type { Election } from "../src/election/election.ts";
import { readElection } from "../src/formats/read.ts";
import { readStake, STAKE_SEATS } from "./stake.ts";
import { benchGroup, dataPath, lazy } from "./support.ts";

const RULES = [
  "seqpav",
  "seqphragmen",
  "equal-shares",
  "equal-shares-with-av-completion",
  "equal-shares-with-increment-completion",
];

function underEachRule(
  load: () => Promise<Election>,
  k: number,
): Record<string, () => Promise<unknown>> {
  const election = lazy(load);
  return Object.fromEntries(
    RULES.map((rule) => [rule, async () => solve(await election(), { rule, k })]),
  );
}

benchGroup(
  "Rules in rounds on Budapest",
  { data: true, n: 3, warmup: 1 },
  underEachRule(() => readElection(dataPath("pabulib/Hungary_Budapest_2024.pb")), 44),
);

benchGroup("Rules in rounds on stake", { n: 1, warmup: 0 }, underEachRule(readStake, STAKE_SEATS));

/** One voter approves all but the rival, and each of those has two voters of their own. */
function tiedOrders(size: number, rivalVoters: number): Election {
  const tied = Array.from({ length: size }, (_, c) => `c${c}`);
  const own = tied.map((c) => ({ approves: [c], count: 2 }));
  const rival = { approves: ["rival"], count: rivalVoters };
  return createElection({ candidates: [...tied, "rival"], ballots: [tied, ...own, rival] });
}

for (const size of [20, 500]) {
  const count = (rivalVoters: number, options: SolveOptions) => {
    const election = lazy(() => tiedOrders(size, rivalVoters));
    return () => solve(election(), options);
  };
  benchGroup(`One winner in ${size}! tied orders`, { n: 3, warmup: 1 }, {
    "seqpav": count(1, { rule: "seqpav", k: size }),
    "seqpav, all": count(1, { rule: "seqpav", k: size, all: true }),
    "revseqpav, all": count(4, { rule: "revseqpav", k: 1, all: true }),
    "seqphragmen, all": count(1, { rule: "seqphragmen", k: size, all: true }),
  });
}
