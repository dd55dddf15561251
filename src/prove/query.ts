import { closure } from "../common/closure.js";
import { type Goal, type Segment, type Step, segmentsBefore } from "../ivl/block-equations.js";
import { commonDominator } from "../ivl/flow-graph.js";
import type { Program, Sort, Term } from "../ivl/language.js";
import { and, BOOL, equal, implies, isTrue, not, or, TRUE, variable } from "../ivl/terms.js";
import { readBy, subterms } from "../ivl/traverse.js";
import { hidingFloatArithmetic, isFloatArithmetic } from "./float-arithmetic.js";
import { type Arithmetic, nonlinearFacts } from "./nonlinear.js";
import { NormalForm } from "./normal-form.js";
import { QuantifierPreparer } from "./quantifiers.js";
import { Reach } from "./reach.js";
import { SmtWriter } from "./smt-lib.js";
import { tables } from "./tabulate.js";
import { mark } from "./triggers.js";
import { type Words, wordFacts } from "./words.js";

export interface Encoding {
  readonly arithmetic: Arithmetic;
  /** `opaque` hides floating-point arithmetic too. */
  readonly words: Words;
  readonly tabulate?: boolean;
  /** A product is exact where an operand has one of these values. */
  readonly factors?: readonly bigint[];
  /** `wanted` replays a model with its nonlinear operands fixed, which makes it exact. `done` is that replay. */
  readonly pinning?: "wanted" | "done";
  /** Shows the traced terms to the solver, so that the quantifiers are instantiated for them. */
  readonly showsTraced?: boolean;
  /** With `showsTraced`, the `trace` commands whose terms must be true. */
  readonly wishes?: ReadonlySet<number>;
}

/** What a query contains, which decides the attempts that suit it and what a model is worth. */
export interface Features {
  readonly quantifiers: boolean;
  readonly nonlinear: boolean;
  /** Some nonlinear operation stands outside every quantifier. */
  readonly groundNonlinear: boolean;
  /** It calls a function that is defined by a product. */
  readonly tabulable: boolean;
  /** Between ints and bits. */
  readonly conversions: boolean;
  readonly floatArithmetic: boolean;
  /** Bits or floats. */
  readonly circuits: boolean;
}

/** Satisfiable when one of its goals can fail, unless it is narrowed. */
export interface Query {
  readonly text: string;
  readonly features: Features;
  /** It leaves out some executions, to find a model sooner. */
  readonly narrowed: boolean;
  /** In a model, the SMT-LIB term that says that a goal fails, or that a segment was passed. */
  readonly flags: ReadonlyMap<Goal | Segment, string>;
  /** The SMT-LIB for each traced term that a model can evaluate. */
  readonly traced: ReadonlyMap<Term, string>;
  /** The SMT-LIB for the entries of its tables. */
  readonly tableEntries: readonly string[];
  /** The operands that pinning fixes, with their SMT-LIB. */
  readonly operands: ReadonlyMap<Term, string>;
  readonly twins: readonly { readonly integer: Term; readonly sort: Sort; readonly text: string }[];
}

/** Poses subsets of one procedure's goals, sharing the work of preparing their terms. */
export class QueryBuilder {
  readonly #program: Program;
  readonly #form: NormalForm;
  readonly #quantifiers: QuantifierPreparer;
  readonly #needsLiteralMaps: boolean;
  readonly #equations = new Map<Step, Term>();

  constructor(program: Program, needsLiteralMaps = false) {
    this.#needsLiteralMaps = needsLiteralMaps;
    this.#program = program;
    this.#form = new NormalForm(program.functions);
    this.#quantifiers = new QuantifierPreparer(this.#form);
  }

