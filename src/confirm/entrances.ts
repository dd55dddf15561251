import type { Contracts } from "../contracts/contracts.js";
import { nodesOf } from "../contracts/trees.js";
import { isWithin } from "../lower/tracing/tracer.js";
import type { Unit } from "../lower/units/units.js";
import { type SourceFile, sourceFile } from "../source/source-file.js";
import { isReal } from "../trials/catalogue.js";
import { type Call, INITIALIZER } from "../trials/inputs.js";
import { classNameOf, isNameable, methodNameOf } from "../trials/names.js";
import { isAbstract } from "../types/algebra/members.js";
import { isReference, isSubclass, type JavaType, typeText } from "../types/model/java-type.js";
import type { ClassSymbol, MethodSymbol } from "../types/model/symbols.js";
import type { TreeNode } from "../types/model/walk.js";
import type { State } from "./model-reader.js";

// The calls that make a unit run.

const ANNOUNCER = "announceWithEmptyBody";
const MOST_CALLERS = 4;

function announcerName(event: ClassSymbol): string {
  return `${event.name}Announcer`;
}

/** Only an announcement can run a handler. This is the source of one that takes any context. */
export function announcerFile({ program }: Contracts, event: ClassSymbol): SourceFile {
  const { context, resultType, thrown } = program.eventOf(event);
  const parameters = context.map(({ type }, i) => `${nullable(type)}${typeText(type, true)} context${i}`);
  const clause = thrown.length > 0 ? ` throws ${thrown.map((type) => typeText(type, true)).join(", ")}` : "";
  const result = resultType.kind === "void" ? "" : `return ${plainValue(resultType)};`;
  const lines = [
    event.packageName ? `package ${event.packageName};` : "",
    `class ${announcerName(event)} {`,
    `  static void ${ANNOUNCER}(${parameters.join(", ")})${clause} {`,
    `    ${result && "var result = "}announce ${event.qualifiedName}(${context.map((_, i) => `context${i}`).join(", ")}) { ${result} }${result && ";"}`,
    "  }",
    "}",
  ];
  return sourceFile(`${announcerName(event)}.java`, lines.join("\n"));
}

function nullable(type: JavaType): string {
  return isReference(type) ? "/*@ nullable */ " : "";
}

function plainValue(type: JavaType): string {
  if (isReference(type)) return typeText(type) === "String" ? '""' : "null";
  return typeText(type) === "boolean" ? "false" : `(${typeText(type)}) 0`;
}

export function isAnnouncerCall({ method }: Call): boolean {
  return method.name === ANNOUNCER;
}

/** The method that takes the unit's own inputs, if a trial can call one. */
export function entranceOf({ program }: Contracts, unit: Unit): MethodSymbol | undefined {
  if (unit.kind === "handler") {
    const { packageName } = unit.event;
    const announcer = program.findClass(`${packageName && `${packageName}.`}${announcerName(unit.event)}`);
    return unit.isBound ? announcer?.methods.find(({ name }) => name === ANNOUNCER) : undefined;
  }
  const { method, owner } = unit;
  const needsSubclass = method?.kind === "constructor" && (isAbstract(owner) || owner.kind === "enum");
  return method && program.bodyOf(method) && isNameable(owner) && isReal(method) && !needsSubclass ? method : undefined;
}

export function callOf(unit: Unit, entrance: MethodSymbol, state: State): Call {
  const method = methodNameOf(entrance);
  if (unit.kind !== "handler") return { method, ...state };
  const { receiver, ...rest } = state;
  return { method, ...rest, handlers: receiver ? [receiver] : [] };
}

/** An enum's constructors run when it is initialised. */
export function initializationOf({ kind, owner, method }: Unit): Call | undefined {
  const isRun = kind === "initializer" || (owner.kind === "enum" && method?.kind === "constructor");
  if (!isRun || !isNameable(owner)) return undefined;
  return { method: { owner: classNameOf(owner), name: INITIALIZER, parameters: [] }, args: [], objects: [] };
}

/** Methods of the program that run a unit which cannot be called with inputs of its own, or only in a made-up way. */
export function callersOf(contracts: Contracts, unit: Unit): MethodSymbol[] {
  const { owner, method } = unit;
  if (unit.kind === "initializer" || (unit.kind === "method" && entranceOf(contracts, unit))) return [];
  const event = unit.kind === "handler" ? unit.event : unit.kind === "event" ? owner : undefined;
  const leadsThere = (node: TreeNode): boolean => {
    if (node.kind === "announce") return event !== undefined && isSubclass(node.event, event);
    if (node.kind === "block") return !isNameable(owner) && owner.span !== undefined && isWithin(owner.span, node.span);
    return node.kind === "constructorCall" && node.method === method;
  };
  return contracts.program.classes
    .flatMap(({ methods }) => methods)
    .filter(
      (each) => each.name !== ANNOUNCER && entranceOf(contracts, { kind: "method", owner: each.owner, method: each }),
    )
    .filter((each) => nodesOf(contracts.hierarchy.codeOf(each)).some(leadsThere))
    .slice(0, MOST_CALLERS);
}
