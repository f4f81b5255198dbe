import { LIMITS } from "../../election/limits.ts";
import type { Command } from "../command.ts";
import { EXIT } from "../exit.ts";
import { linesOf } from "../pipe/lines.ts";
import { print, tell } from "../terminal/streams.ts";

export const pipeCommand: Command<object> = {
  name: "pipe",
  summary: "answer JSON requests, a line each, for Python, R or Julia",
  operands: {},
  flags: {},
  examples: {
    "< requests.jsonl": 'Answer lines such as {"id": 1, "file": "poll.csv", "k": 3, "rule": "cc"}',
  },
  async run(): Promise<number> {
    const { stdin } = await import("node:process"), { answer } = await import("../pipe/answer.ts");
    if (stdin.isTTY) tell('Type a request a line, such as {"id": 1, "file": "poll.csv", "k": 3}.');
    for await (const line of linesOf(stdin, LIMITS.fileBytes)) await print(await answer(line));
    return EXIT.done;
  },
};
