// Draws the saved runs as one SVG: every solver's times on abcvoting's benchmark, a panel for each
// rule, and below them the benchmark groups that were asked for. All time axes are logarithmic.

import { parseArgs } from "node:util";
import { escapeText } from "../src/report/html/markup.ts";
import {
  describeSetup,
  formatRatio,
  formatSeconds,
  type Group,
  type Pass,
  pattern,
  type PeerRun,
  readPeerRun,
  readRun,
  runTool,
  SAVED_PEERS,
  SAVED_RUN,
  ToolError,
  totalSeconds,
  writeWhole,
} from "./runs.ts";

const USAGE = `Usage: deno task bench:plot [PICTURE.svg] [options]

  --peers FILE      saved by bench:peers; ${SAVED_PEERS} by default
  --run FILE        saved by bench:save; ${SAVED_RUN} by default
  --groups PATTERN  also draw the groups of that run whose names match`;

const WIDTH = 880, MARGIN = 24, PANEL_HEIGHT = 312, CURVE_HEIGHT = 168, ROW_HEIGHT = 20;
const OURS = "#0b6e6e", RIVAL = "#98a1ab";

/** The solvers that are drawn. The colours stay apart for colour-blind readers. */
const CURVES: Record<string, { label: string; colour: string }> = {
  "abcvoting pulp-cbc": { label: "abcvoting with CBC", colour: "#d55e00" },
  "abcvoting pulp-highs": { label: "abcvoting with HiGHS", colour: "#e6ab02" },
  "thiele ilp": { label: "thiele -a ilp", colour: RIVAL },
  "thiele": { label: "thiele", colour: OURS },
};

function text(x: number, y: number, content: string, style: string = ""): string {
  return `<text x="${x.toFixed(0)}" y="${y.toFixed(0)}" class="${style}">${
    escapeText(content)
  }</text>`;
}

/** Whole powers of ten around `values`, and where a value lies between them, from 0 to 1. */
function logScale(values: readonly number[]): { ticks: number[]; at(value: number): number } {
  const low = Math.floor(Math.log10(Math.min(...values)));
  const span = Math.max(1, Math.ceil(Math.log10(Math.max(...values))) - low);
  return {
    ticks: Array.from({ length: span + 1 }, (_, i) => 10 ** (low + i)),
    at: (value) => (Math.log10(value) - low) / span,
  };
}

function rulePanel(
  rule: string,
  passes: readonly Pass[],
  scale: ReturnType<typeof logScale>,
): string[] {
  const left = 46, width = WIDTH / 2 - 2 * MARGIN - left, bottom = 16 + CURVE_HEIGHT;
  const y = (seconds: number): number => bottom - scale.at(seconds) * CURVE_HEIGHT;
  const parts = [text(0, 0, rule.startsWith("geom") ? rule : rule.toUpperCase(), "bold")];
  for (const tick of scale.ticks) {
    parts.push(`<path class="grid" d="M${left} ${y(tick).toFixed(0)}h${width}"/>`);
    parts.push(text(left - 6, y(tick) + 4, formatSeconds(tick), "faint end"));
  }
  parts.push(text(left, bottom + 14, "quickest election", "faint"));
  parts.push(text(left + width, bottom + 14, "slowest", "faint end"));
  Object.entries(CURVES).forEach(([solver, { label, colour }], row) => {
    const pass = passes.find((each) => each.solver === solver)!;
    const points = pass.seconds.toSorted((a, b) => a - b).map((seconds, i, all) =>
      `${(left + width * i / Math.max(1, all.length - 1)).toFixed(1)},${y(seconds).toFixed(1)}`
    );
    const line = bottom + 38 + row * 17, atLeast = pass.timeOuts ? "> " : "";
    const ratio = formatRatio(totalSeconds(pass) / totalSeconds(passes[0]));
    parts.push(
      `<path class="curve" stroke="${colour}" d="M${points.join(" ")}M${left} ${line - 4}h14"/>`,
      text(left + 20, line, pass.timeOuts ? `${label} (${pass.timeOuts} timed out)` : label),
      text(left + width - 66, line, atLeast + formatSeconds(totalSeconds(pass)), "end"),
      text(left + width, line, atLeast + ratio, "end bold"),
    );
  });
  return parts;
}

