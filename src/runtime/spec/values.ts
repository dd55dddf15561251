import type { JavaType } from "../../types/model/java-type.js";

/** A Java expression that needs no parentheses. An integer is a `long` where its `bits` show that it fits in one. */
export interface Code {
  readonly text: string;
  readonly form: "boolean" | "long" | "BigInteger" | "float" | "double" | "Real" | "Object";
  /** The width of a signed number that holds every value of a `long`. */
  readonly bits?: number;
}

export interface IntegerRange {
  readonly name: string;
  readonly bits: number;
  readonly min: bigint;
  readonly max: bigint;
}

const WIDTHS: Readonly<Record<string, number>> = { byte: 8, short: 16, char: 17, int: 32, long: 64 };

/** Absent for `\bigint` and for what is no integer. */
export function rangeOf(type: JavaType): IntegerRange | undefined {
  const bits = type.kind === "primitive" ? WIDTHS[type.name] : undefined;
  if (type.kind !== "primitive" || bits === undefined) return undefined;
  const max = (1n << BigInt(bits - 1)) - 1n;
  return { name: type.name, bits, max, min: type.name === "char" ? 0n : -max - 1n };
}

export function limits({ min, max }: IntegerRange): string {
  return `${min}L, ${max}L`;
}

export function truth(text: string): Code {
  return { text, form: "boolean" };
}

export function object(text: string): Code {
  return { text, form: "Object" };
}

export function long(text: string, bits = 64): Code {
  return { text, form: "long", bits };
}

export function big(text: string): Code {
  return { text, form: "BigInteger" };
}

export function integer(value: bigint): Code {
  const bits = (value < 0n ? ~value : value).toString(2).length + 1;
  return bits > 64 ? big(`new BigInteger("${value}")`) : long(`(${value}L)`, bits);
}

export function isInteger({ form }: Code): boolean {
  return form === "long" || form === "BigInteger";
}

export function asBig({ text, form }: Code): string {
  return form === "long" ? `big(${text})` : text;
}

/** For an index or a bound. */
export function asClamped({ text, form }: Code): string {
  return form === "long" ? text : `clamped(${text})`;
}

/** How a Java value of the type is held. */
export function ofType(text: string, type: JavaType): Code {
  const range = rangeOf(type);
  if (range) return long(text, range.bits);
  const forms = { boolean: "boolean", float: "float", double: "double", bigint: "BigInteger", real: "Real" } as const;
  const name = type.kind === "primitive" ? type.name : "";
  return { text, form: name in forms ? forms[name as keyof typeof forms] : "Object" };
}

/** How a variable of a specification is held. Unbounded arithmetic may take it outside its type. */
export function ofUnboundedType(text: string, type: JavaType): Code {
  return rangeOf(type) ? big(text) : ofType(text, type);
}

/** The code, held like the model. */
export function widened(code: Code, model: Code): string {
  if (code.form === "boolean" && model.form !== "boolean") return `((${model.form}) (Object) ${code.text})`;
  return model.form === "BigInteger" ? asBig(code) : code.text;
}

/** An `Object` that was made from code held like the model. */
export function restored(text: string, model: Code): Code {
  return { ...model, text: `((${model.form}) ${text})` };
}

/** An `Object` that holds a Java value of the type, boxed if need be. */
export function fromJava(text: string, type: JavaType): Code {
  const held = ofType(text, type);
  return held.form === "long" ? { ...held, text: `asLong(${text})` } : restored(text, held);
}

/** A primitive of exactly the type, or a reference. */
export function toJava(code: Code, type: JavaType): string {
  const range = rangeOf(type);
  if (!range) return code.text;
  const fits = code.form === "long" && (code.bits ?? 64) <= range.bits && range.name !== "char";
  return `((${range.name}) ${fits ? code.text : `fitted(${code.text}, ${limits(range)})`})`;
}

/** As ghost variables and the mathematical types keep it: every integer is a `BigInteger`. */
export function toStored(code: Code): string {
  return `((Object) ${code.form === "long" ? asBig(code) : code.text})`;
}

export function fromStored(text: string, type: JavaType): Code {
  return restored(text, ofUnboundedType(text, type));
}
