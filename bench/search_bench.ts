// `auto`, which is branch and bound on these elections, against the integer program.

import assert from "node:assert/strict";
import { readElection, solve, type SolveOptions } from "../mod.ts";
import { SearchKernel } from "../src/kernel/search_kernel.ts";
import { prepare } from "../src/rules/scoring.ts";
import { withMoreBallots } from "./larger_city.ts";
import { readStake, stake, STAKE_SEATS } from "./stake.ts";
import { benchGroup, benchmarkElections, dataPath, expectedRows, lazy, slow } from "./support.ts";

/** On the hard rows, `ilp` is stopped once it has had this many times as long as `auto`. */
const HARD_PATIENCE = 50;

const overBenchmark = (options: SolveOptions) => async (): Promise<void> => {
  for (const election of await benchmarkElections()) await solve(election, options);
};
const city = (name: string) => lazy(() => readElection(dataPath(`pabulib/${name}.pb`)));

for (const rule of ["pav", "cc", "slav"]) {
  const group = `${rule.toUpperCase()} over abcvoting's benchmark`;
  benchGroup(group, { data: true, quick: true, n: 10, warmup: 10 }, {
    "auto": overBenchmark({ rule }),
  });
  benchGroup(group, { data: true, rivals: true, n: 1, warmup: 0 }, {
    "ilp": slow(overBenchmark({ rule, algorithm: "ilp" })),
  });
}

const CITIES = { Hungary_Budapest_2024: 44, Poland_Lodz_2022: 40, Netherlands_Amsterdam_631: 16 };
for (const [name, k] of Object.entries(CITIES)) {
  const election = city(name);
  benchGroup(`PAV on ${name}`, { data: true, quick: true, n: 30, warmup: 30 }, {
    "auto": async () => solve(await election(), { k }),
  });
  benchGroup(`PAV on ${name}`, { data: true, rivals: true, n: 1, warmup: 0 }, {
    "ilp": slow(async () => solve(await election(), { k, algorithm: "ilp" })),
  });
}

for (const { file, path, rule, k, score } of expectedRows().filter((row) => row.group === "hard")) {
  const election = lazy(() => readElection(path));
  let slowest = 0, runs = 0;
  const exactly = (jobs: number) => async (): Promise<void> => {
    const loaded = await election(), start = performance.now();
    assert.equal(String((await solve(loaded, { k, rule, jobs })).score), score);
    if (jobs === 1 && runs++ > 0) slowest = Math.max(slowest, (performance.now() - start) / 1000);
  };
  benchGroup(`CC on ${file.slice(8, -3)}, k = ${k}`, { data: true, n: 1, warmup: 0 }, {
    "auto": exactly(1),
    "auto, 2 jobs": exactly(2),
    "ilp, stopped unfinished": slow(async () => {
      const timeLimit = HARD_PATIENCE * slowest;
      const { status } = await solve(await election(), { k, rule, algorithm: "ilp", timeLimit });
      assert.equal(status, "stopped");
    }),
  });
}

benchGroup("PAV on stake", { quick: true, n: 5, warmup: 5 }, {
  "reading": () => readStake(),
  "solving": () => solve(stake(), { k: STAKE_SEATS }),
});

const warsaw = city("Poland_Warszawa_2026");
const largerWarsaw = lazy(async () => withMoreBallots(await warsaw(), 10));
benchGroup("PAV at ten times Warszawa's distinct ballots", { data: true, n: 5, warmup: 3 }, {
  "1×": async () => solve(await warsaw(), { k: 21 }),
  "10×": async () => solve(await largerWarsaw(), { k: 21 }),
});

const small = lazy(() => readElection(dataPath("abcvoting/benchmark/instance0764.abc.yaml")));
for (
  const [routine, election, k] of [["primal-dual", warsaw, 21], ["simplex", small, 12]] as const
) {
  const problem = lazy(async () => prepare(await election(), { k }).problem);
  const search = (work: number) => async (): Promise<void> => {
    const kernel = new SearchKernel(await problem());
    kernel.run(work, false);
    kernel.release();
  };
  benchGroup(`Search kernel: ${routine}`, { data: true, quick: true }, {
    "local search": search(0),
    "local search and proof": search(Infinity),
  });
}

const poll = city("Canada_Stanford_Dataset_PB_Dieppe_2018_vote_approvals");
benchGroup("PAV on Dieppe", { data: true, quick: true }, {
  "branch-and-bound": async () => solve(await poll(), { k: 4, algorithm: "branch-and-bound" }),
  "brute-force": async () => solve(await poll(), { k: 4, algorithm: "brute-force" }),
});
