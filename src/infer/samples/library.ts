import { isPrimitive } from "../../types/algebra/primitives.js";
import type { Call } from "../../types/model/expressions.js";
import { isA } from "../containers.js";
import { itemsOf, Ref, type State, UNDEFINED, UNKNOWN, type Value } from "./state.js";

// The few methods of the JDK that loops use most. Any other ends the run.

export function textOf(value: Value, isChar: boolean): string {
  if (value instanceof Ref || typeof value === "number") throw UNKNOWN;
  return isChar ? String.fromCharCode(Number(value)) : String(value);
}

export function charsOf(text: string): bigint[] {
  return text.split("").map((each) => BigInt(each.charCodeAt(0)));
}

export function isSequence({ type }: Pick<Ref, "type">): boolean {
  return isA(type, "java.util.List", "java.lang.AbstractStringBuilder");
}

export function libraryCall(state: State, node: Call, receiver: Value, args: readonly Value[]): Value {
  const { name, owner } = node.method;
  const [first = null, second = null] = args;
  if (owner.name === "PrintStream") return null;
  if (owner.name === "Math" && (typeof first === "bigint" || typeof first === "number")) {
    if (name === "abs") return first < 0 ? -first : first;
    if ((name === "min" || name === "max") && (typeof second === "bigint" || typeof second === "number"))
      return first < second === (name === "min") ? first : second;
  }
  if (name === "equals" && !(receiver instanceof Ref)) return receiver === first;
  if (/^(intValue|longValue|charValue|booleanValue)$/.test(name) && !(receiver instanceof Ref)) return receiver;
  if (typeof receiver === "string" && name === "toCharArray") return new Ref(node.type, charsOf(receiver));
  if (typeof receiver === "string") return query(charsOf(receiver), name, first, args.length);
  if (!(receiver instanceof Ref) || !isSequence(receiver)) throw UNKNOWN;
  const items = itemsOf(state, receiver);
  const changed = (next: readonly Value[], result: Value): Value => {
    state.items.set(receiver, next);
    return result;
  };
  if (name === "add" && args.length === 1) return changed([...items, first], true);
  if (name === "append" && args.length === 1)
    return changed(
      [
        ...items,
        ...charsOf(
          textOf(
            first,
            node.args.some(({ type }) => isPrimitive(type, "char")),
          ),
        ),
      ],
      receiver,
    );
  if (name === "set") return changed(items.with(position(items, first), second), items[Number(first)] ?? null);
  if (name === "toString" && !isA(receiver.type, "java.util.List")) return String.fromCharCode(...items.map(Number));
  return query(items, name, first, args.length);
}

function query(items: readonly Value[], name: string, argument: Value, count: number): Value {
  if (name === "size" || name === "length") return BigInt(items.length);
  if (name === "isEmpty") return items.length === 0;
  if (name === "get" || name === "charAt") return items[position(items, argument)] ?? null;
  if (name === "contains" && count === 1 && typeof argument !== "string") return items.includes(argument);
  throw UNKNOWN;
}

export function position(items: readonly Value[], index: Value): number {
  if (typeof index !== "bigint" || index < 0n || index >= items.length) throw UNDEFINED;
  return Number(index);
}
