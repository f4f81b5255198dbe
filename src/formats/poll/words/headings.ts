// What the headings of a poll's columns, and the labels of its rows, say of them. The CSV writer
// escapes a candidate whose name is listed here, so a word that is added would change the reading of
// files already written. An exporter's own words belong in its file.

import { fold, vocabulary } from "./folding.ts";

/**
 * What a heading says of its column. `metadata` is never a candidate, while `attribute` is a word such as
 * "Time" that may be one.
 */
export type Purpose =
  | "voter"
  | "name"
  | "id"
  | "metadata"
  | "attribute"
  | "weight"
  | "count"
  | "candidate";

const HEADINGS = vocabulary<Purpose>([
  [
    "voter",
    "voter|voter id|voterid|voter name|voter number|voter no|ballot id|ballotid|ballot number|" +
    "ballot no|respondent|respondent id|participant|participants|participant name|person|member|" +
    "member id|user|user id|userid|username|user name|student|reviewer|delegate|elector|wahler|" +
    "wahlerin|teilnehmer|teilnehmerin|mitglied|votant|electeur|votante|elettore|eleitor|" +
    "participante|partecipante|kiezer|deelnemer|wyborca|głosujacy|uczestnik",
  ],
  [
    "name",
    "name|names|full name|first name|last name|surname|nickname|email|e mail|email address|" +
    "e mail address|mail|nom|prenom|vorname|nachname|nombre|apellido|apellidos|nome|cognome|naam|" +
    "imie|nazwisko|imie i nazwisko|namn|navn|nimi|nev|jmeno|имя|фио|名前|氏名|姓名|이름|courriel|" +
    "adresse e mail|e mail adresse|e mailadres|correo|correo electronico|benutzername|" +
    "direccion de correo electronico|indirizzo email|endereco de e mail|adres e mail|nutzername",
  ],
  ["id", "id|#|nr|n°|number|index|row|uuid|unnamed 0|responseid|lp|serial|s n|token"],
  [
    "metadata",
    "timestamp|time stamp|datetime|date time|start time|completion time|last modified time|" +
    "start date|end date|startdate|enddate|recordeddate|submitted|submitted at|submit date|" +
    "submission date|date submitted|created|created at|updated at|zeitstempel|startzeit|" +
    "fertigstellungszeit|horodateur|horodatage|heure de debut|heure de fin|marca temporal|" +
    "hora de inicio|hora de finalizacion|carimbo de data hora|informazioni cronologiche|" +
    "tijdstempel|sygnatura czasowa|tidstampel|отметка времени|タイムスタンプ|comment|comments|" +
    "note|notes|remark|remarks|feedback|anything else|kommentar|kommentare|bemerkung|bemerkungen|" +
    "anmerkung|anmerkungen|commentaire|commentaires|remarque|remarques|comentario|comentarios|" +
    "observaciones|commento|commenti|opmerking|opmerkingen|komentarz|uwagi|комментарий|precinct|" +
    "polling station|polling place|ballot box|batch|tabulator|bureau de vote|stimmbezirk|" +
    "wahllokal|wahlkreis|circonscription|obwod|stembureau|ballot style|submitted on|" +
    "wahlbezirk|ip|ip address|ipaddress|phone|phone number|telephone|signature|" +
    "total points|quiz feedback|finished|progress|duration in seconds|distributionchannel|" +
    "userlanguage|locationlatitude|locationlongitude|recipientlastname|recipientfirstname|" +
    "recipientemail|externalreference|last page|start language|total|totals|sum|summe|gesamt|" +
    "somme|suma|totale|totaal|razem|total votes|total approvals|valid|voted|verified|paid|present|consent|total score|overvote rank|has duplicate rank",
  ],
  [
    "attribute",
    "date|time|datum|zeit|uhrzeit|fecha|hora|heure|data|age|alter|edad|sex|gender|group|team|" +
    "class|department|dept|district|ward|region|city|country|zip|postcode|address|status|role|" +
    "bezirk|distrito|section|location|round|language|source|score|ballot|response|custom data 1",
  ],
  [
    "weight",
    "weight|weights|weighting|wt|voter weight|vote weight|voting weight|voting power|shares|stake|" +
    "gewicht|gewichtung|stimmgewicht|stimmengewicht|anteile|poids|ponderation|peso|ponderacion|" +
    "waga|vikt|vekt|vægt|paino|vaha|suly|вес",
  ],
  [
    "count",
    "count|counts|voters|votes|ballots|number of voters|number of votes|number of ballots|" +
    "num voters|frequency|freq|multiplicity|copies|quantity|anzahl|stimmen|voix|effectif|votos|" +
    "cantidad|voti|aantal|liczba",
  ],
  [
    "candidate",
    "candidate|candidate id|candidate name|option|alternative|project|project id|nominee|proposal|" +
    "item|kandidat|kandidatin|candidat|candidato|kandidaat|kandydat|opcion|projekt|projet",
  ],
]);

