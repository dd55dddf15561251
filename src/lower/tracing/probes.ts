import { elementKind, type HeapPart } from "../../contracts/footprints.js";
import type { Term } from "../../ivl/language.js";
import { and, between, equal, int, not, or, TRUE } from "../../ivl/terms.js";
import { isStatic } from "../../types/algebra/members.js";
import { erasure, isClass, isReference, isSubclass, type JavaType, rawType } from "../../types/model/java-type.js";
import { JML_PACKAGE } from "../../types/model/mathematical-types.js";
import type { ClassSymbol, FieldSymbol } from "../../types/model/symbols.js";
import type { Lowering } from "../core/lowering.js";
import { scopeOf } from "../core/scope.js";
import { pureValue } from "../spec/pure-calls.js";
import { unchecked } from "../spec/spec-scope.js";
import { fixedValue } from "../values/access.js";
import { unbox, unboxedType } from "../values/boxes.js";
import type { State } from "../values/heap.js";
import { inRange, integerType, NULL, REF } from "../values/sorts.js";

/** How to read one value out of a counterexample. Numbers are positions among the values of one `trace` command. */
export interface Probe {
  readonly type: JavaType;
  readonly value: number;
  readonly isNull?: number;
  /** Whether the object is an instance of each subclass that the unit mentions. */
  readonly classes?: readonly { readonly symbol: ClassSymbol; readonly test: number; readonly as?: Probe }[];
  /** Whether it is each constant of its enum. */
  readonly constants?: readonly { readonly name: string; readonly test: number }[];
  readonly boxed?: Probe;
  /** Of an array, a string or a collection. */
  readonly length?: number;
  /** The first few elements or chars, where the unit reads any. */
  readonly items?: readonly Probe[];
  /** Those that the unit mentions. */
  readonly fields?: readonly { readonly field: FieldSymbol; readonly probe: Probe }[];
}

/** What makes a counterexample sensible and easy to read, in order of importance. */
export const WISHES = ["wellTyped", "short", "unchanged", "small", "plain", "shorter"] as const;
export type Wish = (typeof WISHES)[number];

const ITEMS_SHOWN = 8;
const OBJECTS_SHOWN = 4;
const SMALL = 9;
const MOST_ALTERNATIVES = 40;
const CHAR: JavaType = { kind: "primitive", name: "char" };

/** Collects the terms that describe some values in one state. It must run once the unit's heap parts are known. */
export class Prober {
  readonly wishes: { readonly wish: Wish; readonly condition: Term }[] = [];

  constructor(
    private readonly lowering: Lowering,
    private readonly state: State,
    readonly terms: Term[] = [],
  ) {}

  /** `depth` is how many references to follow. */
  probe(type: JavaType, value: Term, depth: number, isNonNull = false): Probe {
    const base = { type, value: this.trace(value) };
    if (!isReference(type) || value.sort !== REF) {
      this.wishForNumber(type, value);
      return base;
    }
    const isNull = equal(value, NULL);
    const erased = erasure(type);
    if (erased.kind === "class" || erased.kind === "array")
      this.wish("wellTyped", and(this.lowering.types.conforms(value, erased), isNonNull ? not(isNull) : TRUE));
    return { ...base, isNull: this.trace(isNull), ...this.contents(type, value, depth) };
  }

  /** The stored fields of the user's classes that the unit mentions. */
  get fields(): FieldSymbol[] {
    return this.lowering.heap.parts.filter(
      (part): part is FieldSymbol => typeof part !== "string" && part.owner.fromSource && !part.modifiers.has("model"),
    );
  }

  field(part: FieldSymbol, object: Term | undefined, depth: number): Probe {
    const value = this.lowering.heap.read(this.state, { part, object });
    return this.probe(part.type, value, depth, part.nullness.nonNull);
  }

  private contents(type: JavaType, value: Term, depth: number): Partial<Probe> {
    const erased = erasure(type);
    if (erased.kind === "array") return this.array(erased.element, value, depth);
    if (erased.kind !== "class") return {};
    if (isClass(erased, "java.lang.String")) return this.string(value);
    const held = unboxedType(erased);
    if (held) return { boxed: this.probe(held, unbox(this.lowering, value, held), 0) };
    const { symbol } = erased;
    if (symbol.kind === "enum") return this.enumConstant(symbol, value);
    const classes = this.lowering.types.known
      .filter((each) => each !== symbol && each.kind !== "interface" && isSubclass(each, symbol))
      .filter((each) => each.fromSource || !each.modifiers.has("abstract"))
      .slice(0, MOST_ALTERNATIVES)
      .map((each) => this.alternative(each, value));
    const fields = this.fields
      .filter((field) => depth > 0 && !isStatic(field) && isSubclass(symbol, field.owner))
      .map((field) => ({ field, probe: this.field(field, value, depth - 1) }));
    return { classes, fields, ...this.collection(type, symbol, value) };
  }

