// The grids of a comparison, with a column for each rule: who wins, and which axioms hold.

import type { ComparedResult } from "../../api/compare.ts";
import { axiomFacts, whatAGroupDeserves } from "../axiom_facts.ts";
import { contenders, ruleLabel, ruleTitle, type Seat, seatsIn } from "../comparison_facts.ts";
import { conditionsOf } from "../group_facts.ts";
import { grouped } from "../text/numbers.ts";
import { howItWasBroken, tiesOf } from "../tie_facts.ts";
import { axiomClaims } from "./axiom_claims.ts";
import type { CandidateDisplay } from "./candidate_display.ts";
import { claimList, ICONS } from "./committee.ts";
import {
  type Content,
  details,
  leftOut,
  type Markup,
  markup,
  MOST_ROWS,
  note,
  paragraph,
  table,
} from "./markup.ts";

/** A result, and the letter of its rule. */
export interface Lettered extends ComparedResult {
  readonly letter: string;
}

const SEATS: Record<Seat, { style: string; label: string }> = {
  "elected": { style: "seated", label: "Elected" },
  "elected-tied": { style: "seated-tied", label: "Elected in a tie" },
  "tied": { style: "tied", label: "Tied, not elected" },
  "none": { style: "other", label: "Not elected" },
};

/** Past this many, those whom every rule elects are folded away. */
const MOST_AGREED = 8;
/** Past this many letters, names need the room that would go to the rules' names. */
const LONG_NAME = 32;
/** On a phone, more marks than this go on a line of their own. */
const MOST_BESIDE_A_NAME = 7;

function grid(
  heading: Content,
  results: readonly Lettered[],
  rows: readonly Content[][],
  longNames: boolean = false,
): Markup {
  const headings = results.map((each) =>
    markup`<abbr title="${ruleTitle(each)}" class="key">${each.letter}</abbr><small>${
      ruleLabel(each)
    }</small>`
  );
  const isCrowded = longNames || results.length > MOST_BESIDE_A_NAME;
  const style = `sideways${longNames ? " long-names" : ""}${isCrowded ? " crowded" : ""}`;
  return markup`<div class="${style}" style="--rules:${results.length}">${
    table("marks", [heading, ...headings], rows)
  }</div>`;
}

function mark(style: string, label: string, inside: Markup): Markup {
  return markup`<svg class="mark ${style}" viewBox="0 0 20 20" role="img" aria-label="${label}">${inside}</svg>`;
}

/** The shapes differ as well as the colours: full, half full, hollow, or a dot. */
function seatMark(seat: Seat): Markup {
  const { style, label } = SEATS[seat];
  const circle = markup`<circle cx="10" cy="10" r="${seat === "none" ? 2 : 8}"/>`;
  const half = markup`<circle cx="10" cy="10" r="8" fill="none"/><path d="M10 2a8 8 0 0 0 0 16z"/>`;
  return mark(style, label, seat === "elected-tied" ? half : circle);
}

export function winnersGrid(display: CandidateDisplay, results: readonly Lettered[]): Content {
  const seats = results.map(seatsIn), ranked = display.rank(contenders(results));
  const agreed = ranked.filter(({ id }) => seats.every((seatOf) => seatOf(id) === "elected"));
  const folded = new Set(agreed.length > MOST_AGREED ? agreed : []);
  const rest = ranked.filter((each) => !folded.has(each)), shown = rest.slice(0, MOST_ROWS);
  const used = new Set(shown.flatMap(({ id }) => seats.map((seatOf) => seatOf(id))));
  const tied = results.filter((each) => tiesOf(each).unique === false);
  return [
    folded.size > 0 && details(
      `${grouped(folded.size)} candidates win under every rule, and are left out here`,
      paragraph(display.list(agreed.map(({ id }) => id), MOST_ROWS), "."),
    ),
    shown.length > 0 && [
      grid(
        "Candidate, and approvals",
        results,
        shown.map(({ id, voters }) => [
          markup`<div><span>${display.name(id)}</span><small>${grouped(voters)}</small></div>`,
          ...seats.map((seatOf) => seatMark(seatOf(id))),
        ]),
        shown.some(({ name }) => name.length > LONG_NAME),
      ),
      markup`<ul class="legend">${
        (Object.keys(SEATS) as Seat[]).filter((seat) => used.has(seat))
          .map((seat) => markup`<li>${seatMark(seat)}${SEATS[seat].label}</li>`)
      }</ul>`,
    ],
    leftOut(rest.length, shown.length),
    tied.length > 0 &&
    note(
      `Candidates are tied under ${tied.length > 1 ? "rules" : "rule"} ${
        tied.map(({ letter }) => letter).join(", ")
      }. `,
      howItWasBroken({ ...tied[0], rounds: undefined }).join(" "),
    ),
  ];
}

export function axiomsGrid(display: CandidateDisplay, results: readonly Lettered[]): Content {
  const facts = results.map(({ axioms, quota }) => axiomFacts(axioms, quota));
  const [{ k, quota = "hare" }] = results, conditions = conditionsOf(results[0]);
  const verdictMark = (holds: boolean | null): Markup => {
    const tone = holds ? "good" : holds === null ? "unknown" : "bad";
    const label = holds ? "Holds" : holds === null ? "Not decided in time" : "Fails";
    return mark(
      tone,
      label,
      markup`<circle cx="10" cy="10" r="9"/><path class="sign" d="${ICONS[tone]}"/>`,
    );
  };
  const failures = results.flatMap((result, i) => {
    const claims = axiomClaims(display, facts[i].filter(({ holds }) => !holds));
    return claims.length > 0
      ? [markup`<h4>${result.letter}: ${ruleTitle(result)}</h4>${claimList(claims)}`]
      : [];
  });
  return facts[0].length > 0 && [
    markup`<h3>Which axioms each committee satisfies</h3>`,
    grid(
      "Axiom",
      results,
      facts[0].map((
        { axiom },
        row,
      ) => [axiom.title, ...facts.map((each) => verdictMark(each[row].holds))]),
    ),
    facts[0].some(({ axiom }) => axiom.usesQuota) &&
    note(whatAGroupDeserves(quota, k, display.weighted)),
    conditions && note(`The axioms take no account of ${conditions}.`),
    failures.length > 0 &&
    details("Why they fail", markup`<div class="complaints">${failures}</div>`),
  ];
}
