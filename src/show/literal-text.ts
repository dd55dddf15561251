import { isPrimitive } from "../types/algebra/primitives.js";
import type { JavaType } from "../types/model/java-type.js";
import type { Constant } from "../types/model/symbols.js";
import { atom, type Formula, UNARY } from "./formula.js";

const ESCAPES: Readonly<Record<string, string>> = { "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/** ASCII that is safe inside a JML comment. */
function quoted(text: string, quote: string): string {
  const escaped = text.replace(/[^ -~]|[\\"']/g, (unit) => {
    if (unit === '"' || unit === "'") return unit === quote ? `\\${unit}` : unit;
    return ESCAPES[unit] ?? `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
  return quote + escaped.replaceAll("*/", "*\\057") + quote;
}

function floatText(value: number, suffix: string): string {
  if (Number.isNaN(value)) return `(0.0${suffix} / 0)`;
  if (!Number.isFinite(value)) return `(${Math.sign(value)}.0${suffix} / 0)`;
  const digits = Object.is(value, -0) ? "-0" : String(value);
  return (/[.e]/.test(digits) ? digits : `${digits}.0`) + suffix;
}

function textOf(value: Constant | null, type: JavaType): string {
  if (typeof value === "string") return quoted(value, '"');
  if (typeof value === "number") return floatText(value, isPrimitive(type, "float") ? "f" : "");
  if (typeof value !== "bigint") return String(value);
  if (isPrimitive(type, "char")) return quoted(String.fromCharCode(Number(value)), "'");
  return isPrimitive(type, "long") ? `${value}L` : String(value);
}

export function literalText(value: Constant | null, type: JavaType): Formula {
  const text = textOf(value, type);
  return text.startsWith("-") ? { text, level: UNARY } : atom(text);
}
