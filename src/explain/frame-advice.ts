import type { Contracts } from "../contracts/contracts.js";
import { nodesOf } from "../contracts/trees.js";
import { excerptOf } from "../source/source-file.js";
import type { Expression } from "../types/model/expressions.js";
import type { MethodSymbol } from "../types/model/symbols.js";
import type { TreeNode } from "../types/model/walk.js";
import { methodIdentity } from "../workspace/unit-identity.js";
import type { Advice, Evidence } from "./advice.js";
import { isEntryValue, isVisible } from "./entry-text.js";
import { expressionAt } from "./run.js";

export function frameAdvice(evidence: Evidence): Advice[] {
  const { contracts, obligation, run, unit } = evidence;
  const node = expressionAt(run.events, obligation.span);
  if (node?.kind === "call" || node?.kind === "new") return [unframedCallee(contracts, node.method) ?? []].flat();
  const clause = obligation.clause && excerptOf(obligation.clause);
  const location = node && unit.kind === "method" ? locationText(evidence, node) : undefined;
  const isInherited = unit.method && contracts.program.overriddenBy(unit.method, unit.owner).length > 0;
  if (!location || isInherited) return [];
  const remedy = { kind: "assignable", storeRef: location } as const;
  if (clause && /^(assign|modifi|writes)/.test(clause))
    return [{ text: `If the write is intended, list \`${location}\` in the assignable clause.`, remedy }];
  return unit.method?.modifiers.has("pure")
    ? [{ text: `If the write is intended, declare \`assignable ${location};\` in place of \`pure\`.` }]
    : [];
}

function locationText(evidence: Evidence, node: Expression): string | undefined {
  if (node.kind === "element")
    return isEntryValue(evidence, node.array) ? `${excerptOf(node.array.span)}[*]` : undefined;
  if (node.kind !== "field" || (node.target && !isEntryValue(evidence, node.target))) return undefined;
  const { method } = evidence.unit;
  return method && isVisible(node.field.specVisibility, method) ? excerptOf(node.span) : undefined;
}

/** What to say of a method of the user's whose contract lets it write anything. */
export function unframedCallee(contracts: Contracts, method: MethodSymbol): Advice | undefined {
  const { cases } = contracts.methods.of(method);
  if (!method.owner.fromSource || method.isImplicit || cases.some((each) => each.frames.length > 0)) return undefined;
  const body = contracts.program.bodyOf(method);
  const writesNothing = body && nodesOf([body]).every(isHarmless);
  const repair = writesNothing ? "Its body writes nothing: declare it `pure`." : "Give it one.";
  return {
    text: `\`${method.name}\` has no assignable clause, so a call may change any field or array. ${repair}`,
    remedy: { kind: "calleeFrame", callee: methodIdentity(method.owner, method).signature },
  };
}

function isHarmless(node: TreeNode): boolean {
  if (node.kind === "assign") return node.target.kind === "local";
  if (node.kind === "call" || node.kind === "new") return node.method.modifiers.has("pure");
  return !["announce", "invoke", "register", "unregister", "constructorCall", "havoc", "try"].includes(node.kind);
}
