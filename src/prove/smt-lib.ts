import type { Operator, Quantifier, Sort, Term } from "../ivl/language.js";
import { children, isQuantifier, subterms } from "../ivl/traverse.js";
import { floatFormat, floatLiteral } from "./float-bits.js";
import type { NormalForm } from "./normal-form.js";

const toFloat = (_: string, width: number): string => `(_ to_fp ${floatFormat(width)}) RNE`;

/** What precedes the arguments, given the result's sort, as text and in bits, and the argument's bits. */
const OPERATORS: Readonly<Record<Operator, string | ((sort: string, width: number, from: number) => string)>> = {
  not: "not",
  and: "and",
  or: "or",
  implies: "=>",
  equal: "=",
  ite: "ite",
  add: "+",
  subtract: "-",
  multiply: "*",
  negate: "-",
  div: (sort) => (sort === "Int" ? "div" : "/"),
  mod: "mod",
  less: "<",
  lessOrEqual: "<=",
  select: "select",
  store: "store",
  constantMap: (sort) => `(as const ${sort})`,
  intToReal: "to_real",
  floor: "to_int",
  intToBits: (_, width) => `(_ int2bv ${width})`,
  bitsToInt: "bv2nat",
  bitAnd: "bvand",
  bitOr: "bvor",
  bitXor: "bvxor",
  bitNot: "bvnot",
  bitAdd: "bvadd",
  bitSubtract: "bvsub",
  bitMultiply: "bvmul",
  bitDivideUnsigned: "bvudiv",
  bitRemainderUnsigned: "bvurem",
  concatenate: "concat",
  shiftLeft: "bvshl",
  shiftRight: "bvashr",
  shiftRightUnsigned: "bvlshr",
  bitLess: "bvslt",
  resizeBits: (_, width, from) => (width < from ? `(_ extract ${width - 1} 0)` : `(_ sign_extend ${width - from})`),
  floatAdd: "fp.add RNE",
  floatSubtract: "fp.sub RNE",
  floatMultiply: "fp.mul RNE",
  floatDivide: "fp.div RNE",
  floatRemainder: "fp.rem",
  floatNegate: "fp.neg",
  floatAbs: "fp.abs",
  floatSqrt: "fp.sqrt RNE",
  floatFloor: "fp.roundToIntegral RTN",
  floatCeiling: "fp.roundToIntegral RTP",
  floatEqual: "fp.eq",
  floatLess: "fp.lt",
  floatLessOrEqual: "fp.leq",
  isNaN: "fp.isNaN",
  isInfinite: "fp.isInfinite",
  isNegative: "fp.isNegative",
  floatToFloat: toFloat,
  floatToBits: (_, width) => `(_ fp.to_sbv ${width}) RTZ`,
  bitsToFloat: toFloat,
  floatToReal: "fp.to_real",
  realToFloat: toFloat,
};

/**
 * Writes terms in normal form as SMT-LIB. Every symbol is numbered in order of first use, so that no name from the
 * program reaches the solver, and a shared term is written once.
 */
export class SmtWriter {
  readonly #form: Pick<NormalForm, "isClosed">;
  readonly #symbolFor: ((name: string) => string) | undefined;
  readonly #needsLiteralMaps: boolean;
  readonly #shared = new Set<Term>();
  readonly #symbols = new Map<string, string>();
  readonly #definitions = new Map<Term, string>();
  #lines: string[] = [];
  #abbreviations = 0;
  /** It has written quantifiers that the formulas do not have. */
  hasAddedAxioms = false;

  /** `symbolFor` gives a fresh symbol for a name of the program, in place of a number. */
  constructor(form: Pick<NormalForm, "isClosed">, needsLiteralMaps = false, symbolFor?: (name: string) => string) {
    this.#form = form;
    this.#symbolFor = symbolFor;
    this.#needsLiteralMaps = needsLiteralMaps;
  }

  /** The commands that assert these formulas. */
  assertions(formulas: readonly Term[]): string {
    this.#findShared(formulas);
    for (const formula of formulas) {
      const text = this.#term(formula, new Map());
      this.#lines.push(`(assert ${text})`);
    }
    return this.#takeLines();
  }

  /** The declarations that these terms still need, and then the terms themselves. */
  expressions(terms: readonly Term[]): { readonly declarations: string; readonly texts: readonly string[] } {
    this.#findShared(terms);
    const texts = terms.map((term) => this.#term(term, new Map()));
    return { declarations: this.#takeLines(), texts };
  }

  #findShared(roots: readonly Term[]): void {
    const used = new Set<Term>();
    for (const term of [...roots, ...subterms(roots).flatMap(children)]) {
      if (used.has(term) && children(term).length > 0) this.#shared.add(term);
      used.add(term);
    }
  }

  #takeLines(): string {
    const text = this.#lines.join("\n");
    this.#lines = [];
    return text;
  }

  #term(term: Term, locals: ReadonlyMap<Term, string>): string {
    const known = this.#definitions.get(term) ?? locals.get(term);
    if (known) return known;
    if (!this.#shared.has(term) || !this.#form.isClosed(term)) return this.#spelledOut(term, locals);
    const text = this.#spelledOut(term, new Map());
    const name = `t${this.#abbreviations++}`;
    const sort = this.#sort(term.sort);
    this.#lines.push(`(define-fun ${name} () ${sort} ${text})`);
    this.#definitions.set(term, name);
    return name;
  }

