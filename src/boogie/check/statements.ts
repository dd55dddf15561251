import type { Span } from "../../source/source-file.js";
import type { Clause, Expression, Statement, Variable } from "../model.js";
import { labelsOf, strayJumps } from "../syntax/jumps.js";
import type { Body, ClauseNode, ExpressionNode, Measure, OfKind, StatementNode } from "../syntax/tree.js";
import { BOOL } from "../types.js";
import { checkAssignment, checkCall, checkHavoc, checkUnpacking } from "./assignments.js";
import { checkAttributes, claimId } from "./attributes.js";
import { checkCondition, checkWhole } from "./expressions.js";
import { afterInference, inferring } from "./inference.js";
import { innerScope, required, type Scope } from "./scope.js";
import { isFaulty } from "./unifier.js";
import { completeVariables, declareVariables } from "./variables.js";

/** Declares the locals in the innermost level of `scope`. */
export function checkBody(scope: Scope, body: Body): { locals: Variable[]; body: Statement[] } {
  const declared = declareVariables(scope, body.locals, "local");
  const locals = completeVariables({ ...scope, allowsOld: false }, declared);
  const labels = new Map<string, Span>();
  for (const label of labelsOf(body.statements)) {
    const first = labels.get(label.text);
    if (first) scope.checker.duplicate(label, first, `the label '${label.text}'`);
    else labels.set(label.text, label.span);
  }
  return { locals, body: checkStatements(scope, body.statements) };
}

export function checkCodeExpression(scope: Scope, node: OfKind<ExpressionNode, "code">): Expression {
  checkBody(innerScope(scope), node);
  for (const stray of strayJumps(node.statements)) scope.checker.nameErrors.push(stray);
  return { kind: "unsupported", construct: "a code expression", type: BOOL, span: node.span };
}

export function checkClause(scope: Scope, node: ClauseNode, what: string): Clause {
  const { isFree, condition, span } = node;
  return { isFree, attributes: checkAttributes(scope, node), condition: checkCondition(scope, condition, what), span };
}

export function checkMeasure(scope: Scope, node: Measure): OfKind<Statement, "unsupported"> {
  const { checker } = scope;
  checkAttributes(scope, node);
  inferring(checker, node.span, () => {
    for (const term of node.terms.map((each) => checkWhole(scope, each))) {
      afterInference(checker, () => {
        if (term.type.kind === "int" || term.type.kind === "bool" || isFaulty(term.type)) return;
        checker.typeError(term.span, `a measure must be int or bool, not ${checker.show(term.type)}`);
      });
    }
  });
  return { kind: "unsupported", construct: "a measure clause", span: node.span };
}

function checkStatements(scope: Scope, nodes: readonly StatementNode[]): Statement[] {
  const statements: Statement[] = [];
  for (const node of nodes) statements.push(...checkStatement(scope, node));
  return statements;
}

function checkStatement(scope: Scope, node: StatementNode): Statement[] {
  const { checker } = scope;
  const { span } = node;
  checker.place = span;
  switch (node.kind) {
    case "assert":
    case "assume": {
      claimId(checker, node);
      const attributes = checkAttributes(scope, node);
      const condition = checkCondition(
        scope,
        node.condition,
        node.kind === "assert" ? "an assertion" : "an assumption",
      );
      return [{ kind: node.kind, condition, attributes, span }];
    }
    case "havoc":
      return [checkHavoc(scope, node)];
    case "assign":
      return inferring(checker, span, () => checkAssignment(scope, node));
    case "unpack":
      return inferring(checker, span, () => checkUnpacking(scope, node));
    case "call":
      return inferring(checker, span, () => checkCall(scope, node));
    case "if": {
      checkAttributes(scope, node);
      const test = node.test && checkCondition(scope, node.test, "the condition");
      const ifTrue = checkStatements(scope, node.ifTrue);
      return [{ kind: "if", test, ifTrue, ifFalse: checkStatements(scope, node.ifFalse), span }];
    }
    case "while": {
      const test = node.test && checkCondition(scope, node.test, "the condition");
      for (const invariant of node.invariants) claimId(checker, invariant);
      const invariants = node.invariants.map((invariant) => checkClause(scope, invariant, "an invariant"));
      const measures = node.measures.map((measure) => checkMeasure(scope, measure));
      return [{ kind: "while", test, invariants, body: [...measures, ...checkStatements(scope, node.body)], span }];
    }
    case "break":
      return [{ kind: "break", label: node.label?.text, span }];
    case "label":
      return [{ kind: "label", name: node.name.text, span }];
    case "goto":
      checkAttributes(scope, node);
      return [{ kind: "goto", labels: node.labels.map(({ text }) => text), span }];
    case "return":
      checkAttributes(scope, node);
      if (node.value) checkCondition(scope, node.value, "the value of a code expression");
      return [{ kind: "return", span }];
    case "visibility":
      if (node.name) required(checker, checker.functions.get(node.name.text), node.name, "function");
      return [{ kind: "unsupported", construct: `a '${node.word}' statement`, span }];
    case "measure":
      return [checkMeasure(scope, node)];
  }
}
