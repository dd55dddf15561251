import type { Span } from "../../source/source-file.js";
import { isInterface } from "../algebra/compatibility.js";
import {
  isAbstract,
  isInheritedIn,
  isStatic,
  methodsNamed,
  type Signature,
  signatureIn,
  withoutOverridden,
} from "../algebra/members.js";
import { isPrimitive } from "../algebra/primitives.js";
import { arrayOf, declaredType, memberSite } from "../algebra/substitution.js";
import { classText, existsAt, memberText } from "../declarations/access.js";
import { haveSameErasure } from "../declarations/implicit-members.js";
import { BUILT_IN } from "../declarations/observer.js";
import { enclosingClasses } from "../declarations/site.js";
import { mayLackMembers } from "../declarations/source-class.js";
import { synonymMethods } from "../declarations/synonyms.js";
import { resolveArgument } from "../declarations/type-resolution.js";
import type { Expression, ImplicitCall } from "../model/expressions.js";
import { erasure, isSubclass, type JavaType, typeText } from "../model/java-type.js";
import type { MethodSymbol } from "../model/symbols.js";
import type * as syntax from "../syntax-tree.js";
import { type Context, erroneous, fail, inSpec, spoiled, unsupported } from "./context.js";
import { withHiddenCast } from "./conversions.js";
import { checkClosureCall, checkPtolemyCall } from "./events.js";
import { prepare } from "./expressions.js";
import { Invocation } from "./invocations.js";
import { objectSetMethods } from "./mathematical.js";
import { checkQualifier, classTypeOf, thisOf, typeOfQualifier, undereferenceable } from "./names.js";
import { abandon, giveUp, type Operand, standalone } from "./operands.js";
import { argumentsText, bestChoices, type Request, resolveOverload } from "./overloads.js";

/** Where a call's method is looked for. */
interface Search {
  readonly candidates: readonly Signature[];
  /** The object that an instance method would get. */
  readonly receiver?: Expression;
  readonly through?: JavaType;
}

export function prepareCall(cx: Context, node: syntax.Call): Operand {
  const found = node.target ? searchQualified(cx, node, node.target) : searchUnqualified(cx, node);
  if ("kind" in found) return standalone(found);
  const args = node.args.map((arg) => prepare(cx, arg));
  const typeArguments = node.typeArguments.map((type) => resolveArgument(cx, type, found.candidates[0]?.method.owner));
  const search = cx.isSpec ? orSynonyms(cx, node, found) : found;
  const { candidates, through } = search;
  cx.world.observer?.found(
    cx,
    node.name,
    candidates.map(({ method }) => method),
  );
  if (candidates.length === 0) return giveUp(args, missingMethod(cx, node, search, args));
  const request = { span: node.name.span, candidates, args, typeArguments, through };
  if (lacksMathematicalOverload(cx, request)) {
    return giveUp(args, unsupported(node.span, `Math.${node.name.name}${argumentsText(args)}`));
  }
  const choice = resolveOverload(cx, request);
  if (!choice) return giveUp(args, unresolved(node.span, candidates, args));

  const { method } = choice.signature;
  cx.world.observer?.found(cx, node.name, [method]);
  const isSuper = node.target?.kind === "super";
  const receiver = isStatic(method) && !node.target ? undefined : search.receiver;
  if (!isStatic(method) && !receiver) {
    const message = `non-static method ${memberText(method)} cannot be referenced from a static context`;
    return giveUp(args, fail(cx, node.name.span, message));
  }
  if (receiver && isStatic(method) && isInterface(method.owner)) {
    cx.sink.error(node.name.span, `static method ${memberText(method)} must be called through ${method.owner.name}`);
  }
  if (isSuper && isAbstract(method)) {
    const message = `abstract method ${memberText(method)} in ${method.owner.name} cannot be accessed directly`;
    cx.sink.error(node.name.span, message);
  }
  return new Invocation(cx, choice, args, node.span).asOperand((signature, values) => {
    const { span } = node;
    const type = resultOf(cx, signature, receiver?.type);
    const call: Expression = { kind: "call", span, type, method, receiver, args: values, isSuper };
    return spoiled(span, type) ?? withHiddenCast(call, method.resultType);
  });
}

/** The methods that have names from OpenJML's library, if no ordinary one takes that many arguments. */
function orSynonyms(cx: Context, node: syntax.Call, found: Search): Search {
  const arity = node.args.length;
  const renamed = found.receiver && objectSetMethods(cx, found.receiver.type, node.name.name);
  if (renamed) return { ...found, candidates: renamed };
  if (found.candidates.some(({ method }) => method.isVarargs || method.parameters.length === arity)) return found;
  const places = node.target
    ? [{ type: found.through ?? found.receiver?.type, receiver: found.receiver }]
    : enclosingClasses(cx).map(({ symbol, hasInstance }) => ({
        type: declaredType(symbol),
        receiver: hasInstance ? thisOf(symbol, node.name.span) : undefined,
      }));
  for (const { type, receiver } of places) {
    const site = type && memberSite(type);
    const candidates = site ? withoutOverridden(site, synonymMethods(cx.world, site, node.name.name)) : [];
    if (candidates.some(({ parameters }) => parameters.length === arity)) return { ...found, candidates, receiver };
  }
  return found;
}

