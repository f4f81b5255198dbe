// One request of `thiele pipe`, from its line to the line that answers it. Nothing is thrown.

import { check } from "../../api/check.ts";
import { compare } from "../../api/compare.ts";
import { solve } from "../../api/solve.ts";
import { createElection, type ElectionInput } from "../../election/create.ts";
import type { Election } from "../../election/election.ts";
import { InputError, OptionError, quote } from "../../election/errors.ts";
import { LIMITS } from "../../election/limits.ts";
import { JsonScanner } from "../../formats/json/scanner.ts";
import type { ReadOptions } from "../../formats/options.ts";
import { readElection } from "../../formats/read.ts";
import { printable } from "../../report/text/layout.ts";
import { describeFailure } from "../batch/file_job.ts";
import {
  type Fields,
  libraryOptions,
  type RequestCommand,
  type RequestOptions,
  sortFields,
} from "./request_options.ts";

type Run = (election: Election, options: RequestOptions) => Promise<object>;

const COMMANDS: Record<RequestCommand, Run> = {
  solve,
  check: (election, options) => check(election, options.committee, options),
  compare: async (election, options) => ({ results: await compare(election, options) }),
};

const UTF8 = new TextDecoder("utf-8", { fatal: true });

/** `line` is undefined if it was too long to keep. A blank line gets no answer. */
export async function answer(line: Uint8Array | undefined): Promise<string> {
  // The id goes back as it was written, so that no digit of a long number is lost.
  let id = "null", body: object;
  const request: Record<string, unknown> = Object.create(null);
  try {
    const text = textOf(line), json = new JsonScanner(text);
    if (text === "") return "";
    json.eachField((field) => {
      const start = json.at, value = json.value();
      if (field === "id") id = text.slice(start, json.at).trim().replaceAll("\t", " ");
      else request[field] = value;
    });
    json.expectEnd();
    body = await serve(request);
  } catch (error) {
    body = { error: describe(error, request.file) };
  }
  return `${printable(`{"id":${id},${JSON.stringify(body).slice(1)}`)}\n`;
}

function textOf(line: Uint8Array | undefined): string {
  if (!line) throw new InputError(`a request may have ${LIMITS.fileBytes / 2 ** 20} MB at most`);
  try {
    return UTF8.decode(line).trim();
  } catch {
    throw new InputError("the request is not UTF-8");
  }
}

async function serve({ command, election: input, file, ...fields }: Fields): Promise<object> {
  const name = (command ?? "solve") as RequestCommand;
  if (typeof name !== "string" || !Object.hasOwn(COMMANDS, name)) {
    const known = Object.keys(COMMANDS).join(", ");
    throw new OptionError(`unknown command ${quote(name)}; expected one of ${known}`);
  }
  const [reading, rest] = sortFields(name, fields);
  const election = await electionOf(input ?? undefined, file ?? undefined, reading);
  const result = await COMMANDS[name](election, libraryOptions(election, rest));
  return { file: file ?? undefined, ...result, source: election.source };
}

async function electionOf(input: unknown, file: unknown, reading: ReadOptions): Promise<Election> {
  if ((input === undefined) === (file === undefined)) {
    throw new OptionError('a request needs "election" or "file", but not both');
  }
  if (typeof file === "string") return await readElection(file, reading);
  if (file !== undefined) throw new OptionError(`file must be a path, but found ${quote(file)}`);
  const [unused] = Object.keys(reading);
  if (unused) throw new OptionError(`${unused} says how to read a file, but the request has none`);
  return createElection(input as ElectionInput);
}

function describe(error: unknown, file: unknown): string {
  if (!(error instanceof InputError)) return `internal error: ${error}`;
  if (error.file !== undefined) return error.message;
  // A fault in the request itself lies on its only line.
  if (error.line !== undefined) return error.reason.replace("end of the file", "end of the line");
  return typeof file === "string" ? describeFailure(error, file) : error.message;
}
