import { isObject, type Value } from "../machine/values.js";
import { allComputed, type Failure, type Intrinsics, NULL_ARGUMENT, raising, refusing } from "./intrinsic.js";
import { primitiveText } from "./objects.js";

// The methods of `String` that need no other object. The rest are in `StringCode.java`.

function substring(text: string, begin: number, end = text.length): string | Failure {
  if (begin >= 0 && begin <= end && end <= text.length) return text.slice(begin, end);
  return raising("StringIndexOutOfBoundsException", `begin ${begin}, end ${end}, length ${text.length}`);
}

function compare(a: string, b: string): number {
  for (let index = 0; index < Math.min(a.length, b.length); index++)
    if (a[index] !== b[index]) return a.charCodeAt(index) - b.charCodeAt(index);
  return a.length - b.length;
}

function hash(text: string): number {
  let sum = 0;
  for (let index = 0; index < text.length; index++) sum = (Math.imul(sum, 31) + text.charCodeAt(index)) | 0;
  return sum;
}

function trimmed(text: string, isBlank: (code: number) => boolean): string {
  let [begin, end] = [0, text.length];
  while (begin < end && isBlank(text.charCodeAt(begin))) begin++;
  while (begin < end && isBlank(text.charCodeAt(end - 1))) end--;
  return text.slice(begin, end);
}

function stripped(text: string): string {
  return trimmed(text, (code) => (code >= 9 && code <= 13) || (code >= 28 && code <= 32));
}

/** Beyond ASCII the answer depends on the locale, or on the JDK's version of Unicode. */
function ascii<Result>(compute: (...texts: string[]) => Result): (...texts: string[]) => Result | Failure {
  return (...texts) =>
    /[\u0080-\uffff]/.test(texts.join("")) ? refusing("this method of String beyond ASCII") : compute(...texts);
}

function search(method: "indexOf" | "lastIndexOf") {
  return (text: string, sought: string | number, from?: number): number => {
    if (typeof sought === "number" && (sought < 0 || sought > 0x10ffff)) return -1;
    if (method === "lastIndexOf" && from !== undefined && from < 0) return -1;
    return text[method](typeof sought === "number" ? String.fromCodePoint(sought) : sought, from);
  };
}

const LONGEST = 2 ** 24;

export const STRING: Intrinsics = {
  ...allComputed({
    ...Object.fromEntries(
      (["indexOf", "lastIndexOf"] as const).flatMap((name) =>
        ["int", "int,int", "String", "String,int"].map((parameters) => [`${name}(${parameters})`, search(name)]),
      ),
    ),
    ...Object.fromEntries(
      (["char", "int", "long", "float", "double"] as const).map((name) => [
        `valueOf(${name})`,
        (value: Value) => primitiveText(name, value),
      ]),
    ),
    "length()": (text: string) => text.length,
    "isEmpty()": (text: string) => text === "",
    "toString()": (text: string) => text,
    "hashCode()": hash,
    "equals(Object)": (text: string, other: Value) =>
      isObject(other) && other.type.name === "java.lang.String" && other.fields[0] === text,
    "compareTo(String)": compare,
    "compareToIgnoreCase(String)": ascii((a = "", b = "") => compare(a.toLowerCase(), b.toLowerCase())),
    "charAt(int)": (text: string, index: number) =>
      index >= 0 && index < text.length
        ? text.charCodeAt(index)
        : raising("StringIndexOutOfBoundsException", `String index out of range: ${index}`),
    "substring(int)": substring,
    "substring(int,int)": substring,
    "concat(String)": (a: string, b: string) => a + b,
    "startsWith(String)": (text: string, start: string) => text.startsWith(start),
    "startsWith(String,int)": (text: string, start: string, at: number) =>
      at >= 0 && at <= text.length && text.startsWith(start, at),
    "endsWith(String)": (text: string, end: string) => text.endsWith(end),
    "replace(char,char)": (text: string, from: number, to: number) =>
      text.split(String.fromCharCode(from)).join(String.fromCharCode(to)),
    "trim()": (text: string) => trimmed(text, (code) => code <= 32),
    "strip()": ascii(stripped),
    "isBlank()": ascii((text = "") => stripped(text) === ""),
    "toUpperCase()": ascii((text = "") => text.toUpperCase()),
    "toLowerCase()": ascii((text = "") => text.toLowerCase()),
    "repeat(int)": (text: string, count: number) => {
      if (count < 0) return raising("IllegalArgumentException", `count is negative: ${count}`);
      return text.length * count > LONGEST
        ? refusing(`a string of more than ${LONGEST} characters`)
        : text.repeat(count);
    },
  }),
  "intern()": (objects) => ({
    kind: "native",
    run: (machine, [self]) => (isObject(self) ? objects.literal(String(self.fields[0])) : machine.raise(NULL_ARGUMENT)),
  }),
};
