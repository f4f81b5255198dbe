// Signs that a file holds results, projects or addresses, and no ballots. No option is suggested for these,
// since any count of such a file would be nonsense.

import { message, option } from "../../../election/message.ts";
import { isAmount } from "../../../election/money.ts";
import { onlyTotals } from "../../reading.ts";
import { isPlainCost, mostOf } from "../plan/cost_cells.ts";
import { type Draft, type Field, listsIn, mayHoldVotes } from "../plan/draft.ts";
import { SAMPLE_ROWS } from "../profile.ts";
import { namesCost, namesTally, wordsIn } from "../words/figures.ts";
import { asksVoter, isTotalsLabel, purposeOf } from "../words/headings.ts";
import { isMark, kindOf } from "../words/marks.ts";
import { isNumberedChoice } from "../words/ranks.ts";
import type { Finding } from "./finding.ts";

const PROJECT_WORDS =
  /\b(title|titel|titre|titulo|titolo|tytuł|projects?|projekt|projet|proyecto|progetto|proposals?)\b/;
const STATUS_WORDS = /\b(selected|winner|won|funded|feasible|published|followers|attachments)\b/;
const ID_WORDS = /^#$|\b(id|no|nr|number|code|ref)\b/;
const PLACE_WORDS =
  /^(precinct|ward|district|constituency|county|region|(polling )?(station|place)|(ballot )?box|channel|(stimm|wahl)?bezirk|wahllokal|bureau de vote|urn[ae]|mesa|seggio|stembureau|obwod)\b/;
const CHANNEL_WORDS = /\b(online|paper|postal|mail|absentee|in person|early|web)\b/;

function totalsFinding(): Finding {
  return { text: onlyTotals() };
}

export const ONLY_ADDRESSES: Finding = {
  text: "this is a list of e-mail addresses, and holds no ballots. A ballot names the options " +
    "that a voter approves, and not times, addresses or counters",
};

/** The columns that hold something and are not left out. */
function usedIn({ fields }: Draft): Field[] {
  return fields.filter(({ filled, role }) => filled > 0 && role !== "ignored");
}

function differsInEveryRow({ table }: Draft, { profile }: Field): boolean {
  return profile.uses.size === table.rows.length;
}

/** A table of people with their addresses, and no column in which they could have voted. */
export function addressBook({ fields }: Draft): Finding | undefined {
  const areAboutPeople = fields.every(({ purpose }) =>
    /^(voter|name|id|metadata)$/.test(`${purpose}`)
  );
  return areAboutPeople && fields.some(({ profile }) => profile.hasAddresses)
    ? ONLY_ADDRESSES
    : undefined;
}

/** A row for each project, with its cost or its number of votes, as Decidim and Consul export. */
export function listOfProjects(draft: Draft): Finding | undefined {
  const used = usedIn(draft);
  if (draft.layout || used.length > 60 || used.some(({ purpose }) => purpose === "voter")) return;
  const figures = used.filter(({ heading, filled, marks, profile }) =>
    marks < filled && (namesCost(heading) || namesTally(heading)) &&
    // "1,4,7" under "Votes" is a ballot.
    mostOf(
      profile.sampleValues,
      (text) =>
        isAmount(text) && !/^\d+,[1-9]\d?$/.test(text) || namesCost(heading) && /\d/.test(text),
    )
  );
  const isId = ({ heading }: Field): boolean => ID_WORDS.test(wordsIn(heading));
  const rest = used.filter((field) => !figures.includes(field) && !isId(field));
  const hasCosts = figures.some(({ heading }) => namesCost(heading));
  const hasTallies = figures.some(({ heading }) => namesTally(heading));
  // "Name" is a voter's, unless both costs and totals stand beside it.
  const isTitle = (field: Field): boolean =>
    (PROJECT_WORDS.test(wordsIn(field.heading)) ||
      field === rest[0] && !field.purpose && field.marks === 0 &&
        figures.some(({ heading }) => isPlainCost(heading)) ||
      field.purpose === "name" && hasCosts && hasTallies) &&
    differsInEveryRow(draft, field) && !listsIn(draft, field).combines;
  // Columns of marks or scores beside the titles are voters, in a table with a row per project.
  const voters = rest.filter((field) =>
    mayHoldVotes(field) && field.holdsMarks && !STATUS_WORDS.test(wordsIn(field.heading)) &&
    !field.profile.sampleValues.some((text) => /\d{3}/.test(text))
  );
  const isOnlyTitles = rest.length === 1 && used.length > 1 && draft.table.rows.length > 2 &&
    /^title\b/i.test(rest[0].heading);
  const isByTitle = (figures.length > 0 || isOnlyTitles) && voters.length < 2 &&
    !rest.some(({ heading }) => asksVoter(heading)) && rest.some(isTitle);
  const isByName = hasCosts && rest.length === 1 && rest[0].marks === 0 &&
    isPlainName(draft, rest[0]);
  const isRemark = ({ purpose, profile }: Field): boolean =>
    purpose === "metadata" && !profile.holdsTimesOrAddresses;
  // Numbers that come again and again under "Votes" are likelier each voter's choice.
  const isById = figures.length > 0 && rest.every(isRemark) &&
    used.some((field) => isId(field) && differsInEveryRow(draft, field)) &&
    figures.some(({ profile, filled }) => 2 * profile.uses.size > filled);
  if (!isByTitle && !isByName && !isById) return;
  if (hasTallies && !hasCosts) return totalsFinding();
  return {
    text: "the file holds no ballots, only a list of projects",
    advice: message`export each voter's ballot, and give this list beside it as ${option("costs")}`,
  };
}

