import type { PrimitiveValue } from "../inputs.js";

const ESCAPES: Readonly<Record<string, string>> = { "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };

const NAMED: Readonly<Record<string, string>> = {
  "int 2147483647": "Integer.MAX_VALUE",
  "int -2147483648": "Integer.MIN_VALUE",
  "long 9223372036854775807": "Long.MAX_VALUE",
  "long -9223372036854775808": "Long.MIN_VALUE",
};

/** In ASCII. The units that javac would read as syntax have escapes of their own. */
export function quoted(text: string, quote = '"'): string {
  const escaped = text.replace(/[^ -~]|[\\"']/g, (unit) => {
    if (unit === '"' || unit === "'") return unit === quote ? `\\${unit}` : unit;
    return ESCAPES[unit] ?? `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
  return quote + escaped + quote;
}

export function primitiveText({ type, text }: PrimitiveValue): string {
  switch (type) {
    case "char":
      return quoted(String.fromCharCode(Number(text)), "'");
    case "byte":
    case "short":
      return `(${type}) ${text}`;
    case "float":
    case "double":
      return floatText(type, Number(text));
    case "bigint":
      return `new java.math.BigInteger("${text}")`;
    default:
      return NAMED[`${type} ${text}`] ?? (type === "long" ? `${text}L` : text);
  }
}

function floatText(type: "float" | "double", value: number): string {
  const box = type === "float" ? "Float" : "Double";
  if (Number.isNaN(value)) return `${box}.NaN`;
  if (!Number.isFinite(value)) return `${box}.${value > 0 ? "POSITIVE" : "NEGATIVE"}_INFINITY`;
  const shortest = [1, 2, 3, 4, 5, 6, 7, 8, 9]
    .map((digits) => Number(value.toPrecision(digits)))
    .find((each) => type === "float" && Math.fround(each) === value);
  const digits = Object.is(value, -0) ? "-0" : String(shortest ?? value);
  return `${/[.e]/.test(digits) ? digits : `${digits}.0`}${type === "float" ? "f" : ""}`;
}

/** Text for a line comment, in which a backslash could start an escape. */
export function commentText(text: string): string {
  return text
    .replace(/\s+/g, " ")
    .replace(/\\(?=u)/g, "\\ ")
    .replace(/[^ -~]/g, "?");
}
