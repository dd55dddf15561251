import { isStatic } from "../types/algebra/members.js";
import type { Expression } from "../types/model/expressions.js";
import { BOOLEAN, isReference, rawType } from "../types/model/java-type.js";
import type { PredicateClause, StoreRef } from "../types/model/specifications.js";
import type { FieldSymbol, MethodSymbol } from "../types/model/symbols.js";
import { contains, type TreeNode } from "../types/model/walk.js";
import { mayThrow } from "./cases.js";
import { ClauseWriter } from "./clause-writer.js";
import type { Hierarchy } from "./hierarchy.js";
import type { Contract } from "./method-contracts.js";
import {
  assignedLocals,
  assignmentsIn,
  calleeOf,
  calleesOf,
  implicitCalleesOf,
  letsThisEscape,
  nodesOf,
} from "./trees.js";

// Guesses at what a constructor promises. Each is then proved of its body, like a written clause.

type ContractLookup = (callee: MethodSymbol) => Contract | undefined;

/** A constructor may still write the object that it builds. */
export function writesNothing(contract: Contract | undefined): boolean {
  const isOwnField = (location: StoreRef): boolean => "target" in location && location.target?.kind === "this";
  if (!contract) return false;
  return contract.cases.every((each) =>
    each.frames.some(({ locations }) =>
      locations.every((one) => each.origin.kind === "constructor" && isOwnField(one)),
    ),
  );
}

/** The locations outside the new object that a constructor writes, where those are only static fields. */
export function constructorFrame(
  method: MethodSymbol,
  hierarchy: Hierarchy,
  contractOf: ContractLookup,
): StoreRef[] | undefined {
  const code = hierarchy.codeOf(method);
  if (code.length === 0) return undefined;
  const locations: StoreRef[] = [];
  for (const node of nodesOf(code)) {
    const callees = [calleeOf(node) ?? implicitCalleesOf(node)].flat();
    if (!callees.every((callee) => writesNothing(contractOf(callee)))) return undefined;
    if (["announce", "invoke", "havoc", "unsupported"].includes(node.kind) || printsObject(node)) return undefined;
    if (node.kind !== "assign" || node.target.kind === "local") continue;
    const { target } = node;
    if (target.kind === "element") return undefined;
    if (isStatic(target.field)) locations.push({ kind: "field", span: target.span, field: target.field });
    else if (target.target?.kind !== "this" || target.target.of !== method.owner) return undefined;
  }
  return locations;
}

function printsObject(node: TreeNode): boolean {
  if (node.kind !== "concat") return false;
  return [node.left, node.right].some(({ type }) => type.kind === "class" && type.symbol.fromSource);
}

/** The postconditions that plain field initialisers give, and whether any initialiser can throw. */
export function initialValues(
  method: MethodSymbol,
  hierarchy: Hierarchy,
  contractOf: ContractLookup,
): { ensures: PredicateClause[]; mayThrow: boolean } {
  const code = hierarchy.codeOf(method);
  const contracts = calleesOf(code).map(contractOf);
  const throws = code.some((root) => contains(root, (node) => node.kind === "throw" || node.kind === "announce"));
  const canThrow = throws || contracts.some((contract) => contract?.cases.some(mayThrow) ?? true);
  const parent = nodesOf(code).find((node) => node.kind === "constructorCall")?.method;
  if (letsThisEscape(code) || (parent && !isQuiet(parent, hierarchy))) return { ensures: [], mayThrow: canThrow };
  const assignments = assignmentsIn(code);
  const fields = method.owner.fields.filter((field) => !isStatic(field) && !field.modifiers.has("model"));
  const own = fields.flatMap((field) => {
    const writes = assignments.filter(({ target }) => target.kind === "field" && target.field === field);
    const [only] = writes;
    if (!only) return valueClauses(field, undefined);
    return writes.length === 1 && code.includes(only) ? valueClauses(field, only.value) : [];
  });
  const [inherited, other] = (parent?.parameters.length === 0 && contractOf(parent)?.cases) || [];
  const touchesInherited = assignments.some(({ target }) => target.kind !== "field" || !fields.includes(target.field));
  const keepsInherited =
    inherited && !other && !method.owner.isInner && inherited.prelude.length === 0 && !touchesInherited;
  const kept = keepsInherited && contracts.every(writesNothing) ? inherited.ensures : [];
  return { ensures: [...kept, ...own], mayThrow: canThrow };
}

