// Every exporter, by its name in a plan. To add one, write its file and give it a line here. The
// first that recognises a file has it.

import { bids } from "./bids.ts";
import { clearBallot } from "./clear_ballot.ts";
import { countedRows } from "./counted_rows.ts";
import { dominion } from "./dominion.ts";
import type { Exporter } from "./exporter.ts";
import { kobo } from "./kobo.ts";
import { limeSurvey } from "./limesurvey.ts";
import { nextcloud } from "./nextcloud.ts";
import { polisComments, polisMatrix, polisVotes } from "./polis.ts";
import { qualtrics } from "./qualtrics.ts";
import { snapshot } from "./snapshot.ts";
import { surveyMonkey } from "./surveymonkey.ts";
import { typeform } from "./typeform.ts";
import { when2meet } from "./when2meet.ts";

export const EXPORTERS: ReadonlyMap<string, Exporter> = new Map([
  ["dominion", dominion],
  ["clear-ballot", clearBallot],
  ["bids", bids],
  ["polis", polisMatrix],
  ["polis-votes", polisVotes],
  ["polis-comments", polisComments],
  ["snapshot", snapshot],
  ["qualtrics", qualtrics],
  ["surveymonkey", surveyMonkey],
  ["typeform", typeform],
  ["limesurvey", limeSurvey],
  ["kobo", kobo],
  ["nextcloud", nextcloud],
  ["when2meet", when2meet],
  ["counted-rows", countedRows],
]);

export function exporterNamed(name: string | undefined): Exporter | undefined {
  return EXPORTERS.get(name ?? "");
}
