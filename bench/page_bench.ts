// The page beside the command line, from Budapest's file to its winners. The page is already open,
// as it is for a user, but is loaded afresh for each run, so nothing in it is warm.

import { join } from "node:path";
import { CHROMIUM } from "../tests/browser/browsers.ts";
import { buildPage } from "../tests/browser/page.ts";
import { file } from "../tests/cli/support.ts";
import { ROOT } from "./runs.ts";
import { benchGroup, dataPath, lazy } from "./support.ts";

const CITY = dataPath("pabulib/Hungary_Budapest_2024.pb"), SEATS = "44";

const address = lazy(() => `file://${buildPage()}`);

async function command(...flags: string[]): Promise<void> {
  const { success, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "-q", "-RW", join(ROOT, "cli.ts"), "solve", CITY, "-k", SEATS, ...flags],
  }).output();
  if (!success) throw new Error(new TextDecoder().decode(stderr));
}

/** Times the page until the element of that id shows those words. */
async function onPage(timer: Deno.BenchContext, id: string, words: string): Promise<void> {
  const browser = await CHROMIUM.launch();
  try {
    const page = await browser.newPage();
    await page.goto(address());
    await page.getByLabel("Seats").fill(SEATS);
    // The browser is still starting up, which a user would not be quick enough to meet.
    await page.waitForTimeout(700);
    // Count is pressed as soon as the file is chosen, with no round trip through the driver.
    const shown = page.evaluate(`new Promise((resolve) => {
      const part = (id) => document.getElementById(id);
      part("file").addEventListener("change", () => part("count").click());
      new MutationObserver(() => part("${id}").textContent.includes("${words}") && resolve())
        .observe(part("${id}"), { childList: true });
    })`);
    const picker = (await page.$("#file"))!;
    timer.start();
    await Promise.all([picker.setInputFiles(CITY), shown]);
    timer.end();
  } finally {
    await browser.close();
  }
}

if (CHROMIUM.executablePath) {
  benchGroup("The page: Budapest from file to result", { data: true, n: 7, warmup: 0 }, {
    "command line": () => command(),
    "page": (timer) => onPage(timer, "headline", "Elected"),
  });
  benchGroup("The page: Budapest from file to report", { data: true, n: 7, warmup: 0 }, {
    "command line": () => command("--report", file("report.html")),
    "page": (timer) => onPage(timer, "downloads", "report"),
  });
  benchGroup("The page: Budapest from file to certificate", { data: true, n: 5, warmup: 0 }, {
    "command line": () =>
      command("--report", file("report.html"), "--certificate", file("proof.json")),
    "page": (timer) => onPage(timer, "downloads", "Certificate"),
  });
}
