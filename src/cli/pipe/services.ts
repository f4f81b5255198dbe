// What each command of the pipe does. Only `solve` is loaded before it is asked for.

import type { Analysis } from "../../api/analysis.ts";
import type { CheckResult } from "../../api/check_result.ts";
import type { ComparedResult } from "../../api/compare_result.ts";
import { solve } from "../../api/solve.ts";
import type { SolveResult } from "../../api/types.ts";
import type { Certificate } from "../../api/verify.ts";
import type { Election } from "../../election/election.ts";
import { InputError, OptionError, quote } from "../../election/errors.ts";
import { type Numeric, Rational } from "../../election/rational.ts";
import { readBytes } from "../../formats/files.ts";
import { JsonScanner } from "../../formats/json/scanner.ts";
import type { ElectionModel } from "../../generate/models.ts";
import { VERSION } from "../version.ts";
import {
  checked,
  electionOf,
  hasBallotsAsData,
  type RequestReading,
  type Source,
  withFilesRead,
} from "./request_election.ts";
import {
  type Fields,
  libraryOptions,
  type RequestCommand,
  type RequestOptions,
} from "./request_options.ts";

interface Request {
  readonly source: Source;
  readonly reading: RequestReading;
  readonly fields: Fields;
}

interface Served {
  readonly body: object;
  /** The election whose ids the body holds. */
  readonly election?: Election;
}

type Service = (request: Request) => Promise<Served>;

export const SERVICES: Record<RequestCommand, Service> = {
  solve: onElection(solve),
  check: onElection(async (election, options) =>
    (await import("../../api/check.ts")).check(election, options.committee, options)
  ),
  compare: onElection(async (election, options) => ({
    results: await (await import("../../api/compare.ts")).compare(election, options),
  })),
  analyze: onElection(async (election, options) =>
    (await import("../../api/analyze.ts")).analyze(election, options)
  ),
  inspect,
  generate,
  certify: onElection(certify),
  verify,
  report: onElection(report),
};

function onElection(
  run: (election: Election, options: RequestOptions, request: Request) => Promise<object>,
): Service {
  return async (request) => {
    const election = await electionOf(request.source, request.reading);
    const result = await run(election, libraryOptions(election, request.fields), request);
    return { election, body: { ...result, source: election.source } };
  };
}

async function inspect({ source, reading }: Request): Promise<Served> {
  const { inspect } = await import("../../api/inspect.ts");
  const { files: [file, second], text } = checked(source, reading.merge);
  const isData = hasBallotsAsData(source) || second !== undefined;
  const { election, ...body } = isData
    ? await inspect(await jsonOf(await electionOf(source, reading)))
    : await inspect(text ?? await readBytes(file), { ...await withFilesRead(reading), file });
  return { election, body };
}

async function generate({ source, reading, fields }: Request): Promise<Served> {
  const given = { ...source, ...reading, forBudget: undefined };
  const [unused] = Object.entries(given).find(([, v]) => v !== undefined) ?? [];
  if (unused) throw new OptionError(`generate has no option ${quote(unused)}`);
  const { generateElections } = await import("../../generate/generate.ts");
  const { model, count, ...options } = fields, elections: unknown[] = [];
  const series = { ...options, count: (count ?? 1) as number };
  for (const election of generateElections(model as ElectionModel, series)) {
    elections.push(new JsonScanner(await jsonOf(election)).value());
  }
  return { body: count === undefined ? { election: elections[0] } : { elections } };
}

async function jsonOf(election: Election): Promise<string> {
  const { formatElection } = await import("../../formats/write.ts");
  return (await formatElection(election, { format: "json" })).text;
}

/** Proves the `result` that is handed back, or else counts first. */
async function certify(
  election: Election,
  options: RequestOptions,
  { fields: { result: given, timeLimit: _, of: __, ...terms } }: Request,
): Promise<object> {
  const { certify } = await import("../../api/certify.ts");
  const [unused] = Object.keys(terms), start = performance.now();
  if (given !== undefined && unused) {
    throw new OptionError(`${unused} is for a count, but the result is already given`);
  }
  if (options.atLeast !== undefined) {
    throw new OptionError("a certificate proves a winner, which atLeast does not look for");
  }
  const result = (given ?? await solve(election, { uniqueness: true, ...options })) as SolveResult;
  const spent = (performance.now() - start) / 1000;
  const timeLimit = given
    ? options.timeLimit
    : Math.max(0, (options.timeLimit ?? Infinity) - spent);
  return { ...await certify(election, result, { timeLimit }), certificate: undefined, result };
}

async function verify({ source, reading, fields }: Request): Promise<Served> {
  const { parseCertificate, verify } = await import("../../api/verify.ts");
  let certificate: Certificate;
  if (typeof fields.certificate !== "string") {
    throw new OptionError(
      `certificate must be the text of one, but found ${quote(fields.certificate)}`,
    );
  }
  try {
    certificate = parseCertificate(fields.certificate);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { body: { valid: false, reason: error.message } };
  }
  const recorded = hasBallotsAsData(source) ? undefined : certificate.reading;
  const election = await electionOf(source, { ...recorded, ...reading });
  const verdict = await verify(election, certificate, { veripb: fields.veripb === true });
  const claim = verdict.valid ? withFractions(verdict.claim) : undefined;
  return { election, body: { ...verdict, claim, source: election.source } };
}

/** A certificate holds its numbers as text. These are the fields of its claim that do. */
const AMOUNTS = /^(scores?|sequence|budget|costs|spent|share|step|threshold|points)$/;

function withFractions(value: unknown, isAmount: boolean = false): unknown {
  if (typeof value === "string") return isAmount ? Rational.from(value) : value;
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => withFractions(item, isAmount));
  return Object.fromEntries(
    Object.entries(value).map(([field, item]) => [
      field,
      field === "reading" ? item : withFractions(item, isAmount || AMOUNTS.test(field)),
    ]),
  );
}

/** The page about an answer that is handed back. Nothing is counted again. */
async function report(
  election: Election,
  _: unknown,
  { source, reading, fields }: Request,
): Promise<object> {
  const { analyzeReport, checkReport, compareReport, solveReport } = await import(
    "../../report/pages.ts"
  );
  const { result } = fields, { command = "solve", atLeast } = (fields.of ?? {}) as Fields;
  const name = checked(source, reading.merge).files.map((file) => file.replace(/^.*[\\/]/s, ""))
    .join(" + ");
  const title = String(fields.title ?? election.source?.title ?? name);
  const options = { title, version: VERSION, atLeast: (atLeast ?? undefined) as Numeric };
  if (typeof result !== "object") {
    throw new OptionError(`report needs a marked answer as "result", but found ${quote(result)}`);
  }
  if (command === "check") return { html: checkReport(election, result as CheckResult, options) };
  if (command === "analyze") return { html: analyzeReport(election, result as Analysis, options) };
  const { results } = result as { results?: ComparedResult[] };
  return {
    html: results
      ? compareReport(election, results, options)
      : solveReport(election, result as SolveResult, options),
  };
}
