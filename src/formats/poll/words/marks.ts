// What the marks in a poll's cells mean.

import type { MarkMeaning } from "../../../election/plan.ts";
import { fold, vocabulary } from "./folding.ts";

/** What a cell holds. `Number` is any number but 0 and 1. */
export enum Kind {
  Blank = 1,
  Yes,
  No,
  Maybe,
  Number,
  Text,
}

const MARKS = vocabulary<Kind>([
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
    "nicht gewahlt|non selectionne|no seleccionado|non selezionato|niet geselecteerd|" +
    "?|n/a|na|nan|null|unknown|no answer|pending|inconnu|unbekannt|desconocido|sconosciuto|onbekend|" +
    "no opinion|sans opinion|keine meinung|sin opinion|nessuna opinione|unranked|not ranked",
  ],
  [
    Kind.Maybe,
    "❔|(ok)|(yes)|(✓)|(✔)|(ja)|(oui)|(si)|~|maybe|perhaps|tentative|if need be|ifneedbe|if-need-be|" +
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

const NUMBER = /^[+-]?(\d[\d.,'’\s]*|[.,]\d+)(e[+-]?\d+|\/\d[\de]*)? ?%?$/i;

// A pattern with \p{L} takes a millisecond to compile, so a plainer test goes before each.

export function kindOf(text: string): Kind {
  if (text === "") return Kind.Blank;
  if (/^[！-～]+$/.test(text)) text = text.normalize("NFKC");
  if (NUMBER.test(text) && !text.includes(", ")) {
    if (/^\+?1([.,]0+)?(e[+-]?0+)?$/i.test(text)) return Kind.Yes;
    return /^0([.,]0+)?(e[+-]?0+)?$/i.test(text) ? Kind.No : Kind.Number;
  }
  if (text.length > 30 || /\d/.test(text)) return Kind.Text;
  if (CROSSES.test(text)) return Kind.Yes;
  const word = fold(text);
  const isSentence = /[.!]$/.test(word) && /\p{L}.$/u.test(word);
  return MARKS.get(isSentence ? word.slice(0, -1) : word) ?? Kind.Text;
}

export function meaningOf(text: string): MarkMeaning | undefined {
  const kind = kindOf(text);
  return kind === Kind.Yes
    ? "yes"
    : kind === Kind.No
    ? "no"
    : kind === Kind.Maybe
    ? "maybe"
    : undefined;
}

export function isMark(kind: Kind): boolean {
  return kind >= Kind.Yes && kind <= Kind.Maybe;
}
