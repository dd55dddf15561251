import type { Probe } from "../lower/tracing/probes.js";
import type { ModelValue } from "../prove/outcome.js";
import { erasure, isClass, isSubclass, type JavaType } from "../types/model/java-type.js";
import type { ClassSymbol, FieldSymbol } from "../types/model/symbols.js";

/** A value of a counterexample. Within one counterexample, equal `identity`s are the same object. */
export type Value =
  | { readonly kind: "null" }
  | PrimitiveValue
  | { readonly kind: "enum"; readonly symbol: ClassSymbol; readonly name: string }
  | { readonly kind: "box"; readonly identity: string; readonly held: PrimitiveValue }
  | Sequence
  | ObjectValue;

export interface PrimitiveValue {
  readonly kind: "primitive";
  readonly type: string;
  readonly value: boolean | bigint | number;
}

export interface Sequence {
  readonly kind: "array" | "string" | "collection";
  readonly identity: string;
  readonly type: JavaType;
  readonly length: bigint;
  /** The first few, or none if the unit reads none. An absent one may be anything. */
  readonly items?: readonly (Value | undefined)[];
}

export interface ObjectValue {
  readonly kind: "object";
  readonly identity: string;
  /** The most specific class that it is known to have. */
  readonly symbol: ClassSymbol;
  /** Those that the unit mentions, down to some depth. */
  readonly fields: readonly { readonly field: FieldSymbol; readonly value: Value }[];
}

export interface Input {
  /** A parameter, `this`, or a static field with its class. */
  readonly name: string;
  readonly value: Value;
}

type Model = readonly (ModelValue | undefined)[];

/** Absent where the solver gave no usable value. */
export function readValue(probe: Probe, model: Model): Value | undefined {
  const raw = model[probe.value];
  if (probe.isNull === undefined) return readPrimitive(raw, probe.type);
  if (model[probe.isNull] === true) return { kind: "null" };
  if (typeof raw !== "object") return undefined;
  const identity = raw.element;
  const type = erasure(probe.type);
  if (probe.boxed) {
    const held = readPrimitive(model[probe.boxed.value], probe.boxed.type);
    return held && { kind: "box", identity, held };
  }
  const length = probe.length === undefined ? undefined : model[probe.length];
  if (typeof length === "bigint" && length >= 0n) {
    const kind = type.kind === "array" ? "array" : isClass(type, "java.lang.String") ? "string" : "collection";
    const items = probe.items?.slice(0, Number(length)).map((item) => readValue(item, model));
    return { kind, identity, type, length, ...(items && { items }) };
  }
  if (type.kind !== "class") return undefined;
  const exact = probe.classes?.find(({ test, as }) => as && model[test] === true)?.as;
  if (exact) return readValue(exact, model);
  const constant = probe.constants?.find(({ test }) => model[test] === true);
  if (constant) return { kind: "enum", symbol: type.symbol, name: constant.name };
  const symbol = (probe.classes ?? []).reduce(
    (best, each) => (model[each.test] === true && isSubclass(each.symbol, best) ? each.symbol : best),
    type.symbol,
  );
  const fields = (probe.fields ?? []).flatMap(({ field, probe: inner }) => {
    const value = readValue(inner, model);
    return value ? { field, value } : [];
  });
  return { kind: "object", identity, symbol, fields };
}

function readPrimitive(value: ModelValue | undefined, type: JavaType): PrimitiveValue | undefined {
  if (value === undefined || typeof value === "object" || type.kind !== "primitive" || type.name === "TYPE")
    return undefined;
  return { kind: "primitive", type: type.name, value };
}

export function truthOf(value: Value | undefined): boolean | undefined {
  return value?.kind === "primitive" && typeof value.value === "boolean" ? value.value : undefined;
}
