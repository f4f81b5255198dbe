// Compiles an embedded WebAssembly module on first use and lends out its instances. A solver may
// pause with its state in an instance's memory, so two solves never share one.

/** Memory never shrinks, so an instance that has grown past this is kept only until collected. */
const MOST_BYTES_KEPT = 64 * 2 ** 20;

/** What every kernel module exports. */
export interface KernelExports {
  readonly memory: WebAssembly.Memory;
}

export class KernelPool<Exports extends KernelExports> {
  readonly #base64: string;
  readonly #idle: Exports[] = [];
  #large: WeakRef<Exports> | undefined;
  #module: WebAssembly.Module | undefined;

  constructor(base64: string) {
    this.#base64 = base64;
  }

  /** An instance for the caller alone, until `release`. Its memory holds whatever was left there. */
  acquire(): Exports {
    this.#module ??= new WebAssembly.Module(decodeBase64(this.#base64));
    const large = this.#large?.deref();
    this.#large = undefined;
    return large ?? this.#idle.pop() ??
      new WebAssembly.Instance(this.#module).exports as unknown as Exports;
  }

  release(kernel: Exports): void {
    if (kernel.memory.buffer.byteLength <= MOST_BYTES_KEPT) this.#idle.push(kernel);
    else this.#large = new WeakRef(kernel);
  }
}

function decodeBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text), bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}
