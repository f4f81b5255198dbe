// The candidates of ballots that name them. Spellings that differ only in case, spacing or Unicode
// form are one candidate, who goes by the commonest of them.

import type { ElectionBuilder } from "../../../election/builder.ts";
import { quote } from "../../../election/errors.ts";
import { LIMITS } from "../../../election/limits.ts";
import { message, option } from "../../../election/message.ts";
import { notAVoters, publishable } from "../../../election/publishable.ts";
import { listed, type Reading, tooManyCandidates, warn } from "../../reading.ts";
import { unescapeName } from "../formula.ts";
import { nameKey, tidy } from "../words/folding.ts";

export class Names {
  readonly #spellings = new Map<string, { readonly candidate: number; uses: number }>();
  readonly #byKey = new Map<string, { readonly candidate: number; spellings: string[] }>();

  constructor(known: readonly string[] = []) {
    for (const name of known) this.mention(name);
  }

  /** The index of the candidate with this name, in order of first mention. */
  mention(name: string): number {
    let spelling = this.#spellings.get(name);
    if (!spelling) {
      if (this.#spellings.size === LIMITS.candidates) throw tooManyCandidates();
      const key = nameKey(name);
      const entry = this.#byKey.get(key) ?? { candidate: this.#byKey.size, spellings: [] };
      entry.spellings.push(name);
      this.#byKey.set(key, entry);
      this.#spellings.set(name, spelling = { candidate: entry.candidate, uses: 0 });
    }
    spelling.uses++;
    return spelling.candidate;
  }

  /** Gives the builder the candidates, once every mention has been made. */
  addTo(builder: ElectionBuilder, reading: Reading): void {
    const uses = (name: string): number => this.#spellings.get(name)!.uses;
    let merged = 0;
    for (const [key, { spellings }] of this.#byKey) {
      const best = spellings.reduce((best, name) => uses(name) > uses(best) ? name : best);
      const plain = unescapeName(best), name = notAVoters(quote(best));
      builder.addCandidate(tidy(this.#byKey.has(nameKey(plain)) ? best : plain));
      if (spellings.length > 1 && ++merged <= 10) {
        warn(
          reading,
          publishable`${notAVoters(listed(spellings, 5))} are taken as one candidate, ${name}.`,
        );
      }
      if (/^(none|nobody|noone|noneofthe(above|se)|abstain|blank)$/.test(key)) {
        warn(
          reading,
          publishable`${name} is counted as a candidate.`,
          message`${name} is counted as a candidate; ${option("exclude")} bars it from a seat.`,
        );
      }
    }
    if (merged > 10) {
      warn(reading, publishable`${merged - 10} more candidates have several spellings.`);
    }
  }
}
