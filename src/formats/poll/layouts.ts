/** The ways to say how a poll is laid out, in a text file or a workbook. */
export const POLL_LAYOUTS: readonly string[] = [
  "matrix",
  "transposed",
  "scores",
  "ranks",
  "choices",
  "choices-joined",
  "long",
  "lines",
];
