import type { Contracts } from "../../contracts/contracts.js";
import type { SourceFile, Span } from "../../source/source-file.js";
import type { Expression } from "../../types/model/expressions.js";
import type { ArithmeticMode, ClassSymbol, LocalSymbol, MethodSymbol } from "../../types/model/symbols.js";
import { once } from "../../types/once.js";
import type { Linker } from "../compile/linker.js";
import { startScope } from "../compile/methods.js";
import { type Extension, type Scope, scopeWithin } from "../compile/scope.js";
import type { Slot } from "../machine/instructions.js";
import type { Method } from "../machine/program.js";
import type { Earlier, Saved } from "./spec/past.js";

/** What the checks of one program share. */
export interface Checks {
  readonly contracts: Contracts;
  readonly linker: Linker;
  readonly specMath: ArithmeticMode;
  /** Whether the checks that nobody wrote apply in the file. */
  readonly hasDefaults: (file: SourceFile) => boolean;
  /** Makes a thing the first time that it is asked for with this maker and key. */
  readonly shared: <Key, Thing>(make: (checks: Checks, key: Key) => Thing, key: Key) => Thing;
}

/** What the checks know at one point of a method, besides what the compiler does. */
export interface State {
  /** Present in a specification and in ghost code. */
  readonly math?: ArithmeticMode | undefined;
  readonly result?: Slot | undefined;
  readonly count?: Slot | undefined;
  /** What has been saved for each `\old`. */
  readonly olds?: Map<Expression, Earlier> | undefined;
  /** Inside `\old`: the parts whose values were saved, and the objects that were alive. */
  readonly replaced?: ReadonlyMap<Expression, Saved> | undefined;
  readonly population?: Slot | undefined;
  /** The watch that knows what is `\fresh`. */
  readonly watch?: Slot | undefined;
  /** The set of the other objects that the method has written, whose invariants it must restore. */
  readonly touched?: Slot | undefined;
  /** A handler's parameter. */
  readonly closure?: LocalSymbol | undefined;
  /** The variables whose objects count as alive here. */
  readonly inScope?: readonly LocalSymbol[] | undefined;
  /** The assignment being compiled reads its target too. */
  readonly isCompound?: boolean | undefined;
  /** In the precondition of a method that a specification calls, which may call that method again. */
  readonly trustsCalls?: boolean | undefined;
}

export interface CheckingExtension extends Extension {
  readonly checks: Checks;
  readonly state: State;
}

export function checksOf({ extension }: Scope): Checks {
  return (extension as CheckingExtension).checks;
}

export function stateOf({ extension }: Scope): State {
  return (extension as CheckingExtension).state;
}

export function withState(scope: Scope, changes: State): Scope {
  const extension = { ...scope.extension, state: { ...stateOf(scope), ...changes } };
  return { ...scope, extension };
}

export function hasDefaults(scope: Scope, span: Span | undefined): boolean {
  return span !== undefined && checksOf(scope).hasDefaults(span.file);
}

/** For a specification at this point of the code. */
export function asSpecification(
  scope: Scope,
  declared: ClassSymbol | MethodSymbol = scope.method ?? scope.owner,
): Scope {
  const math = declared.specMath ?? checksOf(scope).specMath;
  return withState({ ...scope, checksRanges: false }, { math });
}

/** For a clause of a class, a method or an event, about the object in `self`. It knows no variable yet. */
export function clauseScope(scope: Scope, declared: ClassSymbol | MethodSymbol, self: Slot | undefined): Scope {
  const owner = "owner" in declared ? declared.owner : declared;
  const inner = scopeWithin(scope, owner, self);
  // A bundled contract names the JDK's class, for which the machine has the library's own.
  if (self !== undefined) inner.names.set(owner, self);
  return asSpecification(withState(inner, { olds: new Map(), replaced: undefined }), declared);
}

/** A method of the checks' own. `emit` gets the slots of the arguments, and gives that of the result. */
export function routine(
  { linker }: Checks,
  name: string,
  arity: number,
  emit: (scope: Scope, values: readonly Slot[]) => Slot | undefined,
): Method {
  const body = once(() => {
    const start = startScope(linker, linker.classNamed("java.lang.Object").symbol, undefined, arity);
    const values = Array.from({ length: arity }, (_, slot) => slot);
    start.code.emit({ op: "return", from: emit({ ...start, extension: linker.extension() }, values) });
    return start.code.finish({});
  });
  return { name, body };
}

export function callRoutine({ code }: Scope, method: Method, values: readonly Slot[]): Slot {
  return code.value((to) => ({ op: "call", to, method, values }));
}

/** 0 for `null`. */
export function isInstance({ code, linker }: Scope, from: Slot, symbol: ClassSymbol): Slot {
  return code.value((to) => ({ op: "instanceOf", to, from, type: linker.classOf(symbol) }));
}

export function unless({ code }: Scope, condition: Slot, emit: () => void): void {
  const end = code.label();
  code.branch(condition, true, end);
  emit();
  code.place(end);
}
