import type { Quantifier, Term, Variable } from "../ivl/language.js";
import { add, BOOL, negate, sortText, subtract } from "../ivl/terms.js";
import { children, isQuantifier, mapChildren, memoised, replacing, subterms } from "../ivl/traverse.js";
import type { NormalForm } from "./normal-form.js";

/** An instance matches the quantifier's own trigger, as in `a[k] <= a[k + 1]`. */
const SELF_FEEDING_WEIGHT = 7;
/** An instance makes a new index or witness, which could loop through another quantifier. */
const TERM_MAKING_WEIGHT = 3;
const MOST_VARIANTS = 4;
const MOST_MULTI_PATTERNS = 6;

/** The trigger of last resort, for a variable that occurs only in arithmetic. Every Skolem constant is marked. */
export function mark(term: Term): Term {
  return { kind: "apply", name: `mark ${sortText(term.sort)}`, sort: BOOL, args: [term] };
}

/** Copies of a quantifier in normal form, each equivalent to it, and each with triggers. */
export function withTriggers(quantifier: Quantifier, form: NormalForm): Quantifier[] {
  const given = quantifier.triggers.filter((trigger) => new Analysis(quantifier, form).accepts(trigger));
  if (given.length > 0) return [new Analysis(quantifier, form).triggeredBy(given)];
  const variables = quantifier.variables.filter(({ name }) => form.looseNames(quantifier.body).has(name));
  let variants: Quantifier[] = [
    { ...quantifier, triggers: [], variables: variables.length > 0 ? variables : quantifier.variables },
  ];
  for (const variable of variables)
    variants = variants.flatMap((each) => new Analysis(each, form).reindexed(variable)).slice(0, MOST_VARIANTS);
  return variants.map((variant): Quantifier => {
    const analysis = new Analysis(variant, form);
    const triggers = analysis.chooseTriggers();
    return { ...analysis.triggeredBy(triggers), weight: quantifier.weight ?? analysis.weight(triggers) };
  });
}

function isLookup(term: Term): boolean {
  return term.kind === "apply" || (term.kind === "operation" && term.operator === "select");
}

function head(term: Term): string | undefined {
  return term.kind === "apply" ? term.name : term.kind === "operation" ? term.operator : undefined;
}

/** Z3 refuses a pattern that has logic anywhere in it. */
function isLogical(term: Term): boolean {
  if (term.kind !== "operation") return isQuantifier(term);
  return term.operator === "ite" || (term.sort.kind === "bool" && !isLookup(term));
}

class Analysis {
  readonly #quantifier: Quantifier;
  readonly #form: NormalForm;
  readonly #own: ReadonlySet<string>;

