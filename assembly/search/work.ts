// Work is counted in steps of roughly a nanosecond, never timed, so that every run is the same.

export let work: f64 = 0;

@inline export function spend(steps: f64): void {
  // Whole numbers add up exactly, so a task measures its own work alike on any thread.
  work += floor(steps);
}

export function resetWork(): void {
  work = 0;
}
