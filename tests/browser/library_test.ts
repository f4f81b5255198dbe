import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import * as library from "../../mod.ts";
import { browserTest } from "./browsers.ts";

/** Runs both here and, as text, in the browser. */
async function tour({ analyze, check, generateElection, parseElection, solve, solveReport }) {
  const poll = await parseElection("Tea,Coffee,Cocoa\n1,1,0\n1,1,0\n1,0,0\n0,0,1\n0,0,1\n", {
    file: "drinks.csv",
  });
  const result = await solve(poll, { k: 2, uniqueness: true });
  const line = generateElection("voter-interval", { voters: 14, candidates: 9, degree: 2 });
  const byAlgorithm = [];
  for (const { algorithm, applies } of (await analyze(line, { k: 2 })).algorithms) {
    if (applies && algorithm !== "ilp") byAlgorithm.push(await solve(line, { k: 2, algorithm }));
  }
  return JSON.stringify({
    result,
    byAlgorithm,
    large: await solve(generateElection("impartial", { voters: 80, candidates: 30 }), { k: 8 }),
    checked: await check(poll, ["Tea", "Coffee"]),
    report: solveReport(poll, result),
  });
}

browserTest("the bundled library gives the same results in a browser", async (browser) => {
  const bundle = await new Deno.Command(Deno.execPath(), {
    args: ["bundle", "-q", "--platform", "browser", "mod.ts"],
    cwd: fileURLToPath(new URL("../..", import.meta.url)),
  }).output();
  const decoder = new TextDecoder();
  assert.ok(bundle.success, decoder.decode(bundle.stderr));

  // A bundler hoists a static import of `node:` even out of a module that is loaded lazily.
  assert.equal(decoder.decode(bundle.stdout).match(/^import .*"node:.*/m)?.[0], undefined);

  const page = await browser.newPage({ offline: true });
  const url = await page.evaluate(
    (code) => URL.createObjectURL(new Blob([code], { type: "text/javascript" })),
    decoder.decode(bundle.stdout),
  );
  const there = JSON.parse(await page.evaluate(`import("${url}").then(${tour})`));

  assert.deepEqual(there.result.committee, ["Tea", "Cocoa"]);
  assert.equal(there.result.score, "5");
  assert.equal(there.large.status, "exact");
  assert.equal(there.byAlgorithm.length, 9);
  assert.deepEqual(there, JSON.parse(await tour(library)));

  // This bundle has no highs.wasm beside it.
  const askHighs = ({ generateElection, solve }) =>
    solve(generateElection("impartial"), { k: 3, algorithm: "ilp" }).catch(String);
  const refusal = await page.evaluate(`import("${url}").then(${askHighs})`);
  assert.match(refusal, /^InputError: this needs the HiGHS solver/);
});
