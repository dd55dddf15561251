import { type CallSite, contractAt } from "../../contracts/call-sites.js";
import { isInertConstructor, withPlainName } from "../../contracts/enums.js";
import { isQuiet } from "../../contracts/implicit-constructors.js";
import { isExpanded } from "../../contracts/inline-methods.js";
import type { Term } from "../../ivl/language.js";
import { equal, less, TRUE } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import { isStatic } from "../../types/algebra/members.js";
import type { Call, Expression, New } from "../../types/model/expressions.js";
import type { JavaType } from "../../types/model/java-type.js";
import { rawType } from "../../types/model/java-type.js";
import { isJmlClass } from "../../types/model/mathematical-types.js";
import type { ConstructorCall } from "../../types/model/statements.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import { Unsupported } from "../core/unsupported.js";
import { assumeCaptured } from "../rules/captures.js";
import { checkCallable } from "../rules/case-claims.js";
import { presumeEnd } from "../rules/divergence.js";
import { checkUnboundedRead } from "../rules/reads.js";
import { hasFullElements, nullArgument, signatureOf } from "../rules/signatures.js";
import type { Activation } from "../spec/case-terms.js";
import { isSmaller, terminationOf } from "../spec/measures.js";
import { spec } from "../spec/spec-expressions.js";
import { checked, unchecked } from "../spec/spec-scope.js";
import { requireNonNull, thisValue } from "../values/access.js";
import { newContainer } from "../values/mathematical/containers.js";
import { ownershipOf } from "../values/ownership.js";
import { NULL } from "../values/sorts.js";
import { enclosingInstanceOf, isNonNull } from "../values/typing.js";
import { type CodeScope, codeSite } from "./code-scope.js";
import { markEscape, refuseLibraryCallback } from "./construction.js";
import { callByContract, provePrecondition } from "./contract-calls.js";
import { copyModelProgram } from "./copy-rule.js";
import { evaluateAll } from "./expressions.js";
import { checkGenericCopy } from "./generic-stores.js";
import { markPoint } from "./points.js";
import { checkGenericArray, checkRawUse } from "./raw-types.js";

export interface CodeCall extends CallSite {
  readonly span: Span;
  /** `new` allocates the receiver; `chained` is `this(…)` or `super(…)`. */
  readonly construction?: "new" | "chained";
  /** The arguments as written. */
  readonly written: readonly Expression[];
}

function frozenValues(scope: CodeScope, nodes: readonly (Expression | undefined)[]): Term[] {
  const values = evaluateAll(
    scope,
    nodes.filter((node) => node !== undefined),
  );
  return values.map((value) => scope.lowering.code.freeze(value));
}

export function call(scope: CodeScope, node: Call): Term {
  const { method, span } = node;
  // Ghost code must box its arguments as specifications do.
  if (isJmlClass(method.owner)) return spec(checked(scope), node);
  if (method.owner.fromSource && method.isVarargs) checkGenericArray(scope, method, node.args.at(-1));
  // A helper that keeps `this` to itself does not let it escape.
  const isPrivateUse = node.receiver?.kind === "this" && scope.lowering.contracts.reach.keepsReceiver(method);
  const values = frozenValues(scope, [isPrivateUse ? undefined : node.receiver, ...node.args]);
  const evaluated = isPrivateUse ? thisValue(codeSite(scope), scope, node.receiver) : node.receiver && values.shift();
  const receiver = isStatic(method) ? undefined : evaluated;
  if (receiver) requireNonNull(codeSite(scope), scope, receiver, span);
  if (receiver) checkRawUse(scope, node.receiver, method, values, span);
  checkGenericCopy(scope, node, values);
  const receiverType = receiver && !node.isSuper ? node.receiver?.type : undefined;
  const result = performCall(
    scope,
    { method, span, caller: scope.owner, receiverType, written: node.args },
    { receiver, args: values, isSuper: node.isSuper },
  );
  markPoint(scope, "call", span);
  return result;
}

/** A call that a statement or a pattern makes, on a receiver that is frozen and not null. */
export function callImplicitly(
  scope: CodeScope,
  method: MethodSymbol,
  receiver: Term,
  receiverType: JavaType,
  span: Span,
): Term {
  return performCall(scope, { method, span, caller: scope.owner, receiverType, written: [] }, { receiver, args: [] });
}

