import type { ElementKind, Footprint, HeapPart } from "../../contracts/footprints.js";
import type { Sort, Term, Variable } from "../../ivl/language.js";
import {
  add,
  and,
  equal,
  FALSE,
  forall,
  INT,
  implies,
  int,
  less,
  lessOrEqual,
  mapSort,
  not,
  select,
  store,
  TRUE,
} from "../../ivl/terms.js";
import { isStatic } from "../../types/algebra/members.js";
import { type PrimitiveType, primitive } from "../../types/model/java-type.js";
import type { Builder } from "../core/builder.js";
import type { Declarations } from "../core/declarations.js";
import { INT_32, NULL, REF, sortOf } from "./sorts.js";

// The heap is one map per field, and one per kind of array element. An object exists once `now` has passed its
// birth. Before that, the maps already hold the values that it will first be seen with, so allocation writes nothing.

/** The values of all variables at some point. */
export interface State {
  valueOf(variable: Variable): Term;
}

/** A field of an object, a static field, or an element. */
export interface Place {
  readonly part: HeapPart;
  readonly object?: Term;
  readonly index?: Term;
}

export interface Write {
  /** In a lambda's body, which does not run where it is written. */
  readonly isDeferred?: boolean;
  /** Absent for a write to anything. */
  readonly part?: HeapPart;
  readonly object?: Term;
  /** Whether its author restores the invariants that it may break. */
  readonly isVouchedFor: boolean;
  /** What a write to anything leaves alone. */
  readonly spares?: (part: HeapPart) => boolean;
}

/** Whether the write may change a value with this footprint. */
export function affects({ part, spares }: Write, { parts, isOpen }: Pick<Footprint, "parts" | "isOpen">): boolean {
  if (isOpen) return true;
  return part ? parts.includes(part) : !spares || !parts.every(spares);
}

/** The object that the unit may be constructing. */
export interface Unfinished {
  readonly object: Term;
  /** Whether other code may have got hold of it. */
  readonly hasEscaped: Term;
}

/** A variable of a snapshot. */
export interface Copy {
  readonly original: Variable;
  /** How many snapshots were taken before this one. */
  readonly serial: number;
}

export class Heap {
  readonly current: State = { valueOf: (variable) => variable };
  /** The clock of allocation. */
  readonly now: Variable;
  /** Changes with every write. Pure methods that may read anything are functions of it. */
  readonly epoch: Variable;
  /** Every write lowered so far, in order. */
  readonly writes: Write[] = [];
  readonly entry: State;
  unfinished?: Unfinished;
  snapshotCount = 0;
  private readonly maps = new Map<HeapPart, Variable>();
  private readonly copied = new Map<string, Copy>();
  private readonly settled = new Map<HeapPart, { readonly whole: Variable; readonly now: Variable }>();
  private readonly initialize: (target: Variable, value: Term) => void;
  private readonly allocations = new Set<Term>();

  constructor(
    private readonly declarations: Declarations,
    private readonly code: Builder,
  ) {
    this.now = code.variable("$now", INT);
    this.epoch = code.variable("$epoch", INT);
    declarations.constant(NULL, NULL.name, REF, () => this.isPrimordial(NULL));
    code.assume(lessOrEqual(int(0), this.now));
    this.entry = this.snapshot();
    this.initialize = code.reserve();
  }

  /** The parts mentioned so far. */
  get parts(): HeapPart[] {
    return [...this.maps.keys()];
  }

  variableOf(part: HeapPart): Variable {
    const known = this.maps.get(part);
    if (known) return known;
    const made = this.code.variable(
      typeof part === "string" ? part : `${part.owner.name}.${part.name}`,
      sortOfPart(part),
    );
    this.maps.set(part, made);
    return made;
  }

  read(state: State, { part, object, index }: Place): Term {
    const whole = state.valueOf(this.variableOf(part));
    const held = object ? select(whole, object) : whole;
    return index ? select(held, index) : held;
  }

  /** With no index, the value is all of an array's elements. */
  write(place: Place, value: Term, isVouchedFor = false): void {
    const { part, object, index } = place;
    const whole = this.variableOf(part);
    const held = object && index ? store(select(whole, object), index, value) : value;
    this.code.assign(whole, object ? store(whole, object, held) : held);
    this.code.havoc(this.epoch);
    this.writes.push({ part, object, isVouchedFor });
  }

  /** Forgets one part, for every object. */
  havocPart(part: HeapPart, isVouchedFor: boolean): void {
    this.code.havoc(this.variableOf(part), this.epoch);
    this.writes.push({ part, isVouchedFor });
  }

  /** Forgets all that can change: everything but final fields, and the fields of an object that nobody has seen. */
  havocEverything(isVouchedFor: boolean, receiver?: Term, spares?: Write["spares"]): void {
    const before = this.snapshot();
    const unfinished = this.unfinished?.object === receiver ? undefined : this.unfinished;
    this.writes.push({ isVouchedFor, spares });
    this.code.havoc(this.epoch);
    this.letTimePass();
    this.code.later("havocs", () => {
      for (const part of this.parts.filter((each) => isMutable(each) && !spares?.(each))) {
        this.code.havoc(this.variableOf(part));
        this.settle(part);
        if (!unfinished || typeof part === "string" || isStatic(part)) continue;
        const place = { part, object: unfinished.object };
        this.code.assume(
          implies(not(unfinished.hasEscaped), equal(this.read(this.current, place), this.read(before, place))),
        );
      }
    });
  }

