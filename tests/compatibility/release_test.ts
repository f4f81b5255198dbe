// What version 0.1.0 did, today's code still does. It may do more, and may word things otherwise.

import assert from "node:assert/strict";
import { existsSync, mkdirSync } from "node:fs";
import * as library from "../../mod.ts";
import { file, thiele } from "../cli/support.ts";
import {
  COMMANDS,
  contentOf,
  digestOfSeeded,
  kindOf,
  runIn,
  SEEDED,
  writeInputs,
} from "./cases.ts";
import { useEveryClass, useEveryFunction } from "./program.ts";
import commands from "./recorded/commands.json" with { type: "json" };
import files from "./recorded/files.json" with { type: "json" };
import seeded from "./recorded/seeded.json" with { type: "json" };

const folder = file("released");
mkdirSync(folder);
await writeInputs(folder, thiele, files.texts);

/** `actual` with only the fields that were recorded, and only the type where that is all that was. */
function asRecorded(actual, recorded) {
  if (typeof recorded === "string" && /^<\w+>$/.test(recorded)) return kindOf(actual);
  if (kindOf(actual) !== kindOf(recorded)) return actual;
  if (Array.isArray(actual)) return actual.map((item, i) => asRecorded(item, recorded[i]));
  if (kindOf(actual) !== "<object>") return actual;
  return Object.fromEntries(
    Object.keys(recorded).map((field) => {
      const value = field === "algorithms"
        ? recorded.algorithms.map((old) =>
          actual.algorithms.find((one) => one.algorithm === old.algorithm)
        )
        : actual[field];
      return [field, asRecorded(value, recorded[field])];
    }),
  );
}

Deno.test("a program written against the release still runs", async () => {
  await useEveryFunction(folder);
  await useEveryClass();
});

Deno.test("released commands keep their flags, JSON fields and exit statuses", async () => {
  const faults = [];
  for (const command of COMMANDS) {
    const { status, json } = commands[command], seen = await runIn(folder, thiele, command);
    try {
      assert.equal(seen.status, status, `status ${seen.status}, not ${status}: ${seen.stderr}`);
      const output = /\S+\.html|(out|drawn)\.\S+/.exec(command)?.[0];
      if (output) assert.ok(existsSync(`${folder}/${output}`), `${output} was not written`);
      if (!json) continue;
      const lines = command.includes("--json") ? seen.stdout.trimEnd().split("\n") : [seen.stdout];
      assert.deepEqual(asRecorded(lines.map((line) => JSON.parse(line)), json), json);
    } catch (error) {
      faults.push(`thiele ${command}\n${error.message}`);
    }
  }
  assert.ok(faults.length === 0, faults.join("\n\n"));
});

Deno.test("released seeds keep their elections", async () => {
  for (const args of SEEDED) {
    assert.equal(await digestOfSeeded(library, thiele, args), seeded[args], args);
  }
});

Deno.test("files that the release wrote are read as it read them", async () => {
  for (const [name, { weights, content }] of Object.entries(files.readings)) {
    const options = { weights: weights && `${folder}/${weights}` };
    const election = await library.readElection(`${folder}/${name}`, options);
    assert.deepEqual(asRecorded(contentOf(library, election), content), content, name);
  }
});
