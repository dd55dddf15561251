import { withoutConversions } from "../../contracts/trees.js";
import { isStatic } from "../../types/algebra/members.js";
import { unboxed } from "../../types/algebra/primitives.js";
import type { Assignment, ElementAccess, Expression, FieldAccess } from "../../types/model/expressions.js";
import { isReference } from "../../types/model/java-type.js";
import { quoted } from "../output/java-text.js";
import { checkedInvariants, reads } from "../selection.js";
import { limits, rangeOf } from "../spec/values.js";
import { noteAccident } from "./accidents.js";
import { rightOperand } from "./arithmetic.js";
import { assigns, checksIndex, dereferenced, expression, fieldOwner, hold, mayBeNull } from "./expressions.js";
import { guarded } from "./guards.js";
import { type CodeScope, called, nameOf, passThrough, selfText, siteAt } from "./scope.js";

/** How the checks get at the variable that is assigned, without evaluating any part of it twice. */
interface Target {
  edit(): void;
  /** Its integer value at that moment. */
  value(): string;
  /** Boolean expressions for after the write. */
  readonly after: readonly string[];
}

const CHECKED_OPERATORS: Readonly<Record<string, string>> = {
  "+": "+",
  "-": "-",
  "*": "*",
  "/": "/",
  "%": "%",
  "&": "&",
  "|": "|",
  "^": "^",
  "<<": "<",
  ">>>": ">",
};

export function assignment(scope: CodeScope, node: Assignment): void {
  const { target, form } = node;
  const write = (): void => checkedWrite(scope, node);
  if (target.kind !== "field") write();
  else guarded(scope, target, form === "plain" ? ["writable"] : ["readable", "writable"], node, write);
}

function checkedWrite(scope: CodeScope, node: Assignment): void {
  const { text, checks } = scope;
  const operation = node.form === "plain" ? undefined : withoutConversions(node.value);
  const step = operation?.kind === "binary" && operation.right.span === node.span ? operation.operator : undefined;
  const [range, wide] = [rangeOf(unboxed(node.type) ?? node.type), operation && rangeOf(operation.type)];
  const isNarrowed = range !== undefined && wide !== undefined && range.bits < wide.bits;
  const operator = operation?.kind === "binary" ? CHECKED_OPERATORS[operation.operator] : undefined;
  const isRanged = checks.overflow && range && wide && operator && (isNarrowed || "+-*/".includes(operator));
  const target = targetOf(scope, node, Boolean(isRanged));
  const site = (): string => siteAt(scope, node.span);

  const right = (): void => {
    if (!operation) expression(scope, node.value);
    else if (operation.kind === "concat") expression(scope, operation.right);
    else if (operation.kind !== "binary" || step) return;
    else if (!isRanged) rightOperand(scope, operation);
    else {
      const before = `${scope.companion.qualified(`${wide.name}Operand`)}(${target.value()}, '${operator}', `;
      text.wrap(operation.right.span, before, () => rightOperand(scope, operation), `, ${limits(range)}, ${site()})`);
    }
  };
  const stepped =
    isRanged && step
      ? [called(scope, "stepped", target.value(), `${step === "+" ? range.min : range.max}L`, isNarrowed, site())]
      : [];
  const after = [...stepped, ...target.after];
  const write = (): void => {
    target.edit();
    right();
  };
  const checked = after.length > 0 ? () => passThrough(scope, node.span, "then", write, after.join(" & ")) : write;
  const holder =
    node.target.kind === "local" ? node.target.symbol : node.target.kind === "field" ? node.target.field : undefined;
  if (checks.nullness && holder?.nullness.nonNull && mayBeNull(node.value))
    passThrough(
      scope,
      node.span,
      "nonNull",
      checked,
      '"PossiblyNullAssignment"',
      quoted("assignment of null to a non_null variable"),
      site(),
    );
  else checked();
}

