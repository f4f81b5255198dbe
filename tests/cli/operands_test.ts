import assert from "node:assert/strict";
import { mkdirSync } from "node:fs";
import { basename } from "node:path";
import { file, FOUR_TIES, jsonLines, thiele } from "./support.ts";

mkdirSync(file("polls (1)/deeper.json"), { recursive: true });
mkdirSync(file("bare"));
for (const name of ["b.json", "a.json", "deeper.json/c.json"]) file(`polls (1)/${name}`, FOUR_TIES);
for (const name of ["notes.md", ".hidden.json", "~$a.xlsx"]) {
  file(`polls (1)/${name}`, "no election");
}

async function filesOf(...operands) {
  const { stdout, stderr } = await thiele("solve", ...operands.map((each) => file(each)), "--json");
  assert.equal(stderr, "");
  return jsonLines(stdout).map((line) => basename(line.file));
}

Deno.test("a folder stands for the elections in it, in order", async () => {
  assert.deepEqual(await filesOf("polls (1)"), ["a.json", "b.json"]);
  const bare = await thiele("solve", file("bare"));
  assert.equal(bare.status, 1);
  assert.match(bare.stderr, /bare: no file in this folder has the extension of a known format/);
});

Deno.test("a pattern is expanded where the shell has not done it", async () => {
  assert.deepEqual(await filesOf("polls (1)/*.json"), ["a.json", "b.json"]);
  assert.deepEqual(await filesOf("polls*/**/c.json", "polls (1)/b.jso?"), ["c.json", "b.json"]);
});

Deno.test("a name that exists is never taken for a pattern", {
  ignore: Deno.build.os === "windows",
}, async () => {
  for (const name of ["why?.json", "whys.json"]) file(name, FOUR_TIES);
  assert.deepEqual(await filesOf("why?.json"), ["why?.json"]);
});
