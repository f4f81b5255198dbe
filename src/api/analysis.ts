// What `analyze` takes and returns. An analysis is plain data: JSON holds all of it.

import type { Numeric } from "../election/rational.ts";
import type { Algorithm } from "../solvers/algorithms.ts";

/** The count that the algorithms are assessed for. The election's structure does not depend on it. */
export interface AnalyzeOptions {
  /** The committee size. The default is the election's; with neither, costs are left out. */
  readonly k?: number;
  /** The rule's name, as for `solve`. The default is `pav`. */
  readonly rule?: string;
  /** A Thiele sequence in the place of a rule. Zeros follow it. */
  readonly sequence?: readonly Numeric[];
}

/** Whether an algorithm can solve the election, and at what cost. */
export interface AlgorithmAssessment {
  /** Its name. */
  readonly algorithm: Algorithm;
  /** Whether it applies, or null if that depends on a committee size that was not given. */
  readonly applies: boolean | null;
  /** A rough estimate of its time, from the election's shape. Needs a committee size. */
  readonly seconds?: number;
  /** The grounds, as a clause: "not Voter Interval". */
  readonly reason: string;
}

/** The candidates of a Voter Interval election whose supporters end at the same ballot. */
export interface Triangle {
  /** Their ids, from the most supported down. Each dominates the next, or is a clone of them. */
  readonly candidates: readonly string[];
  /** The index in `voterAxis` of the first ballot that approves any of them. */
  readonly first: number;
  /** The index in `voterAxis` of the last ballot that does, which approves them all. */
  readonly last: number;
}

/** Some or all of an election's voters and candidates. */
export interface VotersAndCandidates {
  /** Positions in `ballotsOf(election)`. */
  readonly voters: readonly number[];
  /** Ids. */
  readonly candidates: readonly string[];
}

/** The shape of an election as it was given, and what that means for each algorithm. */
export interface Analysis {
  /** The number of voters, those who approve nobody included. Weights play no part. */
  readonly voters: number;
  /** The number of candidates. */
  readonly candidates: number;
  /** The committee size that the algorithms were assessed for, if there is one. */
  readonly k?: number;
  /** How many different sets of candidates are approved, the empty one aside. */
  readonly distinctBallots: number;
  /** How many voters approve nobody. */
  readonly emptyBallots: number;
  /** Δ_C: the most voters who approve one candidate. */
  readonly maxSupporters: number;
  /** Δ_V: the most candidates whom one voter approves. */
  readonly maxBallotSize: number;
  /** How many candidates a voter approves on average. */
  readonly meanBallotSize: number;
  /** The ids of the candidates whom nobody approves. */
  readonly unapproved: readonly string[];
  /** Each group of two or more approved candidates with the same supporters. */
  readonly clones: readonly (readonly string[])[];
  /**
   * The ids on each dominance level. Nobody dominates the first level, and each later candidate is
   * dominated by someone on the level before theirs. Clones share a level.
   */
  readonly dominanceLevels: readonly (readonly string[])[];
  /** Whether the voters can be ordered so that each candidate's supporters are consecutive. */
  readonly voterInterval: boolean;
  /** Such an order, as positions in `ballotsOf(election)`. */
  readonly voterAxis?: readonly number[];
  /** The approved candidates, split into triangles, in order along `voterAxis`. */
  readonly triangles?: readonly Triangle[];
  /** Whether the candidates can be ordered so that each ballot is consecutive. */
  readonly candidateInterval: boolean;
  /** Such an order, as ids. */
  readonly candidateAxis?: readonly string[];
  /**
   * Orders of the voters and the candidates such that if i < j, a < b, i approves b and j approves a,
   * then i approves a. Every Voter-Candidate Interval election has them. It is false if there are
   * none, and null if the election is too large to tell: see docs/structured-elections.md.
   */
  readonly linearlyConsistent: VotersAndCandidates | false | null;
  /** Where that is false, a few voters and candidates who have no such orders by themselves. */
  readonly obstruction?: VotersAndCandidates;
  /** Every algorithm, `auto` included. */
  readonly algorithms: readonly AlgorithmAssessment[];
}
