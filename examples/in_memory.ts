// Compares three rules on an election written out in code. It needs no permission.
//
//     deno run examples/in_memory.ts

import { createElection, solve } from "@thiele/core";

const election = createElection({
  candidates: ["park", "pool", "playground", "library", "theatre", "market"],
  ballots: [
    { approves: ["park", "pool", "playground"], count: 60 },
    { approves: ["library", "theatre"], count: 28 },
    { approves: ["market"], count: 12 },
  ],
});

for (const rule of ["av", "pav", "cc"]) {
  const { committee, score } = await solve(election, { k: 3, rule, tieBreak: "first" });
  console.log(`${rule}: ${committee.join(", ")}, scoring ${score}`);
}
