import { KEYWORDS } from "../../syntax/lexer/token.js";
import type { JavaType } from "../../types/model/java-type.js";
import { BOXES } from "../catalogue.js";
import {
  type Call,
  CONSTRUCTOR,
  type FieldValue,
  type HeapObject,
  type Invocation,
  NULL,
  primitiveValue,
  type TypeName,
  type Value,
} from "../inputs.js";
import { typeNameOf } from "../names.js";
import { answerKey } from "../stand-ins.js";
import type { Audience } from "./audience.js";
import { primitiveText, quoted } from "./literals.js";
import { assignmentText, invocationText, type Typed } from "./members.js";

export interface Script {
  /** Statements, in the order in which the harness builds the input. */
  readonly setup: readonly string[];
  /** An expression. */
  readonly call: string;
}

type Of<Kind extends HeapObject["kind"]> = HeapObject & { readonly kind: Kind };

/** A longer array is filled by statements. */
const LONGEST_LITERAL = 64;

export function scriptOf(audience: Audience, call: Call): Script {
  const writer = new Writer(audience, call);
  for (const field of call.statics ?? []) writer.assign(undefined, field, true);
  const text = writer.invocation(call);
  const handlers = (call.handlers ?? []).map((each) => writer.value(each, undefined).text);
  const steps = (call.steps ?? []).map((step) => `${writer.invocation(step)};`);
  const register = audience.isCompiler ? "Supervision.register" : "register";
  return { setup: [...writer.lines, ...steps, ...handlers.map((each) => `${register}(${each});`)], call: text };
}

function isZero(value: Value): boolean {
  return value.kind === "null" || (value.kind === "primitive" && (value.text === "0" || value.text === "false"));
}

class Writer {
  readonly lines: string[] = [];
  private readonly variables = new Map<number, Typed>();
  private readonly taken: Set<string>;

  constructor(
    private readonly audience: Audience,
    private readonly call: Call,
  ) {
    // A variable would obscure a package or a class of the same name.
    const outermost = audience.catalogue.classes.map(({ qualifiedName }) => qualifiedName.split(".")[0] ?? "");
    this.taken = new Set([...KEYWORDS, "true", "false", "null", "java", "org", ...outermost]);
  }

  invocation({ method, receiver, args }: Invocation): string {
    const names = this.audience.catalogue.methodNamed(method)?.parameters.map(({ name }) => name);
    const self = receiver && this.value(receiver, undefined);
    return invocationText(
      this.audience,
      method,
      self,
      args.map((arg, i) => this.value(arg, names?.[i])),
    );
  }

  assign(target: Typed | undefined, field: FieldValue, evenIfZero = false): void {
    const isBoxed =
      field.value.kind === "primitive" && this.audience.catalogue.fieldNamed(field)?.type.kind !== "primitive";
    if (!evenIfZero && !isBoxed && isZero(field.value)) return;
    const { value } = field;
    const isUnbounded = value.kind === "primitive" && value.type === "bigint" && !this.audience.isCompiler;
    const line = assignmentText(
      this.audience,
      target,
      field,
      isUnbounded ? { text: value.text } : this.value(value, field.name),
    );
    this.lines.push(line);
  }

  value(value: Value, name: string | undefined): Typed {
    switch (value.kind) {
      case "null":
        return { text: "null" };
      case "primitive":
        return { text: primitiveText(value), type: value.type === "bigint" ? "java.math.BigInteger" : value.type };
      case "string":
        return { text: quoted(value.text), type: "java.lang.String" };
      case "constant": {
        const field = this.audience.catalogue.fieldNamed(value);
        if (field && this.audience.sees(field))
          return { text: `${this.audience.typeText(value.owner)}.${value.name}`, type: value.owner };
        return { text: `get(${this.audience.classText(value.owner)}, ${quoted(value.name)})`, type: value.owner };
      }
      default:
        return this.variables.get(value.id) ?? this.object(value.id, name);
    }
  }

  private object(id: number, name: string | undefined): Typed {
    const object = this.call.objects[id];
    if (!object) throw new Error(`the call has no object ${id}`);
    const declare = (type: TypeName, initial: string): Typed => this.declare(id, type, name, initial);
    switch (object.kind) {
      case "string":
        return declare("java.lang.String", `new String(${quoted(object.text)})`);
      case "box": {
        const { type } = object.value;
        const box = type === "bigint" ? "java.math.BigInteger" : BOXES[type];
        const maker = this.audience.isCompiler ? "unshared" : `new ${this.audience.typeText(box)}`;
        return declare(box, `${maker}(${primitiveText(object.value)})`);
      }
      case "made": {
        const text = this.invocation(object.by);
        const needsCast = text.startsWith("call(") && this.audience.seesType(object.type);
        return declare(object.type, needsCast ? `(${this.audience.typeText(object.type)}) ${text}` : text);
      }
      case "array":
        return this.array(object, declare);
      case "collection":
      case "map":
        return this.container(object, declare(object.type, `new ${this.audience.typeText(object.type)}()`));
      default:
        return this.instance(object, declare);
    }
  }

