import { closure } from "../common/closure.js";
import type { Operator, Sort, Term } from "../ivl/language.js";
import {
  and,
  BOOL,
  between,
  equal,
  forall,
  implies,
  int,
  intValue,
  ite,
  multiply,
  not,
  operation,
  subtract,
  TRUE,
} from "../ivl/terms.js";
import { children, memoised, subterms } from "../ivl/traverse.js";
import type { NormalForm } from "./normal-form.js";

// Z3 is slow to reason across conversions between ints and bits, so they are hidden behind functions. Instead each
// int that takes part gets a twin, its low bits, and each comparison of ints is tied to that of their twins.

/**
 * - `opaque`: only the range of each conversion. Enough for goals that do not depend on the bits.
 * - `twinned`: the twins as well. In a model they, and not the ints, hold the true values.
 * - `exact`: Z3's own conversions.
 */
export type Words = "opaque" | "twinned" | "exact";

export interface WordFacts {
  /** Whether there is any conversion. */
  readonly present: boolean;
  readonly facts: readonly Term[];
  /** The twin of each unknown int that has one. */
  readonly twins: ReadonlyMap<Term, Term>;
}

/** A twin has room for the widest unsigned value, a sign and a carry. */
const SPARE_BITS = 2;

export function hideConversion(term: Term): Term {
  if (term.kind !== "operation" || (term.operator !== "intToBits" && term.operator !== "bitsToInt")) return term;
  const [argument = term] = term.args;
  const value = intValue(argument);
  const width = widthOf(term) || widthOf(argument);
  if (value !== undefined) return bitsLiteral(value, width);
  return { kind: "apply", name: `${term.operator} ${width}`, sort: term.sort, args: term.args };
}

/** What to tell the solver about the hidden conversions in these terms. */
export function wordFacts(roots: readonly Term[], words: Words, form: NormalForm): WordFacts {
  const all = subterms(roots);
  const conversions = all.flatMap((term) => asConversion(term) ?? []);
  if (conversions.length === 0) return { present: false, facts: [], twins: new Map() };
  const widest = conversions.reduce((most, each) => Math.max(most, widthOf(each.bits)), 0);
  const twins = new Twins(widest + SPARE_BITS, form);
  const describe = ({ operator, call, argument, bits }: Conversion): Term => {
    const range = operator === "bitsToInt" ? between(int(0), call, int((1n << BigInt(widthOf(bits))) - 1n)) : TRUE;
    if (words === "exact") return and(range, equal(call, operation(operator, call.sort, argument)));
    return words === "twinned"
      ? and(range, twins.tie(operator === "bitsToInt" ? call : argument, bits, operator))
      : range;
  };
  const ground = conversions.filter(({ call }) => form.isClosed(call));
  const facts = ground.map(describe);
  const open = conversions.filter(({ call }) => !form.isClosed(call));
  for (const { call, argument } of new Map(open.map((each) => [each.call.name, each])).values()) {
    const binder = form.freshBinder(argument.sort);
    const general = asConversion({ ...call, args: [binder] });
    if (general) facts.push(forall([binder], describe(general), [[general.call]]));
  }
  if (words !== "twinned") return { present: true, facts, twins: new Map() };
  const comparisons = all.filter((term) => isIntComparison(term) && form.isClosed(term));
  return { present: true, facts: [...facts, ...twins.tieConnected(comparisons)], twins: twins.unknowns };
}

interface Conversion {
  readonly operator: "intToBits" | "bitsToInt";
  readonly call: Extract<Term, { kind: "apply" }>;
  readonly argument: Term;
  /** Whichever of the two is not an int. */
  readonly bits: Term;
}

function asConversion(call: Term): Conversion | undefined {
  if (call.kind !== "apply") return undefined;
  const operator = (["intToBits", "bitsToInt"] as const).find((each) => call.name.startsWith(each));
  const [argument] = call.args;
  return operator && argument && { operator, call, argument, bits: operator === "intToBits" ? call : argument };
}

function isIntComparison(term: Term): boolean {
  if (term.kind !== "operation" || term.args[0]?.sort.kind !== "int") return false;
  return term.operator === "equal" || term.operator === "less" || term.operator === "lessOrEqual";
}

function widthOf(term: Term): number {
  return term.sort.kind === "bits" ? term.sort.width : 0;
}

function bitsSort(width: number): Sort {
  return { kind: "bits", width };
}

function bitsLiteral(value: bigint, width: number): Term {
  return { kind: "literal", sort: bitsSort(width), value: BigInt.asUintN(width, value) };
}

function resized(bits: Term, width: number): Term {
  return widthOf(bits) === width ? bits : operation("resizeBits", bitsSort(width), bits);
}

/** Always congruent to its int modulo the size of an unknown's twin, and equal to it when its unknowns fit theirs. */
interface Twin {
  readonly bits: Term;
  readonly unknowns: ReadonlySet<Term>;
}

