import { elementKind } from "../../contracts/footprints.js";
import { assignedLocals } from "../../contracts/trees.js";
import type { Term, Variable } from "../../ivl/language.js";
import { add, and, INT, int, less, lessOrEqual, not, TRUE } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import type { ForEach, JumpTarget, Loop, LoopSpec, Statement } from "../../types/model/statements.js";
import { contains, type TreeNode } from "../../types/model/walk.js";
import { isUsableInSpecifications } from "../../types/purity.js";
import { closingBraceOf } from "../../types/rules/code.js";
import type { Lowering } from "../core/lowering.js";
import { Unsupported } from "../core/unsupported.js";
import { presumeEnd } from "../rules/divergence.js";
import { frameOf } from "../rules/frames.js";
import { spec } from "../spec/spec-expressions.js";
import { checked, unchecked } from "../spec/spec-scope.js";
import { requireNonNull } from "../values/access.js";
import { type CodeScope, codeSite, type ImpliedInvariant } from "./code-scope.js";
import { keepFieldsSet } from "./construction.js";
import { evaluate } from "./expressions.js";
import { about, withGuesses } from "./guesses.js";
import { iterableLoop } from "./iterable-loops.js";
import { breakable, untilJump } from "./jumps.js";
import { LoopEffects } from "./loop-effects.js";
import { markPoint } from "./points.js";
import { type Arms, splitInto } from "./splits.js";
import { execute, executeAll } from "./statements.js";
import { cutOff } from "./unrolling.js";
import { assumeLocalIsValid, checkNonNull, declare, load } from "./variables.js";

/** Nested loops multiply their copies. */
const MOST_UNROLLED_VARIABLES = 50_000;

const OCCASIONS = {
  LoopInvariantBeforeLoop: "on entry to the loop",
  LoopInvariant: "after an iteration",
  LoopInvariantAfterLoop: "after the side effects of the test that ends the loop",
} as const;

/** What every form of loop comes to. */
export interface Iteration {
  readonly node: Loop | ForEach;
  readonly target: JumpTarget;
  readonly spec: LoopSpec;
  readonly implied: readonly ImpliedInvariant[];
  /** True at the head by construction. */
  given?(count: Term): Term;
  /** The test before the body. */
  enter(scope: CodeScope, count: Term): Term;
  body(scope: CodeScope, count: Term): void;
  /** The updates, and the test after the body. */
  repeat(scope: CodeScope): Term;
}

export function loop(scope: CodeScope, node: Loop): void {
  executeAll(scope, node.initializers);
  const test = (inner: CodeScope): Term => (node.test ? evaluate(inner, node.test) : TRUE);
  iterate(scope, {
    node,
    target: node.target,
    spec: node.spec,
    implied: scope.event?.loopSpecOf(node) ?? [],
    enter: (inner) => (node.form === "do" ? TRUE : test(inner)),
    body: (inner) => execute(inner, node.body),
    repeat: (inner) => {
      executeAll(inner, node.updates);
      return node.form === "do" ? test(inner) : TRUE;
    },
  });
}

export function forEach(scope: CodeScope, node: ForEach): void {
  const { code, heap } = scope.lowering;
  const { type, span } = node.source;
  if (node.calls) {
    iterableLoop(scope, node, node.calls);
    return;
  }
  if (type.kind !== "array") throw new Unsupported("a for-each loop over this type", span);
  const array = code.freeze(evaluate(scope, node.source));
  requireNonNull(codeSite(scope), scope, array, span);
  const body = (inner: CodeScope, index: Term): void => {
    const current = load(
      inner,
      { part: elementKind(type.element), object: array, index },
      { type: type.element, span },
    );
    runWith(inner, node, current);
  };
  code.assume(heap.hasValidLength(array));
  iterate(scope, {
    node,
    target: node.target,
    spec: node.spec,
    implied: scope.event?.loopSpecOf(node) ?? [],
    given: (count) => lessOrEqual(count, heap.lengthOf(array)),
    enter: (_, count) => less(count, heap.lengthOf(array)),
    body,
    repeat: () => TRUE,
  });
}

