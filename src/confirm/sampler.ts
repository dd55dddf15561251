import { elementKind } from "../contracts/footprints.js";
import type { Term } from "../ivl/language.js";
import { and, between, equal, int, isTrue, not, or, TRUE } from "../ivl/terms.js";
import type { Lowering } from "../lower/core/lowering.js";
import { scopeOf } from "../lower/core/scope.js";
import { pureValue } from "../lower/spec/pure-calls.js";
import { unchecked } from "../lower/spec/spec-scope.js";
import type { Unit } from "../lower/units/units.js";
import { canonicalBox, isBoxOf, unbox, unboxedType } from "../lower/values/boxes.js";
import { INT_32, inRange, integerType, NULL, REF } from "../lower/values/sorts.js";
import { elementFacts, enclosingInstanceOf, enumConstant, fieldFacts } from "../lower/values/typing.js";
import { isNameable } from "../trials/names.js";
import { fieldTypeIn, isStatic } from "../types/algebra/members.js";
import { ancestorsOf, declaredType } from "../types/algebra/substitution.js";
import { isErasedSubtype } from "../types/algebra/subtyping.js";
import { type ClassType, erasure, isReference, type JavaType, primitive } from "../types/model/java-type.js";
import type { FieldSymbol } from "../types/model/symbols.js";
import type { Form, Forms } from "./forms.js";
import type { Contents, FieldShape, InputShapes, Option, Shape, Slot } from "./shapes.js";

/** The id of the `trace` command that describes the inputs. It is beyond those of a tracer. */
export const INPUTS_TRACE = 1_000_000;

/** What makes a model one that can be built, and then easy to read, in order of importance. */
const WISHES = ["makeable", "bounded", "described", "short", "plainClass", "small", "plainText"] as const;
type Wish = (typeof WISHES)[number];

export const USUAL_ITEMS = 8;
export const LONGEST_ARRAY = 1_000_000;
const SHORT = 4;
const SMALL = 9;
/** Objects are described outwards from the inputs, until there are this many terms for each item of an array. */
const TERMS_PER_ITEM = 40;
const MOST_NAMES = 40;
/** One number that must be large should not make the others so. */
const SINGLE_WISHES = 4;
const CHAR = primitive("char");

interface Reference {
  readonly shape: Shape;
  readonly term: Term;
}

/** Describes the whole entry state of a unit in one `trace` command, and assumes what is known of each part of it. */
export class Sampler {
  readonly shapes: InputShapes;
  /** The ids of the commands whose terms should be true if they can, the most important first. */
  readonly wishes: number[] = [];
  readonly #terms: Term[] = [];
  readonly #wished: { readonly wish: Wish; readonly condition: Term }[] = [];
  readonly #waiting: (() => void)[] = [];
  readonly #described: Shape[] = [];
  readonly #arguments: readonly Reference[];

  /** `items` is how many elements of an array to describe. */
  constructor(
    private readonly lowering: Lowering,
    private readonly forms: Forms,
    private readonly items: number,
    { unit, self, args }: { unit: Unit; self?: Term; args: readonly { type: JavaType; term: Term }[] },
  ) {
    const receiver = self && this.#receiver(unit, self);
    this.#arguments = args.map(({ type, term }) => ({ term, shape: this.#shape(type, term) }));
    const statics: FieldShape[] = [];
    this.shapes = { receiver, args: this.#arguments.map(({ shape }) => shape), statics, described: this.#described };
    // Describing an object mentions its fields, which makes the unit assume its invariants.
    this.#describeWaiting();
    lowering.code.later("loops", () => {
      const fields = unit.kind === "initializer" ? [] : lowering.heap.parts.filter(isSettableStatic);
      statics.push(...fields.map((field) => this.#field(field, field.type)));
      this.#describeWaiting();
      this.#emit();
    });
  }

  #receiver({ owner, method }: Unit, self: Term): Shape | undefined {
    if (method?.kind !== "constructor") return this.#shape(declaredType(owner), self, false, this.forms.ofReceiver());
    return this.#outer(declaredType(owner), self);
  }

  #outer({ symbol }: ClassType, object: Term): Shape | undefined {
    if (!symbol.isInner || !symbol.enclosing) return undefined;
    const outer = enclosingInstanceOf(this.lowering, symbol, object);
    this.#wish("makeable", not(equal(outer, NULL)));
    return this.#shape(declaredType(symbol.enclosing), outer);
  }

  #shape(type: JavaType, term: Term, mayBeNull = false, forms?: readonly Form[]): Shape {
    const value = this.#slot(term);
    if (term.sort !== REF) {
      this.#wishForNumber(type, term);
      return { type, value, options: [] };
    }
    const isNull = equal(term, NULL);
    const options: Option[] = [];
    const shape = { type, value, isNull: this.#slot(isNull), options };
    this.#waiting.push(() => {
      const isInReach = this.#terms.length < TERMS_PER_ITEM * this.items;
      const possible = isInReach ? (forms ?? this.forms.of(type)) : [];
      if (possible.length === 0) return this.#wish("described", mayBeNull ? isNull : TRUE);
      this.lowering.invariants.notice(term, type);
      const fields = new Map<FieldSymbol, FieldShape>();
      const tests = possible.map((form) => this.#isExactly(term, form));
      for (const [i, form] of possible.entries()) {
        const isInstance = this.#slot(this.lowering.types.isInstance(term, erasure(form.type)));
        options.push({
          form,
          isExactly: this.#slot(tests[i] ?? TRUE),
          isInstance,
          ...this.#contents(form, term, fields),
        });
      }
      this.#wish("makeable", or(isNull, ...tests));
      if (tests.length > 1) this.#wish("plainClass", or(isNull, ...tests.slice(0, 1)));
      this.#described.push(shape);
    });
    return shape;
  }

