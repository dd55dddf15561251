import { contractAt } from "../../contracts/call-sites.js";
import { mayThrow, speaksOfExceptions } from "../../contracts/cases.js";
import { isHelper } from "../../contracts/hierarchy.js";
import type { Term } from "../../ivl/language.js";
import { and, equal, isTrue, not, TRUE } from "../../ivl/terms.js";
import { isReference, rawType } from "../../types/model/java-type.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import { isUsableInSpecifications } from "../../types/purity.js";
import type { Lowering } from "../core/lowering.js";
import type { Scope } from "../core/scope.js";
import { checkDivergence } from "../rules/divergence.js";
import { isPassingError } from "../rules/exits.js";
import { boundsWrites, framesOf } from "../rules/frames.js";
import { performEffect, write } from "../rules/havoc.js";
import { assumeHistory } from "../rules/history.js";
import { checkCalleeReads } from "../rules/reads.js";
import { givesResult, hasFullElements, noteMissingContract, signatureOf, trustContract } from "../rules/signatures.js";
import {
  type Activation,
  anyApplies,
  type EnteredCase,
  enterCalleeCase,
  exceptionalPromise,
  knownToApply,
  normalPromise,
  requiresClauses,
} from "../spec/case-terms.js";
import { isMisuse } from "../spec/container-queries.js";
import { directValue, modelDefinition } from "../spec/pure-calls.js";
import { isResultOf } from "../spec/pure-functions.js";
import { unchecked } from "../spec/spec-scope.js";
import type { State } from "../values/heap.js";
import { isLender, ownershipOf } from "../values/ownership.js";
import { REF, sortOf } from "../values/sorts.js";
import { isUnconfined, isValue } from "../values/typing.js";
import { distrustLibrary, showInvariants } from "./call-invariants.js";
import type { CodeCall } from "./calls.js";
import type { CodeScope } from "./code-scope.js";
import { fieldsInitializedBy } from "./construction.js";

/** A call as its contract describes it. `start` is a snapshot of the state before it. */
export function callByContract(
  scope: CodeScope,
  site: CodeCall,
  activation: Activation,
  start: State,
): Term | undefined {
  const { lowering } = scope;
  const { code, heap, contracts } = lowering;
  const { method, span } = site;
  trustContract(lowering, method);
  const entered = provePrecondition(scope, site, activation, start);
  checkCalleeReads({ ...unchecked(scope), state: start }, method, activation, span);
  noteMissingContract(lowering, method);
  const cases = knownToApply(entered);
  checkDivergence(scope, cases, nameOf(method), span);
  const frames = framesOf(cases);
  const isBounded = boundsWrites(cases);
  const restore = showInvariants(scope, site, activation, isBounded ? frames : undefined);
  // A callee does not restore the invariant of an object that owns its receiver.
  const mayBreakOwner = contracts.invariants.some((each) => each.restsOnOwned);
  const isVouchedFor = !mayBreakOwner && !isHelper(method) && !contracts.reach.isOblivious(method);
  const newObject = site.construction ? activation.receiver : undefined;
  if (site.construction === "chained") {
    for (const part of fieldsInitializedBy(lowering, method)) {
      write(lowering, { part, object: newObject }, code.unknown(part.name, sortOf(part.type)), true);
    }
  }
  performEffect(
    lowering,
    {
      frames,
      span,
      isBounded,
      isVouchedFor,
      spares: contracts.reach.isOblivious(method) ? (part) => contracts.reach.spares(method, part) : undefined,
      newObject,
      receiver: site.construction ? undefined : activation.receiver,
    },
    scope.frames,
  );
  if (newObject && site.construction === "new" && isHelper(method))
    heap.writes.push({ object: newObject, isVouchedFor });
  if (!isBounded || frames.some((frame) => frame.regions.length > 0)) distrustLibrary(lowering, site);
  if (canThrow(scope, method, cases)) {
    code.choose(
      () => {
        restore(false);
        assumeHistory(lowering, method, activation.receiver, start, false);
        throwFrom(scope, site, cases);
      },
      () => {},
    );
  }
  if (contracts.conduct.throwsErrors(method)) {
    const leave = (): void => {
      restore(false);
      scope.exits.throw(someError(lowering), span);
    };
    code.choose(leave, () => {});
  }
  restore(true);
  assumeHistory(lowering, method, activation.receiver, start, true);
  return assumeNormalExit(scope, site, activation, cases, start);
}

export function provePrecondition(
  scope: CodeScope,
  site: CodeCall,
  activation: Activation,
  start: State,
): EnteredCase[] {
  const { code } = scope.lowering;
  const { method, span } = site;
  const entered = enterCases(scope, site, activation, start);
  // A caller that sees no case owes nothing, and is promised nothing.
  const message = `The precondition of ${nameOf(method)} may not hold.`;
  if (entered.length > 0)
    code.assert(
      {
        kind: "Precondition",
        message,
        span,
        clause: preconditionSpan(entered, method),
        cases: requiresClauses(entered),
      },
      and(anyApplies(entered), not(isMisuse({ ...unchecked(scope), state: start }, method, activation, entered))),
    );
  return entered;
}

export function enterCases(scope: CodeScope, site: CodeCall, activation: Activation, start: State): EnteredCase[] {
  const specScope = { ...unchecked(scope), state: start };
  const { cases } = contractAt(scope.lowering.contracts, { ...site, expects: scope.exits.expects });
  return cases.map((each) => enterCalleeCase(specScope, each, activation));
}

