// What every report says of the election itself: how it was read, and who its candidates are.

import type { Election } from "../../election/election.ts";
import { Rational } from "../../election/rational.ts";
import { supportOf } from "../../api/support.ts";
import type { Support } from "../../api/types.ts";
import { scaleWeights } from "../../structure/scale.ts";
import type { Block, Column } from "./layout.ts";
import { counted, decimal, grouped, percent } from "./numbers.ts";

/** Opens a report, so that a misread shows before any result does. */
export function whatWasRead(file: string, election: Election): Block {
  const title = election.source?.title;
  return [{ heading: title ? `${file}: ${title}` : file }, ...howItWasRead(election)];
}

export function howItWasRead({ source, voters, candidates, table }: Election): string[] {
  const size = `${counted(voters, table.weights ? "weighted voter" : "voter")} and ` +
    counted(candidates.length, "candidate");
  return [`Read ${size}${source ? ` (${source.format})` : ""}.`, ...source?.notes ?? []];
}

/** Puts candidates, given by id, into sentences and tables. */
export class Roster {
  readonly #election: Election;
  readonly #support: Map<string, Support>;

  constructor(election: Election) {
    this.#election = election;
    this.#support = new Map(supportOf(election).map((support) => [support.id, support]));
  }

  /** The name, with the id where that is something else: names may repeat. */
  label(id: string): string {
    const { name } = this.#support.get(id)!;
    return name === id ? id : `${name} [${id}]`;
  }

  /** The first `most` of them, and how many more there are. */
  list(ids: readonly string[], most: number = Infinity): string {
    if (ids.length === 0) return "nobody";
    const labels = ids.slice(0, most).map((id) => this.label(id));
    const separator = labels.some((label) => label.includes(",")) ? "; " : ", ";
    const rest = ids.length - labels.length;
    return labels.join(separator) + (rest ? ` and ${grouped(rest)} more` : "");
  }

  /** From the most approved down, and otherwise in the order given. */
  bySupport(ids: readonly string[]): string[] {
    const weightOf = (id: string): Rational => this.#support.get(id)!.weight;
    return ids.toSorted((a, b) => weightOf(b).compare(weightOf(a)));
  }

  supportColumns(ids: readonly string[]): Column[] {
    const rows = ids.map((id) => this.#support.get(id)!), total = totalWeight(this.#election);
    const weight = { title: "Weight", cells: rows.map((row) => grouped(decimal(row.weight))) };
    return [
      { title: "Approvals", cells: rows.map((row) => grouped(row.voters)) },
      ...this.#election.table.weights ? [weight] : [],
      { title: "Share", cells: rows.map((row) => percent(row.weight, total)) },
    ];
  }

  /** The last columns of a table. `remark` may add a word after a name. */
  nameColumns(
    title: string,
    ids: readonly string[],
    remark?: (id: string, row: number) => string | undefined,
  ): Column[] {
    const names = ids.map((id) => this.#support.get(id)!.name);
    const cells = names.map((name, row) => {
      const words = remark?.(ids[row], row);
      return words ? `${name}  (${words})` : name;
    });
    if (names.every((name, row) => name === ids[row])) return [{ title, cells }];
    return [{ title: "Id", cells: ids, align: "left" }, { title, cells }];
  }
}

export function totalWeight({ table, voters }: Election): Rational {
  if (!table.weights) return Rational.from(voters);
  const { weights, weightUnit } = scaleWeights(table);
  let total = 0n;
  for (const weight of weights) total += BigInt(weight);
  return new Rational(total).multiply(weightUnit);
}
