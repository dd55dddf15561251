import { assignedLocals } from "../../contracts/trees.js";
import type { LowerOptions } from "../../lower/core/lowering.js";
import { IMPLICIT_CHECKS, type Obligation } from "../../lower/core/obligations.js";
import { bind, scopeOf } from "../../lower/core/scope.js";
import { Unsupported } from "../../lower/core/unsupported.js";
import { lower } from "../../lower/lower.js";
import { spec } from "../../lower/spec/spec-expressions.js";
import { unchecked } from "../../lower/spec/spec-scope.js";
import type { Lowered } from "../../lower/units/start.js";
import type { Expression } from "../../types/model/expressions.js";
import type { Statement } from "../../types/model/statements.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import { isExpression } from "../../types/model/walk.js";
import { and, implies, local, number } from "../formulas/build.js";
import { atMost, Linear, simplified, slackOf } from "../formulas/linear.js";
import { K, over } from "../formulas/ranges.js";
import { distinct, keyOf, mentions, partsOf, replaced, rewritten } from "../formulas/rewrite.js";
import { infer, type Task } from "../infer.js";
import { type LoopView, loopsOf, subjectOf } from "../loop-view.js";
import { Paths } from "../paths.js";
import { type Candidate, guessesOf } from "../pool.js";
import { demandsOf } from "../sources/checks.js";

const MOST_TRIED = 16;
const TRIAL_SECONDS = 2;

function isAccident({ kind }: Obligation): boolean {
  return kind === "Precondition" || Object.hasOwn(IMPLICIT_CHECKS, kind.replace(/^Possibly/, ""));
}

/** A demand of every turn, as one on the first and last values of the counter, or on all of them. */
function overTurns(loop: LoopView, demand: Expression): Expression[] {
  const counter = loop.variables.find((each) => mentions(demand, each));
  const stride = counter && loop.strideOf(counter);
  const slack =
    counter && loop.guard.map(slackOf).find((each) => stride && each?.factorOf(counter) === (stride > 0n ? -1n : 1n));
  if (!counter) return [demand];
  if (!stride || !slack) return [];
  const [first, last] = [
    loop.initial(counter),
    Linear.of(counter).plus(slack.times(stride > 0n ? 1n : -1n)).expression,
  ];
  const [low, high] = stride > 0n ? [first, last] : [last, first];
  const own = slackOf(demand);
  const factor = own?.terms.every(({ atom }) => keyOf(atom) === keyOf(counter) || !mentions(atom, counter))
    ? own.factorOf(counter)
    : 0n;
  if (!own || factor === 0n)
    return [over("forall", low, Linear.of(high).plus(1n).expression, replaced(demand, counter, local(K)))];
  const worst = Linear.of(simplified(replaced(own.expression, counter, factor > 0n ? low : high)));
  const [upper, lower] = worst.sides();
  return [atMost(lower, upper.plus(worst.constant))];
}

/** What the body demands, where that can be said of the inputs. */
function candidatesOf({ contracts, unit }: Task, method: MethodSymbol): Expression[] {
  const subject = subjectOf(contracts, unit);
  const paths = new Paths(contracts.program);
  paths.through(subject.code.filter((each): each is Statement => !isExpression(each)));
  const assigned = assignedLocals(subject.code);
  const isOfInputs = (root: Expression): boolean => {
    const parts = partsOf(root);
    const bound = parts.flatMap((each) => (each.kind === "quantified" ? each.variables : []));
    return parts.every((each) =>
      each.kind === "local"
        ? method.parameters.includes(each.symbol) || bound.includes(each.symbol)
        : !["unsupported", "reach", "lockset", "count", "old", "new", "newArray"].includes(each.kind),
    );
  };
  const direct = paths.visits.flatMap((visit) =>
    demandsOf(contracts, visit).map((demand) => implies(and(visit.conditions.filter(isOfInputs)), demand)),
  );
  const inLoops = loopsOf(subject).flatMap((loop) =>
    loop.visits
      .flatMap((visit) => demandsOf(contracts, visit))
      .flatMap((demand) => {
        let demands = [demand];
        for (let each: LoopView | undefined = loop; each; each = each.outer) {
          const around = each;
          const known = (root: Expression): Expression =>
            simplified(
              rewritten(root, (node) =>
                node.kind === "local" && !assigned.has(node.symbol) ? around.assignedBefore(node) : undefined,
              ),
            );
          demands = demands.flatMap((one) => overTurns(around, one)).map(known);
        }
        return demands.map((root) =>
          rewritten(root, (node) => (node.kind === "old" && !node.label ? node.operand : undefined)),
        );
      }),
  );
  const isTrivial = (each: Expression): boolean =>
    each.kind === "literal" ||
    keyOf(each) === keyOf(atMost(number(0n), partsOf(each).find(({ kind }) => kind === "length") ?? number(0n)));
  return distinct([...direct, ...inLoops].map(simplified))
    .filter((each) => isOfInputs(each) && !isTrivial(each))
    .slice(0, MOST_TRIED);
}

function assuming(method: MethodSymbol, conditions: readonly Expression[]): LowerOptions["onEntry"] {
  return (lowering, self, args) => {
    const scope = unchecked(bind(scopeOf(lowering, method, self), method.parameters, args));
    lowering.code.assume(spec(scope, and(conditions)));
  };
}

/**
 * The fewest of the body's demands under which the most of its run-time exceptions are proved not to happen.
 * `isFeasible` tells whether some call can still meet them.
 */
export async function suggestedPreconditions(
  task: Task,
  method: MethodSymbol,
  isFeasible: (lowered: Lowered) => Promise<boolean>,
): Promise<Expression[]> {
  const { contracts, unit, prover, limits } = task;
  const all = candidatesOf(task, method);
  const lowered = (conditions: readonly Expression[], found: readonly Candidate[]): Lowered | Unsupported =>
    lower(contracts, unit, { ...task.options, guesses: guessesOf(found), onEntry: assuming(method, conditions) });
  const invariantsUnder = async (conditions: readonly Expression[]): Promise<Candidate[]> =>
    (
      await infer({ ...task, options: { ...task.options, onEntry: assuming(method, conditions) }, assumed: conditions })
    ).found.filter(({ isVariant }) => !isVariant);
  const accidents = async (conditions: readonly Expression[]): Promise<number> => {
    const program = lowered(conditions, await invariantsUnder(conditions));
    if (program instanceof Unsupported) return Infinity;
    const { failures, undecided } = await prover.prove(program.program, {
      ...limits,
      search: "screening",
      workSeconds: TRIAL_SECONDS,
    });
    return [...failures, ...undecided].filter(
      ({ id }) => program.obligations[id] && isAccident(program.obligations[id]),
    ).length;
  };
  let kept: Expression[] = [];
  for (const each of all) {
    const program = lowered([...kept, each], []);
    if (!(program instanceof Unsupported) && (await isFeasible(program))) kept.push(each);
  }
  const [usual, best] = kept.length > 0 ? [await accidents([]), await accidents(kept)] : [0, 0];
  if (best >= usual) return [];
  for (const each of kept.toReversed()) {
    const rest = kept.filter((other) => other !== each);
    if (rest.length > 0 && (await accidents(rest)) <= best) kept = rest;
  }
  return kept;
}
