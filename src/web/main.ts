// The page: ballots come in, and a count, a comparison or a certificate's verdict goes out.

import type { ReadOptions } from "../../mod.ts";
import { isPaperPending } from "./ballots/ballot_paper.ts";
import { OpenBallots } from "./ballots/open_ballots.ts";
import { type Incoming, listenForBallots, whenTaken } from "./ballots/sources.ts";
import { BUILT_IN, button, byId, reveal, userText } from "./dom.ts";
import { runJob } from "./jobs.ts";
import { withControls } from "./messages.ts";
import type { Counting, Result } from "./protocol.ts";
import { clearResult, goToResult, markStale, showResult } from "./result.ts";
import { SettingsForm } from "./settings/form.ts";

/** It is checked against whichever ballots come, until it is found valid or the user counts. */
let certificate: { readonly file: File; readonly reading: ReadOptions } | undefined;
let isResultStale = (): boolean => false;

const form: SettingsForm = new SettingsForm({
  changed: () => markStale(isResultStale()),
  kindChanged: () => void readFor("count"),
  // Rankings may need no answer under this rule. Ballots that can be counted wait for the count.
  ruleChanged: () =>
    void open.reading.then((reading) => reading?.settled ? undefined : readFor("count")),
  sheetPasted: (costs) => void take({ costs }),
});
const open: OpenBallots = new OpenBallots({
  purpose: (options) => form.purpose("count", options),
  replaced: (before, next) => form.replaceBallots(before, next),
  changing(): void {
    clearResult();
    form.clearErrors();
  },
  settled(reading, files): void {
    form.follow(reading, files);
    if (certificate) void verify(certificate.file);
  },
});

listenForBallots({
  take,
  example: () => BUILT_IN.examples[form.kind],
  refuse: (reason) => open.say("bad", reason),
  confirmPaste(accept): void {
    const { ballots } = open;
    if (!ballots || ballots.example) return accept();
    open.say(
      "caution",
      [
        "You have pasted something, but ",
        ballots.isTyped ? "your text" : userText(ballots.file.name),
        " is open. Nothing has been changed.",
      ],
      button("Use what I pasted instead", accept),
    );
  },
});
byId("settings").onsubmit = (event) => {
  event.preventDefault();
  void count();
};
byId("compare").onclick = compare;

async function take(incoming: Incoming): Promise<void> {
  const { ballots, weights, certificate: file } = incoming;
  if (file) {
    const outcome = await runJob("readCertificate", file, "Reading the certificate…");
    if (!outcome) return;
    certificate = "output" in outcome ? { file, reading: outcome.output } : undefined;
    if ("error" in outcome) {
      if (ballots) open.take(incoming);
      else clearResult();
      const reason = withControls(outcome.error);
      return open.say("bad", [userText(file.name), " is not a usable certificate. ", reason]);
    }
    if (!ballots && !open.ballots) {
      if (weights) open.take(incoming);
      return open.say("caution", [
        "Now add the ballots to check ",
        userText(file.name),
        " against.",
      ]);
    }
  }
  if (incoming.example) certificate = undefined;
  open.take(incoming, certificate?.reading);
}

function readFor(job: "count" | "compare"): Promise<void> {
  return open.readFor(form.purpose(job, open.ballots?.options));
}

/** What to count. Undefined, once the user has been shown what is missing. */
async function prepare(job: "count" | "compare"): Promise<Counting | undefined> {
  form.clearErrors();
  await whenTaken();
  certificate = undefined;
  // The reading may change the form, by filling in the file's budget.
  await open.reading;
  if (open.ballots && isPaperPending()) {
    byId("paper", "form").requestSubmit();
    if (byId("paper-error").textContent) return void reveal(byId("option-maxApprovals"));
  }
  await readFor(job);
  const { ballots } = open, reading = await open.reading;
  if (ballots !== open.ballots) return undefined;
  if (ballots && reading?.settled) {
    return form.attempt(() => ({ ballots, ...form.terms(), version: BUILT_IN.version }));
  }
  form.showCountError([
    ballots ? "The ballots cannot be counted yet: see above." : "Add the ballots first.",
  ]);
  byId(ballots ? "reading" : "file").focus();
}

async function count(): Promise<void> {
  const counting = await prepare("count");
  const rule = counting && form.attempt(() => form.rules.forCount());
  if (!counting || !rule) return;
  const show = begin("count");
  let early: Result | undefined;
  const input = { ...counting, rule };
  const outcome = await runJob("count", input, "Counting…", (result) => show(early = result));
  if (outcome && "output" in outcome) show(outcome.output);
  else if (outcome && early) {
    const missing = early.report ? "certificate" : "report";
    show({ ...early, refusals: [[`There is no ${missing}. `, ...outcome.error]] });
  } else if (outcome) form.showCountError(outcome.error);
}

async function compare(): Promise<void> {
  const counting = await prepare("compare");
  const rules = counting && form.attempt(() => form.rules.forComparison());
  if (!counting || !rules) return;
  const show = begin("compare"), allAxioms = byId("all-axioms", "input").checked;
  const outcome = await runJob("compare", { ...counting, rules, allAxioms }, "Comparing rules…");
  if (outcome && "output" in outcome) show(outcome.output);
  else if (outcome) form.showCompareError(outcome.error);
}

async function verify(file: File): Promise<void> {
  const show = begin("verify"), input = { ballots: open.ballots!, certificate: file };
  const outcome = await runJob("verify", input, "Checking the certificate…");
  if (outcome && "output" in outcome) {
    if (outcome.output.verdict?.tone !== "bad") certificate = undefined;
    show(outcome.output);
  } else if (outcome) {
    open.say("bad", ["The certificate has not been checked. ", withControls(outcome.error)]);
  }
}

/** Removes the last result, and returns the function that shows each stage of the next. */
function begin(job: "count" | "compare" | "verify"): (result: Result) => Promise<void> {
  const { ballots } = open, settings = (): unknown => job !== "verify" && form.snapshot(job);
  const used = settings();
  isResultStale = () => settings() !== used;
  let isShown = false;
  clearResult();
  markStale(false);
  return async (result) => {
    await showResult(result, ballots!);
    // Until the report is there, the page may be too short to scroll that far.
    if (!isShown) goToResult();
    isShown = result.report !== undefined;
  };
}