/** JML gives `Math` overloads for `\bigint` and `\real`. A call of one that is not specified here is still legal. */
function lacksMathematicalOverload(cx: Context, request: Request): boolean {
  const isUnbounded = ({ standalone: arg }: Operand): boolean => !!arg && isPrimitive(arg.type, "bigint", "real");
  const isOfMath = request.candidates[0]?.method.owner.qualifiedName === "java.lang.Math";
  return isOfMath && request.args.some(isUnbounded) && bestChoices(cx.world, request).length === 0;
}

/** No overload was chosen: either that is reported, or some type is missing. */
export function unresolved(span: Span, candidates: readonly Signature[], args: readonly Operand[]): Expression {
  const types = [
    ...args.flatMap((arg) => arg.standalone?.type ?? []),
    ...candidates.flatMap((each) => each.parameters),
  ];
  return spoiled(span, ...types) ?? erroneous(span);
}

/** `getClass` has a type of its own (JLS 4.3.2). */
export function resultOf(cx: Context, { method, result }: Signature, receiver: JavaType | undefined): JavaType {
  const isGetClass = method.name === "getClass" && method.owner.qualifiedName === "java.lang.Object";
  return isGetClass && receiver ? classTypeOf(cx, { kind: "wildcard", upper: erasure(receiver) }) : result;
}

/** The methods of that name that a value of `type` has. */
export function methodsOf(cx: Context, type: JavaType, name: string): Signature[] {
  const site = memberSite(type);
  return withoutOverridden(
    site,
    methodsNamed(cx.world, site, name).filter((method) => existsAt(cx, method)),
  );
}

/** Some calls are no method's, and give their expression at once. */
function searchQualified(cx: Context, node: syntax.Call, target: syntax.Expression): Search | Expression {
  const { span } = node;
  const qualifier = checkQualifier(cx, target);
  const type = typeOfQualifier(qualifier);
  const receiver = qualifier.kind === "value" ? qualifier.value : undefined;
  cx.world.observer?.sought(cx, node.name, { kind: qualifier.kind, type });
  const broken = undereferenceable(cx, type, span);
  if (broken) {
    abandon(node.args.map((arg) => prepare(cx, arg)));
    return broken;
  }
  if (receiver && node.args.length === 0) {
    const array = node.name.name === "clone" && arrayOf(type);
    const special = array ? ({ kind: "arrayClone", span, type: array, array: receiver } as const) : undefined;
    if (special) cx.world.observer?.found(cx, node.name, [BUILT_IN]);
    const found = special ?? checkClosureCall(cx, receiver, node);
    if (found) return found;
  }
  const through = target.kind === "super" ? undefined : type;
  return { candidates: methodsOf(cx, type, node.name.name), receiver, through };
}

/** The innermost class that has a method of that name decides (JLS 15.12.1). */
function searchUnqualified(cx: Context, node: syntax.Call): Search | Expression {
  const { name, span } = node.name;
  cx.world.observer?.sought(cx, node.name);
  let hidden: Search | undefined;
  const search = (): Search | undefined => {
    for (const { symbol, hasInstance } of enclosingClasses(cx)) {
      const all = methodsOf(cx, declaredType(symbol), name);
      if (all.length === 0) continue;
      const isMember = (method: MethodSymbol): boolean =>
        method.owner === symbol ||
        isInheritedIn(method, symbol.packageName) ||
        (cx.isSpec && method.specVisibility !== method.visibility);
      const candidates = all.filter(({ method }) => isMember(method));
      const receiver = hasInstance ? thisOf(symbol, span) : undefined;
      if (candidates.length > 0) return { candidates, receiver };
      hidden ??= { candidates: all, receiver };
    }
    const imported = cx.file.staticMethods(name).filter((method) => existsAt(cx, method));
    const isHidden = (method: MethodSymbol): boolean =>
      imported.some(
        (other) => other !== method && isSubclass(other.owner, method.owner) && haveSameErasure(other, method),
      );
    const candidates = imported
      .filter((method) => !isHidden(method))
      .map((method) => signatureIn(declaredType(method.owner), method));
    return candidates.length > 0 ? { candidates } : hidden;
  };
  const found = search();
  return checkPtolemyCall(cx, node, found !== undefined) ?? found ?? { candidates: [] };
}

function missingMethod(cx: Context, node: syntax.Call, search: Search, args: readonly Operand[]): Expression {
  const { name, span } = node.name;
  const written = node.target && (search.through ?? search.receiver?.type);
  const sites = written ? [written] : enclosingClasses(cx).map(({ symbol }) => declaredType(symbol));
  if (sites.some(mayLackMembers) || (!written && cx.file.hasBrokenImport(name))) return erroneous(node.span);
  const owner = written?.kind === "class" ? classText(written.symbol) : written && typeText(written);
  const isModel = sites.some((site) => methodsOf(inSpec(cx), site, name).length > 0);
  const detail = isModel ? ", which exists only in specifications" : owner ? ` in ${owner}` : "";
  return fail(cx, span, `cannot find symbol: method ${name}${argumentsText(args)}${detail}`);
}

/** The method of this name that takes no arguments. */
export function implicitCall(cx: Context, receiver: JavaType, name: string): ImplicitCall | undefined {
  const signature = methodsOf(cx, receiver, name).find(({ parameters }) => parameters.length === 0);
  return signature && { method: signature.method, type: signature.result };
}