  /** The guesses are further facts, in normal form. */
  build(goals: readonly Goal[], encoding: Encoding, guesses: readonly Term[]): Query {
    const segments = segmentsBefore(goals);
    const reach = this.#reach(goals, segments);
    const flags = flagsFor(goals, segments);
    const flag = (each: Goal | Segment | undefined): Term => (each && flags.get(each)) ?? TRUE;
    const formulas = reach.axioms().map((axiom) => this.#prepare(axiom.condition));
    for (const segment of segments) {
      const facts = segment.steps.map((step) => this.#fact(step, reach));
      if (encoding.showsTraced) facts.push(...this.#shown(segment, encoding));
      // The dominator is implied, but naming it spares the solver a case split at each join.
      const arrival = segment.predecessors.length > 1 ? or(...segment.predecessors.map(flag)) : TRUE;
      formulas.push(implies(flag(segment), and(flag(segment.dominator), arrival, ...facts)));
    }
    for (const goal of goals)
      formulas.push(implies(flag(goal), and(flag(goal.after), this.#prepare(not(goal.condition)))));
    formulas.push(or(...goals.map(flag)), ...guesses);
    const tabulated = tables(formulas, this.#form);
    if (encoding.tabulate) formulas.push(...tabulated.facts);

    const traced = segments.flatMap((segment) => this.#traced(segment));
    const entries = encoding.tabulate ? tabulated.entries : [];
    const observed = [...traced.map(this.#form.of), ...flags.values(), ...entries];
    const nonlinear = nonlinearFacts([...formulas, ...observed], encoding.arithmetic, this.#form, encoding.factors);
    const words = wordFacts([...formulas, ...observed], encoding.words, this.#form);
    const asserted = [...formulas, ...nonlinear.facts, ...words.facts].filter((formula) => !isTrue(formula));
    const floatArithmetic = subterms(asserted).some(isFloatArithmetic);
    const written = floatArithmetic && encoding.words === "opaque" ? hidingFloatArithmetic() : (term: Term) => term;
    const operands = encoding.pinning === "wanted" ? nonlinear.operands : [];
    const writer = new SmtWriter(this.#form, this.#needsLiteralMaps);
    const assertions = writer.assertions(asserted.map(written));
    const { declarations, texts } = writer.expressions(
      [...observed, ...words.twins.values(), ...operands].map(written),
    );
    return {
      text: `${assertions}\n${declarations}`,
      features: {
        quantifiers: writer.hasAddedAxioms || asserted.some(this.#form.hasQuantifier),
        nonlinear: nonlinear.facts.length > 0,
        groundNonlinear: nonlinear.ground,
        tabulable: tabulated.facts.length > 0,
        conversions: words.present,
        floatArithmetic,
        circuits: subterms(asserted).some((term) => "width" in term.sort),
      },
      narrowed: guesses.length > 0 || encoding.arithmetic === "small" || encoding.wishes !== undefined,
      twins: [...words.twins].map(([integer, { sort }], i) => ({
        integer,
        sort,
        text: texts[observed.length + i] ?? "",
      })),
      tableEntries: texts.slice(observed.length - entries.length, observed.length),
      operands: zip(operands, texts.slice(texts.length - operands.length)),
      traced: zip(traced, texts),
      flags: zip([...flags.keys()], texts.slice(traced.length)),
    };
  }

  #traced(segment: Segment): Term[] {
    return segment.steps
      .flatMap((step) => (step.kind === "trace" ? step.values : []))
      .filter((term) => term.sort.kind !== "map" && !this.#form.hasQuantifier(this.#form.of(term)));
  }

  #shown(segment: Segment, { wishes }: Encoding): Term[] {
    const wished = segment.steps.flatMap((step) => (step.kind === "trace" && wishes?.has(step.id) ? step.values : []));
    const terms = this.#traced(segment).map(this.#form.of);
    const marked = terms.filter((term) => term.sort.kind !== "bool" && term.kind !== "literal");
    return [...[...new Set(marked)].map(mark), ...wished.map((wish) => this.#prepare(wish))];
  }

  /** Works backwards, so that an assignment counts only if something later reads its target. */
  #reach(goals: readonly Goal[], segments: readonly Segment[]): Reach {
    const reach = new Reach(this.#program);
    for (const goal of goals) reach.add(goal.condition);
    for (const step of segments.flatMap((segment) => segment.steps).reverse())
      if (step.kind !== "assign" || reach.has(step.target.name)) for (const term of readBy(step)) reach.add(term);
    return reach;
  }

  #fact(step: Step, reach: Reach): Term {
    if (step.kind === "assume") return this.#prepare(step.condition);
    if (step.kind !== "assign" || !reach.has(step.target.name)) return TRUE;
    const equation = this.#equations.get(step) ?? this.#prepare(equal(step.target, step.value));
    this.#equations.set(step, equation);
    return equation;
  }

  #prepare(formula: Term): Term {
    return this.#quantifiers.asserted(this.#form.of(formula));
  }
}

/** What every counterexample must pass needs no unknown, and the solver can simplify with its facts from the start. */
function flagsFor(goals: readonly Goal[], segments: readonly Segment[]): Map<Goal | Segment, Term> {
  const last = commonDominator(goals.map((goal) => goal.after));
  const certain = closure(last ? [last] : [], ({ dominator }) => (dominator ? [dominator] : []));
  return new Map<Goal | Segment, Term>([
    ...segments.map((each) => [each, certain.has(each) ? TRUE : variable(`passed ${each.order}`, BOOL)] as const),
    ...goals.map((goal, i) => [goal, goals.length === 1 ? TRUE : variable(`fails ${i}`, BOOL)] as const),
  ]);
}

function zip<Key>(keys: readonly Key[], texts: readonly string[]): Map<Key, string> {
  return new Map(keys.map((key, i) => [key, texts[i] ?? ""]));
}