function isPlainName(draft: Draft, field: Field): boolean {
  return differsInEveryRow(draft, field) && !listsIn(draft, field).listsSeveral;
}

/** A row per candidate with nothing but figures tells how many approve each, and not who. */
export function totalsByCandidate(draft: Draft): Finding | undefined {
  const used = usedIn(draft).filter(({ purpose }) => purpose !== "id");
  if (draft.layout || used.length > 12 || draft.table.rows.length < 2) return;
  const [names, ...others] = used.filter(({ texts, filled }) => 2 * texts > filled);
  const figures = used.filter((field) => field !== names && !others.includes(field));
  if (!names || names.purpose === "voter" || names.purpose === "metadata") return;
  if (!figures.some(({ numbers }) => numbers > 0)) return;
  const isTally = (field: Field): boolean => {
    const { heading, purpose, filled, numbers, profile } = field;
    if (purposeOf(heading) === "count") return purpose === "count";
    if (isTotalsLabel(heading) || namesTally(heading) || heading === "") return true;
    if (isMark(kindOf(heading)) && heading.length > 1) return true;
    if (names.purpose === "candidate" && CHANNEL_WORDS.test(wordsIn(heading))) return true;
    // One column of numbers that differ is neither scores nor each voter's choice.
    return !purpose && figures.length === 1 && names.purpose !== "name" && !asksVoter(heading) &&
      2 * numbers > filled && 4 * profile.sample.size > 3 * Math.min(filled, SAMPLE_ROWS) &&
      !listsIn(draft, field).listsSeveral;
  };
  const areCandidates = names.purpose === "candidate" ||
    others.every(({ heading }) => /^part(y|ei|i|ido)$/i.test(heading));
  const areBallots = /^(ballot|approv)/i.test(names.heading) ||
    [names, ...others].some((field) => listsIn(draft, field).listsSeveral);
  const areTotals = areCandidates && figures.every(isTally) && differsInEveryRow(draft, names);
  return areTotals && !areBallots ? totalsFinding() : undefined;
}

/** A row for each precinct or box, with a number under each candidate that is too large for a score. */
export function totalsByPlace(draft: Draft): Finding | undefined {
  const [places, ...figures] = usedIn(draft);
  if (draft.layout || draft.reading.options.approve || figures.length < 2) return;
  const areTotals = PLACE_WORDS.test(wordsIn(places.heading)) && differsInEveryRow(draft, places) &&
    figures.every(({ texts, numbers, heading }) =>
      texts === 0 && numbers > 0 && !isNumberedChoice(heading)
    ) &&
    figures.some(({ profile }) => profile.sampleValues.some((text) => Number(text) > 10));
  return areTotals ? totalsFinding() : undefined;
}
