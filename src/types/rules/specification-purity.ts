import { canBeOverridden } from "../algebra/members.js";
import { memberText } from "../declarations/access.js";
import { isImmutable } from "../declarations/ownership.js";
import type { Expression } from "../model/expressions.js";
import type { CheckedProgram } from "../model/program.js";
import type { Statement } from "../model/statements.js";
import type { ClassSymbol, LocalSymbol, MethodSymbol } from "../model/symbols.js";
import { childrenOf, type TreeNode, walk } from "../model/walk.js";
import { isPure, isUnspecified, isUsableInSpecifications, writesOnly } from "../purity.js";
import { codeChildrenOf, codeOf, initializerCode, isGhostInitializer, walkCode } from "./code.js";
import { adding, type RuleContext } from "./rule-context.js";

/** A specification changes nothing, so that the program means the same without it. */
export function checkNoEffects(cx: RuleContext, root: TreeNode): void {
  const own = new Set<LocalSymbol>();
  walk(root, (node) => {
    // The blocks of a switch expression or a lambda may have variables of their own.
    if (node.kind === "declare") own.add(node.symbol);
    else if (node.kind === "call" || node.kind === "new") checkCalled(cx, node, node.method);
    else if (node.kind === "assign" && !(node.target.kind === "local" && own.has(node.target.symbol))) {
      cx.error(node.span, "a specification cannot assign to a variable");
    } else if (["announce", "invoke", "register", "unregister"].includes(node.kind)) {
      cx.error(node.span, `${node.kind} has effects, so it cannot be used in a specification`);
    }
  });
}

function checkCalled(cx: RuleContext, { span }: Expression, method: MethodSymbol): void {
  if (isUsableInSpecifications(cx.program, method)) return;
  if (cx.options.purityCheck === false && !method.owner.fromSource) return;
  const name = `${method.kind} ${memberText(method)}`;
  // That the library's specifications say nothing of a method is not a fault of the program.
  if (isUnspecified(cx.program, method) && (!method.owner.fromSource || method.isImplicit))
    cx.warn(span, `${name} is not known to be pure`);
  else cx.error(span, `${name} is not pure, so it cannot be used in a specification`, adding("pure", method));
}

/** The annotations inside a class's code, and the values of its ghost fields. */
export function checkAnnotationsInCode(cx: RuleContext, owner: ClassSymbol): void {
  const { program } = cx;
  for (const code of codeOf(program, owner)) checkAnnotationsIn(cx, code);
  for (const each of [...program.initializersOf(owner, "static"), ...program.initializersOf(owner, "instance")]) {
    if (each.kind === "field" && each.field.modifiers.has("model")) {
      cx.error(each.span, "a model field cannot have an initial value; give it a represents clause");
    } else if (isGhostInitializer(each)) checkNoEffects(cx, initializerCode(each));
  }
}

export function checkAnnotationsIn(cx: RuleContext, code: TreeNode): void {
  walkCode(code, (node) => {
    if (node.kind === "set") checkSet(cx, node);
    else if (node.kind === "assign") checkNotModel(cx, node.target);
    else {
      const executed = new Set(codeChildrenOf(node));
      for (const child of childrenOf(node)) if (!executed.has(child)) checkNoEffects(cx, child);
    }
  });
}

function checkSet(cx: RuleContext, { expression }: Statement & { readonly kind: "set" }): void {
  const effect = expression.kind === "assign" && expression.value.kind === "call" ? expression.value : expression;
  const changesGhosts = effect.kind === "call" && writesOnlyGhosts(cx.program, effect.method);
  const parts = changesGhosts ? childrenOf(effect) : [expression.kind === "assign" ? expression.value : expression];
  if (expression.kind === "assign") {
    const { target } = expression;
    parts.push(target);
    if (!checkNotModel(cx, target)) return;
    if (!isGhostLocation(target)) cx.error(target.span, "'set' can assign only to a ghost variable");
    else if (target.kind === "local" && target.symbol.isFinal) {
      cx.error(target.span, `cannot assign a value to final variable ${target.symbol.name}`);
    }
  }
  for (const part of parts) checkNoEffects(cx, part);
}

function writesOnlyGhosts(program: CheckedProgram, method: MethodSymbol): boolean {
  return writesOnly(program, method, (location) => location.kind === "field" && location.field.modifiers.has("ghost"));
}

function checkNotModel(cx: RuleContext, target: Expression): boolean {
  if (target.kind !== "field" || !target.field.modifiers.has("model")) return true;
  cx.error(target.span, `model field ${target.field.name} cannot be assigned; it follows from its represents clause`);
  return false;
}

function isGhostLocation(node: Expression): boolean {
  if (node.kind === "element") return isGhostLocation(node.array);
  if (node.kind === "local") return node.symbol.role === "ghost";
  return node.kind === "field" ? node.field.modifiers.has("ghost") : node.kind === "unsupported";
}

/** The prover checks what a pure body writes. This explains beforehand the commonest reason why that fails. */
export function checkPureBody(cx: RuleContext, method: MethodSymbol): void {
  const { program } = cx;
  const body = program.bodyOf(method);
  if (!body || !method.modifiers.has("pure")) return;
  walkCode(body, (node) => {
    if (node.kind !== "call" || !node.method.owner.fromSource || node.method.isImplicit) return node.kind !== "lambda";
    const isUnframed = !isPure(program, node.method) && !writesOnly(program, node.method, () => true);
    if (isUnframed) {
      const callee = memberText(node.method);
      cx.warn(
        node.span,
        `pure ${method.kind} ${method.name} calls ${callee}, which is not pure and has no frame`,
        adding("pure", node.method),
      );
    }
    return true;
  });
}

/** A call that may reach an override is known only by `no_state`, which must therefore be true of every body. */
export function checkStatelessBody(cx: RuleContext, method: MethodSymbol): void {
  const { program } = cx;
  const body = program.bodyOf(method);
  const promisers = [...(canBeOverridden(method) ? [method] : []), ...program.overriddenBy(method)];
  if (!body || !promisers.some(({ modifiers }) => modifiers.has("no_state") && !modifiers.has("model"))) return;
  walkCode(body, (node) => {
    const read = stateReadBy(node);
    if (read) cx.error(node.span, `${method.name} is no_state, so it cannot ${read}; use pure instead`);
    return !read;
  });
}

function stateReadBy(node: TreeNode): string | undefined {
  if (node.kind === "element" || node.kind === "arrayClone" || node.kind === "forEach") return "read elements";
  if (node.kind === "field") return node.field.modifiers.has("final") ? undefined : `read field ${node.field.name}`;
  if (node.kind !== "call" && node.kind !== "new") return undefined;
  const { method, args } = node;
  const inputs = node.kind === "call" && node.receiver ? [node.receiver, ...args] : args;
  const isOfValues = !method.owner.fromSource && inputs.every(({ type }) => isImmutable(type));
  return isOfValues || method.modifiers.has("no_state") ? undefined : `call ${memberText(method)}, which is not`;
}
