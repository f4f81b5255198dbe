import process from "node:process";
import type { Runtime, Stream } from "./runtime.ts";

export const nodeRuntime: Runtime = {
  stdout: streamOf(process.stdout),
  stderr: streamOf(process.stderr),
  exit: process.exit,
  onInterrupt(listener: () => void): () => void {
    process.on("SIGINT", listener);
    return () => process.off("SIGINT", listener);
  },
};

function streamOf(stream: NodeJS.WriteStream): Stream {
  // A failure is an event as well as a result, and would end the process if nobody listened.
  stream.on("error", () => {});
  return {
    isTerminal: Boolean(stream.isTTY),
    columns: () => stream.columns,
    write: (text) =>
      new Promise((resolve, reject) =>
        stream.write(text, (error) => error ? reject(error) : resolve())
      ),
  };
}
