import { constantsOf } from "../../../contracts/enums.js";
import { isImmutable } from "../../../contracts/footprints.js";
import { type Bounds, Domains, type Membership, type Search, searchOf } from "../../../runtime/spec/domains.js";
import { rangeOf } from "../../../runtime/spec/values.js";
import { isIntegral, isPrimitive } from "../../../types/algebra/primitives.js";
import type { Binary, Expression, Quantified } from "../../../types/model/expressions.js";
import { BOOLEAN, erasure, isReference, isSubclass, type JavaType, primitive } from "../../../types/model/java-type.js";
import { isJmlClass, isMathematical } from "../../../types/model/mathematical-types.js";
import type { LocalSymbol } from "../../../types/model/symbols.js";
import { binaryOperation } from "../../compile/arithmetic.js";
import { callLibrary } from "../../compile/calls.js";
import { expression } from "../../compile/expressions.js";
import { define, readName } from "../../compile/names.js";
import { readPlace } from "../../compile/places.js";
import type { Scope } from "../../compile/scope.js";
import type { Slot } from "../../machine/instructions.js";
import { type HeapObject, isObject, type Value } from "../../machine/values.js";
import { notExecutable } from "../claims.js";
import { stateOf, unless, withState } from "../context.js";
import { exact, held, type Whole } from "../values/integers.js";
import { distinct, itemsOf, keysOf, MAP, SEQUENCE } from "../values/mathematical.js";
import { native } from "../values/records.js";
import { converted, isUnbounded, narrowed, operation } from "./arithmetic.js";
import { allOf } from "./expressions.js";
import { collected, elementsOf, liveObjects } from "./objects.js";

/** Emits the code for a bound. */
type Bound = (scope: Scope) => Slot;

/** Emits a loop. */
type Loop = (scope: Scope, body: (value: Slot) => void) => void;

const BIGINT = primitive("bigint");

const BOUNDS: Bounds<Bound> = {
  of: (node) => (scope) => expression(scope, node),
  integer: (value) => (scope) => scope.code.constant(value),
  exact: (operator, left, right) => (scope) => scope.code.binary(left(scope), right(scope), exact(operator, undefined)),
  looser: (side, left, right) => (scope) =>
    scope.code.binary(left(scope), right(scope), (a: Whole, b: Whole) => (a < b === (side === "low") ? a : b)),
};

function isEnum(type: JavaType): boolean {
  return type.kind === "class" && type.symbol.kind === "enum";
}

/** Strings, boxes and mathematical values are not objects that exist or not: a quantifier means all of them. */
function isCountable(type: JavaType): boolean {
  return isReference(type) && !isImmutable(type) && !isMathematical(type);
}

export function rangesOverLiveObjects(node: Quantified): boolean {
  const { variables, conditions } = searchOf(node);
  return variables.some(
    (each, i) =>
      isCountable(each.type) &&
      !isEnum(each.type) &&
      !new Domains(BOUNDS, conditions, variables.slice(i)).membersFor(each),
  );
}

function overItems({ code }: Scope, list: Slot, body: (value: Slot) => void): void {
  const count = code.unary(list, (value: Value) => itemsOf(value).length);
  code.repeat(count, (index) =>
    body(code.binary(list, index, ({ fields }: HeapObject, i: number) => fields[i] ?? null)),
  );
}

const DISTINCT = native((machine, list: Value) => {
  const items = isObject(list) && list.type === MAP ? keysOf(list.fields) : itemsOf(list);
  return machine.allocate(SEQUENCE, [...distinct(items)]);
});

/** A sequence with each value once. */
function membersOf(scope: Scope, found: Membership): Slot {
  if (found.kind === "one") return collected(scope, (add) => add(expression(scope, found.value)));
  const { owner } = found.test.method;
  const container = expression(scope, found.container);
  if (isJmlClass(owner)) return scope.code.native(DISTINCT, [container]);
  const map = scope.linker.program.findClass("java.util.Map");
  const source =
    map && isSubclass(owner, map) ? callLibrary(scope, "java.util.Map", "keySet()", [container]) : container;
  return scope.code.native(DISTINCT, [elementsOf(scope, source)]);
}

function overObjects({ type, nullness }: LocalSymbol, list: (scope: Scope) => Slot): Loop {
  return (scope, body) => {
    const { code, linker } = scope;
    const wanted = isMathematical(type) ? undefined : linker.typeOf(type);
    const tried = collected(scope, (add) => {
      overItems(scope, list(scope), (from) => {
        const isOfType = wanted ? code.value((to) => ({ op: "instanceOf", to, from, type: wanted })) : code.constant(1);
        code.when(isOfType, () => add(from));
      });
      if (!nullness.nonNull && wanted) add(code.constant(null));
    });
    overItems(scope, tried, body);
  };
}

function overNumbers({ type }: LocalSymbol, members: Membership): Loop {
  const range = rangeOf(type);
  const numberIn = (member: Value): Value => {
    const value = isObject(member) ? member.fields[0] : member;
    if (typeof value !== "bigint" && !Number.isInteger(value)) return null;
    const whole = value as Whole;
    return range && (whole < range.min || whole > range.max) ? null : held(range)(whole);
  };
  return (scope, body) =>
    overItems(scope, membersOf(scope, members), (member) => {
      const value = scope.code.unary(member, numberIn);
      unless(scope, scope.code.is(value, null), () => body(value));
    });
}

