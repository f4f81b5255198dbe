// Files for the readers' benchmarks: the ballots of Warszawa 2026, repeated to a given size, and
// random ones.

import { ballotsOf } from "../src/election/election.ts";
import { parseElection } from "../src/formats/read.ts";
import { Random } from "../src/generate/random.ts";
import { workbook } from "../tests/formats/workbooks.ts";
import { dataPath } from "./support.ts";

export const CITY = dataPath("pabulib/Poland_Warszawa_2026.pb");

export const INPUTS = ["Pabulib", "CSV of marks", "CSV of ticked options"] as const;
export type Input = typeof INPUTS[number];

/** A file with `times` as many bytes as the city's own, and no two voters' ids alike. */
export async function cityFile(input: Input, times: number): Promise<Uint8Array> {
  const bytes = await Deno.readFile(CITY), [header, rows] = await partsOf(input, bytes);
  const lines = [header];
  for (let size = header.length, voter = 0; size < times * bytes.length; voter++) {
    const line = `${1_000_000 + voter}${rows[voter % rows.length]}`;
    lines.push(line);
    size += line.length + 1;
  }
  return new TextEncoder().encode(lines.join("\n"));
}

/** The header, and each voter's row without the id that opens it. */
async function partsOf(input: Input, bytes: Uint8Array): Promise<[string, string[]]> {
  if (input === "Pabulib") {
    const [head, votes] = new TextDecoder().decode(bytes).split(/(?<=\nVOTES\r?\n.*)\r?\n/);
    return [head, votes.trim().split(/\r?\n/).map((row) => row.slice(row.indexOf(";")))];
  }
  const election = await parseElection(bytes), ids = election.candidates.map(({ id }) => id);
  const ballots = ballotsOf(election).map(({ approves }) => approves);
  if (input === "CSV of marks") {
    const marks = (ballot: string[]): number[] => ids.map((id) => Number(ballot.includes(id)));
    return [`Voter,${ids.map((id) => `P${id}`)}`, ballots.map((ballot) => `,${marks(ballot)}`)];
  }
  return [
    "ID,Which projects?",
    ballots.map((ballot) => `,"${ballot.map((id) => `Project ${id}`).join(", ")}"`),
  ];
}

/** Polis's participants-votes.csv, in which a participant has seen about a fifth of the statements. */
export function polisMatrix(participants: number, statements: number): Uint8Array {
  const random = new Random(1), ids = Array.from({ length: statements }, (_, s) => s);
  const lines = [`participant,group-id,n-comments,n-votes,n-agree,n-disagree,${ids}`];
  for (let p = 0; p < participants; p++) {
    const votes = ids.map(() => ["1", "1", "-1", "0"][random.below(20)] ?? "");
    const count = (...marks: string[]): number => votes.filter((v) => marks.includes(v)).length;
    lines.push(`${p},${p % 3},0,${count("1", "-1", "0")},${count("1")},${count("-1")},${votes}`);
  }
  return new TextEncoder().encode(lines.join("\n"));
}

export const RANKED = ["BLT", "ABIF", "typed rankings"] as const;

/** Each ballot ranks six of twenty candidates. */
export function rankedFile(format: typeof RANKED[number], ballots: number): string {
  const sample = new Random(1).sampler(20), names = Array.from({ length: 20 }, (_, c) => `c${c}`);
  const rankings = Array.from({ length: ballots }, () => sample(6));
  if (format === "BLT") {
    const lines = rankings.map((ranking) => `1 ${ranking.map((c) => c + 1).join(" ")} 0`);
    return ["20 5", ...lines, "0", ...names, "Title"].join("\n");
  }
  const lines = rankings.map((ranking) => `1:${ranking.map((c) => names[c]).join(">")}`);
  const declarations = format === "ABIF" ? names.map((name) => `=${name}:[${name}]`) : [];
  return [...declarations, ...lines].join("\n");
}

export function workbookFile(voters: number): Uint8Array {
  const random = new Random(1), names = Array.from({ length: 20 }, (_, c) => `Project ${c}`);
  const rows = Array.from(
    { length: voters },
    (_, v) => [`Voter ${v}`, ...names.map(() => `${Number(random.below(4) === 0)}`)],
  );
  return workbook({ Votes: [["Name", ...names], ...rows] });
}

export const CITY_FORMATS = [
  "Pabulib",
  "ordinal",
  "JSON",
  "PrefLib",
  "abcvoting",
  "BLT",
  "ABIF",
  "rankings",
] as const;
export type CityFormat = typeof CITY_FORMATS[number];

/** The city's voters `times` over, a line for each. `ordinal` is Pabulib with ranked votes. */
export async function cityIn(format: CityFormat, times: number): Promise<Uint8Array> {
  const encoded = (lines: readonly string[]): Uint8Array =>
    new TextEncoder().encode(lines.join("\n"));
  if (format === "Pabulib" || format === "ordinal") {
    const text = new TextDecoder().decode(await cityFile("Pabulib", Math.max(times, 0.02)));
    return encoded([
      format === "ordinal" ? text.replace("vote_type;approval", "vote_type;ordinal") : text,
    ]);
  }
  const { candidates, table: { starts, approvals, counts } } = await parseElection(
    await Deno.readFile(CITY),
  );
  const ids = candidates.map(({ id }) => `P${id}`),
    names = candidates.map(({ name }) => name.replace(/["[\]]/g, ""));
  const votes = (write: (ballot: number[]) => string): string[] => {
    const own = Array.from(
      counts,
      (_, b) => write([...approvals.subarray(starts[b], starts[b + 1])]),
    );
    return Array.from({ length: Math.ceil(times * own.length) }, (_, v) => own[v % own.length]);
  };
  const numbers = (ballot: number[]): number[] => ballot.map((c) => c + 1);
  const named = (ballot: number[]): string[] => ballot.map((c) => ids[c]);
  switch (format) {
    case "JSON":
      return encoded([
        `{"candidates": ${
          JSON.stringify(ids.map((id, c) => ({ id, name: names[c] })))
        }, "ballots": [`,
        votes((ballot) => `    ${JSON.stringify(named(ballot))}`).join(",\n"),
        "]}",
      ]);
    case "PrefLib":
      return encoded([
        "# DATA TYPE: cat\n# CATEGORY NAME 1: Approved",
        ...names.map((name, c) => `# ALTERNATIVE NAME ${c + 1}: ${name}`),
      ].concat(votes((ballot) => `1: {${numbers(ballot)}}`)));
    case "abcvoting":
      return encoded(
        [`num_cand: ${ids.length}\nprofile: [`].concat(
          votes((ballot) => `  [${ballot.join(", ")}],`),
          "  ]",
        ),
      );
    case "BLT":
      return encoded([`${ids.length} 5`].concat(
        votes((ballot) => [1, ...numbers(ballot), 0].join(" ")),
        "0",
        [...names, "Title"].map((name) => `"${name}"`),
      ));
    case "ABIF":
      return encoded(
        ids.map((id, c) => `=${id}:[${names[c]}]`).concat(
          votes((ballot) => `1:${named(ballot).join(">")}`),
        ),
      );
    case "rankings":
      return encoded(votes((ballot) => named(ballot).join(" > ")));
  }
}
