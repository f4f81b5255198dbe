// A user's program, which uses every part of the packed library that is loaded late. It prints one
// line for each time that it is started.

import * as thiele from "@thiele/core";

async function tour() {
  const { formatElection, generateElection, parseElection, readElection, solve } = thiele;
  const poll = await parseElection('"Tea",Coffee,Cocoa\n1,1,0\n1,1,0\n1,0,0\n0,0,1\n0,0,1\n');
  const { text } = await formatElection(poll, { format: "yaml" });
  const copy = await parseElection(`%YAML 1.2\n---\n${text}`, { format: "yaml" });
  const small = generateElection("impartial", { voters: 60, candidates: 20, probability: 0.2 });
  // Just hard enough that a second thread is called for, which check.ts confirms.
  const hard = generateElection("impartial", { voters: 300, candidates: 60, probability: 0.1 });
  const byHighs = await solve(small, { k: 5, algorithm: "ilp", timeLimit: 60 });
  return {
    committee: (await solve(copy, { k: 2 })).names,
    byHighs: [byHighs.status, byHighs.score.compare((await solve(small, { k: 5 })).score)],
    shared: await solve(hard, { k: 9, rule: "cc", algorithm: "branch-and-bound", jobs: 2 }),
    noFile: await readElection("absent.csv").catch((error) => error.name),
  };
}

console.log("started");
tour().then((results) => console.log(JSON.stringify(results)));
