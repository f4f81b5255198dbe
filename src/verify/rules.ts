// What a rule's name means. This is written apart from the library's catalogue on purpose.

import type { Election } from "../election/election.ts";
import { quote } from "../election/errors.ts";
import { Rational } from "../election/rational.ts";
import { parseSequence } from "../election/sequence.ts";
import { demand } from "./conditions.ts";
import { type Certificate, CERTIFICATE_LIMITS } from "./format.ts";

/** What a voter who approves `size` candidates gains from their winner number `level`, from 1. */
export type Gain = (level: number, size: number) => Rational;

export interface RuleDefinition {
  readonly counting:
    | "best"
    | "seq"
    | "revseq"
    | "greedy"
    | "greedy-no-skip"
    | "seqphragmen"
    | "equal-shares";
  /** Its criteria, the most important first, if nobody can have more than `levels` winners. */
  criteria(levels: number): Gain[];
  readonly isLexicographic?: boolean;
  /** Whether a gain reads the size of the ballot. */
  readonly isBySize?: boolean;
  readonly utility?: Certificate["utility"];
  readonly completion?: Certificate["completion"] | "increment";
  /** Whether the greedy result is taken instead if the voters prefer it. */
  readonly comparesWithGreedy?: boolean;
}

const over = (n: number): Rational => new Rational(1n, BigInt(n));
const upTo = (most: number): Gain => (level) => level <= most ? Rational.ONE : Rational.ZERO;

const GAINS = new Map<string, Gain>([
  ["av", upTo(Infinity)],
  ["cc", upTo(1)],
  ["pav", (level) => over(level)],
  ["slav", (level) => over(2 * level - 1)],
  ["sav", (_, size) => over(size)],
]);

const asAv = (): Gain[] => [GAINS.get("av")!], asPav = (): Gain[] => [GAINS.get("pav")!];
const ranking = (criteria: RuleDefinition["criteria"]): RuleDefinition => {
  return { counting: "best", criteria, isLexicographic: true };
};
const equalShares = (completion: RuleDefinition["completion"]): RuleDefinition => {
  return { counting: "equal-shares", criteria: asPav, utility: "cost", completion };
};

/** A rule with a `utility` here takes another from the certificate. */
const NAMED = new Map<string, RuleDefinition>([
  ["av", { counting: "best", criteria: asAv, utility: "count" }],
  ["lexcc", ranking((levels) => Array.from({ length: levels }, (_, i) => upTo(i + 1)))],
  ["adams", ranking((levels) => [upTo(1), (i: number) => over(i - 1 || 1)].slice(0, levels))],
  ["greedy", { counting: "greedy", criteria: asAv, utility: "cost" }],
  ["greedy-no-skip", { counting: "greedy-no-skip", criteria: asAv, utility: "cost" }],
  ["seqphragmen", { counting: "seqphragmen", criteria: asPav }],
  ["equal-shares", equalShares("phragmen")],
  ["equal-shares-with-av-completion", equalShares("greedy")],
  ["equal-shares-with-increment-completion", equalShares("increment")],
]);

/** Whether the checker has a definition of the rule with this name. */
export function knowsRule(rule: string): boolean {
  return rule === "custom" || rule === "official" || namedRule(rule) !== undefined;
}

export function definitionOf(election: Election, certificate: Certificate): RuleDefinition {
  const { rule, sequence, utility, completion, step, untilExhaustive, budget } = certificate;
  demand(
    (rule === "custom") === (sequence !== undefined),
    "the rule custom needs a sequence, and no other rule may have one",
  );
  const isOfficial = rule === "official";
  const plain = sequence
    ? customRule(sequence)
    : isOfficial
    ? officialRule(election)
    : namedRule(rule);
  demand(plain, `the checker knows no rule ${quote(rule)}`);
  demand(!utility || plain.utility && !isOfficial, "this rule takes no utility");
  demand(!completion || rule === "equal-shares", "this rule takes no completion");
  demand(
    (step ?? untilExhaustive) === undefined || completion?.startsWith("add1"),
    "only the completions add1 and add1u take a step, or an ending",
  );
  const fillsSeats = plain.counting === "revseq" || plain.completion === "increment";
  if (budget === undefined) demand(!isOfficial, "the official rule needs a budget");
  else {
    demand(!fillsSeats, "this rule has no definition under a budget");
    demand(completion || rule !== "equal-shares", "under a budget the completion must be stated");
  }
  const goesByWeight = plain.criteria === asPav || rule === "av" && budget && utility === "cost";
  demand(
    !election.table.sequences || !goesByWeight,
    "this rule takes no voters' own sequences",
  );
  return {
    ...plain,
    utility: utility ?? plain.utility,
    completion: completion ?? plain.completion,
  };
}

function customRule(sequence: readonly string[]): RuleDefinition {
  const { sequenceLength } = CERTIFICATE_LIMITS;
  demand(
    sequence.join().length <= sequenceLength,
    `the sequence passes ${sequenceLength} characters`,
  );
  const terms = parseSequence(sequence);
  return { counting: "best", criteria: () => [(level) => terms[level - 1] ?? Rational.ZERO] };
}

/** The rule that the election's file names, in Pabulib's words. */
function officialRule({ official }: Election): RuleDefinition {
  const stated = official?.rule?.trim().toLowerCase() ?? "";
  if (/^greedy(-threshold|-exclusive)?$/.test(stated)) return NAMED.get("greedy")!;
  if (stated === "greedy-no-skip") return NAMED.get(stated)!;
  const [known, raises, compares] = /^equalshares(\/add1)?(-comparison)?$/.exec(stated) ?? [];
  demand(known, "the file names no official rule that is defined");
  return { ...equalShares(raises ? "add1" : "none"), comparesWithGreedy: compares !== undefined };
}

function namedRule(name: string): RuleDefinition | undefined {
  if (NAMED.has(name)) return NAMED.get(name);
  const prefix = /^(rev)?seq/.exec(name)?.[0] as "seq" | "revseq" | undefined;
  const gain = gainOf(name.slice(prefix?.length));
  return gain &&
    { counting: prefix ?? "best", criteria: () => [gain], isBySize: gain === GAINS.get("sav") };
}

function gainOf(name: string): Gain | undefined {
  const [, family, digits] = /^(geom|coverage)(\d[\d./]*)$/.exec(name) ?? [];
  if (!family || name.length > CERTIFICATE_LIMITS.ruleLength) return GAINS.get(name);
  const { numerator: p, denominator: q } = Rational.from(digits);
  if (p < q) return undefined;
  if (family === "coverage") return q === 1n ? upTo(Number(p)) : undefined;
  return (level) => new Rational(q ** BigInt(level - 1), p ** BigInt(level - 1));
}
