import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { stripVTControlCharacters } from "node:util";
import { BOOK_CLUB, projectPath, thieleOn } from "./support.ts";

const readme = readFileSync(projectPath("README.md"), "utf8").replaceAll("\r\n", "\n");

Deno.test("the README shows what its first command prints", async () => {
  const { stdout } = await thieleOn({ columns: 100 }, "solve", BOOK_CLUB, "-k", 3);
  const printed = stripVTControlCharacters(stdout).replace(/^[^]*?\n(?=Read)/, "");
  assert.equal(/```text\nexamples\/book_club\.csv\n([^`]*)```/.exec(readme)[1], printed);
});

Deno.test("the README's links lead somewhere", () => {
  const targets = Array.from(readme.matchAll(/\]\(([^):#]+)[)#]/g), (match) => match[1]);
  assert.ok(targets.length > 0);
  assert.deepEqual(targets.filter((target) => !existsSync(projectPath(target))), []);
});
