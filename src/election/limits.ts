/** The most that any input may hold. Readers refuse more before they take the memory for it. */
export const LIMITS = {
  /** Bytes in a file; for a workbook, once unpacked. */
  fileBytes: 256 * 2 ** 20,
  candidates: 1_000_000,
  /** Voters in all, so that every count of them is exact in a double. */
  voters: Number.MAX_SAFE_INTEGER,
  /** Lists and objects within one another. */
  nesting: 64,
  /** Digits in a number, and in each half of a fraction. */
  digits: 1000,
  exponent: 1000,
  yamlAliases: 10_000,
  /** YAML in another style than abcvoting writes: its tree takes a hundred times the memory. */
  yamlBytes: 8 * 2 ** 20,
  /** The exact terms of a rule's sequence, all together. */
  sequenceBytes: 128 * 2 ** 20,
} as const;
