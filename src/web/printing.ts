// Prints the report in place of the page. A browser cuts a frame into sheets without regard to its
// lines, so the report's content is copied out of its frame for as long as the printing lasts.

import { byId } from "./dom.ts";

export function printReportWithPage(frame: HTMLIFrameElement): void {
  let restore: (() => void) | undefined;
  addEventListener("beforeprint", () => {
    if (restore || byId("result").hidden || frame.hidden) return;
    const report = frame.contentDocument!, [pageStyle] = document.styleSheets;
    const own = [...document.body.children].filter((each) => !each.hasAttribute("hidden"));
    const copies = [...report.querySelectorAll("head > style, body > *")]
      .map((each) => document.importNode(each, true));
    const [pageTitle, top] = [document.title, scrollY];
    const swap = (isPrinting: boolean): void => {
      pageStyle.disabled = isPrinting;
      for (const each of own) each.toggleAttribute("hidden", isPrinting);
      document.title = isPrinting ? report.title : pageTitle;
    };
    swap(true);
    document.body.append(...copies);
    for (const each of copies) each.querySelectorAll("details").forEach((fold) => fold.open = true);
    restore = () => {
      for (const each of copies) each.remove();
      swap(false);
      scrollTo(0, top);
    };
  });
  addEventListener("afterprint", () => {
    restore?.();
    restore = undefined;
  });
}
