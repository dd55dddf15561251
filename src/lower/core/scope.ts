import type { Term, Variable } from "../../ivl/language.js";
import type { Span } from "../../source/source-file.js";
import type { ArithmeticMode, ClassSymbol, FieldSymbol, LocalSymbol, MethodSymbol } from "../../types/model/symbols.js";
import type { State } from "../values/heap.js";
import type { Lowering } from "./lowering.js";
import type { ImplicitKind, Obligation } from "./obligations.js";

/** Where an operator's side conditions go. Code and specifications share their operators through this. */
export interface Site {
  readonly lowering: Lowering;
  readonly math: ArithmeticMode;
  /** A check that the JVM makes. */
  require(kind: ImplicitKind, condition: Term, span: Span): void;
  /** A check that only the verifier makes. Gives whether the condition may be relied on afterwards. */
  flag(obligation: Obligation, condition: Term): boolean;
  /** Something true of `subject` in every state. */
  know(fact: Term, subject: Term): void;
  /** Something true of `subject` where this site is reached. */
  presume(fact: Term, subject: Term): void;
}

/** What the names in an expression stand for. */
export interface Scope {
  readonly lowering: Lowering;
  readonly owner: ClassSymbol;
  readonly self?: Term;
  /** Names with fixed values. They hide `locals`. */
  readonly bindings: ReadonlyMap<LocalSymbol, Term>;
  /** The variables of the running activation. */
  readonly locals: Map<LocalSymbol, Variable>;
  readonly state: State;
  readonly old: State;
  /** What the parameters were when `old` was taken, where the body may assign them. */
  readonly entryValues?: ReadonlyMap<LocalSymbol, Term>;
  readonly labels: ReadonlyMap<string, State>;
  readonly result?: Term;
  readonly count?: Term;
  readonly specMath: ArithmeticMode;
  /** The pure methods and model fields whose definitions are being unfolded. */
  readonly unfolding: readonly (MethodSymbol | FieldSymbol)[];
  /** Inside an invariant, which therefore cannot be relied on. */
  readonly isInInvariant?: boolean;
  /** In a constructor's contract, where `this` has no pre-state. */
  readonly isSelfNew?: boolean;
}

/** A scope for the clauses of a class or its members, in the present state. */
export function scopeOf(lowering: Lowering, declared: ClassSymbol | MethodSymbol, self?: Term): Scope {
  const { current } = lowering.heap;
  return {
    lowering,
    owner: "owner" in declared ? declared.owner : declared,
    self,
    bindings: new Map(),
    locals: new Map(),
    state: current,
    old: current,
    labels: new Map(),
    specMath: declared.specMath ?? lowering.options.specMath,
    unfolding: [],
  };
}

export function bind<S extends Scope>(scope: S, symbols: readonly LocalSymbol[], values: readonly Term[]): S {
  const bindings = new Map(scope.bindings);
  for (const [i, value] of values.entries()) {
    const symbol = symbols[i];
    if (symbol) bindings.set(symbol, value);
  }
  return { ...scope, bindings };
}

/** The built-in labels for the state in which a method starts. */
export function entryLabels(entry: State): ReadonlyMap<string, State> {
  return new Map([
    ["Pre", entry],
    ["Old", entry],
  ]);
}
