import { LIMITS } from "../../election/limits.ts";
import type { Command } from "../command.ts";
import { EXIT } from "../exit.ts";
import { number } from "../flag_values.ts";
import { linesOf, standardInput } from "../pipe/lines.ts";
import { runtime } from "../terminal/runtime.ts";
import { print, tell } from "../terminal/streams.ts";

const WATCH_MILLISECONDS = 200;

export const pipeCommand: Command<{ readonly parent?: number }> = {
  name: "pipe",
  summary: "answer JSON requests, one per line, for Python, R or Julia",
  operands: {},
  flags: {
    "The process": [{
      spelling: "--parent <pid>",
      help: "exit when the parent process with this id ends, even during a count",
      parse: number,
    }],
  },
  examples: {
    "< requests.jsonl": 'Answer lines such as {"id": 1, "file": "poll.csv", "k": 3, "rule": "cc"}',
  },
  async run(_, { parent }): Promise<number> {
    const { answer } = await import("../pipe/answer.ts");
    const input = standardInput(() =>
      tell('Type a request a line, such as {"id": 1, "file": "poll.csv", "k": 3}.')
    );
    // Between counts, the end of the input shows that the client has gone. During a count no input
    // is read, so the parent process is watched instead.
    const watch = parent === undefined ? undefined : setInterval(async () => {
      const { default: process } = await import("node:process");
      if (process.ppid !== parent) runtime.exit(EXIT.stopped);
    }, WATCH_MILLISECONDS);
    try {
      for await (const line of linesOf(input, LIMITS.fileBytes)) await print(await answer(line));
    } finally {
      clearInterval(watch);
    }
    return EXIT.done;
  },
};
