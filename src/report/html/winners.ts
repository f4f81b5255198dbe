// What a page may say of the result of `solve`. It calls a committee elected only when the search
// ran to its end, and a result unique only when that was checked.

import { type Numeric, Rational } from "../../election/rational.ts";
import type { SolveResult } from "../../api/types.ts";
import type { Uniqueness } from "../../ties/report.ts";
import { brief, counted, grouped } from "../text/numbers.ts";
import type { CandidateDisplay, Role } from "./candidate_display.ts";
import { type Claim, claimList, theRule, unprovedClaim, withMembers } from "./committee.ts";
import { type Markup, markup, section } from "./markup.ts";

/** What is known of ties, from whichever of the questions about them were asked. */
function tiesOf(result: SolveResult): Uniqueness {
  const { uniqueness, necessary, possible = [], undecided = [], committees = [] } = result;
  const contested = new Set(uniqueness?.contested);
  const notContested = new Set([...necessary ?? [], ...undecided]);
  for (const id of possible) if (!notContested.has(id)) contested.add(id);
  const seats = new Map<string, number>();
  for (const id of committees.flat()) seats.set(id, (seats.get(id) ?? 0) + 1);
  for (const [id, count] of seats) if (count < committees.length) contested.add(id);
  const complete = !!(uniqueness?.complete || result.complete || (necessary && !result.undecided));
  return { unique: contested.size ? false : complete || null, contested: [...contested], complete };
}

/** Whether the search ended with no winner established. */
export function isProvisional(result: SolveResult): boolean {
  const { status, score, upperBound, scores, reachable } = result;
  if (status === "stopped" || score.compare(upperBound) < 0) return true;
  // A search for a given score may settle the first criterion and leave the later ones open.
  return scores !== undefined && reachable !== undefined && tiesOf(result).unique === null;
}

function seatedLabel(result: SolveResult): string {
  return isProvisional(result) ? "Provisional" : "Elected";
}

export function rolesIn(result: SolveResult): (id: string) => Role {
  const seated = new Set(result.committee), contested = new Set(tiesOf(result).contested);
  const included = new Set(result.included), excluded = new Set(result.excluded);
  const label = seatedLabel(result);
  return (id) => {
    if (included.has(id)) return { style: "seated", label: "Seated in advance" };
    if (excluded.has(id)) return { style: "other", label: "Barred" };
    if (!contested.has(id)) return seated.has(id) ? { style: "seated", label } : { style: "other" };
    return seated.has(id)
      ? { style: "seated-tied", label: `${label} in a tie` }
      : { style: "tied", label: "Tied, no seat" };
  };
}

export function winnersSection(
  display: CandidateDisplay,
  result: SolveResult,
  atLeast?: Numeric,
): Markup {
  const { k, committee, excluded, reachable } = result, ties = tiesOf(result);
  const heading = isProvisional(result)
    ? "No final result: the committee so far"
    : (k === 1 ? "The winner" : `The ${counted(k, "winner")}`) +
      (ties.unique === false ? ", after a tie" : "");
  return section(
    "result",
    heading,
    withMembers(
      display,
      committee,
      seatedLabel(result),
      theRule(display, result),
      claimList([
        reachable !== undefined && answerClaim(reachable, atLeast),
        statusClaim(result),
        tieClaim(display, result, ties),
        excluded && {
          tone: "unknown",
          title: "Barred in advance",
          text: markup`${display.list(excluded)} could not win a seat.`,
        },
      ]),
    ),
  );
}

function answerClaim(reachable: boolean | null, atLeast: Numeric | undefined): Claim {
  const goal = atLeast === undefined
    ? "reaches the score that was asked about"
    : `scores at least ${brief(Rational.from(atLeast))}`;
  if (reachable) return { tone: "good", title: "Target met", text: `This committee ${goal}.` };
  if (reachable === null) {
    return {
      tone: "unknown",
      title: "Target open",
      text: `It is not known if a committee ${goal}.`,
    };
  }
  return { tone: "bad", title: "Target missed", text: `No committee ${goal}.` };
}

function statusClaim(result: SolveResult): Claim {
  const { status, score, upperBound, algorithm, included, excluded } = result;
  const open = score.compare(upperBound) < 0 && algorithm !== "sequential";
  const bracket = open
    ? ` It scores ${brief(score)}, and no committee can score more than ${brief(upperBound)}.`
    : "";
  if (status === "stopped") {
    const text = open || algorithm === "sequential" || result.scores
      ? `The count did not finish, so this committee may not be the winner.${bracket}`
      : "The search found no higher score, but was stopped before all its work was done.";
    return { tone: "bad", title: "Stopped early", text };
  }
  const unproved = unprovedClaim(result);
  if (unproved) return unproved;
  if (isProvisional(result)) {
    const text = "The search ended once that answer was proved, so this committee may not be " +
      `the winner.${bracket}`;
    return { tone: "caution", title: "Not a full count", text };
  }
  const given = included || excluded ? ", given who was seated or barred in advance" : "";
  const text = algorithm === "sequential"
    ? "Every round was counted without rounding."
    : `It is proved, without rounding, that no other committee does better${given}.`;
  return { tone: "good", title: "Exact", text };
}

function tieClaim(display: CandidateDisplay, result: SolveResult, ties: Uniqueness): Claim {
  const sequential = result.algorithm === "sequential";
  if (ties.unique === null) {
    const text = "Another committee may do equally well.";
    return { tone: "unknown", title: "Ties not checked", text };
  }
  if (ties.unique && result.status !== "exact") {
    return { tone: "unknown", title: "No tie found", text: "That is as sure as the search was." };
  }
  if (ties.unique) {
    const text = sequential
      ? "No other way of breaking ties would change who wins."
      : "There is no tie: every other committee does worse.";
    return { tone: "good", title: "Unique", text };
  }
  const count = result.complete ? grouped(result.committees!.length) : "several";
  const text = markup`This is one of ${count} committees that
    ${sequential ? "can come out of the count" : "do equally well"}, and the ballots do not decide
    between them. ${exchange(display, result.committee, ties.contested)}
    ${!ties.complete && "More candidates may be involved."}`;
  return { tone: "caution", title: "Tied", text };
}

function exchange(
  display: CandidateDisplay,
  committee: readonly string[],
  contested: readonly string[],
): Markup {
  const seated = new Set(committee), ids = display.rank(contested).map(({ id }) => id);
  const inside = ids.filter((id) => seated.has(id)), outside = ids.filter((id) => !seated.has(id));
  if (!inside.length || !outside.length) return markup`The tie involves ${display.list(ids)}.`;
  const several = inside.length > 1;
  return markup`${several && (outside.length > 1 ? "One or more of " : "One of ")}${
    display.list(inside)
  } could give way to
    ${outside.length > 1 && (several ? "as many of " : "one of ")}${display.list(outside)}.`;
}
