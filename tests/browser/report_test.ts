import assert from "node:assert/strict";
import {
  analyze,
  analyzeReport,
  check,
  checkReport,
  compare,
  compareReport,
  createElection,
  generateElection,
  readElection,
  solve,
  solveReport,
} from "../../mod.ts";
import { dataPath, hasData } from "../support/shared_data.ts";
import { browserTest } from "./browsers.ts";

const HOSTILE = [
  "<script>document.title = 'taken'</script>",
  "</style></title><img src=x onerror=alert(1)>",
  `"'><svg onload=alert(1)>`,
  "&amp; <!--",
  "__proto__",
  "مطعم الشام",
  "W".repeat(200),
];
const hostile = createElection({
  candidates: HOSTILE,
  ballots: [HOSTILE.slice(0, 3), HOSTILE.slice(2, 5), HOSTILE.slice(4), [HOSTILE[1], HOSTILE[6]]],
});
const hostileOptions = {
  title: HOSTILE[1],
  command: `thiele solve '${HOSTILE[0]}' ${HOSTILE[6]}`,
  version: HOSTILE[2],
  inputs: [{ file: HOSTILE[0], sha256: HOSTILE[1] }],
};

const LONG = "Planting of trees and shrubs along the new footpath beside the school, part ";
const town = createElection({
  candidates: [...HOSTILE, ...Array.from({ length: 24 }, (_, i) => LONG + i)]
    .map((id, c) => ({ id, name: id, cost: 1_234_567 * (1 + c % 5) })),
  ballots: Array.from({ length: 48 }, (_, v) => [HOSTILE[v % 7], LONG + v % 24, LONG + (v % 3)])
    .map((ballot) => [...new Set(ballot)]),
  budget: 40_000_000,
  currency: "HUF",
});

const millions = createElection({
  candidates: ["a", "b", "c"],
  ballots: [{ approves: ["a", "b"], count: 12_345_678 }, { approves: ["c"], count: 9_876_543 }],
});

const reportOf = async (election, options) => solveReport(election, await solve(election, options));

/** What sticks out of the screen, or is cut off by its table cell. */
function overflowing() {
  const { clientWidth } = document.documentElement;
  return [...document.querySelectorAll("html, td, th, pre, svg")]
    .filter((each) =>
      each.getBoundingClientRect().right > clientWidth + 1 ||
      each.scrollWidth > each.clientWidth + 1
    )
    .map((each) => `${each.tagName} ${each.textContent.slice(0, 40)}`);
}

/** The page's lightness from 0 to 1, and the least contrast of any text with what lies behind it. */
function colours() {
  const luminance = (colour) => {
    const [r, g, b] = colour.match(/[\d.]+/g).map((value) =>
      ((value / 255 + 0.055) / 1.055) ** 2.4
    );
    return 0.2126 * r + 0.7152 * g + 0.0722 * b;
  };
  const behind = (element) => {
    const { backgroundColor } = getComputedStyle(element);
    return backgroundColor.startsWith("rgba") ? behind(element.parentElement) : backgroundColor;
  };
  const contrasts = [...document.querySelectorAll("body :not(svg, svg *)")].map((each) => {
    const [a, b] = [getComputedStyle(each).color, behind(each)].map((c) => luminance(c) + 0.05);
    return Math.max(a / b, b / a);
  });
  return { lightness: luminance(behind(document.body)), contrast: Math.min(...contrasts) };
}

