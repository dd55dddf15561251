import { erasure, type JavaType, typeText } from "../types/model/java-type.js";
import type { CheckedProgram } from "../types/model/program.js";
import type { ClassSymbol, FieldSymbol, LocalSymbol, MethodSymbol } from "../types/model/symbols.js";

/** Which of the code's locals and jump targets stand for which of the contract's. */
export type Pairing = ReadonlyMap<object, object>;

// These follow from the rest of a node, or differ harmlessly in a subclass.
const IGNORED = new Set(["span", "label"]);
const TYPED_KINDS = new Set(["convert", "new", "newArray", "arrayLiteral", "literal", "binding", "record", "signals"]);

type Fields = Readonly<Record<string, unknown>>;

function isRecord(value: unknown): value is Fields {
  return typeof value === "object" && value !== null;
}

function isSymbol(value: Fields): value is Fields & (ClassSymbol | FieldSymbol | MethodSymbol) {
  return "modifiers" in value;
}

function isLocal(value: Fields): value is Fields & LocalSymbol {
  return "role" in value;
}

export function isSameType(left: JavaType, right: JavaType): boolean {
  return typeText(erasure(left), true) === typeText(erasure(right), true);
}

/** Compares resolved trees. A variable that both declare is paired where it is first met. */
export class TreeComparison {
  readonly pairing: Map<object, object>;

  constructor(
    private readonly program: CheckedProgram,
    pairing: Pairing,
  ) {
    this.pairing = new Map(pairing);
  }

  isSame(expected: unknown, actual: unknown): boolean {
    if (!isRecord(expected) || !isRecord(actual)) return Object.is(expected, actual);
    if (Array.isArray(expected)) {
      return (
        Array.isArray(actual) &&
        expected.length === actual.length &&
        expected.every((each, i) => this.isSame(each, actual[i]))
      );
    }
    if (isLocal(expected)) return isLocal(actual) && this.isSameLocal(expected, actual);
    if (isSymbol(expected)) return expected === actual || (isSymbol(actual) && this.isOverride(actual, expected));
    if (expected.kind !== actual.kind) return false;
    if (expected.kind === "this") return true;
    if (expected.kind === "unsupported") return false;
    const keys = new Set([...Object.keys(expected), ...Object.keys(actual)]);
    return [...keys].every((key) => IGNORED.has(key) || this.isSameProperty(key, expected, actual));
  }

  private isSameProperty(key: string, expected: Fields, actual: Fields): boolean {
    const [left, right] = [expected[key], actual[key]];
    // An inherited text's `super` means another class, so it matches only itself.
    if (key === "isSuper" && (left || right)) return left === right && expected.method === actual.method;
    if (key === "type")
      return !TYPED_KINDS.has(String(expected.kind)) || isSameType(left as JavaType, right as JavaType);
    if (key === "of" && isRecord(left) && !isSymbol(left)) return isSameType(left as JavaType, right as JavaType);
    if (key === "types" || key === "thrown")
      return (
        String((left as JavaType[]).map((each) => typeText(each, true))) ===
        String((right as JavaType[]).map((each) => typeText(each, true)))
      );
    if (key === "target" && isRecord(left) && isRecord(right) && !("kind" in left)) return this.pair(left, right);
    return this.isSame(left, right);
  }

  private isSameLocal(expected: LocalSymbol, actual: LocalSymbol): boolean {
    if (this.pairing.has(expected)) return this.pairing.get(expected) === actual;
    const isAlike = expected.role === actual.role && expected.nullness.nonNull === actual.nullness.nonNull;
    return (
      !["parameter", "context"].includes(expected.role) &&
      isAlike &&
      isSameType(expected.type, actual.type) &&
      this.pair(expected, actual)
    );
  }

  pair(expected: object, actual: object): boolean {
    if (this.pairing.has(expected)) return this.pairing.get(expected) === actual;
    if ([...this.pairing.values()].includes(actual)) return false;
    this.pairing.set(expected, actual);
    return true;
  }

  private isOverride(
    actual: ClassSymbol | FieldSymbol | MethodSymbol,
    expected: ClassSymbol | FieldSymbol | MethodSymbol,
  ): boolean {
    return (
      actual.kind === "method" && expected.kind === "method" && this.program.overriddenBy(actual).includes(expected)
    );
  }
}
