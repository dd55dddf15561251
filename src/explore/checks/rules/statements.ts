// JML's statements, and ghost code.

import { caseExpressions, flatten } from "../../../contracts/cases.js";
import { nodesOf } from "../../../contracts/trees.js";
import { textOf } from "../../../source/source-file.js";
import type { Call } from "../../../types/model/expressions.js";
import type { SpecStatement, Statement, StatementOf } from "../../../types/model/statements.js";
import { expression } from "../../compile/expressions.js";
import { define } from "../../compile/names.js";
import type { Scope } from "../../compile/scope.js";
import { initialValueOf } from "../../compile/signatures.js";
import { plainStatement, statement } from "../../compile/statements.js";
import type { Slot } from "../../machine/instructions.js";
import { attempt, checking, claim, demand, insist, omit, section } from "../claims.js";
import { asSpecification, checksOf, stateOf, unless, withState } from "../context.js";
import { argumentsOf, meetsPrecondition } from "../spec/calls.js";
import { keepingBlock, keepsVariables } from "../spec/objects.js";
import { oldsIn, savePast } from "../spec/past.js";
import { type Blame, CaseChecks, needsWatch } from "./cases.js";
import { checkedLoop } from "./loops.js";
import { beginWatch, watching } from "./watches.js";

/** False if the compiler is to do it. */
export function checkedStatement(scope: Scope, node: Statement): boolean {
  const { span } = node;
  switch (node.kind) {
    case "block":
      if (!keepsVariables(scope)) return false;
      keepingBlock(scope, node);
      return true;
    case "loop":
    case "forEach":
      checkedLoop(scope, node);
      return true;
    case "labelled":
      saveAtLabel(scope, node);
      return false;
    case "declare":
      if (node.symbol.role !== "ghost") return false;
      if (node.value) ghostCode(scope, (inner) => plainStatement(inner, node));
      else define(scope, node.symbol, scope.code.constant(initialValueOf(node.symbol.type)));
      return true;
    case "assert":
    case "check": {
      const violation = textOf(span).startsWith("unreachable")
        ? { kind: "Unreachable", message: "An unreachable statement is reached.", span }
        : { kind: "Assert", message: "The assertion is false.", span };
      checking(scope, "none", () => claim(asSpecification(scope), { span, expression: node.test }, violation));
      return true;
    }
    case "assume": {
      const assume = (): void =>
        scope.code.emit({ op: "assume", condition: expression(asSpecification(scope), node.test) });
      // Leaving an assumption out would lead to failures that it excludes.
      checking(scope, "none", () => attempt(scope, span, assume), true);
      return true;
    }
    case "set":
      if (node.expression.kind === "call" && textOf(span).startsWith("use")) lemma(scope, node, node.expression);
      else ghostCode(scope, (inner) => expression(inner, node.expression));
      return true;
    case "specification":
      if (node.body) specified(scope, node, node.body);
      else omit(scope, span, "a specification statement with no body");
      return true;
    // It only makes a proof forget.
    case "havoc":
      return true;
    default:
      return false;
  }
}

/** Ghost code is atomic with the step before it, so that it can keep count of that step. */
export function ghostCode(scope: Scope, emit: (scope: Scope) => void): void {
  section(scope, "previous", () => insist(scope, () => emit(asSpecification(scope))), true);
}

function saveAtLabel(scope: Scope, { target }: StatementOf<"labelled">): void {
  const { hierarchy } = checksOf(scope).contracts;
  const roots = scope.method ? hierarchy.codeOf(scope.method) : hierarchy.initializerCode(scope.owner, "static");
  const bodies = nodesOf(roots).flatMap((node) => (node.kind === "announce" ? node.body : []));
  const olds = target.label === undefined ? [] : oldsIn([...roots, ...bodies], [target.label]);
  if (olds.length > 0) checking(scope, "next", () => savePast(asSpecification(scope), olds));
}

/** A lemma changes nothing and is there for the prover, so only its precondition is checked. */
function lemma(outer: Scope, { span }: Statement, call: Call): void {
  const scope = asSpecification(outer);
  const violation = { kind: "UndefinedLemmaPrecondition", message: "The precondition of the lemma is false.", span };
  checking(scope, "none", () =>
    attempt(scope, span, () => {
      const holds = meetsPrecondition(scope, call.method, argumentsOf(scope, call));
      if (holds !== undefined) demand(scope, holds, violation);
    }),
  );
}

/** A `refining` statement. */
function specified(outer: Scope, node: SpecStatement, body: Statement): void {
  const { code, linker } = outer;
  const { olds, closure } = stateOf(outer);
  const sources = node.cases.flatMap(flatten);
  const scoped = sources.map((source) => ({
    source,
    scope: withState(asSpecification(outer), { olds: new Map(olds) }),
  }));
  const cases = new CaseChecks(outer, scoped);
  const party = closure && "handler";
  const blame: Blame = (kind, message, clause) => ({ kind, message, clause, span: node.span, party });
  const needsResult = nodesOf(sources.flatMap(caseExpressions)).some(({ kind }) => kind === "result");
  const run = (scope: Scope, watch?: Slot): void => {
    const [returned, result, end] = [code.label(), code.constant(null), code.label()];
    const check = (value?: Slot): void =>
      checking(scope, "release", () => cases.onReturn(withState(scope, { result: value, watch }), blame));
    let returns = false;
    const leave: Scope["leave"] = (exit) => {
      if (exit.kind !== "return") return scope.leave(exit);
      returns = true;
      if (exit.value !== undefined) code.move(exit.value, result);
      code.jump(returned);
    };
    checking(scope, "next", () => {
      cases.select(blame);
      for (const { span } of sources.flatMap(({ measures }) => measures)) omit(scope, span, "a statement's measure");
      const frames = cases.prepare([undefined, "Old"]);
      if (watch !== undefined) beginWatch(scope, watch, frames);
    });
    code.guarded(
      () => statement({ ...scope, leave }, body),
      (from) => {
        const isError = code.value((to) => ({
          op: "instanceOf",
          to,
          from,
          type: linker.classNamed("java.lang.Error"),
        }));
        unless(scope, isError, () =>
          checking(scope, "release", () => cases.onThrow(withState(scope, { watch }), from, blame)),
        );
        code.emit({ op: "throw", from });
      },
    );
    if (!needsResult) check();
    code.jump(end);
    code.place(returned);
    if (returns) {
      check(result);
      scope.leave({ kind: "return", value: result });
    }
    code.place(end);
  };
  if (needsWatch(sources)) watching(outer, run);
  else run(outer);
}
