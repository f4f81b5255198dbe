// How a poll is read, as plain data. It speaks of rows and columns by number, so it holds nothing
// of any voter's.

/** How a poll holds its votes. */
export type PollLayout =
  | "matrix"
  | "transposed"
  | "scores"
  | "ranks"
  | "choices"
  | "long"
  | "lines";

/**
 * What a column is for. Under `candidate` stand one candidate's marks or grades, and under
 * `choices` the names of candidates. With a row per approval, `mark` says whether the row is one.
 * `time` orders the answers of one voter.
 */
export type ColumnRole =
  | "voter"
  | "weight"
  | "count"
  | "candidate"
  | "choices"
  | "mark"
  | "time"
  | "ignored";

/** What a mark says. `maybe` is "if need be", which approves when `top` is 2 or more. */
export type MarkMeaning = "yes" | "maybe" | "no";

/** What settled a part of a plan: the caller, the exporter's known habits, or the cells. */
export type PlanOrigin = "option" | "exporter" | "inference";

/** Which ballots count when a voter answered more than once. */
export type Repeats = "all" | "first" | "last";

/** Neighbouring columns with one role. Where the rows are the candidates, these are rows. */
export interface PlannedColumns {
  /** The first of them, counted from 1. */
  readonly first: number;
  /** The last of them. */
  readonly last: number;
  /** What they are for. */
  readonly role: ColumnRole;
  /** What settled that. */
  readonly origin: PlanOrigin;
}

/**
 * Every decision in the reading of a poll. Find it in `election.source.plan`, change it, and hand it
 * back as the reading option `plan`.
 */
export interface PollPlan {
  /** How the votes are held. */
  readonly layout: PollLayout;
  /** The kind of export that was recognised, such as `dominion`. */
  readonly exporter?: string;
  /** The text's encoding, where the caller named one. */
  readonly encoding?: string;
  /** The workbook's sheet, counted from 1. */
  readonly sheet?: number;
  /** What stands between the cells of a text file. */
  readonly delimiter?: string;
  /** How many rows stand above the header. Blank rows are not among them. */
  readonly titleRows: number;
  /** How many rows the header has. */
  readonly headerRows: number;
  /** The lines below the header that are not ballots, such as totals. */
  readonly skippedLines: readonly number[];
  /** The roles of the columns. A column that is not listed is left out. */
  readonly columns: readonly PlannedColumns[];
  /** Where the rows are the candidates: the columns of the file that name them, from 1. */
  readonly nameColumns?: readonly number[];
  /** Where the rows are the candidates: the other columns of the file that are not voters. */
  readonly skippedColumns?: readonly number[];
  /** The line that gives each candidate's cost, under their heading. */
  readonly costLine?: number;
  /** The column of the file that gives each candidate's cost, beside their name. */
  readonly costColumn?: number;
  /**
   * With `skip`, a row that is blank under every candidate is no ballot; otherwise it approves
   * nobody. With `count`, so does each blank line among ballots that name their candidates.
   */
  readonly blankRows?: "skip" | "count";
  /** Where ballots name their candidates: those who come first, whether named or not. */
  readonly candidates?: readonly string[];
  /** What each mark means. A blank is no, and a cell that repeats its candidate's name is yes. */
  readonly marks?: Readonly<Record<string, MarkMeaning>>;
  /** What any other cell means. Without this, it is an error. */
  readonly otherMarks?: "no";
  /** What stands between the names in one cell or line. Without this, each is one name. */
  readonly separator?: string;
  /** The names that hold the separator, and stay whole. */
  readonly wholeNames?: readonly string[];
  /** Texts in which a comma or a semicolon stands for the separator. */
  readonly mixedLists?: readonly string[];
  /** What is dropped from the start of each typed line: a bullet or number, and `Voter:`. */
  readonly prefixes?: readonly ("bullet" | "voter")[];
  /** How many ranks are approved, where the ballots rank or grade, or say "if need be". */
  readonly top?: number | "all";
  /** Which ballots count when a voter answered more than once. */
  readonly repeats: Repeats;
  /** What settled the parts other than `columns`. */
  readonly origins: Readonly<
    Partial<Record<"layout" | "headerRows" | "marks" | "separator" | "repeats", PlanOrigin>>
  >;
}

/**
 * The reading options that the caller gave, in a form that can be published and stored: with no
 * path, and with columns and sheets by their numbers.
 */
export interface RecordedOptions {
  /** As in `ReadOptions`. */
  readonly format?: string;
  /** As in `ReadOptions`. */
  readonly encoding?: string;
  /** As in `ReadOptions`. */
  readonly top?: number | "all";
  /** As in `ReadOptions`. */
  readonly approve?: readonly string[];
  /** As in `ReadOptions`. */
  readonly disapprove?: readonly string[];
  /** As in `ReadOptions`. */
  readonly blankRows?: "count" | "skip";
  /** As in `ReadOptions`. */
  readonly separator?: string;
  /** As in `ReadOptions`. */
  readonly headerRows?: number;
  /** As in `ReadOptions`. */
  readonly repeats?: Repeats;
  /** The sheet, counted from 1. */
  readonly sheet?: number;
  /** The columns to count, from 1. */
  readonly column?: readonly number[];
  /** The columns to leave out, from 1. */
  readonly ignoreColumns?: readonly number[];
  /** The column of weights, from 1. */
  readonly weightColumn?: number;
  /** The column that tells voters apart, from 1. */
  readonly voterColumn?: number;
  /** The options on the ballot, whether they were given as a list or as a file. */
  readonly candidates?: readonly string[];
  /** As in `ReadOptions`. */
  readonly maxApprovals?: number;
  /** The costs that were given, as exact fractions in text. */
  readonly costs?: readonly {
    readonly name: string;
    readonly cost: string;
    readonly aliases?: readonly string[];
  }[];
  /** As in `ReadOptions`. */
  readonly decimalMark?: "." | ",";
  /** Present if the costs were taken from the options' own text. */
  readonly forBudget?: boolean;
  /** Present if ranks or scores were added up as points. */
  readonly byPoints?: boolean;
  /** As in `ReadOptions`. */
  readonly plan?: PollPlan;
}
