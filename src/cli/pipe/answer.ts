// One request of `thiele pipe`, from its line to the line that answers it. Nothing is thrown.

import { InputError, OptionError, quote } from "../../election/errors.ts";
import { LIMITS } from "../../election/limits.ts";
import { JsonScanner } from "../../formats/json/scanner.ts";
import { printable } from "../../report/text/layout.ts";
import { describeFailure } from "../batch/file_job.ts";
import { marked, unmarked } from "./marks.ts";
import { commandOf, type Fields, sortFields, withIdsAsText } from "./request_options.ts";
import { SERVICES } from "./services.ts";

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

async function serve({ command, marked: isMarked, ...request }: Fields): Promise<object> {
  const name = commandOf(command);
  if (typeof (isMarked ?? false) !== "boolean") {
    throw new OptionError(`marked must be true or false, but found ${quote(isMarked)}`);
  }
  const { election, file, text, packedBallots, ...given } = isMarked
    ? unmarked(request) as Fields
    : request;
  const source = {
    election: election ?? undefined,
    file: file ?? undefined,
    text: text ?? undefined,
    packedBallots: packedBallots ?? undefined,
  };
  const [reading, fields] = sortFields(name, isMarked ? withIdsAsText(name, given) : given);
  const served = await SERVICES[name]({ source, reading, fields });
  const body = { file: source.file, ...served.body };
  return isMarked ? marked(body, served.election) : body;
}

function describe(error: unknown, file: unknown): string {
  if (!(error instanceof InputError)) return `internal error: ${error}`;
  if (error.file !== undefined) return error.message;
  // A fault in the request itself lies on its only line.
  if (error.line !== undefined) return error.reason.replace("end of the file", "end of the line");
  return typeof file === "string" ? describeFailure(error, file) : error.message;
}
