// A workbook's stored numbers and dates, as text.

/** The numbers of the built-in formats for dates and times, with the East Asian and Thai ones. */
const BUILT_IN_DATES = [[14, 22], [27, 36], [45, 47], [50, 58], [71, 81]];
/** Those of them that are `[h]:mm:ss`. */
const BUILT_IN_DURATIONS = [46, 79];
/** The longest number format that Excel allows. */
const LONGEST_FORMAT = 255;

const DAY = 86_400_000;
const DAY_ZERO = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };
const BAD_DATE = "#DATE";

/** What a cell's format shows its number as. */
export type NumberStyle = "number" | "date" | "duration";

/** `code` is the format's own, if it is not built in. */
export function styleOfFormat(id: number, code: string | undefined): NumberStyle {
  if (code === undefined) {
    if (BUILT_IN_DURATIONS.includes(id)) return "duration";
    return BUILT_IN_DATES.some(([first, last]) => id >= first && id <= last) ? "date" : "number";
  }
  // What is left once the literal text, the colours, locales and fractions of a second are gone.
  const fields = code.slice(0, LONGEST_FORMAT).toLowerCase()
    .replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general|(?<=s\]?)[.,]0+/g, "");
  if (!/[ymdhs]|aaa/.test(fields) || /[0#?]/.test(fields)) return "number";
  return /\[[hms]+\]/.test(fields) ? "duration" : "date";
}

/** Excel stores 1.1 as 1.1000000000000001, and shows 15 digits. Whole numbers keep every digit. */
export function numberText(stored: string): string {
  if (/^-?\d+$/.test(stored) || !Number.isFinite(Number(stored))) return stored;
  return String(Number(Number(stored).toPrecision(15)));
}

/** A date that is stored as a number of days. */
export function serialDateText(stored: string, countsFrom1904: boolean): string {
  return timeText(DAY_ZERO[countsFrom1904 ? 1904 : 1900] + Number(stored) * DAY);
}

/** A length of time that is stored as a number of days: `36:00` for 1.5. */
export function durationText(stored: string): string {
  const seconds = Math.round(Math.abs(Number(stored)) * DAY / 1000);
  if (!Number.isSafeInteger(seconds)) return BAD_DATE;
  const fields = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  const clock = fields.map((field) => `${field}`.padStart(2, "0")).join(":").replace(/:00$/, "");
  return Number(stored) < 0 ? `-${clock}` : clock;
}

/** A date, a time of day or both in ISO 8601. The clock is taken as written, whatever its zone. */
export function isoDateText(stored: string): string {
  const [whole, date = "1899-12-30", clock = "00:00"] =
    /^(\d{4}-\d\d-\d\d)?[T ]?(\d\d:\d\d(?::\d\d(?:\.\d+)?)?)?(?:Z|[+-]\d\d:?\d\d)?$/.exec(stored) ??
      [];
  return whole ? timeText(Date.parse(`${date}T${clock}Z`)) : stored;
}

function timeText(milliseconds: number): string {
  const moment = new Date(Math.round(milliseconds / 1000) * 1000);
  if (Number.isNaN(moment.getTime())) return BAD_DATE;
  const [date, clock] = moment.toISOString().split("T");
  const time = clock.slice(0, 8).replace(/:00$/, "");
  // A time of day is stored as a time on the calendar's first day.
  if (date < "1900-01-02" || date === "1904-01-01") return time;
  return time === "00:00" ? date : `${date} ${time}`;
}
