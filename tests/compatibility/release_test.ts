// What each release did, today's code still does. It may do more, and may word things otherwise.

import assert from "node:assert/strict";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import * as library from "../../mod.ts";
import { file, thiele } from "../cli/support.ts";
import { contentOf, digestOfSeeded, kindOf, RELEASES, runIn, writeInputs } from "./cases.ts";
import { useAddedFunctions } from "./program_651c163.ts";
import { useEveryClass, useEveryFunction } from "./program_8a6ae8e.ts";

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

function newFolder(name) {
  mkdirSync(file(name));
  return file(name);
}

Deno.test("programs written against the releases still run", async () => {
  await useEveryFunction(newFolder("programs"));
  await useEveryClass();
  await useAddedFunctions();
});

for (const [commit, release] of Object.entries(RELEASES)) {
  const recorded = (name) =>
    JSON.parse(readFileSync(new URL(`recorded/${commit}/${name}.json`, import.meta.url), "utf8"));
  const folder = newFolder(commit), files = recorded("files");
  await writeInputs(folder, thiele, files.texts);

  Deno.test(`${commit}: commands keep their flags, JSON fields and exit statuses`, async () => {
    const faults = [], commands = recorded("commands");
    for (const command of release.commands) {
      const { status, json } = commands[command], seen = await runIn(folder, thiele, command);
      try {
        assert.equal(seen.status, status, `status ${seen.status}, not ${status}: ${seen.stderr}`);
        for (const output of command.match(/\S+\.html|(out|drawn)\.\S+/g) ?? []) {
          assert.ok(existsSync(`${folder}/${output}`), `${output} was not written`);
        }
        if (!json) continue;
        const lines = command.includes("--json")
          ? seen.stdout.trimEnd().split("\n")
          : [seen.stdout];
        assert.deepEqual(asRecorded(lines.map((line) => JSON.parse(line)), json), json);
      } catch (error) {
        faults.push(`thiele ${command}\n${error.message}`);
      }
    }
    assert.ok(faults.length === 0, faults.join("\n\n"));
  });

  Deno.test(`${commit}: seeds keep their elections`, async () => {
    const digests = recorded("seeded");
    for (const args of release.seeded) {
      assert.equal(await digestOfSeeded(library, thiele, args), digests[args], args);
    }
  });

  Deno.test(`${commit}: the files that it wrote are read as it read them`, async () => {
    for (const [name, { weights, content }] of Object.entries(files.readings)) {
      const options = { weights: weights && `${folder}/${weights}` };
      const election = await library.readElection(`${folder}/${name}`, options);
      assert.deepEqual(asRecorded(contentOf(library, election), content), content, name);
    }
  });

  if (release.certified.length === 0) continue;
  Deno.test(`${commit}: the certificates that it wrote still verify`, async () => {
    const certificates = recorded("certificates");
    for (const count of release.certified) {
      writeFileSync(`${folder}/stored.json`, certificates[count]);
      const seen = await runIn(folder, thiele, `verify ${count.split(" ")[0]} stored.json --json`);
      assert.equal(seen.status, 0, `${count}: ${seen.stdout}${seen.stderr}`);
      assert.equal(JSON.parse(seen.stdout).valid, true, count);
    }
  });
}
