import type { ModelValue } from "../prove/outcome.js";
import {
  type Call,
  type FieldValue,
  type HeapObject,
  NULL,
  type PrimitiveValue,
  primitiveValue,
  reference,
  type Value,
} from "../trials/inputs.js";
import { classNameOf, fieldValue, methodNameOf, typeNameOf } from "../trials/names.js";
import { fieldTypeIn } from "../types/algebra/members.js";
import { declaredType } from "../types/algebra/substitution.js";
import { isReference, type JavaType, typeText } from "../types/model/java-type.js";
import { isMathematical } from "../types/model/mathematical-types.js";
import type { Form, Forms } from "./forms.js";
import { LONGEST_ARRAY } from "./sampler.js";
import type { Contents, FieldShape, InputShapes, Option, Shape, Slot } from "./shapes.js";

export type Model = readonly (ModelValue | undefined)[];

/** All of a call but the method. */
export type State = Pick<Call, "receiver" | "args" | "objects" | "statics">;

export interface Reading {
  readonly state: State;
  /** What each of the model's objects has become, by the model's name for it. */
  readonly identities: ReadonlyMap<string, Value>;
  /** Where the state may differ from the model, each as a clause. */
  readonly gaps: readonly string[];
  /** Why there is no state like the model's, if so. */
  readonly obstacle?: string;
  /** The greatest length among the arrays, texts and lists of which the model told only the start. */
  readonly longestCut: number;
}

const LONGEST_COLLECTION = 10_000;
const WIDTHS: Readonly<Record<string, number>> = { byte: 8, short: 16, int: 32, long: 64 };
const LETTER_A = 97;

export function readModel(shapes: InputShapes, model: Model, forms: Forms): Reading {
  return new ModelReader(shapes, model, forms).read();
}

class ModelReader {
  readonly #objects: HeapObject[] = [];
  /** By the model's name for the object. */
  readonly #values = new Map<string, Value>();
  /** The texts that a literal or an earlier object has, so that another with the same chars must not be interned. */
  readonly #texts = new Set<string>();
  /** The invented objects whose fields are being filled. */
  readonly #inventing = new Map<string, Value>();
  readonly #gaps = new Set<string>();
  #obstacle?: string;
  #longestCut = 0;
  #fillers = 0;

  constructor(
    private readonly shapes: InputShapes,
    private readonly model: Model,
    private readonly forms: Forms,
  ) {}

