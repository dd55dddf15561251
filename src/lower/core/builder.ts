import type { Command, Sort, Term, Variable } from "../../ivl/language.js";
import { FALSE, isFalse, isTrue, not, TRUE, variable } from "../../ivl/terms.js";
import type { Declarations } from "./declarations.js";
import type { MarkedBlock, Marker, Split } from "./marks.js";
import type { Obligation, Party } from "./obligations.js";

type Slot = (Command | Marker | Slot)[];

export interface Label {
  readonly name: string;
  readonly commands: Slot;
  readonly successors: Label[];
  isReached: boolean;
  /** What is to be said of any failure on a path through this block. */
  readonly notes: Set<string>;
}

/**
 * Some commands depend on the whole procedure, such as which parts of the heap it mentions.
 * They are filled in afterwards, in this order, because each stage can add to what the next must cover.
 */
const STAGES = ["invariants", "havocs", "loops"] as const;
export type Stage = (typeof STAGES)[number];

export interface Stance {
  /** Who is at fault if an obligation fails. */
  readonly party?: Party;
  /** Another unit proves these obligations, so this one may assume them. */
  readonly isExcused?: boolean;
  /** The obligations are those of this inferred clause. */
  readonly guess?: number;
  /** Other names for some kinds of obligation. */
  readonly kinds?: Readonly<Record<string, string>>;
}

/** Builds one procedure, command by command. */
export class Builder {
  readonly obligations: Obligation[] = [];
  /** Every variable assigned or havocked so far, in order. */
  readonly assigned: Variable[] = [];
  readonly variables: Variable[] = [];
  private readonly labels: Label[] = [];
  private readonly definitions = new Map<string, Term>();
  private readonly deferred: { stage: Stage; slot: Slot; stance: Stance; notes: string[]; fill: () => void }[] = [];
  private current: Label;
  private slot: Slot;
  private stance: Stance = {};
  private splits = 0;

  constructor(
    private readonly declarations: Declarations,
    private readonly isSuppressed: (obligation: Obligation) => boolean = () => false,
  ) {
    this.current = this.label("entry");
    this.current.isReached = true;
    this.slot = this.current.commands;
  }

  variable(hint: string, sort: Sort): Variable {
    const made = variable(this.declarations.freshName(hint), sort);
    this.variables.push(made);
    return made;
  }

  /** The term's present value, which later assignments leave alone. */
  freeze(term: Term, hint = "t"): Term {
    if (term.kind === "literal") return term;
    if (term.kind === "variable" && (this.definitions.has(term.name) || !this.variables.includes(term))) return term;
    const made = this.variable(hint, term.sort);
    this.define(made, term);
    return made;
  }

  /** An arbitrary value that nothing assigns again. */
  unknown(hint: string, sort: Sort): Variable {
    const made = this.variable(hint, sort);
    this.havoc(made);
    this.definitions.set(made.name, made);
    return made;
  }

  /** Assigns a variable that is assigned nowhere else. */
  define(target: Variable, value: Term): void {
    this.definitions.set(target.name, value);
    this.assign(target, value);
  }

  definitionOf(name: string): Term | undefined {
    return this.definitions.get(name);
  }

  assign(target: Variable, value: Term): void {
    this.assigned.push(target);
    this.slot.push({ kind: "assign", target, value });
  }

  havoc(...targets: readonly Variable[]): void {
    this.assigned.push(...targets);
    if (targets.length > 0) this.slot.push({ kind: "havoc", targets });
  }

  assume(condition: Term): void {
    if (!isTrue(condition)) this.slot.push({ kind: "assume", condition });
  }

  assert(obligation: Obligation, condition: Term): void {
    this.oblige("assert", obligation, condition);
  }

  /** Like `assert`, but nothing is assumed afterwards. */
  check(obligation: Obligation, condition: Term): void {
    this.oblige("check", obligation, condition);
  }

  trace(id: number, values: readonly Term[]): void {
    this.slot.push({ kind: "trace", id, values });
  }

  mark(mark: Marker["mark"], condition: Term = TRUE): void {
    this.slot.push({ kind: "mark", mark, condition });
  }

  split(arms: number): Split {
    return { id: this.splits++, arms };
  }

  /** Adds a note to every obligation that control can go on to from here. */
  note(text: string): void {
    this.current.notes.add(text);
  }

