import { spanOf } from "../contracts/method-contracts.js";
import { all, type Formula } from "../show/formula.js";
import type { Printer } from "../show/printer.js";
import { listText } from "../show/shown-case.js";
import { textOf } from "../source/source-file.js";
import { unboxed } from "../types/algebra/primitives.js";
import { classBounds } from "../types/algebra/substitution.js";
import type { Expression } from "../types/model/expressions.js";
import { isClass, type JavaType } from "../types/model/java-type.js";
import type { EventDeclaration, StoreRef } from "../types/model/specifications.js";
import type { Statement } from "../types/model/statements.js";
import type { ClassSymbol, LocalSymbol, Nullness } from "../types/model/symbols.js";
import { storeRefExpressions } from "../types/model/walk.js";
import type { Substitution } from "./place.js";

/** The arguments of the published `closure(P, Q, S)`. Without a body it is a stub, which asserts P and assumes Q. */
export interface Task {
  /** For the closure's class. */
  readonly name: string;
  readonly comment: string;
  readonly requires: readonly Expression[];
  readonly ensures: readonly Expression[];
  readonly body?: Statement;
  /** Its class gives an arbitrary result where the body gives none. */
  readonly event?: ClassSymbol;
  readonly substitution?: Substitution;
  /** Heap locations. */
  readonly frame: readonly StoreRef[];
  /** If not, a body may also write the fields of every object that it names. */
  readonly isFrameWritten: boolean;
  /** The variables that a stub may change. */
  readonly changed?: readonly LocalSymbol[];
  readonly resultType: JavaType;
  readonly resultNullness: Nullness;
  readonly thrown: readonly JavaType[];
}

/** What every closure of an event has in common. Unless the event says more, it writes its context's fields. */
export function eventTask(event: EventDeclaration) {
  const { symbol, resultType, resultNullness, thrown, frame, context } = event;
  const objects = context.map(
    (each): Expression => ({ kind: "local", symbol: each, type: each.type, span: spanOf(symbol) }),
  );
  return {
    event: symbol,
    frame: frame?.locations ?? objects.flatMap(contentsOf),
    isFrameWritten: frame !== undefined,
    resultType,
    resultNullness,
    thrown,
  };
}

/** The fields or elements of the value, if it has any that can change. */
export function contentsOf(value: Expression): StoreRef[] {
  const { type, span } = value;
  if (type.kind === "array") return [{ kind: "elements", span, array: value }];
  const of = classBounds(type)[0]?.symbol;
  const isConstant = !of || of.kind === "event" || unboxed(type) || isClass(type, "java.lang.String");
  return isConstant ? [] : [{ kind: "allFields", span, target: value, of }];
}

export function predicatesOf(clauses: readonly { readonly expression: Expression }[]): Expression[] {
  return clauses.map(({ expression }) => expression);
}

export function specExpressions({ requires, ensures, frame }: Task): Expression[] {
  return [...requires, ...ensures, ...frame.flatMap(storeRefExpressions)];
}

export function conjunction(printer: Printer, predicates: readonly Expression[]): Formula {
  return all(predicates.map((each) => printer.formula(each)));
}

/** Without a frame, the last is left out. */
export function contractLines(requires: Formula, ensures: Formula, frame?: readonly string[]): string[] {
  const locations = frame?.includes("\\everything") ? ["\\everything"] : [...new Set(frame)];
  return [
    `//@ requires ${requires.text};`,
    ...(frame ? [`//@ assignable ${listText(locations)};`] : []),
    `//@ ensures ${ensures.text};`,
  ];
}

/** How `this` was written: not at all, in a bare `x` or `m()`, or as `super`. */
export function spellingOfThis({ span }: Expression): "this" | "super" | "implicit" {
  const written = /^(?:[\p{L}\p{N}_$]+\s*\.\s*)*(this|super)$/u.exec(textOf(span))?.[1];
  return written === "this" || written === "super" ? written : "implicit";
}
