// What a certificate that has passed the checker proves, in plain words.

import type { Election } from "../election/election.ts";
import { formatAmount } from "../election/money.ts";
import { Rational } from "../election/rational.ts";
import { counted, listed } from "../election/words.ts";
import type { Findings } from "../verify/checker.ts";
import type { Certificate } from "../verify/format.ts";

/** The checked certificate, and the ways to name what it speaks of. */
interface Subject {
  readonly election: Election;
  readonly certificate: Certificate;
  readonly findings: Findings;
  /** "committee", or under a budget "set of projects". */
  readonly noun: string;
  list(ids: readonly string[]): string;
  money(amount: string): string;
}

/** The first sentence is the verdict. It says so itself if the tie is not proved. */
export function statementsOf(
  election: Election,
  certificate: Certificate,
  findings: Findings,
): string[] {
  const names = new Map(election.candidates.map(({ id, name }) => [id, name]));
  const labelOf = (id: string): string => names.get(id) === id ? id : `${names.get(id)} [${id}]`;
  const subject: Subject = {
    election,
    certificate,
    findings,
    noun: certificate.budget === undefined ? "committee" : "set of projects",
    list: (ids) => listed(ids.map(labelOf)) || "nobody",
    money: (amount) => formatAmount(Rational.from(amount), election.currency),
  };
  const conditions = conditionsOf(subject), { weights, sequences } = election.table;
  return [
    ...certificate.rounds ? aboutRounds(subject) : [aboutBestScore(subject, conditions.length > 0)],
    ...conditions,
    ...aboutMoney(subject),
    ...weights ? ["Each ballot counts with its voter's weight."] : [],
    ...sequences ? ["A voter's own sequence takes the place of the rule's."] : [],
    ...certificate.rounds ? aboutTiedRounds(subject) : aboutTiedScores(subject),
  ];
}

function scopeOf({ voters }: Election): string {
  return `On ${voters === 1 ? "this" : "these"} ${counted(voters, "ballot")}`;
}

function ruleOf({ certificate, election }: Subject): string {
  const { rule, sequence, utility, completion } = certificate;
  if (sequence) return `the sequence ${[...sequence, 0].join(", ")}`;
  if (rule === "official") return `the rule that the file names, ${election.official!.rule},`;
  const settings = [
    utility && `the utility ${utility}`,
    completion && `the completion ${completion}`,
  ];
  return utility || completion ? `${rule} with ${settings.filter(Boolean).join(" and ")}` : rule;
}

function aboutBestScore(subject: Subject, hasConditions: boolean): string {
  const { election, certificate, money } = subject, { k, budget, score, scores, tie } = certificate;
  const { length } = election.candidates, rule = ruleOf(subject);
  const rivals = budget === undefined
    ? `committee of ${k} of the ${counted(length, "candidate")}`
    : `set of the ${counted(length, "project")} within a budget of ${money(budget)}`;
  const best = scores
    ? `ranks higher under ${rule} than this one, whose scores are ${scores.join(", ")}`
    : `scores more under ${rule} than this one, which scores ${score}`;
  const claim = `${scopeOf(election)}, no ${rivals}` +
    `${hasConditions ? " that meets the conditions" : ""} ${best}.`;
  if (!tie) return `The score is proved, but the tie is not proved. ${claim}`;
  return `${claim} ${tie === "unique" ? "It is the only winner." : "It wins any tie."}`;
}

function aboutTiedScores(subject: Subject): string[] {
  const { certificate: { tie }, noun } = subject;
  if (!tie) {
    return [`It is not proved that no other ${noun} ties with this one, nor how a tie was broken.`];
  }
  if (tie === "unique") return [];
  return [
    `Among all that tie, this ${noun} comes first by ${orderOf(subject)}.`,
    anotherOrder(noun),
  ];
}

function aboutRounds(subject: Subject): string[] {
  const { election, certificate, findings, noun, money } = subject;
  const { k, emptySeats, budget, score, rounds, budgets } = certificate;
  const { length } = election.candidates, { counting } = findings.rule;
  const outcome = budget === undefined
    ? `elects this committee of ${k} of the ${counted(length, "candidate")}`
    : `funds these ${k} of the ${counted(length, "project")} from a budget of ${money(budget)}`;
  const raised = budgets ? `, with a budget of ${budgets.at(-1)}, the least that serves` : "";
  const empty = emptySeats ? `, and leaves ${counted(emptySeats, "seat")} empty` : "";
  const scoring = counting === "seq" || counting === "revseq"
    ? certificate.rule.slice(counting.length)
    : counting.startsWith("greedy")
    ? "av"
    : "pav";
  return [
    `${scopeOf(election)}, ${ruleOf(subject)} ${outcome}, in ` +
    `${counted(rounds!.length, "round")}${raised}${empty}.`,
    ...aboutRaising(subject),
    `The ${noun} scores ${score} under ${scoring}, which need not be the best score.`,
    ...aboutOfficialRule(subject),
  ];
}

