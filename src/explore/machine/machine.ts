import { unwind } from "./calls.js";
import { Deferrals } from "./deferrals.js";
import { interpret } from "./interpreter.js";
import { Linker } from "./linker.js";
import { nativeContext } from "./native-context.js";
import type { NativeContext } from "./natives.js";
import { type PartialOrder, Presumptions } from "./presumptions.js";
import type { Field, Program, RuntimeClass } from "./program.js";
import { type Operation, Switch } from "./routine.js";
import { postpone } from "./sections.js";
import { placeOf, type Thread } from "./threads.js";
import { type Chooser, Halt, Retake, Turn } from "./turn.js";
import type { HeapObject, Value } from "./values.js";
import type { Fault, Omission, Origin, Violation } from "./violation.js";
import { World } from "./world.js";

export interface MachineOptions extends PartialOrder {
  readonly spuriousWakeups: boolean;
}

/** Is told what a run does, in order to show it. */
export interface Observer {
  started(thread: Thread): void;
  event(turn: Turn, verb: string, ...objects: HeapObject[]): void;
  access(turn: Turn, object: HeapObject, index: number, value: Value, isWrite: boolean): void;
  print(text: string, stream: "out" | "err"): void;
}

/** Thrown to throw a Java exception from deep inside an instruction. */
class Raised {
  constructor(readonly fault: Fault) {}
}

/** Runs a program one turn at a time. Whoever drives it says which thread moves, and when to go back. */
export class Machine {
  readonly linker: Linker;
  readonly presumptions: Presumptions;
  readonly natives: NativeContext = nativeContext(this);
  readonly wakesSpuriously: boolean;
  readonly origins = new WeakMap<HeapObject, Origin>();
  /** Each once, from all the runs so far. */
  readonly omissions = new Map<string, Omission>();
  readonly deferrals = new Deferrals();
  world: World;
  observer: Observer | undefined;
  private running: Turn | undefined;
  private readonly omitted = new WeakSet<Omission>();

  constructor(program: Program, options: MachineOptions) {
    this.linker = new Linker(program);
    this.presumptions = new Presumptions(this.linker, options);
    this.wakesSpuriously = options.spuriousWakeups;
    this.world = new World(this.linker);
  }

  /** Goes back to the start of the program. What has been learnt about it stays. */
  reset(): void {
    this.world = new World(this.linker);
    this.world.growStatics();
  }

  /**
   * Lets the thread at `position` take a turn: `exactSteps` steps, or else as many as need no switch between them.
   * Unless it has `moved`, the world must be restored before the next. Nothing is returned if the turn must be taken
   * again from the restored world. `Restart` is thrown if the whole search must.
   */
  take(position: number, chooser: Chooser, exactSteps?: number): Turn | undefined {
    const { world } = this;
    world.epoch++;
    const thread = world.own(world.threads[position] as Thread);
    thread.frame = thread.frame.copyFor(world.epoch);
    const turn = new Turn(world, this.presumptions, thread, chooser, exactSteps);
    this.running = turn;
    try {
      this.run(turn);
      if (turn.outcome !== "blocked") turn.settle();
      // The other threads must get their chance at the state before a step that leads nowhere.
      if (turn.outcome !== "moved" && !turn.isAfterSwitch) turn.stopBefore(Switch.always);
      return turn;
    } catch (signal) {
      if (signal instanceof Retake) return undefined;
      throw signal;
    }
  }

  private run(turn: Turn): void {
    for (let fault: Fault | undefined; ; ) {
      try {
        if (fault) unwind(this, turn, this.exceptionFor(fault), fault.kind);
        interpret(this, turn);
        return;
      } catch (signal) {
        fault = signal instanceof Raised ? signal.fault : undefined;
        if (fault) continue;
        if (!(signal instanceof Halt)) throw signal;
        const violation = turn.pending ?? (signal.violation && this.located(signal.violation));
        if (violation && postpone(this, turn, violation)) continue;
        if (signal.omission && !violation) this.omit(signal.omission);
        turn.outcome = violation ? "failed" : "dropped";
        turn.violation = violation;
        return;
      }
    }
  }

  get turn(): Turn {
    return this.running as Turn;
  }

  raise(fault: Fault): never {
    throw new Raised(fault);
  }

  raiseNull(kind = "PossiblyNullDeReference"): never {
    throw new Raised({ exception: "java.lang.NullPointerException", kind });
  }

  exceptionFor(fault: Fault): HeapObject {
    return this.linker.program.exceptionFor(fault, (type, fields) => this.allocate(type, fields));
  }

  allocate(type: RuntimeClass, fields?: Value[]): HeapObject {
    const site = type.element && this.presumptions.isReducing ? this.turn.frame.operation : undefined;
    return this.announce(this.world.allocate(this.linker.layoutOf(type, site), fields));
  }

  /** Tells the thread's watcher of a new object. */
  announce(object: HeapObject): HeapObject {
    const watch = this.running?.watch;
    if (watch && !object.type.isBookkeeping) watch.type.watcher?.allocated(this.natives, watch, object);
    return object;
  }

  /** Where among the static fields an instruction finds its field, or the state of its class. */
  placeOf(operation: Operation, owner: Field | RuntimeClass): number {
    if (operation.place < 0) {
      operation.place = this.linker.placeOf(owner);
      this.world.growStatics();
    }
    return operation.place;
  }

  isThread(object: HeapObject): boolean {
    return this.linker.isSubtype(object.type, this.linker.program.threadClass());
  }

  describe(object: HeapObject): string {
    return this.linker.program.describe(object) ?? object.type.name;
  }

  omit(omission: Omission): void {
    if (this.omitted.has(omission)) return;
    this.omitted.add(omission);
    const located = this.located(omission);
    this.omissions.set(`${located.span?.file.path}:${located.span?.start}:${located.message}`, located);
  }

  private located<Finding extends Violation | Omission>(finding: Finding): Finding {
    const { caller } = this.turn.frame;
    const call = "blamesCaller" in finding && finding.blamesCaller && caller ? placeOf(caller) : undefined;
    if (call) return { ...finding, span: call };
    if (finding.span && !finding.span.file.isStock) return finding;
    return { ...finding, span: placeOf(this.turn.frame) ?? finding.span };
  }
}
