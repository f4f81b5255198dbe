import type { Certificate, Verification } from "../../api/verify.ts";
import type { Election } from "../../election/election.ts";
import { InputError, OptionError } from "../../election/errors.ts";
import { readBytes, writeWholeFiles } from "../../formats/files.ts";
import {
  checkOptions,
  type ReadOptions,
  SIDE_FILES,
  type SideFile,
  spell,
} from "../../formats/options.ts";
import { layOut } from "../../report/text/layout.ts";
import { jsonLine } from "../batch/file_job.ts";
import type { Command } from "../command.ts";
import { EXIT } from "../exit.ts";
import {
  asOneElection,
  type InputFile,
  parseInputs,
  pathsOf,
  readInputs,
  readStandardInput,
  warningsOf,
} from "../input.ts";
import { nameOf, STANDARD_STREAM } from "../operands.ts";
import { READ_FLAGS, type ReadFlags, readOptions } from "../reading_flags.ts";
import { outputStyle, print, tell } from "../terminal/streams.ts";

interface VerifyFlags extends ReadFlags {
  readonly veripb?: string;
  readonly json?: boolean;
}

export const verifyCommand: Command<VerifyFlags> = {
  name: "verify",
  summary: "check a certificate against the ballots, without trusting any solver",
  operands: {
    "<file...>": "the ballots, in any format, or several files with --merge; - is standard input",
    "<certificate>": "the file that `thiele solve --certificate` wrote",
  },
  flags: {
    "Output": [
      { spelling: "--json", help: "the verdict as one JSON object" },
      {
        spelling: "--veripb <prefix>",
        help: "also write prefix.opb and prefix.pbp, for the outside checker VeriPB",
      },
    ],
    "Reading, to override what the certificate records": READ_FLAGS,
  },
  examples: {
    "poll.csv proof.json": "Confirm a published result",
    "stake.cat proof.json --weights stake.dat":
      "Give the weights again, since a certificate does not hold them",
    "city.pb proof.json --veripb city":
      "Export the proof, to check with `veripb city.opb city.pbp`",
  },
  async run(operands, given): Promise<number> {
    const [file, flags] = await asOneElection(operands.slice(0, -1), given);
    const path = operands.at(-1)!;
    checkOptions(readOptions(flags));
    try {
      return await verifyFile(file, path, flags);
    } catch (error) {
      if (flags.json && error instanceof InputError && !(error instanceof OptionError)) {
        await print(jsonLine({ file, valid: false, reason: error.message }));
      }
      throw error;
    }
  },
};

async function verifyFile(file: string, path: string, flags: VerifyFlags): Promise<number> {
  const { verify } = await import("../../api/verify.ts");
  if (flags.veripb !== undefined) {
    const { checkOutput, inputsOf } = await import("../outputs.ts");
    const inputs = [...inputsOf(file, flags), ...inputsOf(path, {})];
    for (const ending of ["opb", "pbp"]) {
      await checkOutput(`${flags.veripb}.${ending}`, "VeriPB file", inputs);
    }
  }
  const standardInput = await readStandardInput([...flags.parts ?? [file], path]);
  const certificate = await loadCertificate(path, standardInput);
  const given = Object.entries(readOptions(flags)).filter(([, value]) => value !== undefined);
  const own: ReadOptions = Object.fromEntries(
    given.filter(([name]) => !SIDE_FILES.includes(name as SideFile)),
  );
  // A file that is named here takes the place of what the certificate records of it.
  const reading = {
    ...certificate.reading,
    ...flags.candidatesFile !== undefined && { candidates: undefined },
    ...flags.costs !== undefined && { costs: undefined },
    ...own,
  };
  const election = await readBallots(await readInputs(file, flags, standardInput), reading);
  warningsOf(file, election).forEach(tell);

  const verdict = await verify(election, certificate, { veripb: flags.veripb !== undefined });
  if (!verdict.valid) {
    const mayLackWeights = flags.weights === undefined && /preflib/i.test(election.source!.format);
    throw new InputError(
      `not verified against ${nameOf(file)}${withOptions(reading)}: ${verdict.reason}` +
        (mayLackWeights ? "; if the count had --weights, give it again" : ""),
      { file: nameOf(path) },
    );
  }
  if (flags.json) {
    const { claim, tie, statements } = verdict, { voters } = election;
    await print(jsonLine({ file, valid: true, ...claim, tie, reading, voters, statements }));
  } else {
    const { verifyText } = await import("../../report/text/verify.ts");
    const readings = { recorded: certificate.reading, own };
    await print(layOut(verifyText(nameOf(file), election, verdict, readings), outputStyle()));
  }
  if (verdict.veripb) {
    const inputs = [...pathsOf(file, flags), ...pathsOf(path, {})];
    await saveVeripb(flags.veripb!, verdict.veripb, inputs);
  }
  return EXIT.done;
}

async function loadCertificate(path: string, standardInput?: Uint8Array): Promise<Certificate> {
  const { parseCertificate } = await import("../../api/verify.ts");
  const content = path === STANDARD_STREAM ? standardInput! : await readBytes(path);
  try {
    return parseCertificate(new TextDecoder().decode(content));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const reason = `${error.reason} (the ballots come first, and then the certificate)`;
    throw new InputError(reason, { file: nameOf(path), line: error.line });
  }
}

async function readBallots(inputs: InputFile[], reading: ReadOptions): Promise<Election> {
  const file = nameOf(inputs[0].file);
  try {
    return await parseInputs(inputs, reading);
  } catch (error) {
    // A wrong option from the certificate is bad input, not bad usage of the command.
    if (!(error instanceof InputError) || Object.keys(reading).length === 0) throw error;
    const place = { file: error.file ?? file, line: error.line };
    throw new InputError(`${error.reason}${withOptions(reading)}`, place);
  }
}

function withOptions(reading: ReadOptions): string {
  const options = [spell(reading), reading.plan && "a recorded plan"].filter(Boolean).join(" and ");
  return options && ` (read with ${options})`;
}

async function saveVeripb(
  prefix: string,
  { model, proof }: NonNullable<Extract<Verification, { valid: true }>["veripb"]>,
  inputs: readonly string[],
): Promise<void> {
  const [opb, pbp] = [`${prefix}.opb`, `${prefix}.pbp`];
  await writeWholeFiles([{ path: opb, content: model }, { path: pbp, content: proof }], inputs);
  tell(`Wrote ${opb} and ${pbp}. Give both to veripb, in that order.`);
}
