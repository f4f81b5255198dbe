import assert from "node:assert/strict";
import fc from "fast-check";
import { READ_FLAGS, readOptions } from "../../src/cli/reading_flags.ts";
import { ballotsOf } from "../../src/election/election.ts";
import { InputError } from "../../src/election/errors.ts";
import { parseElection } from "../../src/formats/read.ts";

/** An election in one line: `a|b|c = a+b / 3×c / -@1/2`, where - approves nobody. */
export function outline(election) {
  const ballots = ballotsOf(election).map(({ approves, count, weight }) =>
    (count === 1 ? "" : `${count}×`) + (approves.join("+") || "-") +
    (`${weight}` === "1" ? "" : `@${weight}`)
  );
  return `${election.candidates.map(({ id }) => id).join("|")} = ${ballots.join(" / ")}`;
}

/**
 * A test for each `[name, content, expected, options]`. A pattern as `expected` is the message of
 * a refusal. `says` among the options is a pattern for the notes and warnings.
 */
export function testCases(cases, defaults = {}) {
  for (const [name, content, expected, { says, ...own } = {}] of cases) {
    Deno.test(name, async () => {
      const reading = parseElection(content, { ...defaults, ...own });
      if (expected instanceof RegExp) return await assertRefused(reading, expected);
      const election = await reading;
      assert.equal(outline(election), expected);
      const { notes, warnings } = election.source;
      if (says) assert.match([...notes, ...warnings].join("\n"), says);
      else assert.deepEqual(warnings, []);
    });
  }
}

export const assertRefused = (promise, pattern) =>
  assert.rejects(promise, (error) => {
    assert.ok(error instanceof InputError, error.stack);
    assert.match(error.message, pattern);
    return true;
  });

/** The reading options that a shell would make of these flags. */
export function optionsIn(text) {
  const flags = {};
  for (const [, name, word] of text.matchAll(/--([a-z-]+) ((?:"[^"]*"|'[^']*'|\\'|[^\s"'])+)/g)) {
    const { parse = String, repeats } = READ_FLAGS.find(({ spelling }) =>
      spelling.startsWith(`--${name} `)
    );
    const value = parse(word.replace(/"([^"]*)"|'([^']*)'|\\(')/g, "$1$2$3"));
    const key = name.replace(/-(.)/g, (_, letter) => letter.toUpperCase());
    flags[key] = repeats ? [...flags[key] ?? [], value] : value;
  }
  return readOptions(flags);
}

/** Runs a property from a fixed seed. `FUZZ_RUNS` asks for another number of cases. */
export const forAny = (arbitrary, runs, check) =>
  fc.assert(fc.asyncProperty(arbitrary, check), {
    seed: 2026,
    numRuns: Number(Deno.env.get("FUZZ_RUNS") ?? runs),
  });

export const lines = (...rows) => `${rows.join("\n")}\n`;

export async function inFolder(action) {
  const folder = await Deno.makeTempDir();
  try {
    await action(folder);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}
