// What every command needs of Deno or Node. Rarer needs load a `node:` module when they arise.

export interface Stream {
  readonly isTerminal: boolean;
  /** The terminal's width, or 0 if it has none. */
  columns(): number;
  /** Resolves once the text is taken. A failure has the system's `code`. */
  write(text: string): Promise<void>;
}

export interface Runtime {
  readonly stdout: Stream;
  readonly stderr: Stream;
  exit(status: number): void;
  /** Access to regular files without loading `node:fs`. It may throw for any other path. */
  readonly files?: { sizeOf(path: string): number | undefined; read(path: string): Uint8Array };
  /** Returns the function that stops listening. */
  onInterrupt(listener: () => void): () => void;
}

/** Set by `run`. A Worker has none: it only reads and counts. */
export let runtime: Runtime;

export function useRuntime(chosen: Runtime): void {
  runtime = chosen;
}
