import { caseExpressions } from "../../contracts/cases.js";
import { instanceFieldsOf } from "../../contracts/hierarchy.js";
import { type Contract, spanOf } from "../../contracts/method-contracts.js";
import { assignedLocals } from "../../contracts/trees.js";
import type { Term } from "../../ivl/language.js";
import { and, equal, implies, TRUE } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import { isStatic } from "../../types/algebra/members.js";
import { isReference } from "../../types/model/java-type.js";
import type { Block } from "../../types/model/statements.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import { isExpression, type TreeNode } from "../../types/model/walk.js";
import type { CodeScope, Exits, ImpliedInvariant } from "../code/code-scope.js";
import { fieldsExposedTo, proveFieldsSet } from "../code/construction.js";
import { boundary } from "../code/jumps.js";
import { checkErasedResult } from "../code/raw-types.js";
import { execute, executeAll } from "../code/statements.js";
import { assignment, declare } from "../code/variables.js";
import type { Lowering } from "../core/lowering.js";
import { scopeOf } from "../core/scope.js";
import { Unsupported } from "../core/unsupported.js";
import { assumeCaptureFacts } from "../rules/captures.js";
import { isProvidedFor, proveExceptionalExit, proveNormalExit } from "../rules/exits.js";
import { framesOf } from "../rules/frames.js";
import { proveHistory } from "../rules/history.js";
import { readFramesOf } from "../rules/reads.js";
import { givesResult, hasFullElements, trustUnboundedArithmetic } from "../rules/signatures.js";
import { anyApplies, contractScope, type EnteredCase, enterCase, knownToApply } from "../spec/case-terms.js";
import { measureAt } from "../spec/measures.js";
import { checked, unchecked } from "../spec/spec-scope.js";
import { defaultValue, REF, sortOf } from "../values/sorts.js";
import { isNonNull } from "../values/typing.js";
import { assumeAxioms, type Started } from "./start.js";

// A method's entry, body and exits. Handlers and constructors add to these.

/** Assumes what holds at entry, and evaluates the cases there. Nothing is assumed of their preconditions yet. */
export function enterMethod(
  { lowering, entry, self, args }: Started,
  method: MethodSymbol,
  contract: Contract,
): EnteredCase[] {
  const { code, contracts, invariants } = lowering;
  const activation = { receiver: self, args };
  const [unsupported] = contract.cases.flatMap((each) => each.unsupported);
  if (unsupported) throw new Unsupported(unsupported.construct, unsupported.span);
  assumeAxioms(lowering, method.owner, [
    ...contracts.hierarchy.codeOf(method),
    ...contract.cases.flatMap(caseExpressions),
  ]);
  trustUnboundedArithmetic(lowering, method);
  assumeCaptureFacts(lowering, method.owner, self);
  invariants.assume(invariants.seen.byUnit(false), entry);
  if (contracts.recursion.callCycleOf(method).size > 0) {
    lowering.measure = measureAt({ ...unchecked(scopeOf(lowering, method)), state: entry }, method, activation)?.map(
      (part) => code.freeze(part),
    );
  }
  return contract.cases.map((each) => {
    const scope = { ...checked(contractScope(lowering, each.origin, activation, entry)), isOwnContract: true };
    return enterCase(scope, each, "implement");
  });
}

export function assumeSomeCase({ code }: Lowering, cases: readonly EnteredCase[]): readonly EnteredCase[] {
  code.assume(anyApplies(cases));
  return knownToApply(cases);
}

/** A scope for the method's code, with its parameters as locals. */
export function bodyScope(
  started: Started,
  method: MethodSymbol,
  cases: readonly EnteredCase[],
  exits: Exits,
): CodeScope {
  const { lowering, entry, self, args } = started;
  lowering.readable = readFramesOf(cases);
  const scope: CodeScope = {
    ...scopeOf(lowering, method, self),
    old: entry,
    entryValues: new Map(method.parameters.flatMap((parameter, i) => (args[i] ? [[parameter, args[i]] as const] : []))),
    labels: new Map([
      ["Pre", entry],
      ["Old", entry],
    ]),
    math: method.codeMath ?? lowering.options.codeMath,
    exits,
    frames: framesOf(cases),
    reassigned: assignedLocals(lowering.contracts.hierarchy.codeOf(method)),
    implied: fullArrays(started, method),
    copying: [],
  };
  for (const [i, parameter] of method.parameters.entries()) declare(scope, parameter, args[i]);
  return scope;
}

/** An array argument that the method writes must keep its elements non-null, since callers count on that. */
function fullArrays({ lowering, args }: Started, method: MethodSymbol): (ImpliedInvariant & { condition(): Term })[] {
  return method.parameters.flatMap(({ name, type, nullness, span }, i) => {
    const array = args[i];
    if (!array || !lowering.contracts.conduct.keepsElementsNonNull(method, i)) return [];
    const condition = (): Term => hasFullElements(lowering, lowering.heap.current, array, type, nullness);
    return [{ span: span ?? spanOf(method), description: `The default that ${name} holds no null`, condition }];
  });
}

