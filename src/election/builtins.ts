// The modules of Node and Deno, loaded so that a bundler for browsers does not go looking for them.

interface Builtins {
  readonly crypto: typeof import("node:crypto");
  readonly fs: typeof import("node:fs");
  readonly worker_threads: typeof import("node:worker_threads");
}

/** Gives nothing in a browser. */
export async function builtin<Name extends keyof Builtins>(
  name: Name,
): Promise<Builtins[Name] | undefined> {
  const { process } = globalThis as { process?: { versions?: { node?: string } } };
  if (!process?.versions?.node) return undefined;
  const specifier = `node:${name}`;
  return await import(/* webpackIgnore: true */ /* @vite-ignore */ specifier);
}
