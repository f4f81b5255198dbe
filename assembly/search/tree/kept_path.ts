// The nodes from which a restart may begin: the root, and any of its descendants that were kept. The
// deeper the start, the smaller the node and the better its prices suit the subproblem.

import { allocateRecord, arenaTop, releaseTo } from "../../arena";
import { Span } from "../../arrays";
import { Node, NodeStage, OPEN } from "../node";

@unmanaged
@final
export class KeptPath {
  length: i32;
  /** From the root down, with the fixing that leads from each node to the next. */
  nodes: Span<Node>;
  fixings: Span<Span<i8>>;
  /** A restart frees the arena from here on. */
  end: usize;

  /** Keeps the nodes from `root` to `last`. Nothing that is allocated so far will be freed. */
  static create(root: Node, last: Node): KeptPath {
    const self = allocateRecord<KeptPath>();
    self.length = last.depth - root.depth + 1;
    self.nodes = Span.allocate<Node>(self.length);
    self.fixings = Span.allocate<Span<i8>>(self.length);
    for (let i = self.length - 1, node: Node | null = last; i >= 0; i--, node = node!.parent) {
      const fixing = Span.allocate<i8>(node!.candidateCount);
      fixing.copy(node!.fixing, node!.candidateCount);
      self.nodes[i] = node!;
      self.fixings[i] = fixing;
    }
    self.end = arenaTop();
    return self;
  }

  /**
   * Frees all later nodes. Returns the deepest kept node that holds the whole subproblem, with its
   * fixing set to lead there. `wanted` is by index in the input.
   */
  startFor(wanted: Span<i8>): Node {
    releaseTo(this.end);
    let i = 0;
    for (; i < this.length - 1 && this.leadsOn(i, wanted); i++) {
      this.nodes[i].fixing.copy(this.fixings[i], this.nodes[i].candidateCount);
      this.nodes[i].stage = NodeStage.DONE;
    }
    const node = this.nodes[i];
    for (let c = 0; c < node.candidateCount; c++) node.fixing[c] = wanted[node.inputIndices[c]];
    return node;
  }

  private leadsOn(i: i32, wanted: Span<i8>): bool {
    const node = this.nodes[i],
      fixing = this.fixings[i];
    for (let c = 0; c < node.candidateCount; c++) {
      if (fixing[c] != OPEN && fixing[c] != wanted[node.inputIndices[c]]) return false;
    }
    return true;
  }
}
