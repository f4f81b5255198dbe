// A count with its report and certificate, and a comparison of rules.

import {
  certify,
  type ComparedResult,
  compareReport,
  type Election,
  type ReportOptions,
  type SearchOptions,
  solve,
  solveReport,
} from "../../../mod.ts";
import { eachCount } from "../../api/compare.ts";
import { formatAmount } from "../../election/money.ts";
import { asSentence, counted, grouped } from "../../election/words.ts";
import { headlineOf } from "../../report/headline.ts";
import { nameList, stemOf } from "../names.ts";
import type { Counting, Fault, Jobs, Result, Update } from "../protocol.ts";
import { faultOf, titleOf } from "./faults.ts";
import { electionOf, fingerprintsOf } from "./reading.ts";

/** How a job learns that Stop was pressed, and reports how far it has come. */
export interface Progress {
  readonly signal: AbortSignal;
  tell(update: Update): void;
}

const MOST_NAMED = 6;

/** Sends the winners as soon as they are known, then the report, and last the certificate. */
export async function count(input: Jobs["count"][0], progress: Progress): Promise<Result> {
  const { ballots, options, rule } = input, { signal, tell } = progress;
  const [election, reportOptions] = await prepare(input);
  const asked = { ...options, ...rule, uniqueness: true };
  const result = await solve(election, { ...asked, ...hooks(election, progress) });
  const headline = headlineOf(result, nameList(result.names, MOST_NAMED));
  tell({ stage: "Writing the report…", result: { headline } });
  const reportWith = (certificate?: string): string =>
    solveReport(election, result, {
      ...reportOptions,
      command: true,
      certificate,
      atLeast: rule.atLeast,
    });
  const unproved: Result = {
    headline,
    isTied: result.status !== "stopped" && result.tieBreaking?.method === "arbitrary",
    report: reportWith(),
    json: jsonOf({ file: ballots.file.name, ...result, source: election.source }),
  };
  if (signal.aborted) {
    return { ...unproved, aboutProof: "There is no certificate, since the count was stopped." };
  }

  tell({ stage: "Making the certificate…", result: unproved });
  const proof = await certify(election, result, {
    signal,
    timeLimit: options.timeLimit,
    onProgress: ({ share }) => tell({ share }),
  });
  if (proof.status !== "certified") {
    return { ...unproved, aboutProof: `There is no certificate. ${asSentence(proof.reason)}` };
  }
  const provesTie = !proof.certificate.steps || proof.certificate.tie !== undefined;
  const name = `${stemOf(ballots.file)}-certificate.json`;
  return {
    ...unproved,
    report: reportWith(name),
    certificate: { name, text: proof.text },
    aboutProof: "With the certificate and the ballots, anyone can check this result on this page." +
      (provesTie ? "" : " It proves the score, but not how any tie was settled."),
  };
}

/** A rule that cannot be counted with these settings says why, and the others are counted. */
export async function compareRules(input: Jobs["compare"][0], progress: Progress): Promise<Result> {
  const { ballots, options, rules, allAxioms } = input;
  const [election, reportOptions] = await prepare(input);
  const axioms = allAxioms ? "all" : ["jr", "ejr+"] as const;
  const counts = eachCount(
    election,
    { ...options, ...hooks(election, progress), rules, axioms },
    (step, rule) =>
      progress.tell({
        stage: `${step === "counting" ? "Counting" : "Testing"}: ${titleOf(rule)}…`,
      }),
  );
  const results: ComparedResult[] = [], refusals: Fault[] = [];
  for await (const each of counts) {
    if ("error" in each) refusals.push(faultOf(each.error, each.rule));
    else results.push(each);
  }
  if (results.length === 0) return { headline: "None of these rules can be counted", refusals };
  const stopped = progress.signal.aborted ? ", as far as they had come when stopped" : "";
  return {
    headline: `${counted(results.length, "rule")} side by side${stopped}`,
    refusals,
    report: compareReport(election, results, reportOptions),
    json: jsonOf(results.map((result) => ({ file: ballots.file.name, ...result }))),
  };
}

async function prepare(
  { ballots, costs, title, version }: Counting,
): Promise<[Election, ReportOptions]> {
  // Typed costs replace a sheet of costs, so the report must not name that sheet.
  const files = costs ? { ...ballots, costs: undefined } : ballots;
  const [election, inputs] = await Promise.all([electionOf(ballots, costs), fingerprintsOf(files)]);
  return [election, { title, version, inputs }];
}

function hooks(
  { currency }: Election,
  { signal, tell }: Progress,
): Pick<SearchOptions, "signal" | "onProgress"> {
  return {
    signal,
    onProgress({ stage, score, upperBound, raising }): void {
      if (raising) {
        const [share, spent, budget] = [raising.share, raising.spent, raising.budget]
          .map((amount) => formatAmount(amount, currency));
        return tell({
          detail: `With shares of ${share}, the voters spend ${spent} of ${budget}.`,
          share: raising.spent.toNumber() / raising.budget.toNumber() || 0,
        });
      }
      const [best, most] = [score, upperBound].map((value) => grouped(+value.toFixed(2)));
      tell({
        detail: stage === "ties"
          ? "Looking into ties and losers."
          : `The best so far has ${best} points. The winners have at most ${most}.`,
      });
    },
  };
}

function jsonOf(value: object): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
