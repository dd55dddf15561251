import { ancestorsOf, instanceFieldsOf } from "../../contracts/hierarchy.js";
import type { Lambda } from "../../contracts/lambdas.js";
import { lambdaBody } from "../../contracts/lambdas.js";
import { isNeverGivenNull } from "../../contracts/local-lambdas.js";
import { closureEventOf } from "../../contracts/structure-checks.js";
import { assignedLocals, createsClosure } from "../../contracts/trees.js";
import type { Term } from "../../ivl/language.js";
import { and, BOOL, equal, or } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import { isStatic } from "../../types/algebra/members.js";
import { isReference, isSubclass, rawType } from "../../types/model/java-type.js";
import type { FieldSymbol, MethodSymbol } from "../../types/model/symbols.js";
import type { Lowering } from "../core/lowering.js";
import { bind, scopeOf } from "../core/scope.js";
import { Unsupported } from "../core/unsupported.js";
import { callLimitsOf } from "../rules/case-claims.js";
import { divergenceOf } from "../rules/divergence.js";
import { framesOf } from "../rules/frames.js";
import { readFramesOf } from "../rules/reads.js";
import type { Visibility } from "../rules/seen-invariants.js";
import { meetsNullness } from "../rules/signatures.js";
import { contractScope, enterCase } from "../spec/case-terms.js";
import { checked } from "../spec/spec-scope.js";
import { assumeSomeCase } from "../units/method-body.js";
import { assumeAxioms } from "../units/start.js";
import { fixedValue } from "../values/access.js";
import { NULL, sortOf } from "../values/sorts.js";
import { isNonNull, isUnconfined, isValue } from "../values/typing.js";
import { newOrCached } from "./allocation.js";
import { bodyExits, fullArrays } from "./body-exits.js";
import type { CodeScope } from "./code-scope.js";
import { assumeFieldsSet } from "./construction.js";
import { havocLocals } from "./spec-statements.js";
import { execute, nonNullValue } from "./statements.js";
import { declare } from "./variables.js";

// A lambda's body is proved where it is written, so it knows the values that it captures. It runs later, so it knows
// nothing of the heap but final fields, invariants and the precondition of the method that it implements.

/** A lambda or a method reference, as an object that meets its interface's contract. */
export function lambda(scope: CodeScope, node: Lambda): Term {
  const { lowering } = scope;
  const { code, heap, types, contracts } = lowering;
  const method = contracts.program.methodOf(node);
  refuseUnprovable(lowering, method, node.span);
  const inner = { ...scope, locals: new Map(scope.locals) };
  if (node.kind === "methodReference" && node.receiver) {
    const receiver = nonNullValue(scope, node.receiver);
    if (node.forwarding.bound) declare(inner, node.forwarding.bound, receiver);
  }
  const object = newOrCached(lowering, "lambda");
  code.assume(and(isNonNull(object), equal(types.typeOf(object), types.literal(rawType(method.owner)))));

  const { readable, callable } = lowering;
  const earlier = heap.writes.length;
  code.aside(() => code.under({ isExcused: false }, () => proveBody(inner, node, method, object)));
  heap.writes.push(...heap.writes.splice(earlier).map((write) => ({ ...write, isDeferred: true })));
  lowering.readable = readable;
  lowering.callable = callable;
  return object;
}

function refuseUnprovable({ contracts }: Lowering, method: MethodSymbol, span: Span): void {
  const { program, methods, recursion, invariants } = contracts;
  const contract = methods.of(method);
  const overridden = program.overriddenBy(method);
  const interfaces = ancestorsOf(method.owner).filter((each) => each !== method.owner && each.fromSource);
  // The lambda takes its other abstract methods from `Object`, which knows nothing of their contracts.
  const isUnmet = (each: MethodSymbol): boolean =>
    each.modifiers.has("abstract") &&
    !each.modifiers.has("model") &&
    !overridden.includes(each) &&
    methods.ownCases(each).length > 0;
  const obstacles = {
    "an interface that specifies a method of Object": interfaces.some((each) => each.methods.some(isUnmet)),
    "an interface with an initially clause": interfaces.some((each) => program.classSpecOf(each).initially.length > 0),
    "a model program": contract.modelPrograms.length > 0,
    "a recursive contract":
      overridden.some((each) => recursion.specCycleOf(each).size > 0) || recursion.isSpecifiedRecursively(method),
    "a no_state method": overridden.some((each) => each.modifiers.has("no_state")),
    "an event handler": overridden.some(closureEventOf),
    "an interface with an invariant": invariants.some((each) => !each.isStatic && isSubclass(method.owner, each.owner)),
    "a program whose invariants rest on owned objects": invariants.some((each) => each.restsOnOwned),
  };
  const [obstacle] = Object.entries(obstacles).find(([, isPresent]) => isPresent) ?? [];
  if (obstacle) throw new Unsupported(`a lambda for ${obstacle}`, span);
  const [unsupported] = contract.cases.flatMap((each) => each.unsupported);
  if (unsupported) throw new Unsupported(unsupported.construct, unsupported.span);
}

