import type { Operator, Sort, Term, Variable } from "./language.js";
import { COMPARISON_LEVEL, CONVERSIONS, INFIX_LEVELS } from "./notation.js";
import { isOperator, OPERATOR_RULES } from "./operator-sorts.js";
import { BOOL, bool, INT, int, mapSort, operation, REAL, sortText, variable } from "./terms.js";
import { IvlSyntaxError, type Tokens } from "./tokens.js";

/** Reads sorts and terms, and knows the variables in scope. Terms are built as written, without folding. */
export class TermParser {
  readonly #tokens: Tokens;
  readonly #resultOf: (name: string) => Sort | undefined;
  #scope = new Map<string, Variable>();

  constructor(tokens: Tokens, resultOf: (name: string) => Sort | undefined) {
    this.#tokens = tokens;
    this.#resultOf = resultOf;
  }

  declare(declared: Variable): Variable {
    this.#scope.set(declared.name, declared);
    return declared;
  }

  within<T>(variables: readonly Variable[], parse: () => T): T {
    const outer = this.#scope;
    this.#scope = new Map([...outer, ...variables.map((each) => [each.name, each] as const)]);
    const result = parse();
    this.#scope = outer;
    return result;
  }

  /** `name: sort` */
  declaration(): Variable {
    const name = this.#tokens.name();
    this.#tokens.expect(":");
    return variable(name, this.sort());
  }

  variable(): Variable {
    const { offset } = this.#tokens.peek();
    const name = this.#tokens.name();
    const found = this.#scope.get(name);
    if (!found) throw new IvlSyntaxError(`${name} is not declared`, offset);
    return found;
  }

  sort(): Sort {
    const tokens = this.#tokens;
    if (tokens.peek().kind === "name") return { kind: "named", name: tokens.name() };
    if (tokens.accept("[")) {
      const key = this.sort();
      tokens.expect("]");
      return mapSort(key, this.sort());
    }
    const simple = [BOOL, INT, REAL].find((sort) => tokens.accept(sort.kind));
    if (simple) return simple;
    const [, kind, width] = /^(float(?=32$|64$)|bits)([1-9]\d*)$/.exec(tokens.peek().text) ?? [];
    if (kind !== "float" && kind !== "bits") throw tokens.expected("a sort");
    tokens.next();
    return { kind, width: Number(width) };
  }

  term(level = 0): Term {
    const operators = INFIX_LEVELS[level];
    if (!operators) return this.#unary();
    let left = this.term(level + 1);
    if (level === COMPARISON_LEVEL) {
      if (this.#tokens.accept("!=")) return this.#build("not", [this.#build("equal", [left, this.term(level + 1)])]);
      if (this.#tokens.accept(">")) return this.#build("less", [this.term(level + 1), left]);
      if (this.#tokens.accept(">=")) return this.#build("lessOrEqual", [this.term(level + 1), left]);
    }
    for (;;) {
      const [operator = "", symbol = ""] =
        Object.entries(operators).find(([, each]) => this.#tokens.accept(each)) ?? [];
      if (!isOperator(operator)) return left;
      const args = [left, this.term(operator === "implies" ? level : level + 1)];
      while ((operator === "and" || operator === "or") && this.#tokens.accept(symbol)) args.push(this.term(level + 1));
      left = this.#build(operator, args);
      if (level <= COMPARISON_LEVEL) return left;
    }
  }

  terms(close: string): Term[] {
    return this.#tokens.list(() => this.term(), close);
  }

  #unary(): Term {
    const tokens = this.#tokens;
    if (tokens.accept("!")) return this.#build("not", [this.#unary()]);
    if (tokens.peek(1).kind !== "number" && tokens.accept("-")) return this.#build("negate", [this.#unary()]);
    let term = this.#primary();
    while (tokens.accept("[")) {
      const key = this.term();
      term = tokens.accept(":=") ? this.#build("store", [term, key, this.term()]) : this.#build("select", [term, key]);
      tokens.expect("]");
    }
    return term;
  }

  #primary(): Term {
    const tokens = this.#tokens;
    const { kind, text } = tokens.peek();
    if (kind === "name")
      return tokens.peek(1).kind === "symbol" && tokens.peek(1).text === "(" ? this.#call() : this.variable();
    if (kind === "number" || tokens.at("-")) return int(tokens.integer());
    if (tokens.accept("true") || tokens.accept("false")) return bool(text === "true");
    if (tokens.accept("(")) {
      const inner = tokens.at("forall") || tokens.at("exists") ? this.#quantifier() : this.term();
      tokens.expect(")");
      return inner;
    }
    if (isOperator(text)) return this.#namedOperation(text);
    if (/^(real|float|bits)/.test(text)) return this.#sortedLiteral();
    throw tokens.expected("a term");
  }

  #call(): Term {
    const { text: name, offset } = this.#tokens.next();
    const sort = this.#resultOf(name);
    if (!sort) throw new IvlSyntaxError(`the function ${name} is not declared`, offset);
    this.#tokens.expect("(");
    return { kind: "apply", name, sort, args: this.terms(")") };
  }

  #namedOperation(operator: Operator): Term {
    const tokens = this.#tokens;
    tokens.next();
    let target: Sort | undefined;
    if (CONVERSIONS.has(operator)) {
      tokens.expect("<");
      target = this.sort();
      tokens.expect(">");
    }
    tokens.expect("(");
    return this.#build(operator, this.terms(")"), target);
  }

  /** `bits8(255)`, `real(2)`, `float64(-1.5)` */
  #sortedLiteral(): Term {
    const sort = this.sort();
    this.#tokens.expect("(");
    const value = sort.kind === "float" ? this.#float() : this.#tokens.integer();
    this.#tokens.expect(")");
    return { kind: "literal", sort, value };
  }

  #float(): number {
    const sign = this.#tokens.accept("-") ? -1 : 1;
    const { kind, text } = this.#tokens.peek();
    if (kind !== "number" && text !== "NaN" && text !== "Infinity") throw this.#tokens.expected("a number");
    return sign * Number(this.#tokens.next().text);
  }

  #quantifier(): Term {
    const kind = this.#tokens.next().text === "forall" ? "forall" : "exists";
    const variables = this.#tokens.list(() => this.declaration(), "::");
    return this.within(variables, () => {
      const triggers: Term[][] = [];
      while (this.#tokens.accept("{")) triggers.push(this.terms("}"));
      return { kind, sort: BOOL, variables, triggers, body: this.term() };
    });
  }

  /** Unless it is given, the result's sort is the only one that the operator's rule allows. */
  #build(operator: Operator, args: readonly Term[], target?: Sort): Term {
    const sorts = args.map((arg) => arg.sort);
    const elements = sorts.flatMap((sort) => (sort.kind === "map" ? [sort.value] : []));
    const candidates = target ? [target] : [...sorts, ...elements, BOOL, INT, REAL];
    const sort = candidates.find((each) => OPERATOR_RULES[operator](sorts, each));
    if (sort) return operation(operator, sort, ...args);
    throw new IvlSyntaxError(
      `${operator} does not take (${sorts.map(sortText).join(", ")})`,
      this.#tokens.peek(-1).offset,
    );
  }
}