/** Whether no constructor in the chain that starts here lets `this` escape. */
export function isQuiet(method: MethodSymbol, hierarchy: Hierarchy): boolean {
  const code = hierarchy.codeOf(method);
  const next = nodesOf(code).find((node) => node.kind === "constructorCall")?.method;
  return !letsThisEscape(code) && (!next || next === method || isQuiet(next, hierarchy));
}

function valueClauses(field: FieldSymbol, value: Expression | undefined): PredicateClause[] {
  const { span, type } = field;
  if (!span) return [];
  const self: Expression = { kind: "this", of: field.owner, type: rawType(field.owner), span };
  const read: Expression = { kind: "field", target: self, field, type, span };
  const equals = (left: Expression, right: Expression): PredicateClause => ({
    span,
    expression: { kind: "binary", operator: "==", left, right, type: BOOLEAN, span },
  });
  if (!value) {
    const zero = isReference(type) ? null : zeroOf(type.kind === "primitive" ? type.name : "");
    return zero === undefined ? [] : [equals(read, { kind: "literal", value: zero, type, span })];
  }
  if (isPlainConstant(value)) return [equals(read, value)];
  if (value.kind !== "new" && value.kind !== "newArray" && value.kind !== "arrayLiteral") return [];
  const fresh: PredicateClause = { span, expression: { kind: "fresh", operand: read, type: BOOLEAN, span } };
  const [length] = value.kind === "newArray" ? value.lengths : [];
  if (!length || !isPlainConstant(length)) return [fresh];
  return [fresh, equals({ kind: "length", array: read, type: length.type, span }, length)];
}

function zeroOf(name: string): boolean | bigint | number | undefined {
  if (name === "boolean") return false;
  if (name === "float" || name === "double") return 0;
  return ["byte", "short", "char", "int", "long", "bigint"].includes(name) ? 0n : undefined;
}

function isPlainConstant(value: Expression): boolean {
  if (value.kind === "convert") return value.how === "primitive" && isPlainConstant(value.operand);
  if (value.kind === "field") return value.field.constant !== undefined && !Number.isNaN(value.field.constant);
  return value.kind === "literal" && !Number.isNaN(value.value);
}

/** The final fields that the constructor's own statements set, whichever way it goes. */
export function finalStores(method: MethodSymbol, hierarchy: Hierarchy): { field: FieldSymbol; value: Expression }[] {
  const [body] = hierarchy.codeOf(method);
  const statements = body?.kind === "block" ? body.statements : [];
  const firstExit = statements.findIndex(
    (each) => each.kind !== "expression" && contains(each, ({ kind }) => kind === "return"),
  );
  return (firstExit < 0 ? statements : statements.slice(0, firstExit)).flatMap((statement) => {
    if (statement.kind !== "expression" || statement.expression.kind !== "assign") return [];
    const { target, value } = statement.expression;
    return target.kind === "field" && target.field.modifiers.has("final") ? { field: target.field, value } : [];
  });
}

/** A record's constructor promises each component that it takes from a parameter which it leaves alone. */
export function componentValues(method: MethodSymbol, hierarchy: Hierarchy): PredicateClause[] {
  if (method.kind !== "constructor" || method.owner.kind !== "record") return [];
  const changed = assignedLocals(hierarchy.codeOf(method));
  return finalStores(method, hierarchy).flatMap(({ field, value }) => {
    if (value.kind !== "local" || !method.parameters.includes(value.symbol) || changed.has(value.symbol)) return [];
    const write = new ClauseWriter(value.span);
    return { span: value.span, expression: write.same(write.field(field), value) };
  });
}
