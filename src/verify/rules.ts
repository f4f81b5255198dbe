// What a rule's name means. This is written apart from the library's catalogue on purpose.

import { InputError, quote } from "../election/errors.ts";
import { Rational } from "../election/rational.ts";
import { parseSequence } from "../election/sequence.ts";
import { type Certificate, CERTIFICATE_LIMITS } from "./format.ts";

/** What a voter who approves `size` candidates gains from their winner number `level`, from 1. */
export type Gain = (level: number, size: number) => Rational;

const SPENDING = [
  "seqphragmen",
  "equal-shares",
  "equal-shares-with-av-completion",
  "equal-shares-with-increment-completion",
] as const;

export interface RuleDefinition {
  readonly counting: "best" | "seq" | "revseq" | typeof SPENDING[number];
  /** Its criteria, the most important first, if nobody can have more than `levels` winners. */
  criteria(levels: number): Gain[];
  readonly isLexicographic?: boolean;
  readonly utility?: string;
  /** Whether a gain reads the size of the ballot. */
  readonly isBySize?: boolean;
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

const CRITERIA = new Map<string, RuleDefinition["criteria"]>([
  ["lexcc", (levels) => Array.from({ length: levels }, (_, i) => upTo(i + 1))],
  ["adams", (levels) => [upTo(1), (level: number) => over(level - 1 || 1)].slice(0, levels)],
]);

export function definitionOf({ rule, sequence, utility }: Certificate): RuleDefinition {
  if (utility !== undefined && rule !== "av") throw new InputError("this rule takes no utility");
  if ((rule === "custom") !== (sequence !== undefined)) {
    throw new InputError("the rule custom needs a sequence, and no other rule may have one");
  }
  if (sequence) {
    if (sequence.join().length > CERTIFICATE_LIMITS.sequenceLength) {
      throw new InputError(`the sequence passes ${CERTIFICATE_LIMITS.sequenceLength} characters`);
    }
    const terms = parseSequence(sequence);
    return { counting: "best", criteria: () => [(level) => terms[level - 1] ?? Rational.ZERO] };
  }
  const criteria = CRITERIA.get(rule), spending = SPENDING.find((name) => name === rule);
  if (criteria) return { counting: "best", criteria, isLexicographic: true };
  const prefix = /^(rev)?seq/.exec(rule)?.[0] as "seq" | "revseq" | undefined;
  const gain = gainOf(spending ? "pav" : rule.slice(prefix?.length));
  if (!gain) throw new InputError(`the checker knows no rule ${quote(rule)}`);
  return {
    counting: spending ?? prefix ?? "best",
    criteria: () => [gain],
    utility,
    isBySize: gain === GAINS.get("sav"),
  };
}

/** Whether the checker has a definition of the rule with this name. */
export function knowsRule(rule: string): boolean {
  const isNamed = ["custom", ...SPENDING, ...CRITERIA.keys()].includes(rule);
  return isNamed || gainOf(rule.replace(/^(rev)?seq/, "")) !== undefined;
}

function gainOf(name: string): Gain | undefined {
  const [, family, digits] = /^(geom|coverage)(\d[\d./]*)$/.exec(name) ?? [];
  if (!family || name.length > CERTIFICATE_LIMITS.ruleLength) return GAINS.get(name);
  const { numerator: p, denominator: q } = Rational.from(digits);
  if (p < q) return undefined;
  if (family === "coverage") return q === 1n ? upTo(Number(p)) : undefined;
  return (level) => new Rational(q ** BigInt(level - 1), p ** BigInt(level - 1));
}
