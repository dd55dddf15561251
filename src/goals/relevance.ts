import { closure } from "../common/closure.js";
import type { Term } from "../ivl/language.js";
import { isQuantifier, subterms } from "../ivl/traverse.js";
import { namesIn } from "./goal.js";
import { operandsOf } from "./shapes.js";

/** What the front end knows of its own symbols. It steers what a goal leaves out, which is sound whatever that is. */
export interface Vocabulary {
  /** A variable that the user never named, whose value can stand in its place. */
  isTemporary(name: string): boolean;
  /** Exists for the solver's sake, or for one other assertion. Its facts are kept only if the conclusion mentions it. */
  isPrivate(name: string): boolean;
  /** A function that the user never wrote, or a constant that is only compared with. Its facts are kept on demand. */
  isBookkeeping(name: string): boolean;
  /** A function whose value, once an equation gives it, tells its argument from others. */
  isIdentifying(name: string): boolean;
  isSelf(name: string): boolean;
  /** A bound variable over all objects, in facts that are also given for the procedure's own object. */
  isAnyObject(name: string): boolean;
  /** So widely used that sharing it does not relate two facts. */
  isCommon(name: string): boolean;
}

interface Candidate {
  readonly fact: Term;
  readonly names: readonly string[];
  /** If all that it concludes is bookkeeping, the terms that it describes. */
  readonly described?: readonly Term[];
}

/**
 * The facts that a chain of shared symbols links to the conclusions. A variable that is
 * assigned brings in the symbols of its `values`.
 */
export function relevantAmong(
  facts: readonly Term[],
  conclusions: readonly Term[],
  values: ReadonlyMap<string, readonly Term[]>,
  vocabulary: Vocabulary,
): Set<Term> {
  const ofValues = new Map([...values].map(([name, terms]) => [name, namesIn(terms)]));
  const reachedBy = (terms: readonly Term[]): string[] => [
    ...closure(namesIn(terms), (name) => ofValues.get(name) ?? []),
  ];
  const claimed = new Set(reachedBy(conclusions));
  const isAmbient = (fact: Term): boolean =>
    fact.kind === "forall" && fact.variables.some(({ name }) => vocabulary.isAnyObject(name)) && !isFrame(fact.body);
  const visible = facts.filter((fact) =>
    namesIn([fact]).every((name) => claimed.has(name) || !vocabulary.isPrivate(name)),
  );
  const particular = [
    ...conclusions,
    ...[...values.values()].flat(),
    ...visible.filter((fact) => fact.kind !== "forall"),
  ];
  const concernsAnyObject =
    quantifiersOverObjects(conclusions).length > 0 ||
    subterms(particular).some((term) => readsOtherObject(term, vocabulary));
  const candidates = visible
    .filter((fact) => concernsAnyObject || !isAmbient(fact))
    .map((fact): Candidate => ({ fact, names: reachedBy([fact]), described: describedBy(fact, vocabulary) }));
  const isLink = (name: string): boolean => !vocabulary.isCommon(name) && !vocabulary.isBookkeeping(name);
  const names = new Set(claimed);
  const terms = new Set(subterms(conclusions));
  const compared = new Set(conclusions.flatMap((each) => comparedIn(each, vocabulary)));
  // A claim that a point is never reached, or that is itself bookkeeping, rests on the whole path.
  const takesAll = ![...claimed].some(isLink) || conclusions.every((each) => describedBy(each, vocabulary));
  const isWanted = ({ fact, names: own, described }: Candidate): boolean => {
    const links = own.filter(isLink);
    const isLinked =
      takesAll || (links.length > 0 ? links.some((each) => names.has(each)) : own.every((each) => names.has(each)));
    if (!described) return isLinked;
    const calls = described.filter(({ kind }) => kind === "apply");
    if ((calls.length > 0 ? calls : described).every((each) => terms.has(each))) return true;
    const keys = namesIn(described).filter(vocabulary.isBookkeeping);
    const isPlain = !isQuantifier(fact) && operandsOf(fact, "implies", "or").length === 0;
    return isLinked && keys.some((each) => claimed.has(each) || (isPlain && compared.has(each)));
  };
  const kept = new Set<Term>();
  for (let count = -1; count < kept.size; ) {
    count = kept.size;
    for (const candidate of candidates) {
      if (kept.has(candidate.fact) || !isWanted(candidate)) continue;
      kept.add(candidate.fact);
      for (const name of candidate.names) names.add(name);
      for (const name of comparedIn(candidate.fact, vocabulary)) compared.add(name);
      subterms([candidate.fact], terms);
    }
  }
  return kept;
}

/** The bookkeeping that a fact may need of any object: what it quantifies over, or what identifies an object in it. */
function comparedIn(fact: Term, vocabulary: Vocabulary): string[] {
  const [left] = operandsOf(fact, "equal");
  if (left?.kind === "apply" && vocabulary.isIdentifying(left.name)) return [left.name];
  return namesIn(quantifiersOverObjects([fact])).filter(vocabulary.isBookkeeping);
}

function quantifiersOverObjects(terms: readonly Term[]): Term[] {
  return subterms(terms).filter(
    (each) => isQuantifier(each) && each.variables.some(({ sort }) => sort.kind === "named"),
  );
}

/** Whether it is a field of an object other than the procedure's own. An array's elements are no field. */
function readsOtherObject(term: Term, vocabulary: Vocabulary): boolean {
  const [, key] = term.sort.kind === "map" ? [] : operandsOf(term, "select");
  return key?.sort.kind === "named" && !(key.kind === "variable" && vocabulary.isSelf(key.name));
}

/** Whether it says that two maps agree somewhere. */
function isFrame(fact: Term): boolean {
  const sides = operandsOf(fact, "equal").map((side) => operandsOf(side, "select")[1]);
  if (sides.length > 0) return sides[0] !== undefined && sides[0] === sides[1];
  const parts = fact.kind === "forall" ? [fact.body] : operandsOf(fact, "and", "or", "implies");
  return parts.some(isFrame);
}

function describedBy(fact: Term, vocabulary: Vocabulary): Term[] | undefined {
  if (fact.kind === "forall") return describedBy(fact.body, vocabulary);
  const parts = [...operandsOf(fact, "and", "or", "not"), ...operandsOf(fact, "implies").slice(1)];
  if (parts.length > 0) {
    const described = parts.map((part) => describedBy(part, vocabulary));
    return described.every((each) => each !== undefined) ? described.flat() : undefined;
  }
  const isKept = (term: Term): boolean => "name" in term && vocabulary.isBookkeeping(term.name);
  const sides = operandsOf(fact, "equal");
  if (sides[0]?.kind === "apply" && vocabulary.isIdentifying(sides[0].name)) return undefined;
  if (isKept(fact) || sides.some((side) => side.kind === "variable" && isKept(side))) return [fact];
  const calls = operandsOf(fact, "equal", "less", "lessOrEqual").filter(isKept);
  return calls.length > 0 ? calls : undefined;
}
