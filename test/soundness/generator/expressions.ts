import { elementOf, type Guard, type Method, type Place, placesIn, presence, type Scope } from "./scope.js";

export interface Expression {
  readonly code: string;
  readonly type: string;
  /** In the order in which they must be tested. */
  readonly guards: readonly Guard[];
  /** The greatest magnitude. */
  readonly bound: number;
}

const RANGES: Record<string, readonly [bigint, bigint]> = {
  byte: [-128n, 127n],
  short: [-32768n, 32767n],
  char: [0n, 65535n],
  int: [-(2n ** 31n), 2n ** 31n - 1n],
  long: [-(2n ** 63n), 2n ** 63n - 1n],
};
const WIDENING = ["byte", "short", "int", "long", "float", "double"];
const EDGES = [127, 128, -128, 255, 256, 32767, -32768, 65535, 65536, 2 ** 30, 2 ** 31 - 1, -(2 ** 31)];
const LONG_EDGES = [2n ** 31n, 2n ** 32n, -(2n ** 32n), 2n ** 53n + 1n, 2n ** 63n - 1n, -(2n ** 63n)];
const FRACTIONS = ["0.0", "-0.0", "0.5", "1.0", "-1.5", "0.1", "3e9", "1e30", "16777216.0"];
const COMPARISONS = ["<", "<=", ">", ">=", "==", "!="];

export const isInteger = (type: string): boolean => type in RANGES;
export const isNumeric = (type: string): boolean => type === "char" || WIDENING.includes(type);
const limitOf = (type: string): number => (isInteger(type) ? Number(RANGES[type][1]) + 1 : Infinity);

function promoted(...types: readonly string[]): string {
  return WIDENING[Math.max(2, ...types.map((type) => WIDENING.indexOf(type)))];
}

export function someType({ random, has }: Scope["world"]): string {
  return random.oneOf(
    [4, () => "int"],
    [has.widths && 5, () => random.pick(Object.keys(RANGES))],
    [has.floats && 3, () => random.pick(["float", "double"])],
  );
}

export function read({ text, type, guards, bound = limitOf(type) }: Place): Expression {
  return { code: text, type, guards, bound };
}

export function constant(value: number | bigint): Expression {
  const isLong = typeof value === "bigint";
  const digits = `${value}${isLong ? "L" : ""}`;
  const bound = Math.abs(Number(value));
  return { code: value < 0 ? `(${digits})` : digits, type: isLong ? "long" : "int", guards: [], bound };
}

function literal({ world: { random, has, math } }: Scope): Expression {
  const fraction = (type: string, suffix: string): Expression => ({
    ...constant(0),
    code: `(${random.pick(FRACTIONS)}${suffix})`,
    type,
  });
  return random.oneOf(
    [8, () => constant(random.between(-2, 5))],
    [math !== "bigint", () => constant(random.pick(EDGES))],
    [math !== "bigint" && has.widths, () => constant(random.pick(LONG_EDGES))],
    [has.floats && 3, () => (random.chance(0.5) ? fraction("float", "f") : fraction("double", ""))],
  );
}

export function somePlace(scope: Scope, suits: (place: Place) => boolean): Place | undefined {
  const { random } = scope.world;
  const places = placesIn(scope).filter(({ isGhost }) => !isGhost);
  const indices = scope.variables.filter(({ type, isLocal }) => type === "int" && isLocal);
  const indexed = places
    .filter(({ type }) => type === "int[]")
    .map((array) => elementOf(array, random.pick(indices)?.text ?? "2"));
  return random.pick([...places, ...indexed, ...scope.variables.slice(-3)].filter(suits));
}

export function atom(scope: Scope, suits = isNumeric): Expression {
  const array = scope.world.random.chance(0.1) && somePlace(scope, ({ type }) => type === "int[]");
  if (array) return { ...read(array), code: `${array.text}.length`, type: "int", guards: presence(array) };
  const place = somePlace(scope, ({ type }) => suits(type));
  return place ? read(place) : constant(scope.world.random.between(0, 3));
}

function within(code: string, [least, most]: readonly [bigint, bigint]): Guard[] {
  return [
    { safe: `${code} >= ${least}L`, bold: `${code} >= ${least - 1n}L` },
    { safe: `${code} <= ${most}L`, bold: `${code} <= ${most + 1n}L` },
  ];
}

