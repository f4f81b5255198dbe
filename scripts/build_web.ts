// Builds the page: one file that holds its style, its script and its Worker, and may load nothing.
//
//     deno task web [OUTPUT]

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

const ROOT = new URL("..", import.meta.url);
const STYLES = ["layout", "controls", "notices", "output"];
const MOST_BYTES = 1e6;
/** The packages that only the command line uses, and HiGHS. */
const NOT_IN_THE_PAGE = ["highs", "tinyglobby"];

const read = (path: string | URL): string => readFileSync(new URL(path, ROOT), "utf8");
const { version, dependencies } = JSON.parse(read("package.json"));

function bundle(entry: string): string {
  const imports = { [`npm:highs@${dependencies.highs}`]: `${ROOT}src/web/worker/no_highs.ts` };
  const importMap = `data:application/json,${encodeURIComponent(JSON.stringify({ imports }))}`;
  // A page on a disk may not start a Worker that is a module.
  const flags = [
    "--platform",
    "browser",
    "--format",
    "iife",
    "--minify",
    "--import-map",
    importMap,
  ];
  return execFileSync(Deno.execPath(), ["bundle", "-q", ...flags, entry], {
    cwd: fileURLToPath(ROOT),
    encoding: "utf8",
    maxBuffer: Infinity,
  });
}

function licenceOf(name: string): string {
  let folder = new URL(
    ".",
    import.meta.resolve(name === "pure-rand" ? `${name}/package.json` : name),
  );
  for (;; folder = new URL("..", folder)) {
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    if (file) return read(new URL(file, folder));
    assert.ok(!folder.pathname.endsWith(`/${name}/`), `${name} has no licence file`);
  }
}

function example(name: string): { name: string; text: string } {
  return { name, text: read(`examples/${name}`) };
}

const script = bundle("src/web/main.ts");
assert.doesNotMatch(script, /<\/script|<!--/i);
const builtIn = JSON.stringify({
  version,
  worker: gzipSync(bundle("src/web/worker/main.ts"), { level: 9 }).toString("base64"),
  examples: {
    committee: { ballots: example("book_club.csv"), k: 3 },
    budget: { ballots: example("park.csv"), costs: example("park_costs.csv"), budget: "20000" },
  },
}).replace(/<(?=\/script|!--)/gi, "\\u003c");

const policy = [
  "default-src 'none'",
  `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}' 'wasm-unsafe-eval'`,
  "worker-src blob:",
  // The report sets sizes in style attributes.
  "style-src 'unsafe-inline'",
  "img-src data:",
  "base-uri 'none'",
  "form-action 'none'",
];
const licences = Object.keys(dependencies).filter((name) => !NOT_IN_THE_PAGE.includes(name))
  .map((name) => `This page includes ${name}:\n${licenceOf(name)}`);

const parts: Record<string, string> = {
  policy: policy.join("; "),
  version,
  licences: [read("LICENSE"), ...licences].join("\n\n").replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;"),
  style: `<style>\n${STYLES.map((name) => read(`src/web/style/${name}.css`)).join("")}</style>`,
  scripts: `<script id="built-in" type="application/json">${builtIn}</script>\n` +
    `<script>${script}</script>`,
};
const gaps = /<!-- %(\w+)% -->|%([a-z]+)%/g, skeleton = read("src/web/page.html");
assert.equal(skeleton.match(gaps)?.length, Object.keys(parts).length);
const page = skeleton.replace(gaps, (_, block, inline) => parts[block ?? inline]);
const bytes = new Blob([page]).size;
assert.ok(bytes < MOST_BYTES, `the page has grown to ${bytes} bytes`);

const output = resolve(Deno.args[0] ?? fileURLToPath(new URL("dist/thiele.html", ROOT)));
mkdirSync(dirname(output), { recursive: true });
writeFileSync(output, page);
console.log(`Wrote ${output} (${Math.round(bytes / 1000)} kB).`);
