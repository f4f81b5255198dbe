// A short cut past Commander, which with the `node:` modules it needs takes longer to load than a
// small count takes. It knows only the plainest spelling, `--flag value`, and leaves help, mistakes
// and all else to parser.ts. A property test keeps the two in agreement.

import { type Command, type Flag, type Invocation, namesOf, valueOf } from "./command.ts";

export function parsePlainArguments(
  commands: readonly Command[],
  [name, ...words]: readonly string[],
): Invocation | undefined {
  const command = commands.find((each) => each.name === name);
  if (!command) return undefined;
  const known = Object.values(command.flags).flat();
  const operands: string[] = [], flags: Record<string, unknown> = {};
  const values: [key: string, flag: Flag, text: string][] = [];
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    if (!/^-./s.test(word)) {
      operands.push(word);
      continue;
    }
    const flag = known.find((each) => namesOf(each).names.includes(word));
    if (!flag) return undefined;
    const { key } = namesOf(flag);
    if (!flag.spelling.endsWith(">")) flags[key] = true;
    else if (++i === words.length || /^-./s.test(words[i])) return undefined;
    else values.push([key, flag, words[i]]);
  }
  const wanted = Object.keys(command.operands), open = wanted.at(-1)!.endsWith("...>");
  if (open ? operands.length < wanted.length : operands.length !== wanted.length) return undefined;
  for (const [key, flag, text] of values) flags[key] = valueOf(flag, text, flags[key]);
  if (known.some((flag) => flag.required && !(namesOf(flag).key in flags))) return undefined;
  return { command, operands, flags };
}
