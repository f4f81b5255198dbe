// Records what a release does: `deno run -A tests/compatibility/record.ts PATH/TO/ITS/CHECKOUT`,
// and then `deno fmt`. Run it to add a case or a release, never to make a failing test pass.

import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import {
  COMMANDS,
  contentOf,
  digestOfSeeded,
  kindOf,
  runIn,
  SEEDED,
  writeInputs,
  WRITTEN,
} from "./cases.ts";

const load = (path) => import(pathToFileURL(resolve(Deno.args[0], path)).href);
const library = await load("mod.ts"), { thiele } = await load("tests/cli/support.ts");
const folder = Deno.makeTempDirSync();

// Prose, estimates, and answers of which several are right keep only their type.
const FREE =
  "file error reason format notes warnings seconds applies voterAxis candidateAxis triangles";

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
  const url = new URL(`recorded/${name}.json`, import.meta.url);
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
for (const command of COMMANDS) {
  const { status, stdout } = await runIn(folder, thiele, command);
  const lines = command.includes("--json")
    ? stdout.trimEnd().split("\n")
    : stdout.startsWith("{")
    ? [stdout]
    : undefined;
  commands[command] = { status, json: lines?.map((line) => pinned(command, line)) };
}
save("commands", commands);

const seeded = {};
for (const args of SEEDED) seeded[args] = await digestOfSeeded(library, thiele, args);
save("seeded", seeded);
Deno.removeSync(folder, { recursive: true });
