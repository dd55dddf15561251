import type { Span } from "../../../source/source-file.js";
import { ancestorsOf, classBounds } from "../../algebra/substitution.js";
import { isSubclass, type JavaType } from "../../model/java-type.js";
import type { CheckedProgram } from "../../model/program.js";
import type { ClassSymbol, LocalSymbol, MethodSymbol, Owned } from "../../model/symbols.js";
import { adapt, type Place, type Universe, type Value } from "./values.js";

/** A variable, a parameter or a result, as the place that a value flows to. */
export interface Target {
  readonly place: Place;
  /** For messages, as in `field data`. */
  readonly name: string;
  /** Whether it is itself declared `rep`, and so promises an object that `this` owns. */
  readonly isRep?: boolean;
}

/** A method's body, an initialiser, or a lambda's body. */
export interface Scope {
  readonly program: CheckedProgram;
  /** Absent in a lambda, which can run when no method of `this` does, and so is only a peer of it. */
  readonly self?: ClassSymbol;
  /** Where static fields and exceptions live. In code that no owned object runs, they are peers. */
  readonly unowned: Universe;
  /** Those declared here. A captured `rep` variable belongs to another object. */
  readonly locals: Set<LocalSymbol>;
  readonly result?: Target;
  /** What a `current` node stands for. */
  readonly current?: Value;
  readonly yielded?: Value[];
  error(span: Span, message: string): void;
  /** Notes that the code may meet owned objects as its peers. */
  enterOwned(code: ClassSymbol | MethodSymbol): void;
}

export function targetOf(
  scope: Scope,
  holder: Value["where"],
  declared: Owned & { readonly type: JavaType },
  name: string,
): Target {
  return { place: adapt(holder, declared, scope.unowned), name, isRep: declared.ownership === "rep" };
}

export function localTarget(scope: Scope, symbol: LocalSymbol): Target {
  const holder = symbol.role === "context" ? scope.unowned : scope.locals.has(symbol) ? "self" : "peer";
  return targetOf(scope, holder, symbol, `variable ${symbol.name}`);
}

export function declare(scope: Scope, symbol: LocalSymbol): Target {
  scope.locals.add(symbol);
  return localTarget(scope, symbol);
}

/** The given classes whose members an object of `type` may have. */
export function classesLike({ program }: Scope, type: JavaType): ClassSymbol[] {
  const bounds = classBounds(type).map(({ symbol }) => symbol);
  const possible = program.classes.filter((each) => bounds.every((bound) => isSubclass(each, bound)));
  return bounds.length > 0 ? [...new Set(possible.flatMap(ancestorsOf))].filter(({ fromSource }) => fromSource) : [];
}
