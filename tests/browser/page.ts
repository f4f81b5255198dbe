// Builds the page once, and opens it from the disk as a user would.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { file, projectPath } from "../cli/support.ts";
import { browserTest, CHROMIUM, FIREFOX } from "./browsers.ts";

export function buildPage() {
  const path = file("thiele.html");
  execFileSync(Deno.execPath(), ["run", "-q", "-A", projectPath("scripts/build_web.ts"), path]);
  return path;
}

/**
 * Takes each journey on a fresh page, in Chromium and in any Firefox. A journey fails on any request, and on any
 * line in the console.
 */
export function pageTest(name, journeys) {
  let path;
  // CI takes a skipped browser test for a fault, and to save time it installs only Chromium.
  for (const kind of FIREFOX.executablePath ? [CHROMIUM, FIREFOX] : [CHROMIUM]) {
    const run = async (browser, test) => {
      const context = await browser.newContext({ offline: true });
      context.setDefaultTimeout(60_000);
      for (const [name, travel] of Object.entries(journeys)) {
        await test.step(name, async () => {
          const user = await openPage(context, path ??= buildPage(), kind === FIREFOX);
          try {
            await travel(user);
            assert.deepEqual(user.faults, []);
          } finally {
            await user.page.close();
          }
        });
      }
    };
    browserTest(`${name}, in ${kind.name}`, run, kind, () => ({ downloadsPath: file("") }));
  }
}

/** What sticks out of the screen, what has no label, and the text that has too little contrast. */
function audit() {
  const shown = [...document.querySelectorAll("body *")].filter((each) => each.checkVisibility());
  const luminance = (colour) => {
    const [r, g, b] = colour.match(/[\d.]+/g).map((value) => ((value / 255 + .055) / 1.055) ** 2.4);
    return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
  };
  const behind = (element) => {
    const { backgroundColor } = getComputedStyle(element);
    return backgroundColor.startsWith("rgba") ? behind(element.parentElement) : backgroundColor;
  };
  const contrastOf = (each) => {
    const [a, b] = [getComputedStyle(each).color, behind(each)].map(luminance);
    return Math.max(a / b, b / a);
  };
  const those = (test) => shown.filter(test).map((each) => each.outerHTML.slice(0, 80));
  return {
    isDark: luminance(behind(document.body)) < 0.5,
    wide: those((each) => each.getBoundingClientRect().right > document.body.clientWidth + 1),
    unlabelled: those((each) =>
      each.matches("input, select, textarea") && !each.labels.length && !each.ariaLabel
    ),
    faint: those((each) => each.textContent && contrastOf(each) < 4.5),
  };
}

/** The page and what a user can do on it. `faults` holds every request and every error. */
export async function openPage(context, path, isFirefox = false) {
  const page = await context.newPage(), faults = [], address = pathToFileURL(path).href;
  page.on("request", (request) => {
    if (request.url() !== address && !request.url().startsWith("blob:")) faults.push(request.url());
  });
  page.on("console", (line) => faults.push(line.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  await page.goto(address);
  const field = (label) => {
    const found = page.getByLabel(label, { exact: true }), fill = found.fill.bind(found);
    // In Firefox, filling a field for numbers would add to what it holds.
    if (isFirefox) {
      found.fill = (text) =>
        found.press("ControlOrMeta+a").then(() => found.press("Delete")).then(() => fill(text));
    }
    return found;
  };
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  return {
    page,
    faults,
    isFirefox,
    field,
    press,
    report: page.frameLocator("#report"),
    /** By the keyboard, since Firefox's driver misses a target that moves as it clicks. */
    async unfold(words) {
      const summary = page.locator("summary", { hasText: words });
      await summary.waitFor();
      await summary.press("Enter");
    },
    /** Waits until the words are on show within the element of that id. */
    sees: (id, words) =>
      page.locator(`#${id}`, { hasText: words }).waitFor().catch(async () => {
        const shown = await page.locator(`#${id}, #reading, .error`).allInnerTexts();
        assert.fail(`#${id} does not show ${words}. The page says: ${shown.join(" ")}`);
      }),
    choose: (files) =>
      page.locator("input[type=file]").setInputFiles(
        Object.entries(files).map(([name, content]) => ({
          name,
          mimeType: "application/octet-stream",
          buffer: Buffer.from(content),
        })),
      ),
    /** Through the browser's own dialogue. */
    async browse(words, path) {
      const [chooser] = await Promise.all([
        page.waitForEvent("filechooser"),
        page.getByText(words, { exact: true }).click(),
      ]);
      await chooser.setFiles(path);
    },
    async drop(files) {
      const dataTransfer = await page.evaluateHandle((files) => {
        const transfer = new DataTransfer();
        for (const [name, text] of files) transfer.items.add(new File([text], name));
        return transfer;
      }, Object.entries(files));
      await page.dispatchEvent("h1", "drop", { dataTransfer });
    },
    async count(k) {
      await field("Seats").fill(`${k}`);
      // A click could miss, since the button moves down once the ballots have been read.
      await field("Seats").press("Enter");
    },
    /** Copies a spreadsheet's cells to the clipboard, and presses Ctrl-V where the focus is. */
    async paste(text) {
      await page.evaluate((text) => {
        addEventListener("copy", (event) => {
          event.preventDefault();
          event.clipboardData.setData("text/plain", text);
          event.clipboardData.setData("text/html", "<table><tr><td></td></tr></table>");
        }, { once: true });
      }, text);
      await page.keyboard.press("ControlOrMeta+c");
      await page.keyboard.press("ControlOrMeta+v");
    },
    /** Nothing may stick out, lack a label or be faint. Firefox cannot be asked for dark colours. */
    async assertLegible() {
      for (const colorScheme of isFirefox ? ["light"] : ["light", "dark"]) {
        if (!isFirefox) await page.emulateMedia({ colorScheme });
        const clean = { isDark: colorScheme === "dark", wide: [], unlabelled: [], faint: [] };
        assert.deepEqual(await page.evaluate(audit), clean);
      }
    },
    download,
    result: async () => JSON.parse((await download("JSON")).text),
  };

  async function download(label) {
    const link = page.getByRole("link", { name: label, exact: true });
    if (isFirefox) {
      // Its driver reports no download from a `blob:` address, so wait for the file itself.
      const name = await link.getAttribute("download"), path = file(name);
      rmSync(path, { force: true });
      await link.click();
      const read = () => existsSync(path) ? readFileSync(path, "utf8") : "";
      for (let tries = 0; tries < 400 && !read(); tries++) await sleep(50);
      return { name, text: read() };
    }
    const [saved] = await Promise.all([page.waitForEvent("download"), link.click()]);
    assert.equal(await saved.failure(), null);
    return { name: saved.suggestedFilename(), text: readFileSync(await saved.path(), "utf8") };
  }
}
