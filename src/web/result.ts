// Shows a result: a headline, the downloads, and the very report that can be downloaded.

import { button, element, fill, notice, paragraph, part, userText } from "./dom.ts";
import type { Ballots, Result } from "./protocol.ts";
import { stemOf } from "./words.ts";

const frame = part("report", "iframe");
let addresses: string[] = [];

/** The report's document. It runs no script: its own policy forbids that, and so does the page's. */
export const reportDocument: Promise<Document> = new Promise((resolve) => {
  frame.onload = () => {
    frame.contentDocument!.onclick = followLink;
    resolve(frame.contentDocument!);
  };
  frame.srcdoc = "<!doctype html><title>Report</title>";
});

const sizer = new ResizeObserver(fitFrame);

function fitFrame(): void {
  const { height } = frame.contentDocument!.documentElement.getBoundingClientRect();
  frame.style.height = `${Math.ceil(height)}px`;
}

/** A link to a section of the report would otherwise load the whole page into the frame. */
function followLink(event: MouseEvent): void {
  const target = (event.target as Element).closest("a")?.getAttribute("href");
  if (!target) return;
  event.preventDefault();
  frame.contentDocument!.getElementById(target.slice(1))?.scrollIntoView();
}

export async function showResult(result: Result, { file, isTyped }: Ballots): Promise<void> {
  const { headline, report, json, certificate, aboutProof = "", verdict } = result;
  const inner = await reportDocument, stem = stemOf(file);
  addresses.forEach((address) => URL.revokeObjectURL(address));
  addresses = [];
  fill(part("headline"), headline);
  fill(
    part("findings"),
    verdict && notice(
      verdict.valid ? "good" : "bad",
      verdict.names && [
        element("h3", {}, "The committee"),
        element("ul", {}, verdict.names.map((name) => element("li", {}, userText(name)))),
      ],
      verdict.statements.map((statement) => paragraph(statement)),
    ),
  );
  part("tied").hidden = !result.isTied;
  fill(
    part("downloads"),
    report && [
      download("Download the report", `${stem}-report.html`, report, "primary"),
      certificate && download("Certificate", certificate.name, certificate.text),
      json && download("JSON", `${stem}-result.json`, json),
      isTyped && download("Ballots", file.name, file),
      button("Print", () => frame.contentWindow!.print(), { id: "print" }),
    ],
  );
  fill(part("proof"), aboutProof);
  part("result").hidden = false;
  frame.hidden = !report;
  if (!report) return;
  sizer.disconnect();
  inner.documentElement.replaceWith(
    new DOMParser().parseFromString(report, "text/html").documentElement,
  );
  inner.documentElement.style.overflowY = "hidden";
  fitFrame();
  sizer.observe(inner.documentElement);
}

function download(label: string, name: string, content: BlobPart, style: string = ""): HTMLElement {
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  addresses.push(href);
  const title = `Download ${name}`;
  return element("a", {
    id: `get-${name}`,
    className: `button ${style}`,
    href,
    download: name,
    title,
  }, label);
}

/** Brings a new result before the eyes, and before a screen reader. */
export function goToResult(): void {
  part("inspection", "details").open = false;
  const headline = part("headline");
  headline.focus({ preventScroll: true });
  const { top } = headline.getBoundingClientRect();
  if (top < 0 || top > innerHeight / 2) headline.scrollIntoView();
}

export function clearResult(): void {
  part("result").hidden = true;
}

export function markStale(isStale: boolean): void {
  part("stale").hidden = !isStale;
}