  /** A string or a box shows its contents, whatever its static type. */
  private alternative(symbol: ClassSymbol, value: Term): NonNullable<Probe["classes"]>[number] {
    const type = rawType(symbol);
    const test = this.trace(this.lowering.types.isInstance(value, type));
    if (!unboxedType(type) && !isClass(type, "java.lang.String")) return { symbol, test };
    const isNull = this.trace(equal(value, NULL));
    return { symbol, test, as: { type, value: this.trace(value), isNull, ...this.contents(type, value, 0) } };
  }

  private array(element: JavaType, array: Term, depth: number): Partial<Probe> {
    const { heap } = this.lowering;
    const part = elementKind(element);
    const length = this.length(heap.lengthOf(array));
    if (!this.isMentioned(part) || (isReference(element) && depth < 0)) return { length };
    const read = (index: Term): Term => heap.read(this.state, { part, object: array, index });
    return { length, items: this.items(element, read, depth - 1) };
  }

  private string(reference: Term): Partial<Probe> {
    const { strings } = this.lowering;
    const text = strings.textOf(reference);
    return { length: this.length(strings.length(text)), items: this.items(CHAR, (i) => strings.charAt(text, i), 0) };
  }

  private enumConstant(symbol: ClassSymbol, value: Term): Partial<Probe> {
    const constants = symbol.fields.filter((field) => field.isEnumConstant).slice(0, MOST_ALTERNATIVES);
    const tests = constants.map((field) => equal(value, fixedValue(this.lowering, field) ?? NULL));
    this.wish("wellTyped", or(equal(value, NULL), ...tests));
    return { constants: constants.map(({ name }, i) => ({ name, test: this.trace(tests[i] ?? TRUE) })) };
  }

  /** A collection's size and a list's elements, as a specification would ask for them. */
  private collection(type: JavaType, symbol: ClassSymbol, receiver: Term): Partial<Probe> {
    const { program } = this.lowering.contracts;
    const model = this.lowering.heap.parts.some(
      (part) => typeof part !== "string" && part.owner.packageName === JML_PACKAGE,
    );
    if (!model || symbol.packageName !== "java.util") return {};
    const ask = (owner: string, name: string, ...args: Term[]): Term | undefined => {
      const declarer = program.findClass(`java.util.${owner}`);
      const method = declarer?.methods.find((each) => each.name === name && each.parameters.length === args.length);
      if (!declarer || !method?.span || !isSubclass(symbol, declarer)) return undefined;
      const scope = { ...unchecked(scopeOf(this.lowering, method)), state: this.state };
      return pureValue(scope, { method, span: method.span, caller: symbol }, { receiver, args });
    };
    const size = ask("Collection", "size") ?? ask("Map", "size");
    if (!size) return {};
    const element = type.kind === "class" ? type.args[0] : undefined;
    const get = (index: Term): Term | undefined => ask("List", "get", index);
    const isList = isSubclass(symbol, program.findClass("java.util.List") ?? symbol);
    const items = element && isList && this.items(element, (index) => get(index) ?? NULL, -1);
    return { length: this.length(size), ...(items && { items }) };
  }

  private items(type: JavaType, read: (index: Term) => Term, depth: number): Probe[] {
    const length = isReference(type) ? OBJECTS_SHOWN : ITEMS_SHOWN;
    return Array.from({ length }, (_, i) => this.probe(type, read(int(i)), depth));
  }

  private length(length: Term): number {
    this.wish("wellTyped", inRange(length, { name: "length", width: 32, min: 0n, max: 2n ** 31n - 1n }));
    this.wish("short", between(int(0), length, int(OBJECTS_SHOWN)));
    this.wish("shorter", between(int(0), length, int(2)));
    return this.trace(length);
  }

  private wishForNumber(type: JavaType, value: Term): void {
    if (value.sort.kind !== "int" || type.kind !== "primitive" || type.name === "TYPE") return;
    if (type.name !== "char") this.wish("small", between(int(-SMALL), value, int(SMALL)));
    else this.wish("plain", between(int(97), value, int(122)));
    this.wish("wellTyped", inRange(value, integerType(type)));
  }

  private isMentioned(part: HeapPart): boolean {
    return this.lowering.heap.parts.includes(part);
  }

  wish(wish: Wish, condition: Term): void {
    this.wishes.push({ wish, condition });
  }

  private trace(term: Term): number {
    return this.terms.push(term) - 1;
  }
}
