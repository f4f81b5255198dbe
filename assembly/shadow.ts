// Bounds for the checked build. A view is a bare address, so its bounds are kept aside, as in
// AddressSanitizer: for every 16 bytes of memory, the shadow holds the end of the allocation that
// they belong to, or 0 if they are free. It takes the last quarter of memory.

let shadow: usize = 0;

@inline function entryOf(address: usize): usize {
  return shadow + ((address >> 4) << 2);
}

/** Memory has grown, and the arena now ends at `limit`. Keeps the entries below `top`. */
export function moveShadow(limit: usize, top: usize): void {
  if (shadow != 0) memory.copy(limit, shadow, top >> 2);
  shadow = limit;
  memory.fill(entryOf(top), 0, (limit - top) >> 2);
}

/** Fresh memory reads as NaN or -1, so that code which relies on its contents goes wrong. */
export function markAllocated(start: usize, bytes: usize): void {
  const end = start + bytes;
  for (let address = start; address <= end; address += 16) store<usize>(entryOf(address), end);
  memory.fill(start, 0xff, bytes);
}

export function markFree(start: usize, end: usize): void {
  memory.fill(entryOf(start), 0, (end - start) >> 2);
}

/** Whether the allocation that holds `address` is live, and has so many bytes from there on. */
@inline export function isAllocated(address: usize, bytes: u64): bool {
  return address < shadow && <u64>address + bytes <= <u64>load<usize>(entryOf(address));
}
