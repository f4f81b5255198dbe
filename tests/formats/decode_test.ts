import assert from "node:assert/strict";
import { ballotsOf } from "../../src/election/election.ts";
import { parseElection } from "../../src/formats/read.ts";
import { testCases } from "./support.ts";

const utf16 = (text, order) =>
  Uint8Array.from([...text].flatMap((c) => order.map((shift) => c.charCodeAt(0) >> shift & 255)));
const ENCODINGS = {
  "a mark": (text) => new TextEncoder().encode(`\ufeff${text}`),
  "UTF-16 LE": (text) => utf16(`\ufeff${text}`, [0, 8]),
  "UTF-16 BE without a mark": (text) => utf16(text, [8, 0]),
  "Windows-1252": (text) => Uint8Array.from(text, (c) => c === "€" ? 0x80 : c.charCodeAt(0)),
  "CRLF": (text) => text.replaceAll("\n", "\r\n"),
  "CR and no final one": (text) => text.trimEnd().replaceAll("\n", "\r"),
  "blank lines": (text) => `\n${text.replaceAll("\n", "\n\n")}`,
};

for (const [name, encode] of Object.entries(ENCODINGS)) {
  Deno.test(`every reader takes ${name}`, async () => {
    const texts = [
      "META\nkey;value\nPROJECTS\nproject_id\né€\nVOTES\nvoter_id;vote\n1;é€\n",
      "# DATA TYPE: cat\n# NUMBER ALTERNATIVES: 2\n# ALTERNATIVE NAME 1: é€\n1: 1\n",
      "2\n0,é€\n1,b\n3,3,2\n2,{0,1},\n1,1,0\n",
      "profile: [[0, 1]]\nnum_cand: 2\n",
      '{"candidates": ["é€"],\n"ballots": [["é€"]]}',
      '2 1\n3 1 2 0\n0\n"é€"\n"b"\n"Title"\n',
      "=a:[é€]\n3:a/1>b/0\n",
      "3: é€ > b\n",
      "Name,é€,b\np,1,0\nq,0,1\n",
      "é€, b\nb\n",
    ];
    for (const text of texts) {
      const clean = await parseElection(text, { top: 1 });
      const other = await parseElection(encode(text), { top: 1 });
      assert.deepEqual([other.candidates, ballotsOf(other)], [clean.candidates, ballotsOf(clean)]);
    }
  });
}

testCases([[
  "lines in two encodings",
  Uint8Array.from([
    ...new TextEncoder().encode("Café, b\n"),
    ...ENCODINGS["Windows-1252"]("Café\n"),
  ]),
  "Café|b = Café+b / Café",
  { says: /Only part of the file is UTF-8/ },
]]);

/** Text in a code page, by looking each character up among all the bytes and pairs of bytes. */
function encoded(text, encoding) {
  const decoder = new TextDecoder(encoding), bytes = new Map();
  for (let code = 0; code < (/gbk|jis|kr|big5/.test(encoding) ? 0xffff : 0x100); code++) {
    if (code === 0x100) code = 0x8140;
    const own = code < 0x100 ? [code] : [code >> 8, code & 255];
    const character = decoder.decode(Uint8Array.from(own));
    if (!bytes.has(character)) bytes.set(character, own);
  }
  return Uint8Array.from([...text].flatMap((character) => bytes.get(character)));
}

const pollOf = (names) => `Name,${names}\np,1,0,1,0\nq,0,1,1,1\n`;
const namesOf = ({ candidates }) => candidates.map(({ name }) => name).join();

for (
  const [encoding, names] of [
    ["windows-1252", "Crème brûlée,Käse,Açaí,Smørrebrød"],
    ["windows-1250", "Gołąbki,Barszcz,Sałatka,Śliwki"],
    ["windows-1251", "Пельмени,Салат,Окрошка,Солянка"],
    ["gbk", "北京烤鸭,米饭,豆腐,白菜"],
    ["big5", "牛肉麵,餃子,火鍋,臭豆腐"],
    ["shift_jis", "うどん,焼肉,カレー,そば"],
    ["macintosh", "Crème brûlée,Käse,Café,Taquería"],
  ]
) {
  Deno.test(`${encoding} is guessed aloud, and --encoding settles it`, async () => {
    const bytes = encoded(pollOf(names), encoding), guessed = await parseElection(bytes);
    assert.equal(namesOf(guessed), names);
    assert.match(guessed.source.warnings.join(), new RegExp(`guess.*--encoding ${encoding} `));
    const named = await parseElection(bytes, { encoding });
    assert.deepEqual([namesOf(named), named.source.warnings], [names, []]);
  });
}

Deno.test("where two code pages fit, the warning shows a word in each, and the account none", async () => {
  const bytes = encoded(pollOf("Gulyás,Lecsó,Főzelék,Lángos"), "windows-1250");
  const { source } = await parseElection(bytes);
  assert.match(source.warnings.join(), /windows-1252 if "Fõzelék.*windows-1250 if "Főzelék/);
  assert.match(source.account.join(), /not UTF-8/);
  assert.doesNotMatch(source.account.join(), /zelék/);
});

const utf8 = (text) => new TextEncoder().encode(text);

testCases([
  ["an unknown encoding", "a", /unknown encoding "klingon"/, { encoding: "klingon" }],
  [
    "text that is not in the encoding",
    Uint8Array.of(97, 13, 98, 0xe9, 10),
    /line 2: .*not valid utf-8/,
    { encoding: "utf8" },
  ],
  ["a mark outranks --encoding", utf8("\ufeffé, b\nb\n"), "é|b = é+b / b", {
    encoding: "latin1",
    says: /marked as utf-8/,
  }],
  ["UTF-8 read as a code page", utf8("é, b\nb\n"), "Ã©|b = Ã©+b / b", {
    encoding: "latin1",
    says: /valid UTF-8/,
  }],
]);