  #describeWaiting(): void {
    for (let next = this.#waiting.shift(); next; next = this.#waiting.shift()) next();
  }

  #isExactly(term: Term, { kind, type }: Form): Term {
    const { types } = this.lowering;
    if (kind === "enum") return or(...constantsOf(type).map((each) => equal(term, enumConstant(this.lowering, each))));
    return equal(types.typeOf(term), types.literal(type));
  }

  /** The classes that an object may have share its `fields`. */
  #contents(form: Form, term: Term, fields: Map<FieldSymbol, FieldShape>): Contents {
    const { lowering } = this;
    switch (form.kind) {
      case "object":
      case "standIn": {
        const own = this.forms.storedFields(form.type.symbol);
        for (const field of own.filter((each) => !fields.has(each)))
          fields.set(field, this.#field(field, fieldTypeIn(form.type, field), term));
        return { fields: own.flatMap((field) => fields.get(field) ?? []), outer: this.#outer(form.type, term) };
      }
      case "array":
        return this.#array(form.type.element, term);
      case "enum":
        return {
          names: constantsOf(form.type).map((each) => this.#name(each.name, term, enumConstant(lowering, each))),
        };
      case "string":
        return this.#string(term);
      case "box": {
        const held = unbox(lowering, term, form.held);
        const isCached = equal(term, canonicalBox(lowering, held, form.held));
        this.#wish("plainText", or(equal(term, NULL), isCached));
        return { held: this.#shape(form.held, held), isCached: this.#slot(isCached) };
      }
      case "bigInteger": {
        const value = this.#ask(form.type, term, "value");
        return { held: value && this.#shape(primitive("bigint"), value) };
      }
      case "builder":
        return this.#sequence(this.#ask(form.type, term, "length"), CHAR, (i) =>
          this.#ask(form.type, term, "charAt", i),
        );
      case "collection":
      case "map":
        return this.#container(form, term);
      case "compiled":
        return {};
    }
  }

  #field(field: FieldSymbol, type: JavaType, object?: Term): FieldShape {
    const { code, heap } = this.lowering;
    const place = { part: field, object };
    code.assume(fieldFacts(this.lowering, heap.entry, field, place));
    return { field, shape: this.#shape(type, heap.read(heap.entry, place), !field.nullness.nonNull) };
  }

  #array(element: JavaType, object: Term): Contents {
    const { code, heap } = this.lowering;
    return this.#sequence(heap.lengthOf(object), element, (index) => {
      const place = { part: elementKind(element), object, index };
      code.assume(elementFacts(this.lowering, heap.entry, element, place));
      return heap.read(heap.entry, place);
    });
  }

  #string(term: Term): Contents {
    const { strings } = this.lowering;
    const text = strings.textOf(term);
    const written = this.forms.nodes.flatMap((node) =>
      node.kind === "literal" && typeof node.value === "string" ? node.value : [],
    );
    const names = [...new Set(written)]
      .slice(0, MOST_NAMES)
      .map((each) => this.#name(each, term, strings.literal(each)));
    return { ...this.#sequence(strings.length(text), CHAR, (i) => strings.charAt(text, i)), names };
  }

  /** A list tells its elements. Of any other, the model tells the size, and which of the arguments are in it. */
  #container(form: Form & { kind: "collection" | "map" }, term: Term): Contents {
    const ask = (name: string, ...args: Term[]): Term | undefined => this.#ask(form.type, term, name, ...args);
    const size = ask("size");
    if (ancestorsOf(form.type.symbol).some(({ qualifiedName }) => qualifiedName === "java.util.List"))
      return this.#sequence(size, form.element, (index) => ask("get", index));
    const members = this.#keysOf(form.kind === "map" ? form.key : form.element).flatMap((key) => {
      const isPresent = ask(form.kind === "map" ? "containsKey" : "contains", key.term);
      const value = form.kind === "map" ? ask("get", key.term) : undefined;
      if (!isPresent) return [];
      return { key: key.shape, isPresent: this.#slot(isPresent), value: value && this.#shape(form.element, value) };
    });
    return { ...this.#sequence(size, form.element, () => undefined), members };
  }

  #keysOf(type: JavaType): Reference[] {
    const held = unboxedType(erasure(type));
    return this.#arguments.flatMap(({ shape, term }) => {
      if (term.sort === REF) return isErasedSubtype(erasure(shape.type), erasure(type)) ? { shape, term } : [];
      if (!held || !isErasedSubtype(shape.type, held)) return [];
      const box = canonicalBox(this.lowering, term, held);
      this.lowering.code.assume(isBoxOf(this.lowering, box, term, erasure(type)));
      return { shape, term: box };
    });
  }

  #sequence(length: Term | undefined, element: JavaType, read: (index: Term) => Term | undefined): Contents {
    if (!length) return {};
    const count = isReference(element) && this.items === USUAL_ITEMS ? SHORT : this.items;
    const limits = { makeable: Number(INT_32.max), bounded: LONGEST_ARRAY, described: count, short: SHORT };
    for (const wish of ["makeable", "bounded", "described", "short"] as const)
      this.#wish(wish, between(int(0), length, int(limits[wish])));
    const items = Array.from({ length: count }, (_, i) => read(int(i)) ?? []).flat();
    return { length: this.#slot(length), items: items.map((item) => this.#shape(element, item)) };
  }

  /** What a specification would get from a pure method of the library. Its most general declaration is the unit's too. */
  #ask({ symbol }: ClassType, receiver: Term, name: string, ...args: Term[]): Term | undefined {
    const method = ancestorsOf(symbol)
      .flatMap((each) => each.methods)
      .findLast((each) => each.name === name && each.parameters.length === args.length && each.span);
    if (!method?.span) return undefined;
    const scope = { ...unchecked(scopeOf(this.lowering, method)), state: this.lowering.heap.entry };
    return pureValue(scope, { method, span: method.span, caller: symbol }, { receiver, args });
  }

  #name(name: string, term: Term, named: Term): { name: string; test: Slot } {
    return { name, test: this.#slot(equal(term, named)) };
  }

  #wishForNumber(type: JavaType, value: Term): void {
    if (value.sort.kind !== "int" || type.kind !== "primitive" || type.name === "TYPE") return;
    this.#wish("makeable", inRange(value, integerType(type)));
    if (type.name === "char") this.#wish("plainText", between(int(97), value, int(122)));
    else this.#wish("small", between(int(-SMALL), value, int(SMALL)));
  }

  #wish(wish: Wish, condition: Term): void {
    this.#wished.push({ wish, condition });
  }

  #slot(term: Term): Slot {
    return this.#terms.push(term) - 1;
  }

  #emit(): void {
    const { code } = this.lowering;
    code.trace(INPUTS_TRACE, this.#terms);
    for (const wish of WISHES) {
      const conditions = this.#wished.flatMap((each) => (each.wish === wish ? each.condition : []));
      const singles = wish === "small" ? SINGLE_WISHES : 0;
      for (const condition of [...conditions.slice(0, singles), and(...conditions.slice(singles))]) {
        if (isTrue(condition)) continue;
        const id = INPUTS_TRACE + 1 + this.wishes.length;
        this.wishes.push(id);
        code.trace(id, [condition]);
      }
    }
  }
}

function constantsOf(type: JavaType): FieldSymbol[] {
  return type.kind === "class" ? type.symbol.fields.filter((each) => each.isEnumConstant).slice(0, MOST_NAMES) : [];
}

function isSettableStatic(part: FieldSymbol | string): part is FieldSymbol {
  if (typeof part === "string" || !isStatic(part) || !part.owner.fromSource || !isNameable(part.owner)) return false;
  return !part.modifiers.has("final") && !part.modifiers.has("model");
}
