// The fields of an abcvoting file in any style that YAML allows, by the `yaml` library. Its tree is
// read in place, so that numbers keep their spelling and no alias is expanded before it is counted.

import {
  type Alias,
  Composer,
  type CST,
  isAlias,
  isMap,
  isPair,
  isScalar,
  isSeq,
  Lexer,
  type Node,
  Parser,
} from "npm:yaml@^2.9.1";
import { InputError, quote } from "../../election/errors.ts";
import { LIMITS } from "../../election/limits.ts";
import type { AbcFields, RawScalar } from "./fields.ts";
import { lineAt } from "../decode.ts";

const KEYS = ["profile", "num_cand", "committeesize", "voter_weights", "description", "compute"];

/** The size of a node with its aliases expanded. */
interface Size {
  aliases: number;
  nodes: number;
}

export function parseAnyStyle(text: string): AbcFields {
  return new YamlFile(text).fields();
}

class YamlFile {
  readonly #text: string;
  readonly #anchors = new Map<string, { node: Node; size: Size }>();
  readonly #targets = new Map<Alias, Node>();

  constructor(text: string) {
    this.#text = text;
  }

  fields(): AbcFields {
    const root = this.#parse(), fields: AbcFields = {}, seen = new Set<string>();
    this.#measure(root);
    if (!isMap(root)) throw this.#fault('expected an abcvoting file, with a key "profile"', root);
    for (const pair of root.items) {
      const key = this.#scalar(pair.key, "a key").text, value = this.#resolve(pair.value);
      if (!KEYS.includes(key)) {
        throw this.#fault(`unknown key ${quote(key)}; expected ${KEYS.join(", ")}`, pair.key);
      }
      if (seen.has(key)) throw this.#fault(`the key ${quote(key)} is given twice`, pair.key);
      seen.add(key);
      if (isNull(value)) continue;
      if (key === "num_cand" || key === "committeesize") fields[key] = this.#scalar(value, key);
      else if (key === "description" && isScalar(value)) fields[key] = String(value.source);
      else if (key === "voter_weights") {
        fields[key] = this.#list(value, key).map((weight) => this.#scalar(weight, "a weight"));
      } else if (key === "profile") {
        const ballots = this.#list(value, key);
        fields[key] = (visit) => ballots.forEach((b) => visit(this.#ballot(b), offsetOf(b)));
      }
    }
    return fields;
  }

  #parse(): unknown {
    // The library's own test for repeated keys takes quadratic time.
    const [document, second] = new Composer({ uniqueKeys: false }).compose(this.#tokens(), true);
    if (second) throw this.#fault("expected one YAML document, but found a second", second);
    const [error] = document.errors;
    if (!error) return document.contents;
    const line = lineAt(this.#text, Math.min(error.pos[0], this.#text.length - 1));
    throw new InputError(`this is not valid YAML: ${quote(error.message)}`, { line });
  }

  *#tokens(): Generator<CST.Token> {
    if (this.#text.length > LIMITS.yamlBytes) {
      throw new InputError(
        `a YAML file of over ${LIMITS.yamlBytes / 2 ** 20} MiB must be as abcvoting writes it: ` +
          "lists in square brackets, without comments or aliases",
      );
    }
    const parser = new Parser();
    for (const lexeme of new Lexer().lex(this.#text)) {
      yield* parser.next(lexeme);
      // Besides the open collections, the stack holds the document and a scalar.
      if (parser.stack.length > LIMITS.nesting + 2) {
        throw new InputError(`lists are nested past the limit of ${LIMITS.nesting} deep`, {
          line: lineAt(this.#text, parser.offset),
        });
      }
    }
    yield* parser.end();
  }

  #measure(node: unknown): Size {
    if (isAlias(node)) {
      const anchor = this.#anchors.get(node.source);
      if (!anchor) {
        throw this.#fault(`the alias ${quote(node.source)} has no anchor before it`, node);
      }
      this.#targets.set(node, anchor.node);
      return { aliases: anchor.size.aliases + 1, nodes: anchor.size.nodes };
    }
    const size = { aliases: 0, nodes: 1 };
    const parts = isPair(node)
      ? [node.key, node.value]
      : isMap(node) || isSeq(node)
      ? node.items
      : [];
    for (const part of parts) {
      const { aliases, nodes } = this.#measure(part);
      size.aliases += aliases;
      size.nodes += nodes;
      // Written out, a node takes two bytes at the least.
      if (size.aliases > LIMITS.yamlAliases || size.nodes * 2 > LIMITS.fileBytes) {
        throw this.#fault(
          `aliases expand past the limit of ${LIMITS.yamlAliases} uses or of a file's size`,
          isPair(part) ? part.key : part,
        );
      }
    }
    const anchor = (node as Node | null)?.anchor;
    if (anchor) this.#anchors.set(anchor, { node: node as Node, size });
    return size;
  }

  #ballot(node: unknown): number[] {
    const ballot = this.#resolve(node);
    // A set, `{0, 2}`, is to YAML a map without values.
    const items = isMap(ballot) && ballot.items.every(({ value }) => isNull(value))
      ? ballot.items.map(({ key }) => key)
      : this.#list(node, "a ballot");
    return items.map((item) => {
      const { text } = this.#scalar(item, "a candidate");
      if (/^\d+$/.test(text)) return Number(text);
      throw this.#fault(`a candidate must be an index from 0, but found ${quote(text)}`, item);
    });
  }

  #list(node: unknown, what: string): unknown[] {
    const list = this.#resolve(node);
    if (isSeq(list)) return list.items;
    throw this.#fault(`${what} must be a list`, node);
  }

  #scalar(node: unknown, what: string): RawScalar {
    const scalar = this.#resolve(node);
    if (isScalar(scalar)) return { text: String(scalar.source), offset: offsetOf(node) };
    throw this.#fault(`${what} must be a single value`, node);
  }

  #resolve(node: unknown): unknown {
    return isAlias(node) ? this.#targets.get(node) : node;
  }

  #fault(reason: string, node: unknown): InputError {
    return new InputError(reason, { line: lineAt(this.#text, offsetOf(node)) });
  }
}

function isNull(node: unknown): boolean {
  return node === null || isScalar(node) && node.value === null;
}

function offsetOf(node: unknown): number {
  return (node as Node | null)?.range?.[0] ?? 0;
}
