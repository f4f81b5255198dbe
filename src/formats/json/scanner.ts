// JSON (RFC 8259), a value at a time. `JSON.parse` would round large numbers, keep one of two equal
// keys without a word, and hold every ballot at once; and it cannot say on which line a value is.

import { InputError, quote } from "../../election/errors.ts";
import { LIMITS } from "../../election/limits.ts";
import { Rational } from "../../election/rational.ts";
import { endOfLine, lineAt } from "../decode.ts";

const QUOTE = 34, BACKSLASH = 92, COMMA = 44, COLON = 58;
const OPEN_LIST = 91, CLOSE_LIST = 93, OPEN_OBJECT = 123, CLOSE_OBJECT = 125;
const LITERAL = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;

export class JsonScanner {
  /** The offset of the next character to read. */
  at = 0;
  readonly #text: string;
  #depth = 0;

  constructor(text: string) {
    this.#text = text;
  }

  /** Any value. A number that no double prints as comes as a `Rational`. */
  value(): unknown {
    const code = this.peek();
    if (code === QUOTE) return this.#string();
    if (code === OPEN_LIST) {
      const list: unknown[] = [];
      this.eachItem(() => list.push(this.value()));
      return list;
    }
    if (code === OPEN_OBJECT) {
      const object: Record<string, unknown> = {};
      this.eachField((key) => {
        const value = this.value();
        if (key !== "__proto__") object[key] = value;
        else Object.defineProperty(object, key, { value, enumerable: true });
      });
      return object;
    }
    return this.#literal();
  }

  /** Calls `readItem` at each item of a list. */
  eachItem(readItem: () => void): void {
    if (this.#open(OPEN_LIST, CLOSE_LIST, "a list")) {
      do readItem(); while (this.#more(CLOSE_LIST));
    }
  }

  /** Calls `readValue` at each value of an object. */
  eachField(readValue: (key: string) => void): void {
    if (!this.#open(OPEN_OBJECT, CLOSE_OBJECT, "an object")) return;
    const keys = new Set<string>();
    do {
      if (this.peek() !== QUOTE) throw this.#expected("a field's name in double quotes");
      const key = this.#string();
      if (keys.has(key)) throw this.fault(`the field ${quote(key)} is given twice`);
      keys.add(key);
      if (this.peek() !== COLON) throw this.#expected('":"');
      this.at++;
      readValue(key);
    } while (this.#more(CLOSE_OBJECT));
  }

  expectEnd(): void {
    if (this.peek() === "{".charCodeAt(0)) {
      throw this.fault(
        "a second election begins here, but a file holds only one; give each its own file",
      );
    }
    if (!Number.isNaN(this.peek())) throw this.#expected("the end of the file");
  }

  /** Skips white space, and gives the code of the next character. */
  peek(): number {
    let code = this.#text.charCodeAt(this.at);
    while (code === 32 || code === 10 || code === 9) code = this.#text.charCodeAt(++this.at);
    return code;
  }

  fault(reason: string, at: number = this.at): InputError {
    return new InputError(reason, {
      line: lineAt(this.#text, Math.min(at, this.#text.length - 1)),
    });
  }

  #open(open: number, close: number, what: string): boolean {
    if (this.peek() !== open) throw this.#expected(what);
    if (this.#depth === LIMITS.nesting) {
      throw this.fault(`lists and objects are nested past the limit of ${LIMITS.nesting} deep`);
    }
    this.at++;
    const empty = this.peek() === close;
    if (empty) this.at++;
    else this.#depth++;
    return !empty;
  }

  #more(close: number): boolean {
    const code = this.peek();
    if (code === close) this.#depth--;
    else if (code !== COMMA) throw this.#expected(`"," or "${String.fromCharCode(close)}"`);
    this.at++;
    return code === COMMA;
  }

  #string(): string {
    const text = this.#text, start = this.at;
    let end = start + 1, escaped = false;
    for (let code; (code = text.charCodeAt(end)) !== QUOTE; end++) {
      if (!(code >= 32)) throw this.fault("text in quotes is not closed, or holds a raw tab");
      if (code === BACKSLASH) {
        escaped = true;
        end++;
      }
    }
    this.at = end + 1;
    if (!escaped) return text.slice(start + 1, end);
    try {
      return JSON.parse(text.slice(start, end + 1));
    } catch {
      throw this.fault(`${quote(text.slice(start + 1, end))} has a backslash that JSON forbids`);
    }
  }

  #literal(): unknown {
    LITERAL.lastIndex = this.at;
    const literal = LITERAL.exec(this.#text)?.[0];
    if (literal === undefined) throw this.#expected("a value");
    this.at += literal.length;
    if (literal > "a") return JSON.parse(literal);
    if (String(Number(literal)) === literal) return Number(literal);
    const exact = Rational.from(literal), nearest = Number(literal);
    return Number.isFinite(nearest) && Rational.from(nearest).compare(exact) === 0
      ? nearest
      : exact;
  }

  #expected(what: string): InputError {
    const rest = this.#text.slice(this.at, Math.min(this.at + 20, endOfLine(this.#text, this.at)));
    return this.fault(`expected ${what}, but found ${rest ? quote(rest) : "the end of the file"}`);
  }
}