  private declare(id: number, type: TypeName, wished: string | undefined, initial: string): Typed {
    const simple = type.replace(/^.*[.$]|\[\]/g, "");
    const stem =
      wished && !/^(arg|p)\d+$/.test(wished)
        ? wished
        : `${simple.charAt(0).toLowerCase()}${simple.slice(1)}${type.endsWith("]") ? "s" : ""}`;
    let text = stem;
    for (let copy = 2; this.taken.has(text); copy++) text = `${stem}${copy}`;
    this.taken.add(text);
    this.variables.set(id, { text, type });
    this.lines.push(`${this.audience.typeText(type)} ${text} = ${initial};`);
    return { text, type };
  }

  private array(
    { type, length, fill, elements }: Of<"array">,
    declare: (type: TypeName, initial: string) => Typed,
  ): Typed {
    const { audience } = this;
    const element = type.slice(0, -2);
    const listed = new Map(elements);
    const isVisible = audience.seesType(type);
    const values = length <= LONGEST_LITERAL ? Array.from({ length }, (_, i) => listed.get(i) ?? fill) : [undefined];
    // An object in a literal could not refer back to the array.
    const literals = values.flatMap((each) =>
      each && each.kind !== "reference" ? this.value(each, undefined).text : [],
    );
    if (isVisible && literals.length === values.length) return declare(type, `{${literals.join(", ")}}`);
    const creation = isVisible
      ? `new ${audience.typeText(element).replace(/(\[\])*$/, `[${length}]$&`)}`
      : `(${audience.typeText(type)}) java.lang.reflect.Array.newInstance(${audience.classText(element)}, ${length})`;
    const array = declare(type, creation);
    const isDefault = (value: Value): boolean => value.kind === "null" || (isZero(value) && element in BOXES);
    const filler = fill && !isDefault(fill) ? this.value(fill, undefined).text : undefined;
    if (filler) this.lines.push(`${audience.isCompiler ? "fill" : "Arrays.fill"}(${array.text}, ${filler});`);
    for (const [index, value] of elements) {
      if (!filler && isDefault(value)) continue;
      const { text, type: own } = this.value(value, undefined);
      const isPlain = !own || audience.seesType(own);
      this.lines.push(`${isPlain ? array.text : `((Object[]) ${array.text})`}[${index}] = ${text};`);
    }
    return array;
  }

  private container(object: Of<"collection" | "map">, container: Typed): Typed {
    const rows = object.kind === "map" ? object.entries : object.elements.map((each) => [each]);
    for (const row of rows) {
      const list = row.map((each) => this.value(each, undefined).text).join(", ");
      this.lines.push(`${container.text}.${object.kind === "map" ? "put" : "add"}(${list});`);
    }
    return container;
  }

  private instance(object: Of<"object" | "standIn">, declare: (type: TypeName, initial: string) => Typed): Typed {
    const { audience } = this;
    const symbol = audience.catalogue.classNamed(object.type);
    const components = symbol?.recordComponents ?? [];
    const self = declare(object.type, symbol?.kind === "record" ? this.record(object) : this.emptyObject(object));
    if (object.kind === "object" && object.outer) {
      const outer = this.value(object.outer, undefined);
      this.lines.push(`setOuter(${self.text}, ${outer.text});`);
    }
    for (const field of object.fields) if (!components.includes(field.name)) this.assign(self, field);
    for (const { method, value } of object.kind === "standIn" ? object.answers : []) {
      const { text } = this.value(value, undefined);
      this.lines.push(`answer(${self.text}, ${quoted(answerKey(method))}, ${text});`);
    }
    return self;
  }

  /** With `new` where that would do nothing more. */
  private emptyObject({ kind, type }: Of<"object" | "standIn">): string {
    const { audience } = this;
    const { program } = audience.catalogue.contracts;
    const symbol = audience.catalogue.classNamed(type);
    const isBare =
      symbol?.superclass?.symbol.qualifiedName === "java.lang.Object" &&
      !symbol.isInner &&
      program.initializersOf(symbol, "instance").length === 0 &&
      symbol.methods.some((each) => each.kind === "constructor" && each.isImplicit);
    // The checks on even such a constructor may fail, since its fields are left null.
    if (kind === "object" && isBare && !audience.isCompiler) return `new ${audience.typeText(type)}()`;
    return `${kind === "object" ? "blank" : "standIn"}(${audience.classText(type)})`;
  }

  private record({ type, fields }: Of<"object" | "standIn">): string {
    const symbol = this.audience.catalogue.classNamed(type);
    const components = (symbol?.recordComponents ?? []).flatMap(
      (name) => symbol?.fields.find((each) => each.name === name) ?? [],
    );
    const text = this.invocation({
      method: { owner: type, name: CONSTRUCTOR, parameters: components.map((each) => typeNameOf(each.type)) },
      args: components.map(({ name, type: own }) => fields.find((each) => each.name === name)?.value ?? zeroOf(own)),
    });
    return text.startsWith("call(") ? `(${this.audience.typeText(type)}) ${text}` : text;
  }
}

function zeroOf(type: JavaType): Value {
  if (type.kind !== "primitive" || type.name === "real" || type.name === "TYPE") return NULL;
  return primitiveValue(type.name, type.name === "boolean" ? false : 0);
}
