// What "fast-check" means in deno.json. `deno task` downloads every package that deno.json or
// deno.lock names, even for someone who only counts a poll, so tests lock theirs in tests/deno.lock.

export { default } from "npm:fast-check@^4.11.1";
