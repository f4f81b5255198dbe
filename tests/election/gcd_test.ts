import assert from "node:assert/strict";
import fc from "fast-check";
import { gcd } from "../../src/election/integers.ts";
import { forAll } from "../support/random_elections.ts";

const euclid = (a, b) => b === 0n ? a : euclid(b, a % b);
const upTo = (bits) => fc.bigInt({ min: 0n, max: 1n << bits });
const number = fc.oneof(upTo(140n), upTo(600n), fc.nat(600).map((bits) => 1n << BigInt(bits)));

Deno.test("the common divisor of long numbers is Euclid's", () =>
  forAll(fc.tuple(number, number, upTo(200n)), 300, ([a, b, common]) => {
    assert.equal(gcd(a * common, b * common), euclid(a * common, b * common));
    assert.equal(gcd(a, a + common), euclid(a, a + common));
  }));
