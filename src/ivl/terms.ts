import type { FunctionDeclaration, Operator, Sort, Term, Variable } from "./language.js";

// Constructors that check sorts and fold what is trivial.

export const BOOL: Sort = { kind: "bool" };
export const INT: Sort = { kind: "int" };
export const REAL: Sort = { kind: "real" };
export const TRUE: Term = { kind: "literal", sort: BOOL, value: true };
export const FALSE: Term = { kind: "literal", sort: BOOL, value: false };

export function mapSort(key: Sort, value: Sort): Sort {
  return { kind: "map", key, value };
}

export function sortText(sort: Sort): string {
  switch (sort.kind) {
    case "float":
    case "bits":
      return `${sort.kind}${sort.width}`;
    case "named":
      return sort.name;
    case "map":
      return `[${sortText(sort.key)}]${sortText(sort.value)}`;
    default:
      return sort.kind;
  }
}

export function sameSort(left: Sort, right: Sort): boolean {
  return left === right || (left.kind === right.kind && sortText(left) === sortText(right));
}

export function expectSort(term: Term, sort: Sort): Term {
  if (!sameSort(term.sort, sort))
    throw new Error(`expected a term of sort ${sortText(sort)}, not ${sortText(term.sort)}`);
  return term;
}

export function variable(name: string, sort: Sort): Variable {
  return { kind: "variable", name, sort };
}

export function bool(value: boolean): Term {
  return value ? TRUE : FALSE;
}

export function int(value: bigint | number): Term {
  return { kind: "literal", sort: INT, value: BigInt(value) };
}

/** The value of an int literal. */
export function intValue(term: Term): bigint | undefined {
  return term.kind === "literal" && term.sort.kind === "int" && typeof term.value === "bigint" ? term.value : undefined;
}

export function isTrue(term: Term): boolean {
  return term.kind === "literal" && term.value === true;
}

export function isFalse(term: Term): boolean {
  return term.kind === "literal" && term.value === false;
}

export function operation(operator: Operator, sort: Sort, ...args: readonly Term[]): Term {
  return { kind: "operation", operator, sort, args };
}

export function apply(declaration: FunctionDeclaration, ...args: readonly Term[]): Term {
  if (args.length !== declaration.parameters.length)
    throw new Error(`wrong number of arguments for ${declaration.name}`);
  for (const [i, parameter] of declaration.parameters.entries()) expectSort(args[i] ?? parameter, parameter.sort);
  return { kind: "apply", name: declaration.name, sort: declaration.result, args };
}

export function not(term: Term): Term {
  if (expectSort(term, BOOL).kind === "literal") return bool(isFalse(term));
  if (term.kind === "operation" && term.operator === "not" && term.args[0]) return term.args[0];
  return operation("not", BOOL, term);
}

function junction(operator: "and" | "or", terms: readonly Term[]): Term {
  const unit = operator === "and";
  const args = terms.filter((term) => expectSort(term, BOOL).kind !== "literal" || isTrue(term) !== unit);
  if (args.some((term) => term.kind === "literal")) return bool(!unit);
  return args.length > 1 ? operation(operator, BOOL, ...args) : (args[0] ?? bool(unit));
}

export function and(...terms: readonly Term[]): Term {
  return junction("and", terms);
}

export function or(...terms: readonly Term[]): Term {
  return junction("or", terms);
}

export function implies(premise: Term, conclusion: Term): Term {
  if (premise.kind === "literal" || conclusion.kind === "literal") return or(not(premise), conclusion);
  return operation("implies", BOOL, expectSort(premise, BOOL), expectSort(conclusion, BOOL));
}

/** Identity of values: on floats, NaN equals NaN and the two zeros differ. */
export function equal(left: Term, right: Term): Term {
  expectSort(right, left.sort);
  if (left === right) return TRUE;
  if (left.kind === "literal" && right.kind === "literal") return bool(Object.is(left.value, right.value));
  return operation("equal", BOOL, left, right);
}

