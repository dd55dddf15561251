import { encloses } from "../../contracts/hierarchy.js";
import { isStatic } from "../../types/algebra/members.js";
import type { FieldAccess, This } from "../../types/model/expressions.js";
import { isSubclass, type JavaType } from "../../types/model/java-type.js";
import { isMathematical } from "../../types/model/mathematical-types.js";
import type { FieldSymbol } from "../../types/model/symbols.js";
import { quoted } from "../output/java-text.js";
import { isUsers } from "../tracking.js";
import { constantValue, spec } from "./expressions.js";
import { notExecutable, type SpecScope, scopeOf, siteOf } from "./scope.js";
import { type Code, fromJava, fromStored, object, ofType, ofUnboundedType, toStored, widened } from "./values.js";

/** The model fields of the collections that the library reads off the real object. */
const READ_OFF =
  /^java\.(lang\.Iterable\.theElements|util\.Map\.theMappings|util\.(Collection|Map)\.is(Regular|Modifiable|Unmodifiable))$/;

export function selfOf(scope: SpecScope, node: This): Code {
  const { companion } = scope;
  const named = node.of === scope.owner ? undefined : scope.outer?.(node.of);
  if (named) return object(named);
  let self = scope.self;
  for (let { owner } = scope; self && owner !== node.of; ) {
    const enclosing = owner.isInner && owner.fromSource ? owner.enclosing : undefined;
    if (isSubclass(owner, node.of) && !encloses(node.of, owner)) break;
    if (!enclosing) return notExecutable(scope, node, "the enclosing instance of a compiled class");
    const accessor = companion.member(owner, companion.compilation.outerMethodOf(owner));
    self = `${accessor}.invoke(null, ${self}, new Object[0])`;
    owner = enclosing;
  }
  return self ? object(self) : notExecutable(scope, node, "this, before the object is made");
}

/** The object whose field it is, or `null` for a static one. */
export function targetOf(scope: SpecScope, { target, field, span }: FieldAccess): string {
  if (!target || isStatic(field)) return "null";
  const { text } = spec(scope, target);
  return target.kind === "this" ? text : `present(${text}, ${siteOf(scope, span)})`;
}

export function fieldValue(scope: SpecScope, node: FieldAccess): Code {
  const { field } = node;
  if (field.constant !== undefined) return constantValue(field.constant, field.type);
  if (field.owner.modifiers.has("model")) return notExecutable(scope, node, "a field of a model class");
  if (field.modifiers.has("model")) return modelField(scope, node);
  if (field.modifiers.has("ghost")) {
    if (!field.owner.fromSource) return notExecutable(scope, node, "a ghost field of a compiled class");
    return fromStored(`${ghostCell(scope, field, targetOf(scope, node))}.get()`, field.type);
  }
  return javaField(scope, field, targetOf(scope, node));
}

export function javaField({ companion }: SpecScope, field: FieldSymbol, target: string): Code {
  const held = ofType(`${companion.memberOf(field)}.getLong(${target})`, field.type);
  return held.form === "long" ? held : fromJava(`${companion.memberOf(field)}.get(${target})`, field.type);
}

export function ghostCell({ companion }: SpecScope, field: FieldSymbol, target: string): string {
  const rest = `${companion.classOf(field.owner)}, ${quoted(field.name)}, ${toStored(zeroOf(field.type))}`;
  return isStatic(field) ? `staticGhost(${rest})` : `ghost(${target}, ${rest})`;
}

export function zeroOf(type: JavaType): Code {
  if (type.kind === "class" && isMathematical(type))
    return object(`((Object) ${/seq|string/.test(type.symbol.name) ? "Seq" : "Table"}.of(new Object[0]))`);
  const { form } = ofType("", type);
  return constantValue(form === "Object" ? null : form === "boolean" ? false : 0n, type);
}

function modelField(scope: SpecScope, node: FieldAccess): Code {
  const { companion } = scope;
  const { contracts, options } = companion.compilation;
  const { field } = node;
  const target = targetOf(scope, node);
  if (!field.owner.fromSource && READ_OFF.test(`${field.owner.qualifiedName}.${field.name}`))
    return ofType(`${field.name.startsWith("the") ? "" : "Containers."}${field.name}(${target})`, field.type);
  const clauses = contracts.datagroups.representationsOf(field);
  const held = ofUnboundedType("", field.type);
  const { missingRepresentation: missing = "skip" } = options;
  const isOpen = field.owner.modifiers.has("abstract") || field.owner.kind === "interface";
  if (!clauses.some(({ owner }) => isOpen || owner === field.owner)) {
    if (!field.owner.fromSource && clauses.length === 0)
      return notExecutable(scope, node, `the model field ${field.name}`);
    if (!missing.endsWith("quiet") && !scope.isQuiet && isUsers(node.span)) reportMissing(scope, node, missing);
  }
  const name = companion.shared(field, "model", held.form, () => {
    const self = companion.variable("Object", "self");
    const cases = clauses.map(({ owner, expression, suchThat, span }) => {
      const inner = { ...scopeOf(companion, owner, self), blame: isUsers(node.span) ? node.span : scope.blame };
      const value = suchThat
        ? notExecutable(inner, { span, type: field.type }, "\\such_that")
        : spec(inner, expression);
      return `if (${isStatic(field) ? "true" : `${companion.classOf(owner).concat(`.isInstance(${self})`)}`}) return ${widened(value, held)};`;
    });
    const reason =
      clauses.length > 0 && missing === "skip"
        ? quoted(`the model field ${field.name} has no representation here`)
        : "";
    // Only a field that has no clause at all makes its readers expect to be given up.
    const absent = `(${held.form}) (Object) ${clauses.length > 0 ? `lacking(${reason || "null"})` : "unknown()"}`;
    return [[self], [...cases, `return ${missing.startsWith("zero") ? widened(zeroOf(field.type), held) : absent};`]];
  });
  return { ...held, text: `${name}(${target})` };
}

function reportMissing({ companion: { compilation } }: SpecScope, { field, span }: FieldAccess, action: string): void {
  const declared = field.span && isUsers(field.span) ? field.span : span;
  const fact = `model field does not have a representation: ${field.name}`;
  const remedy = action === "zero" ? "substituting zero-equivalent representation because " : "";
  compilation.report(declared, `JML ${remedy}${fact}`, action === "fail" ? "error" : "warning");
  if (action === "skip") compilation.notExecutable(span, `the model field ${field.name}, which has no representation`);
}
