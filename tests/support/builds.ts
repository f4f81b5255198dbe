// The checked build of the kernels, which asserts its invariants and checks every array access.
// Workers are not reached from here, so they run the shipped build.

import { readFileSync } from "node:fs";
import { KernelPool } from "../../src/kernel/instances.ts";
import { searchPool } from "../../src/kernel/search_kernel.ts";
import { setCoverPool } from "../../src/kernel/set_cover.ts";
import { sharesPool } from "../../src/kernel/shares.ts";
import { subsetsPool } from "../../src/kernel/subsets.ts";
import { trianglePool } from "../../src/kernel/triangle.ts";

function checkedPool(name) {
  const load = () => new Uint8Array(readFileSync(new URL(`checked/${name}.wasm`, import.meta.url)));
  // An AssemblyScript string is UTF-16, after its length in bytes. It lies in the module's static
  // data, so any instance can read it.
  const textAt = (address) => {
    const { buffer } = pool.acquire().memory;
    const bytes = new DataView(buffer).getUint32(address - 4, true);
    return new TextDecoder("utf-16le").decode(new Uint8Array(buffer, address, bytes));
  };
  const abort = (claim, file, line) => {
    throw new WebAssembly.RuntimeError(`${textAt(file)}:${line} denies that ${textAt(claim)}`);
  };
  const pool = new KernelPool(name, load, { abort });
  return pool;
}

const POOLS = [searchPool, setCoverPool, sharesPool, subsetsPool, trianglePool].map((
  pool,
) => [pool, checkedPool(pool.name)]);
let isWithin = false;

/** Returns whether a kernel was used. */
export async function onCheckedBuild(run) {
  let isUsed = false;
  for (const [pool, checked] of POOLS) {
    pool.substitute = { acquire: () => (isUsed = true, checked.acquire()) };
  }
  try {
    await run();
    return isUsed;
  } finally {
    for (const [pool] of POOLS) pool.substitute = undefined;
  }
}

/**
 * Runs on the checked build, which says more about a fault, and if a kernel was used, again on the
 * shipped one. Within another such call it runs once, on that one's build.
 */
export async function onBothBuilds(run) {
  if (isWithin) return void await run();
  isWithin = true;
  try {
    if (await onCheckedBuild(run)) await run();
  } finally {
    isWithin = false;
  }
}
