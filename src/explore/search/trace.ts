// What a replayed run did, line by line of the user's source.

import { positionAt, type Span } from "../../source/source-file.js";
import { isRecord } from "../checks/values/records.js";
import type { Machine, Observer } from "../machine/machine.js";
import { placeOf, shownFrame, type Thread } from "../machine/threads.js";
import type { Turn } from "../machine/turn.js";
import { type HeapObject, isObject, standIn, type Value } from "../machine/values.js";

export interface TraceRow {
  readonly thread: number;
  readonly span: Span | undefined;
  /** As `count = 1`, or `locks Buffer#1`. */
  readonly events: string[];
  /** Whether it is part of what repeats for ever. */
  readonly repeats: boolean;
}

/** The rows at the start of a longer run are left out. */
const MOST_ROWS = 10_000;
const MOST_EVENTS = 8;
const LONGEST_OUTPUT = 100_000;

export class Trace implements Observer {
  readonly rows: TraceRow[] = [];
  omittedRows = 0;
  /** By id. */
  readonly threads: HeapObject[];
  output = "";
  repeats = false;
  private readonly labels = new Map<HeapObject, string>();
  private readonly counts = new Map<string, number>();

  constructor(private readonly machine: Machine) {
    this.threads = machine.world.threads.map(({ object }) => object);
  }

  started(thread: Thread): void {
    this.threads[thread.id] = thread.object;
  }

  event(turn: Turn, verb: string, ...objects: HeapObject[]): void {
    if (turn.sections.length === 0) this.add(turn.thread, `${verb} ${objects.map(this.nameOf).join(", ")}`.trimEnd());
  }

  access(turn: Turn, object: HeapObject, index: number, value: Value, isWrite: boolean): void {
    // Of a section only the writes that last are shown, and none to the checks' own records.
    if ((turn.sections.length > 0 && (!isWrite || turn.sections.at(-1)?.undo)) || isRecord(object)) return;
    const field =
      object === this.machine.world.statics ? this.machine.linker.statics[index] : object.type.fields[index];
    const owner = field?.name.slice(0, field.name.lastIndexOf(".")) ?? "";
    if (field?.isFinal || owner === "Thread") return;
    const isAtomic = owner.startsWith("Atomic");
    // Of the library's own fields, only an atomic variable's means anything to the user.
    if (turn.frame.routine.code.isHidden && !isAtomic) {
      if (shownFrame(turn.frame)) this.add(turn.thread);
      return;
    }
    const name = field ? field.name.slice(owner.length + 1) : `[${index}]`;
    const isBoolean = field ? field.isBoolean : object.type.name === "boolean[]";
    const text = isBoolean ? String(value === 1) : isObject(value) ? this.nameOf(value) : String(value);
    this.add(turn.thread, `${isAtomic ? this.nameOf(object) : name} ${isWrite ? "=" : "is"} ${text}`);
  }

  print(text: string): void {
    this.output = (this.output + text).slice(-LONGEST_OUTPUT);
  }

  /** Notes that a thread is where it is, and what it does there. */
  add(thread: Thread, event?: string, span = placeOf(thread.frame)): void {
    let row = this.rows.at(-1);
    const isSame = row?.thread === thread.id && row.repeats === this.repeats && (!span || isSameLine(span, row.span));
    if (!row || !isSame) {
      row = { thread: thread.id, span, events: [], repeats: this.repeats };
      if (this.rows.push(row) >= 2 * MOST_ROWS) this.omittedRows += this.rows.splice(0, MOST_ROWS).length;
    }
    if (event === undefined || row.events.at(-1) === event) return;
    if (row.events.length === MOST_EVENTS) row.events.splice(MOST_EVENTS / 2, 2, "...");
    row.events.push(event);
  }

  threadName(id: number): string {
    const object = this.threads[id];
    const given = object?.fields[object.type.fields.findIndex(({ name }) => name === "Thread.name")];
    if (isObject(given)) return String(given.fields[0]);
    return id === 0 ? "main" : `thread ${id}`;
  }

  readonly nameOf = (shown: HeapObject): string => {
    const object = standIn(shown);
    const id = this.threads.indexOf(object);
    if (id >= 0) return this.threadName(id);
    const known = this.labels.get(object) ?? this.machine.linker.program.describe(object);
    if (known !== undefined) return known;
    if (object.type.name === "java.lang.Class") return `${simpleName(String(object.fields[0]))}.class`;
    const name = simpleName(object.type.name);
    const count = (this.counts.get(name) ?? 0) + 1;
    this.counts.set(name, count);
    this.labels.set(object, `${name}#${count}`);
    return `${name}#${count}`;
  };
}

function simpleName(qualified: string): string {
  return qualified.slice(qualified.lastIndexOf(".") + 1);
}

function isSameLine(span: Span, other: Span | undefined): boolean {
  return (
    span.file === other?.file && positionAt(span.file, span.start).line === positionAt(span.file, other.start).line
  );
}
