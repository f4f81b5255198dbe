// The candidates of ballots that name them. Spellings that differ only in case, spacing or Unicode
// form are one candidate, who goes by the commonest of them.

import type { ElectionBuilder } from "../../election/builder.ts";
import { quote } from "../../election/errors.ts";
import { LIMITS } from "../../election/limits.ts";
import { listed, tooManyCandidates } from "../reading.ts";
import { unescapeName } from "./formula.ts";

/** What two spellings of one name share. A space between digits stays: "1 2" is not "12". */
export function nameKey(name: string): string {
  if (/^[!-~]*$/.test(name)) return name.toLowerCase();
  return name.normalize("NFKC").toUpperCase().toLowerCase().replace(/[\s\u200b\u00ad]+/g, " ")
    .replace(/(?<!\d) | (?!\d)/g, "");
}

/** Without differences that cannot be seen. */
export function tidy(name: string): string {
  return /^[!-~]*$/.test(name) ? name : name.normalize("NFC").replace(/[^\S\n]+/g, " ");
}

export class Names {
  readonly #spellings = new Map<string, { readonly candidate: number; uses: number }>();
  readonly #byKey = new Map<string, { readonly candidate: number; spellings: string[] }>();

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
  addTo(builder: ElectionBuilder, warnings: string[]): void {
    const uses = (name: string): number => this.#spellings.get(name)!.uses;
    let merged = 0;
    for (const [key, { spellings }] of this.#byKey) {
      const best = spellings.reduce((best, name) => uses(name) > uses(best) ? name : best);
      const plain = unescapeName(best);
      builder.addCandidate(tidy(this.#byKey.has(nameKey(plain)) ? best : plain));
      if (spellings.length > 1 && ++merged <= 10) {
        warnings.push(`${listed(spellings, 5)} are taken as one candidate, ${quote(best)}.`);
      }
      if (/^(none|nobody|noone|noneofthe(above|se)|abstain|blank)$/.test(key)) {
        warnings.push(`${quote(best)} is counted as a candidate; --exclude bars it from a seat.`);
      }
    }
    if (merged > 10) warnings.push(`${merged - 10} more candidates have several spellings.`);
  }
}
