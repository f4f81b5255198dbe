// The readers: growth with the file's size, and speed beside other ways to read the same file.
// To race pabutools, set THIELE_PYTHON to an interpreter that has it installed.

import { parse as parseYaml } from "yaml";
import { createElection } from "../src/election/create.ts";
import { parseElection, readElection } from "../src/formats/read.ts";
import {
  CITY,
  cityFile,
  INPUTS,
  polisMatrix,
  RANKED,
  rankedFile,
  workbookFile,
} from "./formats_inputs.ts";
import { readStake } from "./stake.ts";
import { benchGroup, dataPath, fixturePath, lazy } from "./support.ts";

for (const input of INPUTS) {
  const once = lazy(() => cityFile(input, 1)), tenfold = lazy(() => cityFile(input, 10));
  benchGroup(`read ${input}, ten times the size`, { data: true, n: 3, warmup: 0 }, {
    "the size of Warszawa 2026": async () => parseElection(await once()),
    "ten times that": async () => parseElection(await tenfold()),
  });
}

const polis = lazy(() => polisMatrix(500, 1000)), widePolis = lazy(() => polisMatrix(5000, 1000));
benchGroup("read a Polis matrix of 1,000 statements", { n: 3, warmup: 0 }, {
  "500 participants": () => parseElection(polis()),
  "5,000 participants": () => parseElection(widePolis()),
});

for (const format of RANKED) {
  const once = lazy(() => rankedFile(format, 10_000));
  const tenfold = lazy(() => rankedFile(format, 100_000));
  benchGroup(`read ${format}, ten times the size`, { n: 3, warmup: 0 }, {
    "10,000 ballots": () => parseElection(once(), { top: 3 }),
    "100,000 ballots": () => parseElection(tenfold(), { top: 3 }),
  });
}

const book = lazy(() => workbookFile(2000)), largeBook = lazy(() => workbookFile(20_000));
benchGroup("read a workbook of 20 candidates", { n: 3, warmup: 0 }, {
  "2,000 voters": () => parseElection(book()),
  "20,000 voters": () => parseElection(largeBook()),
});

const python = Deno.env.get("THIELE_PYTHON");

// One interpreter answers every request, so that its start and its imports are not timed.
const pabutools = lazy(() => {
  const script = "import sys\nfrom pabutools.election import parse_pabulib\n" +
    "for _ in sys.stdin: print(len(parse_pabulib(sys.argv[1])[1]), flush=True)";
  const child = new Deno.Command(python!, {
    args: ["-c", script, CITY],
    stdin: "piped",
    stdout: "piped",
  })
    .spawn();
  return { child, requests: child.stdin.getWriter(), answers: child.stdout.getReader() };
});

async function readByPabutools(): Promise<void> {
  const { child, requests, answers } = pabutools();
  child.ref();
  await requests.write(Uint8Array.of(10));
  let answer: Uint8Array | undefined;
  while (answer?.at(-1) !== 10) {
    answer = (await answers.read()).value;
    if (!answer) throw new Error(`${python} could not run pabutools`);
  }
  child.unref();
}

benchGroup("read Warszawa 2026", { data: true, n: 3, warmup: 0 }, {
  "thiele": () => readElection(CITY),
  ...(python && { "pabutools": readByPabutools }),
});

const instances = lazy(() =>
  [...Deno.readDirSync(dataPath("abcvoting/benchmark"))]
    .map(({ name }) => Deno.readTextFileSync(dataPath(`abcvoting/benchmark/${name}`)))
);
benchGroup("read abcvoting's benchmark", { data: true, n: 3, warmup: 0 }, {
  "thiele": () => Promise.all(instances().map((text) => parseElection(text))),
  "the yaml library alone": () => instances().map((text) => parseYaml(text)),
});

const json = lazy(() => Deno.readTextFileSync(fixturePath("generated/vi-wide.json")));
benchGroup("read JSON", { quick: true }, {
  "thiele": () => parseElection(json()),
  "JSON.parse and createElection": () => createElection(JSON.parse(json())),
});

benchGroup("read PrefLib", { n: 5, warmup: 1 }, {
  "without weights": () => readStake({ weighted: false }),
  "with weights": () => readStake(),
});
