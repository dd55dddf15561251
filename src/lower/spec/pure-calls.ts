import { type CallSite, contractAt } from "../../contracts/call-sites.js";
import { mayThrow, speaksOfExceptions } from "../../contracts/cases.js";
import { isContainerMethod } from "../../contracts/containers.js";
import { withPlainName } from "../../contracts/enums.js";
import { writesNothing } from "../../contracts/implicit-constructors.js";
import { spanOf } from "../../contracts/method-contracts.js";
import type { Term, Variable } from "../../ivl/language.js";
import { and, equal, forall, implies, isFalse, not, TRUE } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import { isStatic } from "../../types/algebra/members.js";
import type { Call, New } from "../../types/model/expressions.js";
import { isReference, type JavaType } from "../../types/model/java-type.js";
import { isJmlClass } from "../../types/model/mathematical-types.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import { isUnspecified, isUsableInSpecifications } from "../../types/purity.js";
import { hasFieldsFor } from "../code/construction.js";
import { Unsupported } from "../core/unsupported.js";
import { presumeCallEnds } from "../rules/divergence.js";
import { acceptsArguments, givesResult, nullArgument, signatureOf, trustContract } from "../rules/signatures.js";
import { requireNonNull } from "../values/access.js";
import { intrinsic } from "../values/intrinsics.js";
import { memberFor, valueOfMember } from "../values/mathematical/members.js";
import { jmlOperation } from "../values/mathematical/operations.js";
import { REF, sortOf } from "../values/sorts.js";
import { hasType, isNonNull } from "../values/typing.js";
import {
  type Activation,
  anyApplies,
  contractScope,
  type EnteredCase,
  enterCalleeCase,
  normalPromise,
  requiresClauses,
} from "./case-terms.js";
import { containerQuery, isMisuse } from "./container-queries.js";
import { isSmaller, terminationOf } from "./measures.js";
import { definingBody, returnedBy } from "./model-methods.js";
import { applyPure, inputsOf, isResultOf } from "./pure-functions.js";
import { spec } from "./spec-expressions.js";
import { bindersIn, demand, isGround, type SpecScope, specSite } from "./spec-scope.js";

// A call in a specification is a term, and its contract a fact about that term. The fact is stated for this call
// alone and under the callee's precondition, so that a contract nobody can meet proves nothing elsewhere.

// How often a recursive contract is unfolded at one call.
const DEEPEST_UNFOLDING = 2;
// Bounds the work on long chains of contracts that call other methods.
export const LONGEST_CHAIN = 8;

interface PureCall extends CallSite {
  readonly span: Span;
}

export function specCall(scope: SpecScope, node: Call): Term {
  const { span } = node;
  const method = withPlainName(scope.lowering.contracts, node.method, node.receiver?.type);
  requirePurity(scope, method, span);
  if (!scope.lowering.contracts.conduct.isRepeatable(method)) {
    throw new Unsupported(
      `a specification that calls ${method.name}, whose result may differ from call to call,`,
      span,
    );
  }
  const receiver = node.receiver && !isStatic(method) ? spec(scope, node.receiver) : undefined;
  const isMember = (declared: JavaType | undefined, actual: JavaType): boolean =>
    isJmlClass(method.owner) && declared?.kind === "variable" && actual.kind === "primitive";
  const args = node.args.map((arg, i) => {
    const value = spec(scope, arg);
    return isMember(method.parameters[i]?.type, arg.type) ? memberFor(specSite(scope), value, arg.type) : value;
  });
  const activation = { receiver, args, isSuper: node.isSuper };
  if (receiver) requireNonNull(specSite(scope), scope, receiver, span);
  const call = {
    method,
    span,
    caller: scope.owner,
    receiverType: receiver && !node.isSuper ? node.receiver?.type : undefined,
  };
  checkDefined(scope, call, activation);
  const value = pureValue(scope, call, activation);
  if (!isMember(method.resultType, node.type)) return value;
  return valueOfMember(specSite(scope), value, node.type, isGround(scope, receiver));
}

/** A library method whose contract lets it write is never taken to be pure: the contract could then be false. */
function requirePurity({ lowering }: SpecScope, method: MethodSymbol, span: Span): void {
  const { program } = lowering.contracts;
  if (isUsableInSpecifications(program, method)) return;
  if (lowering.options.purityCheck !== false || method.owner.fromSource || !isUnspecified(program, method))
    throw new Unsupported(`a specification that calls ${method.name}, which is not known to be pure,`, span);
  lowering.trust({ kind: "option", message: `${signatureOf(method)} is taken to be pure` });
}

