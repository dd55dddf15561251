import { caseExpressions } from "../../contracts/cases.js";
import { instanceFieldsOf } from "../../contracts/hierarchy.js";
import { type Contract, spanOf } from "../../contracts/method-contracts.js";
import { assignedLocals } from "../../contracts/trees.js";
import { and, equal, FALSE, TRUE } from "../../ivl/terms.js";
import { isStatic } from "../../types/algebra/members.js";
import type { Block } from "../../types/model/statements.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import { isExpression, type TreeNode } from "../../types/model/walk.js";
import { bodyExits, type Exit, fullArrays } from "../code/body-exits.js";
import type { CodeScope, Exits } from "../code/code-scope.js";
import { fieldsExposedTo, proveFieldsSet } from "../code/construction.js";
import { markCases, markExit, markPoint } from "../code/points.js";
import { execute, executeAll } from "../code/statements.js";
import { assignment, declare } from "../code/variables.js";
import type { Lowering } from "../core/lowering.js";
import { entryLabels, scopeOf } from "../core/scope.js";
import { Unsupported } from "../core/unsupported.js";
import { assumeCaptureFacts } from "../rules/captures.js";
import { callLimitsOf, proveBehaviors } from "../rules/case-claims.js";
import { divergenceOf } from "../rules/divergence.js";
import { framesOf } from "../rules/frames.js";
import { readFramesOf } from "../rules/reads.js";
import type { Visibility } from "../rules/seen-invariants.js";
import { signatureOf, trustUnboundedArithmetic } from "../rules/signatures.js";
import { anyApplies, contractScope, type EnteredCase, enterCase, knownToApply } from "../spec/case-terms.js";
import { measureAt } from "../spec/measures.js";
import { checked, unchecked } from "../spec/spec-scope.js";
import { defaultValue, sortOf } from "../values/sorts.js";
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

export function assumeSomeCase(lowering: Lowering, cases: readonly EnteredCase[]): readonly EnteredCase[] {
  const { code } = lowering;
  proveBehaviors(lowering, cases);
  markCases(lowering, cases);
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
  lowering.callable = callLimitsOf(cases);
  lowering.readable = readFramesOf(cases);
  const scope: CodeScope = {
    ...scopeOf(lowering, method, self),
    old: entry,
    entryValues: new Map(method.parameters.flatMap((parameter, i) => (args[i] ? [[parameter, args[i]] as const] : []))),
    labels: entryLabels(entry),
    math: method.codeMath ?? lowering.options.codeMath,
    exits,
    frames: framesOf(cases),
    divergence: divergenceOf(lowering, cases),
    reassigned: assignedLocals(lowering.contracts.hierarchy.codeOf(method)),
    implied: fullArrays(lowering, [method], args),
    copying: [],
  };
  for (const [i, parameter] of method.parameters.entries()) declare(scope, parameter, args[i]);
  return scope;
}

export function methodExits(
  { lowering, entry, self, args }: Started,
  method: MethodSymbol,
  cases: readonly EnteredCase[],
): Exits {
  return bodyExits(lowering, {
    method,
    name: method.name,
    receiver: self,
    args,
    cases,
    entry,
    arrays: fullArrays(lowering, [method], args),
    settle: (exit) => settleMethod(lowering, method, exit),
    leave: () => {
      markExit(lowering);
      lowering.code.jump();
    },
  });
}

function settleMethod(lowering: Lowering, method: MethodSymbol, { span, isNormal, when }: Exit): Visibility {
  const { invariants, heap, contracts } = lowering;
  const isHelper = method.modifiers.has("helper");
  const isConstructor = method.kind === "constructor";
  if (isConstructor && isNormal && (!isHelper || contracts.wholeProgram.isInstantiatedBy(method)))
    proveFieldsSet(lowering, instanceFieldsOf(method.owner), span, when);
  if (!isConstructor || isNormal || isHelper) return invariants.seen.byUnit(isNormal && !isHelper);
  // An object that has escaped can be used even though its constructor threw.
  proveFieldsSet(lowering, fieldsExposedTo(lowering).fields, span, when, heap.unfinished?.hasEscaped);
  return invariants.seen.byHandlers();
}

export function runBody(scope: CodeScope, method: MethodSymbol, body: Block): void {
  markPoint(scope, "precondition", spanOf(method));
  if (scope.lowering.options.skipsBodies) {
    const message = `the body of ${signatureOf(method)} is not proved, as only its precondition is checked`;
    scope.lowering.trust({ kind: "skipped", message, span: spanOf(method) });
    scope.lowering.code.stop();
    return;
  }
  markExit(scope.lowering, FALSE);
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
