import { contractAt, type ForReceiver } from "../../contracts/call-sites.js";
import type { OwnedModelProgram } from "../../contracts/method-contracts.js";
import { assignedLocals, declaredLocals } from "../../contracts/trees.js";
import type { Term } from "../../ivl/language.js";
import { FALSE, TRUE } from "../../ivl/terms.js";
import { rawType } from "../../types/model/java-type.js";
import { bind, scopeOf } from "../core/scope.js";
import { boundsWrites, checkUnboundedWrite, framesOf } from "../rules/frames.js";
import { assumeFramesKept, checkEffect, havocWithin } from "../rules/havoc.js";
import { givesResult } from "../rules/signatures.js";
import { type Activation, anyApplies, exceptionalPromise, normalPromise } from "../spec/case-terms.js";
import { sortOf } from "../values/sorts.js";
import { isValue } from "../values/typing.js";
import type { CodeCall } from "./calls.js";
import type { CodeScope, Exits } from "./code-scope.js";
import { callByContract, enterCases, someException } from "./contract-calls.js";
import { boundary } from "./jumps.js";
import { execute } from "./statements.js";

// A call of a method with a model program is verified as that program, copied in its place.

// How often one method's program is copied inside itself.
const DEEPEST_COPY = 2;

type Program = ForReceiver<OwnedModelProgram>;

export function copyModelProgram(
  scope: CodeScope,
  site: CodeCall,
  activation: Activation,
  programs: readonly Program[],
): Term {
  const { code, types } = scope.lowering;
  const result = code.variable(site.method.name, sortOf(site.method.resultType));
  const keep = (value: Term | undefined): void => code.assign(result, value ?? TRUE);
  const usable = programs.filter(({ origin }) => scope.copying.filter((each) => each === origin).length < DEEPEST_COPY);
  const callFrom = (index: number): void => {
    const program = usable[index];
    if (!program) {
      keep(withoutCopy(scope, site, activation));
      return;
    }
    const { receiver } = activation;
    const applies = program.onlyFor && receiver ? types.isInstance(receiver, rawType(program.onlyFor)) : TRUE;
    code.branch(
      applies,
      () => withOrdinaryCases(scope, site, activation, (inner) => copy(inner, site, activation, program, keep), result),
      () => callFrom(index + 1),
    );
  };
  callFrom(0);
  return result;
}

/** Past the bound on copying, a method with no ordinary case may do anything. */
function withoutCopy(scope: CodeScope, site: CodeCall, activation: Activation): Term | undefined {
  const { lowering } = scope;
  const { code, heap, contracts } = lowering;
  const { method, span } = site;
  if (contractAt(contracts, site).hasOrdinaryCases) return callByContract(scope, site, activation, heap.snapshot());
  lowering.leaveOpen(
    `the model program of ${method.name} recurs deeper than it is copied, and there is no ordinary contract to fall back on`,
    span,
  );
  checkUnboundedWrite(lowering, scope.frames, span);
  havocWithin(lowering, [], true);
  code.choose(
    () => scope.exits.throw(someException(lowering), span),
    () => {},
  );
  return code.unknown(method.name, sortOf(method.resultType));
}

/** Where an ordinary case applies, the callee has proved all that the copy would ask, and its promises hold as well. */
function withOrdinaryCases(
  scope: CodeScope,
  site: CodeCall,
  activation: Activation,
  run: (scope: CodeScope) => void,
  result: Term,
): void {
  const { lowering } = scope;
  const { code, heap, invariants } = lowering;
  const { method, span } = site;
  if (!contractAt(lowering.contracts, site).hasOrdinaryCases) {
    run(scope);
    return;
  }
  const start = heap.snapshot();
  const cases = enterCases(scope, site, activation, start);
  const both = (): void => {
    const frames = framesOf(cases);
    const isBounded = boundsWrites(cases);
    const seen = invariants.seenBy(method, activation.receiver, "anything");
    invariants.prove({ kind: "InvariantEntrance", span, when: `when ${method.name} is called` }, seen, true);
    // With no frame of its own, the call is bounded by what the copy writes.
    const inner = isBounded ? { ...scope, frames: [] } : scope;
    if (isBounded) checkEffect(lowering, { frames, span, isVouchedFor: true }, scope.frames);
    const finish = (): void => {
      assumeFramesKept(lowering, frames, start);
      invariants.assume(seen);
    };
    const leave = code.keepingStance((exception: Term) => {
      finish();
      for (const each of cases) code.assume(exceptionalPromise(each, heap.current, exception, FALSE));
      scope.exits.throw(exception, span);
    });
    code.under({ isExcused: true }, () => run({ ...inner, exits: { ...scope.exits, throw: leave } }));
    finish();
    for (const each of cases) code.assume(normalPromise(each, heap.current, result));
  };
  code.branch(anyApplies(cases), both, () => run(scope));
}

function copy(
  caller: CodeScope,
  { method, span }: CodeCall,
  activation: Activation,
  { origin, body }: Program,
  keep: (value: Term | undefined) => void,
): void {
  const { lowering } = caller;
  const { code, heap, invariants } = lowering;
  const end = code.label("endCopy");
  const seen = invariants.seenBy(method, activation.receiver, "anything");
  const proveInvariants = (kind: string, when: string): void =>
    invariants.prove({ kind, span, when: `when ${method.name} ${when}` }, seen, true);
  const finish = (value: Term | undefined): void => {
    const message = `${method.name} may return null, and is not declared nullable.`;
    if (value)
      code.assert(
        { kind: "PossiblyNullReturn", message, span, clause: method.span },
        givesResult(lowering, heap.current, method, value),
      );
    keep(value);
    code.jump(end);
  };
  const leave: Exits["throw"] = (exception) => {
    proveInvariants("InvariantExceptionExit", "throws");
    caller.exits.throw(exception, span);
  };
  const scope: CodeScope = {
    ...bind(scopeOf(lowering, origin, activation.receiver), origin.parameters, activation.args),
    old: heap.snapshot(),
    math: origin.codeMath ?? lowering.options.codeMath,
    exits: boundary(body.span, { return: finish, throw: leave, expects: caller.exits.expects }),
    frames: caller.frames,
    reassigned: new Set([...assignedLocals([body]), ...declaredLocals([body])]),
    implied: caller.implied,
    isInEvent: caller.isInEvent,
    copying: [...caller.copying, origin],
  };
  proveInvariants("InvariantEntrance", "is called");
  execute(scope, body);
  // A last specification statement may stand for code that returns.
  const last = method.resultType.kind === "void" ? undefined : code.unknown("result", sortOf(method.resultType));
  if (last) code.assume(isValue(lowering, heap.current, last, method.resultType));
  if (last) code.assume(givesResult(lowering, heap.current, method, last));
  finish(last);
  code.place(end);
  proveInvariants("InvariantExit", "ends");
}
