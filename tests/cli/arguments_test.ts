import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { allCommands } from "../../src/cli/commands.ts";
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
  for (const command of await allCommands()) {
    const { status, stdout } = await thiele(command.name, "--help");
    assert.equal(status, 0);
    const examples = [...stdout.matchAll(/^ {2}thiele ([^|<>\n]*)/gm)];
    assert.ok(examples.length > 0);
    for (const [, line] of examples) {
      assert.equal((await parseArguments(line.match(/"[^"]*"|\S+/g))).command, command);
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

Deno.test("a value may be joined to its flag, and -- ends the flags", async () => {
  const args = ["solve", "-k3", "--rule=cc", "--title", "-1", "--all", "--", "--json"];
  const { flags, operands } = await parseArguments(args);
  assert.deepEqual([flags, operands], [{ k: 3, rule: "cc", title: "-1", all: true }, ["--json"]]);
});

Deno.test("help and the version are given wherever they are asked for", async () => {
  const textOf = async (...args) => (await parseArguments(args)).help;
  assert.equal(await textOf("help", "verify"), await textOf("verify", "-h"));
  assert.equal(await textOf("help"), await textOf("--help"));
  assert.match(await textOf("solve", "--version"), /^\d+\.\d+\.\d+\n$/);
  for (const { name } of await allCommands()) {
    const [options] = (await textOf(name, "--help")).split("Examples:");
    assert.ok(options.split("\n").every((line) => line.length <= 80), name);
  }
});

Deno.test("a misused flag or operand is named", async () => {
  const cases = [
    ["solve a.csv --json=no", /option '--json' takes no argument/],
    ["solve a.csv --seets 3", /unknown option '--seets' \(Did you mean --seats\?\)/],
    ["solve a.csv --constructor", /unknown option '--constructor'; see/],
    ["check a.csv", /required option '--committee <a,b,c>' not specified/],
    ["generate urn noise", /too many arguments: expected 1 argument, but found 2/],
    ["toString", /unknown command 'toString'; see "thiele --help"/],
  ];
  for (const [line, cause] of cases) await assert.rejects(parseArguments(line.split(" ")), cause);
});
