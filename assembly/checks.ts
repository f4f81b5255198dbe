// Each kernel is compiled twice. The checked build, which only the tests load, evaluates every
// `assert` and checks every access to an array. The shipped build keeps only `ensure`.

/** Guards a check that takes work, so that the shipped build drops the work too. */
@inline export const CHECKED: bool = !ASC_NO_ASSERT;

/** An assertion for both builds: for the sizes of buffers, where it costs next to nothing. */
@inline export function ensure(condition: bool, claim: string): void {
  if (CHECKED) assert(condition, claim);
  else if (!condition) unreachable();
}
