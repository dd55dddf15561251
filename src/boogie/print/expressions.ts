import type { Operator, Quantifier, Sort, Term, Variable } from "../../ivl/language.js";
import { sizeMeasure } from "../../ivl/traverse.js";
import { decimalText, literalText, typeText } from "./literals.js";
import { worthNaming } from "./sharing.js";

export type Operation = Extract<Term, { kind: "operation" }>;

/** The names in an expression. */
export interface Vocabulary {
  variable(variable: Variable): string;
  function(name: string): string;
  type(sort: Sort): string;
  /** The function that stands for an operation for which Boogie has no operator. */
  operator(operation: Operation): string;
  /** The function that stands for `==` on this sort, if `==` would mean something else. */
  equality(sort: Sort): string | undefined;
  /** The name of a shared term, within one expression. */
  abbreviation(index: number): string;
  triggers(quantifier: Quantifier): Quantifier["triggers"];
}

const LEVEL = { equivalence: 0, implication: 1, junction: 2, relation: 3, sum: 4, product: 5, unary: 6, atom: 7 };

/** An operator's symbol, its level, and the operand that may have that level too. */
const INFIX: Partial<Record<Operator, readonly [symbol: string, level: number, grouping?: number]>> = {
  implies: ["==>", LEVEL.implication, 1],
  and: ["&&", LEVEL.junction],
  or: ["||", LEVEL.junction],
  less: ["<", LEVEL.relation],
  lessOrEqual: ["<=", LEVEL.relation],
  add: ["+", LEVEL.sum, 0],
  subtract: ["-", LEVEL.sum, 0],
  concatenate: ["++", LEVEL.sum],
  multiply: ["*", LEVEL.product, 0],
  div: ["div", LEVEL.product, 0],
  mod: ["mod", LEVEL.product, 0],
};

const CONVERSIONS: Partial<Record<Operator, string>> = { intToReal: "real", floor: "int" };

type Written = readonly [text: string, level: number];

/** A term as a short Boogie expression, for a person to read. `nameOf` is asked about variables, functions and types. */
export function termText(term: Term, nameOf: (name: string) => string): string {
  return expressionText(term, {
    variable: ({ name }) => nameOf(name),
    function: nameOf,
    type: (sort) => typeText(sort, nameOf),
    operator: ({ operator }) => operator,
    equality: () => undefined,
    abbreviation: (index) => `t#${index}`,
    triggers: () => [],
  });
}

/** Large shared terms are named by `(var t := e; ...)`, so the text grows linearly with the term. */
export function expressionText(term: Term, vocabulary: Vocabulary): string {
  return new ExpressionWriter(vocabulary).scope(term);
}

export function declarationsText(variables: readonly Variable[], vocabulary: Vocabulary): string {
  return variables.map((each) => `${vocabulary.variable(each)}: ${vocabulary.type(each.sort)}`).join(", ");
}

class ExpressionWriter {
  readonly #vocabulary: Vocabulary;
  readonly #sizeOf = sizeMeasure();
  readonly #named = new Map<Term, string>();
  #abbreviations = 0;

  constructor(vocabulary: Vocabulary) {
    this.#vocabulary = vocabulary;
  }

  scope(body: Term): string {
    const shared = worthNaming(body, this.#named.keys(), this.#sizeOf);
    const bindings = shared.map((term) => {
      const value = this.#text(term);
      const name = this.#vocabulary.abbreviation(this.#abbreviations++);
      this.#named.set(term, name);
      return `(var ${name} := ${value}; `;
    });
    const text = bindings.join("") + this.#text(body) + ")".repeat(bindings.length);
    for (const term of shared) this.#named.delete(term);
    return text;
  }

  #text(term: Term, level = LEVEL.equivalence): string {
    const [text, own] = this.#written(term);
    return own < level ? `(${text})` : text;
  }

  #list(terms: readonly Term[]): string {
    return terms.map((term) => this.#text(term)).join(", ");
  }