function targetOf(scope: CodeScope, node: Assignment, isRead: boolean): Target {
  const { target } = node;
  if (target.kind === "local")
    return { edit: () => expression(scope, target), value: () => nameOf(scope, target.symbol), after: [] };
  const isTracked = scope.companion.compilation.tracksWrites && scope.checks.assumptions;
  return target.kind === "field"
    ? fieldTarget(scope, target, isTracked, isRead)
    : elementTarget(scope, node, target, isTracked, isRead);
}

function writtenText({ text }: CodeScope, { span }: Expression): string {
  return text.code.slice(span.start, span.end).replace(/\s+/g, " ");
}

function fieldTarget(scope: CodeScope, node: FieldAccess, isTracked: boolean, isRead: boolean): Target {
  const { companion, body } = scope;
  const { field, target, span } = node;
  const self = !isStatic(field) && target?.kind === "this" ? selfText(scope, target.of) : undefined;
  const isOwn = self === "this" && scope.isBuilding;
  const isFramed = isTracked && !isOwn && !field.modifiers.has("final");
  const { contracts } = companion.compilation;
  const isGuarded =
    scope.checks.claims &&
    body &&
    !body.isLambda &&
    !isStatic(field) &&
    self !== "this" &&
    checkedInvariants(contracts, false).some((each) => reads(contracts, each, field));
  if (isGuarded) body.touched.add(field);
  const site = (): string => siteAt(scope, span);
  const after = (object: string): string[] => {
    const touched = isGuarded ? `${body.name}.touch(${object})` : object;
    if (isFramed)
      return [
        called(scope, "wroteField", touched, companion.fieldKey(field), quoted(writtenText(scope, node)), site()),
      ];
    return isGuarded || object.includes("take(") ? [`${touched} != null`] : [];
  };
  if (isStatic(field) || self || !target) {
    const value = (): string =>
      target && target.kind !== "this"
        ? `${companion.qualified(companion.memberOf(field))}.getLong(null)`
        : writtenText(scope, node);
    return { edit: () => fieldOwner(scope, node), value, after: after(self ?? "null") };
  }
  if (!isFramed && !isGuarded && !isRead) return { edit: () => fieldOwner(scope, node), value: () => "", after: [] };
  return {
    edit: () => hold(scope, target, site(), () => dereferenced(scope, target)),
    value: () => called(scope, "heldField", companion.qualified(companion.memberOf(field)), site()),
    after: after(called(scope, "take", site())),
  };
}

function elementTarget(
  scope: CodeScope,
  write: Assignment,
  node: ElementAccess,
  isTracked: boolean,
  isRead: boolean,
): Target {
  const { array, index, span } = node;
  if (isReference(node.type) && mayBeStored(write.value))
    noteAccident(
      scope,
      write.span,
      "java.lang.ArrayStoreException",
      "PossiblyBadArrayAssignment",
      "the dynamic type of the rhs is not a subtype of the dynamic element type of the lhs (will throw ArrayStoreException)",
    );
  const edit = (): void => expression(scope, node);
  if (!isTracked && !isRead) return { edit, value: () => "", after: [] };
  const [site, name] = [siteAt(scope, span), quoted(writtenText(scope, node))];
  const position = withoutConversions(index);
  if (array.kind === "local" && position.kind === "local" && !assigns(write.value) && index.type === position.type) {
    const [object, at] = [nameOf(scope, array.symbol), nameOf(scope, position.symbol)];
    return {
      edit,
      value: () => `${object}[${at}]`,
      after: isTracked ? [called(scope, "wroteElement", object, at, name, site)] : [],
    };
  }
  return {
    edit: () => {
      hold(scope, array, site, () => dereferenced(scope, array));
      passThrough(scope, index.span, "holdIndex", () => expression(scope, index), checksIndex(scope, node), site);
    },
    value: () => called(scope, "heldElement", site),
    after: [isTracked ? called(scope, "wroteElement", name, site) : `${called(scope, "take", site)} != null`],
  };
}

function mayBeStored(value: Expression): boolean {
  return value.kind !== "literal" || value.value !== null;
}