export function methodExits(started: Started, method: MethodSymbol, cases: readonly EnteredCase[]): Exits {
  const { lowering, entry, self } = started;
  const { code, invariants, heap } = lowering;
  const isHelper = method.modifiers.has("helper");
  const finish = (span: Span, isNormal: boolean): void => {
    const when = `when ${method.name} ${isNormal ? "ends" : "throws"}`;
    const isBuilt = isNormal && method.kind === "constructor" && !isHelper;
    const isUsable =
      isBuilt ||
      (isNormal && method.kind === "constructor" && lowering.contracts.wholeProgram.isInstantiatedBy(method));
    if (isUsable) proveFieldsSet(lowering, instanceFieldsOf(method.owner), span, when);
    // An object that has escaped can be used even though its constructor threw.
    const isAbandoned = !isNormal && method.kind === "constructor" && !isHelper;
    if (isAbandoned)
      proveFieldsSet(lowering, fieldsExposedTo(lowering).fields, span, when, heap.unfinished?.hasEscaped);
    const owed = isAbandoned ? invariants.seen.byHandlers() : invariants.seen.byUnit(isNormal && !isHelper);
    invariants.prove({ kind: isNormal ? "InvariantExit" : "InvariantExceptionExit", span, when }, owed);
    proveHistory(lowering, method, self, entry, { span, isNormal });
    for (const each of isNormal ? fullArrays(started, method) : []) {
      code.check(
        { kind: "NullElement", message: `${each.description} may not hold ${when}.`, span, clause: each.span },
        each.condition(),
      );
    }
    code.jump();
  };
  return boundary(spanOf(method), {
    return: (result, span) => {
      if (result) proveResult(lowering, method, result, span);
      if (result?.sort === REF) checkErasedResult(lowering, method, result, span);
      proveNormalExit(lowering, cases, result, span);
      finish(span, true);
    },
    throw: (exception, span) => {
      proveExceptionalExit(lowering, cases, exception, span);
      finish(span, false);
    },
    expects: (exception) => isProvidedFor(cases, exception),
  });
}

export function proveResult(lowering: Lowering, method: MethodSymbol, result: Term, span: Span): void {
  const { code, heap, contracts } = lowering;
  if (!isReference(method.resultType)) return;
  const promisers = [method, ...contracts.program.overriddenBy(method, lowering.invariants.subject.owner)];
  const strict = promisers.find((each) => each.resultNullness.nonNull);
  const obligation = { kind: "PossiblyNullReturn", span, clause: strict?.span ?? method.span, detail: method.name };
  if (strict)
    code.assert({ ...obligation, message: "The result may be null, and is not declared nullable." }, isNonNull(result));
  const full = promisers.find((each) => each.resultNullness.nonNullElements);
  const message = "The result may hold null, and its elements are not declared nullable.";
  if (full)
    code.check(
      { ...obligation, message },
      implies(isNonNull(result), givesResult(lowering, heap.current, full, result)),
    );
}

export function runBody(scope: CodeScope, method: MethodSymbol, body: Block): void {
  const [first, ...rest] = body.statements;
  if (first?.kind === "constructorCall") {
    if (first.which === "super")
      assumeDefaults(
        scope,
        method.owner.fields.filter((field) => !isStatic(field)),
      );
    execute(scope, first);
    if (first.which === "super")
      runInitializers(scope, scope.lowering.contracts.hierarchy.initializerCode(method.owner, "instance"));
    executeAll(scope, rest);
  } else execute(scope, body);
  // The flow rules leave only a method without a result able to reach its end.
  if (method.resultType.kind === "void") scope.exits.return(undefined, spanOf(method));
}

export function assumeDefaults({ lowering, self }: CodeScope, fields: MethodSymbol["owner"]["fields"]): void {
  const { code, heap } = lowering;
  const stored = fields.filter(
    (field) => !field.modifiers.has("model") && field.constant === undefined && !field.isEnumConstant,
  );
  const isDefault = stored.map((part) =>
    equal(
      heap.read(heap.current, { part, object: isStatic(part) ? undefined : self }),
      defaultValue(sortOf(part.type)),
    ),
  );
  code.assume(and(TRUE, ...isDefault));
}

export function runInitializers(scope: CodeScope, initializers: readonly TreeNode[]): void {
  for (const each of initializers) {
    if (!isExpression(each)) execute(scope, each);
    else if (each.kind === "assign" && each.target.kind === "field" && each.target.field.constant === undefined)
      assignment(scope, each, true);
  }
}