  /** Remembers the part as it is now, just after it has been forgotten. */
  settle(part: HeapPart): void {
    const settled = this.settled.get(part);
    if (!settled) return;
    this.code.assign(settled.whole, this.variableOf(part));
    this.code.assign(settled.now, this.now);
  }

  /**
   * On entry, and when its part was last forgotten, the place held an object that existed then. So a reference that
   * is first read after an allocation is still known not to be the new object.
   */
  heldOnlyOlderObjects(state: State, { part, object, index }: Place): Term {
    if (state === this.entry) return TRUE;
    const whole = this.variableOf(part);
    let settled = this.settled.get(part);
    if (!settled) {
      settled = {
        whole: this.code.variable(`${whole.name}@settled`, whole.sort),
        now: this.code.variable("$now@settled", INT),
      };
      this.settled.set(part, settled);
      this.initialize(settled.whole, whole);
      this.initialize(settled.now, this.now);
    }
    const { whole: remembered, now } = settled;
    const earlier: State = { valueOf: (variable) => (variable === whole ? remembered : now) };
    const wasOld = (then: State): Term =>
      implies(
        object ? this.isAllocated(then, object) : TRUE,
        this.isAllocated(then, this.read(then, { part, object, index })),
      );
    return and(wasOld(this.entry), wasOld(earlier));
  }

  snapshot(): State {
    const copy = this.code.reserve();
    const copies = new Map<Variable, Variable>();
    const serial = this.snapshotCount++;
    const declared = this.code.variables.length;
    // A local that did not exist yet keeps its present value, as `i` does in `\old(a[i])`.
    const needsCopy = (variable: Variable): boolean =>
      [...this.maps.values()].includes(variable) ||
      (this.code.variables.indexOf(variable) < declared && !this.code.definitionOf(variable.name));
    return {
      valueOf: (variable) => {
        const known = copies.get(variable);
        if (known || !needsCopy(variable)) return known ?? variable;
        const made = this.code.variable(`${variable.name}@`, variable.sort);
        copies.set(variable, made);
        this.copied.set(made.name, { original: variable, serial });
        copy(made, variable);
        return made;
      },
    };
  }

  copyNamed(name: string): Copy | undefined {
    return this.copied.get(name);
  }

  birthOf(reference: Term): Term {
    return this.declarations.call("$birth", [reference], INT);
  }

  /** Null counts as allocated. */
  isAllocated(state: State, reference: Term): Term {
    return less(this.birthOf(reference), state.valueOf(this.now));
  }

  /** Whether the object existed before the unit began. */
  isPrimordial(reference: Term): Term {
    return less(this.birthOf(reference), int(0));
  }

  /** A reference to an object that did not exist until now. */
  allocate(hint: string): Variable {
    const reference = this.code.unknown(hint, REF);
    this.code.assume(
      and(not(equal(reference, NULL)), equal(this.birthOf(reference), this.now), this.isOnlyBirth(reference)),
    );
    this.code.assign(this.now, add(this.now, int(1)));
    this.allocations.add(reference);
    return reference;
  }

  /** No other object was born at the same time. That is true of all but the rows of an array. */
  isOnlyBirth(reference: Term): Term {
    return equal(this.declarations.call("$bornAt", [this.birthOf(reference)], REF), reference);
  }

  isAllocation(term: Term): boolean {
    return this.allocations.has(term);
  }

  /** Lets any number of objects be allocated. */
  letTimePass(): void {
    const earlier = this.code.freeze(this.now);
    this.code.havoc(this.now);
    this.code.assume(lessOrEqual(earlier, this.now));
  }

  isFinished(reference: Term): Term {
    if (!this.unfinished) return TRUE;
    return reference === this.unfinished.object ? FALSE : not(equal(reference, this.unfinished.object));
  }

  lengthOf(array: Term): Term {
    return this.declarations.call("$length", [array], INT);
  }

  hasValidLength(array: Term): Term {
    return and(lessOrEqual(int(0), this.lengthOf(array)), lessOrEqual(this.lengthOf(array), int(INT_32.max)));
  }

  /** States something of every place in `part`, or in one object's share of it, with the read as the trigger. */
  forEveryPlace(state: State, part: HeapPart, describe: (place: Place) => Term, only?: Term): Term {
    if (typeof part !== "string" && isStatic(part)) return describe({ part });
    const object = this.declarations.bound("$o", REF);
    const index = typeof part === "string" ? this.declarations.bound("i", INT) : undefined;
    const place = { part, object: only ?? object, index };
    const variables = [...(only ? [] : [object]), ...(index ? [index] : [])];
    return forall(variables, describe(place), [[this.read(state, place)]]);
  }
}

export function isMutable(part: HeapPart): boolean {
  return typeof part === "string" || !part.modifiers.has("final");
}

export function elementSort(kind: ElementKind): Sort {
  return kind === "reference[]" ? REF : sortOf(primitive(kind.slice(0, -2) as PrimitiveType["name"]));
}

function sortOfPart(part: HeapPart): Sort {
  if (typeof part === "string") return mapSort(REF, mapSort(INT, elementSort(part)));
  return isStatic(part) ? sortOf(part.type) : mapSort(REF, sortOf(part.type));
}