  /** Whether matching this term against a known one binds the variables in it. */
  readonly #matchable = memoised<boolean>(
    (term, recur) => term.kind === "variable" || !this.#varies(term) || (isLookup(term) && children(term).every(recur)),
  );

  constructor(quantifier: Quantifier, form: NormalForm) {
    this.#quantifier = quantifier;
    this.#form = form;
    this.#own = new Set(quantifier.variables.map((each) => each.name));
  }

  /** Expanding a macro can spoil a trigger that was given. */
  accepts(trigger: readonly Term[]): boolean {
    const usable = (term: Term): boolean =>
      children(term).length > 0 &&
      this.#varies(term) &&
      !subterms([term]).some((each) => isLogical(each) && this.#varies(each));
    return trigger.every(usable) && this.#uncovered(trigger).length === 0;
  }

  /**
   * Matching cannot see through arithmetic. So for each index such as `n - 1 - k`, this changes the variable to make
   * that index plain `k`. The original stays if the variable is a plain index somewhere already.
   */
  reindexed(variable: Variable): Quantifier[] {
    const indices = new Set(this.#lookups().flatMap(children));
    const variants = [...indices].flatMap((index) => {
      const inverse = index === variable ? undefined : this.#solve(index, variable, variable);
      if (!inverse) return [];
      const change = replacing((term) => (term === index ? variable : term === variable ? inverse : undefined));
      return [{ ...this.#quantifier, body: this.#form.share(change(this.#quantifier.body)) }];
    });
    return indices.has(variable) || variants.length === 0 ? [this.#quantifier, ...variants] : variants;
  }

  /** Each smallest lookup that mentions every variable; failing that, combinations that do. */
  chooseTriggers(): Term[][] {
    const candidates = this.#lookups().filter((term) => this.#matchable(term) && !this.#form.neverTriggers(term));
    const inner = (term: Term): Term[] =>
      children(term).flatMap((child) => (this.#form.neverTriggers(child) ? inner(child) : child));
    const smallest = candidates.filter((term) =>
      inner(term).every((child) => !isLookup(child) || this.#mentioned(child).length < this.#mentioned(term).length),
    );
    const complete = smallest.filter((term) => this.#uncovered([term]).length === 0);
    if (complete.length > 0) return complete.map((term) => [term]);
    let triggers: Term[][] = [[]];
    for (const variable of this.#quantifier.variables) {
      const options = smallest.filter((term) => this.#mentioned(term).includes(variable.name));
      if (options.length === 0) options.push(mark(variable));
      const extended = (trigger: Term[]): Term[][] =>
        this.#uncovered(trigger).includes(variable) ? options.map((option) => [...trigger, option]) : [trigger];
      triggers = triggers.flatMap(extended).slice(0, MOST_MULTI_PATTERNS);
    }
    return triggers;
  }

  /** Attaches the triggers, with a wildcard for each part that Z3 would refuse. */
  triggeredBy(triggers: readonly (readonly Term[])[]): Quantifier {
    const wildcards: Variable[] = [];
    const generalise = memoised<Term>((term, recur) => {
      if (!isLogical(term)) return mapChildren(term, recur);
      const wildcard = this.#form.freshBinder(term.sort);
      wildcards.push(wildcard);
      return wildcard;
    });
    const general = triggers.map((trigger) => trigger.map(generalise));
    // Every trigger has to bind every variable, so triggers with different wildcards cannot be mixed.
    const bindsAll = (trigger: readonly Term[]): boolean => {
      const parts = subterms(trigger);
      return wildcards.every((wildcard) => parts.includes(wildcard));
    };
    if (general.every(bindsAll))
      return { ...this.#quantifier, variables: [...this.#quantifier.variables, ...wildcards], triggers: general };
    const plain = triggers.filter((trigger) => !subterms(trigger).some(isLogical));
    return this.triggeredBy(plain.length > 0 ? plain : triggers.slice(0, 1));
  }

  weight(triggers: readonly (readonly Term[])[]): number {
    const lookups = this.#lookups();
    const feeds = (pattern: Term): boolean => lookups.some((term) => this.#isLargerInstance(term, pattern));
    if (triggers.flat().some(feeds)) return SELF_FEEDING_WEIGHT;
    const makesTerms = this.#form.hasQuantifier(this.#quantifier.body) || !lookups.every(this.#matchable);
    return makesTerms ? TERM_MAKING_WEIGHT : 1;
  }

  /** The body's selections and calls that depend on this quantifier's variables, but on no inner one's. */
  #lookups(): Term[] {
    const all = subterms([this.#quantifier.body]);
    const inner = all.filter(isQuantifier).flatMap((each) => each.variables);
    return all.filter(
      (term) =>
        isLookup(term) && this.#varies(term) && !inner.some(({ name }) => this.#form.looseNames(term).has(name)),
    );
  }

  #mentioned(term: Term): string[] {
    return [...this.#form.looseNames(term)].filter((name) => this.#own.has(name));
  }

  #varies(term: Term): boolean {
    return this.#mentioned(term).length > 0;
  }

  #uncovered(trigger: readonly Term[]): Variable[] {
    const covered = trigger.flatMap((term) => this.#mentioned(term));
    return this.#quantifier.variables.filter(({ name }) => !covered.includes(name));
  }

  /** The value of `variable` that makes `term` equal `target`, if it occurs once under sums and differences. */
  #solve(term: Term, variable: Variable, target: Term): Term | undefined {
    if (term === variable) return target;
    if (term.kind !== "operation") return undefined;
    const [left, right] = term.args;
    const [inLeft, inRight] = term.args.map((arg) => this.#mentioned(arg).includes(variable.name));
    if (term.operator === "negate" && left) return this.#solve(left, variable, negate(target));
    if (!left || !right || inLeft === inRight) return undefined;
    if (term.operator === "add")
      return this.#solve(inLeft ? left : right, variable, subtract(target, inLeft ? right : left));
    if (term.operator !== "subtract") return undefined;
    return inLeft
      ? this.#solve(left, variable, add(target, right))
      : this.#solve(right, variable, subtract(left, target));
  }

  /** Whether the pattern matches the term by binding a variable to something built from the variables. */
  #isLargerInstance(term: Term, pattern: Term): boolean {
    let grows = false;
    const matches = (part: Term | undefined, shape: Term): boolean => {
      if (!part || part === shape || !this.#varies(shape)) return part === shape;
      if (shape.kind !== "variable")
        return head(part) === head(shape) && children(shape).every((child, i) => matches(children(part)[i], child));
      grows ||= part.kind !== "variable" && this.#varies(part);
      return true;
    };
    return matches(term, pattern) && grows;
  }
}