  private oblige(kind: "assert" | "check", obligation: Obligation, condition: Term): void {
    if (isTrue(condition)) return;
    const { party, isExcused, kinds, guess } = this.stance;
    const named = { ...obligation, kind: kinds?.[obligation.kind] ?? obligation.kind };
    if ((isExcused && !obligation.isPersonal) || (guess === undefined && this.isSuppressed(named))) {
      if (kind === "assert") this.assume(condition);
      return;
    }
    const id =
      this.obligations.push({
        party,
        notes: [...this.current.notes],
        ...named,
        ...(guess !== undefined && { guess }),
      }) - 1;
    this.slot.push({ kind, id, condition });
  }

  /** Applies to the obligations that `emit` makes. */
  under<Result>(stance: Stance, emit: () => Result): Result {
    return this.withStance({ ...this.stance, ...stance }, emit);
  }

  /** Makes `emit` run under the present stance, wherever it is called from. */
  keepingStance<Args extends unknown[]>(emit: (...args: Args) => void): (...args: Args) => void {
    const { stance } = this;
    return (...args) => this.withStance(stance, () => emit(...args));
  }

  private withStance<Result>(stance: Stance, emit: () => Result): Result {
    const outer = this.stance;
    this.stance = stance;
    const result = emit();
    this.stance = outer;
    return result;
  }

  label(hint: string): Label {
    const label = {
      name: `${hint}${this.labels.length}`,
      commands: [],
      successors: [],
      isReached: false,
      notes: new Set<string>(),
    };
    this.labels.push(label);
    return label;
  }

  /** False after a jump, until a label that something jumps to. */
  get isReachable(): boolean {
    return this.current.isReached;
  }

  /** Ends the block. Control goes to any one of the targets. */
  jump(...targets: readonly Label[]): void {
    if (this.isReachable) {
      this.current.successors.push(...targets);
      for (const target of targets) {
        target.isReached = true;
        for (const note of this.current.notes) target.notes.add(note);
      }
    }
    this.resume(this.label("dead"));
  }

  /** Falls through to the label, and goes on from there. */
  place(label: Label): void {
    this.jump(label);
    this.resume(label);
  }

  /** Ends a path that has nothing more to prove. */
  stop(): void {
    this.assume(FALSE);
    this.jump();
  }

  /** Runs any one of the alternatives. */
  choose(...alternatives: readonly (() => void)[]): void {
    const starts = alternatives.map(() => this.label("case"));
    const join = this.label("join");
    this.jump(...starts);
    for (const [i, start] of starts.entries()) {
      this.resume(start);
      alternatives[i]?.();
      this.jump(join);
    }
    this.resume(join);
  }

  branch(test: Term, ifTrue: () => void, ifFalse: () => void = () => {}): void {
    if (isTrue(test)) ifTrue();
    else if (isFalse(test)) ifFalse();
    else {
      const under = (condition: Term, emit: () => void) => (): void => {
        this.assume(condition);
        emit();
      };
      this.choose(under(test, ifTrue), under(not(test), ifFalse));
    }
  }

  /** Proves something on a path of its own, which leaves no trace on the main one. */
  aside(emit: () => void): void {
    this.choose(
      () => {
        emit();
        this.stop();
      },
      () => {},
    );
  }

  /** Keeps a place here. The result adds a copy to it, which is how snapshots take only what is read from them. */
  reserve(): (target: Variable, value: Term) => void {
    const slot: Slot = [];
    this.slot.push(slot);
    return (target, value) => slot.push({ kind: "assign", target, value });
  }

  /** Keeps a place here for the straight-line commands that `fill` emits once the rest is built. */
  later(stage: Stage, fill: () => void): void {
    if (!this.isReachable) return;
    const slot: Slot = [];
    this.slot.push(slot);
    this.deferred.push({ stage, slot, stance: this.stance, notes: [...this.current.notes], fill });
  }

  completeStages(): void {
    const { current } = this;
    const start = this.labels[0] ?? current;
    for (const stage of STAGES) {
      for (const each of this.deferred) {
        if (each.stage !== stage) continue;
        this.current = { ...start, notes: new Set(each.notes) };
        this.slot = each.slot;
        this.stance = each.stance;
        each.fill();
      }
    }
  }

  blocks(): MarkedBlock[] {
    const flatten = (slot: Slot): (Command | Marker)[] =>
      slot.flatMap((each) => (Array.isArray(each) ? flatten(each) : each));
    return this.labels.map((label) => ({
      label: label.name,
      commands: flatten(label.commands),
      successors: label.successors.map((each) => each.name),
      isDead: !label.isReached,
    }));
  }

  private resume(label: Label): void {
    this.current = label;
    this.slot = label.commands;
  }
}