function overflowGuards(operator: string, left: Expression, right: Expression, type: string): Guard[] {
  if (type === "int") return within(`(long) ${left.code} ${operator} ${right.code}`, RANGES.int);
  const most = operator === "*" ? 2n ** 31n : 2n ** 62n - 1n;
  return [left, right].flatMap(({ code, bound }) => (bound > most ? within(code, [-most, most]) : []));
}

export function binary({ world }: Scope, operator: string, left: Expression, right: Expression): Expression {
  const isShift = ["<<", ">>", ">>>"].includes(operator);
  const type = isShift ? promoted(left.type) : promoted(left.type, right.type);
  const isChecked = world.math === "safe" && isInteger(type);
  const guards = [...left.guards, ...right.guards];
  const sum = left.bound + right.bound;
  const bounds = { "+": sum, "-": sum, "*": left.bound * right.bound, "/": left.bound, "%": right.bound };
  const bound = bounds[operator] ?? Infinity;
  const isVariable = /[a-z]/.test(right.code);
  if (isChecked && "+-*".includes(operator) && bound >= limitOf(type))
    guards.push(...overflowGuards(operator, left, right, type));
  if (isInteger(type) && "/%".includes(operator) && isVariable) {
    guards.push({ safe: `${right.code} != 0`, bold: `${right.code} >= 0` });
    if (isChecked && operator === "/") guards.push({ safe: `${right.code} != -1`, bold: "true" });
  }
  if (isChecked && isShift && isVariable) guards.push(...within(right.code, [0n, type === "int" ? 31n : 63n]));
  return { code: `(${left.code} ${operator} ${right.code})`, type, guards, bound: Math.min(bound, limitOf(type)) };
}

export function converted({ world }: Scope, value: Expression, type: string): Expression {
  if (value.type === type) return value;
  const [from, to] = [RANGES[value.type], RANGES[type]];
  const mayLose = from && to && (from[0] < to[0] || from[1] > to[1]) && (value.bound > to[1] || type === "char");
  const guards = [...value.guards, ...(mayLose && world.math === "safe" ? within(value.code, to) : [])];
  const bound = from && !mayLose ? value.bound : limitOf(type);
  return { code: `((${type}) ${value.code})`, type, guards, bound };
}

/** An operator that suits the left operand, with its right one. */
export function operation(scope: Scope, left: Expression, depth: number): readonly [string, Expression] {
  const { random, has, math } = scope.world;
  const isWhole = isInteger(left.type);
  const factor = (): Expression =>
    has.products && random.chance(0.6) ? atom(scope, isInteger) : constant(random.pick([2, 3, -1, -2, 7, 10]));
  const mask = (): Expression => constant(random.pick([1, 6, 15, 255, -1, -8, 0x5555, -(2 ** 31)]));
  const distance = (): Expression => constant(random.pick([0, 1, 4, 24, 31, ...(math === "java" ? [32, 65, -1] : [])]));
  const orVariable = (make: () => Expression): Expression => (random.chance(0.25) ? atom(scope, isInteger) : make());
  return random.oneOf(
    [5, () => [random.pick(["+", "-"]), number(scope, depth)]],
    [has.products ? 3 : 1, () => ["*", factor()]],
    [has.division && 4, () => [random.pick(isWhole ? ["/", "%"] : ["/"]), orVariable(factor)]],
    [has.bits && isWhole && 3, () => [random.pick(["&", "|", "^"]), orVariable(mask)]],
    [has.bits && isWhole && 3, () => [random.pick(["<<", ">>", ">>>"]), orVariable(distance)]],
  );
}

