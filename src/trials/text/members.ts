// Calls and assignments as Java, by reflection where the audience cannot see the member.

import { ancestorsOf } from "../../contracts/hierarchy.js";
import { isStatic } from "../../types/algebra/members.js";
import { mentions } from "../../types/algebra/substitution.js";
import type { JavaType } from "../../types/model/java-type.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import { announcementText } from "../announcers.js";
import { ANNOUNCE, CONSTRUCTOR, type FieldValue, INITIALIZER, type MethodName, type TypeName } from "../inputs.js";
import type { Audience } from "./audience.js";
import { quoted } from "./literals.js";

/** An expression, with its erased type. `null` has none. */
export interface Typed {
  readonly text: string;
  readonly type?: TypeName;
}

const isGeneric = (type: JavaType): boolean => mentions(type, (part) => part.kind === "variable");

export function invocationText(
  audience: Audience,
  name: MethodName,
  receiver: Typed | undefined,
  args: readonly Typed[],
): string {
  const { owner, parameters } = name;
  if (name.name === INITIALIZER) return `Class.forName(${quoted(owner)})`;
  const method = audience.catalogue.methodNamed(name);
  if (method?.name === ANNOUNCE)
    return announcementText(
      audience.catalogue.contracts.program.eventOf(method.owner),
      args.map(({ text }) => text),
    );
  const isConstructor = name.name === CONSTRUCTOR;
  const casts = method ? castsFor(audience, method, name, receiver, args) : undefined;
  const isVisible =
    method && audience.sees(method) && [receiver, ...args].every((each) => !each?.type || audience.seesType(each.type));
  if (!audience.isCompiler || (isVisible && casts)) {
    const list = args
      .map(({ text }, i) => (casts?.[i] ? `(${casts[i]}) ${/^[-(]/.test(text) ? `(${text})` : text}` : text))
      .join(", ");
    const type = audience.typeText(owner);
    if (!isConstructor) return `${receiver ? operand(receiver.text) : type}.${name.name}(${list})`;
    return receiver ? `${operand(receiver.text)}.new ${method?.owner.name}(${list})` : `new ${type}(${list})`;
  }
  const outer = isConstructor && receiver ? [owner.slice(0, owner.lastIndexOf("$"))] : [];
  const target = [
    audience.classText(owner),
    quoted(name.name),
    ...[...outer, ...parameters].map((each) => audience.classText(each)),
  ];
  const values = [...(isConstructor && receiver ? [receiver] : []), ...args].map(({ text }) => text);
  const self = isConstructor || !receiver ? "null" : receiver.text;
  return `call(executable(${target.join(", ")}), ${self}, new Object[] {${values.join(", ")}})`;
}

function operand(text: string): string {
  return /^(new .*\]|\()/.test(text) ? `(${text})` : text;
}

/** The casts that make javac choose this method among its overloads. Absent if there are none that do. */
function castsFor(
  audience: Audience,
  method: MethodSymbol,
  name: MethodName,
  receiver: Typed | undefined,
  args: readonly Typed[],
): (string | undefined)[] | undefined {
  const site =
    (method.kind === "method" && receiver?.type && audience.catalogue.classNamed(receiver.type)) || method.owner;
  const rivals = (method.kind === "method" ? ancestorsOf(site) : [site])
    .flatMap(({ methods }) => methods)
    .filter((each) => each !== method && each.name === method.name && each.parameters.length === args.length)
    .filter((each) => !audience.catalogue.contracts.program.overriddenBy(method, site).includes(each));
  const inexact = args.map(
    ({ type }, i) => type !== name.parameters[i] && (rivals.length > 0 || (method.isVarargs && i === args.length - 1)),
  );
  const isUncastable = ({ type }: MethodSymbol["parameters"][number], i: number): boolean =>
    // A raw receiver would take the erased array, but a subclass may have fixed the type variable.
    (inexact[i] === true || (type.kind === "array" && !isStatic(method))) &&
    ((isGeneric(type) && site !== method.owner) || !audience.seesType(name.parameters[i] ?? ""));
  if (method.parameters.some(isUncastable)) return undefined;
  return name.parameters.map((type, i) => (inexact[i] ? audience.typeText(type) : undefined));
}

/** The target of a static field is absent. */
export function assignmentText(
  audience: Audience,
  target: Typed | undefined,
  assigned: FieldValue,
  value: Typed,
): string {
  const { owner, name, isGhost, isReference } = assigned;
  const field = audience.catalogue.fieldNamed(assigned);
  const own = target?.type && audience.catalogue.classNamed(target.type);
  const isHidden =
    own && ancestorsOf(own).some((each) => each !== field?.owner && each.fields.some((other) => other.name === name));
  const holder = !target
    ? audience.typeText(owner)
    : isHidden
      ? `((${audience.typeText(owner)}) ${target.text})`
      : target.text;
  const direct = `${holder}.${name} = ${value.text};`;
  if (!audience.isCompiler) return isGhost ? `//@ set ${direct}` : direct;
  const operands = `${target?.text ?? "null"}, ${audience.classText(owner)}, ${quoted(name)}, ${value.text}`;
  if (isGhost) return `Supervision.${isReference ? "setGhostReference" : "setGhost"}(${operands});`;
  const isPlain = field && audience.sees(field) && !field.modifiers.has("final") && !isGeneric(field.type);
  const seesBoth = [target, value].every((each) => !each?.type || audience.seesType(each.type));
  return isPlain && seesBoth ? direct : `set(${operands});`;
}
