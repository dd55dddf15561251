import { hasModifier } from "../../syntax/tree/modifiers.js";
import { withoutCaptures } from "../algebra/substitution.js";
import { canBeConstant, constantOf } from "../constants.js";
import { defaultNullness, NULLABLE, nullnessOf, readMarks, writtenNullness } from "../declarations/modifiers.js";
import { readOwnership } from "../declarations/ownership.js";
import { visibleAt, withLocals } from "../declarations/site.js";
import { resolveValueType, typeError } from "../declarations/type-resolution.js";
import type { Expression } from "../model/expressions.js";
import type { JavaType } from "../model/java-type.js";
import type { LocalSymbol } from "../model/symbols.js";
import type * as syntax from "../syntax-tree.js";
import { type Context, inSpec } from "./context.js";
import { checkAssigned, checkValue } from "./expressions.js";

interface LocalOptions {
  readonly role?: LocalSymbol["role"];
  /** Whether it may be null unless it says otherwise, whatever the default. */
  readonly isNullable?: boolean;
  readonly isFinal?: boolean;
}

export function declareLocal(
  cx: Context,
  node: Pick<syntax.Variable, "modifiers" | "name" | "type">,
  type: JavaType,
  { role = "variable", isNullable = false, isFinal = false }: LocalOptions = {},
): LocalSymbol {
  const { name, span } = node.name;
  if (role !== "bound" && name !== "_" && isDeclared(cx, name)) {
    cx.sink.error(span, `variable ${name} is already defined`);
  }
  const written = writtenNullness(cx, readMarks(cx, node.modifiers), node.type);
  const nullness = nullnessOf(written, type, isNullable ? NULLABLE : defaultNullness(cx.defaults));
  const symbol: LocalSymbol = {
    kind: "local",
    role,
    name,
    span,
    type,
    nullness,
    isFinal: isFinal || hasModifier(node.modifiers, "final"),
    ...readOwnership(cx, node.type, type, node.modifiers),
  };
  cx.world.observer?.declared(cx, node.name, symbol);
  return symbol;
}

function isDeclared(cx: Context, name: string): boolean {
  for (const { entry } of visibleAt(cx)) {
    if (entry.kind === "class") return false;
    if (entry.kind === "local" && entry.symbol.name === name) return true;
  }
  return false;
}

export interface CheckedVariable {
  readonly symbol: LocalSymbol;
  readonly value?: Expression;
}

/** A local variable, or one that a specification binds, with its initial value. */
export function checkVariable(outer: Context, node: syntax.Variable, given: LocalOptions = {}): CheckedVariable {
  const isGhost = hasModifier(node.modifiers, "ghost");
  const cx = isGhost ? inSpec(outer) : outer;
  const isBound = given.role === "bound";
  const options = { role: isGhost ? "ghost" : "variable", isNullable: isBound, ...given } as const;
  if (node.type.kind === "var") {
    const value = node.value && checkValue(cx, node.value);
    const symbol = declareLocal(cx, node, inferredType(cx, node, value), { ...options, isNullable: true });
    return { symbol: noteConstant(cx, symbol, value), value };
  }
  const symbol = declareLocal(cx, node, resolveValueType(cx, node.type), options);
  const value = node.value && checkAssigned(isBound ? cx : withLocals(cx, [symbol]), node.value, symbol.type);
  return { symbol: noteConstant(cx, symbol, value), value };
}

function inferredType(cx: Context, { name }: syntax.Variable, value: Expression | undefined): JavaType {
  if (value && value.type.kind !== "null") return withoutCaptures(value.type);
  const reason = value ? "its initializer is null" : "it has no initializer";
  return typeError(cx, name.span, `cannot infer type for local variable ${name.name}: ${reason}`);
}

/** A variable is in scope in its own initialiser, so its symbol exists before its value is known. */
function noteConstant(cx: Context, symbol: LocalSymbol, value: Expression | undefined): LocalSymbol {
  const mayBeConstant = value && symbol.isFinal && !cx.isSpec && canBeConstant(symbol.type);
  return mayBeConstant ? Object.assign(symbol, { constant: constantOf(value) }) : symbol;
}
