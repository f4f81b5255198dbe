// Stack allocation in linear memory. The kernel has no garbage collector: a routine notes the top,
// allocates, and gives everything back at once.

let top: usize = (__heap_base + 15) & ~15;

/** Uninitialised bytes, aligned for SIMD. Traps if memory cannot grow. */
export function allocate(bytes: usize): usize {
  const start = top;
  const end = (<u64>start + <u64>bytes + 15) & ~15;
  const missingPages = <i32>((end + 0xffff) >> 16) - memory.size();
  if (missingPages > 0) {
    // Growing is slow and detaches the host's views, so take half as much again where possible.
    if (memory.grow(max(missingPages, memory.size() >> 1)) < 0 && memory.grow(missingPages) < 0) {
      unreachable();
    }
  }
  top = <usize>end;
  return start;
}

export function allocateZeroed(bytes: usize): usize {
  const start = allocate(bytes);
  memory.fill(start, 0, bytes);
  return start;
}

export function arenaTop(): usize {
  return top;
}

/** Frees everything allocated since `arenaTop` returned `mark`. */
export function releaseTo(mark: usize): void {
  top = mark;
}

export function releaseAll(): void {
  top = (__heap_base + 15) & ~15;
}
