import { type Case, flatten, mayThrow } from "../../contracts/cases.js";
import { assignedLocals, declaredLocals } from "../../contracts/trees.js";
import type { Term, Variable } from "../../ivl/language.js";
import { FALSE, not } from "../../ivl/terms.js";
import { rawType } from "../../types/model/java-type.js";
import type { SpecStatement, Statement } from "../../types/model/statements.js";
import type { LocalSymbol } from "../../types/model/symbols.js";
import { Unsupported } from "../core/unsupported.js";
import { isProvidedFor, proveExceptionalExit, proveNormalExit } from "../rules/exits.js";
import { boundsWrites, type Frame, framesOf } from "../rules/frames.js";
import { havocWithin, performEffect } from "../rules/havoc.js";
import {
  anyApplies,
  type EnteredCase,
  enterCase,
  exceptionalPromise,
  knownToApply,
  normalPromise,
} from "../spec/case-terms.js";
import { checked } from "../spec/spec-scope.js";
import type { CodeScope, Exits } from "./code-scope.js";
import { someException } from "./contract-calls.js";
import { execute } from "./statements.js";
import { assumeLocalIsValid } from "./variables.js";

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
  if (body) refine(scope, node, body, knownToApply(cases));
  else standIn(scope, node, knownToApply(cases));
}

export function enterStatement(scope: CodeScope, node: SpecStatement, role: "implement" | "use"): EnteredCase[] {
  const start = scope.lowering.heap.snapshot();
  const inner = checked({ ...scope, state: start, old: start, isSelfNew: false });
  return node.cases.flatMap(flatten).map((each) => {
    const [unsupported] = each.unsupported;
    if (unsupported) throw new Unsupported(unsupported.construct, unsupported.span);
    return enterCase(inner, withDefaultExceptions(scope, each), role);
  });
}

function withDefaultExceptions({ event, lowering }: CodeScope, each: Case): Case {
  if (each.exceptions.length > 0) return each;
  if (event) return { ...each, exceptions: [{ span: each.span, types: event.thrown, source: "written" }] };
  const runtime = lowering.contracts.program.findClass("java.lang.RuntimeException");
  return { ...each, exceptions: [{ span: each.span, types: runtime ? [rawType(runtime)] : [], source: "default" }] };
}

/** Proves that the body meets the cases. What follows may use all that the body did. */
export function refine(scope: CodeScope, node: SpecStatement, body: Statement, cases: readonly EnteredCase[]): void {
  const { lowering, exits } = scope;
  const frames = framesOf(cases);
  checkLocalsListed(scope, body, frames);
  const finishing =
    <Args extends unknown[]>(leave: (...args: Args) => void) =>
    (...args: Args): void => {
      proveNormalExit(lowering, cases, undefined, node.span);
      leave(...args);
    };
  const inner: Exits = {
    jump: finishing(exits.jump),
    yield: finishing(exits.yield),
    return: finishing(exits.return),
    throw: (exception, span) => {
      proveExceptionalExit(lowering, cases, exception, span);
      exits.throw(exception, span);
    },
    expects: (exception) => isProvidedFor(cases, exception),
  };
  const event = scope.event && { ...scope.event, isMatched: false };
  execute({ ...scope, event, exits: inner, frames: [...scope.frames, ...frames] }, body);
  finishing(() => {})();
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
function standIn(scope: CodeScope, { span }: SpecStatement, cases: readonly EnteredCase[]): void {
  const { lowering } = scope;
  const { code, heap, invariants } = lowering;
  const frames = framesOf(cases);
  const isBounded = boundsWrites(cases);
  // A model program's refining code keeps the invariants of every object but its own.
  const others = scope.event ? undefined : invariants.seenByHelperOf(scope.self);
  if (others)
    invariants.prove({ kind: "InvariantEntrance", span, when: "at this specification statement" }, others, true);
  if (scope.event && !isBounded) havocWithin(lowering, scope.frames, false);
  else performEffect(lowering, { frames, span, isBounded, isVouchedFor: false, receiver: scope.self }, scope.frames);
  const mayChange = ([symbol, variable]: [LocalSymbol, Variable]): boolean =>
    symbol.role !== "parameter" &&
    scope.reassigned.has(symbol) &&
    (!isBounded || frames.some((frame) => frame.locals.includes(variable)));
  havocLocals(
    scope,
    [...scope.locals].filter(mayChange).map(([symbol]) => symbol),
  );
  if (others) invariants.assume(others);
  if (cases.some((each) => mayThrow(each.source))) {
    const leave = (): void => {
      const exception: Term = someException(lowering);
      for (const each of cases) code.assume(exceptionalPromise(each, heap.current, exception, FALSE));
      scope.exits.throw(exception, span);
    };
    code.choose(leave, () => {});
  }
  for (const each of cases)
    code.assume(normalPromise({ ...each, scope: { ...each.scope, isChecked: false } }, heap.current));
}

export function havocLocals(scope: CodeScope, symbols: Iterable<LocalSymbol>): void {
  for (const symbol of symbols) {
    const variable = scope.locals.get(symbol);
    if (!variable) continue;
    scope.lowering.code.havoc(variable);
    assumeLocalIsValid(scope, symbol, variable);
  }
}
