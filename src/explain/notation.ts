import type { NamedValue } from "../report/results.js";
import { typeText } from "../types/model/java-type.js";
import type { Input, ObjectValue, PrimitiveValue, Sequence, Value } from "./values.js";

// Values in Java's notation.

/** Prints the values of one counterexample. Objects are numbered as they appear, as in `Node#2`. */
export class Notation {
  private readonly labels = new Map<string, string>();
  private readonly counts = new Map<string, number>();
  private readonly expanded = new Set<string>();

  /** An object's fields are shown once. */
  text(value: Value | undefined): string {
    if (!value) return "?";
    switch (value.kind) {
      case "null":
        return "null";
      case "primitive":
        return primitiveText(value);
      case "box":
        return primitiveText(value.held);
      case "enum":
        return `${value.symbol.name}.${value.name}`;
      case "object":
        return this.objectText(value);
      default:
        return this.sequenceText(value);
    }
  }

  private objectText({ identity, symbol, fields }: ObjectValue): string {
    const label = this.labels.get(identity) ?? this.newLabel(symbol.name || "Object");
    this.labels.set(identity, label);
    if (fields.length === 0 || this.expanded.has(identity)) return label;
    this.expanded.add(identity);
    return `${label} {${fields.map(({ field, value }) => `${field.name} = ${this.text(value)}`).join(", ")}}`;
  }

  private newLabel(name: string): string {
    const count = (this.counts.get(name) ?? 0) + 1;
    this.counts.set(name, count);
    return `${name}#${count}`;
  }

  private sequenceText({ kind, type, length, items }: Sequence): string {
    const lengthText = primitiveText({ kind: "primitive", type: "int", value: length });
    if (!items && kind === "array") return `new ${typeText(type).replace("[]", `[${lengthText}]`)}`;
    if (!items) return `${/^[AEIOU]/.test(typeText(type)) ? "an" : "a"} ${typeText(type)} of size ${lengthText}`;
    const isCut = items.length < length;
    const rest = isCut ? ` (${kind === "collection" ? "size" : "length"} ${lengthText})` : "";
    if (kind === "string") {
      const codes = items.map((item) => (item?.kind === "primitive" ? BigInt(item.value) : 0n));
      return `"${codes.map((code) => escaped(code, '"')).join("")}${isCut ? "…" : ""}"${rest}`;
    }
    const shown = [...items.map((item) => this.text(item)), ...(isCut ? ["…"] : [])].join(", ");
    return kind === "array" ? `{${shown}}${rest}` : `[${shown}]${rest}`;
  }
}

/** The inputs and their fields, one to a line. An object that has appeared before goes by its first name. */
export function flatInputs(inputs: readonly Input[]): NamedValue[] {
  const notation = new Notation();
  const firstNames = new Map<string, string>();
  const lines: NamedValue[] = [];
  const queue = [...inputs];
  for (const { name, value } of queue) {
    const identity = "identity" in value && value.kind !== "box" ? value.identity : undefined;
    const alias = identity && firstNames.get(identity);
    if (identity && !alias) firstNames.set(identity, name);
    if (alias || value.kind !== "object") lines.push({ name, value: alias || notation.text(value) });
    else queue.push(...value.fields.map((each) => ({ name: `${name}.${each.field.name}`, value: each.value })));
  }
  return lines;
}

const LIMITS: Readonly<Record<string, readonly [box: string, bits: bigint]>> = {
  int: ["Integer", 31n],
  long: ["Long", 63n],
  short: ["Short", 15n],
  byte: ["Byte", 7n],
};
/** How far from a limit a value is still named by it. */
const NEAR = 16n;

export function primitiveText({ type, value }: PrimitiveValue): string {
  if (typeof value === "boolean") return String(value);
  if (typeof value === "number") return floatText(value, type === "float");
  if (type === "char") return `'${escaped(value, "'")}'`;
  const [box, bits] = LIMITS[type] ?? LIMITS.int ?? ["", 0n];
  for (const [name, limit] of [["MAX", (1n << bits) - 1n] as const, ["MIN", -(1n << bits)] as const]) {
    const distance = value < limit ? limit - value : value - limit;
    if (distance > (bits < 31n ? 0n : NEAR)) continue;
    return `${box}.${name}_VALUE${distance === 0n ? "" : ` ${value < limit ? "-" : "+"} ${distance}`}`;
  }
  return `${value}${type === "long" ? "L" : ""}`;
}

function floatText(value: number, isSingle: boolean): string {
  const box = isSingle ? "Float" : "Double";
  if (Number.isNaN(value)) return `${box}.NaN`;
  if (!Number.isFinite(value)) return `${box}.${value > 0 ? "POSITIVE" : "NEGATIVE"}_INFINITY`;
  const digits = Object.is(value, -0) ? "-0" : String(isSingle ? Number(value.toPrecision(9)) : value);
  return `${digits}${/[.e]/.test(digits) ? "" : ".0"}${isSingle ? "f" : ""}`;
}

/** A char that the proof never read is unconstrained, so any will do. */
function escaped(value: bigint, quote: string): string {
  const code = BigInt.asUintN(16, value);
  const char = String.fromCharCode(Number(code));
  if (char === quote || char === "\\") return `\\${char}`;
  const named = { "\n": "\\n", "\r": "\\r", "\t": "\\t" }[char];
  return named ?? (code >= 32n && code < 127n ? char : `\\u${code.toString(16).padStart(4, "0")}`);
}
