import { NEGATED } from "../../types/algebra/comparisons.js";
import { isStatic } from "../../types/algebra/members.js";
import { isIntegral } from "../../types/algebra/primitives.js";
import type { Call, Expression, Quantified } from "../../types/model/expressions.js";
import { BOOLEAN } from "../../types/model/java-type.js";
import type { LocalSymbol } from "../../types/model/symbols.js";
import { contains } from "../../types/model/walk.js";
import { rangeOf } from "./values.js";

// Finds the values of a quantified variable that are worth trying. The conditions are tested again for each, so a
// domain may be too large, but never too small.

export type Side = "low" | "high";

const OPPOSITE = { low: "high", high: "low" } as const;
/** Each is true only of what its receiver holds. */
const MEMBERSHIP = /^(contains|containsKey|has)$/;

/** How the caller writes a bound. The arithmetic is exact. */
export interface Bounds<Code> {
  of(node: Expression): Code;
  integer(value: bigint): Code;
  exact(operator: "+" | "-" | "/", left: Code, right: Code): Code;
  /** The lesser of two low bounds, or the greater of two high ones. */
  looser(side: Side, left: Code, right: Code): Code;
}

/** A condition that only one object meets, or only what the receiver of a call holds. */
export type Membership =
  | { readonly kind: "one"; readonly value: Expression }
  | { readonly kind: "held"; readonly container: Expression; readonly test: Call };

/** The tuples of `variables` that meet every condition. For `\forall` those are the counterexamples. */
export interface Search {
  readonly variables: readonly LocalSymbol[];
  readonly conditions: readonly Expression[];
}

/** A quantifier inside one of its own kind joins it, since its range may bound the outer variables. */
export function searchOf({ quantifier, variables, range, body }: Quantified): Search {
  const tested =
    quantifier === "forall" ? [negation(body)] : ["exists", "num_of", "choose"].includes(quantifier) ? [body] : [];
  const conditions = [...(range ? [range] : []), ...tested].flatMap(conditionsOf);
  const last = conditions.at(-1);
  const inner =
    quantifier === "forall" && last?.kind === "unary" ? last.operand : quantifier === "exists" ? last : undefined;
  if (inner?.kind !== "quantified" || inner.quantifier !== quantifier) return { variables, conditions };
  const joined = searchOf(inner);
  return {
    variables: [...variables, ...joined.variables],
    conditions: [...conditions.slice(0, -1), ...joined.conditions],
  };
}

function negation(node: Expression): Expression {
  const { span } = node;
  if (node.kind === "unary") return node.operand;
  const flipped = node.kind === "binary" && isIntegral(node.left.type) && NEGATED[node.operator];
  if (flipped) return { ...node, operator: flipped };
  if (node.kind !== "logical") return { kind: "unary", operator: "!", operand: node, type: BOOLEAN, span };
  const left = node.operator === "==>" ? node.left : negation(node.left);
  return { ...node, operator: node.operator === "&&" ? "||" : "&&", left, right: negation(node.right) };
}

function conditionsOf(node: Expression): Expression[] {
  if (node.kind === "logical" && node.operator === "&&") return [node.left, node.right].flatMap(conditionsOf);
  const isPushable = node.kind === "unary" && negation(node.operand).kind !== "unary";
  return isPushable ? conditionsOf(negation(node.operand)) : [node];
}

/** Without the conversions that keep a value. */
function bare(node: Expression): Expression {
  if (node.kind !== "convert") return node;
  const [from, to] = [rangeOf(node.operand.type), rangeOf(node.type)];
  const keeps =
    node.how !== "primitive" || (isIntegral(node.type) && from && (!to || (to.min <= from.min && from.max <= to.max)));
  return keeps ? bare(node.operand) : node;
}

export class Domains<Code> {
  /** The last condition that a domain was taken from. Those before it may be what makes it defined. */
  private lastUsed = -1;

  constructor(
    private readonly bounds: Bounds<Code>,
    private readonly conditions: readonly Expression[],
    /** The variable in question, and those inside it. */
    private readonly open: readonly LocalSymbol[],
  ) {}

  /** The conditions to test before the domain is computed. Ask once it has been found. */
  guards(): Expression[] {
    const firstOpen = this.conditions.findIndex((each) => !this.isClosed(each));
    return this.conditions.filter((each, i) => (i < firstOpen || i < this.lastUsed) && this.isClosed(each));
  }

  private isClosed(node: Expression): boolean {
    return !contains(node, (each) => each.kind === "local" && this.open.includes(each.symbol));
  }

  /** An inclusive bound. */
  boundOf(variable: LocalSymbol, side: Side, visited: readonly LocalSymbol[] = []): Code | undefined {
    if (visited.includes(variable)) return undefined;
    const range = rangeOf(variable.type);
    const found = this.first((condition) => this.boundIn(condition, variable, side, [...visited, variable]));
    return (
      found ?? (range && range.bits < 32 ? this.bounds.integer(side === "low" ? range.min : range.max) : undefined)
    );
  }

  membersFor(variable: LocalSymbol): Membership | undefined {
    return this.first((condition) => this.membersIn(condition, variable));
  }

