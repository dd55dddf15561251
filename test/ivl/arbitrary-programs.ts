import fc from "fast-check";
import type { Command, FunctionDeclaration, Operator, Program, Sort, Term } from "../../src/ivl/language.js";
import { isOperator, OPERATOR_RULES } from "../../src/ivl/operator-sorts.js";
import { BOOL, INT, mapSort, operation, REAL, variable } from "../../src/ivl/terms.js";

const REF: Sort = { kind: "named", name: "int ref" };
const SORTS: readonly Sort[] = [
  ...[BOOL, INT, REAL, REF, mapSort(INT, INT), mapSort(REF, mapSort(INT, INT))],
  ...[8, 64].map((width): Sort => ({ kind: "bits", width })),
  ...[32, 64].map((width): Sort => ({ kind: "float", width })),
];

/** For each sort, every operator and list of argument sorts that gives it. */
const SIGNATURES = new Map(
  SORTS.map((result) => {
    const lists = SORTS.flatMap((a) => [[a], ...SORTS.flatMap((b) => [[a, b], ...SORTS.map((c) => [a, b, c])])]);
    const fitting = (operator: Operator) =>
      lists.filter((args) => OPERATOR_RULES[operator](args, result)).map((args) => ({ operator, args }));
    return [result, Object.keys(OPERATOR_RULES).filter(isOperator).flatMap(fitting)];
  }),
);

const name = fc.oneof(
  fc.constantFrom("x", "div", "forall", "bits8", "float64", "NaN", "a.b#1", "$it's", "-", "// no", '"', "ite"),
  fc.string({ unit: "binary", maxLength: 4 }),
);

/** Well-sorted programs that use every operator and command, with names that need quoting. */
export const arbitraryPrograms: fc.Arbitrary<Program> = fc
  .tuple(fc.uniqueArray(name, { minLength: 30, maxLength: 30 }), fc.gen())
  .map(([names, draw]) => {
    const pick = <T>(items: readonly T[]): T => items[draw(fc.nat, items.length - 1)] as T;
    const several = <T>(most: number, make: () => T): T[] => Array.from({ length: draw(fc.nat, most) }, make);
    const fresh = (): string => names.pop() ?? "";
    const constants = SORTS.map((sort) => variable(fresh(), sort));
    const variables = SORTS.map((sort) => variable(fresh(), sort));
    const callee: FunctionDeclaration = { name: fresh(), parameters: [variable(fresh(), INT)], result: BOOL };
    const binders = [variable(fresh(), INT), variable(fresh(), REF)];

    const leaf = (sort: Sort, scope: readonly Term[]): Term => {
      if (sort.kind === "map" || sort.kind === "named" || draw(fc.boolean))
        return pick(scope.filter((each) => each.sort === sort));
      if (sort.kind === "float") return { kind: "literal", sort, value: draw(fc.double) };
      return { kind: "literal", sort, value: sort.kind === "bool" ? draw(fc.boolean) : draw(fc.bigInt) };
    };
    const term = (sort: Sort, scope: readonly Term[], depth = 3): Term => {
      const choice = depth === 0 ? 0 : draw(fc.nat, 7);
      const binder = binders.find((each) => !scope.includes(each));
      if (choice === 0) return leaf(sort, scope);
      if (choice === 1 && sort === BOOL)
        return { kind: "apply", name: callee.name, sort, args: [term(INT, scope, depth - 1)] };
      if (choice === 2 && sort === BOOL && binder) {
        const inner = () => term(BOOL, [...scope, binder], depth - 1);
        const triggers = several(2, () => [inner(), ...several(1, inner)]);
        return { kind: pick(["forall", "exists"]), sort, variables: [binder], triggers, body: inner() };
      }
      const { operator, args } = pick(SIGNATURES.get(sort) ?? []);
      return operation(operator, sort, ...args.map((each) => term(each, scope, depth - 1)));
    };
    const local = (sort: Sort): Term => term(sort, [...constants, ...variables]);
    const id = (): number => draw(fc.integer);
    const command = (): Command => {
      const kind = pick(["assign", "havoc", "assume", "assert", "check", "trace"] as const);
      const target = pick(variables);
      if (kind === "assign") return { kind, target, value: local(target.sort) };
      if (kind === "havoc") return { kind, targets: several(2, () => pick(variables)) };
      if (kind === "trace") return { kind, id: id(), values: several(2, () => local(pick(SORTS))) };
      return kind === "assume" ? { kind, condition: local(BOOL) } : { kind, id: id(), condition: local(BOOL) };
    };
    const invariant = (): Command => ({ kind: "invariant", entryId: id(), id: id(), condition: local(BOOL) });
    const labels = [fresh(), ...several(2, fresh)];
    const blocks = labels.map((label) => ({
      label,
      commands: [...several(1, invariant), ...several(4, command)],
      successors: several(2, () => pick(labels)),
    }));
    return {
      constants,
      functions: [{ name: fresh(), parameters: [], result: BOOL, body: term(BOOL, constants) }, callee],
      axioms: several(2, () => ({ about: several(1, () => callee.name), condition: term(BOOL, constants) })),
      procedure: { name: fresh(), variables, blocks },
    };
  });
