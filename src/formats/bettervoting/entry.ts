import type { Format } from "../format.ts";

export const BETTERVOTING: Format = {
  names: ["bettervoting"],
  recognises: (opening) =>
    /^\s*\{\s*"([Ee]lection|[Bb]allots|Results)"\s*:/.test(opening) &&
    /"race_id"\s*:/.test(opening),
  takes: ["column", "approve"],
  reader: () => import("./reader.ts"),
};
