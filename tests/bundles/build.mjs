// Bundles program.js for browsers as each tool does when it is given no settings, into a folder
// each, and once for Node. A warning is a failure.

import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { promisify } from "node:util";
import * as esbuild from "esbuild";
import * as vite from "vite";
import webpack from "webpack";

const page = (script) =>
  `<!doctype html><link rel="icon" href="data:,"><script ${script}></script>`;

for (
  const options of [
    { outfile: "esbuild/main.js" },
    { outfile: "esbuild-module/main.js", format: "esm", minify: true },
    // The YAML library calls `require` on Node, which esbuild cannot put in a module.
    { outfile: "node/main.mjs", format: "esm", platform: "node", external: ["yaml"] },
  ]
) {
  const { warnings } = await esbuild.build({
    entryPoints: ["program.js"],
    bundle: true,
    ...options,
  });
  assert.deepEqual(warnings, []);
}
writeFileSync("esbuild/index.html", page('src="main.js"'));
writeFileSync("esbuild-module/index.html", page('type="module" src="main.js"'));

writeFileSync("index.html", page('type="module" src="program.js"'));
const logger = vite.createLogger("error");
// HiGHS is large, but lies in a chunk that is loaded only when it is used.
logger.warn = logger.warnOnce = (warning) => assert.match(warning, /chunks are larger/);
await vite.build({ base: "./", build: { outDir: "vite" }, customLogger: logger });

const stats = await promisify(webpack)({
  mode: "production",
  entry: "./program.js",
  output: { path: resolve("webpack") },
  // Minifying takes longer than all the rest, and the size of HiGHS earns a hint.
  optimization: { minimize: false },
  performance: false,
});
assert.ok(!stats.hasErrors() && !stats.hasWarnings(), stats.toString("errors-warnings"));
writeFileSync("webpack/index.html", page('src="main.js"'));