/** Runs the body of a for-each loop for one element. */
export function runWith(scope: CodeScope, node: ForEach, current: Term): void {
  const value = evaluate({ ...scope, current }, node.element);
  checkNonNull(scope, node.variable, value, node.source.span, true);
  declare(scope, node.variable, value);
  execute(scope, node.body);
}

export function iterate(outer: CodeScope, iteration: Iteration): void {
  const { lowering } = outer;
  const { code, heap } = lowering;
  const { node } = iteration;
  const loopSpec = withGuesses(lowering, node, iteration.spec);
  const count = code.variable("count", INT);
  code.assign(count, int(0));
  const start = heap.snapshot();
  const frames = loopSpec.frames.flatMap(
    (clause) => frameOf({ ...unchecked(outer), state: start, count }, clause) ?? [],
  );
  const labels = new Map([...outer.labels, ["LoopInit", start]]);
  const scope: CodeScope = { ...outer, count, labels, frames: [...outer.frames, ...frames] };
  const implied = [...scope.implied, ...iteration.implied];
  const { unroll, unrollsAll } = lowering.options;
  const inherited = scope.event?.loopSpecOf(node) ?? [];
  if (unroll !== undefined && (unrollsAll || loopSpec.invariants.length + inherited.length === 0)) {
    if (unrollsAll) proveInvariants(scope, loopSpec, implied, "LoopInvariantBeforeLoop");
    unrolled(scope, iteration, count, unroll);
    return;
  }
  const keepFields = keepFieldsSet(lowering);
  const effects = new LoopEffects(lowering, start, scope.frames, node.span);
  proveInvariants(scope, loopSpec, implied, "LoopInvariantBeforeLoop");
  effects.proveClassInvariants("LoopInvariantBeforeLoop");
  if (loopSpec.variants.length === 0 && (node.kind === "loop" || (node.kind === "forEach" && node.calls))) {
    presumeEnd(scope, "this loop ends, as it has no decreases clause", node.span);
  }

  const head = code.label("loop");
  code.place(head);
  effects.begin();
  code.assume(and(lessOrEqual(int(0), count), iteration.given?.(count) ?? TRUE));
  for (const symbol of assignedLocals([node])) {
    const variable = scope.locals.get(symbol);
    if (variable) assumeLocalIsValid(scope, symbol, variable);
  }
  keepFields();
  lowering.tracer?.loopHead(scope, node);
  for (const each of implied) code.assume(each.condition(scope));
  for (const clause of loopSpec.invariants)
    code.assume(about(lowering, clause, () => spec(unchecked(scope), clause.expression)));
  breakable(scope, iteration.target, (inner) => {
    const top = heap.snapshot();
    const take = splitInto(scope, 2, outer.splitAt === node && !isDo(node));
    const test = iteration.enter(inner, count);
    if (loopSpec.invariants.length > 0 && hasEffectsInTest(lowering, node))
      code.branch(not(test), () => proveInvariants(scope, loopSpec, [], "LoopInvariantAfterLoop"));
    leaveUnless(inner, iteration, test, take);
    const proveProgress = measureVariants({ ...inner, state: top }, loopSpec);
    runOnce(inner, iteration, count);
    code.assign(count, add(count, int(1)));
    proveInvariants(scope, loopSpec, implied, "LoopInvariant");
    effects.proveClassInvariants("LoopInvariant");
    proveProgress();
    code.jump(head);
    effects.end();
  });
}