function aboutRaising({ certificate, money }: Subject): string[] {
  const { budget, shares, step, untilExhaustive } = certificate;
  if (!shares) return [];
  const amount = budget === undefined ? (seats: string): string => `${seats} seats` : money;
  const ending = untilExhaustive ? "no further project fits" : "no approved candidate is left";
  return [
    `Each share is ${amount(shares.at(-1)!)}. Going up${
      step ? ` by ${amount(step)} at a time` : ""
    }, ` +
    `it is the first at which ${ending} or the next step would overspend.`,
  ];
}

function aboutOfficialRule({ certificate, findings, election: { official } }: Subject): string[] {
  if (certificate.rule !== "official") return [];
  const threshold = certificate.threshold === undefined && official!.threshold;
  return [
    threshold && `The file's threshold bars all whose points are below ${threshold}.`,
    findings.rule.comparesWithGreedy &&
    "The results of Equal Shares and of the greedy rule were compared, and this one stands.",
    /exclusive/i.test(official!.rule!) &&
    "Some projects exclude each other, which only the file's comment states. That was not checked.",
  ].filter((sentence): sentence is string => Boolean(sentence));
}

function aboutTiedRounds(subject: Subject): string[] {
  const { certificate, findings: { tie, tiedRounds }, noun } = subject;
  if (tie === "unique") return [`No round was tied, so every order for ties elects this ${noun}.`];
  const ties = tiedRounds === 0
    ? `Any tie under ${certificate.shares ? "another share" : "a lower budget"}`
    : `Ties, in ${counted(tiedRounds, "round")},`;
  return [`${ties} went by ${orderOf(subject)}.`, anotherOrder(noun)];
}

function orderOf({ certificate: { tieOrder, tieLot }, list }: Subject): string {
  if (!tieOrder) return "the order of the candidates in the file";
  const source = tieLot === undefined
    ? "the certificate states"
    : `the lot ${JSON.stringify(tieLot)} draws`;
  return `the order that ${source}: ${list(tieOrder)}`;
}

function anotherOrder(noun: string): string {
  return `Another order might elect another ${noun}, and it is not proved that this one was ` +
    "announced beforehand.";
}

function conditionsOf({ election: { official }, certificate, list, money }: Subject): string[] {
  const { included, excluded, groups = [], maxWinners, threshold } = certificate;
  const withdrawn = certificate.budget === undefined ? [] : official?.withdrawn;
  const limits = groups.map(({ members, min, max, budget }) => ({
    members,
    terms: [
      min !== undefined && `at least ${counted(min, "seat")}`,
      max !== undefined && `at most ${counted(max, "seat")}`,
      budget !== undefined && `at most ${money(budget)}`,
    ].filter(Boolean).join(" and "),
  }));
  return [
    included?.length && `seated in advance: ${list(included)}`,
    excluded?.length && `barred in advance: ${list(excluded)}`,
    withdrawn?.length && `withdrawn, as the file says: ${list(withdrawn)}`,
    threshold !== undefined && `barred in advance: all whose points are below ${threshold}`,
    maxWinners !== undefined && `at most ${counted(maxWinners, "winner")}`,
    ...limits.map(({ members, terms }) => terms && `${terms} for: ${list(members)}`),
  ].filter(Boolean).map((condition) => `Condition: ${condition}.`);
}

/** The certificate chooses the amounts that the file does not hold, so the reader must see them. */
function aboutMoney({ election, certificate, list, money }: Subject): string[] {
  const { budget, costs, reading } = certificate;
  if (budget === undefined) return [];
  const ownBudget = election.budget?.toString() ?? budget;
  const stated = election.candidates.flatMap(({ id, cost }, c) =>
    cost && !reading?.costs ? [] : [`${list([id])}: ${money(costs![c])}`]
  );
  return [
    ...ownBudget === budget ? [] : [`The file states another budget, ${money(ownBudget)}.`],
    ...stated.length === 0 ? [] : [
      `These costs come from the certificate, and not from the ballots: ${stated.join("; ")}.`,
    ],
  ];
}
