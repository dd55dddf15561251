import { all, any, atom, bound, type Formula, implies, infix, old } from "./formula.js";
import { unusedName } from "./printer.js";
import { caseLines, clausesOf, type ExceptionName, listText, type ShownCase, type ShownClause } from "./shown-case.js";

// The last steps of desugaring, which turn several flat cases into one. The verifier stops before them.

/** The exception that the standard form of a `signals` clause declares. */
export interface Caught {
  readonly type: string;
  readonly name: string;
}

const EVERYTHING = "\\everything";

export function caughtIn(cases: readonly ShownCase[], type: string, parameters: readonly string[]): Caught {
  const words = new Set([
    ...parameters,
    ...(cases
      .flatMap(caseLines)
      .join(" ")
      .match(/[\w$]+/g) ?? []),
  ]);
  return { type, name: unusedName("e", (name) => words.has(name)) };
}

function isInstance({ name }: Caught, type: string): Formula {
  return infix(atom(name), "instanceof", atom(type));
}

export function withStandardSignals(each: ShownCase, caught: Caught): ShownCase {
  const standard = (clause: ShownClause): ShownClause => {
    if (clause.kind !== "signals") return clause;
    const { type, name, formula } = clause;
    const body = name ? bound(`\\let ${type} ${name} = (${type}) ${caught.name}`, formula) : formula;
    return {
      ...clause,
      ...caught,
      formula: type === caught.type ? body : implies(isInstance(caught, type), body),
    };
  };
  return { ...each, clauses: each.clauses.map(standard) };
}

function conjunction(each: ShownCase, kind: "ensures" | "diverges" | "signals"): Formula {
  return all(clausesOf(each, kind).map(({ formula }) => formula));
}

function commonExceptions(a: readonly ExceptionName[], b: readonly ExceptionName[]): ExceptionName[] {
  const within = (types: readonly ExceptionName[], others: readonly ExceptionName[]) =>
    types.filter(({ lineage }) => others.some(({ name }) => lineage.includes(name)));
  return distinctExceptions([...within(a, b), ...within(b, a)]);
}

function distinctExceptions(types: readonly ExceptionName[]): ExceptionName[] {
  return [...new Map(types.map((type) => [type.name, type])).values()];
}

function exceptionsOf(each: ShownCase): readonly ExceptionName[] {
  const [first = [], ...rest] = clausesOf(each, "signals_only").map(({ types }) => types);
  return rest.reduce(commonExceptions, first);
}

/** Frames stay apart, because aliasing decides what two lists have in common. */
export function merged(each: ShownCase, caught: Caught): ShownCase {
  const prelude = clausesOf(each, "requires", "old", "forall").reduce<ShownClause[]>((done, clause) => {
    const last = done.at(-1);
    if (last?.kind !== "requires" || clause.kind !== "requires") return done.concat(clause);
    return done.slice(0, -1).concat({ kind: "requires", formula: all([last.formula, clause.formula]) });
  }, []);
  const isDefault = clausesOf(each, "signals_only").some((list) => list.isDefault);
  const clauses: ShownClause[] = [
    ...prelude,
    ...clausesOf(each, "measured_by", "accessible", "other"),
    { kind: "diverges", formula: conjunction(each, "diverges") },
    ...clausesOf(each, "assignable"),
    { kind: "ensures", formula: conjunction(each, "ensures") },
    { kind: "signals_only", types: exceptionsOf(each), isDefault },
    { kind: "signals", ...caught, formula: conjunction(each, "signals") },
  ];
  return { ...each, clauses };
}

function unitedFrame(cases: readonly ShownCase[]): string[] {
  const locations = cases.flatMap((each) => clausesOf(each, "assignable").flatMap((frame) => frame.locations));
  return locations.includes(EVERYTHING) ? [EVERYTHING] : [...new Set(locations)];
}

/** Gives every case the same frame and exception list, and moves its own limits into its postconditions. */
export function united(cases: readonly ShownCase[], caught: Caught): ShownCase[] {
  const locations = unitedFrame(cases);
  const types = distinctExceptions(cases.flatMap(exceptionsOf));
  const isDefault = cases.every((each) => clausesOf(each, "signals_only").some((list) => list.isDefault));
  return cases.map((each) => {
    const writes = clausesOf(each, "assignable")
      .filter((frame) => locations.some((location) => !frame.locations.includes(location)))
      .filter((frame) => !frame.locations.includes(EVERYTHING))
      .map((frame) => atom(`\\only_assigned(${listText(frame.locations)})`));
    const own = exceptionsOf(each);
    const throws = own.length < types.length ? [any(own.map(({ name }) => isInstance(caught, name)))] : [];
    const clauses: ShownClause[] = [
      ...clausesOf(each, "requires", "old", "forall", "measured_by", "accessible", "other", "diverges"),
      { kind: "assignable", locations },
      { kind: "ensures", formula: all([conjunction(each, "ensures"), ...writes]) },
      { kind: "signals_only", types, isDefault },
      { kind: "signals", ...caught, formula: all([conjunction(each, "signals"), ...throws, ...writes]) },
    ];
    return { ...each, clauses };
  });
}

/** Whether some values of the case's `forall` variables meet its precondition. */
function precondition(each: ShownCase): Formula {
  return clausesOf(each, "requires", "old", "forall").reduceRight((rest, clause) => {
    if (clause.kind === "forall") return bound(`\\exists ${clause.declaration}`, rest);
    if (clause.kind === "old") return bound(`\\let ${clause.declaration} = ${clause.formula.text}`, rest);
    return all([clause.formula, rest]);
  }, all([]));
}

function guarded(each: ShownCase, kind: "ensures" | "diverges" | "signals"): Formula {
  const atEntry = (formula: Formula): Formula => (kind === "diverges" ? formula : old(formula));
  return clausesOf(each, "requires", "old", "forall").reduceRight(
    (rest, clause) => {
      if (clause.kind === "forall") return bound(`\\forall ${clause.declaration}`, rest);
      if (clause.kind === "old") return bound(`\\let ${clause.declaration} = ${atEntry(clause.formula).text}`, rest);
      return implies(atEntry(clause.formula), rest);
    },
    conjunction(each, kind),
  );
}

/** One case for each visibility. */
export function joined(cases: readonly ShownCase[], caught: Caught): ShownCase[] {
  return cases.flatMap((first, i) => {
    const group = cases.filter(({ visibility }) => visibility === first.visibility);
    if (cases.findIndex((each) => group.includes(each)) < i) return [];
    if (group.length === 1) return first;
    const promise = (kind: "ensures" | "diverges" | "signals") => all(group.map((each) => guarded(each, kind)));
    const clauses: ShownClause[] = [
      { kind: "requires", formula: any(group.map(precondition)) },
      { kind: "diverges", formula: promise("diverges") },
      ...clausesOf(first, "assignable"),
      { kind: "ensures", formula: promise("ensures") },
      ...clausesOf(first, "signals_only"),
      { kind: "signals", ...caught, formula: promise("signals") },
    ];
    return { ...first, origin: `the join of ${group.length} cases`, clauses };
  });
}
