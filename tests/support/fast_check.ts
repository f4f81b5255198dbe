// What "fast-check" means in deno.json. `deno task` downloads every package that deno.json or
// deno.lock names, even for someone who only counts a poll, so tests lock theirs in tests/deno.lock.

// In a variable, or `deno install` would find it and add it to deno.lock.
const PACKAGE = "npm:fast-check@^4.11.1";

export default (await import(PACKAGE)).default;
