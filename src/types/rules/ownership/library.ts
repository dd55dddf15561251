import { isStatic } from "../../algebra/members.js";
import { arrayOf, mentions } from "../../algebra/substitution.js";
import { isImmutable } from "../../declarations/ownership.js";
import type { Call, Expression } from "../../model/expressions.js";
import { type JavaType, rawType } from "../../model/java-type.js";
import type { MethodSymbol } from "../../model/symbols.js";
import { elementTarget, evaluate } from "./expressions.js";
import { assign, flow } from "./flow.js";
import { classesLike, type Scope } from "./scope.js";
import { contentOf, copyOf, elementOf, FREE, READONLY, type Value } from "./values.js";

// The library has no modifiers, and its code is not checked. An object of it is trusted to keep what it is given
// among its own peers. The methods below are known to keep nothing.

const PRINTERS =
  /^java\.(io\.Print(Stream|Writer)\.(print|println|printf|format)|lang\.StringBu(ilder|ffer)\.(append|insert)|util\.Arrays\.(toString|deepToString))$/;
const TEXT_COPIERS = /^java\.lang\.String\.(getChars|getBytes)$/;

function libraryName({ owner, name }: MethodSymbol): string {
  return owner.fromSource ? "" : `${owner.qualifiedName}.${name}`;
}

function isOfImmutableClass({ owner }: MethodSymbol): boolean {
  return isImmutable(rawType(owner)) && owner.name !== "Class";
}

export function onlyReadsArguments(method: MethodSymbol): boolean {
  const name = libraryName(method);
  return PRINTERS.test(name) || (isOfImmutableClass(method) && !TEXT_COPIERS.test(name));
}

/** Whether a method with no receiver stores nothing in static state, as `System.setOut` does. */
export function keepsToItsArguments(method: MethodSymbol): boolean {
  return /^java\.util\.(Arrays|Collections|Objects)\./.test(libraryName(method)) || isOfImmutableClass(method);
}

/** The library may hand out a shared object, such as an empty list, which must not pass for an owned one. */
export function libraryResult(method: MethodSymbol, declared: Value, isAmongOwned: boolean): Value {
  const { resultType: type, owner } = method;
  if (type.kind === "array" && isOfImmutableClass(method)) return FREE;
  if (!isAmongOwned || type.kind === "variable" || method.resultOwnership) return declared;
  const isView = mentions(type, (part) => part.kind === "variable") || (type.kind === "class" && type.symbol === owner);
  return isView && !isStatic(method) ? declared : READONLY;
}

/** A shallow copy would share the original's `rep` objects. */
export function checkClone(
  scope: Scope,
  { type, span }: Pick<Expression, "type" | "span">,
  method: MethodSymbol,
): void {
  if (method.name !== "clone" || method.owner.fromSource) return;
  const field = classesLike(scope, type)
    .flatMap(({ fields }) => fields)
    .find(({ ownership }) => ownership === "rep");
  if (field) scope.error(span, `clone() would give the rep field ${field.name} a second owner; use a copy constructor`);
}

/** Checks the calls that copy or fill arrays as the assignments that they make. Absent for any other call. */
export function arrayOperationValue(scope: Scope, { method, args, receiver, type }: Call): Value | undefined {
  const [first] = args;
  const last = args.at(-1);
  const others = (...handled: Expression[]): void => {
    for (const part of [receiver, ...args]) if (part && !handled.includes(part)) evaluate(scope, part);
  };
  if (!first || !last) return undefined;
  switch (libraryName(method)) {
    case "java.util.Arrays.copyOf":
    case "java.util.Arrays.copyOfRange":
      others(first);
      return copyOf(evaluate(scope, first), arrayOf(first.type) ?? type);
    case "java.util.Arrays.fill":
      others(first, last);
      assign(scope, last, elementTarget(scope, first, elementIn(first, last.type)));
      return FREE;
    case "java.lang.System.arraycopy": {
      const destination = args[2] ?? first;
      const anything = method.parameters[0]?.type ?? type;
      const element = elementIn(first, anything);
      others(first, destination);
      const value = contentOf(elementOf(evaluate(scope, first), element.type));
      flow(scope, { ...element, value }, elementTarget(scope, destination, elementIn(destination, anything)));
      return FREE;
    }
    default:
      return undefined;
  }
}

function elementIn({ type, span }: Expression, otherwise: JavaType): Pick<Expression, "type" | "span"> {
  return { type: arrayOf(type)?.element ?? otherwise, span };
}
