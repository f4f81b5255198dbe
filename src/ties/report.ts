// What a caller can ask about ties, and the answers.

/** The default of `maxCommittees`. */
export const MAX_COMMITTEES = 100;

/** What to find out about ties. */
export interface TieQuestions {
  /** Adds `committees` and `complete`. */
  readonly all?: boolean;
  /** The most committees to list: 100 by default, or `Infinity`. Giving it implies `all`. */
  readonly maxCommittees?: number;
  /**
   * `first` elects the lexicographically first winner, whatever the algorithm. Sequential rules
   * always break ties round by round.
   */
  readonly tieBreak?: "first";
  /** Adds `necessary` and `possible`. */
  readonly winners?: boolean;
  /** Adds `uniqueness`, giving up where that would take much longer than the solve. */
  readonly uniqueness?: boolean;
}

/** The answers about ties. Those that were not asked for are absent. */
export interface TieReport {
  /**
   * Winning committees in lexicographic order. When cut short, they are the first ones, except
   * under a sequential rule. The list is empty if the search stopped before it knew of one.
   */
  readonly committees?: string[][];
  /** Whether `committees` holds every winning committee. */
  readonly complete?: boolean;
  /** The ids that are in every winning committee. */
  readonly necessary?: string[];
  /** The ids that are in some winning committee, the necessary ones included. */
  readonly possible?: string[];
  /** Only when stopped: the ids that may yet belong in `necessary` or `possible`. */
  readonly undecided?: string[];
  /** Whether the winner is unique, and if not, who is contested. */
  readonly uniqueness?: Uniqueness;
}

/** Whether another committee ties with the one elected. */
export interface Uniqueness {
  /** Null if it was not checked: that would have taken too long, or no optimum is known. */
  readonly unique: boolean | null;
  /** Ids that are in some winning committees but not in all. */
  readonly contested: string[];
  /** Whether `contested` is known to name them all. */
  readonly complete: boolean;
}

/** Whether something is asked about ties that must be answered in full. */
export function needsTies({ all, maxCommittees, tieBreak, winners }: TieQuestions): boolean {
  return Boolean(all || maxCommittees || tieBreak || winners);
}