/** An object that a specification makes is known only by its constructor's contract. */
export function specNew(scope: SpecScope, node: New): Term {
  const { lowering } = scope;
  const { method, span } = node;
  const args = node.args.map((arg) => spec(scope, arg));
  if (node.outer || !isGround(scope, ...args)) throw new Unsupported("this object creation in a specification", span);
  if (!writesNothing(lowering.contracts.methods.of(method))) {
    throw new Unsupported(`a specification that calls ${method.name}, which is not known to be pure,`, span);
  }
  const object = lowering.code.unknown("new", REF);
  const isExactly = equal(lowering.types.typeOf(object), lowering.types.literal(node.type));
  lowering.code.assume(
    and(isNonNull(object), isExactly, not(lowering.heap.isAllocated(lowering.heap.current, object))),
  );
  const call = { method, span, caller: scope.owner };
  const activation = { receiver: object, args };
  checkDefined(scope, call, activation);
  if (!scope.unfolding.includes(method)) lowering.code.assume(contractFact(scope, call, activation, undefined));
  return object;
}

/** The value of a call whose precondition is somebody else's concern. */
export function pureValue(scope: SpecScope, call: PureCall, activation: Activation): Term {
  const { lowering } = scope;
  const { method } = call;
  if (isJmlClass(method.owner)) return jmlOperation(specSite(scope), method, inputsOf(activation));
  const depth = scope.unfolding.filter((each) => each === method).length;
  const isPlain = isGround(scope, ...inputsOf(activation));
  const isExhausted = depth >= (isPlain ? DEEPEST_UNFOLDING : 1) || scope.unfolding.length >= LONGEST_CHAIN;
  const direct = directValue(scope, method, activation);
  const value = direct ?? functionValue(scope, method, activation, isExhausted && !isPlain && depth > 0);
  if (isExhausted || (direct && (!isPlain || depth > 0))) return value;
  if (isPlain) {
    lowering.code.assume(contractFact(scope, call, activation, value));
    if (!scope.isInInvariant) lowering.invariants.notice(value, method.resultType);
    // The general definition lets the prover unfold further, as a table of factorials needs.
    const isRecursive = depth === 0 && lowering.contracts.recursion.specCycleOf(method).size > 0;
    if (isRecursive && !isReference(method.resultType))
      assumeInGeneral(scope, call, activation, (input) => input.sort.kind === "int");
  } else if (lowering.contracts.conduct.mayReturnNew(method)) {
    specSite(scope).know(contractFact(scope, call, activation, value), value);
  } else assumeInGeneral(scope, call, activation, (input) => !isGround(scope, input));
  return value;
}

/** A built-in's value, or the definition of a method that reads the heap: that holds across writes with no help. */
export function directValue(scope: SpecScope, method: MethodSymbol, activation: Activation): Term | undefined {
  const { lowering } = scope;
  const { footprints, recursion, methods } = lowering.contracts;
  if (isJmlClass(method.owner)) return jmlOperation(specSite(scope), method, inputsOf(activation));
  const builtIn = intrinsic(specSite(scope), method, inputsOf(activation));
  if (builtIn) return builtIn;
  const { parts, isOpen } = footprints.ofMethod(method);
  if ((parts.length === 0 && !isOpen) || recursion.specCycleOf(method).size > 0) return undefined;
  if (scope.unfolding.length >= LONGEST_CHAIN) return undefined;
  const inner = { ...scope, unfolding: [...scope.unfolding, method] };
  if (isContainerMethod(method)) return containerQuery(inner, method, activation);
  const [only] = methods.of(method).cases;
  const definition = footprints.definitionOf(method);
  if (definition && only) {
    const value = spec(enterCalleeCase(inner, only, activation).scope, definition);
    if (value.sort.kind === sortOf(method.resultType).kind) return value;
  }
  return bodyValue(inner, method, activation);
}

function functionValue(scope: SpecScope, method: MethodSymbol, activation: Activation, isLimited: boolean): Term {
  const { lowering } = scope;
  if (!lowering.contracts.conduct.mayReturnNew(method)) return applyPure(scope, method, activation, isLimited);
  const binders = [...new Set(inputsOf(activation).flatMap((input) => bindersIn(scope, input)))];
  const { declarations, code } = lowering;
  const occasion = code.unknown(method.name, REF);
  const value =
    binders.length === 0
      ? occasion
      : declarations.call(declarations.freshName(`$${method.name}.result`), [occasion, ...binders], REF);
  specSite(scope).know(isResultOf(scope, method, value, activation), value);
  return value;
}

/** The body of a model method, for a call from ghost code. A circular one is known only by its contract there. */
export function modelDefinition(scope: SpecScope, method: MethodSymbol, activation: Activation): Term | undefined {
  const { recursion, conduct } = scope.lowering.contracts;
  if (recursion.isIllFounded(method) || isCircular(scope, method) || conduct.mayReturnNew(method)) return undefined;
  return bodyValue({ ...scope, unfolding: [...scope.unfolding, method] }, method, activation);
}

