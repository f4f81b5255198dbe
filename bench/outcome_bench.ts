// What ties, winners and the other rules cost, each against a plain solve.

import assert from "node:assert/strict";
import { createElection } from "../src/election/create.ts";
import { readElection } from "../src/formats/read.ts";
import { check } from "../src/api/check.ts";
import { solve } from "../src/api/solve.ts";
import type { SolveOptions } from "../src/api/types.ts";
import { stake, STAKE_SEATS } from "./stake.ts";
import { benchGroup, benchmarkElections, dataPath, lazy, slow } from "./support.ts";

const overBenchmark = (options: SolveOptions) => async (): Promise<void> => {
  for (const election of await benchmarkElections()) {
    assert.equal((await solve(election, options)).status, "exact");
  }
};

benchGroup("Tied PAV committees over abcvoting's benchmark", {
  data: true,
  quick: true,
  n: 5,
  warmup: 2,
}, {
  "one committee": overBenchmark({}),
  "the first 10": overBenchmark({ maxCommittees: 10 }),
  "winners": overBenchmark({ winners: true }),
});

benchGroup("Other rules over abcvoting's benchmark", { data: true, n: 1, warmup: 0 }, {
  "pav": overBenchmark({}),
  "adams": overBenchmark({ rule: "adams" }),
  "sav": overBenchmark({ rule: "sav" }),
  "seqpav": overBenchmark({ rule: "seqpav" }),
  "revseqpav": overBenchmark({ rule: "revseqpav" }),
});

// One of these elections takes minutes, and far longer than all the others together.
benchGroup("lexcc over abcvoting's benchmark", { data: true, n: 1, warmup: 0 }, {
  "all 500, exact": slow(overBenchmark({ rule: "lexcc" })),
});

const budapest = lazy(() => readElection(dataPath("pabulib/Hungary_Budapest_2024.pb")));
const onBudapest = (options: SolveOptions) => async () =>
  solve(await budapest(), { k: 44, ...options });
const budapestWinners = lazy(onBudapest({}));

benchGroup("Winners on Budapest", { data: true, quick: true, n: 5, warmup: 2 }, {
  "solve": onBudapest({}),
  "winners": onBudapest({ winners: true }),
  "uniqueness and swaps": onBudapest({ uniqueness: true, swaps: true }),
  "check": async () => check(await budapest(), (await budapestWinners()).committee),
});

const onStake = (rule: string) => () => solve(stake(), { k: STAKE_SEATS, rule });

benchGroup("Sequential rules on stake", { n: 3, warmup: 1 }, {
  "pav": onStake("pav"),
  "seqpav": onStake("seqpav"),
  "revseqpav": onStake("revseqpav"),
});

const oneVoter = lazy(() => {
  const candidates = Array.from({ length: 1000 }, (_, c) => `c${c}`);
  return createElection({ candidates, ballots: [candidates], k: 500 });
});

benchGroup("One voter approves all of 1,000 candidates", { n: 5, warmup: 1 }, {
  "one committee": () => solve(oneVoter()),
  "the first 100 under pav": () => solve(oneVoter(), { all: true }),
  "the first 100 under seqpav": () => solve(oneVoter(), { rule: "seqpav", all: true }),
});
