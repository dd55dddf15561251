import { caseExpressions } from "../../contracts/cases.js";
import { assignedLocals, nodesOf } from "../../contracts/trees.js";
import { positionAt } from "../../source/source-file.js";
import { isIntegral, isPrimitive } from "../../types/algebra/primitives.js";
import type { Expression } from "../../types/model/expressions.js";
import type { JavaType } from "../../types/model/java-type.js";
import { COUNT, lengthOf, local, old } from "../formulas/build.js";
import { distinct } from "../formulas/rewrite.js";
import type { LoopView, Subject } from "../loop-view.js";

// What an outside generator sees of a loop: its name, and the parts of its state that SMT-LIB has sorts for.

export interface StateVariable {
  readonly name: string;
  readonly sort: string;
  readonly expression: Expression;
}

/** `Class.method@line`, with a number after it for a later loop on the same line. */
export function loopNames(owner: string, loops: readonly LoopView[]): string[] {
  const lines = loops.map(({ node: { span } }) => positionAt(span.file, span.start).line);
  return lines.map((line, i) => {
    const earlier = lines.slice(0, i).filter((each) => each === line).length;
    return `${owner}@${line}${earlier > 0 ? `.${earlier + 1}` : ""}`;
  });
}

export function sortOf(type: JavaType): string | undefined {
  if (type.kind !== "array") return isIntegral(type) ? "Int" : isPrimitive(type, "boolean") ? "Bool" : undefined;
  const element = type.element.kind === "array" ? undefined : sortOf(type.element);
  return element && `(Array Int ${element})`;
}

/** A local, or a field of `this` or of a class. */
export function nameOf(node: Expression): string | undefined {
  if (node.kind === "local") return node.symbol.constant === undefined ? node.symbol.name : undefined;
  const isOwn =
    node.kind === "field" &&
    node.field.constant === undefined &&
    !node.field.modifiers.has("model") &&
    (node.target?.kind ?? "this") === "this";
  return isOwn ? `this.${node.field.name}` : undefined;
}

/** An array is its elements and its length. */
export function variablesFor(node: Expression): StateVariable[] {
  const [name, sort] = [nameOf(node), sortOf(node.type)];
  if (!name || !sort) return [];
  return [
    { name, sort, expression: node },
    ...(node.type.kind === "array" ? [{ name: `${name}.length`, sort: "Int", expression: lengthOf(node) }] : []),
  ];
}

/** The parameters and fields that the method starts with. */
export function inputsOf({ contracts, method, code }: Subject): StateVariable[] {
  const clauses = method ? contracts.methods.of(method).cases.flatMap(caseExpressions) : [];
  const fields = nodesOf([...code, ...clauses]).filter((each) => each.kind === "field");
  return distinct([...(method?.parameters.map(local) ?? []), ...fields]).flatMap(variablesFor);
}

/** The first values of the inputs that the method may change. */
export function oldInputsOf(subject: Subject): StateVariable[] {
  const assigned = assignedLocals(subject.code);
  const writesHeap = nodesOf(subject.code).some((each) => each.kind === "assign" && each.target.kind !== "local");
  const mayChange = ({ expression }: StateVariable): boolean => {
    const holder = expression.kind === "length" ? expression.array : expression;
    return holder.kind === "local"
      ? assigned.has(holder.symbol) || (writesHeap && expression.type.kind === "array")
      : writesHeap;
  };
  return inputsOf(subject)
    .filter(mayChange)
    .map(({ name, sort, expression }) => ({ name: `old.${name}`, sort, expression: old(expression) }));
}

export function countName(loop: LoopView): string {
  return loop.outer ? `${countName(loop.outer)}.inner` : "loop.count";
}

/** The arguments of the loop's predicate. The count of a loop around it has no name in JML. */
export function stateOf(loop: LoopView): (Omit<StateVariable, "expression"> & Partial<StateVariable>)[] {
  const counts = (each: LoopView | undefined): LoopView[] =>
    each ? [...counts(each.outer), ...(each.node.kind === "forEach" ? [each] : [])] : [];
  const own = loop.locals.filter(({ role }) => role !== "parameter").flatMap((each) => variablesFor(local(each)));
  return [
    ...inputsOf(loop.subject),
    ...own,
    ...counts(loop).map((each) => ({
      name: countName(each),
      sort: "Int",
      ...(each === loop && { expression: COUNT }),
    })),
    ...oldInputsOf(loop.subject),
  ];
}