function bodyValue(scope: SpecScope, method: MethodSymbol, activation: Activation): Term | undefined {
  const { lowering, state } = scope;
  const body = definingBody(lowering, method);
  if (!body) return undefined;
  // The body is verified not to overflow, unless its arithmetic is declared to wrap.
  const specMath = (method.codeMath ?? lowering.options.codeMath) === "java" ? "java" : "bigint";
  const own = contractScope(lowering, method, activation, state);
  const inner = { ...scope, ...own, unfolding: scope.unfolding, specMath, isChecked: false } as const;
  return returnedBy(inner, [body], applyPure(scope, method, activation));
}

/** States the contract for all values of the inputs that vary. Variables of their own make a clean trigger. */
function assumeInGeneral(
  scope: SpecScope,
  call: PureCall,
  { receiver, args, isSuper }: Activation,
  varies: (input: Term) => boolean,
): void {
  const { lowering } = scope;
  const binders: Variable[] = [];
  const generalised = (input: Term): Term => {
    if (!varies(input)) return input;
    const variable = lowering.declarations.bound("x", input.sort);
    binders.push(variable);
    return variable;
  };
  const general = { receiver: receiver && generalised(receiver), args: args.map(generalised), isSuper };
  const application = applyPure({ ...scope, binders }, call.method, general);
  lowering.code.assume(
    forall(binders, contractFact({ ...scope, binders }, call, general, application), [[application]]),
  );
}

function enterCases(scope: SpecScope, call: PureCall, activation: Activation): EnteredCase[] {
  const inner = { ...scope, unfolding: [...scope.unfolding, call.method] };
  return contractAt(scope.lowering.contracts, call).cases.map((each) => enterCalleeCase(inner, each, activation));
}

/** Whether the proof of the callee's contract may rest on that of the method being verified. */
function isCircular({ lowering }: SpecScope, callee: MethodSymbol): boolean {
  return lowering.method !== undefined && lowering.contracts.recursion.callCycleOf(lowering.method).has(callee);
}

function checkDefined(scope: SpecScope, call: PureCall, activation: Activation): void {
  if (!scope.isChecked) return;
  const { lowering } = scope;
  const { method, span } = call;
  for (const [i, parameter] of method.parameters.entries()) {
    const argument = activation.args[i];
    if (argument && parameter.nullness.nonNull)
      demand(scope, nullArgument(method, parameter, span), isNonNull(argument));
  }
  const message = `The precondition of ${method.name} may not hold, so the specification is undefined there.`;
  const obligation = { kind: "UndefinedCalledMethodPrecondition", message, span, clause: method.span };
  const cases = enterCases(scope, call, activation);
  demand(
    scope,
    { ...obligation, cases: requiresClauses(cases) },
    and(anyApplies(cases), not(isMisuse(scope, method, activation, cases))),
  );
  if (scope.isOwnContract && lowering.method && lowering.contracts.recursion.specCycleOf(lowering.method).has(method)) {
    const isWritten = lowering.contracts.recursion.measureOf(method)?.isWritten ?? false;
    demand(
      scope,
      { ...terminationOf(method, span, isWritten), clause: spanOf(method) },
      isSmaller(scope, method, activation),
    );
  }
}

function contractFact(scope: SpecScope, call: PureCall, activation: Activation, value: Term | undefined): Term {
  const { lowering, state } = scope;
  const { method } = call;
  const typed = value ? hasType(lowering, value, method.resultType) : TRUE;
  if (lowering.contracts.recursion.isIllFounded(method)) return TRUE;
  const isSound = and(
    acceptsArguments(lowering, state, method, activation),
    lowering.invariants.holdFor(scope, method, activation),
    // A quantified variable may stand for an object that does not exist yet.
    ...inputsOf(activation)
      .filter((input) => input.sort === REF && !isGround(scope, input))
      .map((input) => lowering.heap.isAllocated(state, input)),
    hasFieldsFor(lowering, state, method, inputsOf(activation)),
    isCircular(scope, method) ? isSmaller(scope, method, activation) : TRUE,
  );
  if (isFalse(isSound)) return TRUE;
  trustContract(lowering, method);
  const cases = enterCases(scope, call, activation);
  presumeCallEnds(lowering, cases, method.name, call.span);
  const body = value && bodyValue({ ...scope, unfolding: [...scope.unfolding, method] }, method, activation);
  const exists = value && isReference(method.resultType) && !lowering.contracts.conduct.mayReturnNew(method);
  const general = and(
    typed,
    value ? givesResult(lowering, state, method, value) : TRUE,
    exists ? lowering.heap.isAllocated(state, value) : TRUE,
    body && !lowering.contracts.conduct.mayReturnNew(method) ? equal(value, body) : TRUE,
  );
  // A call that throws meets any postcondition, so a case that provides for exceptions says nothing here.
  const returning = cases.filter(({ source }) => source.mayReturn && !(mayThrow(source) && speaksOfExceptions(source)));
  const throwing = cases.filter(({ source }) => !source.mayReturn);
  const promises = and(
    implies(anyApplies(returning), general),
    ...returning.map((each) => normalPromise(each, state, value)),
  );
  return implies(and(isSound, not(anyApplies(throwing))), promises);
}
