// How the time and the peak memory of reading grow with the file, for each format that is not a
// table. Each reading has a process of its own.
//
//     deno run -A bench/formats_growth.ts [FORMAT...]

import { readElection } from "../src/formats/read.ts";
import { print } from "./figures.ts";
import { CITY, CITY_FORMATS, type CityFormat, cityIn } from "./formats_inputs.ts";
import { hasData, peakMemory, withProcessorTime } from "./support.ts";

const RUNS = 3;
const MOST_GROWTH = 12, MOST_BYTES_PER_BYTE = 4, MOST_MEGABYTES = 200;

/** Runs in the process that is measured. Returns the CPU time in milliseconds. */
export async function timeToRead(path: string): Promise<number> {
  const [, milliseconds] = await withProcessorTime(() => readElection(path, { top: "all" }));
  return milliseconds;
}

interface Figures {
  readonly size: number;
  readonly time: number;
  readonly peak: number;
}

async function measure(content: Uint8Array): Promise<Figures> {
  const path = await Deno.makeTempFile();
  let time = Infinity, peak = Infinity;
  try {
    await Deno.writeFile(path, content);
    for (let run = 0; run < RUNS; run++) {
      const { bytes, result } = await peakMemory<number>(import.meta.url, "timeToRead", path);
      [time, peak] = [Math.min(time, result), Math.min(peak, bytes)];
    }
  } finally {
    await Deno.remove(path);
  }
  return { size: content.length / 1e6, time, peak: peak / 1e6 };
}

async function report(format: CityFormat): Promise<void> {
  const [least, once, tenfold] = [
    await measure(await cityIn(format, 0.001)),
    await measure(await cityIn(format, 1)),
    await measure(await cityIn(format, 10)),
  ];
  const growth = tenfold.time / once.time,
    bytesPerByte = (tenfold.peak - least.peak) / tenfold.size;
  print(
    growth <= MOST_GROWTH,
    `${format}: ${once.time.toFixed(0)} ms for the voters of Warszawa 2026, and ` +
      `${growth.toFixed(1)}× that for ten times as many (at most ${MOST_GROWTH}×)`,
  );
  print(
    bytesPerByte <= MOST_BYTES_PER_BYTE,
    `${format}: the file of ${tenfold.size.toFixed(0)} MB takes ${bytesPerByte.toFixed(1)}× its ` +
      `size above the ${least.peak.toFixed(0)} MB of a small one (at most ${MOST_BYTES_PER_BYTE}×)`,
  );
}

if (import.meta.main && !hasData) console.log("Skipped: the public elections are absent.");
else if (import.meta.main) {
  const { time, peak } = await measure(await Deno.readFile(CITY));
  print(
    peak < MOST_MEGABYTES,
    `Warszawa 2026: ${time.toFixed(0)} ms and ${peak.toFixed(0)} MB (under ${MOST_MEGABYTES} MB)`,
  );
  const wanted = Deno.args.map((word) => word.toLowerCase());
  for (const format of CITY_FORMATS) {
    if (wanted.length === 0 || wanted.includes(format.toLowerCase())) await report(format);
  }
}
