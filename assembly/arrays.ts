// Views of arena memory. A view is only an address, so indexing is one load or store. The checked
// build holds every access to the allocation that the view lies in.

import { allocate, allocateZeroed } from "./arena";
import { CHECKED, ensure } from "./checks";
import { isAllocated } from "./shadow";

@unmanaged
@final
export class Span<T> {
  /** A negative length reads as a vast one, for which there is no memory. */
  @inline static allocate<T>(length: i32): Span<T> {
    return changetype<Span<T>>(allocate(<u64>(<u32>length) * sizeof<T>()));
  }

  @inline static zeroed<T>(length: i32): Span<T> {
    return changetype<Span<T>>(allocateZeroed(<u64>(<u32>length) * sizeof<T>()));
  }

  /** `rows * columns` uninitialised elements, every one of which an i32 can index. */
  @inline static matrix<T>(rows: i32, columns: i32): Span<T> {
    const length = <u64>(<u32>rows) * <u64>(<u32>columns);
    ensure(length <= <u64>i32.MAX_VALUE, "a matrix can be indexed");
    return Span.allocate<T>(<i32>length);
  }

  @inline @operator("[]") get(index: i32): T {
    return load<T>(this.at(index, 1));
  }

  @inline @operator("[]=") set(index: i32, value: T): void {
    store<T>(this.at(index, 1), value);
  }

  /** The 16 bytes that start at an element. */
  @inline vector(index: i32): v128 {
    return v128.load(this.at(index, 16 / <i32>sizeof<T>()));
  }

  @inline setVector(index: i32, value: v128): void {
    v128.store(this.at(index, 16 / <i32>sizeof<T>()), value);
  }

  /** The address of `count` elements, for a loop that touches those and no others. */
  @inline at(index: i32, count: i32): usize {
    if (CHECKED) {
      const bytes = (<u64>(<u32>index) + <u64>(<u32>count)) << alignof<T>();
      assert(isAllocated(changetype<usize>(this), bytes), "an access lies within its array");
    }
    return changetype<usize>(this) + ((<usize>index) << alignof<T>());
  }

  /** The view that starts at `index`. */
  @inline from(index: i32): Span<T> {
    return changetype<Span<T>>(this.at(index, 0));
  }

  @inline copy(source: Span<T>, length: i32): void {
    memory.copy(this.at(0, length), source.at(0, length), (<usize>length) << alignof<T>());
  }

  /** Sets every byte of the first `length` elements. */
  @inline fillBytes(length: i32, byte: u8): void {
    memory.fill(this.at(0, length), byte, (<usize>length) << alignof<T>());
  }

  @inline clear(length: i32): void {
    this.fillBytes(length, 0);
  }
}

export type Doubles = Span<f64>;
export type Ints = Span<i32>;
export type Bytes = Span<u8>;
export type Floats = Span<f32>;
