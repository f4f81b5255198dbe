// Stack allocation in linear memory. The kernel has no garbage collector: a routine notes the top,
// allocates, and gives everything back at once.

import { CHECKED } from "./checks";
import { markAllocated, markFree, moveShadow } from "./shadow";

/** Throws in the host. */
@external("env", "outOfMemory") declare function outOfMemory(): void;

/** One page short of 4 GiB, so that the end of an allocation is always an address. */
const MOST_PAGES = 0xffff;
/** How much of each page is the arena's. The rest is the shadow's. */
@inline const PAGE_BYTES: u64 = CHECKED ? 0xc000 : 0x10000;

let top: usize = bottom();
if (CHECKED) grow(top);

@inline function bottom(): usize {
  return (__heap_base + 15) & ~15;
}

/** Uninitialised bytes, aligned for SIMD. Memory grows as needed. */
export function allocate(bytes: u64): usize {
  // The spare byte keeps an empty view of an array's end apart from the next array.
  const start = top,
    end = (<u64>start + bytes + (CHECKED ? 1 : 0) + 15) & ~15;
  if (end > capacity()) grow(end);
  top = <usize>end;
  if (CHECKED) markAllocated(start, <usize>bytes);
  return start;
}

@inline function capacity(): u64 {
  return <u64>memory.size() * PAGE_BYTES;
}

function grow(end: u64): void {
  const pages = (end + PAGE_BYTES - 1) / PAGE_BYTES;
  if (pages > <u64>MOST_PAGES) outOfMemory();
  const missing = <i32>pages - memory.size();
  if (missing > 0) {
    // Growing is slow and detaches the host's views, so take half as much again where possible.
    const ample = min(max(missing, memory.size() >> 1), MOST_PAGES - memory.size());
    if (memory.grow(ample) < 0 && memory.grow(missing) < 0) outOfMemory();
  }
  if (CHECKED) moveShadow(<usize>capacity(), top);
}

/** The host counts bytes in a double, which no size can overflow. */
export function allocateForHost(bytes: f64): usize {
  if (!(bytes >= 0 && bytes <= <f64>u32.MAX_VALUE)) outOfMemory();
  return allocate(<u64>bytes);
}

export function allocateZeroed(bytes: u64): usize {
  const start = allocate(bytes);
  memory.fill(start, 0, <usize>bytes);
  return start;
}

/** An instance of an unmanaged class, with every field 0 or null. */
@inline export function allocateRecord<T>(): T {
  return changetype<T>(allocateZeroed(offsetof<T>()));
}

export function arenaTop(): usize {
  return top;
}

/** Frees everything allocated since `arenaTop` returned `mark`. */
export function releaseTo(mark: usize): void {
  assert(mark >= bottom() && mark <= top, "only what is allocated is released");
  if (CHECKED) markFree(mark, top);
  top = mark;
}

export function releaseAll(): void {
  releaseTo(bottom());
}
