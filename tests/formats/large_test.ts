// Past a megabyte, a file is decoded in pieces and its arrays are given back as they grow.

import assert from "node:assert/strict";
import { parseElection, readElection } from "../../src/formats/read.ts";
import { inFolder } from "./support.ts";

const VOTERS = 150_000;
const rows = (write) => Array.from({ length: VOTERS }, (_, v) => write(v)).join("\r\n");
const total = ({ table }) => [table.counts.length, table.approvals.length, table.approvals.at(-1)];

Deno.test("a large Pabulib file gives its ballots, its points and its one repeated voter", async () => {
  const head =
    "META\r\nkey;value\r\nvote_type;ordinal\r\nPROJECTS\r\nproject_id;name\r\nż;Żuraw\r\nb;B\r\n";
  const text = `${head}VOTES\r\nvoter_id;vote\r\n${rows((v) => `${v % (VOTERS - 1)};b,ż`)}`;
  const election = await parseElection(new TextEncoder().encode(text), { byPoints: true });
  assert.deepEqual(total(election), [VOTERS, 2 * VOTERS, 1]);
  assert.equal(election.candidates.map(({ points }) => points).join(), `${VOTERS},${2 * VOTERS}`);
  assert.match(election.source.warnings.join(), /^"0" has several rows. In all, 1 voter/);
  const spoilt = new TextEncoder().encode(text.replace("\n7;b,ż", "\n7;x"));
  await assert.rejects(parseElection(spoilt, { top: 1 }), /line 17: .*project "x"/);
});

Deno.test("a large file can still be asked about after its bytes are given back", () =>
  inFolder(async (folder) => {
    const path = `${folder}/ranks.soi`,
      names = "# ALTERNATIVE NAME 1: Żuraw\r\n# ALTERNATIVE NAME 2: B\r\n";
    await Deno.writeTextFile(path, `\ufeff${names}${rows(() => "1: 2, 1")}`);
    await assert.rejects(readElection(path), /rankings.*--top all/);
    const bytes = await Deno.readFile(path), { length } = bytes;
    assert.deepEqual(total(await parseElection(bytes, { top: 1 })), [VOTERS, VOTERS, 1]);
    assert.equal(bytes.length, length);
  }));