  #spelledOut(term: Term, locals: ReadonlyMap<Term, string>): string {
    if (term.kind === "literal") return literal(term.value, term.sort);
    if (isQuantifier(term)) return this.#quantifier(term);
    if (term.kind === "variable")
      return this.#form.isClosed(term)
        ? this.#function(`constant ${term.name}`, [], term.sort)
        : this.#binder(term.name);
    const head =
      term.kind === "apply" ? this.#function(`function ${term.name}`, term.args, term.sort) : this.#operator(term);
    return term.args.length === 0 ? head : `(${head} ${term.args.map((arg) => this.#term(arg, locals)).join(" ")})`;
  }

  #operator(term: Extract<Term, { kind: "operation" }>): string {
    const { operator, sort, args } = term;
    if (this.#needsLiteralMaps && operator === "constantMap" && sort.kind === "map" && args[0]?.kind !== "literal")
      return this.#constantMap(sort);
    return operatorText(term, () => this.#sort(sort));
  }

  /** A function from a value to the map that has it everywhere. */
  #constantMap(sort: Extract<Sort, { kind: "map" }>): string {
    const [map, key, value] = [sort, sort.key, sort.value].map((each) => this.#sort(each));
    this.hasAddedAxioms = true;
    return this.#symbol(`constant-map ${map}`, "f", (symbol) => {
      const entry = `(select (${symbol} v) k)`;
      const axiom = `(forall ((v ${value}) (k ${key})) (! (= ${entry} v) :pattern (${entry})))`;
      return `(declare-fun ${symbol} (${value}) ${map})\n(assert ${axiom})`;
    });
  }

  #quantifier(quantifier: Quantifier): string {
    const binders = quantifier.variables.map(({ name, sort }) => `(${this.#binder(name)} ${this.#sort(sort)})`);
    const attributes = quantifier.triggers.map(
      (trigger) => `:pattern (${trigger.map((term) => this.#term(term, new Map())).join(" ")})`,
    );
    if (quantifier.weight !== undefined) attributes.push(`:weight ${quantifier.weight}`);
    const body = this.#withLets(quantifier.body);
    return `(${quantifier.kind} (${binders.join(" ")}) ${attributes.length > 0 ? `(! ${body} ${attributes.join(" ")})` : body})`;
  }

  /** A shared term that mentions a bound variable cannot be defined at the top level. */
  #withLets(body: Term): string {
    const locals = new Map<Term, string>();
    const lets: string[] = [];
    const visit = (term: Term): void => {
      if (locals.has(term) || this.#form.isClosed(term)) return;
      if (!isQuantifier(term)) children(term).forEach(visit);
      if (!this.#shared.has(term)) return;
      const name = `t${this.#abbreviations++}`;
      lets.push(`(let ((${name} ${this.#spelledOut(term, locals)})) `);
      locals.set(term, name);
    };
    visit(body);
    return lets.join("") + this.#term(body, locals) + ")".repeat(lets.length);
  }

  #sort(sort: Sort): string {
    switch (sort.kind) {
      case "bool":
        return "Bool";
      case "int":
        return "Int";
      case "real":
        return "Real";
      case "bits":
        return `(_ BitVec ${sort.width})`;
      case "float":
        return `(_ FloatingPoint ${floatFormat(sort.width)})`;
      case "map":
        return `(Array ${this.#sort(sort.key)} ${this.#sort(sort.value)})`;
      case "named":
        return this.#symbol(`sort ${sort.name}`, "S", (symbol) => `(declare-sort ${symbol} 0)`);
    }
  }

  #function(key: string, args: readonly Term[], result: Sort): string {
    return this.#symbol(
      key,
      "f",
      (symbol) =>
        `(declare-fun ${symbol} (${args.map((arg) => this.#sort(arg.sort)).join(" ")}) ${this.#sort(result)})`,
    );
  }

  #binder(name: string): string {
    return this.#symbol(`binder ${name}`, "x");
  }

  #symbol(key: string, prefix: string, declare?: (symbol: string) => string): string {
    const known = this.#symbols.get(key);
    if (known) return known;
    const symbol = this.#symbolFor?.(key.slice(key.indexOf(" ") + 1)) ?? `${prefix}${this.#symbols.size}`;
    this.#symbols.set(key, symbol);
    const declaration = declare?.(symbol);
    if (declaration) this.#lines.push(declaration);
    return symbol;
  }
}

/** What precedes an operation's arguments. `resultSort` is called only if the text depends on it. */
export function operatorText(
  { operator, sort, args }: Extract<Term, { kind: "operation" }>,
  resultSort: () => string,
): string {
  const spelling = OPERATORS[operator];
  return typeof spelling === "string" ? spelling : spelling(resultSort(), width(sort), width(args[0]?.sort));
}

function width(sort: Sort | undefined): number {
  return sort && "width" in sort ? sort.width : 0;
}

function literal(value: boolean | bigint | number, sort: Sort): string {
  if (typeof value === "boolean") return String(value);
  if (sort.kind === "float") return floatLiteral(Number(value), sort.width);
  const integer = BigInt(value);
  if (sort.kind === "bits") return `(_ bv${BigInt.asUintN(sort.width, integer)} ${sort.width})`;
  const magnitude = `${integer < 0n ? -integer : integer}${sort.kind === "real" ? ".0" : ""}`;
  return integer < 0n ? `(- ${magnitude})` : magnitude;
}
