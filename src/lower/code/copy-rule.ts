import { contractAt, type ForReceiver } from "../../contracts/call-sites.js";
import { isHelper } from "../../contracts/hierarchy.js";
import type { OwnedModelProgram } from "../../contracts/method-contracts.js";
import type { Term } from "../../ivl/language.js";
import { FALSE, or, TRUE } from "../../ivl/terms.js";
import { isStatic } from "../../types/algebra/members.js";
import { type JavaType, rawType } from "../../types/model/java-type.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import type { Lowering } from "../core/lowering.js";
import { libraryClaim } from "../core/obligations.js";
import { bind, entryLabels, scopeOf } from "../core/scope.js";
import { isPassingError, isProvidedFor } from "../rules/exits.js";
import { boundsWrites, checkUnboundedWrite, framesOf } from "../rules/frames.js";
import { assumeFramesKept, checkEffect, havocWithin } from "../rules/havoc.js";
import { proveHistory } from "../rules/history.js";
import { acceptsArguments, givesResult, signatureOf, trustUnboundedArithmetic } from "../rules/signatures.js";
import { type Activation, anyApplies, exceptionalPromise, normalPromise } from "../spec/case-terms.js";
import { areWithin, proveWithin } from "../values/ownership.js";
import { sortOf } from "../values/sorts.js";
import { isValue } from "../values/typing.js";
import type { CodeCall } from "./calls.js";
import type { CodeScope, Exits } from "./code-scope.js";
import { fieldsExposedTo, proveFieldsSet, proveStaticsSet } from "./construction.js";
import { callByContract, enterCases, someException } from "./contract-calls.js";
import { boundary } from "./jumps.js";
import { arbitraryResult, mayThrowError, thrownByDefault, variablesOf } from "./spec-statements.js";
import { execute } from "./statements.js";

// A call of a method with a model program is verified as that program, copied in its place.

// How many of the copies around a call may repeat an outer one.
const DEEPEST_RECURSION = 2;

type Program = ForReceiver<OwnedModelProgram>;

function repeatsIn(copying: readonly MethodSymbol[]): number {
  return copying.length - new Set(copying).size;
}

export function copyModelProgram(
  scope: CodeScope,
  site: CodeCall,
  activation: Activation,
  programs: readonly Program[],
): Term {
  const { code, heap, types } = scope.lowering;
  const result = code.variable(site.method.name, sortOf(site.method.resultType));
  const keep = (value: Term | undefined): void => code.assign(result, value ?? TRUE);
  const callFrom = (index: number): void => {
    const program = programs[index];
    const isTooDeep =
      program && scope.copying.includes(program.origin) && repeatsIn(scope.copying) >= DEEPEST_RECURSION;
    if (!program) {
      keep(callByContract(scope, site, activation, heap.snapshot()));
      return;
    }
    const { receiver } = activation;
    const applies = program.onlyFor && receiver ? types.isInstance(receiver, rawType(program.onlyFor)) : TRUE;
    const run = (inner: CodeScope): void =>
      keep(isTooDeep ? withoutCopy(inner, site, activation, program) : copy(inner, site, activation, program));
    code.branch(
      applies,
      () => withOrdinaryCases(scope, site, activation, run, result),
      () => callFrom(index + 1),
    );
  };
  callFrom(0);
  return result;
}

/**
 * Past the bound, the call may do anything. What its deeper copies would have owed is proved by induction on the depth:
 * one more copy, from any state and with any arguments, in which the method's further calls owe nothing.
 */
function withoutCopy(scope: CodeScope, site: CodeCall, activation: Activation, program: Program): Term | undefined {
  const { lowering, copying } = scope;
  const { code, invariants, types, contracts } = lowering;
  const { origin } = program;
  const { method, span } = site;
  const seen = invariants.seen.byCallee(method, activation.receiver, "anything");
  proveEntry(lowering, site, activation);
  checkUnboundedWrite(lowering, scope.frames, span);
  havocWithin(lowering, [], !isHelper(method) && !contracts.reach.isOblivious(method));
  invariants.assume(seen);
  const isHypothesis = copying.some(
    (each, i) => each === origin && copying.indexOf(each) < i && repeatsIn(copying.slice(0, i + 1)) > DEEPEST_RECURSION,
  );
  const stop = (): void => code.stop();
  const anywhere = { ...scope, frames: [], implied: [], exits: { ...scope.exits, throw: stop, expects: () => false } };
  if (!isHypothesis)
    code.aside(() => copy(anywhere, { ...site, method: origin }, arbitraryActivation(lowering, origin), program));
  const leave = (): void => {
    const exception = someException(lowering);
    code.assume(or(...thrownByDefault(lowering, method).map((type) => types.isInstance(exception, type))));
    scope.exits.throw(exception, span);
  };
  code.choose(leave, () => {});
  mayThrowError(scope, method, span);
  return method.resultType.kind === "void"
    ? undefined
    : arbitraryResult(lowering, origin.resultType, origin.resultNullness);
}

function arbitraryActivation(lowering: Lowering, method: MethodSymbol): Activation {
  const { code, heap, invariants } = lowering;
  const some = (name: string, type: JavaType): Term => {
    const value = code.unknown(name, sortOf(type));
    code.assume(isValue(lowering, heap.current, value, type));
    invariants.notice(value, type);
    return value;
  };
  const receiver = isStatic(method) ? undefined : some("this", rawType(method.owner));
  const activation = { receiver, args: method.parameters.map(({ name, type }) => some(name, type)) };
  code.assume(acceptsArguments(lowering, heap.current, method, activation));
  return activation;
}

