import type { Span } from "../../source/source-file.js";
import type { Expression } from "../model/expressions.js";
import type { FieldSymbol, LocalSymbol } from "../model/symbols.js";
import type { TreeNode } from "../model/walk.js";
import { type State, withAssigned, withUnassigned } from "./assignment-state.js";
import { deferredCodeOf, walkCode } from "./code.js";
import type { RuleContext } from "./rule-context.js";

type Tracked = LocalSymbol | FieldSymbol;

/** Judges each read and write of a variable, given what is known to be assigned there. */
export class VariableUses {
  private readonly bits = new Map<Tracked, bigint>();
  private readonly reassigned = new Set<Tracked>();
  private readonly captures: { readonly symbol: LocalSymbol; readonly span: Span; readonly by: string }[] = [];

  constructor(private readonly cx: RuleContext) {}

  declare(state: State, symbol: Tracked, hasValue: boolean): State {
    const bit = this.bits.get(symbol) ?? 1n << BigInt(this.bits.size);
    this.bits.set(symbol, bit);
    return hasValue ? withAssigned(state, bit) : withUnassigned(state, bit);
  }

  declaredSoFar(): bigint {
    return (1n << BigInt(this.bits.size)) - 1n;
  }

  isAssigned(state: State, symbol: Tracked): boolean {
    const bit = this.bits.get(symbol);
    return bit === undefined || (state.assigned & bit) !== 0n;
  }

  read(state: State, node: Expression): State {
    const symbol = variableOf(node);
    if (!symbol || this.isAssigned(state, symbol)) return state;
    this.cx.error(node.span, `variable ${symbol.name} might not have been initialized`);
    return { ...state, assigned: state.assigned | (this.bits.get(symbol) ?? 0n) };
  }

  /** `mayInitialize` is false in a lambda, which cannot give a final field its value. */
  write(state: State, target: Expression, mayInitialize: boolean): State {
    const symbol = variableOf(target);
    const bit = symbol && (symbol.kind === "local" || mayInitialize) ? this.bits.get(symbol) : undefined;
    const declared = target.kind === "field" ? target.field : symbol;
    const isFirst = bit !== undefined && (state.unassigned & bit) !== 0n;
    if (declared && !isFirst) {
      this.reassigned.add(declared);
      const problem = finalityProblem(declared, bit !== undefined && !this.isAssigned(state, declared));
      if (problem) this.cx.error(target.span, problem);
    }
    return bit === undefined ? state : withAssigned(state, bit);
  }

  /** Notes the outer locals that a lambda or a class uses. They must have their only value by now. */
  capture(state: State, node: TreeNode): void {
    const by = node.kind === "lambda" ? "a lambda expression" : "an inner class";
    const isOuter = (symbol: LocalSymbol): boolean => this.bits.has(symbol) && !isDeclaredIn(symbol, node);
    const visit = (each: TreeNode): void => {
      if (each.kind === "assign" && each.target.kind === "local" && isOuter(each.target.symbol)) {
        this.reassigned.add(each.target.symbol);
      }
      if (each.kind === "local" && isOuter(each.symbol)) {
        this.read(state, each);
        this.captures.push({ symbol: each.symbol, span: each.span, by });
      }
      if (each.kind !== "lambda") for (const code of deferredCodeOf(this.cx.program, each)) walkCode(code, visit);
    };
    for (const code of deferredCodeOf(this.cx.program, node)) walkCode(code, visit);
  }

  /** Only now is it known which variables are effectively final. */
  finish(): void {
    for (const { symbol, span, by } of this.captures) {
      if (symbol.isFinal || !this.reassigned.has(symbol)) continue;
      this.cx.error(span, `local variables referenced from ${by} must be final or effectively final`);
    }
  }
}

/** JLS 16 follows a field only through its simple name or `this`. */
function variableOf(node: Expression): Tracked | undefined {
  if (node.kind === "local") return node.symbol;
  return node.kind === "field" && (!node.target || node.target.kind === "this") ? node.field : undefined;
}

function isDeclaredIn({ span }: LocalSymbol, { span: outer }: TreeNode): boolean {
  return span?.file === outer.file && span.start >= outer.start && span.end <= outer.end;
}

function finalityProblem(symbol: Tracked, mayBeBlank: boolean): string | undefined {
  const { name } = symbol;
  if (symbol.kind === "local" && symbol.role === "context") return `cannot assign a value to context variable ${name}`;
  if (!(symbol.kind === "local" ? symbol.isFinal : symbol.modifiers.has("final"))) return undefined;
  if (mayBeBlank) return `variable ${name} might already have been assigned`;
  return `cannot assign a value to final variable ${name}`;
}
