import { INPUT_TRACE, type Probe } from "../lower/units/probes.js";
import type { Counterexample, ModelValue } from "../prove/outcome.js";
import type { Failure } from "../report/results.js";
import { type JavaType, primitive, typeText } from "../types/model/java-type.js";

// A counterexample's inputs in Java's notation.

type Values = readonly (ModelValue | undefined)[];

export function inputValues(probes: readonly Probe[], { trace }: Counterexample): Failure["inputs"] {
  const values = trace.find((step) => step.id === INPUT_TRACE)?.values ?? [];
  const firstNames = new Map<string, string>();
  const nulls = probes
    .filter((probe) => probe.isNull !== undefined && values[probe.isNull] === true)
    .map((probe) => `${probe.name}.`);
  return probes.flatMap((probe) => {
    const value = nulls.some((prefix) => probe.name.startsWith(prefix))
      ? undefined
      : describe(probe, values, firstNames);
    return value === undefined ? [] : [{ name: probe.name, value }];
  });
}

function describe(probe: Probe, values: Values, firstNames: Map<string, string>): string | undefined {
  const value = values[probe.value];
  if (probe.isNull === undefined) return primitiveText(value, probe.type);
  if (values[probe.isNull] === true) return "null";
  if (typeof value === "object") {
    const alias = firstNames.get(value.element);
    if (alias) return alias;
    firstNames.set(value.element, probe.name);
  }
  const length = probe.length === undefined ? undefined : values[probe.length];
  if (typeof length !== "bigint" || length < 0n) return undefined;
  const items = (probe.items ?? []).slice(0, Number(length)).map((position) => values[position]);
  const rest = BigInt(items.length) < length;
  if (probe.type.kind !== "array") {
    const text = items.map((item) => escaped(within(item, primitive("char")), '"')).join("");
    return rest ? `"${text}…" (length ${length})` : `"${text}"`;
  }
  const { element } = probe.type;
  if (!probe.items) return `new ${typeText(probe.type).replace("[]", `[${length}]`)}`;
  const shown = items.map((item) => primitiveText(item, element) ?? "?").join(", ");
  return rest ? `{${shown}, …} (length ${length})` : `{${shown}}`;
}

const WIDTHS: Readonly<Record<string, number>> = { byte: 8, short: 16, int: 32, long: 64 };

/** A value that the proof never read is unconstrained, so any value of its type will do. */
function within(value: ModelValue | undefined, type: JavaType): bigint {
  const number = typeof value === "bigint" ? value : 0n;
  if (type.kind !== "primitive") return number;
  if (type.name === "char") return BigInt.asUintN(16, number);
  const width = WIDTHS[type.name];
  return width ? BigInt.asIntN(width, number) : number;
}

function primitiveText(value: ModelValue | undefined, type: JavaType): string | undefined {
  if (value === undefined || typeof value === "object" || type.kind !== "primitive") return undefined;
  if (typeof value === "boolean") return String(value);
  if (typeof value === "number") return floatText(value, type.name === "float");
  if (type.name === "char") return `'${escaped(within(value, type), "'")}'`;
  return `${within(value, type)}${type.name === "long" ? "L" : ""}`;
}

function floatText(value: number, isSingle: boolean): string {
  const box = isSingle ? "Float" : "Double";
  if (Number.isNaN(value)) return `${box}.NaN`;
  if (!Number.isFinite(value)) return `${box}.${value > 0 ? "POSITIVE" : "NEGATIVE"}_INFINITY`;
  const digits = Object.is(value, -0) ? "-0" : String(isSingle ? Number(value.toPrecision(9)) : value);
  return `${digits}${/[.e]/.test(digits) ? "" : ".0"}${isSingle ? "f" : ""}`;
}

function escaped(code: bigint, quote: string): string {
  const char = String.fromCharCode(Number(code));
  if (char === quote || char === "\\") return `\\${char}`;
  const named = { "\n": "\\n", "\r": "\\r", "\t": "\\t" }[char];
  return named ?? (code >= 32n && code < 127n ? char : `\\u${code.toString(16).padStart(4, "0")}`);
}
