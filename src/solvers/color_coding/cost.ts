// What a run over colourings would cost, and where the practical end lies.

/** A table has a cell for each subset of the colours. */
const MOST_TABLE_COLOURS = 16;
const MOST_SECONDS = 600;

/** The kernel is called for about this many cell updates at a time, between looks at the clock. */
export const UPDATES_PER_CALL = 2 ** 22;

/** `updates` counts the kernel's cell updates for one colouring of `elements`. */
export function secondsFor(colourings: number, elements: number, updates: number): number {
  return colourings * (3e-7 + 4e-9 * elements + 2e-10 * updates);
}

/** Why not to start, if the work is too much. */
export function refusalOf(
  colours: number,
  colourings: number,
  seconds: number,
): string | undefined {
  if (colours <= MOST_TABLE_COLOURS && seconds <= MOST_SECONDS) return undefined;
  const count = colourings < 1e6 ? Math.ceil(colourings) : colourings.toExponential(1);
  const work = `${colours} colours need about ${count} colourings of 2^${colours} subsets each`;
  return seconds > MOST_SECONDS
    ? `${work}, which would take about ${durationOf(seconds)}; the limit is 10 minutes`
    : `${work}, and a table holds 2^${MOST_TABLE_COLOURS} at most`;
}

/** The same for so many colours that no splitter need be planned: it has e^p members or so. */
export function roughRefusalOf(colours: number): string {
  const digits = Math.floor(colours * Math.log10(2 * Math.E));
  return `${colours} colours or more would take some 10^${digits} steps; ` +
    "the practical limit is about 10 colours";
}

function durationOf(seconds: number): string {
  const minutes = seconds / 60, hours = minutes / 60, days = hours / 24, years = days / 365;
  if (hours < 2) return `${Math.round(minutes)} minutes`;
  if (days < 2) return `${Math.round(hours)} hours`;
  if (years < 2) return `${Math.round(days)} days`;
  return `${years < 1e4 ? Math.round(years) : years.toExponential(0)} years`;
}
