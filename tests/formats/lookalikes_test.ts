import { testCases } from "./support.ts";

const says = /look alike.*"Soup" and "(SOUP|Soup\.)"/;

testCases([
  [
    "padding in a JSON list",
    '[["Soup"], [" Soup "], ["é"], ["e\\u0301"]]',
    "Soup|é = Soup / Soup / é / é",
  ],
  ["lookalikes in a JSON list", '[["Soup"], ["SOUP"]]', "Soup|SOUP = Soup / SOUP", { says }],
  ["lookalikes in ABIF", "1:Soup/1\n1:SOUP/1\n", "Soup|SOUP = Soup / SOUP", { says }],
  ["lookalikes in rankings", "Soup > Soup.\n", "Soup|Soup. = Soup", { top: 1, says }],
]);
