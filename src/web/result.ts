// Shows a result: a headline, the downloads, and the very report that can be downloaded.

import { button, byId, element, fill, notice, paragraph } from "./dom.ts";
import { withControls } from "./messages.ts";
import { stemOf } from "./names.ts";
import { printReportWithPage } from "./printing.ts";
import { type Ballots, PASTED_COSTS, type Result } from "./protocol.ts";

const frame = byId("report", "iframe");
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
printReportWithPage(frame);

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

export async function showResult(result: Result, { file, costs, isTyped }: Ballots): Promise<void> {
  const { headline, report, json, certificate, aboutProof = "", verdict, refusals = [] } = result;
  const inner = await reportDocument, stem = stemOf(file);
  addresses.forEach((address) => URL.revokeObjectURL(address));
  addresses = [];
  fill(byId("headline"), headline);
  fill(
    byId("findings"),
    verdict && notice(
      verdict.tone === "unknown" ? "caution" : verdict.tone,
      [...parsed(verdict.page).querySelectorAll("main > section > *")],
    ),
    refusals.map((fault) => notice("caution", paragraph(withControls(fault)))),
  );
  byId("tied").hidden = !result.isTied;
  fill(
    byId("downloads"),
    report && [
      download("Download the report", `${stem}-report.html`, report, "primary"),
      certificate && download("Certificate", certificate.name, certificate.text),
      json && download("JSON", `${stem}-result.json`, json),
      isTyped && download("Ballots", file.name, file),
      costs?.name.startsWith(PASTED_COSTS) && download("Costs", costs.name, costs),
      button("Print", () => print(), { id: "print" }),
    ],
  );
  fill(byId("proof"), aboutProof);
  byId("result").hidden = false;
  frame.hidden = !report;
  if (!report) return;
  sizer.disconnect();
  inner.documentElement.replaceWith(parsed(report).documentElement);
  inner.documentElement.style.overflowY = "hidden";
  fitFrame();
  sizer.observe(inner.documentElement);
}

/** The library has escaped every name in its pages, and a parsed document runs no script. */
function parsed(page: string): Document {
  return new DOMParser().parseFromString(page, "text/html");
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

/** Scrolls to a new result, and moves the focus there for a screen reader. */
export function goToResult(): void {
  byId("inspection", "details").open = false;
  const headline = byId("headline");
  headline.focus({ preventScroll: true });
  const { top } = headline.getBoundingClientRect();
  if (top < 0 || top > innerHeight / 2) headline.scrollIntoView();
}

export function clearResult(): void {
  byId("result").hidden = true;
}

export function markStale(isStale: boolean): void {
  byId("stale").hidden = !isStale;
}