  #call(name: string, args: readonly Term[]): Written {
    return [`${name}(${this.#list(args)})`, LEVEL.atom];
  }

  #infix(args: readonly Term[], symbol: string, level: number, grouping?: number): Written {
    return [args.map((arg, i) => this.#text(arg, i === grouping ? level : level + 1)).join(` ${symbol} `), level];
  }

  #written(term: Term): Written {
    const name = this.#named.get(term);
    if (name) return [name, LEVEL.atom];
    switch (term.kind) {
      case "variable":
        return [this.#vocabulary.variable(term), LEVEL.atom];
      case "literal": {
        const text = literalText(term.value, term.sort);
        return [text, text.startsWith("-") ? LEVEL.unary : LEVEL.atom];
      }
      case "apply":
        return this.#call(this.#vocabulary.function(term.name), term.args);
      case "operation":
        return this.#operation(term);
      default:
        return this.#quantifier(term);
    }
  }

  #quantifier(term: Quantifier): Written {
    if (term.variables.length === 0) return this.#written(term.body);
    const variables = declarationsText(term.variables, this.#vocabulary);
    // Boogie does not look through an abbreviation in a trigger.
    const plain = new ExpressionWriter(this.#vocabulary);
    const triggers = this.#vocabulary.triggers(term).map((trigger) => `{ ${plain.#list(trigger)} } `);
    const weight = term.weight === undefined ? "" : `{:weight ${term.weight}} `;
    return [`(${term.kind} ${variables} :: ${weight}${triggers.join("")}${this.scope(term.body)})`, LEVEL.atom];
  }

  #operation(term: Operation): Written {
    const { operator, args, sort } = term;
    const [first, ...rest] = args;
    if (!first) throw new Error(`${operator} has no operand`);
    const infix = INFIX[operator];
    if (infix && rest.length === 0) return this.#written(first);
    if (operator === "div" && sort.kind === "real") {
      const decimal = decimalText(args);
      return decimal ? [decimal, LEVEL.atom] : this.#infix(args, "/", LEVEL.product, 0);
    }
    if (infix) return this.#infix(this.#operands(term), ...infix);
    switch (operator) {
      case "equal": {
        const equality = this.#vocabulary.equality(first.sort);
        if (equality) return this.#call(equality, args);
        if (first.sort.kind === "bool") return this.#infix(args, "<==>", LEVEL.equivalence);
        return this.#infix(args, "==", LEVEL.relation);
      }
      case "not":
        return this.#negation(first);
      case "negate":
        return [`-${this.#text(first, LEVEL.atom)}`, LEVEL.unary];
      case "ite":
        return [`(if ${this.#text(first)} then ${rest.map((arg) => this.#text(arg)).join(" else ")})`, LEVEL.atom];
      case "select":
        return [`${this.#text(first, LEVEL.atom)}[${this.#list(rest)}]`, LEVEL.atom];
      case "store": {
        const update = `${this.#list(rest.slice(0, -1))} := ${this.#list(rest.slice(-1))}`;
        return [`${this.#text(first, LEVEL.atom)}[${update}]`, LEVEL.atom];
      }
      default:
        return this.#call(CONVERSIONS[operator] ?? this.#vocabulary.operator(term), args);
    }
  }

  /** Nested conjunctions, or disjunctions, need no parentheses. */
  #operands({ operator, args }: Operation): readonly Term[] {
    if (operator !== "and" && operator !== "or") return args;
    return args.flatMap((arg) =>
      arg.kind === "operation" && arg.operator === operator && !this.#named.has(arg) ? this.#operands(arg) : [arg],
    );
  }

  #negation(term: Term): Written {
    if (term.kind === "operation" && !this.#named.has(term)) {
      const { operator, args } = term;
      if (operator === "less") return this.#infix(args, ">=", LEVEL.relation);
      if (operator === "lessOrEqual") return this.#infix(args, ">", LEVEL.relation);
      if (operator === "equal" && args[0] && !this.#vocabulary.equality(args[0].sort))
        return this.#infix(args, "!=", LEVEL.relation);
    }
    return [`!${this.#text(term, LEVEL.atom)}`, LEVEL.unary];
  }
}
