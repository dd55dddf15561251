import { type Case, type ExceptionList, flatten, mayThrow } from "../../contracts/cases.js";
import { assignedLocals, declaredLocals, nodesOf } from "../../contracts/trees.js";
import type { Term, Variable } from "../../ivl/language.js";
import { equal, FALSE, not, or } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import { canCompleteNormally } from "../../types/checking/completion.js";
import { type ClassType, erasure, type JavaType, rawType } from "../../types/model/java-type.js";
import type { SpecStatement, Statement, StatementOf } from "../../types/model/statements.js";
import type { LocalSymbol, MethodSymbol, Nullness } from "../../types/model/symbols.js";
import { contains } from "../../types/model/walk.js";
import type { Lowering } from "../core/lowering.js";
import { Unsupported } from "../core/unsupported.js";
import { checkDivergence, divergenceWithin } from "../rules/divergence.js";
import { isProvidedFor, proveExceptionalExit, proveListed, proveNormalExit } from "../rules/exits.js";
import { boundsWrites, type Frame, frameOf, framesOf } from "../rules/frames.js";
import { havocWithin, performEffect } from "../rules/havoc.js";
import type { Visibility } from "../rules/seen-invariants.js";
import { meetsNullness } from "../rules/signatures.js";
import {
  anyApplies,
  type EnteredCase,
  enterCase,
  exceptionalPromise,
  isListed,
  knownToApply,
  normalPromise,
} from "../spec/case-terms.js";
import { checked, unchecked } from "../spec/spec-scope.js";
import { sortOf } from "../values/sorts.js";
import { isValue } from "../values/typing.js";
import type { CodeScope, Exits } from "./code-scope.js";
import { keepFieldsSet } from "./construction.js";
import { canThrow, someError, someException } from "./contract-calls.js";
import { markPoint } from "./points.js";
import { execute } from "./statements.js";
import { isSummarised, summarise } from "./summaries.js";
import { assumeLocalIsValid, declare } from "./variables.js";

// Specification statements, of events and of model programs alike. With a body they are `refining`.

export function specStatement(scope: CodeScope, node: SpecStatement): void {
  // The copy of an extracted model program hides what its refining statements do.
  const body = scope.copying.length > 0 ? undefined : node.body;
  const cases = enterStatement(scope, node, body ? "implement" : "use");
  const obligation = {
    kind: "Precondition",
    message: "The specification statement's precondition may not hold.",
    span: node.span,
  };
  scope.lowering.code.under(scope.event?.isMatched ? { isExcused: true } : {}, () =>
    scope.lowering.code.assert(obligation, anyApplies(cases)),
  );
  if (body && isSummarised(scope, body, knownToApply(cases))) summarise(scope, node, body, knownToApply(cases));
  else if (body) refine(scope, node, body, knownToApply(cases));
  else standIn(scope, node, knownToApply(cases));
}

function enterStatement(scope: CodeScope, node: SpecStatement, role: "implement" | "use"): EnteredCase[] {
  const start = scope.lowering.heap.snapshot();
  const inner = checked({ ...scope, state: start, old: start, isSelfNew: false });
  return node.cases.flatMap(flatten).map((each) => {
    const [claim] = [...each.callable, ...each.behaviors];
    if (claim) throw new Unsupported(`the ${claim.kind} clause of a statement`, claim.span);
    const [unsupported] = each.unsupported;
    if (unsupported) throw new Unsupported(unsupported.construct, unsupported.span);
    return enterCase(inner, withDefaultExceptions(scope, each), role);
  });
}

function withDefaultExceptions({ event, lowering, copying }: CodeScope, each: Case): Case {
  if (each.exceptions.length > 0) return each;
  if (event) return { ...each, exceptions: [{ span: each.span, types: event.thrown, source: "written" }] };
  const types = thrownByDefault(lowering, copying.at(-1) ?? lowering.method);
  return { ...each, exceptions: [{ span: each.span, types, source: "default" }] };
}

/** What a method may throw where its contract does not say. */
export function thrownByDefault({ contracts }: Lowering, method: MethodSymbol | undefined): ClassType[] {
  const runtime = contracts.program.findClass("java.lang.RuntimeException");
  const declared = (method?.thrown ?? []).map(erasure).filter((type) => type.kind === "class");
  return runtime ? [...declared, rawType(runtime)] : declared;
}

