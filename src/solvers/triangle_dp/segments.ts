// Checkpoints for the triangle DP. Of T layers, only every √T-th keeps its rows. The way back to the
// committee fills each segment between two checkpoints a second time, in one buffer.

export interface Segments {
  /** The number of triangles in a segment. The last may have fewer. */
  readonly length: number;
  readonly checkpointRows: number;
  /** Enough for any one segment. */
  readonly bufferRows: number;
}

/** `layers` has the number of states in each layer. */
export function cutIntoSegments(layers: ArrayLike<number>): Segments {
  const triangleCount = layers.length - 1, length = Math.ceil(Math.sqrt(triangleCount));
  let checkpointRows = 0, bufferRows = 0;
  for (let start = 0; start < triangleCount; start += length) {
    const end = Math.min(start + length, triangleCount);
    let rows = 0;
    for (let t = start; t < end; t++) rows += layers[t];
    checkpointRows += layers[end];
    bufferRows = Math.max(bufferRows, rows);
  }
  return { length, checkpointRows, bufferRows };
}
