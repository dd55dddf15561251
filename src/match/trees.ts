import { type Span, textOf } from "../source/source-file.js";
import type { ClassType, JavaType, TypeVariable } from "../types/model/java-type.js";
import { erasure, typeText } from "../types/model/java-type.js";
import type { ClassSymbol, FieldSymbol, LocalSymbol, MethodSymbol } from "../types/model/symbols.js";

// Checked trees are plain data with symbols for leaves. These walks know only the leaves, so they miss no kind of node.

export type Member = FieldSymbol | MethodSymbol;
export type Named = ClassSymbol | Member;

/** They say where and how something was written, not what it means. */
const INCIDENTAL = ["span", "valueLabel", "checkFurther", "lacksKeyword"];

function isNamed(node: object): node is Named {
  return "specVisibility" in node;
}

function isLocal(node: object): node is LocalSymbol {
  return "role" in node;
}

function isTypeVariable(node: object): node is TypeVariable {
  return "bounds" in node;
}

function isClassType(node: object): node is ClassType {
  return "kind" in node && node.kind === "class";
}

export function isMember(symbol: Named): symbol is Member {
  return !("qualifiedName" in symbol);
}

/** A member's name and, for a method, its erased parameters. */
export function memberKey(member: Member): string {
  if (member.kind === "field") return member.name;
  const parameters = member.parameters.map(({ type }) => typeText(erasure(type), true));
  return `${member.kind === "constructor" ? "new" : member.name}(${parameters.join(",")})`;
}

export function copyOfLocal(symbol: LocalSymbol, changes: Partial<LocalSymbol>): LocalSymbol {
  const { kind, role, name, type, nullness, isFinal, constant, span, ownership, hasReadonlyElements } = symbol;
  return { kind, role, name, type, nullness, isFinal, constant, span, ownership, hasReadonlyElements, ...changes };
}

/** What stands for each symbol somewhere else. Each throws `Unsupported` where nothing does. */
export interface Counterparts {
  type(symbol: ClassSymbol): ClassSymbol;
  member(symbol: Member): Member;
  /** For a class type or a type variable that is not simply to be copied. */
  whole?(type: ClassType | TypeVariable): JavaType | undefined;
}

export type Move = <Tree>(tree: Tree) => Tree;

/** Copies trees, with counterparts for their symbols. What was one object stays one, from call to call. */
export function moverTo(counterparts: Counterparts): Move {
  const copies = new Map<object, unknown>();
  const copyOf = (node: object): unknown => {
    if (Array.isArray(node)) return node.map(move);
    if (isNamed(node)) return isMember(node) ? counterparts.member(node) : counterparts.type(node);
    if (isLocal(node)) return copyOfLocal(node, { type: move(node.type) });
    if (isTypeVariable(node)) return counterparts.whole?.(node) ?? copyOfVariable(node);
    const whole = isClassType(node) ? counterparts.whole?.(node) : undefined;
    if (whole) return whole;
    const parts = Object.entries(node).map(([key, part]) => [key, INCIDENTAL.includes(key) ? part : move(part)]);
    return Object.fromEntries(parts);
  };
  const copyOfVariable = (variable: TypeVariable): TypeVariable => {
    // Its bounds may name it.
    const bounds: JavaType[] = [];
    const copy: TypeVariable = { kind: "variable", name: variable.name, bounds };
    copies.set(variable, copy);
    try {
      bounds.push(...move(variable.bounds));
    } finally {
      copies.delete(variable);
    }
    return copy;
  };
  const move = <Tree>(tree: Tree): Tree => {
    if (typeof tree !== "object" || tree === null) return tree;
    if (!copies.has(tree)) copies.set(tree, copyOf(tree));
    return copies.get(tree) as Tree;
  };
  return move;
}

/** Equal for trees of any two programs that differ only in layout, and in the names of their own variables. */
export function fingerprintOf(tree: unknown): string {
  const numbers = new Map<object, number>();
  const numbered = (node: object, describe: () => unknown): string => {
    const isKnown = numbers.has(node);
    if (!isKnown) numbers.set(node, numbers.size);
    return `#${numbers.get(node)}${isKnown ? "" : text(describe())}`;
  };
  const text = (node: unknown): string => {
    if (typeof node === "string") return JSON.stringify(node);
    if (typeof node !== "object" || node === null) return Object.is(node, -0) ? "-0" : String(node);
    if (Array.isArray(node)) return `[${node.map(text).join()}]`;
    if (isNamed(node)) return isMember(node) ? `${node.owner.qualifiedName}.${memberKey(node)}` : node.qualifiedName;
    if (isLocal(node)) return numbered(node, () => [node.type, node.nullness, node.constant]);
    if (isTypeVariable(node)) return numbered(node, () => [node.bounds, node.lowerBound]);
    const parts = Object.entries(node).filter(([key, part]) => part !== undefined && !INCIDENTAL.includes(key));
    // What has no node of its own is known only by its text.
    const written = "construct" in node && "span" in node ? textOf(node.span as Span) : "";
    return `{${parts.map(([key, part]) => `${key}:${text(part)}`).join()}${written}}`;
  };
  return text(tree);
}

/** The types and members that a tree names. */
export function namedIn(tree: unknown): Named[] {
  const seen = new Set<object>();
  const visit = (node: unknown): void => {
    if (typeof node !== "object" || node === null || seen.has(node)) return;
    seen.add(node);
    if (isNamed(node)) return;
    if (isLocal(node)) visit(node.type);
    else if (isTypeVariable(node)) visit(node.bounds);
    else for (const [key, part] of Object.entries(node)) if (!INCIDENTAL.includes(key)) visit(part);
  };
  visit(tree);
  return [...seen].filter(isNamed);
}
