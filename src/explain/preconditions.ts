import { nodesOf, withoutConversions } from "../contracts/trees.js";
import { excerptOf } from "../source/source-file.js";
import { isStatic } from "../types/algebra/members.js";
import type { Call, Expression } from "../types/model/expressions.js";
import { childrenOf, isExpression } from "../types/model/walk.js";
import type { Evidence } from "./advice.js";
import { hasOneCase, isEntryValue, isVisible, operandText } from "./entry-text.js";
import { codeValues, expressionAt } from "./run.js";

const BOXES: Readonly<Record<string, string>> = { int: "Integer", long: "Long" };

/**
 * The condition that would rule the failure out, if it depends only on the inputs. After a test the fault is as likely
 * to be in the test, so there is none.
 */
export function missingPrecondition(evidence: Evidence): string | undefined {
  const { obligation, run } = evidence;
  const node = expressionAt(run.events, obligation.span);
  const isAfterTest = run.events.some(
    (event) =>
      event.kind === "statement" &&
      (["if", "loop", "forEach", "switch", "try"].includes(event.node.kind) ||
        (event.node.kind !== "block" &&
          nodesOf([event.node]).some((each) => each.kind === "logical" || each.kind === "conditional"))),
  );
  if (!node || isAfterTest || !hasOneCase(evidence)) return undefined;
  if (obligation.kind === "Precondition") return node.kind === "call" ? calleeCondition(evidence, node) : undefined;
  const condition = conditionFor(evidence, node);
  return condition?.operands.every((each) => isEntryValue(evidence, each)) ? condition.text : undefined;
}

interface Condition {
  readonly text: string;
  readonly operands: readonly Expression[];
}

function conditionFor({ obligation, run, unit }: Evidence, node: Expression): Condition | undefined {
  const about = (operand: Expression | undefined, claim: string): Condition | undefined =>
    operand && { text: `${operandText(operand)} ${claim}`, operands: [operand] };
  const operands = childrenOf(node).filter(isExpression);
  switch (obligation.kind) {
    case "PossiblyDivideByZero":
      return node.kind === "binary" ? about(node.right, "!= 0") : undefined;
    case "PossiblyNegativeIndex":
    case "PossiblyTooLargeIndex": {
      if (node.kind !== "element") return undefined;
      const index = operandText(node.index);
      const lower = withoutConversions(node.index).kind === "literal" ? "" : `0 <= ${index} && `;
      return { text: `${lower}${index} < ${operandText(node.array)}.length`, operands };
    }
    case "PossiblyNegativeSize":
      return node.kind === "newArray" && operands.length === 1 ? about(operands[0], ">= 0") : undefined;
    case "PossiblyNullDeReference":
      return codeValues(run.events).get(operands[0] ?? node)?.kind === "null"
        ? about(operands[0], "!= null")
        : undefined;
    case "PossiblyNullUnbox":
      return about(node, "!= null");
    case "ArithmeticOperationRange": {
      const box = node.type.kind === "primitive" ? BOXES[node.type.name] : undefined;
      if (!box || (unit.method?.specMath ?? "bigint") !== "bigint") return undefined;
      if (node.kind === "unary") return about(node.operand, `!= ${box}.MIN_VALUE`);
      if (node.kind !== "binary" || !"+-*".includes(node.operator)) return undefined;
      return { text: `${box}.MIN_VALUE <= ${excerptOf(node.span)} <= ${box}.MAX_VALUE`, operands };
    }
    default:
      return undefined;
  }
}

/** The false part of the callee's only case, in terms of the arguments. */
function calleeCondition(evidence: Evidence, call: Call): string | undefined {
  const { obligation, refutations, unit } = evidence;
  const whole = refutations[0]?.whole;
  if (!whole || obligation.cases?.length !== 1 || !unit.method || call.method === unit.method) return undefined;
  const isOnSelf = call.receiver?.kind === "this";
  let text = "";
  let position = whole.span.start;
  const source = whole.span.file.text;
  for (const node of nodesOf([whole]).sort((a, b) => a.span.start - b.span.start)) {
    if (node.kind === "local") {
      const argument = call.args[call.method.parameters.indexOf(node.symbol)];
      if (!argument || !isEntryValue(evidence, argument)) return undefined;
      // A chain of comparisons has its middle operand twice.
      if (node.span.start < position) continue;
      text += source.slice(position, node.span.start) + operandText(argument);
      position = node.span.end;
    } else if (node.kind === "field") {
      const isInScope = isStatic(node.field)
        ? node.field.owner === unit.owner || excerptOf(node.span).includes(".")
        : isOnSelf && node.target?.kind === "this";
      const isHidden = unit.method.parameters.some(({ name }) => name === excerptOf(node.span));
      if (!isInScope || isHidden || !isVisible(node.field.specVisibility, unit.method)) return undefined;
      if (!isEntryValue(evidence, node)) return undefined;
    } else if (node.kind === "this" ? !isOnSelf : !SUBSTITUTABLE.includes(node.kind)) return undefined;
  }
  text += source.slice(position, whole.span.end);
  return /[\r\n]/.test(text) ? undefined : text;
}

const SUBSTITUTABLE = ["literal", "length", "unary", "binary", "logical", "convert"];
