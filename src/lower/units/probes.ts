import { elementKind } from "../../contracts/footprints.js";
import type { Term } from "../../ivl/language.js";
import { equal, int } from "../../ivl/terms.js";
import { isStatic } from "../../types/algebra/members.js";
import { erasure, isClass, isReference, isSubclass, type JavaType, rawType } from "../../types/model/java-type.js";
import type { FieldSymbol, LocalSymbol } from "../../types/model/symbols.js";
import type { Lowering } from "../core/lowering.js";
import { NULL } from "../values/sorts.js";

/** How to read one input out of a counterexample. Numbers are positions among the values traced at entry. */
export interface Probe {
  readonly name: string;
  readonly type: JavaType;
  readonly value: number;
  readonly isNull?: number;
  /** Of an array or a string. */
  readonly length?: number;
  /** The first few elements or chars, where the unit reads any. */
  readonly items?: readonly number[];
}

export const INPUT_TRACE = 0;
const ITEMS_SHOWN = 8;

/** Traces the inputs, and the fields of theirs that the unit mentions. */
export function probeInputs(
  lowering: Lowering,
  self: Term | undefined,
  inputs: readonly LocalSymbol[],
  args: readonly Term[],
): Probe[] {
  const { heap, strings, code, invariants } = lowering;
  const traced: Term[] = [];
  const trace = (term: Term): number => traced.push(term) - 1;
  const positions = Array.from({ length: ITEMS_SHOWN }, (_, i) => int(i));
  const fields = heap.parts.filter(
    (part): part is FieldSymbol => typeof part !== "string" && part.owner.fromSource && !part.modifiers.has("model"),
  );
  const probe = (name: string, type: JavaType, value: Term): Probe => {
    const base = { name, type, value: trace(value), ...(isReference(type) && { isNull: trace(equal(value, NULL)) }) };
    if (isClass(type, "java.lang.String")) {
      const text = strings.textOf(value);
      return {
        ...base,
        length: trace(strings.length(text)),
        items: positions.map((index) => trace(strings.charAt(text, index))),
      };
    }
    if (type.kind !== "array") return base;
    const part = elementKind(type.element);
    const isRead = !isReference(type.element) && heap.parts.includes(part);
    const items = isRead
      ? positions.map((index) => trace(heap.read(heap.current, { part, object: value, index })))
      : undefined;
    return { ...base, length: trace(heap.lengthOf(value)), items };
  };
  const fieldsOf = (name: string, type: JavaType, object: Term): Probe[] => {
    const erased = erasure(type);
    const own = fields.filter(
      (field) => !isStatic(field) && erased.kind === "class" && isSubclass(erased.symbol, field.owner),
    );
    return own.map((part) => probe(`${name}.${part.name}`, part.type, heap.read(heap.current, { part, object })));
  };
  const probes = [
    ...inputs.flatMap(({ name, type }, i) =>
      args[i] ? [probe(name, type, args[i]), ...fieldsOf(name, type, args[i])] : [],
    ),
    ...(self ? fieldsOf("this", rawType(invariants.subject.owner), self) : []),
    ...fields
      .filter(isStatic)
      .map((part) => probe(`${part.owner.name}.${part.name}`, part.type, heap.read(heap.current, { part }))),
  ];
  code.trace(INPUT_TRACE, traced);
  return probes;
}
