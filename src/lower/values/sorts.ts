import type { Sort, Term } from "../../ivl/language.js";
import { BOOL, between, FALSE, INT, int, operation, REAL, TRUE, variable } from "../../ivl/terms.js";
import type { JavaType } from "../../types/model/java-type.js";
import { Unsupported } from "../core/unsupported.js";

export const REF: Sort = { kind: "named", name: "Ref" };
export const NULL = variable("$null", REF);
export const FLOAT: Sort = { kind: "float", width: 32 };
export const DOUBLE: Sort = { kind: "float", width: 64 };

/** A bounded integral type. */
export interface IntegerType {
  readonly name: string;
  readonly width: number;
  readonly min: bigint;
  readonly max: bigint;
}

function signed(name: string, width: number): IntegerType {
  const half = 1n << BigInt(width - 1);
  return { name, width, min: -half, max: half - 1n };
}

export const INT_32 = signed("int", 32);
export const INT_64 = signed("long", 64);
const INTEGER_TYPES = [
  signed("byte", 8),
  signed("short", 16),
  { name: "char", width: 16, min: 0n, max: 65535n },
  INT_32,
  INT_64,
];

export function integerType(type: JavaType): IntegerType | undefined {
  return type.kind === "primitive" ? INTEGER_TYPES.find((each) => each.name === type.name) : undefined;
}

export function inRange(value: Term, type: IntegerType | undefined): Term {
  return type ? between(int(type.min), value, int(type.max)) : TRUE;
}

export function sortOf(type: JavaType): Sort {
  if (type.kind === "error") throw new Unsupported(type.construct ?? "a type that is not known");
  if (type.kind === "void") return BOOL;
  if (type.kind !== "primitive") return REF;
  switch (type.name) {
    case "boolean":
      return BOOL;
    case "float":
      return FLOAT;
    case "double":
      return DOUBLE;
    case "real":
      return REAL;
    default:
      return INT;
  }
}

export function floatLiteral(value: number, sort: Sort): Term {
  return { kind: "literal", sort, value: sort.kind === "float" && sort.width === 32 ? Math.fround(value) : value };
}

/** The value that a field or element starts with. */
export function defaultValue(sort: Sort): Term {
  switch (sort.kind) {
    case "bool":
      return FALSE;
    case "int":
      return int(0);
    case "real":
      return operation("intToReal", REAL, int(0));
    case "float":
      return floatLiteral(0, sort);
    default:
      return NULL;
  }
}
