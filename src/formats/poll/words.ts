// What the words of a poll mean: the marks in its cells, and the headings of its other columns.
// Entries are folded as `fold` folds them, and separated by "|".

/** What a cell holds. `Number` is any number but 0 and 1. */
export enum Kind {
  Blank = 1,
  Yes,
  No,
  Maybe,
  Number,
  Text,
}

/**
 * What a heading says of its column. `about` is never a candidate, while `trait` is a word such as
 * "Time" that may be one.
 */
export type Role = "voter" | "name" | "id" | "about" | "trait" | "weight" | "count" | "candidate";

const MARKS = table<Kind>([
  [
    Kind.Yes,
    "x|xx|y|v|j|t|+|*|✓|✔|√|☑|☒|✅|👍|●|•|◉|⚫|■|⬛|○|〇|◯|⭕|[x]|(x)|х|ok|okay|true|yes|yep|yeah|on|" +
    "approve|approved|approval|i approve|accept|acceptable|agree|for|support|aye|yea|available|" +
    "selected|checked|ticked|ja|oui|si|sim|tak|da|да|так|ano|igen|kylla|evet|jah|taip|ναι|はい|是|" +
    "예|네|כן|نعم|ya|wahr|vrai|verdadero|verdadeiro|vero|waar|prawda|pravda|sant|sand|sann|tosi|" +
    "igaz|истина|pour|dafur|za",
  ],
  [
    Kind.No,
    "n|f|-|–|—|−|☐|□|⬜|❌|❎|👎|[ ]|[]|( )|false|no|nope|off|not|none|disapprove|disapproved|" +
    "not approved|do not approve|reject|rejected|disagree|against|oppose|nay|unavailable|" +
    "not available|cannot attend|not selected|unselected|unchecked|abstain|nein|non|nao|nie|nee|" +
    "nej|nei|ne|nem|ei|nu|нет|ні|не|hayır|οχι|いいえ|否|아니요|לא|لا|tidak|falsch|faux|falso|" +
    "onwaar|fałsz|nepravda|falskt|falsk|usann|epatosi|hamis|ложь|contre|dagegen|przeciw|" +
    "?|n/a|na|nan|null|unknown|no answer|pending|inconnu|unbekannt|desconocido|sconosciuto|onbekend",
  ],
  [
    Kind.Maybe,
    "(ok)|(yes)|(✓)|(✔)|(ja)|(oui)|(si)|~|maybe|perhaps|tentative|if need be|ifneedbe|if-need-be|" +
    "if needed|if necessary|under reserve|si necessaire|si besoin|sous reserve|peut-etre|" +
    "wenn notwendig|falls notwendig|bei bedarf|eventuell|evtl|als het moet|se for preciso|" +
    "if required|if i must|om det behovs|kanske|" +
    "vielleicht|wenn notig|falls notig|wenn es sein muss|notfalls|unter vorbehalt|si es necesario|" +
    "en caso de ser necesario|quizas|tal vez|talvez|se necessario|forse|indien nodig|misschien|moze",
  ],
]);

/** A tick on a paper ballot, but a refusal in a poll that also has ticks. */
export const CROSSES = /^[x×✗✘✕✖]\ufe0f?$/i;
export const TICKS = /^[✓✔√☑✅○〇◯⭕]/;

