import type { Span } from "../../../source/source-file.js";
import type { Expression } from "../../model/expressions.js";
import { erasure, isSubclass, type JavaType, rawType, typeText } from "../../model/java-type.js";
import { isPure } from "../../purity.js";
import { evaluate } from "./expressions.js";
import { classesLike, type Scope, type Target } from "./scope.js";
import { elementOf, fits, hasRightOwner, type Place, universeOf, type Value } from "./values.js";

/** A value, with the expression that gave it if there is one. */
export interface Source {
  readonly value: Value;
  readonly type: JavaType;
  readonly span: Span;
  readonly node?: Expression;
}

export function sourceOf(scope: Scope, node: Expression): Source {
  // `super` has the superclass's type, but is this class's object.
  const type = node.kind === "this" ? rawType(node.of) : node.type;
  return { value: evaluate(scope, node), type, span: node.span, node };
}

/** The values that `node` brings to `target`. An array literal with no modifier takes the target's. */
export function partsOf(node: Expression, target: Target): [Expression, Target][] {
  if (node.kind !== "arrayLiteral" || node.ownership || node.type.kind !== "array") return [[node, target]];
  const element = { place: elementOf(target.place, node.type.element), name: `an element of ${target.name}` };
  return node.elements.flatMap((each) => partsOf(each, element));
}

export function assign(scope: Scope, node: Expression, target: Target): void {
  for (const [part, place] of partsOf(node, target)) flow(scope, sourceOf(scope, part), place);
}

export function flow(scope: Scope, source: Source, target: Target): void {
  const { value, span } = source;
  if (!hasRightOwner(value, target.place)) scope.error(span, wrongOwner(source, target));
  else if (!fits(value, target.place)) {
    const [array, place] = value.readonlyDepth ? ["has", "does not"] : ["does not have", "does"];
    scope.error(span, `this array ${array} readonly elements, but ${target.name} ${place}; declare both alike`);
  } else if (target.isRep && mayBeShared(scope, source)) {
    const shared = "a string, a box or an enum constant, which nothing owns";
    scope.error(span, `${target.name} is rep, but this ${typeText(source.type)} may be ${shared}; use a narrower type`);
  }
}

function wrongOwner({ value, node }: Source, { place, name }: Target): string {
  if (place.where === "lost") {
    return `${name} needs an object whose owner has no name here; only the object that declares it can supply one`;
  }
  const found = universeOf(value) ?? "readonly";
  const [is, needs] = [found, place.where].map((where) => (where === "unowned" ? "an unowned" : `a ${where}`));
  return `${name} needs ${needs} reference, but this is ${is} one; ${remedy(found, place, node)}`;
}

function remedy(found: Value["where"], place: Place, node: Expression | undefined): string {
  if (place.where === "unowned") {
    return "static fields, exceptions and events outlive an owner's call, so pass a copy or declare the place readonly";
  }
  if (found === "unowned")
    return "this code can run in a rep object, so declare the place readonly or use a new object";
  const isCreation = node?.kind === "new" || node?.kind === "newArray";
  if (place.where === "rep") return isCreation ? "write new /*@ rep @*/" : "use a new rep object or a copy";
  return found === "rep" ? "use a copy, or declare the place rep or readonly" : "declare the place readonly";
}

const SHARED_CLASSES = ["String", "Integer", "Boolean", "Character", "Class", "Enum"];

/** A generic or `Object` slot of an owned object can hold an immutable value that is everybody's. */
function mayBeShared(scope: Scope, { type, node, value }: Source): boolean {
  if (node?.kind === "conditional") {
    return [node.ifTrue, node.ifFalse].some((arm) => mayBeShared(scope, { ...arm, node: arm, value }));
  }
  if (node && declaredOwnership(node) === "rep") return false;
  const erased = erasure(type);
  if (erased.kind !== "class") return false;
  const shared = SHARED_CLASSES.flatMap((name) => scope.program.findClass(`java.lang.${name}`) ?? []);
  return value.where === "free" || shared.some((symbol) => isSubclass(symbol, erased.symbol));
}

function declaredOwnership(node: Expression): string | undefined {
  if (node.kind === "local") return node.symbol.ownership;
  if (node.kind === "field") return node.field.ownership;
  if (node.kind === "call") return node.method.resultOwnership;
  return node.kind === "new" ? node.ownership : undefined;
}

/** For a call that the language makes, such as that of `toString` by `+`. The library's own change nothing. */
export function checkImplicitCall(scope: Scope, { value, type, span }: Source, name: string): void {
  if (value.where !== "readonly") return;
  const { program } = scope;
  const impure = classesLike(scope, type)
    .flatMap((owner) => owner.methods)
    .find((each) => each.name === name && each.parameters.length === 0 && !each.isImplicit && !isPure(program, each));
  if (impure) {
    scope.error(span, `this calls ${name}() through a readonly reference; declare ${impure.owner.name}.${name} pure`);
  }
}
