// A claim as a pseudo-Boolean program in the OPB format. A variable seats each candidate, and one
// for each bloc and level takes that gain, which the bloc's winners must cover.

import type { ElectionClaim } from "../../verify/claim.ts";
import { FREE, type Row, SEATED } from "../../verify/conditions.ts";

/** Constraints are numbered from 1, and bloc b has number b + 1. */
export interface PseudoBooleanModel {
  readonly text: string;
  readonly constraintCount: number;
  /** The variables that take the blocs' gains. */
  readonly levels: readonly string[];
  /** The numbers of the "at least" of the seats or the budget, and of each limit. "At most" follows. */
  readonly capacityRow: number;
  readonly limitRows: readonly number[];
  /** Under several criteria, the constraint of each. */
  readonly criterionRows: readonly number[];
  /** The claimed committee as a solution, and its objective. */
  readonly solution: string;
  readonly optimum: bigint;
}

export const seatOf = (candidate: number): string => `x${candidate + 1}`;

/** Gains are counted in `granularities`, and money in coins. `title` stands only in a comment. */
export function modelOf(
  claim: ElectionClaim,
  granularities: readonly bigint[],
  title: string,
): PseudoBooleanModel {
  const { ids, blocs, budget, committee, limits, states, scores, criteria } = claim;
  const rows: string[] = [],
    solution = ids.map((_, c) => (committee.has(c) ? "" : "~") + seatOf(c));
  const newVariable = (isTrue: boolean): string => {
    const name = `x${solution.length + 1}`;
    solution.push(isTrue ? name : `~${name}`);
    return name;
  };
  const addRange = ({ members, uses, min, max }: Omit<Row, "name" | "isMoney">): number => {
    const sum = (sign: string): string =>
      members.map((c) => uses[c] ? `${sign}${uses[c]} ${seatOf(c)} ` : "").join("");
    return rows.push(`${sum("+")}>= ${min} ;`, `${sum("-")}>= ${-max} ;`) - 1;
  };

  const gains = scores.map((): [gain: bigint, variable: string][] => []);
  for (const { approves, weight, terms } of blocs) {
    const winners = approves.filter((c) => committee.has(c)).length;
    let row = approves.map((c) => `+1 ${seatOf(c)} `).join("");
    for (let i = 0; i < approves.length && terms.some((each) => each[i]); i++) {
      const level = newVariable(i < winners);
      row += `-1 ${level} `;
      terms.forEach((each, j) =>
        each[i] && gains[j].push([weight * each[i] / granularities[j], level])
      );
    }
    rows.push(`${row}>= 0 ;`);
  }
  const levels = solution.slice(ids.length).map((literal) => literal.replace("~", ""));
  const k = BigInt(claim.seats);
  const seats = { members: [...ids.keys()], uses: ids.map(() => 1n), min: k, max: k };
  const capacityRow = addRange(budget ?? seats), limitRows = limits.map(addRange);
  states.forEach((state, c) => {
    if (state !== FREE) rows.push(`+1 ${state === SEATED ? "" : "~"}${seatOf(c)} >= 1 ;`);
  });

  let objective: string, optimum: bigint, meaning: string;
  const criterionRows: number[] = [];
  if (criteria === 1) {
    const total = gains[0].reduce((sum, [gain]) => sum + gain, 0n);
    objective = gains[0].map(([gain, level]) => `+${gain} ~${level} `).join("");
    optimum = total - scores[0] / granularities[0];
    meaning = `the gains that are missed: the score is (${total} - objective) * ` +
      `${granularities[0]}/${claim.denominator}`;
  } else {
    // While a committee has only tied so far, it must tie or win by the next criterion too.
    const tied = scores.map(() => newVariable(true));
    gains.forEach((each, j) => {
      const win = scores[j] / granularities[j] + 1n,
        unless = j > 0 ? `+${win} ~${tied[j - 1]} ` : "";
      const score = each.map(([gain, level]) => `+${gain} ${level} `).join("");
      criterionRows.push(rows.push(`${score}+1 ${tied[j]} ${unless}>= ${win} ;`));
    });
    [objective, optimum] = [`+1 ${tied.at(-1)} `, 1n];
    meaning = "0 for a committee that beats the claimed scores, and 1 for one that ties with them";
  }
  const lines = [
    `* #variable= ${solution.length} #constraint= ${rows.length}`,
    `* ${title}. The objective is ${meaning}.`,
    ...budget
      ? [
        `* Money is in units of 1/${budget.parts}. Of ${budget.amount}, ${budget.max} can be spent.`,
      ]
      : [],
    ...ids.map((id, c) => `* ${seatOf(c)} seats ${inAscii(id)}`),
    `min: ${objective};`,
  ];
  return {
    text: `${lines.join("\n")}\n${rows.join("\n")}\n`,
    constraintCount: rows.length,
    levels,
    capacityRow,
    limitRows,
    criterionRows,
    solution: solution.join(" "),
    optimum,
  };
}

/** Quoted, and with nothing that could end a comment. */
function inAscii(text: string): string {
  return JSON.stringify(text)
    .replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
