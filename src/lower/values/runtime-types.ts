import { ancestorsOf } from "../../contracts/hierarchy.js";
import type { Term } from "../../ivl/language.js";
import {
  add,
  and,
  BOOL,
  between,
  equal,
  FALSE,
  INT,
  int,
  ite,
  lessOrEqual,
  not,
  or,
  subtract,
  TRUE,
} from "../../ivl/terms.js";
import { erasure, isSubclass, type JavaType, rawType } from "../../types/model/java-type.js";
import type { ClassSymbol } from "../../types/model/symbols.js";
import type { Declarations } from "../core/declarations.js";
import { Unsupported } from "../core/unsupported.js";
import { NULL } from "./sorts.js";

// A run-time type is an integer. Primitives come first. Each class has an interval that holds its own number, its
// subclasses' intervals and room for unknown subclasses. An array type is its element type plus STRIDE.
// So subtyping needs no quantifier.

const PRIMITIVES = [
  "boolean",
  "byte",
  "short",
  "char",
  "int",
  "long",
  "float",
  "double",
  "bigint",
  "real",
  "TYPE",
  "void",
];
const FIRST_CLASS = 16;
const ROOM = 1000;
const OBJECT = FIRST_CLASS + ROOM;
const STRIDE = 1_000_000_000;
const TYPE_OF = "$typeOf";
const ARRAY_SUPERTYPES = ["java.lang.Cloneable", "java.io.Serializable"];

function isInterface(symbol: ClassSymbol): boolean {
  return symbol.kind === "interface" || symbol.kind === "annotation";
}

function isObject(symbol: ClassSymbol): boolean {
  return symbol.qualifiedName === "java.lang.Object";
}

/** Such a type is below `Object`. That is never assumed, which keeps queries small, so it must not be asked. */
function isOfReference(runtime: Term): boolean {
  return runtime.kind === "apply" && runtime.name === TYPE_OF;
}

/** Whether the type has no proper subtype. */
export function isExact(type: JavaType): boolean {
  if (type.kind === "array") return isExact(type.element);
  return type.kind === "primitive" || (type.kind === "class" && type.symbol.modifiers.has("final"));
}

export class RuntimeTypes {
  private readonly classes = new Set<ClassSymbol>();
  private readonly arrays = new Map<string, JavaType>();

  constructor(private readonly declarations: Declarations) {}

  /** The classes mentioned so far. */
  get known(): ClassSymbol[] {
    return [...this.classes];
  }

  typeOf(reference: Term): Term {
    return this.declarations.call(TYPE_OF, [reference], INT);
  }

  elementTypeOf(type: Term): Term {
    return subtract(type, int(STRIDE));
  }

  isArray(type: Term): Term {
    return lessOrEqual(int(STRIDE), type);
  }

  literal(written: JavaType): Term {
    const type = erasure(written);
    if (type.kind === "class") return this.declarations.call(this.nameOf("type", type.symbol), [], INT);
    if (type.kind === "primitive") return int(PRIMITIVES.indexOf(type.name));
    if (type.kind === "void") return int(PRIMITIVES.indexOf("void"));
    if (type.kind !== "array") throw new Unsupported("a type that is not known");
    this.arrays.set(this.keyOf(type), type);
    return add(this.literal(type.element), int(STRIDE));
  }

  /** Whether the reference is not null and has the type. */
  isInstance(reference: Term, type: JavaType): Term {
    return and(not(equal(reference, NULL)), this.isSubtype(this.typeOf(reference), type));
  }

  /** Whether the reference is null or has the type. */
  conforms(reference: Term, type: JavaType): Term {
    if (type.kind === "class" && isObject(type.symbol)) return TRUE;
    return or(equal(reference, NULL), this.isSubtype(this.typeOf(reference), type));
  }

  isSubtype(runtime: Term, type: JavaType): Term {
    switch (type.kind) {
      case "class":
        if (isObject(type.symbol) && isOfReference(runtime)) return TRUE;
        return this.declarations.call(this.nameOf("is", type.symbol), [runtime], BOOL);
      case "array":
        if (type.element.kind === "primitive") return equal(runtime, this.literal(type));
        this.literal(type);
        return this.isSubtype(this.elementTypeOf(runtime), type.element);
      case "intersection":
        return and(...type.parts.map((part) => this.isSubtype(runtime, part)));
      case "variable":
        return this.isSubtype(runtime, erasure(type));
      case "wildcard":
        return type.upper ? this.isSubtype(runtime, type.upper) : TRUE;
      case "null":
        return FALSE;
      default:
        return equal(runtime, this.literal(type));
    }
  }

