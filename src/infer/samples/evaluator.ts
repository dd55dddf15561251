import type { Contracts } from "../../contracts/contracts.js";
import { memo } from "../../contracts/memo.js";
import { isStatic } from "../../types/algebra/members.js";
import { isIntegral, isPrimitive } from "../../types/algebra/primitives.js";
import type { Assignment, Expression, FieldAccess, Quantified } from "../../types/model/expressions.js";
import type { JavaType } from "../../types/model/java-type.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import { local } from "../formulas/build.js";
import { Linear, slackOf } from "../formulas/linear.js";
import { bounds, type Ranged, rangedOf } from "../formulas/ranges.js";
import type { Inputs } from "./inputs.js";
import { isSequence, libraryCall, position, textOf } from "./library.js";
import { converted, operate } from "./operators.js";
import { itemsOf, Ref, type State, UNDEFINED, UNKNOWN, type Value } from "./state.js";

/** Where a quantified variable is tried if its range does not say. */
const WINDOW = [-1n, 7n] as const;
const MOST_VALUES = 80n;
const LONGEST_ARRAY = 200n;

export function defaultOf(type: JavaType): Value {
  return isPrimitive(type, "boolean") ? false : isIntegral(type) ? 0n : type.kind === "primitive" ? 0 : null;
}

export function refOf(value: Value): Ref {
  if (value instanceof Ref) return value;
  throw value === null ? UNDEFINED : UNKNOWN;
}

/** Evaluates code and specifications on small values. It only sifts guesses, so it may give up, or even be wrong. */
export class Evaluator {
  fuel = 0;
  private readonly statics = new Ref({ kind: "null" }, [], true);

  constructor(
    readonly contracts: Contracts,
    private readonly inputs: Inputs,
    private readonly invoke: (state: State, method: MethodSymbol, self: Value, args: readonly Value[]) => Value,
    private readonly plan: (node: Quantified) => Plan,
  ) {}

  value(state: State, node: Expression, current?: Value): Value {
    if (--this.fuel < 0) throw UNKNOWN;
    switch (node.kind) {
      case "literal":
        return node.value;
      case "local":
        return known(node.symbol.constant ?? state.locals.get(node.symbol));
      case "this":
        return state.self;
      case "field":
        return this.field(state, node);
      case "element": {
        const items = itemsOf(state, refOf(this.value(state, node.array)));
        return items[position(items, this.value(state, node.index))] ?? null;
      }
      case "length":
        return BigInt(refOf(this.value(state, node.array)).items.length);
      case "binary":
        return operate(node, this.value(state, node.left, current), this.value(state, node.right));
      case "logical": {
        const left = this.value(state, node.left);
        return left === (node.operator === "||") ? node.operator !== "&&" : this.value(state, node.right);
      }
      case "unary": {
        const operand = this.value(state, node.operand);
        if (typeof operand === "boolean") return !operand;
        if (typeof operand !== "bigint" && typeof operand !== "number") throw UNKNOWN;
        return node.operator === "-" ? -operand : ~operand;
      }
      case "conditional":
        return this.value(state, this.value(state, node.test) ? node.ifTrue : node.ifFalse);
      case "convert": {
        const operand = this.value(state, node.operand, current);
        if (node.how === "unbox" && operand === null) throw UNDEFINED;
        return node.how === "primitive" ? converted(operand, node.operand.type, node.type) : operand;
      }
      case "count":
      case "result":
        return known(state[node.kind]);
      case "current":
        return known(current);
      case "old": {
        const then = known(state.earlier.get(node.label === "Pre" || node.label === "Old" ? "" : (node.label ?? "")));
        const locals = new Map(state.locals);
        for (const [symbol, value] of then.locals) if (symbol.role !== "bound") locals.set(symbol, value);
        return this.value({ ...then, count: state.count, locals }, node.operand);
      }
      case "quantified":
        return this.quantified(state, node);
      default:
        return this.effect(state, node, current);
    }
  }

  private effect(state: State, node: Expression, current?: Value): Value {
    const all = (nodes: readonly Expression[]): Value[] => nodes.map((each) => this.value(state, each));
    switch (node.kind) {
      case "assign":
        return this.assign(state, node);
      case "let":
        state.locals.set(node.symbol, this.value(state, node.value));
        return this.value(state, node.body);
      case "arithmetic":
        return this.value(state, node.operand);
      case "concat":
        return [node.left, node.right]
          .map((side) => textOf(this.value(state, side, current), isPrimitive(side.type, "char")))
          .join("");
      case "call": {
        const { method, receiver } = node;
        const self =
          receiver && !isStatic(method) && method.owner.name !== "PrintStream"
            ? this.value(state, receiver)
            : undefined;
        if (self === null) throw UNDEFINED;
        return method.owner.fromSource
          ? this.invoke(state, method, self ?? null, all(node.args))
          : libraryCall(state, node, self ?? null, all(node.args));
      }
      case "new": {
        const made = new Ref(node.type);
        if (node.method.owner.fromSource) this.invoke(state, node.method, made, all(node.args));
        else if (!isSequence(made) || node.args.some(({ type }) => !isIntegral(type))) throw UNKNOWN;
        return made;
      }
      case "newArray":
        return newArray(node.type, all(node.lengths));
      case "arrayLiteral":
        return new Ref(node.type, all(node.elements));
      case "arrayClone":
        return new Ref(node.type, [...itemsOf(state, refOf(this.value(state, node.array)))]);
      default:
        throw UNKNOWN;
    }
  }

