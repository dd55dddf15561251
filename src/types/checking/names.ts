import type { Span } from "../../source/source-file.js";
import { isInterface } from "../algebra/compatibility.js";
import { fieldsNamed, fieldTypeIn, isInheritedIn, isStatic, memberClassesNamed } from "../algebra/members.js";
import { boxed } from "../algebra/primitives.js";
import { arrayOf, classBounds, declaredType, memberSite } from "../algebra/substitution.js";
import { classText, existsAt, inaccessibleMessage, isAccessible } from "../declarations/access.js";
import { BUILT_IN } from "../declarations/observer.js";
import { enclosingClasses, visibleAt } from "../declarations/site.js";
import { eventHeaderOf, mayLackMembers } from "../declarations/source-class.js";
import { synonymField } from "../declarations/synonyms.js";
import { lookUpType, type PackageName, resolveType, selectType } from "../declarations/type-resolution.js";
import type { Expression } from "../model/expressions.js";
import { erasure, INT, type JavaType, typeText } from "../model/java-type.js";
import type { ClassSymbol, FieldSymbol, LocalSymbol } from "../model/symbols.js";
import type * as syntax from "../syntax-tree.js";
import { type Context, erroneous, fail, inSpec, quietly, spoiled, unsupported } from "./context.js";
import { withHiddenCast } from "./conversions.js";
import { contextVariableOf } from "./events.js";
import { checkExpression } from "./expressions.js";
import { mathematicalLength } from "./mathematical.js";

/** What stands before a dot (JLS 6.5.2). */
export type Qualifier =
  { readonly kind: "value"; readonly value: Expression } | { readonly kind: "type"; readonly type: JavaType };

type Name = syntax.ExpressionOf<"name" | "select">;

export function localAccess(symbol: LocalSymbol, span: Span): Expression {
  return spoiled(span, symbol.type) ?? { kind: "local", span, type: symbol.type, symbol };
}

export function thisOf(symbol: ClassSymbol, span: Span): Expression {
  return { kind: "this", span, type: declaredType(symbol), of: symbol };
}

export function checkName(cx: Context, node: Name): Expression {
  if (node.kind === "name") return lookUpVariable(cx, node) ?? lookUpSynonym(cx, node) ?? missingVariable(cx, node);
  const qualifier = checkQualifier(cx, node.target);
  return selectVariable(cx, qualifier, node) ?? missingField(cx, qualifier, node);
}

export function checkQualifier(cx: Context, node: syntax.Expression): Qualifier {
  const found = classify(cx, node);
  if (found.kind !== "package") return found;
  const [first = "", ...rest] = found.name.split(".");
  const packageName = found.name.slice(0, found.name.lastIndexOf("."));
  if (rest.length > 0 && cx.world.hasPackage(packageName)) {
    const message = `cannot find symbol: class ${rest.at(-1)} in package ${packageName}`;
    return { kind: "value", value: fail(cx, node.span, message) };
  }
  if (rest.length > 0 && cx.world.hasPackage(first)) {
    return { kind: "value", value: fail(cx, node.span, `package ${packageName} does not exist`) };
  }
  let head = node;
  while (head.kind === "select") head = head.target;
  return { kind: "value", value: missingVariable(cx, { name: first, span: head.span }) };
}

function classify(cx: Context, node: syntax.Expression): Qualifier | PackageName {
  const named = (type: JavaType | PackageName) => (type.kind === "package" ? type : ({ kind: "type", type } as const));
  if (node.kind === "type") return named(resolveType(cx, node.type));
  if (node.kind === "name") {
    const value = lookUpVariable(cx, node);
    if (value) return { kind: "value", value };
    const type = lookUpType(cx, node);
    const synonym = type.kind === "package" && !cx.world.hasPackage(type.name) && lookUpSynonym(cx, node);
    return synonym ? { kind: "value", value: synonym } : named(type);
  }
  if (node.kind !== "select") return { kind: "value", value: checkExpression(cx, node) };
  const outer = classify(cx, node.target);
  if (outer.kind === "package") return named(selectType(cx, outer, node.name));
  const value = selectVariable(cx, outer, node);
  if (value) return { kind: "value", value };
  const owner = outer.kind === "type" && outer.type.kind === "class" ? outer.type : undefined;
  if (owner && memberClassesNamed(owner.symbol, node.name.name).length > 0) {
    return named(selectType(cx, owner, node.name));
  }
  return { kind: "value", value: missingField(cx, outer, node) };
}

