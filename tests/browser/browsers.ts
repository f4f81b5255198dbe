// The headless browsers for the tests in this folder. A test is skipped if its browser is not on PATH.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const onPath = (...names) =>
  (Deno.env.get("PATH") ?? "").split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find((path) => existsSync(path));

// Playwright 1.66 sends a command of WebDriver BiDi that Firefox ESR 153 does not have.
const playwright = () => import("npm:playwright-core@~1.62.1");

export const CHROMIUM = {
  name: "Chromium",
  executablePath: onPath("chromium", "chromium-browser"),
  async launch(options = {}) {
    return (await playwright()).chromium.launch({
      executablePath: this.executablePath,
      ...options,
    });
  },
};

export const FIREFOX = {
  name: "Firefox",
  executablePath: onPath("firefox-esr", "firefox"),
  /** This channel drives an ordinary Firefox, through WebDriver BiDi. */
  async launch(options = {}) {
    return (await playwright()).firefox.launch({
      channel: "moz-firefox",
      executablePath: this.executablePath,
      // The list of downloads would open, and take the keyboard from the page.
      firefoxUserPrefs: {
        "browser.download.alwaysOpenPanel": false,
        "browser.download.panel.shown": true,
      },
      ...options,
    });
  },
};

/** A test that is handed a fresh browser and its own context for steps. */
export function browserTest(name, run, kind = CHROMIUM, options = () => ({})) {
  Deno.test({
    name,
    ignore: !kind.executablePath,
    // The driver keeps timers and pipes of its own for a moment after the browser has closed.
    sanitizeOps: false,
    sanitizeResources: false,
    async fn(test) {
      const browser = await kind.launch(options());
      try {
        await run(browser, test);
      } finally {
        await browser.close();
      }
    },
  });
}