const HEADING_PATTERNS: readonly [RegExp, Purpose][] = [
  [
    /^(what is |what s |enter )?(your|dein|ihr|ihre|votre|ton|tu) (\w+ )?(name|nom|nombre)$/,
    "name",
  ],
  [/^(what is |what s |enter )?your e ?mail( address)?$|^name ?\d$/, "name"],
  [/^\w+ (id|uuid)$/, "id"],
  [
    /^(precinct|ward|district|batch|(ballot )?box|station|polling \w+) (no|nr|number|code|name|#)$/,
    "metadata",
  ],
  [
    /^((do you have )?any|other|additional|further|your) (\w+ )?(comments?|remarks|notes)\b/,
    "metadata",
  ],
];

const TOTALS = new RegExp(
  "^(grand |sub ?)?(totals?|sum|count|tally|results?|votes|approvals|summe|gesamt|gesamtsumme|" +
    "anzahl|ergebnis|stimmen|somme|nombre|decompte|suma|soma|totale|totaal|aantal|razem|summa|" +
    "итого|合計|合计|σ)( (of )?(votes|approvals|count|yes|stimmen|des voix))?$",
);

/** The heading of a single column of ballots. */
export const BALLOTS_HEADING =
  /[?:？]$|^(ballots?|votes?|approvals?|approves|approved|choices?|answers?|responses?|selections?)$/i;

/** The option under which voters write an answer of their own. */
export const OTHER =
  /^(others?|sonstiges?|anderes?|autres?|otros?|outros?|altro|inne|другое|その他|comments?)\s*($|[(:,.])/i;

export const NUMBERED_VOTER = /^(voter|ballot|respondent|participant)[ _#]*\d+$/i;

/** What people vote on. Above the first column, it shows that the rows are the candidates. */
const THINGS = new RegExp(
  "^(book|film|movie|song|game|restaurant|venue|destination|topic|talk|dish|idea|activity|slot|" +
    "time slot|candidate|option|project|nominee|proposal|alternative)s?( title| name)?$|" +
    "^(buch|livre|libro|pelicula|thema|termin|vorschlag|kandidaten|vorhaben|propuesta|proyecto|" +
    "progetto|projeto|voorstel)$",
);

export function purposeOf(heading: string): Purpose | undefined {
  if (heading.length > 200) return undefined;
  if (/^no\.$/i.test(heading)) return "id";
  // A Microsoft Forms quiz adds these two columns to each question.
  if (/^(points|feedback) [-–] /i.test(heading)) return "metadata";
  const words = wordsOf(heading);
  return HEADINGS.get(words) ?? HEADINGS.get(wordsOf(heading.replace(/\s*\([^()]*\)$/, ""))) ??
    HEADING_PATTERNS.find(([pattern]) => pattern.test(words))?.[1];
}

/** Whether the heading is one of the fixed words above, and so no voter's name. */
export function isStockHeading(heading: string): boolean {
  return heading.length < 60 && HEADINGS.has(wordsOf(heading));
}

/** Whether a heading with this purpose shows that its row is a header. */
export function showsHeader(purpose: Purpose | undefined): boolean {
  return purpose !== undefined && purpose !== "attribute";
}

/** Whether the heading is put to the voter: "Are you a member?" or "I agree to the rules". */
export function asksVoter(heading: string): boolean {
  return /[?？]$/.test(heading) && /\s/.test(heading) ||
    /^I (agree|confirm|consent|accept|am|have) /.test(heading);
}

/** Whether the heading stands above the names of what is voted on. */
export function namesOptions(heading: string): boolean {
  return purposeOf(heading) === "candidate" || heading.length < 40 && THINGS.test(fold(heading));
}

export function isTotalsLabel(text: string): boolean {
  return text.length < 40 && TOTALS.test(wordsOf(text));
}

function wordsOf(text: string): string {
  return fold(text.replace(/[-_/.:?*()'’=]/g, " "));
}
