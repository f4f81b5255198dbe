// Builds the page once, and opens it from the disk as a user would.

import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { file, projectPath } from "../cli/support.ts";

export function buildPage() {
  const path = file("thiele.html");
  execFileSync(Deno.execPath(), ["run", "-q", "-A", projectPath("scripts/build_web.ts"), path]);
  return path;
}

/** The page and what a user can do on it. `faults` holds every request and every error. */
export async function openPage(context, path) {
  const page = await context.newPage(), faults = [], address = pathToFileURL(path).href;
  page.on("request", (request) => {
    if (request.url() !== address && !request.url().startsWith("blob:")) faults.push(request.url());
  });
  page.on("console", (line) => faults.push(line.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  await page.goto(address);
  const field = (label) => page.getByLabel(label, { exact: true });
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  return {
    page,
    faults,
    field,
    press,
    report: page.frameLocator("#report"),
    unfold: (words) => page.locator("summary", { hasText: words }).click(),
    /** Waits until the words are on show within the element of that id. */
    sees: (id, words) => page.locator(`#${id}`, { hasText: words }).waitFor(),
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
      await press("Count");
    },
    async download(name) {
      const [saved] = await Promise.all([
        page.waitForEvent("download"),
        page.getByRole("link", { name, exact: true }).click(),
      ]);
      assert.equal(await saved.failure(), null);
      return { name: saved.suggestedFilename(), text: readFileSync(await saved.path(), "utf8") };
    },
  };
}
