import { BETTERVOTING } from "../bettervoting/entry.ts";
import type { Format } from "../format.ts";

export const JSON_FORMAT: Format = {
  names: ["json"],
  recognises: (opening) =>
    /^\s*(\{\s*"[^"\n]*"\s*:|\[\s*(\[\s*["\]\d]|\{\s*"))/.test(opening) &&
    !BETTERVOTING.recognises!(opening),
  reader: () => import("./reader.ts"),
  writes: ["json"],
  ownOutput: /^\{\n {2}"version": 1,\n( {2}"\w+": .*,\n)* {2}"candidates": \[\n/,
  writer: () => import("./writer.ts"),
};
