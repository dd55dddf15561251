import { closure } from "../../common/closure.js";
import type { Term } from "../../ivl/language.js";
import { and, apply, equal, INT, implies, int, or, TRUE } from "../../ivl/terms.js";
import { Unsupported } from "../../lower/core/unsupported.js";
import type { Datatype, FunctionSymbol, Type } from "../model.js";
import { partsOf } from "../types.js";
import type { Binding } from "./scope.js";

/** Applies another function of the datatype, with the same type arguments. */
type Sibling = (callee: FunctionSymbol, args: readonly Term[]) => Term;

/** What holds of a call of a constructor, a tester or a selector. Nothing says that values are finite. */
export function datatypeFacts(binding: Binding, callee: FunctionSymbol, call: Term, sibling: Sibling): Term {
  const { program, theory, encoding } = binding.scope.lowering;
  const datatype = program.datatypes.find(({ constructors }) =>
    constructors.some(({ make, test, selectors }) => [make, test, ...selectors].includes(callee)),
  );
  if (!datatype) return TRUE;
  if (indexesItself(datatype, program.datatypes))
    throw new Unsupported("a datatype that holds a map with keys of its own type", callee.span);
  const { constructors } = datatype;
  const tagOf = (value: Term): Term => {
    const shape = { name: "tag", parameters: [value.sort], result: INT, neverTriggers: true };
    return apply(theory.function(`tag ${JSON.stringify(value.sort)}`, shape), value);
  };
  const made = constructors.findIndex(({ make }) => make === callee);
  if (made >= 0) {
    const fields = (constructors[made]?.selectors ?? []).map((selector, i) => {
      const [field, given] = [sibling(selector, [call]), binding.variables[i]];
      return given ? equal(encoding.convert(field, given.sort), given) : TRUE;
    });
    return and(equal(tagOf(call), int(made)), ...fields);
  }
  const [value] = binding.variables;
  if (!value) return TRUE;
  const has = (index: number): Term => equal(tagOf(value), int(index));
  const rebuilt = constructors.map(({ make, selectors }, i) => {
    const fields = selectors.map((selector) => sibling(selector, [value]));
    return implies(has(i), equal(value, sibling(make, fields)));
  });
  const tested = constructors.findIndex(({ test }) => test === callee);
  return and(or(...constructors.map((_, i) => has(i))), ...rebuilt, tested >= 0 ? equal(call, has(tested)) : TRUE);
}

export function fieldTypesOf(datatype: Datatype | undefined): Type[] {
  return (datatype?.constructors ?? []).flatMap(({ make }) => make.parameters.map(({ type }) => type));
}

/** There would be more such values than there are. */
function indexesItself(datatype: Datatype, all: readonly Datatype[]): boolean {
  const inside = (type: Type): Type[] => [
    ...partsOf(type),
    ...all.filter(({ name }) => type.kind === "named" && type.name === name).flatMap(fieldTypesOf),
  ];
  const isItself = (type: Type): boolean => type.kind === "named" && type.name === datatype.name;
  const held = [...closure(fieldTypesOf(datatype), inside)];
  const keys = [
    ...closure(
      held.flatMap((type) => (type.kind === "map" ? type.keys : [])),
      inside,
    ),
  ];
  // A key that is another datatype's parameter may be given this one.
  const isPassed = held.some((type) => type.kind === "named" && [...closure(type.args, inside)].some(isItself));
  return keys.some((key) => isItself(key) || (isPassed && key.kind === "variable"));
}
