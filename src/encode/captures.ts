import { assignedLocals, nodesOf } from "../contracts/trees.js";
import { textOf } from "../source/source-file.js";
import { isStatic } from "../types/algebra/members.js";
import { declaredType, mentions, withoutCaptures } from "../types/algebra/substitution.js";
import type { Expression } from "../types/model/expressions.js";
import type { JavaType, TypeVariable } from "../types/model/java-type.js";
import type { Statement } from "../types/model/statements.js";
import type { ClassSymbol, LocalSymbol, Nullness } from "../types/model/symbols.js";
import { contains, type TreeNode, walk } from "../types/model/walk.js";
import { classDeclaredBy } from "../types/rules/code.js";
import { isWithin } from "./edits.js";
import { closureHolding, type Place, selfName } from "./place.js";
import { specExpressions, spellingOfThis, type Task } from "./task.js";

/** A free variable of a closure, `this` included, which becomes one of its fields. */
export interface Capture {
  readonly name: string;
  readonly value: Expression;
  readonly type: JavaType;
  readonly nullness: Nullness;
  readonly symbol?: LocalSymbol;
  readonly isAssigned: boolean;
}

export function capturesOf(task: Task, place: Place): Capture[] {
  const { body, substitution, changed = [] } = task;
  const assigned = new Set([...changed, ...assignedLocals(body ? [body] : [])]);
  const found = new Map<string, Capture>();
  const add = (symbol: LocalSymbol, { span }: TreeNode): void => {
    const { name, type, nullness } = symbol;
    const value: Expression = { kind: "local", symbol, type, span };
    found.set(name, { name, value, type: withoutCaptures(type), nullness, symbol, isAssigned: assigned.has(symbol) });
  };
  const search = (root: TreeNode, values?: Task["substitution"]): void =>
    walk(root, (node) => {
      if (node.kind === "this") {
        const [name, type] = [selfName(place, node.of), declaredType(node.of)];
        const nullness = { nonNull: true, nonNullElements: false };
        found.set(name, { name, value: { ...node, type }, type, nullness, isAssigned: false });
      } else if (node.kind === "invoke" && place.next) add(place.next.symbol, node);
      else if (node.kind === "specification" && place.next) add(place.next.symbol, node);
      else if (node.kind === "local") {
        const { symbol } = node;
        const value = values?.get(symbol);
        const holder = closureHolding(place.next, symbol);
        if (value) search(value);
        else if (holder) add(holder, node);
        else if (symbol.role !== "bound" && !(symbol.span && isWithin(symbol.span, root.span))) add(symbol, node);
      }
    });
  for (const each of specExpressions(task)) search(each, substitution);
  if (body) search(body);
  for (const symbol of changed) if (place.root) add(symbol, place.root);
  return [...found.values()];
}

/** Those of the method and of the classes around it, which a static class has to declare again. */
export function typeVariablesAt(
  { owner, method }: Place,
  captures: readonly Capture[],
  body?: Statement,
): TypeVariable[] {
  const ofClass = (symbol: ClassSymbol): TypeVariable[] => [
    ...(symbol.isInner && symbol.enclosing ? ofClass(symbol.enclosing) : []),
    ...symbol.typeParameters,
  ];
  const inScope = [...(method && isStatic(method) ? [] : ofClass(owner)), ...(method?.typeParameters ?? [])];
  const words = wordsOf(body);
  const isUsed = (variable: TypeVariable): boolean =>
    words.has(variable.name) || captures.some(({ type }) => mentions(type, (part) => part === variable));
  return inScope.some(isUsed) ? inScope : [];
}

function wordsOf(body: Statement | undefined): Set<string> {
  return new Set(body && textOf(body.span).match(/[\p{L}\p{N}_$]+/gu));
}

function isLocal(symbol: ClassSymbol | undefined): boolean {
  return symbol !== undefined && symbol.nesting !== "top" && (symbol.nesting !== "member" || isLocal(symbol.enclosing));
}

/** Why the task cannot become a static class, if it cannot. */
export function obstacleTo(task: Task, place: Place, captures: readonly Capture[]): string | undefined {
  const { body } = task;
  const variables = typeVariablesAt(place, captures, body);
  const isNameless = (type: JavaType): boolean =>
    type.kind === "intersection" ||
    (type.kind === "class" && isLocal(type.symbol)) ||
    (type.kind === "variable" && !variables.includes(type));
  const isShadowed = new Set(variables.map(({ name }) => name)).size < variables.length;
  if (isShadowed || [task.resultType, ...captures.map(({ type }) => type)].some((type) => mentions(type, isNameless))) {
    return "it uses a type that has no name outside this method";
  }
  if (captures.some(({ symbol }) => symbol?.role === "ghost")) return "it uses a ghost variable";
  if (place.encoder.program.usesOwnership) return "a closure would not own what it holds";
  return body && obstacleInBody(body, place);
}

function obstacleInBody(body: Statement, { encoder, owner, method }: Place): string | undefined {
  const nodes = nodesOf([body]);
  const words = wordsOf(body);
  const namesLocalClass = encoder.program.classes.some(
    (each) => each.nesting === "local" && each.enclosing === owner && words.has(each.name),
  );
  if (isLocal(owner) || namesLocalClass || nodes.some(classDeclaredBy)) return "it involves a local or anonymous class";
  if (nodes.some((node) => node.kind === "this" && spellingOfThis(node) === "super")) return "it uses super";
  if (nodes.some(needsOuterInstance)) return "it creates an inner class by a qualified name or a reference";
  const assignsFinal = (node: TreeNode): boolean =>
    node.kind === "assign" && node.target.kind === "field" && node.target.field.modifiers.has("final");
  if (nodes.some(assignsFinal)) return "it assigns a final field";
  if (method && looksOutside(body, encoder.sources.startsInJml.bind(encoder.sources))) {
    return "its annotations refer to an earlier state of the method";
  }
  return undefined;
}

/** Whether an enclosing instance is left implicit where `self.` cannot simply be put in front. */
function needsOuterInstance(node: TreeNode): boolean {
  if (node.kind === "methodReference") return node.method?.kind === "constructor" && node.method.owner.isInner;
  if (node.kind !== "new" || node.outer?.kind !== "this" || spellingOfThis(node.outer) !== "implicit") return false;
  return !/^new\s+[\p{L}\p{N}_$]+\s*[(<]/u.test(textOf(node.span));
}

function looksOutside(body: Statement, startsInJml: (span: Statement["span"]) => boolean): boolean {
  const nodes = nodesOf([body]);
  const loops = nodes.filter(({ kind }) => kind === "loop" || kind === "forEach");
  const isCounted = (count: TreeNode): boolean => loops.some((loop) => contains(loop, (node) => node === count));
  return nodes.some(
    (node) =>
      ((node.kind === "old" || node.kind === "fresh") && startsInJml(node.span)) ||
      (node.kind === "count" && !isCounted(node)),
  );
}

/** The jumps that leave the statement. */
export function exitsOf(body: Statement): Statement[] {
  const targets = new Set(
    nodesOf([body]).map((node) =>
      node.kind === "break" || node.kind === "continue" || !("target" in node) ? undefined : node.target,
    ),
  );
  const exits: Statement[] = [];
  walk(body, (node) => {
    if (node.kind === "return" || node.kind === "yield") exits.push(node);
    if ((node.kind === "break" || node.kind === "continue") && !targets.has(node.target)) exits.push(node);
    return !("type" in node);
  });
  return exits;
}
