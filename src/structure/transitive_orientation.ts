// Finds a transitive orientation of a graph, by ordered vertex partitioning (McConnell and Spinrad,
// "Ordered vertex partitioning", 2000). It takes about one step for each pair of vertices.
//
// Let the vertices stand in classes, with every edge between two classes pointing right. If a vertex
// p has an edge to x but not to y, and x and y share a class, then y is nearer to p than x is.
// Otherwise an edge from x to y would force one from p to y. So p splits that class in a known order.

export type IsEdge = (a: number, b: number) => boolean;

/**
 * An order of the vertices. If the graph has a transitive orientation, pointing each edge from its
 * earlier end to its later one gives one. If it has none, the order means nothing.
 */
export function transitiveOrder(vertexCount: number, isEdge: IsEdge): number[] {
  const order: number[] = [], pending = [[...Array(vertexCount).keys()]];
  // A class that nobody outside it can split may be oriented by itself.
  for (let vertices; (vertices = pending.pop());) {
    if (vertices.length <= 2) order.push(...vertices);
    else pending.push(...refine(splitOffSources(vertices, isEdge), isEdge).reverse());
  }
  return order;
}

/** Two classes, of which the first can come first. They are the vertices furthest from any start. */
function splitOffSources(vertices: number[], isEdge: IsEdge): [number[], number[]] {
  const others = vertices.slice(0, 1);
  let furthest = vertices.slice(1);
  for (let i = 0; i < others.length && furthest.length > 1; i++) {
    const [near, far] = splitBy(others[i], furthest, isEdge);
    if (near.length === 0 || far.length === 0) continue;
    for (const vertex of near) others.push(vertex);
    furthest = far;
  }
  return [furthest, others];
}

/** The vertices without an edge to the pivot, and those with one. */
function splitBy(pivot: number, vertices: number[], isEdge: IsEdge): [number[], number[]] {
  const near: number[] = [], far: number[] = [];
  for (const vertex of vertices) (isEdge(pivot, vertex) ? far : near).push(vertex);
  return [near, far];
}

/** Splits the two classes until no vertex tells apart two members of another class. */
function refine([first, second]: [number[], number[]], isEdge: IsEdge): number[][] {
  const order = Int32Array.from(first.concat(second)), classes: number[][] = [];
  /** Whether a class ends just before each place. */
  const isBorder = new Uint8Array(order.length + 1);
  isBorder[first.length] = isBorder[order.length] = 1;
  // Each split leaves two neighbouring ranges, whose vertices have yet to split each other.
  const splits = [[0, first.length, order.length]];

  const splitRange = (pivot: number, from: number, to: number, edgesGoLeft: boolean): void => {
    for (let start = from, end = from + 1; start < to; start = end++) {
      while (!isBorder[end]) end++;
      if (end - start === 1) continue;
      let middle = start;
      for (let i = start; i < end; i++) {
        if (isEdge(pivot, order[i]) !== edgesGoLeft) continue;
        [order[i], order[middle]] = [order[middle], order[i]];
        middle++;
      }
      if (middle === start || middle === end) continue;
      isBorder[middle] = 1;
      splits.push([start, middle, end]);
    }
  };
  for (const [start, middle, end] of splits) {
    for (let i = start; i < middle; i++) splitRange(order[i], middle, end, false);
    for (let i = middle; i < end; i++) splitRange(order[i], start, middle, true);
  }
  for (let start = 0, end = 1; end <= order.length; end++) {
    if (isBorder[end]) classes.push([...order.subarray(start, start = end)]);
  }
  return classes;
}
