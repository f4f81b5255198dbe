// Headless Chromium for the tests in this folder, which are skipped where none is on PATH.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export const executablePath = (Deno.env.get("PATH") ?? "").split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)))
  .find((path) => existsSync(path));

export async function launchChromium() {
  const { chromium } = await import("npm:playwright-core@^1.66.1");
  return chromium.launch({ executablePath });
}

/** A test that is handed a fresh browser and its own context for steps. */
export function browserTest(name, run) {
  Deno.test({
    name,
    ignore: !executablePath,
    // The driver keeps timers and pipes of its own for a moment after the browser has closed.
    sanitizeOps: false,
    sanitizeResources: false,
    async fn(test) {
      const browser = await launchChromium();
      try {
        await run(browser, test);
      } finally {
        await browser.close();
      }
    },
  });
}