  private first<Found>(find: (condition: Expression) => Found | undefined): Found | undefined {
    for (const [i, condition] of this.conditions.entries()) {
      const found = find(condition);
      if (found === undefined) continue;
      this.lastUsed = Math.max(this.lastUsed, i);
      return found;
    }
    return undefined;
  }

  private membersIn(node: Expression, variable: LocalSymbol): Membership | undefined {
    const isVariable = (part: Expression | undefined): boolean => {
      const inner = part && bare(part);
      return inner?.kind === "local" && inner.symbol === variable;
    };
    if (node.kind === "binary" && node.operator === "==") {
      const other = isVariable(node.left) ? node.right : isVariable(node.right) ? node.left : undefined;
      const isObject = other && this.isClosed(other) && other.type.kind !== "primitive";
      return isObject ? { kind: "one", value: other } : undefined;
    }
    if (node.kind !== "call" || !node.receiver || isStatic(node.method) || node.method.owner.fromSource)
      return undefined;
    const { method, receiver, args } = node;
    const isContainer = /^(java\.util|org\.jmlspecs\.lang)/.test(method.owner.packageName);
    if (!isContainer || !MEMBERSHIP.test(method.name) || !isVariable(args[0]) || !this.isClosed(receiver))
      return undefined;
    return { kind: "held", container: receiver, test: node };
  }

  private boundIn(
    node: Expression,
    variable: LocalSymbol,
    side: Side,
    visited: readonly LocalSymbol[],
  ): Code | undefined {
    if (node.kind === "logical" && node.operator === "||") {
      const [left, right] = [node.left, node.right].map((part) =>
        conditionsOf(part).reduce<Code | undefined>(
          (found, each) => found ?? this.boundIn(each, variable, side, visited),
          undefined,
        ),
      );
      return left && right && this.bounds.looser(side, left, right);
    }
    if (node.kind !== "binary" || !isIntegral(node.left.type) || !/^([<>]=?|==)$/.test(node.operator)) return undefined;
    const isStrict = node.operator.length === 1;
    const sideOfLeft: Side = node.operator.startsWith("<") ? "high" : "low";
    const readings: [Expression, Expression, Side][] =
      node.operator === "=="
        ? (["low", "high"] as const).flatMap((each): [Expression, Expression, Side][] => [
            [node.left, node.right, each],
            [node.right, node.left, each],
          ])
        : [
            [node.left, node.right, sideOfLeft],
            [node.right, node.left, OPPOSITE[sideOfLeft]],
          ];
    for (const [term, limit, limited] of readings) {
      const solve = this.solver(term, variable, limited, side, visited);
      const extent = solve && this.extent(limit, limited, visited);
      if (solve && extent)
        return solve(
          isStrict ? this.bounds.exact(limited === "high" ? "-" : "+", extent, this.bounds.integer(1n)) : extent,
        );
    }
    return undefined;
  }

  /** Turns a bound on the term into the wanted bound on the variable, if the term is linear in it. */
  private solver(
    written: Expression,
    variable: LocalSymbol,
    side: Side,
    wanted: Side,
    visited: readonly LocalSymbol[],
  ): ((bound: Code) => Code) | undefined {
    const term = bare(written);
    if (term.kind === "local") return term.symbol === variable && side === wanted ? (bound) => bound : undefined;
    if (term.kind !== "binary" || !isIntegral(term.type)) return undefined;
    const isLeft = contains(term.left, (each) => each.kind === "local" && each.symbol === variable);
    const [inner, other] = isLeft ? [term.left, term.right] : [term.right, term.left];
    const flips = term.operator === "-" && !isLeft;
    const solve = this.solver(inner, variable, flips ? OPPOSITE[side] : side, wanted, visited);
    if (!solve) return undefined;
    const factor = bare(other);
    if (term.operator === "*" && factor.kind === "literal" && typeof factor.value === "bigint" && factor.value > 0n) {
      const divisor = this.bounds.integer(factor.value);
      return (bound) => solve(this.bounds.exact("/", bound, divisor));
    }
    if (term.operator !== "+" && term.operator !== "-") return undefined;
    const rest = this.extent(other, term.operator === "-" && isLeft ? side : OPPOSITE[side], visited);
    if (!rest) return undefined;
    return (bound) =>
      solve(
        flips ? this.bounds.exact("-", rest, bound) : this.bounds.exact(term.operator === "+" ? "-" : "+", bound, rest),
      );
  }

  /** The least or greatest value of a term, whatever the open variables are. */
  private extent(written: Expression, side: Side, visited: readonly LocalSymbol[]): Code | undefined {
    if (this.isClosed(written)) return this.bounds.of(written);
    const term = bare(written);
    if (term.kind === "local") return this.boundOf(term.symbol, side, visited);
    if (term.kind !== "binary" || (term.operator !== "+" && term.operator !== "-")) return undefined;
    const left = this.extent(term.left, side, visited);
    const right = left && this.extent(term.right, term.operator === "+" ? side : OPPOSITE[side], visited);
    return left && right && this.bounds.exact(term.operator, left, right);
  }
}
