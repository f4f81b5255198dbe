// A count with its report and certificate, and a comparison of rules.

import {
  certify,
  compare,
  compareReport,
  type ReportOptions,
  type SearchOptions,
  solve,
  solveReport,
  type SolveResult,
} from "../../../mod.ts";
import type { Counting, Jobs, News, Result } from "../protocol.ts";
import { counted, grouped, listed, sentence, stemOf } from "../words.ts";
import { electionOf, fingerprintsOf } from "./reading.ts";

/** How a job hears of Stop, and says how far it has come. */
export interface Progress {
  readonly signal: AbortSignal;
  tell(news: News): void;
}

const MOST_NAMED = 6;

/** The winners are told as soon as they are known, then the report, and last the certificate. */
export async function count(input: Jobs["count"][0], progress: Progress): Promise<Result> {
  const { ballots, terms, rule } = input, { signal, tell } = progress;
  const [election, options] = await Promise.all([electionOf(ballots), reportOptionsOf(input)]);
  const result = await solve(election, { ...terms, ...hooks(progress), rule, uniqueness: true });
  const headline = headlineOf(result);
  tell({ stage: "Writing the report…", result: { headline } });
  const reportWith = (certificate?: string): string =>
    solveReport(election, result, { ...options, command: true, certificate });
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
    onProgress: ({ share }) => tell({ share }),
  });
  if (proof.status !== "certified") {
    return { ...unproved, aboutProof: `There is no certificate. ${sentence(proof.reason)}` };
  }
  const name = `${stemOf(ballots.file)}-certificate.json`;
  return {
    ...unproved,
    report: reportWith(name),
    certificate: { name, text: proof.text },
    aboutProof: "With the certificate and the ballots, anyone can check this result on this page.",
  };
}

export async function compareRules(input: Jobs["compare"][0], progress: Progress): Promise<Result> {
  const { ballots, terms, rules, allAxioms } = input;
  const [election, options] = await Promise.all([electionOf(ballots), reportOptionsOf(input)]);
  const results = await compare(election, {
    ...terms,
    ...hooks(progress),
    rules,
    axioms: allAxioms ? "all" : ["jr", "ejr+"],
    uniqueness: true,
  });
  const stopped = progress.signal.aborted ? ", as far as they had come when stopped" : "";
  return {
    headline: `${counted(results.length, "rule")} side by side${stopped}`,
    report: compareReport(election, results, options),
    json: jsonOf(results.map((result) => ({ file: ballots.file.name, ...result }))),
  };
}

async function reportOptionsOf({ ballots, title }: Counting): Promise<ReportOptions> {
  // A Worker's name is the one thing that it can be given at birth.
  const { name: version } = globalThis as { name?: string };
  return { title, version, inputs: await fingerprintsOf(ballots) };
}

function hooks({ signal, tell }: Progress): Pick<SearchOptions, "signal" | "onProgress"> {
  return {
    signal,
    onProgress({ stage, score, upperBound }): void {
      const [best, most] = [score, upperBound].map((value) => grouped(value.toNumber()));
      tell({
        detail: stage === "ties"
          ? "Looking for ties."
          : `The best so far has ${best} points. The winners have at most ${most}.`,
      });
    },
  };
}

function headlineOf({ names, status, uniqueness, tieBreaking }: SolveResult): string {
  const winners = listed(names, MOST_NAMED);
  if (status === "stopped") return `Stopped early. The best so far: ${winners}`;
  if (uniqueness?.unique !== false) return `Elected: ${winners}`;
  return tieBreaking?.method === "arbitrary"
    ? `There is a tie. One of the tied outcomes: ${winners}`
    : `Elected, after a tie was broken: ${winners}`;
}

function jsonOf(value: object): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