function groupRows(groups: readonly Group[]): { parts: string[]; height: number } {
  const scale = logScale(groups.flatMap(({ timings }) => timings.map(({ mean }) => mean)));
  const left = 280, width = WIDTH - 2 * MARGIN - left - 130;
  const x = (seconds: number): number => Math.round(left + scale.at(seconds) * width);
  const parts: string[] = [];
  let y = 6;
  for (const { group, timings } of groups) {
    parts.push(text(0, y += ROW_HEIGHT + 6, group, "bold"));
    const least = Math.min(...timings.map(({ mean }) => mean));
    for (const { name, mean } of timings) {
      const ratio = mean === least ? "" : `, ${formatRatio(mean / least)}`;
      parts.push(
        text(12, y += ROW_HEIGHT, name),
        `<circle cx="${x(mean)}" cy="${y - 4}" r="5" fill="${mean === least ? OURS : RIVAL}"/>`,
        text(x(mean) + 10, y, formatSeconds(mean) + ratio),
      );
    }
  }
  const axis = scale.ticks.flatMap((tick) => [
    `<path class="grid" d="M${x(tick)} 8V${y + 8}"/>`,
    text(x(tick), 0, formatSeconds(tick), "faint middle"),
  ]);
  return { parts: [...axis, ...parts], height: y + 48 };
}

export function plot(peers: PeerRun, groups: readonly Group[]): string {
  const rules = Object.entries(peers.rules).filter(([, passes]) =>
    Object.keys(CURVES).every((curve) => passes.some(({ solver }) => solver === curve))
  );
  const drawn = rules.flatMap(([, passes]) => passes.filter(({ solver }) => solver in CURVES));
  const scale = logScale(drawn.flatMap(({ seconds }) => seconds));
  const placed = (x: number, y: number, parts: readonly string[]): string =>
    `<g transform="translate(${x} ${y})">\n${parts.join("\n")}\n</g>`;
  const panels = rules.map(([rule, passes], i) =>
    placed(
      MARGIN + i % 2 * WIDTH / 2,
      88 + Math.floor(i / 2) * PANEL_HEIGHT,
      rulePanel(rule, passes, scale),
    )
  );
  let height = 88 + Math.ceil(rules.length / 2) * PANEL_HEIGHT;
  if (groups.length) {
    const rows = groupRows(groups);
    panels.push(placed(MARGIN, height, rows.parts));
    height += rows.height;
  }
  const title = `Time to solve each of ${peers.elections} elections from abcvoting's benchmark`;
  const about = `thiele ${peers.version}, abcvoting ${peers.peers.abcvoting}. ` +
    describeSetup(peers.setup);
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" role="img">
<title>${escapeText(title)}</title>
<style>
text { font: 12px system-ui, sans-serif; fill: #1c2430 }
.title { font-size: 17px } .bold { font-weight: 600 } .faint { fill: #5d6773; font-size: 11px }
.end { text-anchor: end } .middle { text-anchor: middle }
.grid { stroke: #e4e7eb } .curve { fill: none; stroke-width: 2; stroke-linejoin: round }
</style>
<rect width="100%" height="100%" fill="#fff"/>
${text(MARGIN, 32, title, "title bold")}
${
    text(
      MARGIN,
      52,
      "One thread; lower is faster. Under each panel: the total, and its ratio to ours.",
    )
  }
${panels.join("\n")}
${text(MARGIN, height - 16, about, "faint")}
</svg>
`;
}

function main(args: string[]): number {
  const { values, positionals: [output = "docs/images/performance.svg", extra] } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      peers: { type: "string", default: SAVED_PEERS },
      run: { type: "string", default: SAVED_RUN },
      groups: { type: "string" },
      help: { type: "boolean" },
    },
  });
  if (values.help || extra || !output.endsWith(".svg")) throw new ToolError(USAGE);
  const peers = readPeerRun(values.peers);
  let groups: Group[] = [];
  if (values.groups !== undefined) {
    const wanted = pattern("groups", values.groups), run = readRun(values.run);
    groups = run.groups.filter(({ group }) => wanted.test(group));
    if (!groups.length) throw new ToolError(`no group of ${values.run} matches ${wanted}`);
    if (describeSetup(run.setup) !== describeSetup(peers.setup)) {
      throw new ToolError("the two runs come from different hardware or runtimes");
    }
  }
  writeWhole(output, new TextEncoder().encode(plot(peers, groups)));
  console.error(`Drew ${output}`);
  return 0;
}

if (import.meta.main) await runTool(main);
