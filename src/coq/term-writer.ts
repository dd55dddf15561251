import { Inexpressible } from "../goals/goal.js";
import type { Names } from "../goals/names.js";
import { isRange, operandsOf } from "../goals/shapes.js";
import type { Operator, Quantifier, Sort, Term } from "../ivl/language.js";
import { intValue } from "../ivl/terms.js";
import { isQuantifier } from "../ivl/traverse.js";
import { type Idiom, idioms } from "./idioms.js";
import { RANGES } from "./prelude.js";

/** Coq text, and the level of its outermost notation. */
type Text = readonly [text: string, level: number];

type Operation = Extract<Term, { kind: "operation" }>;

const LEVEL = { atom: 0, call: 10, minus: 35, product: 40, sum: 50, relation: 70, not: 75 } as const;
const LOGIC = { and: 80, or: 85, iff: 95, implies: 99, binder: 200 } as const;

/** Shared terms are written out in full, which can take exponential space. */
const LONGEST_TEXT = 200_000;

const BITWISE: Partial<Record<Operator, string>> = { bitAnd: "Z.land", bitOr: "Z.lor", bitXor: "Z.lxor" };
const MODULAR: Partial<Record<Operator, string>> = { bitAdd: "+", bitSubtract: "-", bitMultiply: "*" };

function at(level: number, [text, own]: Text): string {
  if (text.length > LONGEST_TEXT) throw new Inexpressible("a formula of this size");
  return own <= level ? text : `(${text})`;
}

function call(head: string, ...args: readonly Text[]): Text {
  return [[head, ...args.map((each) => at(LEVEL.atom, each))].join(" "), args.length > 0 ? LEVEL.call : LEVEL.atom];
}

/** For an operator that associates to the left. */
function infix(level: number, sign: string, [first, ...rest]: readonly Text[]): Text {
  return [[first ? at(level, first) : "", ...rest.map((each) => at(level - 1, each))].join(` ${sign} `), level];
}

function chain(level: number, sign: string, parts: readonly Text[]): Text {
  return [parts.map((each) => at(level - 1, each)).join(` ${sign} `), level];
}

function conditional(test: Text, ifTrue: Text, ifFalse: Text): Text {
  const [a, b] = [test, ifTrue].map((each) => at(LOGIC.implies, each));
  return [`if ${a} then ${b} else ${at(LOGIC.binder, ifFalse)}`, LOGIC.binder];
}

function number(value: bigint): Text {
  return [String(value), value < 0n ? LEVEL.sum : LEVEL.atom];
}

/**
 * Writes terms as Coq. A Boolean is a `Prop` where it is claimed and a `bool` where it is a value. A bit-vector is the
 * unsigned number that it spells. Throws `Inexpressible`.
 */
export class TermWriter {
  /** What the terms so far need as binders: their sorts, and the unknown results of dividing by zero. */
  readonly sorts = new Map<string, string>();
  readonly zeroCases = new Map<string, string>();
  #bound: ReadonlyMap<string, string> = new Map();
  readonly #idiomOf = idioms();

  constructor(
    private readonly names: Names,
    private readonly symbols: ReadonlyMap<string, string>,
    /** Terms that a hypothesis says are not zero. */
    private readonly divisors: ReadonlySet<Term>,
  ) {}

  claim(term: Term): string {
    return at(LOGIC.binder, this.#prop(term));
  }

  /** The type of a function with these parameters, or of a variable. */
  type(parameters: readonly Sort[], result: Sort): string {
    if (result.kind === "map") return this.type([...parameters, result.key], result.value);
    const inner = parameters.map((each) => (each.kind === "map" ? `(${this.type([], each)})` : this.type([], each)));
    return [...inner, this.#simpleType(result)].join(" -> ");
  }

  #simpleType(sort: Sort): string {
    if (sort.kind === "named") return this.#named(this.sorts, sort.name);
    if (sort.kind === "int") return "Z";
    if (sort.kind === "bool") return "bool";
    throw new Inexpressible(sort.kind === "bits" ? "a bit-vector variable" : constructOf(sort));
  }

  #named(table: Map<string, string>, key: string): string {
    const name = table.get(key) ?? this.names.fresh(key);
    table.set(key, name);
    return name;
  }