export function construct(scope: CodeScope, node: New): Term {
  const { lowering } = scope;
  const { code, heap, types } = lowering;
  const { method, span } = node;
  if (method.owner.fromSource && method.isVarargs) checkGenericArray(scope, method, node.args.at(-1));
  const args = frozenValues(scope, [node.outer, ...node.args]);
  const outer = node.outer ? args.shift() : lexicalOuter(scope, node);
  if (outer) requireNonNull(codeSite(scope), scope, outer, span);
  checkRawUse(scope, node, method, args, span);
  const site = { method, span, caller: scope.owner, construction: "new", written: node.args } as const;
  checkArguments(scope, site, args);
  const start = heap.snapshot();
  const receiver = heap.allocate("new");
  code.assume(equal(types.typeOf(receiver), types.literal({ ...node.type, symbol: method.owner })));
  code.assume(ownershipOf(lowering, receiver, { type: node.type, ownership: node.ownership, object: scope.self }));
  if (outer) code.assume(equal(enclosingInstanceOf(lowering, method.owner, receiver), outer));
  code.assume(newContainer(lowering, node, receiver));
  assumeCaptured(scope, method.owner, receiver);
  callByContract(scope, site, { receiver, args }, start);
  lowering.invariants.notice(receiver, node.type);
  return receiver;
}

/** JLS 15.9.2: a local class is enclosed by an instance of the class that declares it, wherever the `new` stands. */
function lexicalOuter(scope: CodeScope, { method, span }: New): Term | undefined {
  const { isInner, nesting, enclosing } = method.owner;
  if (!isInner || nesting === "member" || !enclosing || !scope.self) return undefined;
  return thisValue(codeSite(scope), scope, { kind: "this", of: enclosing, type: rawType(enclosing), span });
}

export function chainedConstructor(scope: CodeScope, node: ConstructorCall): void {
  const { lowering, self = NULL } = scope;
  const { code, heap, contracts } = lowering;
  const { method, span } = node;
  if (isInertConstructor(method)) return;
  refuseLibraryCallback(scope, method, span);
  const args = frozenValues(scope, [node.outer, ...node.args]);
  const outer = node.outer && args.shift();
  if (outer && node.which === "super") {
    requireNonNull(codeSite(scope), scope, outer, span);
    if (method.owner === scope.owner) throw new Unsupported("this constructor call", span);
    code.assume(equal(enclosingInstanceOf(lowering, method.owner, self), outer));
    code.assume(less(heap.birthOf(outer), heap.birthOf(self)));
  }
  checkRawUse(scope, { kind: "this", of: scope.owner, type: rawType(scope.owner), span }, method, args, span);
  const site = { method, span, caller: scope.owner, construction: "chained", written: node.args } as const;
  checkArguments(scope, site, args);
  callByContract(scope, site, { receiver: self, args }, heap.snapshot());
  if (!isQuiet(method, contracts.hierarchy)) markEscape(scope);
}

/** The receiver has been checked, and every input is frozen. */
export function performCall(scope: CodeScope, written: CodeCall, activation: Activation): Term {
  const { lowering } = scope;
  const site = { ...written, method: withPlainName(lowering.contracts, written.method, written.receiverType) };
  checkArguments(scope, site, activation.args);
  checkTermination(scope, site, activation);
  const { modelPrograms } = contractAt(lowering.contracts, site);
  if (isExpanded(lowering.contracts.program, site.method))
    provePrecondition(scope, site, activation, lowering.heap.snapshot());
  if (modelPrograms.length > 0) checkUnboundedRead(lowering, site.span);
  if (modelPrograms.length > 0) return copyModelProgram(scope, site, activation, modelPrograms);
  return callByContract(scope, site, activation, lowering.heap.snapshot()) ?? TRUE;
}

function checkArguments({ lowering }: CodeScope, { method, span }: CodeCall, args: readonly Term[]): void {
  if (method.kind === "method" || method.owner.superclass) checkCallable(lowering, method, span);
  for (const [i, parameter] of method.parameters.entries()) {
    const argument = args[i];
    if (!argument) continue;
    const obligation = nullArgument(method, parameter, span);
    if (parameter.nullness.nonNull) lowering.code.assert(obligation, isNonNull(argument));
    const message = `The array for ${parameter.name} may hold null, and ${method.name} does not declare its elements nullable.`;
    lowering.code.assert(
      { ...obligation, message },
      hasFullElements(lowering, lowering.heap.current, argument, parameter.type, parameter.nullness),
    );
  }
}

/** Recursion is proved to end where there is a written measure, or where a specification on the cycle depends on it. */
function checkTermination(scope: CodeScope, { method, span }: CodeCall, activation: Activation): void {
  const { lowering } = scope;
  const { recursion } = lowering.contracts;
  const caller = lowering.method;
  if (!caller || !method.owner.fromSource || !recursion.callCycleOf(caller).has(method)) return;
  const isWritten = [caller, method].every((each) => recursion.measureOf(each)?.isWritten);
  const isDefinition = recursion.isSpecifiedRecursively(caller) && recursion.measureOf(caller) !== undefined;
  if (isWritten || isDefinition) {
    lowering.code.check(terminationOf(method, span, isWritten), isSmaller(unchecked(scope), method, activation));
  } else presumeEnd(scope, `the recursion in ${signatureOf(caller)} ends`, span);
}
