import type { Span } from "../../source/source-file.js";
import type { Expression } from "../../types/model/expressions.js";
import type { ForEach, JumpTarget, Loop, Statement } from "../../types/model/statements.js";
import type { ClassSymbol, FieldSymbol, LocalSymbol, MethodSymbol } from "../../types/model/symbols.js";
import type { Slot } from "../machine/instructions.js";
import type { Code } from "../machine/program.js";
import type { CodeBuilder } from "./code-builder.js";
import type { LinkedClass } from "./linked-class.js";
import type { Linker } from "./linker.js";

/** A local variable, or a class for its `this`. */
export type Name = LocalSymbol | ClassSymbol;

/** Where a name's value is kept: a slot, or code that fetches and stores it. */
export type Binding = Slot | { read(): Slot; write(value: Slot): void };

export type Exit =
  | { readonly kind: "break" | "continue"; readonly target: JumpTarget }
  | { readonly kind: "return" | "yield"; readonly value?: Slot | undefined };

/** What can be assigned, with its parts evaluated. */
export type Place =
  | { readonly kind: "local"; readonly symbol: LocalSymbol }
  | { readonly kind: "field"; readonly field: FieldSymbol; readonly object?: Slot | undefined }
  | { readonly kind: "element"; readonly array: Slot; readonly index: Slot };

/** All that is known at one point of a method. To change a part for some subtree, spread it into a new scope. */
export interface Scope {
  readonly code: CodeBuilder;
  readonly linker: Linker;
  readonly extension: Extension;
  /** The class in whose text the code stands. */
  readonly owner: ClassSymbol;
  /** Absent in a static initialiser. */
  readonly method?: MethodSymbol | undefined;
  /** The object whose hidden fields hold the enclosing instances and the captured variables. */
  readonly self?: { readonly slot: Slot; readonly type: LinkedClass } | undefined;
  readonly names: Map<Name, Binding>;
  /** Whether overflow, a lossy cast and a large shift are failures. */
  readonly checksRanges: boolean;
  /** The value of a `current` node. */
  readonly current?: Slot | undefined;
  /** An argument whose text is only printed. */
  readonly printed?: Expression | undefined;
  /** Emits a jump out, through the `finally` blocks and monitors on its way. */
  readonly leave: (exit: Exit) => void;
}

/** A method or a lambda of the user's, as it is being compiled. */
export interface Unit {
  readonly method: MethodSymbol;
  readonly receiver?: Slot | undefined;
  /** Holds the result after the body. */
  readonly result: Slot;
  /** The extension may set it. */
  mustEnd?: Code["mustEnd"];
}

export interface LoopPoints {
  /** Before each test. In a `do` loop, before each pass. In an enhanced `for`, before it looks for an element. */
  head?(): void;
  /** Wraps the body and the updates, and so ends where a pass goes back to the head or to a `do` loop's test. */
  pass?(scope: Scope, emit: (scope: Scope) => void): void;
  /** After the loop, by its test or by its own `break`. */
  end?(): void;
}

/**
 * How the checks add their code. Only the user's code is compiled with it. A hook that gets `emit` calls that once, to
 * have the plain code emitted, with the same scope or with a changed one.
 */
export interface Extension {
  /** Is asked first about every expression. Gives nothing to leave it to the compiler, which refuses JML's own. */
  expression?(scope: Scope, node: Expression): Slot | undefined;
  /** Likewise, giving true for a statement that it has compiled. `plainStatement` skips this hook. */
  statement?(scope: Scope, node: Statement): boolean;
  /** Wraps a body, inside its monitor. Every `return` comes out at the end of `emit`; `code.guarded` sees the throws. */
  method?(scope: Scope, unit: Unit, emit: (scope: Scope) => void): void;
  /** Wraps the static initialisers of `scope.owner`, after its superclass has been initialised. */
  initializer?(scope: Scope, emit: (scope: Scope) => void): void;
  /** Whether `initializer` has something to add for a class that has no static initialisers. */
  needsInitializer?(owner: ClassSymbol): boolean;
  /** Is called once the loop's initialisers, or its source, have been evaluated. */
  loop?(scope: Scope, node: Loop | ForEach): LoopPoints;
  /** Wraps each store, those of declarations and field initialisers included. */
  write?(scope: Scope, write: Write, emit: () => void): void;
  /** Wraps each call, a constructor's included. `values` begin with the receiver, which may be null. */
  call?(scope: Scope, method: MethodSymbol, values: readonly Slot[], span: Span, emit: () => Slot): Slot;
  /** An object or an array has been allocated by the user's code. No constructor has run yet. */
  allocated?(scope: Scope, object: Slot): void;
  /** Keeps a new variable elsewhere than in a slot. */
  bind?(scope: Scope, symbol: LocalSymbol): Binding | undefined;
}

export interface Write {
  readonly place: Place;
  readonly value: Slot;
  readonly span: Span;
  readonly isInitial: boolean;
}

/** For a clause of `owner`, about the object in `self`. It knows no variable yet. */
export function scopeWithin(scope: Scope, owner: ClassSymbol, self: Slot | undefined): Scope {
  const holder = self === undefined ? undefined : { slot: self, type: scope.linker.classOf(owner) };
  return { ...scope, owner, self: holder, names: new Map() };
}
