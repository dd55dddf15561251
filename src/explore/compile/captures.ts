import { isLocalClass } from "../../contracts/captures.js";
import { encloses } from "../../contracts/hierarchy.js";
import { nodesOf } from "../../contracts/trees.js";
import type { CheckedProgram } from "../../types/model/program.js";
import type { ClassSymbol } from "../../types/model/symbols.js";
import { clauseExpressions, type TreeNode } from "../../types/model/walk.js";
import type { Name } from "./scope.js";

// What an object must carry from the place where it is made: variables, and enclosing instances.

export function capturesOf(program: CheckedProgram, symbol: ClassSymbol, open: readonly ClassSymbol[] = []): Name[] {
  if (!symbol.fromSource) return [];
  if (!isLocalClass(symbol)) return symbol.isInner && symbol.enclosing ? [symbol.enclosing] : [];
  if (open.includes(symbol)) return [];
  return namesIn(program, treesOf(program, symbol), [...open, symbol]).filter((name) => isOutside(name, symbol));
}

/** The names that the trees use, or that the local classes which they make need. Their own variables are included. */
export function namesIn(
  program: CheckedProgram,
  trees: readonly TreeNode[],
  open: readonly ClassSymbol[] = [],
): Name[] {
  const names = nodesOf(trees).flatMap((node): Name[] => {
    if (node.kind === "local") return node.symbol.constant === undefined ? [node.symbol] : [];
    if (node.kind === "this") return [node.of];
    if (node.kind === "methodReference") return namesIn(program, [node.forwarding.body], open);
    const made = node.kind === "new" || node.kind === "constructorCall" ? node.method.owner : undefined;
    return made && isLocalClass(made) ? capturesOf(program, made, open) : [];
  });
  return [...new Set(names)];
}

function isOutside(name: Name, symbol: ClassSymbol): boolean {
  if (name.kind !== "local") return encloses(name, symbol);
  const [variable, start] = [name.span, symbol.span];
  return name.role !== "context" && !!start && variable?.file === start.file && variable.start < start.start;
}

/** The code and the specifications of a class and of its member classes. */
function treesOf(program: CheckedProgram, symbol: ClassSymbol): TreeNode[] {
  const { invariants, constraints, initially, represents, guards } = program.classSpecOf(symbol);
  const members = "memberClasses" in symbol ? (symbol.memberClasses as readonly ClassSymbol[]) : [];
  return [
    ...symbol.methods.flatMap((method) => [
      ...[program.bodyOf(method) ?? []].flat(),
      ...program.specOf(method).cases.flatMap(({ clauses }) => clauses.flatMap(clauseExpressions)),
    ]),
    ...program.initializersOf(symbol, "instance").map((each) => (each.kind === "field" ? each.value : each)),
    ...[invariants, constraints, initially, represents, guards].flat().map(({ expression }) => expression),
    ...members.flatMap((member) => treesOf(program, member)),
  ];
}
