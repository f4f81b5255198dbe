// Typed arrays that grow as a file is read, with as little memory to spare as can be.

type Growing = Uint16Array | Int32Array | Float64Array;

/** A copy is cheap below this many bytes, and leaves no unused room behind it. */
const LARGE = 1 << 20;

/** Twice as long, with the same start. The old array must not be used again. */
export function doubled<T extends Growing>(array: T): T {
  const larger = new (array.constructor as new (length: number) => T)(2 * array.length);
  larger.set(array);
  release(array);
  return larger;
}

/** Empties a large array, so that its memory is free at once rather than after a garbage collection. */
export function release(array: Growing | Uint8Array): void {
  if (array.byteLength >= LARGE) (array.buffer as ArrayBuffer).transfer?.(0);
}

/** The first `length` entries. The unused end of a large array was never written, so it takes no memory. */
export function cutTo<T extends Growing>(array: T, length: number): T {
  const isWorthSharing = array.byteLength >= LARGE && 2 * length >= array.length;
  return (isWorthSharing ? array.subarray(0, length) : array.slice(0, length)) as T;
}
