// The time and peak memory of reading a large CSV of each shape, each in a process of its own.
// Memory is given above that of a small file, as a multiple of the file's size. The target is 4.
//
//     deno run -A bench/large_polls.ts [MEGABYTES] [PART OF A SHAPE'S NAME]

import { readElection } from "../src/formats/read.ts";
import { Random } from "../src/generate/random.ts";
import { peakMemory, withProcessorTime } from "./support.ts";

const MARKS = ["1,0,1", "0,1,1", "1,1,0"], LISTS = ["Oak;Ash", "Elm;Ash", "Oak;Elm"];
const random = new Random(1), sample = random.sampler(100);
const projects = Array.from({ length: 100 }, (_, c) => `Project ${c}`);

function timestamp(voter: number): string {
  return new Date(Date.UTC(2026, 0, 1, 0, 0, voter)).toISOString().slice(0, 19).replace("T", " ");
}

/** Each shape's header, and its row for a voter. All but the last two have three different ballots. */
const SHAPES: Record<string, [header: string, row: (voter: number) => string]> = {
  "marks": ["Oak,Elm,Ash\n", (v) => `${MARKS[v % 3]}\n`],
  "marks, with CRLF": ["Oak,Elm,Ash\r\n", (v) => `${MARKS[v % 3]}\r\n`],
  "marks, with ids": ["Voter,Oak,Elm,Ash\n", (v) => `v${v},${MARKS[v % 3]}\n`],
  "a form": ["Timestamp,Which?\n", (v) => `"${timestamp(v)}","${LISTS[v % 3]}"\n`],
  "typed lines": ["", (v) => `${LISTS[v % 3].replace(";", ", ")}\n`],
  "a row per approval": [
    "voter,candidate\n",
    (v) => LISTS[v % 3].split(";").map((name) => `voter ${v},${name}\n`).join(""),
  ],
  "different ballots, as marks": [`Voter,${projects}\n`, (v) => {
    const approved = new Set(sample(8));
    return `${v},${projects.map((_, c) => Number(approved.has(c)))}\n`;
  }],
  "different ballots, as lists": [
    "ID,Which?\n",
    (v) => `${v},"${Array.from(sample(8), (c) => projects[c]).join(", ")}"\n`,
  ],
};

/** Runs in the process that is measured. */
export async function read(path: string): Promise<{ voters: number; seconds: number }> {
  const [{ voters }, milliseconds] = await withProcessorTime(() => readElection(path));
  return { voters, seconds: milliseconds / 1000 };
}

async function measure(
  shape: string,
  bytes: number,
): Promise<{ peak: number; voters: number; seconds: number }> {
  const [header, row] = SHAPES[shape], path = await Deno.makeTempFile({ suffix: ".csv" });
  try {
    await Deno.writeTextFile(path, header);
    for (let size = 0, voter = 0; size < bytes;) {
      let text = "";
      while (text.length < Math.min(bytes - size, 1 << 20)) text += row(voter++);
      await Deno.writeTextFile(path, text, { append: true });
      size += text.length;
    }
    const { bytes: peak, result } = await peakMemory<Awaited<ReturnType<typeof read>>>(
      import.meta.url,
      "read",
      path,
    );
    return { peak, ...result };
  } finally {
    await Deno.remove(path);
  }
}

if (import.meta.main) {
  const [megabytes = "84", wanted = ""] = Deno.args, bytes = 1e6 * Number(megabytes);
  for (const shape of Object.keys(SHAPES).filter((name) => name.includes(wanted))) {
    const baseline = (await measure(shape, 2000)).peak;
    const { peak, voters, seconds } = await measure(shape, bytes);
    console.log(
      `${shape}: ${megabytes} MB and ${voters} voters in ${seconds.toFixed(1)} s of CPU, ` +
        `${(peak / 1e6).toFixed(0)} MB at the peak, ${
          ((peak - baseline) / bytes).toFixed(1)
        }× the file`,
    );
  }
}
