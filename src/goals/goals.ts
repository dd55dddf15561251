import { closure } from "../common/closure.js";
import { groupedBy } from "../common/grouping.js";
import type { Program, Term } from "../ivl/language.js";
import { and, equal, implies, isTrue, not, or } from "../ivl/terms.js";
import { substitution } from "../ivl/traverse.js";
import { Reach } from "../prove/reach.js";
import { TermKeys } from "../prove/term-keys.js";
import { Context } from "./context.js";
import { type Fact, type Goal, namesIn } from "./goal.js";
import { instancesAmong } from "./instances.js";
import { type Approach, type Fork, Paths, type Step } from "./paths.js";
import { interning, mergingTwins, withoutMacros } from "./plain-terms.js";
import { relevantAmong, type Vocabulary } from "./relevance.js";
import { clausesOf, operandsOf } from "./shapes.js";

/** The goals of one program's assertions. Throws `Inexpressible`. */
export class Goals<Origin> {
  readonly #program: Program;
  readonly #paths: Paths<Origin>;
  readonly #merged: (term: Term) => Term;

  /** `originOf` tells where a term of the program was written. It never changes what a goal says. */
  constructor(
    program: Program,
    private readonly vocabulary: Vocabulary,
    originOf: (term: Term) => Origin | undefined = () => undefined,
  ) {
    this.#program = withoutMacros(program);
    this.#paths = new Paths(program, originOf);
    this.#merged = mergingTwins(program);
  }

  /** Unless it `hasAllHypotheses`, the goal has only those that seem to matter. */
  of(id: number, hasAllHypotheses = false): Goal<Origin> {
    const intern = interning();
    const { definitions, shared, ends } = this.#simplified(this.#paths.to(id), intern);
    const facts = factsIn([...shared, ...ends.flatMap(({ steps }) => steps)]);
    const isJoin = ({ subject }: Fact<Origin>): boolean => subject?.role === "definition";
    const assigned = [
      ...definitions.map(({ target, value }) => ({ name: target.name, value })),
      ...facts.filter(isJoin).map(({ subject, condition }) => ({ name: subject?.name ?? "", value: condition })),
    ];
    const values = new Map(
      [...groupedBy(assigned, ({ name }) => name)].map(([name, all]) => [name, all.map(({ value }) => value)]),
    );
    const candidates = new Set(facts.filter((fact) => !isJoin(fact)).map(({ condition }) => condition));
    const claims = ends.map(({ condition }) => condition);
    const kept = hasAllHypotheses ? candidates : relevantAmong([...candidates], claims, values, this.vocabulary);
    const read = closure(namesIn([...kept, ...claims]), (name) => namesIn(values.get(name) ?? []));
    const formulaOf = formulas<Origin>(intern, (fact) =>
      isJoin(fact) ? read.has(fact.subject?.name ?? "") : kept.has(fact.condition),
    );
    const conclusion = intern(and(...ends.map(({ steps, condition }) => implies(formulaOf(steps), condition))));
    const known = shared.map(
      (step): Fact<Origin> => ({ ...("cases" in step ? {} : step), condition: formulaOf([step]) }),
    );
    const equations = definitions
      .filter(({ target }) => read.has(target.name))
      .map(({ target, value, origin }): Fact<Origin> => {
        return { condition: intern(equal(target, value)), origin, subject: { name: target.name, role: "definition" } };
      });
    const stated = distinct(known);
    const spelledOut = instancesAmong(hasAllHypotheses ? [] : stated.map(({ condition }) => condition), intern);
    const hypotheses = distinct([...stated.filter(({ condition }) => !spelledOut.has(condition)), ...equations]);
    return { hypotheses, conclusion, dropped: candidates.size - kept.size + spelledOut.size };
  }