export function lookUpVariable(cx: Context, node: syntax.Identifier): Expression | undefined {
  const { name, span } = node;
  const { observer } = cx.world;
  observer?.sought(cx, node);
  let hidden: FieldSymbol | undefined;
  for (const { entry, hasInstance, crossesStatic, crossesClass } of visibleAt(cx)) {
    if (entry.kind === "local" && entry.symbol.name === name && (cx.isSpec || entry.symbol.role !== "ghost")) {
      observer?.found(cx, node, [entry.symbol]);
      const isOutOfReach = crossesStatic && entry.symbol.constant === undefined;
      return isOutOfReach ? nonStatic(cx, name, span) : localAccess(entry.symbol, span);
    }
    if (entry.kind === "context") {
      const symbol = eventHeaderOf(entry.event).context.find((each) => each.name === name);
      if (!symbol) continue;
      observer?.found(cx, node, [symbol]);
      return localAccess(symbol, span);
    }
    if (entry.kind !== "class") continue;
    const declared = fieldsNamed(entry.symbol, name, (field) => existsAt(cx, field));
    const fields = declared.filter((field) => isMemberOf(cx, field, entry.symbol));
    hidden ??= declared[0];
    const [field] = fields;
    if (!field) continue;
    observer?.found(cx, node, fields);
    if (!crossesClass && isForwardReference(cx, field, entry.symbol)) cx.sink.error(span, "illegal forward reference");
    if (!isStatic(field) && !hasInstance) return nonStatic(cx, name, span);
    return fieldAccess(cx, fields, isStatic(field) ? undefined : thisOf(entry.symbol, span), span);
  }
  const imported = cx.file.staticFields(name).filter((field) => existsAt(cx, field) && isAccessible(cx, field));
  observer?.found(cx, node, imported);
  if (imported.length > 0) return fieldAccess(cx, imported, undefined, span);
  return hidden && fail(cx, span, inaccessibleMessage(cx, hidden));
}

function lookUpSynonym(cx: Context, { name, span }: syntax.Identifier): Expression | undefined {
  for (const { symbol, hasInstance } of cx.isSpec ? enclosingClasses(cx) : []) {
    const field = synonymField(cx.world, declaredType(symbol), name);
    if (field) cx.world.observer?.found(cx, { name, span }, [field]);
    if (field && isStatic(field)) return fieldAccess(cx, [field], undefined, span);
    if (field && hasInstance) return fieldAccess(cx, [field], thisOf(symbol, span), span);
  }
  return undefined;
}

function isMemberOf(cx: Context, field: FieldSymbol, heir: ClassSymbol): boolean {
  if (field.owner === heir || isInheritedIn(field, heir.packageName)) return true;
  return cx.isSpec && field.specVisibility !== field.visibility;
}

/** JLS 8.3.3. */
function isForwardReference({ initializing, isSpec }: Context, field: FieldSymbol, owner: ClassSymbol): boolean {
  if (!initializing || isSpec || field.owner !== owner || isStatic(field) !== initializing.isStatic) return false;
  return field.span?.file === initializing.at.file && field.span.start >= initializing.at.start;
}

function nonStatic(cx: Context, name: string, span: Span): Expression {
  return fail(cx, span, `non-static variable ${name} cannot be referenced from a static context`);
}

function missingVariable(cx: Context, node: syntax.Identifier): Expression {
  const { name, span } = node;
  const isExplained = enclosingClasses(cx).some(({ symbol }) => mayLackMembers(declaredType(symbol)));
  if (isExplained || cx.file.hasBrokenImport(name)) return erroneous(span);
  const isGhost = !cx.isSpec && lookUpVariable(quietly(inSpec(cx)), node) !== undefined;
  return fail(
    cx,
    span,
    `cannot find symbol: variable ${name}${isGhost ? ", which exists only in specifications" : ""}`,
  );
}

function selectVariable(cx: Context, qualifier: Qualifier, node: syntax.Select): Expression | undefined {
  const { span } = node;
  const { name } = node.name;
  const target = qualifier.kind === "value" ? qualifier.value : undefined;
  const type = typeOfQualifier(qualifier);
  const { observer } = cx.world;
  observer?.sought(cx, node.name, { kind: qualifier.kind, type });
  const special = undereferenceable(cx, type, span) ?? (target && contextVariableOf(cx, target, node.name, span));
  if (special) return special;
  const length = target && name === "length" && lengthOf(cx, target, span);
  if (length) {
    observer?.found(cx, node.name, [BUILT_IN]);
    return length;
  }
  const owners = classBounds(type).map((bound) => bound.symbol);
  const fields = [...new Set(owners.flatMap((owner) => fieldsNamed(owner, name, (field) => existsAt(cx, field))))];
  const through = node.target.kind === "super" ? undefined : type;
  const accessible = fields.filter((field) => isAccessible(cx, field, through));
  const [field = fields[0]] = accessible;
  if (!field) return undefined;
  observer?.found(cx, node.name, accessible.length > 0 ? accessible : fields);
  if (accessible.length === 0) return fail(cx, node.name.span, inaccessibleMessage(cx, field));
  if (!target && !isStatic(field)) return nonStatic(cx, name, node.name.span);
  return fieldAccess(cx, accessible, target, span);
}