/** What any method may count on when it starts. */
function proveEntry(lowering: Lowering, { method, span }: CodeCall, { receiver, args }: Activation): void {
  const { invariants } = lowering;
  const when = `when ${method.name} is called`;
  invariants.prove(
    { kind: "InvariantEntrance", span, when },
    invariants.seen.byCallee(method, receiver, "anything"),
    true,
  );
  const { fields, guard } = fieldsExposedTo(lowering, method, receiver);
  proveFieldsSet(lowering, fields, span, when, guard);
  proveStaticsSet(lowering, method, span);
  proveWithin(lowering, areWithin(lowering, method, receiver, args), span);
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
  const { code, heap, invariants, contracts } = lowering;
  const { method, span } = site;
  const start = heap.snapshot();
  const contract = contractAt(contracts, site);
  const entered = enterCases(scope, site, activation, start);
  const cases = entered.filter((_, i) => contract.hasOrdinaryCases || contract.cases[i]?.onlyFor);
  // An override in another arithmetic has not proved what a copy of the inherited program would ask.
  const kin = [...contract.modelPrograms.map(({ origin }) => origin), ...contracts.hierarchy.overridersOf(method)];
  const isExcused = kin.every((each) => each.codeMath === method.codeMath && each.specMath === method.specMath);
  const both = (): void => {
    const frames = framesOf(cases);
    const isBounded = boundsWrites(cases);
    const seen = invariants.seen.byCallee(method, activation.receiver, "anything");
    proveEntry(lowering, site, activation);
    // With no frame of its own, the call is bounded by what the copy writes.
    const inner = isBounded ? { ...scope, frames: [] } : scope;
    if (isBounded) checkEffect(lowering, { frames, span, isVouchedFor: true }, scope.frames);
    const finish = (): void => {
      assumeFramesKept(lowering, frames, start);
      invariants.assume(seen);
    };
    const leave = code.keepingStance((exception: Term) => {
      finish();
      const isError = contracts.conduct.throwsErrors(method) ? isPassingError(lowering, exception) : FALSE;
      for (const each of cases) code.assume(or(isError, exceptionalPromise(each, heap.current, exception)));
      scope.exits.throw(exception, span);
    });
    // The callee has not ruled out the exceptions that its cases provide for.
    const expects: Exits["expects"] = (exception) => scope.exits.expects(exception) || isProvidedFor(cases, exception);
    code.under({ isExcused }, () => run({ ...inner, exits: { ...scope.exits, throw: leave, expects } }));
    finish();
    for (const each of cases) code.assume(normalPromise(each, heap.current, result));
  };
  code.branch(anyApplies(cases), both, () => run(scope));
}

function copy(caller: CodeScope, site: CodeCall, activation: Activation, { origin, body }: Program): Term | undefined {
  const { lowering } = caller;
  const { code, heap, invariants } = lowering;
  const { method, span } = site;
  const { receiver, args } = activation;
  const start = heap.snapshot();
  const end = code.label("endCopy");
  const result = method.resultType.kind === "void" ? undefined : code.variable("result", sortOf(method.resultType));
  const proveExit = (isNormal: boolean): void => {
    const kind = isNormal ? "InvariantExit" : "InvariantExceptionExit";
    const when = `when ${method.name} ${isNormal ? "ends" : "throws"}`;
    const seen = invariants.seen.byCallee(method, receiver, "anything");
    invariants.prove({ kind, span, when }, seen, true);
    proveHistory(lowering, method, receiver, start, { span, isNormal });
    invariants.assume(seen);
  };
  const finish = (value: Term | undefined): void => {
    if (result && value) code.assign(result, value);
    code.jump(end);
  };
  const leave: Exits["throw"] = (exception) => {
    proveExit(false);
    caller.exits.throw(exception, span);
  };
  const scope: CodeScope = {
    ...bind(scopeOf(lowering, origin, receiver), origin.parameters, args),
    old: start,
    labels: entryLabels(start),
    math: origin.codeMath ?? lowering.options.codeMath,
    exits: boundary(body.span, { return: finish, throw: leave, expects: caller.exits.expects }),
    frames: caller.frames,
    divergence: caller.divergence,
    reassigned: variablesOf(body),
    implied: caller.implied,
    isInEvent: caller.isInEvent,
    copying: [...caller.copying, origin],
  };
  if (!lowering.contracts.program.bodyOf(origin) && !origin.modifiers.has("abstract")) {
    const message = `the model program of ${signatureOf(origin)}, which has no body`;
    lowering.trust(origin.owner.fromSource ? { kind: "bodiless", message } : libraryClaim(message, body.span));
  }
  trustUnboundedArithmetic(lowering, origin);
  proveEntry(lowering, site, activation);
  execute(scope, body);
  // A last specification statement may stand for code that returns.
  finish(result && arbitraryResult(lowering, origin.resultType, origin.resultNullness));
  code.place(end);
  const message = `${method.name} may return null, and is not declared nullable.`;
  if (result)
    code.assert(
      { kind: "PossiblyNullReturn", message, span, clause: method.span },
      givesResult(lowering, heap.current, method, result),
    );
  proveExit(true);
  return result;
}
