const params = memory.data<f64>([0.8, 0.35, 20000, 4, 0.2, 3, 0, 1, 0.1, 1, 12, 50, 1e-3, 1.1, 2, 0, 0, 0, 0, 0, 0, 0, 0, 0]);
const stats = memory.data(64);
@inline export function P(i: i32): f64 { return load<f64>(params + 8 * i); }
export function tune(i: i32, v: f64): void { store<f64>(params + 8 * i, v); }
@inline export function count(i: i32): void { store<f64>(stats + 8 * i, load<f64>(stats + 8 * i) + 1); }
export function stat(i: i32): f64 { return load<f64>(stats + 8 * i); }
