// The hardest known counts, each against its target, with the release timed in the same run.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import { parseArgs } from "node:util";
import * as today from "../mod.ts";
import {
  assertSameScores,
  type Counts,
  describeRatio,
  describeTime,
  timeCounts,
  type Timed,
  timeElections,
} from "./frontier_timing.ts";
import { withMoreBallots } from "./larger_city.ts";
import { type Library, loadRelease, RELEASE } from "./release.ts";
import { currentSetup, describeSetup, positiveNumber, runTool, ToolError } from "./runs.ts";
import { dataPath, fixturePath } from "./support.ts";

interface Terms {
  readonly release: Library;
  /** Seconds for each of today's counts, and for each of the release's. */
  readonly limit: number;
  readonly cap: number;
}

interface Row {
  readonly title: string;
  lines(terms: Terms): AsyncGenerator<string>;
}

/** A line of frontier.tsv. `best` is the greatest known score by the first criterion. */
interface HardCount extends Counts {
  readonly label: string;
  readonly best: number;
  readonly wasExact: boolean;
}

const HARD_COUNTS = dataPath("frontier.tsv");
const FEW_TIES = /Lodz_2022|Amsterdam_631/;
const OPTIMAL_RULES = ["lexcc", "adams", "pav", "cc", "slav", "geom2", "geom1000000", "coverage2"];

const ROWS: readonly Row[] = [
  {
    title: "lexcc and adams where CC has few ties. Target: at most 2× CC with --all",
    async *lines(terms) {
      for (const count of hardCounts(isTiered).filter(({ label }) => FEW_TIES.test(label))) {
        const { ours, line } = await againstRelease(count, terms, 2);
        const options = { k: count.options.k, rule: "cc", all: true };
        const cc = await timeCounts(today, { ...count, options }, terms.limit);
        yield `${line}; ${describeRatio(ours, cc)} CC with --all (${describeTime(cc)})`;
      }
    },
  },
  {
    title: "The same where it has hundreds. Target: exact, and 10× faster than the release",
    lines: (terms) =>
      eachAgainstRelease(
        hardCounts(isTiered).filter(({ label }) => !FEW_TIES.test(label)),
        terms,
        10,
      ),
  },
  {
    title: "Tiny elections with near ties. Target: at most 3× brute force, plus 20 ms",
    async *lines({ limit, release, cap }) {
      for (const name of ["near-tie-15", "near-tie-18"]) {
        for (const rule of OPTIMAL_RULES) {
          const paths = [fixturePath(`traps/${name}.json`)], label = `${name}, ${rule}`;
          const ours = await timeCounts(today, { paths, options: { rule } }, limit);
          const options = { rule, algorithm: "brute-force" } as const;
          const brute = await timeCounts(today, { paths, options }, limit);
          const old = await timeCounts(release, { paths, options: { rule } }, cap);
          assertSameScores(label, ours, brute);
          yield `${label}: ${describeTime(ours)}, which is ${describeRatio(ours, brute)} brute ` +
            `force (${describeTime(brute)}); the release ${describeTime(old)}`;
        }
      }
    },
  },
  {
    title: "seqpav --all with one winner and many tied orders. Target: at once",
    async *lines(terms) {
      const paths = [fixturePath("traps/tied-orders.json")],
        options = { rule: "seqpav", all: true };
      yield (await againstRelease({ label: "tied-orders", paths, options }, terms, 100)).line;
    },
  },
  {
    title: "CC on short ballots. Target: 10× faster than the release",
    lines: (terms) =>
      eachAgainstRelease(hardCounts((count) => !isTiered(count) && count.wasExact), terms, 10),
  },
  {
    title: "The open CC counts. Target: exact in a minute, or else half the release's gap",
    lines: (terms) =>
      eachAgainstRelease(hardCounts((count) => !isTiered(count) && !count.wasExact), terms),
  },
  {
    title: "lexcc on abcvoting's benchmark. Target: 20× faster than the release",
    lines: (terms) => eachAgainstRelease([overBenchmark("lexcc")], terms),
  },
  {
    title: "geom2 on abcvoting's benchmark. Target: 5× faster than the release",
    lines: (terms) => eachAgainstRelease([overBenchmark("geom2")], terms),
  },
  {
    title: "PAV at ten times Warszawa's distinct ballots. Target: at most 12× the time",
    async *lines({ release }) {
      const city = await today.readElection(dataPath("pabulib/Poland_Warszawa_2026.pb"));
      const larger = withMoreBallots(city, 10);
      for (const [label, library] of [["Today", today], ["The release", release]] as const) {
        const once = await timeElections(library, [city], { k: 21 });
        const tenfold = await timeElections(library, [larger], { k: 21 });
        yield `${label}: ${describeTime(once)} and ${describeTime(tenfold)}, ` +
          `which is ${describeRatio(tenfold, once)}`;
      }
    },
  },
];

