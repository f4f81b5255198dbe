// Typeform opens with "#" and closes with columns of its own. Each option of a question may have a
// column under its own name, which a ticked cell repeats.

import { publishable } from "../../../election/publishable.ts";
import { type Exporter, rowWith } from "./exporter.ts";

const METADATA = /^(Response Type|\w+ Date \(UTC\)|Network ID|Tags|Ending)$/i;

export const typeform: Exporter = {
  description: publishable`an export of Typeform`,
  recognise: (grid) => rowWith(grid, /^submit date \(utc\)$/, /^network id$/),
  purpose: ({ heading }) => METADATA.test(heading) ? "metadata" : undefined,
};
