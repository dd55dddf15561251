import { type Entry, enter, localEntries, visibleAt, withLocals } from "../declarations/site.js";
import { SourceClass } from "../declarations/source-class.js";
import type { Expression } from "../model/expressions.js";
import { BOOLEAN, ERROR, typeText } from "../model/java-type.js";
import type { Block, Statement } from "../model/statements.js";
import type * as syntax from "../syntax-tree.js";
import { canCompleteNormally } from "./completion.js";
import { checkConstructorCall } from "./constructor-calls.js";
import { type Context, inSpec } from "./context.js";
import { assignTo, toReference, withoutHiddenCast } from "./conversions.js";
import { announcementStatement } from "./events.js";
import { checkAssigned, checkCondition, checkExpression, checkValue, prepare } from "./expressions.js";
import { checkJump, checkLabelled, misplaced } from "./jumps.js";
import { checkForEach, checkLoop } from "./loops.js";
import { bindingsWhen } from "./patterns.js";
import { checkSpecStatement } from "./spec-cases.js";
import { checkFrame } from "./store-refs.js";
import { checkSwitchStatement } from "./switches.js";
import { checkTry } from "./try-statements.js";
import { checkVariable } from "./variables.js";

/** Checked statements, and what they bring into scope for those that follow. */
export interface Sequence {
  readonly statements: readonly Statement[];
  readonly entries: readonly Entry[];
}

export function checkBlock(cx: Context, node: syntax.Block): Block {
  return { kind: "block", span: node.span, statements: checkSequence(cx, node.statements).statements };
}

export function checkSequence(start: Context, nodes: readonly syntax.Statement[]): Sequence {
  const statements: Statement[] = [];
  const entries: Entry[] = [];
  let cx = start;
  for (const node of nodes) {
    const step = checkStep(cx, node);
    statements.push(...step.statements);
    entries.push(...step.entries);
    if (step.entries.length > 0) cx = enter(cx, ...step.entries);
  }
  return { statements, entries };
}

/** A statement that is part of another. */
export function checkStatement(cx: Context, node: syntax.Statement): Statement {
  return asStatement(checkStep(cx, node), node);
}

export function asStatement({ statements }: Sequence, { span }: syntax.Statement): Statement {
  const [only, second] = statements;
  return only && !second ? only : { kind: "block", span, statements };
}

export function checkStep(cx: Context, node: syntax.Statement): Sequence {
  switch (node.kind) {
    case "declare":
      return checkDeclaration(cx, node);
    case "localClass":
      return checkLocalClass(cx, node);
    case "if":
      return checkIf(cx, node);
    case "loop":
      return checkLoop(cx, node);
    case "labelled":
      return checkLabelled(cx, node);
    case "specification":
      return checkSpecStatement(cx, node);
    case "hint":
      return { statements: checkHint(cx, node), entries: [] };
    default:
      return { statements: [checkSimple(cx, node)], entries: [] };
  }
}

type Scoping = "declare" | "localClass" | "if" | "loop" | "labelled" | "specification" | "hint";

function checkSimple(cx: Context, node: Exclude<syntax.Statement, { kind: Scoping }>): Statement {
  const { span } = node;
  switch (node.kind) {
    case "block":
      return checkBlock(cx, node);
    case "empty":
      return { kind: "block", span, statements: [] };
    case "expression": {
      const expression = withoutHiddenCast(checkExpression(cx, node.expression));
      return announcementStatement(cx, expression, span) ?? { kind: "expression", span, expression };
    }
    case "set":
      return { kind: "set", span, expression: checkGhostCode(inSpec(cx), node.expression) };
    case "forEach":
      return checkForEach(cx, node);
    case "break":
    case "continue":
      return checkJump(cx, node);
    case "return":
      return checkReturn(cx, node);
    case "yield":
      return cx.onYield?.(cx, node) ?? misplaced(cx, span, "yield outside of switch expression");
    case "throw":
      return { kind: "throw", span, value: checkThrown(cx, node.value) };
    case "switch":
      return checkSwitchStatement(cx, node);
    case "try":
      return checkTry(cx, node);
    case "synchronized":
      return { ...node, lock: toReference(cx, checkExpression(cx, node.lock)), body: checkBlock(cx, node.body) };
    case "javaAssert":
      return { ...node, test: checkCondition(cx, node.test), message: node.message && checkValue(cx, node.message) };
    case "constructorCall":
      return checkConstructorCall(cx, node);
    case "assert":
    case "assume":
    case "check":
      return { kind: node.kind, span, test: checkCondition(inSpec(cx), node.test) };
    case "havoc":
      return { kind: "havoc", span, frame: checkFrame(inSpec(cx), node) };
    case "either":
      return { kind: "either", span, choices: node.choices.map((choice) => checkBlock(cx, choice)) };
    case "unsupported":
      return node;
    case "error":
      return { kind: "unsupported", span, construct: "a statement with an error" };
  }
}

