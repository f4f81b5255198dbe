import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { COMMANDS } from "../../src/cli/commands.ts";
import { typingPrompt } from "../../src/cli/input.ts";
import { parseArguments } from "../../src/cli/parser.ts";
import { BOOK_CLUB, projectPath, thiele } from "./support.ts";

const flagsOf = (command) => Object.values(command.flags).flat();
const read = (path) => readFileSync(projectPath(path), "utf8");

Deno.test("a flag that is given twice warns, unless it collects its values", async () => {
  const twice = await thiele("solve", BOOK_CLUB, "-k", 2, "--seats", 3, "-r", "cc", "-r", "av");
  assert.match(twice.stdout, /\(av\), 3 seats/);
  assert.match(twice.stderr, /warning: -k \(--seats\) is given more than once.*"3", counts/);
  assert.match(twice.stderr, /warning: -r \(--rule\) is given more than once.*"av", counts/);
  const lists = await thiele("solve", BOOK_CLUB, "-k", 3, "--include", "Dune", "--include", "Emma");
  assert.deepEqual([lists.status, lists.stderr], [0, ""]);
});

Deno.test("the key that ends typed input is the platform's", () => {
  assert.match(typingPrompt("win32"), /Ctrl-Z/);
  assert.match(typingPrompt("linux"), /Ctrl-D/);
});

Deno.test("every example in the help parses, and every flag is in the manual", async () => {
  const manual = readdirSync(projectPath("docs")).filter((name) => name.endsWith(".md")).map((
    name,
  ) => read(`docs/${name}`)).join("");
  for (const command of COMMANDS) {
    const { status, stdout } = await thiele(command.name, "--help");
    assert.equal(status, 0);
    const examples = [...stdout.matchAll(/^ {2}thiele ([^|<>\n]*)/gm)];
    assert.ok(examples.length > 0);
    for (const [, line] of examples) {
      assert.equal(parseArguments(COMMANDS, line.match(/"[^"]*"|\S+/g)).command, command);
    }
    for (const flag of flagsOf(command)) {
      assert.ok(
        new RegExp(`${flag.spelling.match(/--[\w-]+/)[0]}[ \`]`).test(manual),
        flag.spelling,
      );
    }
  }
});

Deno.test("the command, deno.json and package.json state one version", async () => {
  const { stdout } = await thiele("--version");
  for (const manifest of ["deno.json", "package.json"]) {
    assert.equal(stdout, `${JSON.parse(read(manifest)).version}\n`);
  }
});
