import type { Term } from "../../ivl/language.js";
import { equal, FALSE, not, or } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import { isSubtype } from "../../types/algebra/subtyping.js";
import type { Call } from "../../types/model/expressions.js";
import { erasure, isReference, type JavaType, typeText } from "../../types/model/java-type.js";
import { NULL } from "../values/sorts.js";
import type { CodeScope } from "./code-scope.js";
import { requireSafe } from "./raw-types.js";

interface Store {
  readonly array: Term;
  /** The type that the code gives the array's elements. */
  readonly element: JavaType;
  readonly stored: JavaType;
  /** Absent where many values are stored. */
  readonly value?: Term;
  readonly span: Span;
}

/** The JVM lets any `Box` into a `Box<String>[]`, so a store through a wider type must not reach such an array. */
export function checkGenericStore(scope: CodeScope, { array, element, stored, value, span }: Store): void {
  if (!isReference(element) || !isReference(stored) || (isExact(element) && isSubtype(stored, element))) return;
  const { contracts, types } = scope.lowering;
  const endangered = contracts.wholeProgram
    .genericArrayElements(contracts.program)
    .filter((each) => isSubtype(each, erasure(element)) && !isSubtype(stored, each));
  const [first] = endangered;
  if (!first) return;
  const isReached = or(...endangered.map((each) => types.isInstance(array, { kind: "array", element: each })));
  const what = `This array may be a ${typeText(first)}[], and nothing checks what is stored`;
  requireSafe(scope, what, or(value ? equal(value, NULL) : FALSE, not(isReached)), span);
}

/** The same for the library's methods that store into an array of any type. */
export function checkGenericCopy(scope: CodeScope, { method, args, span }: Call, values: readonly Term[]): void {
  const name = `${method.owner.qualifiedName}.${method.name}`;
  const isCopy = name === "java.lang.System.arraycopy";
  if (!isCopy && name !== "java.util.Arrays.fill") return;
  const position = isCopy ? 2 : 0;
  const [array, target, source] = [values[position], args[position], isCopy ? args[0] : args.at(-1)];
  if (!array || !target || !source) return;
  const stored = isCopy ? { stored: elementOf(source.type) } : { stored: source.type, value: values.at(-1) };
  checkGenericStore(scope, { array, element: elementOf(target.type), ...stored, span });
}

/** An array that is passed as an `Object` may hold any object. */
function elementOf(type: JavaType): JavaType {
  return type.kind === "array" ? type.element : type;
}

function isExact(type: JavaType): boolean {
  return type.kind === "class" && type.args.length > 0 && type.args.every(({ kind }) => kind !== "wildcard");
}
