import { Words } from "./digest.js";

/** A turn, told by the positions of threads in their canonical order, so that it fits every state of one encoding. */
export interface Edge {
  readonly position: number;
  readonly steps: number;
  readonly ways: readonly number[];
}

/** Where each part of an edge's record is. The choices follow, and then the new position of each thread. */
export const Part = { from: 0, to: 1, position: 2, steps: 3, keeps: 4, ways: 5, threads: 6, rest: 7 } as const;

/** Sets of threads are the bits of a word. */
export const MOST_THREADS_IN_A_CYCLE = 31;

/**
 * The states that may yet prove to be on a cycle, which is the stack of Tarjan's algorithm, and edges between them.
 * A state is known here by its index in that stack.
 */
export class OpenGraph {
  /** Their numbers in `Visited`, which ascend. */
  readonly states = new Words();
  readonly enabled = new Words();
  /** For each state, the record of the edge by which it was first reached. */
  readonly arrivals = new Words();
  readonly records = new Words();

  open(number: number, arrival: number): number {
    this.states.push(number);
    this.enabled.push(0);
    this.arrivals.push(arrival);
    return this.states.length - 1;
  }

  /** -1 if the state is closed. */
  indexOf(number: number): number {
    let low = 0;
    for (let high = this.states.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (this.states.at(middle) < number) low = middle + 1;
      else high = middle;
    }
    return low < this.states.length && this.states.at(low) === number ? low : -1;
  }

  /** `keeps` are the threads that stay in a call that must end, or wait while a daemon moves. `places` has -1 for a thread that ends. */
  record(from: number, to: number, edge: Edge, keeps: number, places: readonly number[]): number {
    const { records } = this;
    const start = records.length;
    records
      .reserve(Part.rest)
      .set([from, to, edge.position, edge.steps, keeps, edge.ways.length, places.length], start);
    records.length += Part.rest;
    for (const way of edge.ways) records.push(way);
    for (const place of places) records.push(place);
    return start;
  }

  /** Forgets a strongly connected component, by its first state. */
  close(root: number): void {
    this.records.length = Math.max(this.arrivals.at(root), 0);
    this.states.length = this.enabled.length = this.arrivals.length = root;
  }

  part(record: number, part: number): number {
    return this.records.at(record + part);
  }

  after(record: number): number {
    return record + Part.rest + this.part(record, Part.ways) + this.part(record, Part.threads);
  }

  /** Where an edge takes the thread at a position. -1 if there is none, or it ends. */
  placeAfter(record: number, position: number): number {
    if (position >= this.part(record, Part.threads)) return -1;
    return this.part(record, Part.rest + this.part(record, Part.ways) + position);
  }

  edge(record: number): Edge {
    const ways = [
      ...this.records.items.subarray(record + Part.rest, record + Part.rest + this.part(record, Part.ways)),
    ];
    return { position: this.part(record, Part.position), steps: this.part(record, Part.steps), ways };
  }

  /** From the program's start. */
  pathTo(state: number): Edge[] {
    const path: Edge[] = [];
    for (let at = state; at > 0; at = this.part(this.arrivals.at(at), Part.from)) {
      path.push(this.edge(this.arrivals.at(at)));
    }
    return path.reverse();
  }
}
