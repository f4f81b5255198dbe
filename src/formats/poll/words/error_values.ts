// What a spreadsheet shows where a formula fails.

import { quote } from "../../../election/errors.ts";

/**
 * Most end in "!" or "?" in every language: #REF!, #BEZUG!, #¿NOMBRE?, #ЗНАЧ!. The words for #N/A do
 * not, nor do LibreOffice's numbered errors, or the row of # in a column that is too narrow.
 */
export function isErrorValue(text: string): boolean {
  if (/^(Err|Fehler|Errore?|Erreur|Fout|Błąd) ?: ?5\d\d$/.test(text)) return true;
  if (text[0] !== "#" || text !== text.toUpperCase()) return false;
  return /^#[^\d\s#].{0,30}[!?！？]$|^#\D\/\D$|^#{3,}$/.test(text) ||
    /^#(NV|NA|BRAK|YOK|HIÁNYZIK|NEDOSTUPNÝ|NENÍ_K_DISPOZICI|GETTING_DATA|DATE|ERROR|NO VALUE SAVED)$/
      .test(text);
}

/** Why a cell with an error value is refused. */
export function errorValueReason(text: string): string {
  return `${quote(text)} is a spreadsheet's error value, and not a candidate`;
}