  private holder(state: State, { field, target }: FieldAccess): Ref {
    return target && !isStatic(field) ? refOf(this.value(state, target)) : this.statics;
  }

  private field(state: State, node: FieldAccess, holder?: Ref): Value {
    const { field } = node;
    if (field.constant !== undefined) return field.constant;
    const object = holder ?? this.holder(state, node);
    if (field.modifiers.has("model")) {
      if (isSequence(object) && /^is(Modifiable|Regular)$/.test(field.name)) return true;
      const [clause] = field.owner.fromSource ? this.contracts.datagroups.representationsOf(field) : [];
      return this.value({ ...state, self: object }, known(clause?.suchThat ? undefined : clause).expression);
    }
    const written = state.fields.get(object)?.get(field);
    if (written !== undefined) return written;
    if (!object.fields.has(field))
      object.fields.set(
        field,
        object.isInput
          ? this.inputs.value(field.type, !field.nullness.nonNull && field.type.kind !== "primitive")
          : defaultOf(field.type),
      );
    return object.fields.get(field) ?? null;
  }

  private assign(state: State, { target, value, form }: Assignment): Value {
    const holder =
      target.kind === "local"
        ? undefined
        : target.kind === "field"
          ? this.holder(state, target)
          : refOf(this.value(state, target.array));
    const index = target.kind === "element" && holder ? position(holder.items, this.value(state, target.index)) : 0;
    const read = (): Value =>
      !holder
        ? this.value(state, target)
        : target.kind === "field"
          ? this.field(state, target, holder)
          : (itemsOf(state, holder)[index] ?? null);
    const earlier = form === "plain" ? undefined : read();
    const stored = this.value(state, value, earlier);
    if (target.kind === "local") state.locals.set(target.symbol, stored);
    else if (holder && target.kind === "field")
      state.fields.set(holder, new Map(state.fields.get(holder)).set(target.field, stored));
    else if (holder) state.items.set(holder, itemsOf(state, holder).with(index, stored));
    return form === "postfix" ? (earlier ?? null) : stored;
  }

  private quantified(state: State, node: Quantified): Value {
    const { ranged, limits } = this.plan(node);
    const { quantifier, variables, conditions, body } = ranged;
    const items: Value[] = [];
    let isPartial = false;
    const decisive = quantifier === "forall" ? false : quantifier === "exists" ? true : undefined;
    const limit = (bound: Expression | undefined, otherwise: bigint): bigint => {
      try {
        const value = bound ? this.value(state, bound) : otherwise;
        return typeof value === "bigint" ? value : otherwise;
      } catch (problem) {
        if (problem === UNDEFINED) return otherwise;
        throw problem;
      }
    };
    const search = (depth: number): boolean => {
      const variable = variables[depth];
      if (!variable) {
        if (conditions.every((each) => this.value(state, each))) items.push(this.value(state, body));
        return decisive !== undefined && items.at(-1) === decisive;
      }
      if (!isIntegral(variable.type)) throw UNKNOWN;
      const [low, high] = [limit(limits[depth]?.low, WINDOW[0]), limit(limits[depth]?.high, WINDOW[1])];
      isPartial ||= high - low >= MOST_VALUES;
      for (let each = low; each <= high && each < low + MOST_VALUES; each++) {
        state.locals.set(variable, each);
        if (search(depth + 1)) return true;
      }
      return false;
    };
    if (search(0) && decisive !== undefined) return decisive;
    if (isPartial) throw UNKNOWN;
    return decisive !== undefined ? !decisive : folded(quantifier, items);
  }
}

export interface Plan {
  readonly ranged: Ranged;
  /** Inclusive, for each variable. */
  readonly limits: readonly { readonly low?: Expression; readonly high?: Expression }[];
}

export function planner(): (node: Quantified) => Plan {
  return memo((node) => {
    const ranged = rangedOf(node);
    const limits = ranged.variables.map((variable, i) => {
      const limit = (side: "low" | "high"): Expression | undefined => {
        const slack = ranged.conditions
          .filter((each) => bounds(each, variable, side, ranged.variables.slice(i)))
          .map(slackOf)[0];
        const factor = slack?.factorOf(local(variable));
        return slack && (factor === 1n || factor === -1n)
          ? Linear.of(local(variable)).minus(slack.times(factor)).expression
          : undefined;
      };
      return { low: limit("low"), high: limit("high") };
    });
    return { ranged, limits };
  });
}

function folded(quantifier: Quantified["quantifier"], items: readonly Value[]): Value {
  if (quantifier === "num_of") return BigInt(items.filter(Boolean).length);
  const numbers = items.filter((each) => typeof each === "bigint");
  if (numbers.length < items.length || quantifier === "choose") throw UNKNOWN;
  if (quantifier === "sum" || quantifier === "product")
    return numbers.reduce((a, b) => (quantifier === "sum" ? a + b : a * b), quantifier === "sum" ? 0n : 1n);
  if (numbers.length === 0) throw UNKNOWN;
  return numbers.reduce((a, b) => (a < b === (quantifier === "min") ? a : b));
}

function known<Known>(value: Known | undefined): Known {
  if (value === undefined) throw UNKNOWN;
  return value;
}

function newArray(type: JavaType, [length, ...rest]: readonly Value[]): Value {
  if (length === undefined || type.kind !== "array") return defaultOf(type);
  if (typeof length !== "bigint" || length < 0n) throw UNDEFINED;
  if (length > LONGEST_ARRAY) throw UNKNOWN;
  return new Ref(
    type,
    Array.from({ length: Number(length) }, () => newArray(type.element, rest)),
  );
}
