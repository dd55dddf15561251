import type { Span } from "../../source/source-file.js";
import type { ModifierName } from "../../syntax/tree/modifiers.js";
import { isInterface } from "../algebra/compatibility.js";
import { functionType, isStatic } from "../algebra/members.js";
import { declaredType, hasError } from "../algebra/substitution.js";
import { sameType } from "../algebra/subtyping.js";
import { isSpecificationOnly } from "../declarations/access.js";
import { canonicalConstructor, componentFields, haveSameErasure } from "../declarations/implicit-members.js";
import { isWeaker } from "../declarations/modifiers.js";
import { mayLackMembers, type SourceClass } from "../declarations/source-class.js";
import { SourceField, SourceMethod } from "../declarations/source-members.js";
import { isSpecificationFile } from "../declarations/specification-files.js";
import { typeText } from "../model/java-type.js";
import type * as syntax from "../syntax-tree.js";

// What a member may be depends on the kind of class that it is in, which the parser does not weigh.

type Report = (span: Span, message: string) => void;

export function checkMembersSuitOwner(owner: SourceClass): void {
  const report: Report = (span, message) => owner.site.sink.error(span, message);
  for (const member of [...owner.fields, ...owner.methods]) {
    if (!(member instanceof SourceField || member instanceof SourceMethod) || isSpecificationOnly(member)) continue;
    checkModifiers(member.declaration.modifiers, forbiddenModifiers(owner, member.kind), report);
    const needsValue = member instanceof SourceField && isInterface(owner) && !isSpecificationFile(member.span.file);
    if (needsValue && !member.declaration.value) report(member.span, `interface field ${member.name} needs a value`);
  }
  checkBuiltInAnnotations(owner, report);
  if (owner.kind === "record") checkRecord(owner, report);
  const type = declaredType(owner);
  const claimsFunctional = owner.marks.annotations.has("java.lang.FunctionalInterface");
  if (claimsFunctional && !mayLackMembers(type) && !functionType(owner.site.world, type)) {
    report(owner.span, `${owner.name} is not a functional interface`);
  }
}

/** JLS 9.6.4: where the annotations of `java.lang` may stand. */
function checkBuiltInAnnotations(owner: SourceClass, report: Report): void {
  const forbid = ({ marks, span }: SourceClass | SourceMethod, name: string): void => {
    if (marks.annotations.has(`java.lang.${name}`)) report(span, `@${name} does not apply to this declaration`);
  };
  for (const name of ["Override", "SafeVarargs"]) forbid(owner, name);
  for (const method of owner.methods.filter((each) => each instanceof SourceMethod)) {
    const isFixed =
      method.kind === "constructor" ||
      method.visibility === "private" ||
      method.modifiers.has("final") ||
      isStatic(method);
    forbid(method, "FunctionalInterface");
    if (method.kind === "constructor") forbid(method, "Override");
    if (!(method.isVarargs && isFixed) && !method.declaration.isCompact) forbid(method, "SafeVarargs");
  }
}

function forbiddenModifiers(owner: SourceClass, kind: "field" | "method" | "constructor"): readonly ModifierName[] {
  if (kind === "constructor") return owner.kind === "enum" ? ["public", "protected"] : [];
  if (!isInterface(owner)) return ["default"];
  return kind === "field"
    ? ["private", "protected", "transient", "volatile"]
    : ["protected", "final", "native", "synchronized"];
}

function checkModifiers({ keywords }: syntax.Modifiers, forbidden: readonly ModifierName[], report: Report): void {
  for (const { name, span } of keywords)
    if (forbidden.includes(name)) report(span, `modifier ${name} not allowed here`);
}

/** JLS 8.10.2 to 8.10.4. */
function checkRecord(owner: SourceClass, report: Report): void {
  const components = componentFields(owner);
  for (const field of owner.fields) {
    if (isStatic(field) || isSpecificationOnly(field) || components.includes(field)) continue;
    report(field.span ?? owner.span, `field ${field.name} of a record must be static, or else a component`);
  }
  for (const member of owner.members) {
    if (member.kind === "initializer" && !member.isStatic) report(member.span, "a record has no instance initializers");
  }
  const canonical = canonicalConstructor(owner);
  for (const method of owner.methods) {
    if (!(method instanceof SourceMethod) || method.parameters.some(({ type }) => hasError(type))) continue;
    const isRenamed = method.parameters.some(({ name }, index) => name !== components[index]?.name);
    if (haveSameErasure(method, canonical) && isRenamed) {
      report(method.span, "the parameters of a canonical constructor must have the components' names");
    }
    if (haveSameErasure(method, canonical) && isWeaker(method.visibility, owner.visibility)) {
      report(method.span, "a canonical constructor must be as accessible as its record");
    }
    if (haveSameErasure(method, canonical) && method.thrown.length + method.typeParameters.length > 0) {
      report(method.span, "a canonical constructor has no throws clause or type parameters");
    }
    const read = method.kind === "method" && method.parameters.length === 0 ? method.name : undefined;
    const { type } = components.find(({ name }) => name === read) ?? {};
    if (type && (method.visibility !== "public" || isStatic(method) || !sameType(method.resultType, type))) {
      report(method.span, `accessor ${method.name} must be a public instance method that returns ${typeText(type)}`);
    }
  }
}
