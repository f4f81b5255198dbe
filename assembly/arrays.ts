// Unchecked views of arena memory. A view is only an address, so indexing is one load or store.

import { allocate, allocateZeroed } from "./arena";

@unmanaged
@final
export class Span<T> {
  @inline static allocate<T>(length: i32): Span<T> {
    return changetype<Span<T>>(allocate(<usize>length * sizeof<T>()));
  }

  @inline static zeroed<T>(length: i32): Span<T> {
    return changetype<Span<T>>(allocateZeroed(<usize>length * sizeof<T>()));
  }

  @inline @operator("[]") get(index: i32): T {
    return load<T>(this.at(index));
  }

  @inline @operator("[]=") set(index: i32, value: T): void {
    store<T>(this.at(index), value);
  }

  /** The address of an element. */
  @inline at(index: i32): usize {
    return changetype<usize>(this) + ((<usize>index) << alignof<T>());
  }

  /** The view that starts at `index`. */
  @inline from(index: i32): Span<T> {
    return changetype<Span<T>>(this.at(index));
  }

  @inline copy(source: Span<T>, length: i32): void {
    memory.copy(this.at(0), source.at(0), (<usize>length) << alignof<T>());
  }

  @inline clear(length: i32): void {
    memory.fill(this.at(0), 0, (<usize>length) << alignof<T>());
  }
}

export type Doubles = Span<f64>;
export type Ints = Span<i32>;
