// Under a budget only the exhaustive optima win. This narrows an oracle for all optima to those.
//
// An optimum can nearly always be made exhaustive by adding open projects. What can stand in the way
// is a project that the question bars though there is room for it, or an unapproved one that the
// question funds without need. Then some row must take that room away, or create that need. So the
// question is asked again for each row that could, with that row's range narrowed.

import type { TieAnswer, TieOracle } from "../solvers/solver.ts";
import { type Approved, exhaustivenessFaults, makeExhaustive } from "../structure/exhaustive.ts";
import type { Problem } from "../structure/problem.ts";
import { BARRED, type Fixing, OPEN, SEATED } from "../structure/restrict.ts";
import type { Row } from "../structure/rows.ts";

/** Finds an optimum that obeys the fixing and also meets rows with narrower ranges. */
export type FindWithin = (fixing: Fixing, rows: readonly Row[]) => TieAnswer | Promise<TieAnswer>;

interface Question {
  readonly fixing: Fixing;
  readonly rows: readonly Row[];
}

export function exhaustiveOracle(
  oracle: TieOracle,
  problem: Problem,
  approved: Approved,
  findWithin: FindWithin,
): TieOracle {
  const ownRows = problem.rows!, costs = ownRows[0].coefficients;

  /** Questions that exclude `optimum`, and between them keep every winner that this one has. */
  const split = ({ fixing, rows }: Question, optimum: readonly number[]): Question[] => {
    // Leaving no room for the cheapest fixed project usually settles the more costly ones too.
    const [c] = exhaustivenessFaults(problem, approved, optimum).sort((a, b) =>
      Number(fixing[a] === OPEN) - Number(fixing[b] === OPEN) || Number(costs[a] - costs[b])
    );
    if (fixing[c] === OPEN) {
      return [SEATED, BARRED].map((state) => ({ fixing: fixing.with(c, state), rows }));
    }
    return ownRows.flatMap(({ coefficients, least, most }, r) => {
      if (coefficients[c] === 0n || !approved[c] && least <= 0n) return [];
      const range = approved[c]
        ? { least: most - coefficients[c] + 1n }
        : { most: least + coefficients[c] - 1n };
      return [{ fixing, rows: rows.with(r, { ...rows[r], ...range }) }];
    });
  };

  return {
    settled: oracle.settled,
    async find(asked) {
      const questions: Question[] = [{ fixing: asked, rows: ownRows }];
      for (let question; (question = questions.pop());) {
        const { fixing, rows } = question;
        const answer = await (rows === ownRows ? oracle.find(fixing) : findWithin(fixing, rows));
        if (answer === "stopped") return answer;
        if (answer === "none") continue;
        const completed = makeExhaustive(problem, approved, answer, asked);
        if (exhaustivenessFaults(problem, approved, completed).length === 0) return completed;
        questions.push(...split(question, answer));
      }
      return "none";
    },
    close: () => oracle.close(),
  };
}