/** The variables of a contract's text. Hidden code may assign any of them, pattern variables included. */
export function variablesOf(text: Statement): Set<LocalSymbol> {
  const named = nodesOf([text]).flatMap((node) => (node.kind === "local" ? node.symbol : []));
  return new Set([...declaredLocals([text]), ...named.filter(({ role }) => role === "variable" || role === "ghost")]);
}

/** Moves to any state in which the statement may be met, and assumes its precondition. */
export function enterAnywhere(
  scope: CodeScope,
  node: SpecStatement,
  role: "implement" | "use",
  holding?: Visibility,
): readonly EnteredCase[] {
  const { lowering } = scope;
  const variables = variablesOf(node);
  havocWithin(lowering, scope.frames, true);
  for (const symbol of variables) declare(scope, symbol);
  havocLocals(scope, variables);
  if (holding) lowering.invariants.assume(holding);
  const cases = enterStatement(scope, node, role);
  lowering.code.assume(anyApplies(cases));
  return knownToApply(cases);
}

/** The invariants that a model program's refining code may count on and must keep: all but those of its own object. */
export function keptByRefinements({ invariants }: Lowering, method: MethodSymbol, self: Term | undefined): Visibility {
  const { skips, exempts } = invariants.seen.byCallee(method, self, "anything");
  return {
    skips,
    exempts: (object, invariant) => or(self ? equal(object, self) : FALSE, exempts?.(object, invariant) ?? FALSE),
  };
}

/** Proves that the body meets the cases. What follows may use all that the body did. */
export function refine(scope: CodeScope, node: SpecStatement, body: Statement, cases: readonly EnteredCase[]): void {
  const { lowering, exits } = scope;
  const frames = framesOf(cases);
  checkLocalsListed(scope, body, frames);
  const finish = (result?: Term): void => {
    if (lowering.code.isReachable) proveNormalExit(lowering, cases, result, node.span);
  };
  const inner: Exits = {
    jump: (kind, target) => {
      finish();
      exits.jump(kind, target);
    },
    yield: (value) => {
      finish();
      exits.yield(value);
    },
    return: (result, span) => {
      finish(result);
      exits.return(result, span);
    },
    throw: (exception, span) => {
      proveExceptionalExit(lowering, cases, exception, span);
      if (scope.event?.isMatched)
        proveThrownByEvent(
          lowering,
          { span: node.span, types: scope.event.thrown, source: "written" },
          exception,
          span,
        );
      exits.throw(exception, span);
    },
    expects: (exception) => isProvidedFor(cases, exception),
  };
  const event = scope.event && { ...scope.event, isMatched: false };
  const divergence = divergenceWithin(scope, cases);
  execute({ ...scope, event, divergence, exits: inner, frames: [...scope.frames, ...frames] }, body);
  if (canCompleteNormally(body)) markPoint(scope, "spec", node.span);
  finish();
}

function checkLocalsListed({ lowering, locals }: CodeScope, body: Statement, frames: readonly Frame[]): void {
  const own = declaredLocals([body]);
  for (const symbol of assignedLocals([body])) {
    const variable = own.has(symbol) ? undefined : locals.get(symbol);
    for (const frame of frames.filter((each) => variable && !each.locals.includes(variable))) {
      const message = `This assigns the local ${symbol.name}, which the frame does not list.`;
      lowering.code.check(
        { kind: "Assignable", message, span: body.span, clause: frame.span, detail: symbol.name },
        not(frame.guard),
      );
    }
  }
}

/** Stands for any code that meets the cases. */
export function standIn(scope: CodeScope, node: SpecStatement, cases: readonly EnteredCase[]): void {
  const { lowering } = scope;
  const { code, heap, invariants } = lowering;
  const { span } = node;
  const copied = scope.copying.at(-1);
  const kept = copied && keptByRefinements(lowering, copied, scope.self);
  // No ordinary case of the method vouches for this, since its own proof does not look between its statements.
  code.under({ isExcused: false }, () => {
    if (kept)
      invariants.prove({ kind: "InvariantEntrance", span, when: "at this specification statement" }, kept, true);
  });
  checkDivergence(scope, cases, "this statement", span);
  const keepFields = keepFieldsSet(lowering);
  forgetWrites(scope, span, cases);
  keepFields();
  if (kept) invariants.assume(kept);
  if (copied ? canThrow(scope, copied, cases) : cases.some((each) => mayThrow(each.source))) {
    const leave = (): void => {
      const exception = someException(lowering);
      for (const each of cases) code.assume(exceptionalPromise(each, heap.current, exception));
      scope.exits.throw(exception, span);
    };
    code.choose(leave, () => {});
  }
  if (copied) mayThrowError(scope, copied, span);
  const mention = nodesOf([{ ...node, body: undefined }]).find((each) => each.kind === "result");
  const result = mention && arbitraryResult(lowering, mention.type, resultNullnessIn(scope, node));
  for (const each of cases)
    code.assume(normalPromise({ ...each, scope: { ...each.scope, isChecked: false } }, heap.current, result));
  // Only code that returns can establish something of the result.
  if (result) scope.exits.return(result, span);
}

