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
  ownOutput: /^num_cand: \d+\n(committeesize: \d+\n)?profile: \[\n/m,
  writer: () => import("./writer.ts"),
};
