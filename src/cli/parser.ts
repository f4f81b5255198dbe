// From arguments to a command and its flags, or to a page of help. `parseArgs` splits the arguments,
// and the command's own table says what they mean.

import { parseArgs } from "node:util";
import { OptionError, quote } from "../election/errors.ts";
import { counted } from "../election/words.ts";
import type { CommandLine } from "./batch/file_job.ts";
import type { Command, Flag } from "./command.ts";
import { allCommands, COMMANDS } from "./commands.ts";
import { namesOf } from "./flag_lookup.ts";
import { VERSION } from "./version.ts";

interface Call {
  readonly command: Command;
  readonly operands: string[];
  readonly flags: Readonly<Record<string, unknown>>;
  readonly typed: CommandLine["typed"];
  readonly warnings: readonly string[];
}

type Request = Call | { readonly help: string };

const HELP: Flag = { spelling: "-h, --help", help: "show this help" };
const SHOW_VERSION: Flag = { spelling: "-V, --version", help: "show the version" };

export async function parseArguments(args: readonly string[]): Promise<Request> {
  const [first, ...rest] = args[0] === "--" ? args.slice(1) : args;
  const load = COMMANDS.get(first);
  if (load) return await parseCommand(await load(), rest);
  if (first === "-V" || first === "--version") return { help: `${VERSION}\n` };
  if (first === "help" && COMMANDS.has(rest[0])) return await parseArguments([rest[0], "--help"]);
  if (first === "help" && rest.length === 0 || first === "-h" || first === "--help") {
    return {
      help: (await import("./help.ts")).programHelp(await allCommands(), [SHOW_VERSION, HELP]),
    };
  }
  const names = [...COMMANDS.keys()];
  if (first === undefined || first === "help") {
    throw misuse(`expected a command: ${names.join(", ")}`);
  }
  throw misuse(
    await (first.startsWith("-")
      ? unknown("option", first, ["--help", "--version"])
      : unknown("command", first, names)),
  );
}

async function parseCommand(command: Command, args: string[]): Promise<Request> {
  const all = [...Object.values(command.flags).flat(), HELP, SHOW_VERSION].map((flag) => ({
    ...flag,
    ...namesOf(flag),
  }));
  const options = Object.fromEntries(all.map(({ long, short, takesValue }) => [
    long,
    { type: takesValue ? "string" as const : "boolean" as const, ...short && { short } },
  ]));
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const given = tokens.filter((token) => token.kind === "option");
  if (given.some(({ name }) => name === "version")) return { help: `${VERSION}\n` };
  if (given.some(({ name }) => name === "help")) {
    return { help: (await import("./help.ts")).commandHelp(command, HELP) };
  }

  const flags: Record<string, unknown> = {}, warnings = new Map<Flag, string>();
  const typed: [spelling: string, text?: string][] = [];
  for (const { name, rawName, value: text } of given) {
    const flag = all.find(({ long }) => long === name);
    if (!flag) {
      throw misuse(await unknown("option", rawName, all.map(({ long }) => `--${long}`)), command);
    }
    if (flag.takesValue !== (text !== undefined)) {
      const fault = flag.takesValue ? "argument missing" : "takes no argument";
      throw misuse(`option '${flag.spelling}' ${fault}`, command);
    }
    const value = text === undefined ? true : flag.parse ? flag.parse(text, `--${name}`) : text;
    if (!flag.repeats && flag.takesValue && flags[flag.key] !== undefined) {
      const names = flag.short ? `-${flag.short} (--${name})` : `--${name}`;
      warnings.set(flag, `${names} is given more than once; only the last, ${quote(text)}, counts`);
    }
    flags[flag.key] = flag.repeats ? [...flags[flag.key] as unknown[] ?? [], value] : value;
    typed.push([flag.spelling, text]);
  }
  const missing = all.find(({ required, key }) => required && flags[key] === undefined);
  if (missing) throw misuse(`required option '${missing.spelling}' not specified`, command);
  expectOperands(command, positionals);
  return { command, operands: positionals, flags, typed, warnings: [...warnings.values()] };
}

function expectOperands(command: Command, operands: readonly string[]): void {
  const spellings = Object.keys(command.operands), missing = spellings[operands.length];
  if (missing) throw misuse(`missing required argument '${/\w+/.exec(missing)}'`, command);
  if (operands.length === spellings.length || spellings.some((each) => each.includes("..."))) {
    return;
  }
  const expected = counted(spellings.length, "argument");
  throw misuse(`too many arguments: expected ${expected}, but found ${operands.length}`, command);
}

async function unknown(kind: string, word: string, known: readonly string[]): Promise<string> {
  const nearest = (await import("./help.ts")).nearestTo(word, known);
  return `unknown ${kind} '${word}'${nearest ? ` (Did you mean ${nearest}?)` : ""}`;
}

function misuse(cause: string, command?: Command): OptionError {
  return new OptionError(`${cause}; see "thiele ${command ? `${command.name} ` : ""}--help"`);
}
