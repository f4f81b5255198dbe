// For the scripts that print figures beside their targets.

import process from "node:process";

/** Each part of a script by name: its target, and the function that measures it. */
export type Parts = Record<string, [target: string, run: () => Promise<void>]>;

/** Runs the parts that the command line names, or else all but the `slow` ones. */
export async function runParts(parts: Parts, slow: readonly string[] = []): Promise<void> {
  const asked = process.argv.slice(2), unknown = asked.find((name) => !(name in parts));
  if (unknown) {
    console.error(`unknown part ${unknown}; expected ${Object.keys(parts).join(", ")}`);
    process.exit(2);
  }
  for (const [name, [target, run]] of Object.entries(parts)) {
    if (asked.length ? !asked.includes(name) : slow.includes(name)) continue;
    console.log(`\n${name}: ${target}`);
    await run();
  }
}

/** The least time of up to 20 runs, in milliseconds. A run of over a second is not repeated. */
export async function timed<T>(run: () => Promise<T>): Promise<[milliseconds: number, result: T]> {
  let least = Infinity;
  for (let runs = 1, total = 0;; runs++) {
    const start = performance.now(), result = await run(), taken = performance.now() - start;
    least = Math.min(least, taken);
    if ((total += taken) > 400 && (runs > 2 || taken > 1000) || runs === 20) return [least, result];
  }
}

export const ms = (time: number): string => `${time.toFixed(1)} ms`;

export function print(isMet: boolean, label: string, ...cells: string[]): void {
  console.log([isMet ? "met   " : "MISSED", label.padEnd(42), ...cells].join("  "));
}