const HEADINGS = table<Role>([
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
    "about",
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
    "trait",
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

const HEADING_PATTERNS: readonly [RegExp, Role][] = [
  [
    /^(what is |what s |enter )?(your|dein|ihr|ihre|votre|ton|tu) (\w+ )?(name|nom|nombre)$/,
    "name",
  ],
  [/^(what is |what s |enter )?your e ?mail( address)?$|^name ?\d$/, "name"],
  [/^\w+ (id|uuid)$/, "id"],
  [
    /^(precinct|ward|district|batch|(ballot )?box|station|polling \w+) (no|nr|number|code|name|#)$/,
    "about",
  ],
  [
    /^((do you have )?any|other|additional|further|your) (\w+ )?(comments?|remarks|notes)\b/,
    "about",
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

/** What people vote on. Above the first column, it shows that the rows are the candidates. */
export const THINGS = new RegExp(
  "^(book|film|movie|song|game|restaurant|venue|destination|topic|talk|dish|idea|activity|slot|" +
    "time slot|candidate|option|project|nominee|proposal|alternative)s?( title| name)?$|" +
    "^(buch|livre|libro|pelicula|thema|termin|vorschlag|kandidaten)$",
);

export const WEEKDAY =
  /^(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?\.?$|^(mon|diens|donners|frei|sams|sonn)tag$|^mittwoch$/i;

const MONTH = new RegExp(
  "^(jan(uary?|vier)?|feb(ruary?|rero)?|mar(ch|z|s|zo)?|apr(il)?|ma[iy]|mayo|jun[ei]?|jul[iy]?|" +
    "aug(ust)?|sept?|o[ck]t|nov|de[cz]|(septi?em|o[ck]t[ou]|novi?em|d[ei][cz]i?em)b(er|re)|" +
    "fevrier|avril|juin|juillet|aout|enero|abril|ju[ln]io|agosto)$",
);

const NUMBER = /^[+-]?(\d[\d.,'’\s]*|[.,]\d+)(e[+-]?\d+|\/\d[\de]*)? ?%?$/i;

// A pattern with \p{L} takes a millisecond to compile, so a plainer test goes before each.

export function kindOf(text: string): Kind {
  if (text === "") return Kind.Blank;
  if (/^[！-～]+$/.test(text)) text = text.normalize("NFKC");
  if (NUMBER.test(text)) {
    if (/^\+?1([.,]0+)?(e[+-]?0+)?$/i.test(text)) return Kind.Yes;
    return /^0([.,]0+)?(e[+-]?0+)?$/i.test(text) ? Kind.No : Kind.Number;
  }
  if (text.length > 30 || /\d/.test(text)) return Kind.Text;
  if (CROSSES.test(text)) return Kind.Yes;
  const word = fold(text);
  const isSentence = /[.!]$/.test(word) && /\p{L}.$/u.test(word);
  return MARKS.get(isSentence ? word.slice(0, -1) : word) ?? Kind.Text;
}

export function isMark(kind: Kind): boolean {
  return kind >= Kind.Yes && kind <= Kind.Maybe;
}

export function roleOf(heading: string): Role | undefined {
  if (heading.length > 200) return undefined;
  if (/^no\.$/i.test(heading)) return "id";
  // A Microsoft Forms quiz adds these two columns to each question.
  if (/^(points|feedback) [-–] /i.test(heading)) return "about";
  const words = wordsOf(heading);
  return HEADINGS.get(words) ?? HEADINGS.get(wordsOf(heading.replace(/\s*\([^()]*\)$/, ""))) ??
    HEADING_PATTERNS.find(([pattern]) => pattern.test(words))?.[1];
}

/** Whether a heading with this role shows that its row is a header. */
export function marksHeader(role: Role | undefined): boolean {
  return role !== undefined && role !== "trait";
}

/** Whether the heading is put to the voter: "Are you a member?" or "I agree to the rules". */
export function asksVoter(heading: string): boolean {
  return /[?？]$/.test(heading) && /\s/.test(heading) ||
    /^I (agree|confirm|consent|accept|am|have) /.test(heading);
}

export function isTotalsLabel(text: string): boolean {
  return text.length < 40 && TOTALS.test(wordsOf(text));
}

/** A day or a month, as a date poll heads its columns: "2026-05-04", "Monday 4" or "May". */
export function isDate(text: string): boolean {
  if (text.length > 40) return false;
  const hasDigit = /\d/.test(text), letters = /^[ -~]*$/.test(text) ? /[a-z]+/g : /\p{L}+/gu;
  if (hasDigit && /^(\p{L}+\.?,? )?\d{1,4}[-/.]\d\d?([-/.]\d{0,4})?$/u.test(text)) return true;
  const words = fold(text).replace(/\d+(st|nd|rd|th|er)?|\bde\b/g, " ").match(letters) ?? [];
  const isCalendar = (word: string): boolean => WEEKDAY.test(word) || MONTH.test(word);
  // A day's number lets the weekday before it be in any language.
  const opensWithDay = hasDigit && /^\p{L}+\.?,? \d/u.test(text) && words.length === 2;
  return words.length > 0 && words.slice(opensWithDay ? 1 : 0).every(isCalendar);
}

/** A time of submission or an e-mail address. */
export function isStamp(text: string): boolean {
  return /^\d{1,4}[-/.]\d\d?[-/.]\d{1,4},?[ T]+\d\d?[:.]\d\d[^;,]*$|^[^\s@;,]+@[^\s@;,]+$/.test(
    text,
  );
}

/** Without case, accents or extra spaces. */
export function fold(text: string): string {
  return text.toLowerCase().normalize("NFD").replace(/[\u0300-\u036f\ufe0f]/g, "").normalize("NFC")
    .replace(/\s+/g, " ").trim();
}

function wordsOf(text: string): string {
  return fold(text.replace(/[-_/.:?*()'’=]/g, " "));
}

function table<T>(entries: [T, string][]): Map<string, T> {
  return new Map(
    entries.flatMap(([value, words]) => words.split("|").map((w) => [fold(w), value])),
  );
}
