import { textOf } from "../../source/source-file.js";
import { withLocals } from "../declarations/site.js";
import { resolveThrowable } from "../declarations/type-resolution.js";
import { type ClassType, erasure } from "../model/java-type.js";
import type { Clause, MethodSpec, PredicateClause, SpecCase } from "../model/specifications.js";
import type { LocalSymbol } from "../model/symbols.js";
import type * as syntax from "../syntax-tree.js";
import { canCompleteNormally } from "./completion.js";
import { type Context, erroneous, inSpec } from "./context.js";
import { toIntegral } from "./conversions.js";
import { checkCondition, checkExpression } from "./expressions.js";
import { checkCallable } from "./method-names.js";
import { asStatement, checkBlock, checkSequence, type Sequence } from "./statements.js";
import { checkFrame, checkStoreRefs } from "./store-refs.js";
import { checkVariable } from "./variables.js";

export function checkPredicates(cx: Context, clauses: readonly syntax.PredicateClause[]): PredicateClause[] {
  return clauses.map(({ span, expression }) => ({ span, expression: checkCondition(cx, expression) }));
}

export function inPrecondition(cx: Context): Context {
  return { ...cx, clause: "precondition" };
}

export function inPostcondition(cx: Context): Context {
  return { ...cx, clause: "postcondition", specResult: cx.result };
}

/** `cx` is inside the method, with its parameters. */
export function checkMethodSpec(code: Context, node: syntax.MethodSpec): MethodSpec {
  const cx = inSpec(code);
  return {
    startsWithAlso: node.startsWithAlso,
    cases: node.cases.map((each) => checkCase(cx, each)),
    modelPrograms: node.modelPrograms.map((program) => ({ ...program, body: checkBlock(cx, program.body) })),
  };
}

export function checkSpecStatement(code: Context, node: syntax.SpecStatement): Sequence {
  const { span, lacksKeyword, body: written } = node;
  // What is declared outside braces stays in scope after the statement, but the specification cannot name it.
  const steps = written?.kind === "block" && written.isOpen ? written.statements : written ? [written] : [];
  const sequence = checkSequence(code, steps);
  const body = written && asStatement(sequence, written);
  // Only code that always returns has a `\result`.
  const result = body && canCompleteNormally(body) ? undefined : code.result;
  const cx = { ...inSpec(code), result, isPtolemy: node.dialect === "ptolemy" };
  const cases = node.cases.map((each) => checkCase(cx, each));
  return { statements: [{ kind: "specification", span, cases, body, lacksKeyword }], entries: sequence.entries };
}

function checkCase(cx: Context, node: syntax.SpecCase): SpecCase {
  return { ...node, clauses: checkClauses(cx, node.clauses) };
}

function checkClauses(start: Context, nodes: readonly syntax.Clause[]): Clause[] {
  let cx = start;
  return nodes.map((node) => {
    const clause = checkClause(cx, node);
    if (clause.kind === "old" || clause.kind === "forall") cx = withLocals(cx, [clause.symbol]);
    return clause;
  });
}

function checkClause(cx: Context, node: syntax.Clause): Clause {
  const { span } = node;
  switch (node.kind) {
    case "requires":
    case "diverges":
      if (node.kind === "requires" && node.otherwise)
        cx.sink.error(span, "'else' with an exception is allowed only at the top of a method's specification case");
      return { kind: node.kind, span, expression: checkCondition(inPrecondition(cx), node.expression) };
    case "ensures":
      return { kind: "ensures", span, expression: checkCondition(inPostcondition(cx), node.expression) };
    case "measured_by":
      return {
        kind: node.kind,
        span,
        expression: toIntegral(cx, checkExpression(inPrecondition(cx), node.expression)),
      };
    case "old":
    case "forall": {
      const { symbol, value = erroneous(span) } = checkVariable(inPrecondition(cx), node.variable, { role: "bound" });
      return node.kind === "old" ? { kind: "old", span, symbol, value } : { kind: "forall", span, symbol };
    }
    case "signals":
      return checkSignals(cx, node);
    case "signals_only": {
      const types = node.types.flatMap((type) => exceptionClass(cx, type) ?? []);
      if (types.length === node.types.length) return { kind: "signals_only", span, types };
      return { kind: "unsupported", span, construct: "a signals_only clause with an error" };
    }
    case "assignable":
    case "accessible":
      if (node.kind === "assignable") return { kind: node.kind, ...checkFrame(inPrecondition(cx), node) };
      return {
        kind: node.kind,
        span,
        locations: node.locations.flatMap((each) => checkStoreRefs(inPrecondition(cx), each)),
      };
    case "nested":
      return { kind: "nested", span, cases: node.cases.map((clauses) => checkClauses(cx, clauses)) };
    case "callable":
      return checkCallable(cx, node);
    case "behaviors":
    case "unsupported":
      return node;
  }
}

function exceptionClass(cx: Context, node: syntax.TypeNode): ClassType | undefined {
  const type = erasure(resolveThrowable(cx, node));
  return type.kind === "class" ? type : undefined;
}

function checkSignals(cx: Context, node: Extract<syntax.Clause, { kind: "signals" }>): Clause {
  const { span } = node;
  const type = exceptionClass(cx, node.type);
  const named = node.name ?? (textOf(span).includes("\\exception") ? { name: "\\exception", span } : undefined);
  const symbol: LocalSymbol | undefined = named && {
    kind: "local",
    role: "bound",
    name: named.name,
    span: named.span,
    type: type ?? { kind: "error" },
    nullness: { nonNull: true, nonNullElements: false },
    isFinal: true,
  };
  if (node.name && symbol) cx.world.observer?.declared(cx, node.name, symbol);
  const expression = checkCondition(withLocals({ ...cx, thrown: symbol }, symbol ? [symbol] : []), node.expression);
  if (type) return { kind: "signals", span, type, symbol, expression };
  return { kind: "unsupported", span, construct: "a signals clause with an error" };
}
