// Looks in a strongly connected component for a run that keeps one thread for ever in a call that must end, and that is
// strongly fair: each thread that can move again and again does. Under symmetry a thread's position changes from state
// to state, so the graph that is searched has a node for each state and each position of that one thread.

import { type Edge, type OpenGraph, Part } from "./open-graph.js";

export interface FairCycle {
  /** From the program's start to the cycle. */
  readonly prefix: readonly Edge[];
  /** Back to the same state, though perhaps with like threads exchanged. Every thread that must move does. */
  readonly tour: readonly Edge[];
  /** Of the thread whose call does not end, at the tour's start. */
  readonly position: number;
  /** Whether that thread runs in the cycle, and is not just kept waiting. */
  readonly isRunning: boolean;
}

export function* fairCycles(graph: OpenGraph, root: number): Generator<FairCycle> {
  const product = Product.of(graph, root);
  if (!product) return;
  const pending = [product.allNodes()];
  for (let nodes = pending.pop(); nodes; nodes = pending.pop()) {
    for (const component of product.componentsOf(nodes)) {
      const fair = product.fairNodesOf(component);
      if (fair.length === component.length) yield product.cycleIn(component);
      else pending.push(fair);
    }
  }
}

class Product {
  /** For each node, its index in the set that is being looked at, or -1. */
  private readonly indexes: Int32Array;
  private entered: readonly number[] = [];

  private constructor(
    private readonly graph: OpenGraph,
    private readonly root: number,
    /** The records of the edges out of each state. */
    private readonly edges: readonly (readonly number[] | undefined)[],
    private readonly width: number,
  ) {
    this.indexes = new Int32Array((graph.states.length - root) * width).fill(-1);
  }

  static of(graph: OpenGraph, root: number): Product | undefined {
    const edges: number[][] = [];
    let width = 0;
    const first = root === 0 ? 0 : graph.after(graph.arrivals.at(root));
    for (let record = first; record < graph.records.length; record = graph.after(record)) {
      if (graph.part(record, Part.keeps) === 0) continue;
      const from = graph.part(record, Part.from) - root;
      edges[from] ??= [];
      edges[from].push(record);
      width = Math.max(width, graph.part(record, Part.threads));
      for (let at = 0; at < width; at++) width = Math.max(width, graph.placeAfter(record, at) + 1);
    }
    return width > 0 ? new Product(graph, root, edges, width) : undefined;
  }

  allNodes(): number[] {
    const nodes: number[] = [];
    this.edges.forEach((records = [], state) => {
      const keeps = records.reduce((all, record) => all | this.graph.part(record, Part.keeps), 0);
      for (let at = 0; at < this.width; at++) if (keeps & (1 << at)) nodes.push(state * this.width + at);
    });
    return nodes;
  }

  /** The strongly connected components that have an edge, by Tarjan's algorithm. */
  componentsOf(nodes: readonly number[]): number[][] {
    this.enter(nodes);
    const order = new Int32Array(nodes.length);
    const low = new Int32Array(nodes.length);
    const cursor = new Int32Array(nodes.length);
    const components: number[][] = [];
    const stack: number[] = [];
    const closed = nodes.length + 1;
    let count = 0;
    for (let start = 0; start < nodes.length; start++) {
      const path = order[start] ? [] : [start];
      for (let at = path.at(-1); at !== undefined; at = path.at(-1)) {
        const node = nodes[at] as number;
        if (!order[at]) {
          order[at] = low[at] = ++count;
          stack.push(at);
        }
        const record = this.edgesOf(node)[cursor[at] as number];
        if (record !== undefined) {
          const next = this.targetOf(node, record);
          if (next >= 0 && !order[next]) path.push(next);
          else {
            if (next >= 0) low[at] = Math.min(low[at] as number, low[next] as number);
            cursor[at] = (cursor[at] as number) + 1;
          }
          continue;
        }
        path.pop();
        if (low[at] !== order[at]) continue;
        const members = stack.splice(stack.lastIndexOf(at));
        for (const member of members) low[member] = closed;
        const hasEdge = members.length > 1 || this.edgesOf(node).some((each) => this.targetOf(node, each) === at);
        if (hasEdge) components.push(members.map((member) => nodes[member] as number));
      }
    }
    return components;
  }

