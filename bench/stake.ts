// A weighted election drawn from a seed, sized like an election of Polkadot's validators.

import { createElection, type Election, formatElection, parseElection } from "../mod.ts";
import { Random } from "../src/generate/random.ts";
import { lazy } from "./support.ts";

const CANDIDATES = 921, VOTERS = 18_202, LONGEST_BALLOT = 16;

export const STAKE_SEATS = 297;

/** Voters back a few runs of neighbouring candidates, and their stakes span six powers of ten. */
export const stake: () => Election = lazy(() => {
  const random = new Random(1), candidates = Array.from({ length: CANDIDATES }, (_, c) => `${c}`);
  const ballots = Array.from({ length: VOTERS }, () => {
    const approved = new Set<string>(), size = 1 + random.below(LONGEST_BALLOT);
    while (approved.size < size) {
      // A product of two draws favours the first candidates.
      const first = Math.floor(CANDIDATES * random.fraction() * random.fraction());
      const length = 1 + random.below(size - approved.size);
      for (const id of candidates.slice(first, first + length)) approved.add(id);
    }
    const weight = BigInt(1e9 + random.below(9e9)) * 10n ** BigInt(1 + random.below(6));
    return { approves: [...approved], weight };
  });
  return createElection({ candidates, ballots });
});

/** The same election as the texts of PrefLib's two files. */
const stakeFiles: () => ReturnType<typeof formatElection> = lazy(() =>
  formatElection(stake(), { format: "cat", file: "stake.cat" })
);

export async function readStake({ weighted = true } = {}): Promise<Election> {
  const { text, weights } = await stakeFiles();
  return parseElection(text, weighted ? { weights } : {});
}
