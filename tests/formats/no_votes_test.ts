import { testCases } from "./support.ts";

// Each format's header, a ballot that approves nobody, and what follows the ballots.
const FILES = {
  pb: [
    "META\nkey;value\nvote_type;approval\nPROJECTS\nproject_id\n1\nVOTES\nvoter_id;vote\n",
    "v;\n",
  ],
  cat: ["# DATA TYPE: cat\n# NUMBER ALTERNATIVES: 1\n", "1: {}\n"],
  json: ['{"candidates": ["1"], "ballots": [', "[]", "]}"],
  blt: ["1 1\n", "1 0\n", '0\n"a"\n"Title"\n'],
  abif: ["=1:[a]\n", "1:[a]/0\n"],
};

testCases(
  Object.entries(FILES).flatMap(([format, [header, blank, end = ""]]) => [
    [`no voter in .${format}`, header + end, "1 = ", { says: /holds no ballots/ }],
    [`no approval in .${format}`, header + blank + end, "1 = -", { says: /No ballot approves/ }],
  ]),
);
