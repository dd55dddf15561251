import fc from "fast-check";
import { expect, test } from "vitest";
import { namesIn, termsOf } from "../../src/goals/goal.js";
import { Goals } from "../../src/goals/goals.js";
import { and, BOOL, bool, equal, implies, not, or, variable } from "../../src/ivl/terms.js";

// Programs over a few Booleans can be run on every input, and their goals evaluated under every assignment.

const VARIABLES = ["a", "b", "t", "other"].map((name) => variable(name, BOOL));

const VOCABULARY = {
  isTemporary: (name) => name.startsWith("t"),
  isPrivate: (name) => name.startsWith("other"),
  isBookkeeping: () => false,
  isIdentifying: () => false,
  isSelf: () => false,
  isAnyObject: () => false,
  isCommon: () => false,
};

const OPERATIONS = {
  not: ([x]) => !x,
  and: (args) => args.every(Boolean),
  or: (args) => args.some(Boolean),
  implies: ([x, y]) => !x || y,
  equal: ([x, y]) => x === y,
};

function holds(term, state) {
  if (term.kind === "literal") return term.value;
  return term.kind === "variable"
    ? state[term.name]
    : OPERATIONS[term.operator](term.args.map((arg) => holds(arg, state)));
}

function* statesOf([name, ...rest]) {
  if (name === undefined) yield {};
  else for (const state of statesOf(rest)) for (const value of [false, true]) yield { ...state, [name]: value };
}

const target = fc.constantFrom(...VARIABLES);
const atom = fc.oneof(target, target.map(not), { arbitrary: fc.boolean().map(bool), weight: 1 }, target);
const formula = fc.oneof(
  atom,
  fc.tuple(fc.constantFrom(and, or, implies, equal), atom, atom).map(([join, left, right]) => join(left, right)),
);
const command = fc.oneof(
  fc.record({ kind: fc.constant("assign"), target, value: formula }),
  fc.record({ kind: fc.constant("assume"), condition: formula }),
  fc.record({ kind: fc.constantFrom("assert", "check"), id: fc.nat(1), condition: formula }),
  target.map((each) => ({ kind: "havoc", targets: [each] })),
);

/** Any graph with no cycle, structured or not. */
const blocks = fc
  .array(
    fc.tuple(fc.array(command, { maxLength: 3 }), fc.uniqueArray(fc.integer({ min: 1, max: 3 }), { minLength: 1 })),
    {
      minLength: 3,
      maxLength: 6,
    },
  )
  .map((all) =>
    all.map(([commands, jumps], i) => ({
      label: `${i}`,
      commands,
      successors: jumps.filter((jump) => i + jump < all.length).map((jump) => `${i + jump}`),
    })),
  );

function canFail(all, id) {
  const run = ([first, ...rest], successors, state) => {
    if (!first) return successors.some((label) => run(all[label].commands, all[label].successors, state));
    const withValue = ({ name }, value) => run(rest, successors, { ...state, [name]: value });
    if (first.kind === "assign") return withValue(first.target, holds(first.value, state));
    if (first.kind === "havoc") return withValue(first.targets[0], false) || withValue(first.targets[0], true);
    const isTrue = holds(first.condition, state);
    return (!isTrue && first.id === id) || ((isTrue || first.kind === "check") && run(rest, successors, state));
  };
  return [...statesOf(VARIABLES.map(({ name }) => name))].some((state) => run([], ["0"], state));
}

function isValid(goal) {
  const claim = implies(and(...goal.hypotheses.map(({ condition }) => condition)), goal.conclusion);
  for (const state of statesOf(namesIn(termsOf(goal)))) if (!holds(claim, state)) return false;
  return true;
}

test("a whole goal holds exactly when its assertion cannot fail, and a sliced one only then", () => {
  const seen = new Set();
  const property = fc.property(blocks, (all) => {
    const program = {
      constants: [],
      functions: [],
      axioms: [],
      procedure: { name: "p", variables: VARIABLES, blocks: all },
    };
    const goals = new Goals(program, VOCABULARY);
    const [whole, sliced] = [goals.of(0, true), goals.of(0)];
    fc.pre(namesIn(termsOf(whole)).length <= 11);
    const fails = canFail(all, 0);
    expect(isValid(whole)).toBe(!fails);
    expect(fails && isValid(sliced)).toBe(false);
    if (whole.conclusion.kind !== "literal") seen.add(`${fails} ${sliced.dropped > 0}`);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
  expect(seen.size).toBe(4);
});