const USAGE = `Usage: deno run -A bench/frontier.ts [ROW...] [--limit SECONDS] [--cap SECONDS]

Times the rows that are named, or all. Each of today's counts is stopped at the limit, 60 s by
default, and each of the release's at the cap, 30 s by default, or once it is twice as far behind
as the target asks.

${ROWS.map(({ title }, i) => `${i + 1}. ${title}`).join("\n")}`;

function isTiered({ options }: Counts): boolean {
  return options.rule !== "cc";
}

function hardCounts(isWanted: (count: HardCount) => boolean): HardCount[] {
  const lines = readFileSync(HARD_COUNTS, "utf8").trim().split("\n").slice(1);
  return lines.map((line): HardCount => {
    const [file, flags, rule, k, best, , status] = line.split("\t");
    if (flags && flags !== "--top all") {
      throw new ToolError(`${file} has unknown options: ${flags}`);
    }
    return {
      label: `${basename(file, ".pb")}, ${rule}, k = ${k}`,
      paths: [dataPath(file)],
      reading: flags ? { top: "all" } : {},
      options: { rule, k: Number(k) },
      best: Number(best),
      wasExact: status === "exact",
    };
  }).filter(isWanted);
}

function overBenchmark(rule: string): Counts & { label: string } {
  const folder = dataPath("abcvoting/benchmark");
  const paths = readdirSync(folder).sort().map((name) => `${folder}/${name}`);
  return { label: `${paths.length} elections`, paths, options: { rule } };
}

async function* eachAgainstRelease(
  counts: readonly (Counts & { label: string })[],
  terms: Terms,
  target?: number,
): AsyncGenerator<string> {
  for (const count of counts) yield (await againstRelease(count, terms, target)).line;
}

async function againstRelease(
  count: Counts & Partial<HardCount> & { label: string },
  { release, limit, cap }: Terms,
  target = Infinity,
): Promise<{ ours: Timed; line: string }> {
  const { label, best = -Infinity } = count, ours = await timeCounts(today, count, limit);
  const old = await timeCounts(
    release,
    count,
    Math.min(cap, Math.max(1, 2 * target * ours.seconds)),
  );
  assertSameScores(label, ours, old);
  if (ours.results[0].upperBound.toNumber() < best) {
    throw new Error(`${label}: the bound is below the known score of ${best}`);
  }
  const ratio = ours.stopped && old.stopped ? "" : `, ${describeRatio(old, ours)} as long`;
  const line = `${label}: ${describeTime(ours)}${bracketOf(ours)}; the release ` +
    `${describeTime(old)}${bracketOf(old)}${ratio}`;
  return { ours, line };
}

function bracketOf({ stopped, results }: Timed): string {
  if (!stopped) return "";
  if (results.length > 1) {
    return ` (${results.filter(({ status }) => status === "stopped").length} unfinished)`;
  }
  const [result] = results, { score, upperBound } = result.openCriterion ?? result;
  const criterion = result.openCriterion ? `criterion ${result.openCriterion.criterion} ` : "";
  return ` (${criterion}between ${score} and ${upperBound})`;
}

async function main(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      limit: { type: "string", default: "60" },
      cap: { type: "string", default: "30" },
      help: { type: "boolean" },
    },
  });
  const numbers = positionals.length ? positionals.map(Number) : ROWS.map((_, i) => i + 1);
  if (values.help || numbers.some((number) => !ROWS[number - 1])) throw new ToolError(USAGE);
  if (!existsSync(HARD_COUNTS)) throw new ToolError(`there is no file ${HARD_COUNTS}`);
  const limit = positiveNumber("limit", values.limit), cap = positiveNumber("cap", values.cap);
  const release = await loadRelease();
  console.log(`${describeSetup(currentSetup())}. The release is commit ${RELEASE}.`);
  for (const number of numbers) {
    const { title, lines } = ROWS[number - 1];
    console.log(`\n${number}. ${title}`);
    for await (const line of lines({ release, limit, cap })) console.log(`   ${line}`);
  }
  return 0;
}

if (import.meta.main) await runTool(main);
