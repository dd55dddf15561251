import type { Command, Operator, Quantifier, Term, Variable } from "./language.js";
import * as terms from "./terms.js";

export function isQuantifier(term: Term): term is Quantifier {
  return term.kind === "forall" || term.kind === "exists";
}

/** A term's arguments, or a quantifier's body followed by its triggers' terms. */
export function children(term: Term): readonly Term[] {
  if (term.kind === "operation" || term.kind === "apply") return term.args;
  return isQuantifier(term) ? [term.body, ...term.triggers.flat()] : [];
}

/** Every subterm that is not in `seen` yet, once, children first. */
export function subterms(roots: readonly Term[], seen = new Set<Term>()): Term[] {
  const found: Term[] = [];
  const visit = (term: Term): void => {
    if (seen.has(term)) return;
    seen.add(term);
    for (const child of children(term)) visit(child);
    found.push(term);
  };
  for (const root of roots) visit(root);
  return found;
}

/** Memoises a recursive function of terms by identity, which keeps a pass linear on shared terms. */
export function memoised<T>(compute: (term: Term, recur: (term: Term) => T) => T): (term: Term) => T {
  const results = new Map<Term, T>();
  const recur = (term: Term): T => {
    const known = results.get(term);
    if (known !== undefined) return known;
    const result = compute(term, recur);
    results.set(term, result);
    return result;
  };
  return recur;
}

/** The number of nodes in a term when it is written out in full. */
export function sizeMeasure(): (term: Term) => number {
  return memoised<number>((term, recur) => children(term).reduce((sum, child) => sum + recur(child), 1));
}

const FOLDING: Partial<Record<Operator, (...args: readonly Term[]) => Term>> = {
  not: terms.not,
  and: terms.and,
  or: terms.or,
  implies: terms.implies,
  equal: terms.equal,
  ite: terms.ite,
  add: terms.add,
  subtract: terms.subtract,
  multiply: terms.multiply,
  negate: terms.negate,
  div: terms.div,
  mod: terms.mod,
  less: terms.less,
  lessOrEqual: terms.lessOrEqual,
};

/** Rebuilds a term from its mapped children, folding what became trivial. An unchanged term keeps its identity. */
export function mapChildren(term: Term, map: (child: Term) => Term): Term {
  if (term.kind === "variable" || term.kind === "literal") return term;
  if (term.kind === "operation" || term.kind === "apply") {
    const args = term.args.map((arg) => map(arg));
    if (args.every((arg, i) => arg === term.args[i])) return term;
    return (term.kind === "operation" && FOLDING[term.operator]?.(...args)) || { ...term, args };
  }
  const body = map(term.body);
  if (body.kind === "literal") return body;
  const rebuilt = { ...term, body, triggers: term.triggers.map((trigger) => trigger.map((each) => map(each))) };
  const before = children(term);
  return children(rebuilt).every((child, i) => child === before[i]) ? term : rebuilt;
}

/** Replaces the outermost subterms for which `replace` gives a term. The caller avoids capture. */
export function replacing(replace: (term: Term) => Term | undefined): (term: Term) => Term {
  return memoised((term, recur) => replace(term) ?? mapChildren(term, recur));
}

export function substitution(values: ReadonlyMap<string, Term>): (term: Term) => Term {
  return replacing((term) => (term.kind === "variable" ? values.get(term.name) : undefined));
}

export function assignedBy(command: Command): readonly Variable[] {
  if (command.kind === "assign") return [command.target];
  return command.kind === "havoc" ? command.targets : [];
}

export function readBy(command: Command): readonly Term[] {
  if (command.kind === "havoc") return [];
  if (command.kind === "assign") return [command.value];
  return command.kind === "trace" ? command.values : [command.condition];
}
