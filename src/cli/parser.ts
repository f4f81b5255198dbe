// From arguments to a command and its flags, or to a page of help. The only file that knows
// Commander.

import { Command as Parser, CommanderError, Option } from "npm:commander@^14.0.3";
import { OptionError, quote } from "../election/errors.ts";
import type { CommandLine } from "./batch/file_job.ts";
import type { Command, Flag } from "./command.ts";
import { VERSION } from "./version.ts";

interface Call {
  readonly command: Command;
  readonly operands: string[];
  readonly flags: Readonly<Record<string, unknown>>;
  readonly typed: CommandLine["typed"];
  readonly warnings: readonly string[];
}

type Request = Call | { readonly help: string };

const SUMMARY = "Finds the exact winners of approval-based committee elections under Thiele rules.";
const CLOSING = `
See "thiele COMMAND --help" for a command's options.

Exit status: 0 done, 1 bad input or an algorithm that does not apply,
2 bad usage, 3 stopped early.`;

export function parseArguments(commands: readonly Command[], args: readonly string[]): Request {
  let request: Request | undefined, help = "", current = "thiele";
  const typed: [spelling: string, text?: string][] = [];
  const program = new Parser("thiele").description(SUMMARY).version(VERSION).exitOverride()
    .configureOutput({
      writeOut: (text) => help += text,
      writeErr: () => {},
      // Asking would read the environment, which takes a permission.
      getOutHasColors: () => false,
      getErrHasColors: () => false,
    })
    .hook("preSubcommand", (_, parser) => void (current = `thiele ${parser.name()}`))
    .addHelpText("after", () => {
      const firsts = commands.map(({ name, examples }) => [name, ...Object.entries(examples)[0]]);
      return `${examplesText(firsts)}\n${CLOSING}`;
    });

  for (const command of commands) {
    const { name, summary, operands, flags, examples } = command;
    const declared: [flag: Flag, key: string][] = [], overridden = new Map<Flag, string>();
    const parser = program.command(name).description(summary).optionsGroup("Other:").helpOption(
      true,
    )
      .addHelpText("after", () => examplesText(Object.entries(examples).map((e) => [name, ...e])))
      .action(() => {
        const given = declared.filter(([, key]) => parser.getOptionValue(key) !== undefined);
        const values = given.map((
          [{ option }, key],
        ) => [option ?? key, parser.getOptionValue(key)]);
        const warnings = [...overridden.values()];
        request = {
          command,
          operands: parser.args,
          flags: Object.fromEntries(values),
          typed,
          warnings,
        };
      });
    Object.entries(operands).forEach(([spelling, text], i, all) => {
      // Commander lets only the last operand repeat. For another, the command divides them itself.
      const repeatsEarly = spelling.includes("...") && i + 1 < all.length;
      if (repeatsEarly) parser.allowExcessArguments();
      parser.argument(repeatsEarly ? spelling.replace("...", "") : spelling, text);
    });
    for (const [heading, group] of Object.entries(flags)) {
      for (const flag of group) {
        const option = optionOf(flag, overridden).helpGroup(`${heading}:`);
        parser.addOption(option).on(
          `option:${option.name()}`,
          (text) => typed.push([flag.spelling, text]),
        );
        declared.push([flag, option.attributeName()]);
      }
    }
  }

  try {
    program.parse(args, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return { help };
    const cause = error.code === "commander.help"
      ? `expected a command: ${commands.map(({ name }) => name).join(", ")}`
      : error.message.replace(/^error: /, "").replace(/\n(?=\(Did you mean)/, " ").replace(
        /\.$/,
        "",
      );
    throw new OptionError(`${cause}; see "${current} --help"`);
  }
  return request!;
}

/** `overridden` gets a warning if the flag is given again, and its first value lost. */
function optionOf(flag: Flag, overridden: Map<Flag, string>): Option {
  const option = new Option(flag.spelling, flag.help).makeOptionMandatory(flag.required ?? false);
  if (!option.required) return option;
  return option.argParser((text, earlier: unknown) => {
    const value = flag.parse ? flag.parse(text, option.long!) : text;
    if (flag.repeats) return [...earlier as unknown[] ?? [], value];
    if (earlier !== undefined) {
      const names = option.short ? `${option.short} (${option.long})` : option.long;
      overridden.set(
        flag,
        `${names} is given more than once; only the last, ${quote(text)}, counts`,
      );
    }
    return value;
  });
}

function examplesText(examples: readonly string[][]): string {
  const entries = examples.map(([name, args, purpose]) =>
    `  # ${purpose}\n  thiele ${name} ${args}`
  );
  return `\nExamples:\n${entries.join("\n\n")}`;
}