class Twins {
  readonly unknowns = new Map<Term, Term>();
  readonly #width: number;
  readonly #form: NormalForm;
  /** The ints that are converted, or are the results of conversions. */
  readonly #converted: Term[] = [];
  /** For a quotient by a literal, the comparisons that define it. */
  readonly #definitions: Term[] = [];
  readonly #of = memoised<Twin>((term) => this.#compound(term) ?? this.#unknown(term));

  constructor(width: number, form: NormalForm) {
    this.#width = width;
    this.#form = form;
  }

  tie(integer: Term, bits: Term, operator: Conversion["operator"]): Term {
    if (this.#form.isClosed(integer)) this.#converted.push(integer);
    const twin = this.#of(integer).bits;
    if (operator === "intToBits") return equal(bits, resized(twin, widthOf(bits)));
    const mask = bitsLiteral((1n << BigInt(widthOf(bits))) - 1n, this.#width);
    return equal(twin, operation("bitAnd", twin.sort, resized(bits, this.#width), mask));
  }

  /** Ties the comparisons that share an unknown with a conversion, directly or through each other. */
  tieConnected(comparisons: readonly Term[]): Term[] {
    const unknownsIn = (terms: readonly Term[]): Term[] => terms.flatMap((term) => [...this.#of(term).unknowns]);
    const mentions = new Map<Term, Term[]>();
    const index = (comparison: Term): void => {
      for (const unknown of unknownsIn(children(comparison)))
        mentions.set(unknown, [...(mentions.get(unknown) ?? []), comparison]);
    };
    comparisons.forEach(index);
    // Indexing one definition may add another.
    for (const definition of this.#definitions) index(definition);
    const connected = closure(unknownsIn(this.#converted), (unknown) =>
      unknownsIn((mentions.get(unknown) ?? []).flatMap(children)),
    );
    for (const unknown of connected) this.unknowns.set(unknown, this.#of(unknown).bits);
    const tied = new Set([...connected].flatMap((unknown) => mentions.get(unknown) ?? []));
    return [...tied].map((comparison) => this.#tieComparison(comparison));
  }

  #tieComparison(comparison: Term): Term {
    const sides = children(comparison).map(this.#of);
    const width = Math.max(...sides.map((side) => widthOf(side.bits)));
    const [left = TRUE, right = TRUE] = sides.map((side) => resized(side.bits, width));
    const operator = comparison.kind === "operation" && comparison.operator;
    const less =
      operator === "less" ? operation("bitLess", BOOL, left, right) : not(operation("bitLess", BOOL, right, left));
    const limit = 1n << BigInt(this.#width - 1);
    const fits = [...unknownsOf(sides)].map((unknown) => between(int(-limit), unknown, int(limit - 1n)));
    return implies(and(...fits), equal(comparison, operator === "equal" ? equal(left, right) : less));
  }

  #unknown(term: Term): Twin {
    const [dividend, divisor] = children(term);
    const amount = divisor && intValue(divisor);
    if (term.kind === "operation" && term.operator === "div" && dividend && amount && amount > 0n) {
      const remainder = subtract(dividend, multiply(term, int(amount)));
      this.#definitions.push(...children(between(int(0), remainder, int(amount - 1n))));
    }
    const bits: Term = { kind: "apply", name: "twin", sort: bitsSort(this.#width), args: [term] };
    return { bits, unknowns: new Set([term]) };
  }

  /** Each result is wide enough not to wrap. */
  #compound(term: Term): Twin | undefined {
    const value = intValue(term);
    if (value !== undefined) return { bits: bitsLiteral(value, value.toString(2).length + 1), unknowns: new Set() };
    if (term.kind !== "operation") return undefined;
    const [first = term, second = term, third = term] = term.args;
    const sum = (operator: Operator, left: Term, right: Term): Twin =>
      this.#combine(
        left,
        right,
        (a, b) => Math.max(a, b) + 1,
        (a, b) => operation(operator, a.sort, a, b),
      );
    switch (term.operator) {
      case "add":
        return sum("bitAdd", first, second);
      case "subtract":
        return sum("bitSubtract", first, second);
      case "negate":
        return sum("bitSubtract", int(0), first);
      case "multiply":
        return this.#combine(
          first,
          second,
          (a, b) => a + b,
          (a, b) => operation("bitMultiply", a.sort, a, b),
        );
      case "ite":
        return this.#combine(second, third, Math.max, (a, b) => ite(first, a, b));
      case "mod": {
        const quotient = this.#form.share(operation("div", term.sort, first, second));
        return (intValue(second) ?? 0n) > 0n ? this.#of(subtract(first, multiply(quotient, second))) : undefined;
      }
      default:
        return undefined;
    }
  }

  #combine(left: Term, right: Term, widen: (a: number, b: number) => number, join: (a: Term, b: Term) => Term): Twin {
    const [a, b] = [this.#of(left), this.#of(right)];
    const width = widen(widthOf(a.bits), widthOf(b.bits));
    return { bits: join(resized(a.bits, width), resized(b.bits, width)), unknowns: unknownsOf([a, b]) };
  }
}

function unknownsOf(twins: readonly Twin[]): Set<Term> {
  return new Set(twins.flatMap((twin) => [...twin.unknowns]));
}
