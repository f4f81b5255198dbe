import assert from "node:assert/strict";
import { file, FOUR_TIES, thiele } from "../support.ts";

Deno.test("groups go into an integer program, and into nothing else", async () => {
  const convert = (...args) => thiele("convert", file("ties.json", FOUR_TIES), "-", ...args);
  const limit = ["--group-max", "1:a,c"];
  const plain = await convert("--to", "lp"), limited = await convert("--to", "lp", ...limit);
  assert.doesNotMatch(plain.stdout, /^ *group/m);
  assert.match(limited.stdout, /^ *group.*<= 1$/m);
  const { status, stderr } = await convert(...limit);
  assert.equal(status, 2);
  assert.match(stderr, /only an \.lp file/);
});
