// Whatever the layout and the clutter, the reader gives the election back, or it says that it may not have.

import assert from "node:assert/strict";
import { inspect } from "../../../src/api/inspect.ts";
import { InputError } from "../../../src/election/errors.ts";
import { checkedRecord } from "../../../src/formats/options.ts";
import { parseElection } from "../../../src/formats/read.ts";
import { forAny, optionsIn } from "../support.ts";
import { cast, polls, written } from "./random_polls.ts";

/** No cell tells these from a poll with a row per voter, with one choice, or with slashes in its names. */
const LOOKALIKES = {
  "When2meet": /--format transposed/,
  "a voter named once": /--format long/,
  "slashes": /--separator " \/ "/,
};

const read = (text, options) =>
  parseElection(text, options).catch((error) => {
    if (error instanceof InputError) return undefined;
    throw error;
  });

Deno.test("a random poll is read rightly or refused, and never as another election", async () => {
  let cases = 0, right = 0;
  await forAny(polls, 900, async (poll) => {
    const { text, options, expected } = written(poll);
    const bare = await read(text, {});
    if (bare && cast(bare) !== expected) {
      assert.ok(LOOKALIKES[poll.layout], `${text}\n${cast(bare)}`);
      assert.match(bare.source.warnings.join("\n"), LOOKALIKES[poll.layout]);
    }
    const election = Object.keys(options).length > 0 ? await read(text, options) : bare;
    if (election) assert.equal(cast(election), expected, text);
    cases++;
    if (election) right++;
  });
  assert.ok(right > 0.9 * cases, `only ${right} of ${cases} were read`);
});

Deno.test("the plan, the recorded options and the pinning flags each give the same election", () =>
  forAny(polls, 150, async (poll) => {
    const { text, options, expected } = written(poll), election = await read(text, options);
    if (!election) return;
    const { plan, options: record = {} } = JSON.parse(JSON.stringify(election.source));
    const { flags } = await inspect(text, options);
    if (plan.layout !== "lines") assert.match(flags, /--header-rows/, text);
    for (const again of [{ plan }, checkedRecord(record), optionsIn(flags)]) {
      assert.equal(cast(await parseElection(text, again)), expected, JSON.stringify(again));
    }
  }));

Deno.test("nothing of a voter's is in what may be published", () =>
  forAny(polls, 200, async (poll) => {
    const voter = (v) => `Mx ${"PQRSUWZKLMHB"[v % 3].repeat(3 + (v >> 2))}`;
    const { text, options } = written({ ...poll, voter }), election = await read(text, options);
    if (!election) return;
    const { notes: _notes, warnings: _warnings, ...published } = election.source;
    assert.doesNotMatch(JSON.stringify(published), /Mx |example\.org|Thanks|Oslo|0x\w|2026\/03/);
  }));