  /** Leaves out the nodes at which a thread could move that never does in the component. */
  fairNodesOf(nodes: readonly number[]): number[] {
    this.enter(nodes);
    const { graph, width } = this;
    // A track is all the places, each a node and a position, that one thread can be at.
    const parents = Int32Array.from({ length: nodes.length * width }, (_, place) => place);
    const trackOf = (place: number): number => {
      let at = place;
      while (parents[at] !== at) at = parents[at] = parents[parents[at] as number] as number;
      return at;
    };
    const movers: number[] = [];
    for (const [at, node] of nodes.entries()) {
      for (const record of this.edgesOf(node)) {
        const next = this.targetOf(node, record);
        if (next < 0) continue;
        movers.push(at * width + graph.part(record, Part.position));
        for (let position = 0; position < width; position++) {
          const place = graph.placeAfter(record, position);
          if (place >= 0) parents[trackOf(at * width + position)] = trackOf(next * width + place);
        }
      }
    }
    const moving = new Set(movers.map(trackOf));
    return nodes.filter((node, at) => {
      const enabled = graph.enabled.at(this.stateOf(node));
      for (let position = 0; position < width; position++) {
        if (enabled & (1 << position) && !moving.has(trackOf(at * width + position))) return false;
      }
      return true;
    });
  }

  cycleIn(nodes: readonly number[]): FairCycle {
    this.enter(nodes);
    const { graph, width } = this;
    const start = nodes.reduce((least, node) => Math.min(least, node));
    const tour: number[] = [];
    // Where each thread of the first state is now, or -1 once it has moved.
    let places = Array.from({ length: width }, (_, position) => position);
    let node = start;
    const walk = (records: readonly number[]) => {
      for (const record of records) {
        const mover = graph.part(record, Part.position);
        places = places.map((place) => (place < 0 || place === mover ? -1 : graph.placeAfter(record, place)));
        node = nodes[this.targetOf(node, record)] as number;
        tour.push(record);
      }
    };
    for (let thread = 0; thread < width; thread++) {
      const place = places[thread] as number;
      if (place >= 0) walk(this.wayFrom(nodes, node, place, (record, at) => graph.part(record, Part.position) === at));
    }
    if (node !== start) walk(this.wayFrom(nodes, node, node % width, (_record, _at, next) => next === start));
    return {
      prefix: graph.pathTo(this.stateOf(start)),
      tour: tour.map((record) => graph.edge(record)),
      position: start % width,
      isRunning: places[start % width] === -1,
    };
  }

  /** The shortest way through an edge that is wanted, following the thread at a position. Empty if there is none. */
  private wayFrom(
    nodes: readonly number[],
    start: number,
    position: number,
    isWanted: (record: number, position: number, next: number) => boolean,
  ): number[] {
    const { width } = this;
    const arrivals = new Map<number, readonly [number, number] | undefined>([[start * width + position, undefined]]);
    for (const key of arrivals.keys()) {
      const node = Math.floor(key / width);
      for (const record of this.edgesOf(node)) {
        const next = nodes[this.targetOf(node, record)];
        if (next === undefined) continue;
        if (isWanted(record, key % width, next)) {
          const way = [record];
          for (let step = arrivals.get(key); step; step = arrivals.get(step[0])) way.push(step[1]);
          return way.reverse();
        }
        const place = this.graph.placeAfter(record, key % width);
        if (place >= 0 && !arrivals.has(next * width + place)) arrivals.set(next * width + place, [key, record]);
      }
    }
    return [];
  }

  private enter(nodes: readonly number[]): void {
    for (const node of this.entered) this.indexes[node] = -1;
    for (const [index, node] of nodes.entries()) this.indexes[node] = index;
    this.entered = nodes;
  }

  private stateOf(node: number): number {
    return this.root + Math.floor(node / this.width);
  }

  private edgesOf(node: number): readonly number[] {
    return this.edges[Math.floor(node / this.width)] ?? [];
  }

  /** The index of the node that an edge leads to. -1 if it leaves the set, or ends the call. */
  private targetOf(node: number, record: number): number {
    const { graph, width } = this;
    if (!(graph.part(record, Part.keeps) & (1 << (node % width)))) return -1;
    const state = graph.part(record, Part.to) - this.root;
    return this.indexes[state * width + graph.placeAfter(record, node % width)] as number;
  }
}