  read(): Reading {
    const receiver = this.shapes.receiver && this.#value(this.shapes.receiver);
    const args = this.shapes.args.map((shape) => this.#value(shape));
    const statics = this.#fields(this.shapes.statics);
    return {
      state: { ...(receiver && { receiver }), args, objects: this.#objects, ...(statics.length > 0 && { statics }) },
      identities: this.#values,
      gaps: [...this.#gaps],
      obstacle: this.#obstacle,
      longestCut: this.#longestCut,
    };
  }

  #at(slot: Slot | undefined): ModelValue | undefined {
    return slot === undefined ? undefined : this.model[slot];
  }

  #identity({ value }: Shape): string | undefined {
    const raw = this.#at(value);
    return typeof raw === "object" ? raw.element : undefined;
  }

  #value(shape: Shape): Value {
    if (shape.isNull === undefined) return primitiveOf(shape.type, this.#at(shape.value));
    if (this.#at(shape.isNull) === true) return NULL;
    const identity = this.#identity(shape);
    const known = identity && this.#values.get(identity);
    if (known) return known;
    const option = this.#optionFor(shape);
    if (!identity || !option) {
      this.#gaps.add(`the solver did not describe every ${typeText(shape.type)}`);
      return this.#invented(shape.type);
    }
    return this.#made(option.form, option, (value) => this.#values.set(identity, value));
  }

  /** The object may have been described where another path reaches it. */
  #optionFor(shape: Shape): Option | undefined {
    const aliases = this.shapes.described.filter((each) => this.#identity(each) === this.#identity(shape));
    const exact = [shape, ...aliases].flatMap(({ options }) => options).find((each) => this.#at(each.isExactly));
    if (exact || shape.options.length === 0) return exact;
    this.#gaps.add(`the solver's ${typeText(shape.type)} is of a class that the given files do not have`);
    return shape.options.findLast(({ isInstance }) => this.#at(isInstance)) ?? shape.options[0];
  }

  /** Any object of the type. Each is unlike the others. */
  #invented(type: JavaType): Value {
    if (!isReference(type)) return primitiveOf(type, undefined);
    const name = typeNameOf(type);
    const [form] = this.forms.of(type);
    if (!form) {
      this.#obstacle ??= `no ${typeText(type)} can be made`;
      return NULL;
    }
    const value = this.#inventing.get(name);
    if (value) return value;
    const made = this.#made(form, undefined, (started) => this.#inventing.set(name, started));
    this.#inventing.delete(name);
    return made;
  }

  /** `remember` gets the value before its contents are read, which may lead back to it. */
  #made(form: Form, contents: Contents | undefined, remember: (value: Value) => void): Value {
    const immediate = this.#immediate(form, contents);
    const id = this.#objects.length;
    const value = immediate ?? reference(id);
    remember(value);
    if (immediate) return value;
    this.#objects.push({ kind: "string", text: "" });
    this.#objects[id] = this.#object(form, contents);
    return value;
  }

  /** The values that need no object of their own. */
  #immediate(form: Form, contents: Contents | undefined): Value | undefined {
    const named = contents?.names?.find(({ test }) => this.#at(test))?.name;
    switch (form.kind) {
      case "enum": {
        const name = named ?? form.type.symbol.fields.find((each) => each.isEnumConstant)?.name;
        return name === undefined ? NULL : { kind: "constant", owner: classNameOf(form.type.symbol), name };
      }
      case "bigInteger":
        return primitiveValue("bigint", BigInt(numberIn(this.#at(contents?.held?.value))));
      case "box": {
        if (!contents) return primitiveOf(form.held, BigInt(LETTER_A + this.#fillers++));
        const held = this.#at(contents.held?.value);
        const isSmall = typeof held === "boolean" || (typeof held === "bigint" && -128n <= held && held <= 127n);
        return isSmall && this.#at(contents.isCached) ? primitiveOf(form.held, held) : undefined;
      }
      case "string": {
        for (const { name } of contents?.names ?? []) this.#texts.add(name);
        const text = named ?? (contents ? this.#text(contents) : `s${this.#fillers++}`);
        if (named === undefined && contents && this.#texts.has(text)) return undefined;
        this.#texts.add(text);
        return { kind: "string", text };
      }
      default:
        return undefined;
    }
  }

  #object(form: Form, contents: Contents = {}): HeapObject {
    const type = typeNameOf(form.type);
    switch (form.kind) {
      case "array": {
        const length = this.#length(contents, LONGEST_ARRAY);
        const items = this.#items(contents, length);
        // Repeating the last keeps an array sorted, and its elements in range.
        const fill = items.length < length ? items.at(-1) : undefined;
        return { kind: "array", type, length, ...(fill && { fill }), elements: items.map((item, i) => [i, item]) };
      }
      case "box":
        return { kind: "box", value: primitiveOf(form.held, this.#at(contents.held?.value)) };
      case "string":
        return { kind: "string", text: this.#text(contents) };
      case "builder":
      case "compiled": {
        const args: Value[] = form.kind === "builder" ? [{ kind: "string", text: this.#text(contents) }] : [];
        if (form.kind === "compiled") this.#gaps.add(`the state of a ${typeText(form.type)} cannot be set`);
        return { kind: "made", type, by: { method: methodNameOf(form.by), args } };
      }
      case "collection":
        return { kind: "collection", type, elements: this.#keys(contents, form.element).map(({ key }) => key) };
      case "map": {
        const entries = this.#keys(contents, form.key).map(
          ({ key, value }) => [key, value ? this.#value(value) : this.#invented(form.element)] as const,
        );
        return { kind: "map", type, entries };
      }
      default:
        return this.#instance(form, contents);
    }
  }

  #instance(form: Form & { type: { kind: "class" } }, contents: Contents): HeapObject {
    const { symbol } = form.type;
    const type = classNameOf(symbol);
    const fields = contents.fields
      ? this.#fields(contents.fields)
      : this.forms
          .storedFields(symbol)
          .filter((field) => field.nullness.nonNull && isStorable(field.type))
          .map((field) => fieldValue(field, this.#invented(fieldTypeIn(form.type, field))));
    if (form.kind === "standIn") {
      this.#gaps.add(`a stand-in takes the place of the solver's ${symbol.name}`);
      return { kind: "standIn", type, fields, answers: [] };
    }
    const enclosing = symbol.isInner ? symbol.enclosing : undefined;
    const outer = contents.outer ? this.#value(contents.outer) : enclosing && this.#invented(declaredType(enclosing));
    return { kind: "object", type, fields, ...(outer && { outer }) };
  }

  #fields(fields: readonly FieldShape[]): FieldValue[] {
    return fields.flatMap(({ field, shape }) => {
      if (isStorable(field.type)) return fieldValue(field, this.#value(shape));
      this.#gaps.add(`the ghost field \`${field.name}\` cannot be set`);
      return [];
    });
  }

  /** The elements that the model tells, and then others up to its size. */
  #keys(contents: Contents, type: JavaType): { key: Value; value?: Shape }[] {
    const length = this.#length(contents, LONGEST_COLLECTION);
    const members = (contents.members ?? [])
      .filter(({ isPresent }) => this.#at(isPresent))
      .map(({ key, value }) => ({ key: this.#value(key), value }));
    const told = contents.members
      ? [...new Map(members.map((each) => [JSON.stringify(each.key), each])).values()]
      : this.#items(contents, length).map((key) => ({ key }));
    if (told.length < length) this.#gaps.add("the solver did not tell every element of a collection");
    const last = contents.members ? undefined : told.at(-1);
    const others = Array.from({ length: length - told.length }, () => last ?? { key: this.#invented(type) });
    return [...told, ...others];
  }

  #text(contents: Contents): string {
    const length = this.#length(contents, LONGEST_ARRAY);
    const codes = this.#items(contents, length).map((item) => (item.kind === "primitive" ? Number(item.text) : 0));
    return String.fromCharCode(...codes).padEnd(length, String.fromCharCode(codes.at(-1) ?? LETTER_A));
  }

  #items({ items = [] }: Contents, length: number): Value[] {
    if (items.length < length) {
      this.#longestCut = Math.max(this.#longestCut, length);
      this.#gaps.add(`the solver told only ${items.length} of ${length} elements`);
    }
    return items.slice(0, length).map((item) => this.#value(item));
  }

  #length({ length }: Contents, most: number): number {
    const wanted = Math.max(0, Number(numberIn(this.#at(length))));
    if (wanted > most) this.#obstacle ??= `they hold ${wanted} elements`;
    return wanted > most ? 0 : wanted;
  }
}

function isStorable(type: JavaType): boolean {
  return type.kind === "primitive" ? type.name !== "real" && type.name !== "TYPE" : !isMathematical(type);
}

function numberIn(raw: ModelValue | undefined): bigint | number {
  return typeof raw === "bigint" || typeof raw === "number" ? raw : 0n;
}

/** A value that the model leaves open, or out of its type's range because nothing reads it, may be anything. */
export function primitiveOf(type: JavaType, raw: ModelValue | undefined): PrimitiveValue {
  const name = type.kind !== "primitive" || type.name === "real" || type.name === "TYPE" ? "int" : type.name;
  if (name === "boolean") return primitiveValue(name, raw === true);
  const value = numberIn(raw);
  if (name === "float" || name === "double") return primitiveValue(name, Number(value));
  const whole = typeof value === "bigint" ? value : 0n;
  if (name === "bigint") return primitiveValue(name, whole);
  return primitiveValue(name, name === "char" ? BigInt.asUintN(16, whole) : BigInt.asIntN(WIDTHS[name] ?? 32, whole));
}
