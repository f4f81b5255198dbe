// Booth and Lueker's PQ-tree (1976): all the orders of some elements in which every set seen so far
// is consecutive. The children of a P-node may be permuted, those of a Q-node only reversed.
//
// Siblings form a list without a direction, so that reversing it is free. A Q-node that is merged
// into another forwards to it, as in union-find. Adding sets then takes near-linear time in all.

// A node is the offset of its fields in one array, and 0 is no node.
const KIND = 0;
const PARENT = 1;
const MERGED_INTO = 2;
/** Two neighbours, in no order. */
const SIBLINGS = 3;
/** The two outer children. Of a partial node, the first is outside the set and the second in it. */
const ENDS = 5;
/** Kept for P-nodes only. */
const CHILD_COUNT = 7;
/** The last set to touch the node. The fields that follow are about that set. */
const ROUND = 8;
const WAITING_CHILDREN = 9;
const LEAVES_IN_SET = 10;
const FULL_COUNT = 11;
const FIRST_FULL = 12;
const NEXT_FULL = 13;
/** Two children at most may be partly in the set. */
const PARTIALS = 14;
const FIELDS = 16;

const LEAF = 0, P_NODE = 1, Q_NODE = 2;

/** Set s is `members[starts[s]]` up to `members[starts[s + 1]]`, all below `elementCount`. */
export interface SetFamily {
  readonly elementCount: number;
  readonly setCount: number;
  readonly starts: Int32Array;
  readonly members: Int32Array;
}

/** An order of the elements in which every set is consecutive. It stops at the first that is not. */
export function consecutiveOrder(family: SetFamily): Int32Array | undefined {
  const { elementCount, setCount, starts, members } = family, tree = new PQTree(elementCount);
  for (let s = 0; s < setCount; s++) {
    if (!tree.add(members, starts[s], starts[s + 1])) return undefined;
  }
  return tree.order();
}

// Small trees take turns in the same memory: allocating it takes longer than most refusals.
const SHARED_CAPACITY = 1024;
const sharedNodes = new Int32Array(SHARED_CAPACITY * FIELDS);
const sharedQueue = new Int32Array(SHARED_CAPACITY);

class PQTree {
  readonly #nodes: Int32Array;
  readonly #queue: Int32Array;
  readonly #size: number;
  #root: number;
  #lastNode: number;
  #round = 0;

  /** All orders of the numbers below `size`. */
  constructor(size: number) {
    // Sum (children - 1) over the P-nodes. It starts below `size`, never grows, and falls whenever
    // a Q-node is made or a P-node goes, so fewer than `size` nodes of either kind are ever made.
    const capacity = 3 * size + 2, isSmall = capacity <= SHARED_CAPACITY;
    this.#nodes = isSmall
      ? sharedNodes.fill(0, 0, capacity * FIELDS)
      : new Int32Array(capacity * FIELDS);
    this.#queue = isSmall ? sharedQueue : new Int32Array(capacity);
    this.#size = size;
    this.#lastNode = size * FIELDS;
    this.#root = this.#create(P_NODE);
    for (let leaf = FIELDS; leaf <= size * FIELDS; leaf += FIELDS) {
      this.#append(this.#root, leaf, 1);
    }
  }

  /**
   * Keeps the orders in which `members[from]` up to `members[to]` are consecutive. If there is
   * none, it returns false and the tree is of no further use.
   */
  add(members: Int32Array, from: number, to: number): boolean {
    const size = to - from, nodes = this.#nodes, queue = this.#queue;
    if (size < 2) return true;
    for (let i = 0; i < size; i++) queue[i] = (members[from + i] + 1) * FIELDS;
    this.#markAncestors(size);
    for (let head = 0, tail = size;; head++) {
      const node = queue[head], leaves = head < size ? 1 : nodes[node + LEAVES_IN_SET];
      const isTop = leaves === size, parent = nodes[node + PARENT];
      if (head < size || this.#isFull(node)) {
        if (isTop) return true;
        nodes[node + NEXT_FULL] = nodes[parent + FIRST_FULL];
        nodes[parent + FIRST_FULL] = node;
        nodes[parent + FULL_COUNT]++;
      } else {
        const partial = nodes[node + KIND] === P_NODE
          ? this.#reduceP(node, isTop)
          : this.#reduceQ(node, isTop);
        if (!partial || isTop) return partial !== 0;
        if (nodes[parent + PARTIALS + 1]) return false;
        nodes[parent + PARTIALS + (nodes[parent + PARTIALS] ? 1 : 0)] = partial;
      }
      nodes[parent + LEAVES_IN_SET] += leaves;
      if (--nodes[parent + WAITING_CHILDREN] === 0) queue[tail++] = parent;
    }
  }

