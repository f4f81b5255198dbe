// The page: ballots come in, and a count, a comparison or a certificate's verdict goes out.

import type { ReadOptions } from "../../mod.ts";
import { BallotsInHand } from "./ballots/in_hand.ts";
import { type Arrival, arrivals, listenForBallots } from "./ballots/sources.ts";
import { part } from "./dom.ts";
import { runJob } from "./jobs.ts";
import type { Counting, Result } from "./protocol.ts";
import { clearResult, goToResult, markStale, showResult } from "./result.ts";
import { SettingsForm } from "./settings/form.ts";
import { isolated } from "./words.ts";

/** It is checked against whichever ballots come, until it is found valid or the user counts. */
let certificate: { readonly file: File; readonly reading: ReadOptions } | undefined;
let suggestedSeats: number | undefined;
let isResultStale = (): boolean => false;

const form = new SettingsForm(() => markStale(isResultStale()));
const inHand = new BallotsInHand({
  changing(): void {
    clearResult();
    form.clearErrors();
  },
  settled(reading): void {
    form.follow(reading, reading.k ?? suggestedSeats);
    if (certificate) void verify(certificate.file);
  },
});

listenForBallots((arrival) =>
  "error" in arrival ? inHand.say("bad", arrival.error) : take(arrival)
);
part("settings").onsubmit = (event) => {
  event.preventDefault();
  void count();
};
part("compare").onclick = compare;

async function take(arrival: Arrival): Promise<void> {
  const { ballots, weights, k } = arrival;
  if (ballots) suggestedSeats = k;
  if (arrival.certificate) {
    const file = arrival.certificate;
    const ending = await runJob("readCertificate", file, "Reading the certificate…");
    if (!ending) return;
    certificate = "output" in ending ? { file, reading: ending.output } : undefined;
    if ("error" in ending) {
      if (ballots) inHand.take(arrival);
      else clearResult();
      return inHand.say(
        "bad",
        `${isolated(file.name)} is not a usable certificate. ${ending.error}`,
      );
    }
    if (!ballots && !inHand.ballots) {
      if (weights) inHand.take(arrival);
      return inHand.say("caution", `Now add the ballots to check ${isolated(file.name)} against.`);
    }
  }
  inHand.take(arrival, certificate?.reading);
}

/** What to count. Nothing, once the user has been shown what is missing. */
async function prepare(): Promise<Counting | undefined> {
  form.clearErrors();
  await arrivals();
  certificate = undefined;
  const { ballots } = inHand, reading = await inHand.reading;
  if (ballots !== inHand.ballots) return undefined;
  if (ballots && reading?.settled) {
    const terms = form.terms();
    return terms && { ballots, terms, title: form.title };
  }
  form.showCountError(
    ballots ? "The ballots cannot be counted yet: see above." : "Add the ballots first.",
  );
  part(ballots ? "reading" : "file").focus();
}

async function count(): Promise<void> {
  const counting = await prepare();
  if (!counting) return;
  const show = begin("count");
  let early: Result | undefined;
  const input = { ...counting, rule: form.rule };
  const ending = await runJob("count", input, "Counting…", (result) => show(early = result));
  if (ending && "output" in ending) show(ending.output);
  else if (ending && early) {
    show({
      ...early,
      aboutProof: `There is no ${early.report ? "certificate" : "report"}. ${ending.error}`,
    });
  } else if (ending) form.showCountError(ending.error);
}

async function compare(): Promise<void> {
  const counting = await prepare();
  if (!counting) return;
  const show = begin("compare");
  const ending = await runJob("compare", { ...counting, ...form.comparison }, "Comparing rules…");
  if (ending && "output" in ending) show(ending.output);
  else if (ending) form.showCompareError(ending.error);
}

async function verify(file: File): Promise<void> {
  const show = begin("verify"), input = { ballots: inHand.ballots!, certificate: file };
  const ending = await runJob("verify", input, "Checking the certificate…");
  if (ending && "output" in ending) {
    if (ending.output.verdict?.valid) certificate = undefined;
    show(ending.output);
  } else if (ending) inHand.say("bad", `The certificate has not been checked. ${ending.error}`);
}

/** Clears the way for a result, and gives the function that shows each stage of it. */
function begin(kind: "count" | "compare" | "verify"): (result: Result) => Promise<void> {
  const { ballots } = inHand, settings = (): unknown => kind !== "verify" && form.snapshot(kind);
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
