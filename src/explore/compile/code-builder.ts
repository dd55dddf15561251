import type { Span } from "../../source/source-file.js";
import { refusalOf } from "../library/intrinsic.js";
import type { Instruction, Slot } from "../machine/instructions.js";
import type { NativeMethod } from "../machine/natives.js";
import type { Code, Handler, RuntimeClass } from "../machine/program.js";
import type { HeapObject, Value } from "../machine/values.js";
import type { Fault } from "../machine/violation.js";

export interface Label {
  /** The jumps that were emitted before it was placed. */
  readonly waiting: { target: number }[];
  position?: number;
}

/** The instructions of one method. Each value gets a slot of its own. */
export class CodeBuilder {
  private readonly instructions: Instruction[] = [];
  private readonly handlers: Handler[] = [];
  /** Given to the instructions that have none. */
  private span: Span | undefined;

  /** The first `slots` hold the arguments. */
  constructor(private slots: number) {}

  finish(details: Pick<Code, "isHidden" | "mustEnd" | "span">): Code {
    return { kind: "code", slots: this.slots, instructions: this.instructions, handlers: this.handlers, ...details };
  }

  slot(): Slot {
    return this.slots++;
  }

  at<Result>(span: Span | undefined, emit: () => Result): Result {
    const outer = this.span;
    this.span = span ?? outer;
    const result = emit();
    this.span = outer;
    return result;
  }

  emit(instruction: Instruction): void {
    this.instructions.push({ ...instruction, span: instruction.span ?? this.span });
  }

  /** Emits an instruction that has a result, and gives the new slot for that. */
  value(make: (to: Slot) => Instruction): Slot {
    const to = this.slot();
    this.emit(make(to));
    return to;
  }

  constant(value: Value, to = this.slot()): Slot {
    this.emit({ op: "constant", to, value });
    return to;
  }

  move(from: Slot, to = this.slot()): Slot {
    if (from !== to) this.emit({ op: "move", to, from });
    return to;
  }

  unary(from: Slot, apply: (value: never) => Value, to = this.slot()): Slot {
    this.emit({ op: "unary", to, from, apply });
    return to;
  }

  binary(left: Slot, right: Slot, apply: (left: never, right: never) => Value): Slot {
    return this.value((to) => ({ op: "binary", to, left, right, apply }));
  }

  native(native: NativeMethod, values: readonly Slot[]): Slot {
    return this.value((to) => ({ op: "native", to, native, values }));
  }

  /** Reads a field that never changes, of an object that is not null. That is no action. */
  peek(object: Slot, slot: number): Slot {
    return this.unary(object, ({ fields }: HeapObject) => fields[slot] ?? null);
  }

  is(from: Slot, expected: Value): Slot {
    return this.unary(from, (value: Value) => (value === expected ? 1 : 0));
  }

  label(): Label {
    return { waiting: [] };
  }

  place(label: Label): void {
    label.position = this.instructions.length;
    for (const jump of label.waiting.splice(0)) jump.target = label.position;
  }

  jump(label: Label): void {
    this.aim({ op: "jump", target: 0, span: this.span }, label);
  }

  branch(condition: Slot, when: boolean, label: Label): void {
    this.aim({ op: "branch", condition, when, target: 0, span: this.span }, label);
  }

  private aim(jump: Instruction & { target: number }, label: Label): void {
    if (label.position === undefined) label.waiting.push(jump);
    else jump.target = label.position;
    this.instructions.push(jump);
  }

  when(condition: Slot, ifTrue: () => void, ifFalse?: () => void): void {
    const [otherwise, end] = [this.label(), this.label()];
    this.branch(condition, false, otherwise);
    ifTrue();
    if (ifFalse) this.jump(end);
    this.place(otherwise);
    ifFalse?.();
    this.place(end);
  }

  /** Runs `body` for each index from 0 up to the number in `count`. */
  repeat(count: Slot, body: (index: Slot) => void): void {
    const [index, head] = [this.constant(0), this.label()];
    this.place(head);
    this.when(
      this.binary(index, count, (a: number, b: number) => (a < b ? 1 : 0)),
      () => {
        body(index);
        this.unary(index, (value: number) => value + 1, index);
        this.jump(head);
      },
    );
  }

  /** `try` and `catch`. Without a `type`, everything is caught. Both parts go on at the end. */
  guarded(body: () => void, handle: (thrown: Slot) => void, type?: RuntimeClass): void {
    this.catching(body, [{ types: [type], handle }]);
  }

  catching(
    body: () => void,
    catches: readonly { types: readonly (RuntimeClass | undefined)[]; handle: (thrown: Slot) => void }[],
  ): void {
    const [from, end] = [this.instructions.length, this.label()];
    body();
    const to = this.instructions.length;
    for (const { types, handle } of catches) {
      this.jump(end);
      const [target, slot] = [this.instructions.length, this.slot()];
      for (const type of types) this.handlers.push({ from, to, type, target, slot });
      handle(slot);
    }
    this.place(end);
  }

  raiseIf(condition: Slot, fault: Fault): void {
    this.when(condition, () => this.emit({ op: "raise", fault }));
  }

  requirePresent(object: Slot, kind = "PossiblyNullDeReference"): void {
    this.raiseIf(this.is(object, null), { exception: "java.lang.NullPointerException", kind });
  }

  /** Gives up the runs that get here. The slot stands for the value that they never have. */
  refuse(construct: string): Slot {
    this.emit({ op: "refuse", omission: { message: refusalOf(construct) } });
    return this.slot();
  }
}