  /** Subtyping where neither type is known in advance. */
  isDynamicSubtype(runtime: Term, other: Term): Term {
    const isBelowObject = isOfReference(runtime) ? equal(other, int(OBJECT)) : FALSE;
    return or(isBelowObject, this.declarations.call("$subtype", [runtime, other], BOOL));
  }

  /** Whether the array's run-time type lets it hold the value. */
  canHold(array: Term, value: Term): Term {
    const element = this.elementTypeOf(this.typeOf(array));
    return or(equal(value, NULL), this.isDynamicSubtype(this.typeOf(value), element));
  }

  /** Numbers the classes, now that all are known. */
  finish(): void {
    const exact = new Map<ClassSymbol, Term>();
    let next = [...this.classes].some(isObject) ? OBJECT : OBJECT + 1;
    const number = (symbol: ClassSymbol): void => {
      const low = int(next++);
      exact.set(symbol, low);
      for (const child of this.classes) if (child.superclass?.symbol === symbol && !isInterface(child)) number(child);
      if (!symbol.modifiers.has("final")) next += ROOM;
      const high = int(next - 1);
      this.declare(symbol, low, (type) =>
        isObject(symbol) ? lessOrEqual(int(FIRST_CLASS), type) : between(low, type, high),
      );
    };
    for (const symbol of this.classes) if (isObject(symbol)) number(symbol);
    for (const symbol of this.classes)
      if (!symbol.superclass && !isInterface(symbol) && !isObject(symbol)) number(symbol);
    next += ROOM;
    for (const symbol of [...this.classes].filter(isInterface)) exact.set(symbol, int(next++));
    for (const [symbol, id] of exact) {
      if (isInterface(symbol)) this.declare(symbol, id, (type) => this.implementsInterface(type, symbol, exact));
    }
    const known = [...[...this.classes].map(rawType), ...this.arrays.values()];
    this.declarations.define("$subtype", (type = NULL, other = NULL) =>
      known.reduce(
        (rest, each) => ite(equal(other, this.literal(each)), this.isSubtype(type, each), rest),
        or(equal(type, other), this.declarations.call("$unknownSubtype", [type, other], BOOL)),
      ),
    );
  }

  private declare(symbol: ClassSymbol, id: Term, test: (type: Term) => Term): void {
    this.literal(rawType(symbol));
    this.isSubtype(id, rawType(symbol));
    this.declarations.define(this.nameOf("type", symbol), () => id);
    this.declarations.define(this.nameOf("is", symbol), (type = NULL) => test(type));
  }

  private implementsInterface(type: Term, symbol: ClassSymbol, exact: ReadonlyMap<ClassSymbol, Term>): Term {
    const below = [...this.classes].filter((each) => each !== symbol && isSubclass(each, symbol));
    const direct = below.filter((each) => each.interfaces.some((parent) => parent.symbol === symbol));
    const isUnknown = and(
      between(int(FIRST_CLASS), type, int(STRIDE - 1)),
      ...[...exact].filter(([each]) => !isSubclass(each, symbol)).map(([, id]) => not(equal(type, id))),
    );
    return or(
      equal(type, exact.get(symbol) ?? type),
      ...direct.map((each) => this.isSubtype(type, rawType(each))),
      ARRAY_SUPERTYPES.includes(symbol.qualifiedName) ? this.isArray(type) : FALSE,
      and(isUnknown, this.declarations.call(this.nameOf("implements", symbol), [type], BOOL)),
    );
  }

  private nameOf(role: string, symbol: ClassSymbol): string {
    if (!this.classes.has(symbol)) for (const each of ancestorsOf(symbol)) this.classes.add(each);
    return `$${role}.${this.declarations.nameFor(symbol, symbol.name || "anonymous")}`;
  }

  private keyOf(type: JavaType): string {
    if (type.kind === "array") return `${this.keyOf(type.element)}[]`;
    return type.kind === "class" ? this.nameOf("type", type.symbol) : type.kind === "primitive" ? type.name : "";
  }
}
