// Records what a release does. Run it to add a case or a release, never to make a failing test pass:
//
//     deno run -A tests/compatibility/record.ts COMMIT PATH/TO/ITS/CHECKOUT && deno fmt

import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import {
  contentOf,
  digestOfSeeded,
  kindOf,
  RELEASES,
  runIn,
  writeInputs,
  WRITTEN,
} from "./cases.ts";

const [commit, checkout] = Deno.args, release = RELEASES[commit];
const load = (path) => import(pathToFileURL(resolve(checkout, path)).href);
const library = await load("mod.ts"), { thiele } = await load("tests/cli/support.ts");
const folder = Deno.makeTempDirSync();

// Prose, estimates, and answers of which several are right keep only their type.
const FREE =
  "file error reason format notes warnings seconds applies voterAxis candidateAxis triangles " +
  "account text effect advice why payments";

function freeFields(command) {
  const free = FREE.split(" ");
  if (!/ (-a|--algorithm) (?!auto)/.test(command) && !/^analyze/.test(command)) {
    free.push("algorithm");
  }
  if (/--at-least|hard\.json/.test(command)) free.push("score", "upperBound", "committee", "names");
  if (/--seed/.test(command)) free.push("failureProbability");
  return free;
}

function pinned(command, line) {
  const free = freeFields(command);
  return JSON.parse(line, (field, value) => {
    // Whether an algorithm needs an estimate may change with the algorithm.
    if (field === "seconds" && !command.includes("path.json")) return undefined;
    return free.includes(field) ? kindOf(value) : value;
  });
}

function save(name, record) {
  const url = new URL(`recorded/${commit}/${name}.json`, import.meta.url);
  Deno.writeTextFileSync(url, JSON.stringify(record));
}

const texts = {}, readings = {};
for (const [stem, { election, extensions }] of Object.entries(WRITTEN)) {
  for (const extension of extensions) {
    const path = `${folder}/${stem}.${extension}`;
    const { files } = await library.writeElection(library.createElection(election), path);
    const names = files.map((file) => file.slice(folder.length + 1));
    // `toString` keeps a byte-order mark.
    files.forEach((file, i) => texts[names[i]] = readFileSync(file).toString());
    const read = await library.readElection(path, { weights: files[1] });
    readings[names[0]] = { weights: names[1], content: contentOf(library, read) };
  }
}
save("files", { texts, readings });

await writeInputs(folder, thiele, texts);
const commands = {};
for (const command of release.commands) {
  const { status, stdout } = await runIn(folder, thiele, command);
  const lines = command.includes("--json")
    ? stdout.trimEnd().split("\n")
    : stdout.startsWith("{") && !command.includes("--count")
    ? [stdout]
    : undefined;
  commands[command] = { status, json: lines?.map((line) => pinned(command, line)) };
}
save("commands", commands);

const seeded = {};
for (const args of release.seeded) seeded[args] = await digestOfSeeded(library, thiele, args);
save("seeded", seeded);

const certificates = {};
for (const count of release.certified) {
  const { status, stderr } = await runIn(folder, thiele, `solve ${count} --certificate proof.json`);
  if (status !== 0) throw new Error(stderr);
  certificates[count] = Deno.readTextFileSync(`${folder}/proof.json`);
}
save("certificates", certificates);
Deno.removeSync(folder, { recursive: true });
