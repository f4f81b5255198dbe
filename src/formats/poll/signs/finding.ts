// What a sign of a misread reports when it shows.

import { message, option } from "../../../election/message.ts";
import { type Publishable, publishable } from "../../../election/publishable.ts";
import type { Doubt } from "../../doubt.ts";
import { type Column, labelOf } from "../table.ts";

export interface Finding extends Doubt {
  /** What a report may say of a warning or a note, with nothing of any voter's. */
  readonly published?: Publishable;
}

type Details = Omit<Doubt, "text">;

/** A finding whose words name no voter. */
export function publicFinding(text: Publishable, details: Details = {}): Finding {
  return { text, published: text, ...details };
}

/** A sentence about a column. A heading may be a voter's name, so a report gives only the number. */
export function columnFinding(column: Column, rest: Publishable, details: Details = {}): Finding {
  const published = publishable`Column ${column.index + 1} ${rest}`;
  return { text: `${labelOf(column)} ${rest}`, published, ...details };
}

/** The advice that goes with every doubt about which options the ballot had. */
export const LIST_THE_OPTIONS = message`list the options on the ballot with ${
  option("candidates")
}`;
