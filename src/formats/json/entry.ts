import type { Format } from "../format.ts";

export const JSON_FORMAT: Format = {
  names: ["json"],
  recognises: (opening) => /^\s*(\{\s*"[^"\n]*"\s*:|\[\s*(\[\s*["\]\d]|\{\s*"))/.test(opening),
  reader: () => import("./reader.ts"),
  writes: ["json"],
  writer: () => import("./writer.ts"),
};