function nameOf({ kind, name, owner }: MethodSymbol): string {
  return (kind === "constructor" && owner.nesting === "anonymous" && owner.superclass?.symbol.name) || name;
}

/** The one `requires` clause, if there is only one; else the method. */
function preconditionSpan(cases: readonly EnteredCase[], method: MethodSymbol) {
  const [only, other] = cases.flatMap((each) => each.source.prelude.filter((clause) => clause.kind === "requires"));
  return only && !other ? only.span : method.span;
}

export function canThrow(scope: CodeScope, method: MethodSymbol, cases: readonly EnteredCase[]): boolean {
  const { lowering } = scope;
  const quiet = cases.filter((each) => !mayThrow(each.source));
  if (quiet.some((each) => isTrue(each.precondition)) || (quiet.length > 0 && quiet.length === cases.length))
    return false;
  const isUnspecified = method.thrown.length === 0 && !cases.some(({ source }) => speaksOfExceptions(source));
  const runtime = lowering.contracts.program.findClass("java.lang.RuntimeException");
  if (isUnspecified && method.kind === "constructor" && lowering.contracts.conduct.neverThrows(method)) return false;
  const isLenient =
    scope.isInEvent || (!scope.isInLambda && lowering.method && lowering.contracts.methods.mustReturn(lowering.method));
  if (!isLenient || !isUnspecified || (runtime && scope.exits.expects(runtime))) return true;
  const neverThrows = lowering.contracts.conduct.neverThrows(method);
  if (neverThrows === undefined)
    lowering.trust({
      kind: "outside",
      message: `${signatureOf(method)} throws nothing`,
      span: method.span,
    });
  return neverThrows === false;
}

/** Some exception that exists. */
export function someException(lowering: Lowering): Term {
  const { code, heap, types, contracts } = lowering;
  const exception = code.unknown("exception", REF);
  const throwable = contracts.program.findClass("java.lang.Throwable");
  code.assume(
    and(throwable ? types.isInstance(exception, rawType(throwable)) : TRUE, heap.isAllocated(heap.current, exception)),
  );
  return exception;
}

export function someError(lowering: Lowering): Term {
  const error = someException(lowering);
  const exception = lowering.contracts.program.findClass("java.lang.Exception");
  lowering.code.assume(
    and(isPassingError(lowering, error), exception ? not(lowering.types.isInstance(error, rawType(exception))) : TRUE),
  );
  return error;
}

function throwFrom(scope: CodeScope, { span }: CodeCall, cases: readonly EnteredCase[]): void {
  const { lowering } = scope;
  const exception = someException(lowering);
  for (const each of cases) lowering.code.assume(exceptionalPromise(each, lowering.heap.current, exception));
  scope.exits.throw(exception, span);
}

function assumeNormalExit(
  scope: CodeScope,
  { method }: CodeCall,
  activation: Activation,
  cases: readonly EnteredCase[],
  start: State,
): Term | undefined {
  const { lowering } = scope;
  const { code, heap, contracts } = lowering;
  const result = method.resultType.kind === "void" ? undefined : code.unknown(method.name, sortOf(method.resultType));
  if (result) {
    // A specification may lend a confined collection to a pure method, and get it back.
    const isForeign = method.owner.fromSource && (method.resultType.kind === "array" || !isLender(lowering, method));
    const unconfined = isForeign ? isUnconfined(lowering, result, method.resultType) : TRUE;
    code.assume(
      and(
        method.codeMath === "bigint" && !isReference(method.resultType)
          ? TRUE
          : isValue(lowering, heap.current, result, method.resultType),
        givesResult(lowering, heap.current, method, result),
        unconfined,
      ),
    );
    const holder = {
      type: method.resultType,
      ownership: method.resultOwnership,
      object: activation.receiver,
      isLent: isLender(lowering, method),
    };
    if (activation.receiver && method.owner.fromSource && (!holder.isLent || holder.ownership === "rep"))
      code.assume(ownershipOf(lowering, result, holder));
    lowering.invariants.notice(result, method.resultType);
    if (isUsableInSpecifications(contracts.program, method) && contracts.conduct.isRepeatable(method))
      code.assume(agreesWithSpecifications(scope, method, activation, result, start));
  }
  for (const [i, { type, nullness }] of method.parameters.entries()) {
    const argument = activation.args[i];
    const targets = [method, ...contracts.hierarchy.overridersOf(method)];
    if (argument && targets.every((each) => contracts.conduct.keepsElementsNonNull(each, i)))
      code.assume(hasFullElements(lowering, heap.current, argument, type, nullness));
  }
  for (const each of cases) code.assume(normalPromise(each, heap.current, result));
  return result;
}

/** A pure method gives code the value that it has in specifications. */
export function agreesWithSpecifications(
  scope: Scope,
  method: MethodSymbol,
  activation: Activation,
  result: Term,
  start: State,
): Term {
  const specScope = { ...unchecked(scope), state: start };
  const direct = directValue(specScope, method, activation);
  if (direct) return equal(result, direct);
  const definition = modelDefinition(specScope, method, activation);
  return and(isResultOf(specScope, method, result, activation), definition ? equal(result, definition) : TRUE);
}
