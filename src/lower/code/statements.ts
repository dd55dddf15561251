import type { Term } from "../../ivl/language.js";
import { FALSE } from "../../ivl/terms.js";
import { excerptOf, type Span, textOf } from "../../source/source-file.js";
import type { Expression } from "../../types/model/expressions.js";
import type { Statement, StatementOf } from "../../types/model/statements.js";
import { contains } from "../../types/model/walk.js";
import { Unsupported } from "../core/unsupported.js";
import { spec } from "../spec/spec-expressions.js";
import { checked } from "../spec/spec-scope.js";
import { isNonNull } from "../values/typing.js";
import { assertion, assertionAt } from "./assertions.js";
import { branches } from "./branches.js";
import { chainedConstructor } from "./calls.js";
import { type CodeScope, codeSite } from "./code-scope.js";
import { evaluate } from "./expressions.js";
import { hint, splitBefore } from "./hints.js";
import { breakable } from "./jumps.js";
import { forEach, loop } from "./loops.js";
import { markExit, markPoint } from "./points.js";
import { havoc, specStatement } from "./spec-statements.js";
import { switchStatement } from "./switches.js";
import { tryStatement } from "./try-statements.js";
import { checkNonNull, declare } from "./variables.js";

const AS_LEMMA = { kinds: { Precondition: "UndefinedLemmaPrecondition" } };

export function executeAll(outer: CodeScope, statements: readonly Statement[]): void {
  let scope = outer;
  for (const [i, statement] of statements.entries()) {
    // A label stays visible to `\old` after its statement.
    const label = statement.kind === "labelled" ? statement.target.label : undefined;
    if (label !== undefined)
      scope = { ...scope, labels: new Map([...scope.labels, [label, scope.lowering.heap.snapshot()]]) };
    scope = splitBefore(scope, statements, i);
    execute(scope, statement);
  }
}

export function execute(scope: CodeScope, node: Statement): void {
  scope.lowering.tracer?.statement(node);
  switch (node.kind) {
    case "block":
      if (node.hint) hint(scope, node.hint, node.span);
      executeAll(scope, node.statements);
      break;
    case "declare":
      declaration(scope, node);
      break;
    case "expression":
      evaluate(scope, node.expression);
      break;
    case "if":
      branches(scope, node);
      break;
    case "loop":
      loop(scope, node);
      break;
    case "forEach":
      forEach(scope, node);
      break;
    case "labelled":
      breakable(scope, node.target, (inner) => execute(inner, node.body));
      break;
    case "switch":
      switchStatement(scope, node, scope.splitAt === node);
      break;
    case "try":
      tryStatement(scope, node);
      break;
    case "synchronized":
      nonNullValue(scope, node.lock);
      execute(scope, node.body);
      break;
    case "constructorCall":
      chainedConstructor(scope, node);
      break;
    case "localClass":
      break;
    default:
      if (!transfer(scope, node)) annotation(scope, node);
  }
}

function transfer(scope: CodeScope, node: Statement): boolean {
  const { exits, lowering } = scope;
  const { code } = lowering;
  if (node.kind === "break" || node.kind === "continue") {
    markPoint(scope, node.kind, node.span);
    exits.jump(node.kind, node.target);
  } else if (node.kind === "return") {
    const result = node.value && code.freeze(evaluate(scope, node.value), "result");
    markPoint(scope, "return", node.span);
    exits.return(result, node.span);
  } else if (node.kind === "throw") {
    const exception = nonNullValue(scope, node.value);
    markPoint(scope, "throw", node.span);
    exits.throw(exception, node.span);
  } else if (node.kind === "yield") exits.yield(code.freeze(evaluate(scope, node.value)));
  else return false;
  return true;
}

export function nonNullValue(scope: CodeScope, node: Expression): Term {
  const value = scope.lowering.code.freeze(evaluate(scope, node));
  codeSite(scope).require("NullValue", isNonNull(value), node.span);
  return value;
}

function declaration(scope: CodeScope, { symbol, value, span }: StatementOf<"declare">): void {
  const initial = value && evaluate(symbol.role === "ghost" ? ghostly(scope) : scope, value);
  if (initial) checkNonNull(scope, symbol, initial, span, true);
  declare(scope, symbol, initial);
}

/** Ghost code does not run, so it must not throw. What it stores must fit its variable. */
function ghostly(scope: CodeScope): CodeScope {
  const { code } = scope.lowering;
  const refuse = (_: Term, span: Span): void => {
    code.assert({ kind: "ExceptionList", message: "This ghost code may throw.", span }, FALSE);
    code.jump();
  };
  const math = scope.specMath === "java" ? "java" : scope.math === "bigint" ? "bigint" : "safe";
  return { ...scope, math, isInEvent: true, exits: { ...scope.exits, throw: refuse, expects: () => false } };
}

function annotation(scope: CodeScope, node: Statement): void {
  const { lowering } = scope;
  const { code } = lowering;
  switch (node.kind) {
    case "javaAssert":
      javaAssert(scope, node);
      break;
    case "assert":
    case "check":
      assertion(scope, node);
      break;
    case "assume":
      assume(scope, node);
      break;
    case "set":
      code.under(textOf(node.span).startsWith("use") ? AS_LEMMA : {}, () => ghostCode(scope, node.expression));
      break;
    case "havoc":
      havoc(scope, node);
      break;
    case "specification":
      specStatement(scope, node);
      break;
    case "either":
      code.choose(...node.choices.map((choice) => () => execute(scope, choice)));
      break;
    default:
      throw new Unsupported(node.kind === "unsupported" ? node.construct : `this ${node.kind} statement`, node.span);
  }
}

/** `halt` is `assume false`, said on purpose. */
function assume(scope: CodeScope, { test, span }: StatementOf<"assert" | "assume" | "check">): void {
  const { lowering } = scope;
  const isHalt = textOf(span).startsWith("halt");
  lowering.trust({ kind: "assume", message: excerptOf(span), span });
  markPoint(scope, isHalt ? "halt" : "beforeAssume", span);
  if (isHalt) markExit(lowering);
  lowering.code.assume(spec(checked(scope), test));
  if (!isHalt) markPoint(scope, test.kind === "literal" && !test.value ? "assumeFalse" : "assume", span);
}

/** `use P ==> lemma()` calls the lemma only where `P` holds. */
function ghostCode(scope: CodeScope, node: Expression): void {
  if (node.kind === "logical")
    scope.lowering.code.branch(spec(checked(scope), node.left), () => ghostCode(scope, node.right));
  else evaluate(ghostly(scope), node);
}

/** The JVM may have assertions turned off, so nothing may depend on the test's side effects. */
function javaAssert(scope: CodeScope, node: StatementOf<"javaAssert">): void {
  const obligation = assertionAt(node.span);
  const run = (): void => scope.lowering.code.assert(obligation, evaluate(scope, node.test));
  if (
    contains(node.test, (each) =>
      ["assign", "call", "new", "concat", "announce", "invoke", "switch"].includes(each.kind),
    )
  )
    scope.lowering.code.choose(run, () => {});
  else run();
}
