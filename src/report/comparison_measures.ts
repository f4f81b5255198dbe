// The tables of a comparison that have a row for each rule, and a column for each measure.

import type { ComparedResult } from "../api/compare_result.ts";
import { Rational } from "../election/rational.ts";
import { grouped } from "../election/words.ts";
import { GINI } from "./check.ts";
import { type Block, type Cell, type Column, only, shortOrFull, type Text } from "./document.ts";
import { brief, fraction, shareText } from "./numbers.ts";
import type { Roster } from "./roster.ts";

type Results = readonly ComparedResult[];

/** `rules` are the columns that name the rules. A terminal also shows the `verdicts`. */
export function measuresBlock(
  roster: Roster,
  results: Results,
  rules: readonly Column[],
  verdicts: readonly Column[],
): Block[] {
  const last = verdicts.map((column): Column => ({ ...column, only: "terminal" }));
  const table = (...columns: Column[]): Block[number] => ({
    columns: [...rules, ...columns],
    look: "measures",
  });
  const proportionality: Block = !results.some(({ measures }) => measures) ? [] : [
    table(...proportionalityColumns(results)),
    {
      note: "EJR+ violations are the losers whose supporters have less than their share." +
        (roster.isBudget
          ? ""
          : " Maximin support is the most weight that can stand behind every member at once."),
    },
  ];
  if (roster.isBudget) {
    const explanation = "The projects and the money of a voter are the funded projects that they " +
      `approved, and what those cost. ${GINI}`;
    return [
      [table(...spendingColumns(roster, results), ...last)],
      [table(...fairnessColumns(roster, results)), { note: explanation }],
      proportionality,
    ];
  }
  const key = "Coverage is the share of voters with a winner, and satisfaction their mean number " +
    `of winners${roster.isWeighted ? ", by weight" : ""}. PAV share is the committee's PAV ` +
    "score, as a share of the best that is allowed.";
  return [
    [table(...committeeColumns(roster, results), ...last), only("terminal", key)],
    proportionality,
  ];
}

/**
 * A column of figures with bars. A full bar stands for `whole`, or else for the largest figure.
 * Where a result lacks the figure, `valueOf` gives the words to show instead.
 */
function measure(
  results: Results,
  title: Text,
  valueOf: (result: ComparedResult) => Rational | string,
  spell: (value: Rational, result: ComparedResult) => string,
  whole?: Rational,
): Column {
  const values = results.map((result) => result.counted === false ? "-" : valueOf(result));
  const most = whole ?? values.reduce<Rational>(
    (most, value) => typeof value !== "string" && value.compare(most) > 0 ? value : most,
    Rational.ZERO,
  );
  const cells = values.map((value, i): Cell =>
    typeof value === "string"
      ? { text: value }
      : { text: spell(value, results[i]), bar: fraction(value, most) }
  );
  return { title, cells };
}

function committeeColumns({ isWeighted }: Roster, results: Results): Column[] {
  return [
    measure(
      results,
      shortOrFull("Coverage", `${isWeighted ? "Weight" : "Voters"} with a winner`),
      ({ coverage }) => coverage,
      (share) => shareText(share, Rational.ONE, 1),
      Rational.ONE,
    ),
    measure(
      results,
      shortOrFull("Satisfaction", "Winners per voter"),
      ({ meanSatisfaction }) => meanSatisfaction,
      (mean) => mean.toFixed(2),
    ),
    measure(
      results,
      shortOrFull("PAV share", "Share of the best PAV score"),
      ({ pavShare }) => pavShare ?? "stopped",
      (share) => shareText(share, Rational.ONE, 2),
      Rational.ONE,
    ),
  ];
}

function spendingColumns(roster: Roster, results: Results): Column[] {
  const budget = results.find(({ funding }) => funding)?.funding?.budget;
  return [
    measure(results, "Projects funded", ({ k }) => Rational.from(k), (k) => grouped(`${k}`)),
    measure(results, "Spent", ({ funding }) => funding!.spent, (sum) => roster.money(sum), budget),
    measure(
      results,
      "Voters with nothing",
      ({ fairness }) => fairness!.shareWithNothing,
      (share, { fairness }) =>
        `${grouped(fairness!.votersWithNothing)} (${shareText(share, Rational.ONE, 1)})`,
    ),
  ];
}

function fairnessColumns(roster: Roster, results: Results): Column[] {
  const gini = (of: "projects" | "money"): Column =>
    measure(
      results,
      `Gini of ${of}`,
      ({ fairness }) => fairness![of].gini,
      (value) => value.toFixed(3),
      Rational.ONE,
    );
  return [
    measure(
      results,
      "Projects per voter",
      ({ fairness }) => fairness!.projects.mean,
      (mean) => mean.toFixed(2),
    ),
    gini("projects"),
    measure(
      results,
      "Money per voter",
      ({ fairness }) => fairness!.money.mean,
      (mean) => roster.roughly(mean),
    ),
    gini("money"),
  ];
}

function proportionalityColumns(results: Results): Column[] {
  const violations = measure(
    results,
    "EJR+ violations",
    ({ measures }) => measures ? Rational.from(measures.ejrPlusViolations) : "-",
    (count) => grouped(`${count}`),
  );
  if (results.every(({ measures }) => measures?.maximinSupport === undefined)) return [violations];
  const support = ({ measures }: ComparedResult): Rational | string =>
    measures?.maximinSupport === null ? "stopped" : measures?.maximinSupport ?? "-";
  return [violations, measure(results, "Maximin support", support, brief)];
}
