// The typed wrapper of the triangle kernel. assembly/triangle/ explains layers, states, moves and rows.

import type { Triangles } from "../structure/triangles.ts";
import { WASM_BASE64 } from "./generated/triangle_wasm.ts";
import { decodeBase64, type KernelExports, KernelPool } from "./instances.ts";

export const LIMB_BITS = 52;

/** An address in the kernel's memory. */
type Address = number;

export interface TriangleKernel extends KernelExports {
  allocate(bytes: number): Address;
  releaseAll(): void;
  createMoveLister(...triangleGainsAndBounds: number[]): Address;
  beginLayer(lister: Address, bound: number, lastVoter: number): void;
  listMoves(lister: Address, layer: number, from: number, to: number): void;
  endLayer(lister: Address, layer: number): number;
  targetOf(table: Address, layer: number, state: number, prefix: number): number;
  createScoreTable(lister: Address, narrow: boolean, planeBytes: number): Address;
  fillRows(
    table: Address,
    layer: number,
    from: number,
    to: number,
    rows: Address,
    nextRows: Address,
    low: number,
    high: number,
  ): void;
  bestPrefix(
    table: Address,
    layer: number,
    state: number,
    seats: number,
    rows: Address,
    nextRows: Address,
  ): number;
}

/** The gains of the voter at position v, level by level from `starts[v]`, each in limbs. */
export interface GainTable {
  readonly starts: Int32Array;
  readonly limbs: Float64Array;
}

/** The form of the table's rows, and bounds on everything that the kernel allocates. */
export interface TableShape {
  /** The most seats in a row, and the most winners that a voter gains from. */
  readonly seats: number;
  readonly depth: number;
  /** Whether every score is below 2^31. */
  readonly narrow: boolean;
  readonly limbs: number;
  readonly planeBytes: number;
  /** The most states in all, moves in all, states in one layer, and entries in one state. */
  readonly states: number;
  readonly moves: number;
  readonly widestLayer: number;
  readonly entries: number;
}

export const trianglePool: KernelPool<TriangleKernel> = new KernelPool(
  "triangle",
  () => decodeBase64(WASM_BASE64),
);

/** The bytes that one limb of a row takes: whole vectors, and room for the last to run over. */
export function planeBytesFor(seats: number, narrow: boolean): number {
  return (Math.ceil(seats / (narrow ? 4 : 2)) + 1) * 16;
}

/** The bytes that `loadTriangles` allocates for states and moves. */
export function moveBytesFor({ states, moves, limbs, widestLayer, entries }: TableShape): number {
  return 4 * states + (4 + 8 * limbs) * moves + (8 * entries + 32) * widestLayer;
}

/** The kernel's state for one election, which its functions take back. */
export interface Handles {
  readonly lister: Address;
  readonly table: Address;
}

/** Empties the kernel and gives it an election. */
export function loadTriangles(
  kernel: TriangleKernel,
  triangles: Triangles,
  gains: GainTable,
  shape: TableShape,
): Handles {
  const copy = (array: Int32Array | Float64Array): Address => {
    const address = kernel.allocate(array.byteLength), { buffer } = kernel.memory;
    (array instanceof Int32Array
      ? new Int32Array(buffer, address)
      : new Float64Array(buffer, address))
      .set(array);
    return address;
  };
  kernel.releaseAll();
  const lister = kernel.createMoveLister(
    triangles.triangleCount,
    copy(triangles.starts),
    copy(triangles.first),
    copy(triangles.last),
    copy(triangles.dominators),
    triangles.axis.length,
    copy(gains.starts),
    copy(gains.limbs),
    shape.limbs,
    shape.seats,
    shape.depth,
    shape.states,
    shape.moves,
    shape.widestLayer,
    shape.entries,
  );
  return { lister, table: kernel.createScoreTable(lister, shape.narrow, shape.planeBytes) };
}

/** The address of `bytes` zeros. */
export function allocateZeroed(kernel: TriangleKernel, bytes: number): Address {
  const address = kernel.allocate(bytes);
  new Uint8Array(kernel.memory.buffer, address, bytes).fill(0);
  return address;
}