function proveBody(outer: CodeScope, node: Lambda, method: MethodSymbol, object: Term): void {
  const { lowering } = outer;
  const { heap, contracts, invariants } = lowering;
  moveToAnyLaterState(outer, node);
  const entry = heap.snapshot();
  const args = method.parameters.map((_, i) => argumentOf(lowering, node, i));
  const body = lambdaBody(node);
  assumeAxioms(lowering, node.implemented.owner, [body]);
  invariants.assume(visibleTo(lowering, method, object));
  if (contracts.recursion.callCycleOf(method).size > 0)
    lowering.trust({ kind: "termination", message: "the recursion through this lambda ends", span: node.span });
  const entered = contracts.methods
    .of(method)
    .cases.map((each) =>
      enterCase(checked(contractScope(lowering, each.origin, { receiver: object, args }, entry)), each, "implement"),
    );
  const cases = assumeSomeCase(lowering, entered);
  lowering.readable = readFramesOf(cases);
  lowering.callable = callLimitsOf(cases);
  const arrays = fullArrays(lowering, contracts.program.overriddenBy(method), args);
  const scope: CodeScope = {
    ...outer,
    old: entry,
    entryValues: bind(scopeOf(lowering, method), method.parameters, args).bindings,
    labels: new Map([
      ["Pre", entry],
      ["Old", entry],
    ]),
    exits: bodyExits(lowering, {
      method,
      name: "the lambda",
      receiver: object,
      args,
      cases,
      entry,
      arrays,
      settle: () => visibleTo(lowering, method, object),
      leave: () => lowering.code.stop(),
    }),
    frames: framesOf(cases),
    divergence: divergenceOf(lowering, cases),
    reassigned: assignedLocals([body]),
    implied: arrays,
    event: undefined,
    isInEvent: false,
    isInLambda: true,
  };
  for (const [i, parameter] of method.parameters.entries()) declare(scope, parameter, args[i]);
  execute(scope, body);
  if (method.resultType.kind === "void") scope.exits.return(undefined, node.span);
}

function moveToAnyLaterState(scope: CodeScope, node: Lambda): void {
  const { lowering } = scope;
  const { code, heap, invariants } = lowering;
  const { unfinished } = heap;
  const { owner, standing } = invariants.subject;
  heap.havocEverything(true, unfinished?.object);
  havocLocals(
    scope,
    [...scope.locals.keys()].filter((symbol) => symbol.role === "ghost" && scope.reassigned.has(symbol)),
  );
  // The final fields that the unit sets may have been set since.
  const isPending = (field: FieldSymbol): boolean =>
    isStatic(field) ? standing === "initializing" : unfinished !== undefined;
  const finals = owner.fields.filter(
    (field) => field.modifiers.has("final") && isPending(field) && !fixedValue(lowering, field),
  );
  const inherited = unfinished ? instanceFieldsOf(owner).filter((field) => field.owner.fromSource) : [];
  for (const part of finals) {
    heap.write(
      { part, object: isStatic(part) ? undefined : unfinished?.object },
      code.unknown(part.name, sortOf(part.type)),
      true,
    );
  }
  if (unfinished?.hasEscaped.kind !== "variable") return;
  if (!createsClosure(node))
    code.assign(unfinished.hasEscaped, or(unfinished.hasEscaped, code.unknown("escaped", BOOL)));
  assumeFieldsSet(lowering, inherited, unfinished.hasEscaped);
}

/** An argument is non-null if it is so for the callers of every method that the lambda implements, or at every call. */
function argumentOf(lowering: Lowering, node: Lambda, position: number): Term {
  const { code, heap, invariants, contracts } = lowering;
  const method = contracts.program.methodOf(node);
  const enclosing = lowering.method ? contracts.hierarchy.codeOf(lowering.method) : [];
  const declared = contracts.program.overriddenBy(method).flatMap((each) => each.parameters[position] ?? []);
  const parameter = method.parameters[position];
  if (!parameter) return NULL;
  const { name, type } = parameter;
  const nullness = {
    nonNull:
      declared.every((each) => each.nullness.nonNull) ||
      (isReference(type) && !node.implemented.owner.fromSource && isNeverGivenNull(enclosing, node, position)),
    nonNullElements: declared.every((each) => each.nullness.nonNullElements),
  };
  const value = code.unknown(name, sortOf(type));
  code.assume(
    and(
      isValue(lowering, heap.current, value, type),
      meetsNullness(lowering, heap.current, value, type, nullness),
      isUnconfined(lowering, value, type),
    ),
  );
  if (parameter.nullness.nonNull && parameter.span) {
    const message = `Callers may pass null for ${name}, which is declared non-null.`;
    code.assert({ kind: "NullFormal", message, span: parameter.span }, isNonNull(value));
  }
  invariants.notice(value, type);
  return value;
}

/** The invariants that the callers of every implemented method prove. */
function visibleTo({ invariants, contracts }: Lowering, method: MethodSymbol, object: Term): Visibility {
  const views = contracts.program
    .overriddenBy(method)
    .map((each) => invariants.seen.byCallee(each, object, "anything"));
  return { ...invariants.seen.byHandlers(), skips: (invariant) => views.some(({ skips }) => skips?.(invariant)) };
}