function lengthOf(cx: Context, array: Expression, span: Span): Expression | undefined {
  return arrayOf(array.type) ? { kind: "length", span, type: INT, array } : mathematicalLength(cx, array, span);
}

export function typeOfQualifier(qualifier: Qualifier): JavaType {
  return qualifier.kind === "value" ? qualifier.value.type : qualifier.type;
}

/** What a member access becomes if `type` can have no members. */
export function undereferenceable(cx: Context, type: JavaType, span: Span): Expression | undefined {
  if (type.kind === "primitive" && boxed(cx.world, type) === type) {
    return unsupported(span, `a member of ${typeText(type)}`);
  }
  if (type.kind !== "primitive" && type.kind !== "void" && type.kind !== "null") return spoiled(span, type);
  return fail(cx, span, `${typeText(type)} cannot be dereferenced`);
}

function missingField(cx: Context, qualifier: Qualifier, { name, span }: syntax.Select): Expression {
  const type = typeOfQualifier(qualifier);
  if (mayLackMembers(type)) return erroneous(span);
  const target = qualifier.kind === "value" ? qualifier.value : undefined;
  const synonym = cx.isSpec && synonymField(cx.world, type, name.name);
  if (synonym) cx.world.observer?.found(cx, name, [synonym]);
  if (synonym && (target || isStatic(synonym))) return fieldAccess(cx, [synonym], target, span);
  return fail(cx, name.span, `cannot find symbol: variable ${name.name} in ${typeText(type)}`);
}

function fieldAccess(
  cx: Context,
  [field, rival]: readonly FieldSymbol[],
  target: Expression | undefined,
  span: Span,
): Expression {
  if (!field) return erroneous(span);
  if (rival) {
    const both = `both ${field.owner.name}.${field.name} and ${rival.owner.name}.${rival.name} match`;
    return fail(cx, span, `reference to ${field.name} is ambiguous: ${both}`);
  }
  const type = target ? fieldTypeIn(memberSite(target.type), field) : field.type;
  return spoiled(span, type) ?? withHiddenCast({ kind: "field", span, type, target, field }, field.type);
}

export function checkThis(cx: Context, { span, qualifier }: syntax.ExpressionOf<"this" | "super">): Expression {
  const named = qualifier && resolveType(cx, qualifier);
  if (named?.kind === "error") return erroneous(span);
  const found = enclosingClasses(cx).find(
    ({ symbol }) => !named || (named.kind === "class" && named.symbol === symbol),
  );
  if (!found) return fail(cx, span, `not an enclosing class: ${named ? typeText(named) : "this"}`);
  return found.hasInstance ? thisOf(found.symbol, span) : nonStatic(cx, "this", span);
}

/** The current object, with its supertype as its type. */
export function checkSuper(cx: Context, node: syntax.ExpressionOf<"super">): Expression {
  const { span } = node;
  const named = node.qualifier && resolveType(cx, node.qualifier);
  const parent = named?.kind === "class" && isInterface(named.symbol) ? named.symbol : undefined;
  const self = checkThis(cx, parent ? { kind: "this", span } : node);
  if (self.kind !== "this") return self;
  if (mayLackMembers(self.type)) return erroneous(span);
  const type = parent ? self.of.interfaces.find(({ symbol }) => symbol === parent) : self.of.superclass;
  if (type) return { ...self, type };
  return fail(
    cx,
    span,
    `${classText(self.of)} has no ${parent ? `direct superinterface ${parent.name}` : "superclass"}`,
  );
}

export function checkClassLiteral(cx: Context, of: JavaType, span: Span): Expression {
  if (of.kind === "variable") return fail(cx, span, "cannot select from a type variable");
  const argument = of.kind === "void" ? cx.world.type("java.lang.Void") : boxed(cx.world, erasure(of));
  return spoiled(span, of) ?? { kind: "classLiteral", span, of, type: classTypeOf(cx, argument) };
}

export function classTypeOf(cx: Context, argument: JavaType): JavaType {
  const raw = cx.world.type("java.lang.Class");
  return raw.kind === "class" ? { ...raw, args: [argument] } : raw;
}
