// Compiles an embedded WebAssembly module on first use and lends out its instances. A solver may
// pause with its state in an instance's memory, so two solves never share one.

/** An instance's memory never shrinks, so one larger than this is held only by a weak reference. */
const MOST_BYTES_KEPT = 64 * 2 ** 20;

/** What every lent instance has. Any of its other functions throws if the kernel traps. */
export interface KernelExports {
  readonly memory: WebAssembly.Memory;
  /** Gives the instance back. */
  release(): void;
}

export class KernelPool<Exports extends KernelExports> {
  /** If set, instances come from it instead. Tests use it for the checked build. */
  substitute: { acquire(): Exports } | undefined;
  readonly name: string;
  readonly #load: () => Uint8Array<ArrayBuffer>;
  readonly #imports: WebAssembly.ModuleImports;
  readonly #idle: Exports[] = [];
  #large: WeakRef<Exports> | undefined;
  #module: WebAssembly.Module | undefined;

  constructor(
    name: string,
    load: () => Uint8Array<ArrayBuffer>,
    imports: WebAssembly.ModuleImports = {},
  ) {
    this.name = name;
    this.#load = load;
    this.#imports = imports;
  }

  /** An instance for the caller alone, until released. Its memory holds whatever was left there. */
  acquire(): Exports {
    if (this.substitute) return this.substitute.acquire();
    const large = this.#large?.deref();
    this.#large = undefined;
    return large ?? this.#idle.pop() ?? this.#instantiate();
  }

  #instantiate(): Exports {
    this.#module ??= new WebAssembly.Module(this.#load());
    const outOfMemory = (): never => {
      throw new RangeError(`The ${this.name} kernel needs more memory than WebAssembly can have`);
    };
    const { exports } = new WebAssembly.Instance(this.#module, {
      env: { outOfMemory, ...this.#imports },
    });
    const memory = exports.memory as WebAssembly.Memory;
    // After a trap the memory is in an unknown state, so every later call throws the same error.
    let fault: unknown;
    const guarded = Object.entries(exports).map(([name, member]) => [
      name,
      typeof member !== "function" ? member : (...values: unknown[]): unknown => {
        if (fault) throw fault;
        try {
          return member(...values);
        } catch (error) {
          throw fault = error instanceof WebAssembly.RuntimeError ? this.#faultOf(error) : error;
        }
      },
    ]);
    const release = (): void => {
      if (fault) return;
      if (memory.buffer.byteLength <= MOST_BYTES_KEPT) this.#idle.push(kernel);
      else this.#large = new WeakRef(kernel);
    };
    const kernel: Exports = Object.fromEntries([...guarded, ["release", release]]);
    return kernel;
  }

  #faultOf(trap: Error): Error {
    const message = `Internal fault: the ${this.name} kernel trapped (${trap.message})`;
    return new Error(message, { cause: trap });
  }
}

export function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text), bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}
