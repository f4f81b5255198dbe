// A whole-number circulation within bounds, by augmenting paths.

export interface Arc {
  readonly from: number;
  readonly to: number;
  readonly min: number;
  readonly max: number;
}

/** The flow on each arc, such that as much enters each node as leaves it; or nothing if none is. */
export function findCirculation(nodeCount: number, arcs: readonly Arc[]): number[] | undefined {
  if (arcs.some(({ min, max }) => min > max)) return undefined;
  const flows = arcs.map(({ min }) => min), excess = new Array<number>(nodeCount).fill(0);
  const arcsAt = excess.map((): number[] => []);
  arcs.forEach(({ from, to, min }, a) => {
    excess[from] -= min;
    excess[to] += min;
    arcsAt[from].push(a);
    arcsAt[to].push(a);
  });
  const across = (a: number, node: number): number => arcs[a].from + arcs[a].to - node;
  const roomFrom = (node: number, a: number): number =>
    arcs[a].from === node ? arcs[a].max - flows[a] : flows[a] - arcs[a].min;

  /** Sends some of a node's excess to the nearest node that lacks some, if one can be reached. */
  const augment = (source: number): boolean => {
    const reached = new Map([[source, { arc: -1, room: excess[source] }]]);
    for (const [node, { room }] of reached) {
      if (excess[node] < 0) {
        const amount = Math.min(room, -excess[node]);
        excess[source] -= amount;
        excess[node] += amount;
        for (let at = node; at !== source;) {
          const { arc } = reached.get(at)!;
          flows[arc] += arcs[arc].to === at ? amount : -amount;
          at = across(arc, at);
        }
        return true;
      }
      for (const arc of arcsAt[node]) {
        const next = across(arc, node), left = Math.min(room, roomFrom(node, arc));
        if (left > 0 && !reached.has(next)) reached.set(next, { arc, room: left });
      }
    }
    return false;
  };

  for (let node = 0; node < nodeCount; node++) {
    while (excess[node] > 0) if (!augment(node)) return undefined;
  }
  return flows;
}