export function number(scope: Scope, depth: number): Expression {
  const { random, has, math } = scope.world;
  const isDeep = depth > 0;
  const operand = (): Expression => (random.chance(0.6) ? atom(scope) : number(scope, depth - 1));
  const combined = (): Expression => {
    const left = operand();
    const [operator, right] = operation(scope, left, depth - 1);
    return binary(scope, operator, left, right);
  };
  const unary = (): Expression => {
    const value = operand();
    const sign = has.bits && isInteger(value.type) ? "~" : "-";
    return { ...binary(scope, "-", constant(sign === "~" ? -1 : 0), value), code: `(${sign}${value.code})` };
  };
  const chosen = (): Expression => {
    const [test, first, second] = [condition(scope, 0), operand(), atom(scope)];
    const type = promoted(first.type, second.type);
    const code = `(${test.code} ? ${converted(scope, first, type).code} : ${second.code})`;
    const guards = [test, first, second].flatMap((each) => each.guards);
    return { code, type, guards, bound: Math.max(first.bound, second.bound) };
  };
  const query = (): Expression | undefined => {
    const method = random.pick(scope.world.methods.filter((each) => each.isPure && scope.mayCall(each)));
    return method && callOf(scope, method);
  };
  return random.oneOf(
    [3, () => atom(scope)],
    [2, () => literal(scope)],
    [isDeep && 8, combined],
    [isDeep, unary],
    [isDeep, chosen],
    [isDeep && has.widths && math !== "bigint" && 2, () => converted(scope, operand(), someType(scope.world))],
    [isDeep && has.purity && 4, query],
  );
}

export function reference(scope: Scope, type: string, isNullable = false): Expression | undefined {
  if (isNullable && scope.world.random.chance(0.2)) return { ...constant(0), code: "null", type };
  const place = somePlace(scope, (each) => each.type === type);
  return place && { ...read(place), guards: isNullable ? place.guards : presence(place) };
}

/** A value to store. Where the verifier takes integers to have no bounds, it is kept small, so that this is true. */
export function valueFor(scope: Scope, { type, isNullable }: Pick<Place, "type" | "isNullable">, depth: number) {
  if (!isNumeric(type)) return reference(scope, type, isNullable);
  const value = number(scope, scope.world.math === "bigint" ? Math.min(depth, 1) : depth);
  return converted(scope, scope.world.math === "bigint" ? binary(scope, "%", value, constant(100)) : value, type);
}

export function condition(scope: Scope, depth: number): Expression {
  const { random, has } = scope.world;
  const test = (left: Expression, operator: string, right: Expression): Expression => ({
    code: `(${left.code} ${operator} ${right.code})`,
    type: "boolean",
    guards: [...left.guards, ...right.guards],
    bound: 1,
  });
  const identity = (): Expression | undefined => {
    const type = random.pick(["A", "int[]"]);
    const [left, right] = [somePlace(scope, (each) => each.type === type), reference(scope, type, has.nullness)];
    return left && right && test(read(left), random.pick(["==", "!="]), right);
  };
  const kind = (): Expression | undefined => {
    const object = reference(scope, "A", true);
    return object && test(object, "instanceof", { ...constant(0), code: "B" });
  };
  const connectives = has.bits ? ["&&", "||", "&", "|", "^"] : ["&&", "||", "=="];
  return random.oneOf(
    [8, () => test(atom(scope), random.pick(COMPARISONS), number(scope, random.chance(0.3) ? depth : 0))],
    [has.aliasing || has.nullness, identity],
    [has.inheritance, kind],
    [depth > 0 && 2, () => test(condition(scope, 0), random.pick(connectives), condition(scope, 0))],
  );
}

export interface Call extends Expression {
  /** Puts the receiver and the arguments into a text of the callee's. */
  bind(text: string): string;
}

export function binding(values: Readonly<Record<string, string>>): (text: string) => string {
  return (text) => text.replace(/\b(this|[a-z])\b/g, (name) => values[name] ?? name);
}

export function demand(safe: string): Guard {
  const loosened = safe.replace(/ ([<>]) /, " $1= ");
  return { safe, bold: loosened === safe ? "true" : loosened };
}

export function callOf(scope: Scope, method: Method): Call | undefined {
  const isConstructor = method.result === "A";
  const receiver = method.isStatic || isConstructor ? { code: "A", guards: [] } : reference(scope, "A");
  const args = method.parameters.map(({ type }) => valueFor(scope, { type }, 0));
  if (!receiver || args.includes(undefined)) return undefined;
  const values = Object.fromEntries(method.parameters.map(({ text }, i) => [text, args[i].code]));
  const bind = binding({ ...values, this: receiver.code });
  return {
    code: `${isConstructor ? "new " : `${receiver.code}.`}${method.name}(${args.map(({ code }) => code).join(", ")})`,
    type: method.result,
    guards: [...[receiver, ...args].flatMap(({ guards }) => guards), ...method.requires.map(bind).map(demand)],
    bound: limitOf(method.result),
    bind,
  };
}
