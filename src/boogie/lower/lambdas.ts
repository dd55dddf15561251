import { closure } from "../../common/closure.js";
import type { Quantifier, Term, Variable } from "../../ivl/language.js";
import { and, apply, equal, forall, implies, variable } from "../../ivl/terms.js";
import { children, isQuantifier, memoised, replacing, subterms } from "../../ivl/traverse.js";
import { TermKeys } from "../../prove/term-keys.js";
import type { Datatype, MapType, Type } from "../model.js";
import { partsOf, substitute, substitutionOf } from "../types.js";
import { fieldTypesOf } from "./datatypes.js";
import { TYPE } from "./encoding.js";
import type { Binding, Lowering } from "./scope.js";

/**
 * The map that has `value` at the binding's variables. It is a function of the largest parts of `value` that mention
 * none of them, and lambdas that differ only in those parts share the function.
 */
export function mapOf(type: MapType, { scope, types, variables, binders, guard }: Binding, value: Term): Term {
  const { theory, encoding } = scope.lowering;
  const self = variable("@self", encoding.sortOf(type));
  const entry = encoding.select({ type, typeArguments: types, map: self, keys: variables });
  const stored = encoding.convert(value, entry.sort);
  // The function may be given anything, and an entry of the wrong type would be a contradiction.
  const fits = encoding.hasType(stored, substitute(type.value, substitutionOf(type.parameters, types)));
  const definition = and(
    encoding.typeFact(self, type),
    forall(binders, implies(and(guard, fits), equal(entry, stored)), [[entry]]),
  );
  const bound = new Set<Term>(subterms([definition]).flatMap((term) => (isQuantifier(term) ? term.variables : [])));
  const typeVariables = subterms([definition]).filter((term) => term.kind === "variable" && term.sort === TYPE);
  const parts = independentParts([stored, ...typeVariables], bound);
  const parameters = new Map(parts.map((part, i) => [part, variable(`@part ${i}`, part.sort)]));
  const general = replacing((term) => parameters.get(term))(definition);
  const key = `lambda ${new TermKeys([], ({ name }) => name).of(general)}`;
  const shape = { name: "lambda", parameters: parts.map(({ sort }) => sort), result: self.sort };
  const lambda = theory.function(key, shape, (declared) => {
    const given = [...parameters.values()];
    const made = apply(declared, ...given);
    theory.axiom([declared], closedOver(given, replacing((term) => (term === self ? made : undefined))(general), made));
  });
  return apply(lambda, ...parts);
}

/**
 * A polymorphic map can hold a map of any type, and a type variable can stand for one. Over such keys a lambda can
 * state Cantor's paradox, as `(lambda h: Heap :: !h[f][h])` does.
 */
export function mayIndexItself({ program, encoding }: Lowering, { keys }: MapType): boolean {
  if (!encoding.passesTypes) return false;
  const datatypeOf = (type: Type): Datatype | undefined =>
    program.datatypes.find(({ name }) => type.kind === "named" && type.name === name);
  // Nothing but an axiom says what a value of a declared type holds.
  const partsHeld = (type: Type): readonly Type[] => (type.kind === "map" || datatypeOf(type) ? partsOf(type) : []);
  const written = [...closure(keys, partsHeld)];
  const held = [...closure(keys, (type) => [...partsHeld(type), ...fieldTypesOf(datatypeOf(type))])];
  return (
    written.some(({ kind }) => kind === "variable") ||
    held.some((type) => type.kind === "map" && type.parameters.length > 0)
  );
}

/** The largest subterms that mention no variable that is bound around them. Literals and type constructors stay. */
function independentParts(roots: readonly Term[], bound: ReadonlySet<Term>): Term[] {
  const loose = memoised<readonly Term[]>((term, recur) => {
    if (term.kind === "variable") return bound.has(term) ? [term] : [];
    const own: readonly Term[] = isQuantifier(term) ? term.variables : [];
    return [...new Set(children(term).flatMap(recur))].filter((each) => !own.includes(each));
  });
  const parts: Term[] = [];
  const collect = replacing((term) => {
    if (loose(term).length > 0 || term.kind === "literal" || (term.sort === TYPE && term.kind !== "variable"))
      return undefined;
    parts.push(term);
    return term;
  });
  for (const root of roots) collect(root);
  return parts;
}

/** One quantifier for each conjunct, so that an entry is found by its own trigger. */
function closedOver(parameters: readonly Variable[], body: Term, made: Term): Term {
  if (body.kind === "operation" && body.operator === "and")
    return and(...body.args.map((each) => closedOver(parameters, each, made)));
  if (body.kind !== "forall" || !mentions(body, made)) return forall(parameters, body, [[made]]);
  return forall([...parameters, ...body.variables], body.body, body.triggers);
}

function mentions({ triggers }: Quantifier, part: Term): boolean {
  return subterms(triggers.flat()).includes(part);
}