function overInterval({ type }: LocalSymbol, low: Bound, high: Bound): Loop {
  const range = rangeOf(type);
  const [hold, next] = [held(range), exact("+", range)];
  return (scope, body) => {
    const { code } = scope;
    const value = code.unary(low(scope), (bound: Whole) => hold(range && bound < range.min ? range.min : bound));
    const last = code.unary(high(scope), (bound: Whole) => hold(range && bound > range.max ? range.max : bound));
    const head = code.label();
    code.place(head);
    code.when(
      code.binary(value, last, (a: Whole, b: Whole) => Number(a <= b)),
      () => {
        body(value);
        code.unary(value, (each: Whole) => next(each, 1), value);
        code.jump(head);
      },
    );
  };
}

function loopOver(symbol: LocalSymbol, domains: Domains<Bound>): Loop | undefined {
  const type = erasure(symbol.type);
  if (isPrimitive(type, "boolean")) return ({ code }, body) => code.repeat(code.constant(2), body);
  if (type.kind === "class" && isEnum(type)) {
    const constants = (scope: Scope): Slot =>
      collected(scope, (add) => {
        for (const field of constantsOf(type.symbol)) add(readPlace(scope, { kind: "field", field }));
      });
    return overObjects(symbol, constants);
  }
  const members = domains.membersFor(symbol);
  if (isReference(type)) {
    if (members) return overObjects(symbol, (scope) => membersOf(scope, members));
    return isCountable(type) ? overObjects(symbol, liveObjects) : undefined;
  }
  if (!isIntegral(type)) return undefined;
  if (members) return overNumbers(symbol, members);
  const [low, high] = [domains.boundOf(symbol, "low"), domains.boundOf(symbol, "high")];
  return low && high && overInterval(symbol, low, high);
}

/** Nested loops that run their body for each tuple. Absent if some variable has no domain that can be gone through. */
function loopsOf({ variables, conditions }: Search): ((scope: Scope, found: () => void) => void) | undefined {
  const [symbol, ...rest] = variables;
  if (!symbol) return (scope, found) => scope.code.when(allOf(scope, conditions), found);
  const domains = new Domains(BOUNDS, conditions, variables);
  const loop = loopOver(symbol, domains);
  const guards = domains.guards();
  const inner = loopsOf({ variables: rest, conditions: conditions.filter((each) => !guards.includes(each)) });
  if (!loop || !inner) return undefined;
  return (scope, found) =>
    scope.code.when(allOf(scope, guards), () =>
      loop(scope, (value) => {
        define(scope, symbol, value);
        inner(scope, found);
      }),
    );
}

export function quantified(outer: Scope, node: Quantified): Slot {
  const scope = { ...outer, names: new Map(outer.names) };
  const { code } = scope;
  const { quantifier, span } = node;
  const loops = loopsOf(searchOf(node));
  if (!loops)
    return notExecutable(scope, span, `\\${quantifier}, because its range has no bounds that can be computed`);
  const [first] = node.variables;
  if (quantifier !== "forall" && quantifier !== "exists" && quantifier !== "choose") return folded(scope, node, loops);
  const [result, end] = [code.slot(), code.label()];
  loops(scope, () => {
    if (quantifier === "choose" && first) code.move(readName(scope, first), result);
    else code.constant(Number(quantifier === "exists"), result);
    code.jump(end);
  });
  const fault = {
    exception: "java.util.NoSuchElementException",
    detail: "nothing to choose",
    kind: "ChooseNotDefined",
  };
  if (quantifier === "choose") code.emit({ op: "raise", fault });
  else code.constant(Number(quantifier === "forall"), result);
  code.place(end);
  return result;
}

/** Applies an operator to two values of the type of `model`, exactly if they are integers. */
function combined(scope: Scope, model: Expression, operator: Binary["operator"], left: Slot, right: Slot): Slot {
  const type = operator === "<" || operator === ">" ? BOOLEAN : model.type;
  const node: Binary = { kind: "binary", operator, left: model, right: model, type, span: model.span };
  return (isUnbounded(model.type) ? operation : binaryOperation)(
    withState(scope, { math: "bigint" }),
    node,
    left,
    right,
  );
}

function folded(scope: Scope, node: Quantified, loops: (scope: Scope, found: () => void) => void): Slot {
  const { code } = scope;
  const { quantifier, type, span } = node;
  const range = rangeOf(type);
  const number = (value: bigint): Slot => converted(scope, code.constant(value), BIGINT, type, span);
  if (quantifier === "min" || quantifier === "max") {
    const best = code.constant(null);
    loops(scope, () => {
      const item = expression(scope, node.body);
      code.when(code.is(best, null), () => code.move(item, best));
      code.when(combined(scope, node, quantifier === "min" ? "<" : ">", item, best), () => code.move(item, best));
    });
    const ofNone = (): Slot =>
      range
        ? number(quantifier === "min" ? range.max : range.min)
        : notExecutable(scope, span, `\\${quantifier} over an empty range`);
    code.when(code.is(best, null), () => code.move(ofNone(), best));
    return best;
  }
  const total = code.move(number(quantifier === "product" ? 1n : 0n));
  loops(scope, () => {
    const item = quantifier === "num_of" ? number(1n) : expression(scope, node.body);
    code.move(combined(scope, node, quantifier === "product" ? "*" : "+", total, item), total);
  });
  return range && stateOf(scope).math !== "bigint" ? narrowed(scope, total, range) : total;
}