  #prop(term: Term): Text {
    if (term.kind === "literal") return call(term.value ? "True" : "False");
    if (isQuantifier(term)) return this.#quantified(term);
    const props = (): Text[] => operands(term).map((each) => this.#prop(each));
    const values = (): Text[] => operands(term).map((each) => this.#value(each));
    switch (term.kind === "operation" && term.operator) {
      case "not":
        return this.#denial(term);
      case "and":
        return isRange(term)
          ? this.#range(term)
          : chain(
              LOGIC.and,
              "/\\",
              flat(term, "and").map((each) => this.#prop(each)),
            );
      case "or":
        return chain(
          LOGIC.or,
          "\\/",
          flat(term, "or").map((each) => this.#prop(each)),
        );
      case "implies": {
        const [premise = call(""), conclusion = call("")] = props();
        return [`${at(LOGIC.or, premise)} -> ${at(LOGIC.implies, conclusion)}`, LOGIC.implies];
      }
      case "equal":
        return operands(term)[0]?.sort.kind === "bool"
          ? chain(LOGIC.iff, "<->", props())
          : chain(LEVEL.relation, "=", values());
      case "less":
        return chain(LEVEL.relation, "<", values());
      case "lessOrEqual":
        return chain(LEVEL.relation, "<=", values());
      case "ite": {
        const [test, ifTrue, ifFalse] = props().map((each) => at(LEVEL.relation, each));
        return [`(${test} -> ${ifTrue}) /\\ (~ ${test} -> ${ifFalse})`, LOGIC.and];
      }
      default:
        return chain(LEVEL.relation, "=", [this.#value(term), call("true")]);
    }
  }

  #denial(term: Term): Text {
    const [denied = term] = operands(term);
    if (denied.kind === "variable" || denied.kind === "apply")
      return chain(LEVEL.relation, "=", [this.#value(denied), call("false")]);
    const sides = operandsOf(denied, "equal").filter(({ sort }) => sort.kind !== "bool");
    if (sides.length === 0) return [`~ ${at(LEVEL.call, this.#prop(denied))}`, LEVEL.not];
    return chain(
      LEVEL.relation,
      "<>",
      sides.map((each) => this.#value(each)),
    );
  }

  #range(term: Term): Text {
    const [lower = term, upper = term] = operands(term);
    const [[low = term, middle = term], [, high = term]] = [operands(lower), operands(upper)];
    const signs = [lower, upper].map((each) => (operandsOf(each, "less").length > 0 ? "<" : "<="));
    const type = RANGES.find(([, least, most]) => least === intValue(low) && most === intValue(high));
    if (type && !signs.includes("<")) return call(type[0], this.#value(middle));
    const [a, b, c] = [low, middle, high].map((each) => at(LEVEL.sum, this.#value(each)));
    return [`${a} ${signs[0]} ${b} ${signs[1]} ${c}`, LEVEL.relation];
  }

  #quantified({ kind, variables, body }: Quantifier): Text {
    const types = variables.map(({ sort }) => this.type([], sort));
    const outer = this.#bound;
    const own = variables.map(({ name }) => [name, this.names.fresh(name)] as const);
    this.#bound = new Map([...outer, ...own]);
    try {
      const binders = own.map(([, written], i) => `(${written} : ${types[i]})`);
      return [`${kind} ${binders.join(" ")}, ${this.claim(body)}`, LOGIC.binder];
    } finally {
      this.#bound = outer;
      for (const [, written] of own) this.names.release(written);
    }
  }

  #value(term: Term): Text {
    if (term.sort.kind === "float" || term.sort.kind === "real") throw new Inexpressible(constructOf(term.sort));
    if (term.kind === "literal") {
      if (typeof term.value !== "bigint") return call(String(term.value));
      return number(term.sort.kind === "bits" ? BigInt.asUintN(term.sort.width, term.value) : term.value);
    }
    if (isQuantifier(term)) return call("holds", this.#prop(term));
    if (term.kind !== "operation") {
      this.type([], term.sort);
      const name = (term.kind === "variable" && this.#bound.get(term.name)) || this.symbols.get(term.name);
      if (name === undefined) throw new Error(`${term.name} has no binder`);
      return call(name, ...operands(term).map((each) => this.#value(each)));
    }
    const idiom = this.#idiomOf(term);
    if (idiom) return this.#idiom(idiom);
    const isOpaque = term.operator === "equal" && !["int", "bool", "bits"].includes(term.args[0]?.sort.kind ?? "");
    return isOpaque ? call("holds", this.#prop(term)) : this.#operation(term);
  }

  #operation(term: Operation): Text {
    const { operator, sort } = term;
    const args = term.args.map((each) => this.#value(each));
    const [first = call(""), second = call(""), third = call("")] = args;
    const period: Text = [`2 ^ ${sort.kind === "bits" ? sort.width : 0}`, 30];
    const [bitwise, modular] = [BITWISE[operator], MODULAR[operator]];
    if (bitwise) return call(bitwise, ...args);
    if (modular) return infix(LEVEL.product, "mod", [[chain(LEVEL.product, modular, args)[0], LEVEL.sum], period]);
    switch (operator) {
      case "not":
        return call("negb", first);
      case "and":
        return infix(LEVEL.product, "&&", args);
      case "or":
        return infix(LEVEL.sum, "||", args);
      case "implies":
        return infix(LEVEL.sum, "||", [call("negb", first), second]);
      case "equal":
        return term.args[0]?.sort.kind === "bool" ? call("Bool.eqb", ...args) : chain(LEVEL.relation, "=?", args);
      case "less":
        return chain(LEVEL.relation, "<?", args);
      case "lessOrEqual":
        return chain(LEVEL.relation, "<=?", args);
      case "ite":
        return conditional(first, second, third);
      case "add":
        return infix(LEVEL.sum, "+", args);
      case "subtract":
        return infix(LEVEL.sum, "-", args);
      case "multiply":
        return infix(LEVEL.product, "*", args);
      case "negate":
        return [`- ${at(LEVEL.call, first)}`, LEVEL.sum];
      case "div":
      case "mod":
        if ((intValue(term.args[1] ?? term) ?? 0n) > 0n)
          return infix(LEVEL.product, operator === "div" ? "/" : "mod", args);
        return this.#division(operator, `e${operator}`, term.args[1] ?? term, first, second);
      case "select":
        return [`${at(LEVEL.call, first)} ${at(LEVEL.atom, second)}`, LEVEL.call];
      case "store":
        return call("store", ...args);
      case "constantMap":
        return call("const_map", this.#keyType(sort), first);
      case "intToBits":
        return infix(LEVEL.product, "mod", [first, period]);
      case "bitsToInt":
        return first;
      case "bitNot":
        return infix(LEVEL.sum, "-", [period, number(1n), first]);
      default:
        throw new Inexpressible(`the operation ${operator}`);
    }
  }

  #keyType(map: Sort): Text {
    const key = map.kind === "map" ? map.key : map;
    return [this.type([], key), key.kind === "map" ? LOGIC.implies : LEVEL.atom];
  }

  #idiom(idiom: Idiom): Text {
    if (!("left" in idiom))
      return call(idiom.name, ...[idiom.low, idiom.high, idiom.value].map((each) => this.#value(each)));
    return this.#division(
      idiom.name,
      `Z.${idiom.name}`,
      idiom.right,
      this.#value(idiom.left),
      this.#value(idiom.right),
    );
  }

  /** Coq's division gives a definite result for a zero divisor, of which the solver knows nothing. */
  #division(kind: string, head: string, divisor: Term, left: Text, right: Text): Text {
    const result = call(head, left, right);
    if (this.divisors.has(divisor) || (intValue(divisor) ?? 0n) !== 0n) return result;
    const unknown = call(this.#named(this.zeroCases, `${kind}_by_zero`), left);
    return conditional(chain(LEVEL.relation, "=?", [right, number(0n)]), unknown, result);
  }
}

function constructOf({ kind }: Sort): string {
  return kind === "real" ? "a real number" : "a floating-point number";
}

function operands(term: Term): readonly Term[] {
  return term.kind === "operation" || term.kind === "apply" ? term.args : [];
}

function flat(term: Term, operator: "and" | "or"): readonly Term[] {
  const parts = isRange(term) ? [] : operandsOf(term, operator);
  return parts.length > 0 ? parts.flatMap((each) => flat(each, operator)) : [term];
}
