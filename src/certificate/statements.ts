// What a certificate that has passed the checker proves, in plain words.

import type { Election } from "../election/election.ts";
import type { Certificate } from "../verify/format.ts";

const counted = (count: number, noun: string): string =>
  `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${noun}${count === 1 ? "" : "s"}`;

export function statementsOf(
  election: Election,
  certificate: Certificate,
  tiedRounds: number,
): string[] {
  const names = new Map(election.candidates.map(({ id, name }) => [id, name]));
  const list = (ids: readonly string[]): string => {
    const labels = ids.map((id) => names.get(id) === id ? id : `${names.get(id)} [${id}]`);
    return labels.join(labels.some((label) => label.includes(",")) ? "; " : ", ") || "nobody";
  };
  const conditions = conditionsOf(certificate, list);
  return [
    outcomeOf(election, certificate, conditions.length > 0),
    ...certificate.rounds ? [scoreOf(certificate)] : [],
    ...conditions,
    ...election.table.weights ? ["Each ballot counts with its voter's weight."] : [],
    ...election.table.sequences ? ["A voter's own sequence takes the place of the rule's."] : [],
    ...certificate.rounds ? tiesOf(certificate, tiedRounds, list) : [
      "It is not proved that no other committee ties with this one, nor how a tie was broken.",
    ],
  ];
}

function outcomeOf(
  { voters, candidates }: Election,
  { rule, sequence, k, score, scores, rounds, budgets }: Certificate,
  hasConditions: boolean,
): string {
  const scope = `On ${voters === 1 ? "this" : "these"} ${counted(voters, "ballot")}`;
  const seats = `${k} of the ${counted(candidates.length, "candidate")}`;
  const name = sequence ? `the sequence ${[...sequence, 0].join(", ")}` : rule;
  if (rounds) {
    const budget = budgets ? `, with a budget of ${budgets.at(-1)}, the least that serves` : "";
    const length = counted(rounds.length, "round");
    return `${scope}, ${name} elects this committee of ${seats}, in ${length}${budget}.`;
  }
  const rivals = `no committee of ${seats}${hasConditions ? " that meets the conditions" : ""}`;
  return scores
    ? `${scope}, ${rivals} ranks higher under ${name} than this one, whose scores are ` +
      `${scores.join(", ")}.`
    : `${scope}, ${rivals} scores more under ${name} than this one, which scores ${score}.`;
}

function scoreOf({ rule, score }: Certificate): string {
  const scoring = /^(rev)?seq(?!phragmen)/.test(rule) ? rule.replace(/^(rev)?seq/, "") : "pav";
  return `The committee scores ${score} under ${scoring}, which need not be the best score.`;
}

type Lister = (ids: readonly string[]) => string;

function conditionsOf({ included, excluded, groups = [] }: Certificate, list: Lister): string[] {
  return [
    ...included?.length ? [`seated in advance: ${list(included)}`] : [],
    ...excluded?.length ? [`barred in advance: ${list(excluded)}`] : [],
    ...groups.filter(({ min, max }) => (min ?? max) !== undefined).map(({ members, min, max }) => {
      const least = min === undefined ? [] : [`at least ${counted(min, "seat")}`];
      const most = max === undefined ? [] : [`at most ${counted(max, "seat")}`];
      return `${[...least, ...most].join(" and ")} for: ${list(members)}`;
    }),
  ].map((condition) => `Condition: ${condition}.`);
}

function tiesOf(
  { tieOrder, tieLot, budgets }: Certificate,
  tiedRounds: number,
  list: Lister,
): string[] {
  // Under the increment completion a tie may also have decided that a lower budget fell short.
  if (tiedRounds === 0 && !(budgets && budgets.length > 1)) {
    return ["No round was tied, so every order for ties elects this committee."];
  }
  const order = tieLot !== undefined
    ? `the order that the lot ${JSON.stringify(tieLot)} draws`
    : tieOrder
    ? "the order that the certificate states"
    : "the order of the candidates in the file";
  const ties = tiedRounds === 0
    ? "Any tie under a lower budget"
    : `Ties, in ${counted(tiedRounds, "round")},`;
  return [
    `${ties} went by ${order}${tieOrder ? `: ${list(tieOrder)}` : ""}.`,
    "Another order might elect another committee, and it is not proved that this one was " +
    "announced beforehand.",
  ];
}
