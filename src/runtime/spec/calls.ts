import type { MethodCase } from "../../contracts/cases.js";
import { ancestorsOf } from "../../contracts/hierarchy.js";
import { isStatic } from "../../types/algebra/members.js";
import type { Call, Expression, New } from "../../types/model/expressions.js";
import { isJmlClass } from "../../types/model/mathematical-types.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import type { Companion } from "../output/companion.js";
import { isUsers } from "../tracking.js";
import { spec } from "./expressions.js";
import { all, some } from "./logic.js";
import { mathematicalCall } from "./mathematical.js";
import { modelBody } from "./model-code.js";
import { bind, notExecutable, type SpecScope, scopeOf, siteOf, unknownValue, variableLike } from "./scope.js";
import { type Code, fromJava, object, ofUnboundedType, toJava, widened } from "./values.js";

function argumentArray(scope: SpecScope, args: readonly Expression[]): string {
  return `new Object[] {${args.map((each) => toJava(spec(scope, each), each.type)).join(", ")}}`;
}

export function call(scope: SpecScope, node: Call): Code {
  const { companion } = scope;
  const { method, receiver, span } = node;
  if (isJmlClass(method.owner)) return mathematicalCall(scope, node);
  if (method.owner.modifiers.has("model")) return notExecutable(scope, node, "a method of a model class");
  const isModel = method.modifiers.has("model");
  if (node.isSuper && !isModel) return notExecutable(scope, node, "a call through super");
  const site = siteOf(scope, span);
  const self = receiver && !isStatic(method) ? `present(${spec(scope, receiver).text}, ${site})` : "null";
  if (isModel) return modelCall(scope, node, self, site);
  const hasPrecondition = method.owner.fromSource && !isTotal(companion.compilation.contracts.methods.of(method).cases);
  const member = `${companion.memberOf(method)}.${hasPrecondition ? "ask" : "invoke"}`;
  return fromJava(`${member}(${site}, ${self}, ${argumentArray(scope, node.args)})`, node.type);
}

export function creation(scope: SpecScope, node: New): Code {
  const { owner } = node.method;
  if (
    owner.modifiers.has("model") ||
    node.method.modifiers.has("model") ||
    owner.isInner ||
    owner.nesting === "local" ||
    owner.nesting === "anonymous"
  )
    return notExecutable(scope, node, "making an object of this class");
  const member = scope.companion.memberOf(node.method);
  return object(`${member}.ask(${siteOf(scope, node.span)}, null, ${argumentArray(scope, node.args)})`);
}

export function isTotal(cases: readonly MethodCase[]): boolean {
  return cases.some(({ prelude }) => prelude.every(({ kind }) => kind !== "requires"));
}

/** The scope of a method's clauses, which may be inherited by the one whose arguments these are. */
export function clauseScope(scope: SpecScope, origin: MethodSymbol, args: readonly (Code | undefined)[]): SpecScope {
  const { math, owner } = scopeOf(scope.companion, origin);
  return bind(
    { ...scope, math, owner, outer: owner === scope.owner ? scope.outer : undefined },
    origin.parameters,
    args,
  );
}

/** Whether the case applies, with nothing saved for later. */
export function applies(outer: SpecScope, { prelude }: MethodCase): { holds: Code; scope: SpecScope } {
  let scope = outer;
  const conditions: Code[] = [];
  for (const clause of prelude) {
    if (clause.kind === "requires") conditions.push(spec(scope, clause.expression));
    else if (clause.kind === "old") scope = bind(scope, [clause.symbol], [spec(scope, clause.value)]);
  }
  return { holds: all(scope, conditions), scope };
}

export function someCaseApplies(
  scope: SpecScope,
  cases: readonly MethodCase[],
  args: readonly (Code | undefined)[],
): Code {
  return some(
    scope,
    cases.map((each) => applies(clauseScope(scope, each.origin, args), each).holds),
  );
}

function modelCall(scope: SpecScope, node: Call, self: string, site: string): Code {
  const { companion } = scope;
  const { hierarchy } = companion.compilation.contracts;
  const { method } = node;
  const overriders = node.isSuper ? [] : hierarchy.overridersOf(method);
  const byDepth = overriders.toSorted((a, b) => ancestorsOf(b.owner).length - ancestorsOf(a.owner).length);
  const runnable = [...byDepth, method].filter((each) => isDefined(companion, each));
  if (runnable.length === 0) return notExecutable(scope, node, `the model method ${method.name}, which has no body`);
  const blame = isUsers(node.span) ? node.span : scope.blame;
  const held = ofUnboundedType("", method.resultType);
  const name = companion.shared(method, node.isSuper ? "superMethod" : "method", held.form, () => {
    const [caller, receiver] = [companion.variable("String", "site"), companion.variable("Object", "self")];
    const outer = { ...scopeOf(companion, method, receiver), blame };
    const args = method.parameters.map(({ name, type }) => variableLike(outer, name, ofUnboundedType("", type)));
    const { cases } = companion.compilation.contracts.methods.of(method);
    const precondition = isTotal(cases)
      ? []
      : [`if (!${someCaseApplies(outer, cases, args).text}) throw undefinedCall(${caller});`];
    const bodies = runnable.map((each) => {
      const inner = clauseScope(outer, each, args);
      const test = each === method ? "true" : `${companion.classOf(each.owner)}.isInstance(${receiver})`;
      return `if (${test}) return ${widened(definition(inner, each), held)};`;
    });
    const absent = `return (${held.form}) (Object) lacking("a model method has no body here");`;
    return [
      [caller, receiver, ...args.map(({ text }) => text)],
      ["spend(1);", ...precondition, ...bodies, absent],
    ];
  });
  const args = node.args.map((each) => widened(spec(scope, each), ofUnboundedType("", each.type)));
  return { ...held, text: `${name}(${[site, self, ...args].join(", ")})` };
}

function isDefined({ compilation: { contracts } }: Companion, method: MethodSymbol): boolean {
  return contracts.program.bodyOf(method) !== undefined || contracts.footprints.definitionOf(method) !== undefined;
}

/** Its body, or else the expression that its contract equates the result with. */
function definition(scope: SpecScope, method: MethodSymbol): Code {
  const { program, footprints, methods } = scope.companion.compilation.contracts;
  const body = program.bodyOf(method);
  if (body) return modelBody(scope, method, body);
  const [only] = methods.of(method).cases;
  const value = footprints.definitionOf(method);
  if (!only || !value) return unknownValue(method.resultType);
  return spec(applies(clauseScope(scope, only.origin, method.parameters.map(scope.local)), only).scope, value);
}