browserTest("the report in a browser", async (browser, test) => {
  const page = await browser.newPage({ viewport: { width: 320, height: 640 }, offline: true });
  const events = [];
  for (const event of ["request", "console", "pageerror"]) page.on(event, () => events.push(event));
  const open = async (html, media = {}) => {
    await page.goto("about:blank");
    await page.emulateMedia({ media: "screen", colorScheme: "light", ...media });
    await page.setContent(html);
  };
  const assertFits = async (html) => {
    await open(html);
    await page.evaluate(() => document.querySelector("details")?.setAttribute("open", ""));
    for (const width of [320, 560, 1000]) {
      await page.setViewportSize({ width, height: 640 });
      assert.deepEqual(await page.evaluate(overflowing), [], `at ${width} pixels`);
    }
  };
  const pages = [
    solveReport(hostile, await solve(hostile, { k: 3, all: true, swaps: true }), hostileOptions),
    solveReport(hostile, await solve(hostile, { k: 3, rule: "seqpav" }), hostileOptions),
    checkReport(hostile, await check(hostile, HOSTILE.slice(0, 2)), hostileOptions),
    analyzeReport(hostile, await analyze(hostile, { k: 2 }), hostileOptions),
  ];

  await test.step("names stay text, and nothing is loaded or run", async () => {
    for (const html of pages) {
      await open(html);
      assert.equal(await page.locator("script, img, a, link, [onload], [onerror]").count(), 0);
      const names = await page.locator("#support bdi").allTextContents();
      assert.deepEqual(names.sort(), HOSTILE.toSorted());
      assert.ok((await page.title()).startsWith(HOSTILE[1]));
      assert.equal(await page.locator("pre").textContent(), hostileOptions.command);
    }
    assert.deepEqual(events, []);
  });

  await test.step("it fits a phone, a tablet and a desk", async () => {
    for (const html of [...pages, await reportOf(millions, { k: 2 })]) await assertFits(html);
  });

  await test.step("a budget fits too, and no long name is squeezed into a strip", async () => {
    const rules = ["greedy", "seqphragmen", "pav"];
    for (
      const html of [
        await reportOf(town, { completion: "greedy", whyNot: true, tieLot: "x" }),
        compareReport(town, await compare(town, { rules, axioms: "all" })),
      ]
    ) {
      await assertFits(html);
      assert.equal(await page.locator("script, img, [onload], [onerror]").count(), 0);
      const tallest = (rows) => Math.max(...rows.map((row) => row.offsetHeight));
      assert.ok(
        await page.locator("tr", { hasText: LONG.slice(0, 20) }).evaluateAll(tallest) < 200,
      );
    }
  });

  await test.step("it is legible when light, when dark, and in print, which is light", async () => {
    for (const [media, dark] of [["screen", false], ["screen", true], ["print", true]]) {
      await open(pages[0], { media, colorScheme: dark ? "dark" : "light" });
      const { lightness, contrast } = await page.evaluate(colours);
      assert.equal(lightness < 0.5, dark && media === "screen");
      assert.ok(contrast >= 4.5, `a contrast of ${contrast}`);
    }
  });

  await test.step("print unfolds a long list of candidates", async () => {
    const html = await reportOf(generateElection("impartial", { candidates: 50 }), { k: 2 });
    const visible = (rows) => rows.filter((row) => row.checkVisibility()).length;
    await open(html);
    assert.ok(await page.$$eval("#support tbody tr", visible) < 50);
    await open(html, { media: "print" });
    assert.equal(await page.$$eval("#support tbody tr", visible), 50);
  });

  await test.step("a cell of the matrix is painted just where there is an approval", async () => {
    const ballots = ["ab", "ab", "bc", "ac", "d", "", "acd"];
    const input = { candidates: [..."abcd"], ballots: ballots.map((ballot) => [...ballot]) };
    await open(await reportOf(createElection(input), { k: 2 }));
    const painted = await page.$eval(".matrix", (matrix) => {
      const names = [...matrix.querySelectorAll("li")].map((each) => each.textContent);
      const paths = [...matrix.querySelectorAll(".cells")];
      const isPainted = (x, y) => paths.some((path) => path.isPointInStroke({ x, y }));
      return Array.from(
        { length: matrix.querySelector("svg").viewBox.baseVal.width },
        (_, x) => names.filter((_, y) => isPainted(x + 0.5, y + 0.5)).sort().join(""),
      );
    });
    assert.deepEqual(painted.sort(), ballots.toSorted());
  });

  await test.step({
    name: "a city from the shared data is under 1 MB and fits a phone",
    ignore: !hasData,
    async fn() {
      const city = await readElection(dataPath("pabulib/Hungary_Budapest_2024.pb"));
      const html = await reportOf(city, { k: 44 });
      assert.ok(new Blob([html]).size < 1e6);
      await assertFits(html);
      assert.equal(await page.locator(".members li").count(), 44);
      assert.equal(await page.locator("#support tbody tr").count(), city.candidates.length);
    },
  });
});
