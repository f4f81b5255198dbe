import assert from "node:assert/strict";
import { amountsIn, formatAmount, parseAmount, parseAmounts } from "../../src/election/money.ts";

Deno.test("amounts are read as people type them", () => {
  const cases = {
    "€12,500": "12500",
    "12 500,00 zł": "12500",
    "12\u202f500\u00a0€": "12500",
    "12'500": "12500",
    "£1.2k": "1200",
    "$ 12.500,50": "25001/2",
    "CHF 500.–": "500",
    "1,25,000": "125000",
    "20,000": "20000",
    "0.125": "1/8",
    "2,5 Mio. €": "2500000",
    "５，０００円": "5000",
    "1e3": "1000",
    "1/3": "1/3",
  };
  for (const [text, value] of Object.entries(cases)) {
    assert.equal(`${parseAmount(text)}`, value, text);
  }
  for (const text of ["20.000", "-5", "(5)", "", "free", "1,2,3", "10-20", "5 apples"]) {
    assert.throws(() => parseAmount(text), /the amount is/, text);
  }
});

Deno.test("a column settles its decimal mark once", () => {
  const read = (...texts) => {
    const { amounts, fault } = parseAmounts(texts);
    return fault ? `${fault.index} ${fault.problem}` : amounts.join(" ");
  };
  assert.equal(read("12.500", "3,50"), "12500 7/2");
  assert.equal(read("12.500", "3.5"), "25/2 7/2");
  assert.equal(read("12.500", "1.000.000"), "12500 1000000");
  assert.equal(read("12.500", "800"), "12500 800");
  assert.match(read("12.500", "1.800"), /^0 .*could be 12.5 or 12500/);
  assert.match(read("1.5", "2,5"), /^1 .*decimal mark/);
  assert.match(read("€5", "£5"), /^1 .*others are in €/);
  assert.equal(read("€5", "6 EUR"), "5 6");
  assert.equal(read("¥5", "6 JPY"), "5 6");
  assert.match(read("€5", "6 JPY"), /others are in €/);
});

Deno.test("an amount is found within a text only by its currency", () => {
  assert.deepEqual(amountsIn("Route 66 (€5,000) for 2027"), ["€5,000"]);
  assert.deepEqual(amountsIn("Plac 3 Maja – 12 500 zł"), ["12 500 zł"]);
  assert.deepEqual(amountsIn("Room 101 (12)"), []);
});

Deno.test("an amount is written with its currency, and says when it is rounded", () => {
  const written = [[12500, "€"], ["2500.5", "zł"], [1e6], ["1000/3", "EUR"]];
  assert.deepEqual(
    written.map(([amount, currency]) => formatAmount(amount, currency)),
    ["€12,500", "2,500.50 zł", "1,000,000", "about 333.33 EUR"],
  );
});