/** No specification speaks of errors, so the hidden code of a method that throws them may do so anywhere. */
export function mayThrowError({ lowering, exits }: CodeScope, method: MethodSymbol, span: Span): void {
  if (lowering.contracts.conduct.throwsErrors(method))
    lowering.code.choose(
      () => exits.throw(someError(lowering), span),
      () => {},
    );
}

/** Nobody who announces an event knows its handlers, so even an error must be one that the event declares. */
export function proveThrownByEvent(lowering: Lowering, list: ExceptionList, exception: Term, span: Span): void {
  proveListed(lowering, list, exception, span);
  const message = "This may throw an error that the event does not declare.";
  lowering.code.assert(
    { kind: "ExceptionList", message, span, clause: list.span },
    isListed(lowering, exception, list),
  );
}

/** A statement inside an announced body returns to another event than the text around it. */
function resultNullnessIn({ lowering, owner, copying }: CodeScope, node: SpecStatement): Nullness {
  const { program, methods } = lowering.contracts;
  const copied = copying.at(-1);
  const texts = copied
    ? methods.of(copied).modelPrograms.map(({ body }) => body)
    : [program.eventOf(owner).assumes ?? node];
  const around = nodesOf(texts).findLast(
    (each) => each.kind === "announce" && contains(each, (inner) => inner === node),
  );
  return (around?.kind === "announce" ? program.eventOf(around.event) : (copied ?? program.eventOf(owner)))
    .resultNullness;
}

/** What hidden code returns. That it is not null is that code's own obligation. */
export function arbitraryResult(lowering: Lowering, type: JavaType, nullness: Nullness): Term {
  const { code, heap, invariants } = lowering;
  const result = code.unknown("result", sortOf(type));
  code.assume(isValue(lowering, heap.current, result, type));
  code.assume(meetsNullness(lowering, heap.current, result, type, nullness));
  invariants.notice(result, type);
  return result;
}

function forgetWrites(scope: CodeScope, span: Span, cases: readonly EnteredCase[]): void {
  const { lowering } = scope;
  const frames = framesOf(cases);
  const isBounded = boundsWrites(cases);
  if (scope.event && !isBounded) havocWithin(lowering, scope.frames, false);
  else performEffect(lowering, { frames, span, isBounded, isVouchedFor: false, receiver: scope.self }, scope.frames);
  const mayChange = ([symbol, variable]: [LocalSymbol, Variable]): boolean =>
    scope.reassigned.has(symbol) && (!isBounded || frames.some((frame) => frame.locals.includes(variable)));
  havocLocals(
    scope,
    [...scope.locals].filter(mayChange).map(([symbol]) => symbol),
  );
}

export function havocLocals(scope: CodeScope, symbols: Iterable<LocalSymbol>): void {
  for (const symbol of symbols) {
    const variable = scope.locals.get(symbol);
    if (!variable) continue;
    scope.lowering.code.havoc(variable);
    assumeLocalIsValid(scope, symbol, variable);
  }
}

/** Forgets the listed locations. That counts as writing them, but a real run changes nothing, so no invariant breaks. */
export function havoc(scope: CodeScope, { frame: clause, span }: StatementOf<"havoc">): void {
  const { lowering } = scope;
  const before = lowering.heap.snapshot();
  const frame = frameOf(unchecked({ ...scope, state: before }), clause);
  performEffect(
    lowering,
    { frames: frame ? [frame] : [], span, isVouchedFor: false, receiver: scope.self },
    scope.frames,
  );
  havocLocals(
    scope,
    clause.locations.flatMap((each) => (each.kind === "local" ? each.symbol : [])),
  );
  lowering.invariants.assumeKeptSince(before);
}
