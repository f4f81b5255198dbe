import { type Format, splitComments } from "../format.ts";

export const ABCVOTING: Format = {
  names: ["abcvoting", "yaml", "yml"],
  recognises: (opening) => {
    const [comments, rest] = splitComments(opening);
    return /^# candidate \d+: "/.test(comments) ||
      /^(---|%YAML|(profile|description|num_cand|committeesize|voter_weights|compute) *:)/.test(
          rest,
        ) && /^profile *:/m.test(rest);
  },
  reader: () => import("./reader.ts"),
  writes: ["abcvoting", "yaml", "yml"],
  extension: "abc.yaml",
  writer: () => import("./writer.ts"),
};
