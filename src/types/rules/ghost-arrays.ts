import type { Expression } from "../model/expressions.js";
import type { FieldSymbol, LocalSymbol } from "../model/symbols.js";
import { type TreeNode, walk } from "../model/walk.js";
import { codeOf } from "./code.js";
import type { RuleContext } from "./rule-context.js";

type Holder = FieldSymbol | LocalSymbol;

/** The ghost variable that `node` is, or is an element of. */
function ghostOf(node: Expression): Holder | undefined {
  if (node.kind === "element") return ghostOf(node.array);
  if (node.kind === "local") return node.symbol.role === "ghost" ? node.symbol : undefined;
  return node.kind === "field" && node.field.modifiers.has("ghost") ? node.field : undefined;
}

/** A ghost variable may hold one of the program's own arrays, and `set` must not write that. */
export function checkGhostArrays(cx: RuleContext): void {
  const { program } = cx;
  const values = new Map<Holder, Expression[]>();
  const writes: { readonly ghost: Holder; readonly target: Expression }[] = [];
  const note = (ghost: Holder, value: Expression): void => {
    values.set(ghost, [...(values.get(ghost) ?? []), value]);
  };
  const visit = (node: TreeNode): void => {
    if (node.kind === "declare" && node.symbol.role === "ghost" && node.value) note(node.symbol, node.value);
    if (node.kind !== "set" || node.expression.kind !== "assign") return;
    const { target, value } = node.expression;
    const ghost = ghostOf(target);
    if (ghost && target.type.kind === "array") note(ghost, value);
    if (ghost && target.kind === "element") writes.push({ ghost, target });
  };
  for (const owner of program.classes.filter(({ kind }) => kind !== "event")) {
    for (const code of codeOf(program, owner)) walk(code, visit);
    for (const each of [...program.initializersOf(owner, "static"), ...program.initializersOf(owner, "instance")]) {
      if (each.kind === "field" && each.field.modifiers.has("ghost")) note(each.field, each.value);
    }
  }
  for (const { ghost, target } of writes) {
    const reached = new Set([ghost]);
    const mayBeReal = (value: Expression): boolean => {
      if (value.kind === "conditional") return mayBeReal(value.ifTrue) || mayBeReal(value.ifFalse);
      if (value.kind === "arrayLiteral")
        return value.elements.some((each) => each.type.kind === "array" && mayBeReal(each));
      if (value.kind === "arrayClone") return holdsArrays(value) && mayBeReal(value.array);
      const other = value.type.kind === "array" ? ghostOf(value) : undefined;
      if (!other) return value.kind !== "newArray" && value.kind !== "literal";
      return !reached.has(other) && reached.add(other) && (values.get(other) ?? []).some(mayBeReal);
    };
    if ((values.get(ghost) ?? []).some(mayBeReal)) {
      cx.error(
        target.span,
        `${ghost.name} may hold an array of the program, which 'set' cannot write; give it a new array or a clone`,
      );
    }
  }
}

function holdsArrays({ type }: Expression): boolean {
  return type.kind === "array" && type.element.kind === "array";
}
