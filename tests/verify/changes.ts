/** Each value that differs from this one in one place. */
export function* changesOf(value, ids) {
  if (typeof value === "number") yield* [value + 1, value - 1, String(value)];
  else if (typeof value === "boolean") yield !value;
  else if (typeof value === "string" && /^[-\d /]*$/.test(value)) {
    for (const { 0: number, index } of value.matchAll(/-?\d+/g)) {
      const n = BigInt(number),
        [before, after] = [value.slice(0, index), value.slice(index + number.length)];
      for (const other of new Set([n + 1n, n - 1n, 0n, -n, 3n * n])) yield before + other + after;
    }
    yield* [`${value} 0`.trim(), value.replace(/ ?\S+$/, "")];
  } else if (typeof value === "string") yield* [...ids, "x"].filter((id) => id !== value);
  else if (Array.isArray(value)) {
    for (let i = 0; i < value.length; i++) {
      yield* [value.toSpliced(i, 1), value.toSpliced(i, 0, value[i])];
      if (i > 0) yield value.toSpliced(i - 1, 2, value[i], value[i - 1]);
      for (const changed of changesOf(value[i], ids)) yield value.with(i, changed);
    }
  } else {
    for (const key in value) {
      const { [key]: _, ...rest } = value;
      yield rest;
      for (const changed of changesOf(value[key], ids)) yield { ...rest, [key]: changed };
    }
  }
}
