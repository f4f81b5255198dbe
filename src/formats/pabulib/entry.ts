import type { Format } from "../format.ts";

export const PABULIB: Format = {
  names: ["pabulib", "pb"],
  recognises: (opening) =>
    /^[\s;,]*"?(META|PROJECTS)"?[\s;,]*\n\s*"?(key|project_id)\b/i.test(opening),
  takes: ["repeats", "weightColumn"],
  readsBytes: true,
  reader: () => import("./reader.ts"),
  writes: ["pabulib", "pb"],
  extension: "pb",
  ownOutput: /^META\nkey;value\n/,
  writer: () => import("./writer.ts"),
};