  /** With the axioms that it reaches, without temporaries, and with nothing said twice. */
  #simplified(approach: Approach<Origin>, intern: (term: Term) => Term): Approach<Origin> {
    const { isTemporary, isIdentifying, isBookkeeping } = this.vocabulary;
    const temporaries = new Map<string, Term>();
    // A version is defined before it is read, so no result that this remembers goes out of date.
    const substitute = substitution(temporaries);
    const plain = (term: Term): Term => intern(substitute(this.#merged(term)));
    const definitions = approach.definitions.flatMap((definition) => {
      const value = plain(definition.value);
      if (!isTemporary(definition.target.name)) return { ...definition, value };
      temporaries.set(definition.target.name, value);
      return [];
    });
    // A step has the same dominators wherever it occurs, and so the same context.
    const done = new Map<Step<Origin>, Step<Origin>[]>();
    const one = (step: Step<Origin>, context: Context): Step<Origin>[] => {
      if ("cases" in step) return [{ cases: step.cases.map((each) => all(each, context.branch())) }];
      if (step.subject?.role === "definition") return [{ ...step, condition: plain(step.condition) }];
      const condition = context.simplified(plain(step.condition));
      const isMixed =
        step.subject || operandsOf(condition, "and").length > 0 || namesIn([condition]).some(isBookkeeping);
      const clauses = (isMixed ? clausesOf(condition) : [condition]).map((each) => context.simplified(intern(each)));
      return clauses.filter((each) => !isTrue(each)).map((each) => ({ ...step, condition: each }));
    };
    const all = (steps: readonly Step<Origin>[], context: Context): Step<Origin>[] =>
      steps.flatMap((step) => {
        const simple = done.get(step) ?? one(step, context);
        done.set(step, simple);
        for (const each of simple) if ("condition" in each && !each.subject) context.learn(each.condition);
        return simple;
      });
    const context = new Context(intern, (term) => term.kind === "apply" && isIdentifying(term.name));
    const shared = all([...this.#axiomsFor(approach), ...approach.shared], context);
    const ends = approach.ends.map(({ steps, condition }) => {
      const own = context.branch();
      return { steps: all(steps, own), condition: own.simplified(plain(condition)) };
    });
    return { definitions, shared, ends };
  }

  #axiomsFor({ definitions, shared, ends }: Approach<Origin>): Fact<Origin>[] {
    const reach = new Reach(this.#program);
    for (const { value } of definitions) reach.add(value);
    for (const { condition } of [...factsIn([...shared, ...ends.flatMap(({ steps }) => steps)]), ...ends])
      reach.add(condition);
    return reach
      .axioms()
      .map(({ about: [name = "axiom"], condition }) => ({ condition, subject: { name, role: "axiom" } }));
  }
}

function factsIn<Origin>(steps: readonly Step<Origin>[]): Fact<Origin>[] {
  const all = closure(steps, (step) => ("cases" in step ? step.cases.flat() : []));
  return [...all].filter((step): step is Fact<Origin> => !("cases" in step));
}

/** Steps as one formula. Facts occur only positively in it, so leaving one out only weakens it. */
function formulas<Origin>(
  intern: (term: Term) => Term,
  isKept: (fact: Fact<Origin>) => boolean,
): (steps: readonly Step<Origin>[]) => Term {
  const forks = new Map<Fork<Origin>, Term>();
  const ofFork = (fork: Fork<Origin>): Term => {
    const cases = forks.has(fork) ? [] : fork.cases.map(formulaOf);
    const isExhaustive = cases.some((each) => cases.includes(intern(not(each))));
    const formula = forks.get(fork) ?? (isExhaustive ? and() : or(...new Set(cases)));
    forks.set(fork, formula);
    return formula;
  };
  const formulaOf = (steps: readonly Step<Origin>[]): Term =>
    intern(
      and(...new Set(steps.flatMap((step) => ("cases" in step ? ofFork(step) : isKept(step) ? step.condition : [])))),
    );
  return formulaOf;
}

/** Each once, in its first place, whatever its bound variables are called, and none that only weakens another. */
function distinct<Origin>(facts: readonly Fact<Origin>[]): Fact<Origin>[] {
  const keys = new TermKeys([], ({ name }) => JSON.stringify(name));
  const groups = new Map<string, Fact<Origin>>();
  for (const fact of facts.filter(({ condition }) => !isTrue(condition))) {
    const first = groups.get(keys.of(fact.condition)) ?? fact;
    groups.set(keys.of(fact.condition), { ...first, origin: first.origin ?? fact.origin });
  }
  const isImplied = (condition: Term): boolean =>
    operandsOf(condition, "implies")
      .slice(1)
      .some((conclusion) => groups.has(keys.of(conclusion)));
  return [...groups.values()].filter(({ condition }) => !isImplied(condition));
}