export function ite(test: Term, ifTrue: Term, ifFalse: Term): Term {
  expectSort(ifFalse, ifTrue.sort);
  if (expectSort(test, BOOL).kind === "literal") return isTrue(test) ? ifTrue : ifFalse;
  return ifTrue === ifFalse ? ifTrue : operation("ite", ifTrue.sort, test, ifTrue, ifFalse);
}

function numeric(
  operator: Operator,
  sort: Sort,
  left: Term,
  right: Term,
  fold: (a: bigint, b: bigint) => Term | undefined,
): Term {
  expectSort(right, left.sort);
  const [a, b] = [intValue(left), intValue(right)];
  return (a !== undefined && b !== undefined && fold(a, b)) || operation(operator, sort, left, right);
}

export function add(left: Term, right: Term): Term {
  return intValue(right) === 0n ? left : numeric("add", left.sort, left, right, (a, b) => int(a + b));
}

export function subtract(left: Term, right: Term): Term {
  return intValue(right) === 0n ? left : numeric("subtract", left.sort, left, right, (a, b) => int(a - b));
}

export function multiply(left: Term, right: Term): Term {
  return intValue(right) === 1n ? left : numeric("multiply", left.sort, left, right, (a, b) => int(a * b));
}

export function div(left: Term, right: Term): Term {
  if (intValue(right) === 1n) return left;
  return numeric("div", left.sort, left, right, (a, b) => (a >= 0n && b > 0n ? int(a / b) : undefined));
}

export function mod(left: Term, right: Term): Term {
  return numeric("mod", INT, left, right, (a, b) => (b > 0n ? int(((a % b) + b) % b) : undefined));
}

export function negate(term: Term): Term {
  const value = intValue(term);
  return value === undefined ? operation("negate", term.sort, term) : int(-value);
}

export function less(left: Term, right: Term): Term {
  return numeric("less", BOOL, left, right, (a, b) => bool(a < b));
}

export function lessOrEqual(left: Term, right: Term): Term {
  return numeric("lessOrEqual", BOOL, left, right, (a, b) => bool(a <= b));
}

/** `low <= term <= high` */
export function between(low: Term, term: Term, high: Term): Term {
  return and(lessOrEqual(low, term), lessOrEqual(term, high));
}

export function select(map: Term, key: Term): Term {
  if (map.sort.kind !== "map") throw new Error(`expected a map, not ${sortText(map.sort)}`);
  return operation("select", map.sort.value, map, expectSort(key, map.sort.key));
}

export function store(map: Term, key: Term, value: Term): Term {
  return operation("store", map.sort, map, key, expectSort(value, select(map, key).sort));
}

function quantifier(
  kind: "forall" | "exists",
  variables: readonly Variable[],
  body: Term,
  triggers: readonly (readonly Term[])[],
): Term {
  if (expectSort(body, BOOL).kind === "literal" || variables.length === 0) return body;
  return { kind, sort: BOOL, variables, triggers, body };
}

export function forall(variables: readonly Variable[], body: Term, triggers: readonly (readonly Term[])[] = []): Term {
  return quantifier("forall", variables, body, triggers);
}

export function exists(variables: readonly Variable[], body: Term, triggers: readonly (readonly Term[])[] = []): Term {
  return quantifier("exists", variables, body, triggers);
}

/** The names of the variables and constants that occur free in a term. */
export function freeNames(root: Term): Set<string> {
  const names = new Set<string>();
  const bound: string[] = [];
  const seen = new Set<Term>();
  const visit = (term: Term): void => {
    if (seen.has(term)) return;
    seen.add(term);
    if (term.kind === "variable") names.add(term.name);
    else if (term.kind === "operation" || term.kind === "apply") term.args.forEach(visit);
    else if (term.kind !== "literal") {
      bound.push(...term.variables.map((each) => each.name));
      visit(term.body);
    }
  };
  visit(root);
  for (const name of bound) names.delete(name);
  return names;
}
