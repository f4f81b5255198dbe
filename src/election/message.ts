// A message keeps the options that it suggests as data, so that the command line can spell each as
// a flag and the page can name its own control. Write one like this:
//
//     new InputError(message`the ballots are rankings: pass ${option("top", "all")}`)

/** An option that a message mentions or suggests. */
export interface OptionMention {
  /** The option's name in the library, such as `voterColumn`. */
  readonly option: string;
  /** The value that is suggested for it, if one is. */
  readonly value?: string | number;
}

/** A piece of a message: words, or an option. */
export type MessagePart = string | OptionMention;

/** A way to mend a fault: some options, and what they do. */
export interface Remedy<Options> {
  readonly options: Options;
  /** Ends the phrase "pass OPTIONS ...": "to count each voter's last ballot". */
  readonly effect: string;
}

/** In a string or in JSON, a message has its options spelled as flags. */
export class Message {
  /** Plain data, which can be sent to another thread. */
  readonly parts: readonly MessagePart[];

  constructor(parts: readonly MessagePart[]) {
    this.parts = parts;
  }

  toString(): string {
    return spellParts(this.parts, asFlag);
  }

  toJSON(): string {
    return this.toString();
  }
}

/** Words that may mention options. An `InputError` fits too, and stands for its reason. */
export type Wording = string | { readonly parts: readonly MessagePart[] };

export function partsOf(wording: Wording): readonly MessagePart[] {
  return typeof wording === "string" ? [wording] : wording.parts;
}

/** A template whose values may be options and other messages. A user's text stays text. */
export function message(
  words: TemplateStringsArray,
  ...values: readonly (Wording | number | bigint)[]
): Message {
  return joinMessages(words.flatMap((word, i) => {
    const value = values[i] ?? "";
    return [word, typeof value === "object" ? value : String(value)];
  }));
}

export function joinMessages(messages: readonly Wording[], separator: string = ""): Message {
  const parts: MessagePart[] = [];
  for (const part of messages.flatMap((each, i) => [i > 0 ? separator : "", ...partsOf(each)])) {
    const last = parts.at(-1);
    if (typeof part === "string" && typeof last === "string") parts[parts.length - 1] = last + part;
    else if (part !== "") parts.push(part);
  }
  return new Message(parts);
}

/** Mentions an option by its name in the library, perhaps with the value to give it. */
export function option(name: string, value?: string | number): Message {
  return new Message([value === undefined ? { option: name } : { option: name, value }]);
}

/** The message as text, with each option as `spell` writes it. */
export function spellParts(
  parts: readonly MessagePart[],
  spell: (mention: OptionMention) => string,
): string {
  return parts.map((part) => typeof part === "string" ? part : spell(part)).join("");
}

/** The flags that are not simply the option's name with hyphens. */
const IRREGULAR_FLAGS = new Map([
  ["k", "-k"],
  ["ignoreColumns", "--ignore-column"],
  ["swaps", "--why-not"],
]);

/** "--voter-column" for `voterColumn`. */
export function flagOf(name: string): string {
  return IRREGULAR_FLAGS.get(name) ?? `--${name.replace(/[A-Z]/g, "-$&").toLowerCase()}`;
}

/** The option as it is typed into a shell. */
export function asFlag({ option, value }: OptionMention): string {
  if (value === undefined) return flagOf(option);
  return `${flagOf(option)} ${flagValue(`${value}`, /olumn|sheet/.test(option))}`;
}

/** Double quotes where they are safe, since every shell takes them. A heading always has quotes. */
function flagValue(text: string, isHeading: boolean): string {
  if ((isHeading ? /^\d+(-\d+)?$/ : /^[\w.,+-]+$/).test(text)) return text;
  if (text === "\t" || text === "\n") return text === "\t" ? '"\\t"' : '"\\n"';
  return /["$`\\!]/.test(text) ? shellWord(text) : `"${text}"`;
}

/** A word as a POSIX shell must be given it. */
export function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}
