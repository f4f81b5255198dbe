// The candidates of ballots that name them. Spellings that differ only in case, spacing, Unicode form
// or the shape of quotes are one candidate, who goes by the commonest of them.

import type { ElectionBuilder } from "../../../election/builder.ts";
import { quote } from "../../../election/errors.ts";
import { LIMITS } from "../../../election/limits.ts";
import { message, option } from "../../../election/message.ts";
import type { PollPlan } from "../../../election/plan.ts";
import { notAVoters, publishable } from "../../../election/publishable.ts";
import { quotedList } from "../../../election/words.ts";
import { Unsettled } from "../../doubt.ts";
import { type Reading, tooManyCandidates, warn } from "../../reading.ts";
import { unescapeName } from "../formula.ts";
import { LIST_THE_OPTIONS } from "../signs/finding.ts";
import { errorValueReason, isErrorValue } from "../words/error_values.ts";
import { nameKey, tidy } from "../words/folding.ts";

/** So many candidates with several spellings get a warning each. */
const MOST_WARNINGS = 10;

export interface Spelling {
  readonly text: string;
  /** The candidate's index, in order of first mention. */
  readonly candidate: number;
  /** How many ballots spell it so. The reader of the ballots keeps this count. */
  uses: number;
}

export class Names {
  readonly #reading: Reading;
  readonly #spellings = new Map<string, Spelling>();
  /** Each candidate's spellings, by what they share: a key, or a place on the organiser's list. */
  readonly #byKey = new Map<string | number, Spelling[]>();

  constructor({ candidates = [] }: PollPlan, reading: Reading) {
    this.#reading = reading;
    for (const name of candidates) this.spelling(name).uses++;
  }

  /** Refuses a name that cannot be a candidate's. `line` is where it stands. */
  spelling(text: string, line?: number): Spelling {
    const known = this.#spellings.get(text);
    if (known) return known;
    if (this.#spellings.size === LIMITS.candidates) throw tooManyCandidates();
    const key = this.#keyOf(text, line), others = this.#byKey.get(key) ?? [];
    const spelling = { text, candidate: others[0]?.candidate ?? this.#byKey.size, uses: 0 };
    others.push(spelling);
    this.#byKey.set(key, others);
    this.#spellings.set(text, spelling);
    return spelling;
  }

  /** Gives the builder the candidates, once every ballot has been read. */
  addTo(builder: ElectionBuilder): void {
    const reading = this.#reading;
    let merged = 0;
    for (const [key, spellings] of this.#byKey) {
      const best = spellings.reduce((best, each) => each.uses > best.uses ? each : best).text;
      const plain = unescapeName(best), name = notAVoters(quote(best));
      builder.addCandidate(tidy(this.#byKey.has(nameKey(plain)) ? best : plain));
      if (typeof key === "number") continue;
      if (spellings.length > 1 && ++merged <= MOST_WARNINGS) {
        const all = notAVoters(quotedList(spellings.map(({ text }) => text), 5));
        const text = publishable`${all} are taken as one candidate, ${name}.`;
        warn(reading, text, {
          text,
          advice: merged === 1 ? message`to be sure, ${LIST_THE_OPTIONS}` : undefined,
        });
      }
      if (/^(none|nobody|noone|noneofthe(above|se)|abstain|blank)$/.test(key)) {
        warn(
          reading,
          publishable`${name} is counted as a candidate.`,
          message`${name} is counted as a candidate; ${option("exclude")} bars it from a seat.`,
        );
      }
    }
    if (merged > MOST_WARNINGS) {
      warn(reading, publishable`${merged - MOST_WARNINGS} more candidates have several spellings.`);
    }
  }

  #keyOf(text: string, line: number | undefined): string | number {
    const { paper } = this.#reading, place = paper?.find(text) ?? paper?.find(unescapeName(text));
    if (place !== undefined) return place;
    if (isErrorValue(text)) {
      throw new Unsettled({ text: errorValueReason(text), line, advice: "correct the cell" });
    }
    if (paper) throw paper.unknown(text, line);
    return nameKey(text);
  }
}
