import type { FunctionDeclaration, Operator, Quantifier, Sort, Term, Variable } from "../ivl/language.js";

/** A value of a named sort is a small int. Nothing stands for a value that is not known. */
export type Value = boolean | bigint | ((key: boolean | bigint) => Value) | undefined;

/** The variables that have been read or assigned, by name. The others are still arbitrary. */
export type State = Map<string, Value>;

/** Quantifiers range over these ints, which cover the indices of a run on small inputs. */
const WINDOW = Array.from({ length: 11 }, (_, i) => BigInt(i - 2));
const SMALL = [0n, 1n, 2n, 3n, 4n, 5n, 1n, 2n, 3n, 4n, 0n, -1n, -2n];
const ELEMENTS = [0n, 1n, 2n];
const HUGE = 2n ** 200n;
/** How many nodes one evaluation may visit. */
const FUEL = 20_000;

const remainder = (a: bigint, b: bigint): bigint => ((a % b) + (b < 0n ? -b : b)) % b;

const ARITHMETIC: Partial<Record<Operator, (a: bigint, b: bigint) => Value>> = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => (a * a < HUGE && b * b < HUGE ? a * b : undefined),
  negate: (a) => -a,
  div: (a, b) => (b === 0n ? undefined : (a - remainder(a, b)) / b),
  mod: (a, b) => (b === 0n ? undefined : remainder(a, b)),
  less: (a, b) => a < b,
  lessOrEqual: (a, b) => a <= b,
};

function isKey(value: Value): value is boolean | bigint {
  return typeof value === "boolean" || typeof value === "bigint";
}

/** `decisive` if one of the items gives it, and its opposite if all give that. */
function junction<Item>(items: readonly Item[], decisive: boolean, truthOf: (item: Item) => Value): Value {
  let result: Value = !decisive;
  for (const item of items) {
    const value = truthOf(item);
    if (value === decisive) return decisive;
    if (value === undefined) result = undefined;
  }
  return result;
}

/** Evaluates terms over ints, Booleans and maps. It knows nothing of reals, bits, floats or functions with no body. */
export class Evaluator {
  readonly #functions: ReadonlyMap<string, FunctionDeclaration>;
  #seed = 1;
  #fuel = 0;
  /** The nodes that it has visited. */
  work = 0;

  constructor(functions: readonly FunctionDeclaration[]) {
    this.#functions = new Map(functions.map((each) => [each.name, each]));
  }

  /** The same sequence in every run, so that inference repeats exactly. */
  random(below: number): number {
    this.#seed = (this.#seed * 48_271) % 2_147_483_647;
    return this.#seed % below;
  }

  /** A variable that is still arbitrary gets a value in `state`. */
  value(term: Term, state: State): Value {
    this.#fuel = FUEL;
    const value = this.#value(term, state, new Map());
    this.work += FUEL - this.#fuel;
    return value;
  }

  #arbitrary(sort: Sort): Value {
    if (sort.kind === "bool") return this.random(2) === 0;
    if (sort.kind === "int") return SMALL[this.random(SMALL.length)];
    if (sort.kind === "named") return ELEMENTS[this.random(ELEMENTS.length)];
    if (sort.kind !== "map") return undefined;
    const entries = new Map<boolean | bigint, Value>();
    return (key) => {
      if (!entries.has(key)) entries.set(key, this.#arbitrary(sort.value));
      return entries.get(key);
    };
  }

  #value(term: Term, state: State, bound: State): Value {
    if (this.#fuel === 0) return undefined;
    this.#fuel--;
    const of = (each: Term | undefined): Value => each && this.#value(each, state, bound);
    switch (term.kind) {
      case "literal":
        return typeof term.value !== "number" && ["int", "bool"].includes(term.sort.kind) ? term.value : undefined;
      case "variable":
        if (bound.has(term.name)) return bound.get(term.name);
        if (!state.has(term.name)) state.set(term.name, this.#arbitrary(term.sort));
        return state.get(term.name);
      case "apply": {
        const { body, parameters = [] } = this.#functions.get(term.name) ?? {};
        return body && this.#value(body, state, new Map(parameters.map(({ name }, i) => [name, of(term.args[i])])));
      }
      case "operation":
        return operate(term.operator, term.args, of);
      default:
        return this.#quantified(term, term.variables, state, new Map(bound));
    }
  }

  #quantified(term: Quantifier, [first, ...rest]: readonly Variable[], state: State, bound: State): Value {
    if (!first) return this.#value(term.body, state, bound);
    const { kind } = first.sort;
    const range: Value[] = kind === "int" ? WINDOW : kind === "named" ? ELEMENTS : [undefined];
    if (this.#fuel === 0) return undefined;
    return junction(range, term.kind === "exists", (value) =>
      this.#quantified(term, rest, state, bound.set(first.name, value)),
    );
  }
}

/** Whether every int in the state is one that quantifiers range over, with room for its neighbours. */
export function isSmall(state: State): boolean {
  return [...state.values()].every((value) => typeof value !== "bigint" || WINDOW.slice(0, -1).includes(value));
}

function operate(operator: Operator, args: readonly Term[], of: (term: Term | undefined) => Value): Value {
  const [first, second, third] = args;
  const negation = (value: Value): Value => (typeof value === "boolean" ? !value : undefined);
  if (operator === "and" || operator === "or") return junction(args, operator === "or", of);
  if (operator === "implies") return junction([0, 1], true, (i) => (i === 0 ? negation(of(first)) : of(second)));
  const a = of(first);
  if (operator === "not") return negation(a);
  if (operator === "ite") return a === undefined ? undefined : of(a ? second : third);
  if (operator === "constantMap") return () => a;
  const b = second ? of(second) : 0n;
  if (operator === "equal") return a !== undefined && a === b ? true : isKey(a) && isKey(b) ? false : undefined;
  if (typeof a === "function" && isKey(b)) {
    if (operator === "select") return a(b);
    const stored = of(third);
    return (key) => (key === b ? stored : a(key));
  }
  return typeof a === "bigint" && typeof b === "bigint" ? ARITHMETIC[operator]?.(a, b) : undefined;
}