function checkHint(cx: Context, { keyword, span, expressions: written }: syntax.StatementOf<"hint">): Block[] {
  const isTest = keyword === "reachable" || keyword === "split";
  const expressions = written.map((each) => (isTest ? checkCondition : checkExpression)(inSpec(cx), each));
  return isTest || keyword === "show" ? [{ kind: "block", span, statements: [], hint: { keyword, expressions } }] : [];
}

/** In `use P ==> lemma()`, the lemma need not have a result. */
function checkGhostCode(cx: Context, node: syntax.Expression): Expression {
  if (node.kind !== "binary") return withoutHiddenCast(checkExpression(cx, node));
  const left = checkCondition(cx, node.left);
  const right = checkGhostCode(cx, node.right);
  return { kind: "logical", operator: "==>", span: node.span, type: BOOLEAN, left, right };
}

function checkThrown(cx: Context, node: syntax.Expression): Expression {
  return assignTo(cx, checkExpression(cx, node), cx.world.type("java.lang.Throwable"));
}

function checkDeclaration(cx: Context, node: syntax.LocalDeclaration): Sequence {
  const statements: Statement[] = [];
  const entries: Entry[] = [];
  for (const variable of node.variables) {
    const { symbol, value } = checkVariable(enter(cx, ...entries), variable);
    statements.push({ kind: "declare", span: node.variables.length > 1 ? variable.span : node.span, symbol, value });
    entries.push({ kind: "local", symbol });
  }
  return { statements, entries };
}

function checkLocalClass(cx: Context, { span, declaration }: syntax.StatementOf<"localClass">): Sequence {
  const { name } = declaration;
  for (const { entry, crossesClass } of visibleAt(cx)) {
    if (crossesClass || entry.kind !== "localClass" || entry.symbol.name !== name.name) continue;
    cx.sink.error(name.span, `class ${name.name} is already defined`);
  }
  const symbol = new SourceClass(declaration, cx, "local");
  return { statements: [{ kind: "localClass", span, symbol }], entries: [{ kind: "localClass", symbol }] };
}

function checkIf(cx: Context, node: syntax.StatementOf<"if">): Sequence {
  const test = checkCondition(cx, node.test);
  const [whenTrue, whenFalse] = [bindingsWhen(test, true), bindingsWhen(test, false)];
  const ifTrue = checkStatement(withLocals(cx, whenTrue), node.ifTrue);
  const ifFalse = node.ifFalse && checkStatement(withLocals(cx, whenFalse), node.ifFalse);
  const statements: Statement[] = [{ kind: "if", span: node.span, test, ifTrue, ifFalse }];
  if (whenTrue.length + whenFalse.length === 0) return { statements, entries: [] };
  // A pattern variable outlives the statement if only the branch that has it can go on (JLS 6.3.2.2).
  const [trueGoesOn, falseGoesOn] = [canCompleteNormally(ifTrue), !ifFalse || canCompleteNormally(ifFalse)];
  return { statements, entries: localEntries(trueGoesOn === falseGoesOn ? [] : trueGoesOn ? whenTrue : whenFalse) };
}

function checkReturn(cx: Context, { span, value }: syntax.StatementOf<"return">): Statement {
  const { result, onReturn } = cx;
  const reject = (message: string): Statement => {
    if (value) prepare(cx, value).complete(ERROR);
    return misplaced(cx, value?.span ?? span, message);
  };
  if (cx.onYield) return reject("attempt to return out of a switch expression");
  if (!result) return reject("return outside method");
  if (!value) {
    const isAllowed = result.kind === "void" || result.kind === "error";
    return isAllowed ? { kind: "return", span } : reject(`missing return value of type ${typeText(result)}`);
  }
  if (result.kind === "void") return reject("incompatible types: unexpected return value");
  return { kind: "return", span, value: onReturn ? onReturn(cx, value) : checkAssigned(cx, value, result) };
}