  /** One of the orders. Elements that are in the same sets stand together, rising. */
  order(): Int32Array {
    const nodes = this.#nodes, order = new Int32Array(this.#size), stack = [this.#root];
    let placed = 0;
    for (let node; (node = stack.pop());) {
      if (nodes[node + KIND] === LEAF) order[placed++] = node / FIELDS - 1;
      const start = placed;
      for (let before = 0, child = nodes[node + ENDS]; child;) {
        if (nodes[node + KIND] === P_NODE && nodes[child + KIND] === LEAF) {
          order[placed++] = child / FIELDS - 1;
        } else stack.push(child);
        const next = this.#beyond(child, before);
        before = child;
        child = next;
      }
      if (placed - start > 1) order.subarray(start, placed).sort();
    }
    return order;
  }

  /** Climbs from the queued leaves, all in step, until their paths have met. */
  #markAncestors(size: number): void {
    const nodes = this.#nodes, queue = this.#queue, round = ++this.#round;
    for (let head = 0, tail = size, pastRoot = 0; tail - head + pastRoot > 1; head++) {
      const node = queue[head], parent = this.#parentOf(node);
      nodes[node + ROUND] = round;
      if (!parent) {
        pastRoot = 1;
        continue;
      }
      if (nodes[parent + ROUND] !== round) {
        nodes[parent + ROUND] = round;
        for (let field = ROUND + 1; field < FIELDS; field++) nodes[parent + field] = 0;
        queue[tail++] = parent;
      }
      nodes[parent + WAITING_CHILDREN]++;
    }
  }

  #isFull(node: number): boolean {
    const nodes = this.#nodes;
    if (nodes[node + KIND] === P_NODE) {
      return nodes[node + FULL_COUNT] === nodes[node + CHILD_COUNT];
    }
    if (nodes[node + PARTIALS]) return false;
    let child = nodes[node + ENDS];
    for (let before = 0; child && nodes[child + ROUND] === this.#round;) {
      const next = this.#beyond(child, before);
      before = child;
      child = next;
    }
    return !child;
  }

  /** Gathers a P-node's children in the set. Returns what stands in its place, or 0 on failure. */
  #reduceP(node: number, isTop: boolean): number {
    const nodes = this.#nodes;
    const first = nodes[node + PARTIALS], second = nodes[node + PARTIALS + 1];
    if (second && !isTop) return 0;
    const full = this.#takeFullChildren(node);
    if (isTop && !first) {
      this.#append(node, full, 1);
      return node;
    }
    const chain = first || this.#create(Q_NODE);
    if (full) this.#append(chain, full, 1);
    if (second) {
      const inner = nodes[chain + ENDS + 1];
      this.#remove(node, second);
      this.#append(chain, second, 1);
      this.#dissolve(chain, second, 0, inner);
    }
    if (isTop && nodes[node + CHILD_COUNT] > 1) return node;
    if (first) this.#remove(node, first);
    this.#replace(node, chain);
    const others = nodes[node + CHILD_COUNT];
    if (others) this.#append(chain, others > 1 ? node : nodes[node + ENDS], 0);
    nodes[chain + ROUND] = this.#round;
    return chain;
  }

  /** Checks that a Q-node's children in the set form a run. Returns the node, or 0 on failure. */
  #reduceQ(node: number, isTop: boolean): number {
    const nodes = this.#nodes, round = this.#round;
    const first = nodes[node + PARTIALS], second = nodes[node + PARTIALS + 1];
    // The run reaches from `left` to `right`, and their neighbours outside it are `pastLeft` and
    // `pastRight`. It grows to the right, turns round and grows again. Then it turns, if need be,
    // to have its partial child on the left and the node's end on the right.
    let left = first || nodes[node + FIRST_FULL], right = left, length = 1;
    let pastLeft = nodes[left + SIBLINGS], pastRight = nodes[left + SIBLINGS + 1];
    for (let side = 0; side < 2; side++) {
      for (; nodes[pastRight + ROUND] === round; length++) {
        const next = this.#beyond(pastRight, right);
        right = pastRight;
        pastRight = next;
      }
      if (side === 1 && (first ? left === first && (length > 1 || !pastRight) : !pastRight)) break;
      const end = left, past = pastLeft;
      left = right, pastLeft = pastRight;
      right = end, pastRight = past;
    }
    if (length !== nodes[node + FULL_COUNT] + (first ? 1 : 0) + (second ? 1 : 0)) return 0;
    if (first && left !== first || second && right !== second) return 0;
    if (!isTop && (second || pastRight)) return 0;
    if (nodes[node + ENDS] === right) {
      nodes[node + ENDS] = nodes[node + ENDS + 1];
      nodes[node + ENDS + 1] = right;
    }
    if (first) this.#dissolve(node, first, pastLeft, this.#beyond(first, pastLeft));
    if (second) this.#dissolve(node, second, pastRight, this.#beyond(second, pastRight));
    return node;
  }

  /** Detaches the children that are wholly in the set, as one node, or 0 if there is none. */
  #takeFullChildren(node: number): number {
    const nodes = this.#nodes;
    const group = nodes[node + FULL_COUNT] > 1 ? this.#create(P_NODE) : 0;
    for (let child = nodes[node + FIRST_FULL]; child; child = nodes[child + NEXT_FULL]) {
      this.#remove(node, child);
      if (group) this.#append(group, child, 1);
    }
    return group || nodes[node + FIRST_FULL];
  }

  /** Puts a partial child's children in its place, with those in the set next to `inner`. */
  #dissolve(parent: number, child: number, outer: number, inner: number): void {
    const nodes = this.#nodes;
    for (let end = 0; end < 2; end++) {
      const heir = nodes[child + ENDS + end], neighbour = end ? inner : outer;
      this.#swapLink(heir + SIBLINGS, 0, neighbour);
      this.#swapLink(neighbour ? neighbour + SIBLINGS : parent + ENDS, child, heir);
    }
    nodes[child + MERGED_INTO] = parent;
  }

  #create(kind: number): number {
    this.#nodes[(this.#lastNode += FIELDS) + KIND] = kind;
    return this.#lastNode;
  }

  #append(parent: number, child: number, end: 0 | 1): void {
    const nodes = this.#nodes, neighbour = nodes[parent + ENDS + end];
    nodes[child + PARENT] = parent;
    nodes[child + SIBLINGS] = neighbour;
    nodes[child + SIBLINGS + 1] = 0;
    if (neighbour) this.#swapLink(neighbour + SIBLINGS, 0, child);
    else nodes[parent + ENDS + 1 - end] = child;
    nodes[parent + ENDS + end] = child;
    nodes[parent + CHILD_COUNT]++;
  }

  #remove(parent: number, child: number): void {
    const nodes = this.#nodes, one = nodes[child + SIBLINGS], other = nodes[child + SIBLINGS + 1];
    this.#swapLink(one ? one + SIBLINGS : parent + ENDS, child, other);
    this.#swapLink(other ? other + SIBLINGS : parent + ENDS, child, one);
    nodes[parent + CHILD_COUNT]--;
  }

  #replace(node: number, heir: number): void {
    const nodes = this.#nodes, parent = nodes[heir + PARENT] = this.#parentOf(node);
    if (!parent) this.#root = heir;
    for (let side = 0; side < 2; side++) {
      const neighbour = nodes[heir + SIBLINGS + side] = nodes[node + SIBLINGS + side];
      if (parent) this.#swapLink(neighbour ? neighbour + SIBLINGS : parent + ENDS, node, heir);
    }
  }

  /** In the pair of fields at `pair`, turns one link to `from` into a link to `to`. */
  #swapLink(pair: number, from: number, to: number): void {
    this.#nodes[this.#nodes[pair] === from ? pair : pair + 1] = to;
  }

  /** The neighbour of `node` that is not `before`. */
  #beyond(node: number, before: number): number {
    return this.#nodes[node + SIBLINGS] ^ this.#nodes[node + SIBLINGS + 1] ^ before;
  }

  #parentOf(node: number): number {
    const nodes = this.#nodes;
    let parent = nodes[node + PARENT];
    for (let next; (next = nodes[parent + MERGED_INTO]); parent = next) {
      nodes[parent + MERGED_INTO] = nodes[next + MERGED_INTO] || next;
    }
    return nodes[node + PARENT] = parent;
  }
}
