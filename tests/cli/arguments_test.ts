import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { namesOf } from "../../src/cli/command.ts";
import { COMMANDS } from "../../src/cli/commands.ts";
import { parseArguments } from "../../src/cli/parser.ts";
import { parsePlainArguments } from "../../src/cli/plain_arguments.ts";
import { forAll } from "../support/random_elections.ts";
import { projectPath, thiele } from "./support.ts";

const flagsOf = (command) => Object.values(command.flags).flat();
const read = (path) => readFileSync(projectPath(path), "utf8");

Deno.test("the short cut agrees with Commander wherever it answers", async () => {
  const word = fc.constantFrom("2", "2", "3", "all", "a,b", "", "-", "--", "-1", "-k2", "-h", "-V");
  const lines = fc.constantFrom(...COMMANDS).chain((command) => {
    const name = fc.constantFrom(...flagsOf(command).flatMap((flag) => namesOf(flag).names));
    const piece = fc.oneof(fc.tuple(word), fc.tuple(name), fc.tuple(name, word));
    return fc.array(piece, { maxLength: 5 }).map((pieces) => [command.name, "x", ...pieces.flat()]);
  });
  const outcomeOf = (parse, args) => {
    try {
      return parse(COMMANDS, args);
    } catch (error) {
      return error.name;
    }
  };
  let parsed = 0;
  await forAll(lines, 1500, (args) => {
    const plain = outcomeOf(parsePlainArguments, args);
    if (plain !== undefined) assert.deepEqual(plain, outcomeOf(parseArguments, args));
    if (typeof plain === "object") parsed++;
  });
  assert.ok(parsed > 200, `only ${parsed} lines took the short cut`);
});

Deno.test("every example in the help parses, and every flag is in the manual", async () => {
  const manual = read("docs/command-line.md");
  for (const command of COMMANDS) {
    const { status, stdout } = await thiele(command.name, "--help");
    assert.equal(status, 0);
    const examples = [...stdout.matchAll(/^ {2}thiele ([^|>\n]*)/gm)];
    assert.ok(examples.length > 0);
    for (const [, line] of examples) {
      assert.equal(parseArguments(COMMANDS, line.match(/"[^"]*"|\S+/g)).command, command);
    }
    for (const flag of flagsOf(command)) {
      assert.match(manual, new RegExp(`${namesOf(flag).names.join(", ")}[ \`]`));
    }
  }
});

Deno.test("the command, deno.json and package.json state one version", async () => {
  const { stdout } = await thiele("--version");
  for (const manifest of ["deno.json", "package.json"]) {
    assert.equal(stdout, `${JSON.parse(read(manifest)).version}\n`);
  }
});