/** Follows the loop through its first iterations, forgetting nothing. */
function unrolled(outer: CodeScope, iteration: Iteration, count: Variable, copies: number): void {
  const { lowering } = outer;
  const { code, heap } = lowering;
  breakable(outer, iteration.target, (scope) => {
    for (let done = 0; code.isReachable; done++) {
      const top = heap.snapshot();
      leaveUnless(scope, iteration, iteration.enter(scope, count));
      if (done === copies) break;
      if (code.variables.length > MOST_UNROLLED_VARIABLES)
        throw new Unsupported(`unrolling loops as large as this ${copies} times`, iteration.node.span);
      const proveProgress = measureVariants({ ...scope, state: top }, iteration.spec);
      runOnce(scope, iteration, count);
      code.assign(count, int(done + 1));
      proveInvariants(scope, iteration.spec, iteration.implied, "LoopInvariant");
      proveProgress();
    }
    cutOff(lowering, copies, iteration.node.span);
  });
}

function isDo(node: Statement): boolean {
  return node.kind === "loop" && node.form === "do";
}

function hasEffectsInTest({ contracts }: Lowering, node: Loop | ForEach): boolean {
  const hasEffect = (each: TreeNode): boolean =>
    each.kind === "assign" || (each.kind === "call" && !isUsableInSpecifications(contracts.program, each.method));
  return node.kind === "loop" && !isDo(node) && node.test !== undefined && contains(node.test, hasEffect);
}

function leaveUnless(scope: CodeScope, { node, target }: Iteration, test: Term, take?: Arms): void {
  markPoint(scope, "loopExit", closingBraceOf(node), not(test));
  const leave = (): void => {
    take?.(1);
    scope.exits.jump("break", target);
  };
  scope.lowering.code.branch(not(test), leave);
  take?.(0);
}

/** The body, and what follows it up to the head. */
function runOnce(scope: CodeScope, iteration: Iteration, count: Term): void {
  const { node, target } = iteration;
  markPoint(scope, "loopCondition", node.body.span);
  untilJump(scope, "continue", target, (body) => iteration.body(body, count));
  markPoint(scope, "loopBody", closingBraceOf(node));
  leaveUnless(scope, iteration, iteration.repeat(scope));
}

function proveInvariants(
  scope: CodeScope,
  { invariants }: LoopSpec,
  implied: readonly ImpliedInvariant[],
  kind: keyof typeof OCCASIONS,
): void {
  const { code } = scope.lowering;
  const when = OCCASIONS[kind];
  const prove = (span: Span, what: string, condition: Term, isPersonal = false): void =>
    code.assert({ kind, message: `${what} may not hold ${when}.`, span, isPersonal }, condition);
  const emit = (): void => {
    for (const each of implied) prove(each.span, each.description, each.condition(scope), true);
    for (const clause of invariants)
      about(scope.lowering, clause, () =>
        prove(clause.span, "The loop invariant", spec(checked(scope), clause.expression)),
      );
  };
  // The head assumes them afresh, so keeping them on the way in would only double the facts.
  if (kind === "LoopInvariant") emit();
  else code.aside(emit);
}

/** Takes each variant's value at the loop's head. The result proves that it has fallen. */
function measureVariants(scope: CodeScope, { variants }: LoopSpec): () => void {
  const { code, heap } = scope.lowering;
  const measured = variants.map((clause) =>
    about(scope.lowering, clause, () => {
      const { span, expression } = clause;
      const count = scope.count && code.freeze(scope.count);
      const before = code.freeze(spec(checked({ ...scope, count }), expression), "variant");
      if (before.sort.kind !== "int") throw new Unsupported("a variant that is not an integer", span);
      const message = "The variant may be negative while the loop still runs.";
      code.check({ kind: "LoopDecreasesNonNegative", message, span }, lessOrEqual(int(0), before));
      return { clause, before };
    }),
  );
  return () => {
    for (const { clause, before } of measured)
      about(scope.lowering, clause, () => {
        const { span, expression } = clause;
        const after = spec(checked({ ...scope, state: heap.current }), expression);
        code.check(
          { kind: "LoopDecreases", message: "An iteration may not lower the variant.", span },
          less(after, before),
        );
      });
  };
}
