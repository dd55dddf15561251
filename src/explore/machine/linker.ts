import { internalClass, Layout } from "./layouts.js";
import type { NativeMethod } from "./natives.js";
import type { Code, Field, Method, Program, RuntimeClass } from "./program.js";
import { Operation, Routine } from "./routine.js";

/** Loads a program's parts as they are reached, and numbers them. It outlives any one run. */
export class Linker {
  readonly layouts: Layout[] = [];
  /** The static fields by place. A class's state of initialisation counts as one. */
  readonly statics: Field[] = [];
  private readonly bodies = new Map<Method, Routine | NativeMethod>();
  private readonly bases = new Map<Method, Routine>();
  private readonly classLayouts = new Map<RuntimeClass, Layout>();
  private readonly arrayLayouts = new Map<Operation, Map<RuntimeClass, Layout>>();
  private readonly places = new Map<Field | RuntimeClass, number>();
  private readonly targets = new Map<RuntimeClass, Map<Method, Method>>();
  private readonly subtypes = new Map<RuntimeClass, Map<RuntimeClass, boolean>>();
  private operations = 0;
  /** The layout of constants, whose number is 0. */
  readonly constantLayout = this.layoutOf(internalClass("constant"));
  readonly staticLayout = this.layoutOf(internalClass("static fields"));
  readonly tokenLayout = this.layoutOf(internalClass("thread"));

  constructor(readonly program: Program) {}

  load(method: Method): Routine | NativeMethod {
    return remembered(this.bodies, method, () => {
      const body = method.body();
      return body.kind === "native" ? body : this.routine(method.name, body);
    });
  }

  /** The bottom frame of a thread: it calls `entry`, with slot 0 if that takes an argument, and ends the thread. */
  base(entry: Method, takesThread: boolean): Routine {
    return remembered(this.bases, entry, () => {
      const call = { op: "call", method: entry, values: takesThread ? [0] : [] } as const;
      const instructions = [call, { op: "return" } as const];
      const routine = this.routine("thread", { kind: "code", slots: 1, instructions, handlers: [], isHidden: true });
      routine.operations[1] = new Operation({ op: "return" }, this.operations - 1, "finish");
      return routine;
    });
  }

  dispatch(type: RuntimeClass, method: Method): Routine | NativeMethod {
    const known = remembered(this.targets, type, () => new Map<Method, Method>());
    return this.load(remembered(known, method, () => type.dispatch(method)));
  }

  isSubtype(type: RuntimeClass, other: RuntimeClass): boolean {
    if (type === other) return true;
    const known = remembered(this.subtypes, type, () => new Map<RuntimeClass, boolean>());
    return remembered(known, other, () => type.isSubtypeOf(other));
  }

  layoutOf(type: RuntimeClass, site?: Operation): Layout {
    const known = site ? remembered(this.arrayLayouts, site, () => new Map<RuntimeClass, Layout>()) : this.classLayouts;
    return remembered(known, type, () => {
      const layout = new Layout(this.layouts.length, type);
      this.layouts.push(layout);
      return layout;
    });
  }

  placeOf(owner: Field | RuntimeClass): number {
    return remembered(this.places, owner, () => {
      const field = "fields" in owner ? { name: owner.name, slot: 0, initial: 0, isVolatile: true } : owner;
      return this.statics.push(field) - 1;
    });
  }

  private routine(name: string, code: Code): Routine {
    const routine = new Routine(name, code, this.operations);
    this.operations += code.instructions.length;
    return routine;
  }
}

function remembered<Key, Item>(known: Map<Key, Item>, key: Key, make: () => Item): Item {
  let item = known.get(key);
  if (item === undefined) {
    item = make();
    known.set(key, item);
  }
  return item;
}
