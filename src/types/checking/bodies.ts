import type { Span } from "../../source/source-file.js";
import { isStatic } from "../algebra/members.js";
import { componentFields } from "../declarations/implicit-members.js";
import { type Site, staticIf } from "../declarations/site.js";
import type { SourceClass } from "../declarations/source-class.js";
import { SourceField, type SourceMethod } from "../declarations/source-members.js";
import type { Expression } from "../model/expressions.js";
import { rawType } from "../model/java-type.js";
import type { Initializer } from "../model/program.js";
import type { Block, Statement } from "../model/statements.js";
import type { MethodSymbol } from "../model/symbols.js";
import type * as syntax from "../syntax-tree.js";
import { assign } from "./assignments.js";
import { unresolved } from "./calls.js";
import { checkConstructorCall, implicitSuperCall } from "./constructor-calls.js";
import { type Context, contextAt } from "./context.js";
import { constructorsOf, newObject } from "./creation.js";
import { withParameters } from "./events.js";
import { checkAssigned, prepare } from "./expressions.js";
import { Invocation } from "./invocations.js";
import { localAccess, thisOf } from "./names.js";
import { giveUp } from "./operands.js";
import { resolveOverload } from "./overloads.js";
import { checkBlock } from "./statements.js";

export function methodContext(method: SourceMethod): Context {
  return withParameters(contextAt(method.site, method.resultType), method.parameters);
}

export function checkBody(method: SourceMethod): Block | undefined {
  const { body, isCompact } = method.declaration;
  if (!body) return undefined;
  const cx = methodContext(method);
  if (method.kind === "method") return checkBlock(cx, body);
  const isWritten = body.statements[0]?.kind === "constructorCall";
  const statements = isWritten ? body.statements : [implicitSuperCall(method.span), ...body.statements];
  if (!isCompact) return checkBlock(cx, { ...body, statements });
  const written = checkBlock({ ...cx, result: undefined }, { ...body, statements });
  return { ...written, statements: [...written.statements, ...componentAssignments(method, method.span)] };
}

export function implicitConstructorBody(owner: SourceClass, method: MethodSymbol): Block {
  const { span, origin } = owner;
  if (!origin) {
    const call = checkConstructorCall(contextAt(owner.site), implicitSuperCall(span));
    return { kind: "block", span, statements: [call, ...componentAssignments(method, span)] };
  }
  const args = method.parameters.map((parameter) => localAccess(parameter, span));
  const outer = origin.outer && args.shift();
  const inherited = origin.superConstructor.method;
  const call: Statement = { kind: "constructorCall", span, which: "super", method: inherited, outer, args };
  return { kind: "block", span, statements: [call] };
}

/** How a record's compact or implicit constructor ends. */
function componentAssignments({ owner, parameters }: MethodSymbol, at: Span): Statement[] {
  return componentFields(owner).flatMap((field, index): Statement[] => {
    const { span = at, type } = field;
    const parameter = parameters[index];
    if (!parameter) return [];
    const target: Expression = { kind: "field", span, type, target: thisOf(owner, span), field };
    return [{ kind: "expression", span, expression: assign(target, localAccess(parameter, span), "plain", span) }];
  });
}

export function checkInitializers(owner: SourceClass, which: "static" | "instance"): Initializer[] {
  const wantsStatic = which === "static";
  const start = (site: Site, at: Span): Context => ({
    ...contextAt(site),
    initializing: { at, isStatic: wantsStatic },
  });
  const constants = owner.declaration.kind === "class" && wantsStatic ? owner.declaration.constants : [];
  const created = constants.flatMap((node, index): Initializer[] => {
    const field = owner.fields[index];
    const value = createConstant(start(staticIf(owner.site, true), node.name.span), owner, node);
    return field ? [{ kind: "field", span: node.span, field, value }] : [];
  });
  const fields = owner.fields.flatMap((field): Initializer[] => {
    if (!(field instanceof SourceField) || !field.declaration.value || isStatic(field) !== wantsStatic) return [];
    const value = checkAssigned(start(field.site, field.span), field.declaration.value, field.type);
    return [{ kind: "field", span: field.declaration.span, field, value }];
  });
  const blocks = owner.members.flatMap((member) =>
    member.kind === "initializer" && member.isStatic === wantsStatic
      ? [checkBlock(start(staticIf(owner.site, wantsStatic), member.span), member.body)]
      : [],
  );
  // Ghost fields from a `.jml` file come after all that the class itself declares.
  const position = ({ span }: Initializer): number =>
    span.file === owner.span.file ? span.start : 2 ** 30 + span.start;
  return [...created, ...fields, ...blocks].sort((a, b) => position(a) - position(b));
}

function createConstant(
  cx: Context,
  owner: SourceClass,
  { span, name, body, ...node }: syntax.EnumConstant,
): Expression {
  const args = node.args.map((arg) => prepare(cx, arg));
  const candidates = constructorsOf(cx, rawType(owner));
  const choice = resolveOverload(cx, { span: name.span, candidates, args, typeArguments: [] });
  if (!choice) return giveUp(args, unresolved(span, candidates, args)).complete();
  const { signature, args: values } = new Invocation(cx, choice, args, span).complete();
  return newObject(cx, { span, name, body }, signature, values);
}
