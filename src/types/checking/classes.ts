import type { Span } from "../../source/source-file.js";
import { hasModifier } from "../../syntax/tree/modifiers.js";
import { inheritedInTwoWays } from "../algebra/bounds.js";
import { isInterface } from "../algebra/compatibility.js";
import { isAbstract, isStatic } from "../algebra/members.js";
import { hasError } from "../algebra/substitution.js";
import { isSubtype } from "../algebra/subtyping.js";
import { classText, isSpecificationOnly, memberText } from "../declarations/access.js";
import { canonicalConstructor, haveSameErasure } from "../declarations/implicit-members.js";
import type { SourceClass } from "../declarations/source-class.js";
import { SourceMethod } from "../declarations/source-members.js";
import { isSpecificationFile } from "../declarations/specification-files.js";
import { directSupertypes, rawType } from "../model/java-type.js";
import type { CheckedProgram } from "../model/program.js";
import type { ClassSymbol, MethodSymbol } from "../model/symbols.js";
import { checkElements } from "./annotations.js";
import { checkMembersSuitOwner } from "./declaration-rules.js";
import { checkInheritedMethods, checkOverrides } from "./overrides.js";

/** The rules for a class's declarations, as opposed to the code inside them. */
export function checkClass(owner: SourceClass, program: CheckedProgram): void {
  checkSupertypes(owner);
  checkSealing(owner);
  checkDuplicates(owner);
  checkMembersSuitOwner(owner);
  checkElements(owner);
  for (const method of owner.methods) {
    if (!(method instanceof SourceMethod)) continue;
    checkMethodHeader(owner, method);
    checkOverrides(owner, method);
    if (method.kind === "constructor") checkDelegation(owner, method, program);
  }
  checkInheritedMethods(owner);
}

function checkSupertypes(owner: SourceClass): void {
  const report = (message: string): void => owner.site.sink.error(owner.span, message);
  const parents = directSupertypes(owner).map((type) => type.symbol);
  const isConstantBody = (parent: ClassSymbol): boolean =>
    parent.kind === "enum" && owner.enclosing === parent && !!owner.origin;
  for (const [index, parent] of parents.entries()) {
    if (parents.indexOf(parent) < index) report(`repeated interface ${parent.name}`);
    if (isConstantBody(parent)) continue;
    if (parent.modifiers.has("final") || parent.kind === "enum") report(`cannot inherit from final ${parent.name}`);
    if (owner.kind === "class" && ["java.lang.Enum", "java.lang.Record"].includes(parent.qualifiedName)) {
      report(`classes cannot directly extend ${parent.qualifiedName}`);
    }
  }
  const conflicting = inheritedInTwoWays(directSupertypes(owner));
  if (conflicting) report(`${conflicting.name} cannot be inherited with different arguments`);
  if (owner.typeParameters.length > 0 && isSubtype(rawType(owner), owner.site.world.type("java.lang.Throwable"))) {
    report("a generic class may not extend Throwable");
  }
}

/** JLS 8.1.1.2 and 8.1.6. */
function checkSealing(owner: SourceClass): void {
  const report = (message: string): void => owner.site.sink.error(owner.span, message);
  const sealed = directSupertypes(owner).filter(({ symbol }) => symbol.modifiers.has("sealed"));
  const isNonSealed = owner.marks.names.has("non-sealed");
  const isMarked =
    isNonSealed || owner.kind === "enum" || owner.modifiers.has("final") || owner.modifiers.has("sealed");
  const refusing = sealed.find(({ symbol }) => !symbol.permitted.includes(owner));
  if (refusing) report(`${classText(owner)} is not allowed to extend sealed ${refusing.symbol.name}`);
  else if (sealed.length > 0 && !isMarked) report("sealed, non-sealed or final modifier expected");
  if (isNonSealed && sealed.length === 0 && !owner.isIncomplete) report(`${owner.name} has no sealed supertype`);
  const namesSome = owner.declaration.kind === "class" && owner.declaration.permitted.length > 0;
  if (namesSome && !owner.modifiers.has("sealed")) report(`${owner.name} has a permits clause, but is not sealed`);
  if (owner.modifiers.has("sealed") && !namesSome && owner.permitted.length === 0) {
    report("a sealed class must have subclasses");
  }
  for (const child of owner.permitted) {
    const extendsOwner = directSupertypes(child).some((parent) => parent.symbol === owner);
    if (!extendsOwner) report(`${child.name} is permitted, but does not extend ${owner.name}`);
  }
}

function checkDuplicates(owner: SourceClass): void {
  const report = (what: string, member: { readonly span?: Span }): void =>
    owner.site.sink.error(member.span ?? owner.span, `${what} is already defined in ${owner.kind} ${owner.name}`);
  for (const field of repeated(owner.fields)) report(`variable ${field.name}`, field);
  for (const member of repeated(owner.memberClasses)) report(`${member.kind} ${member.name}`, member);
  const isKnown = (method: MethodSymbol): boolean => !method.parameters.some(({ type }) => hasError(type));
  for (const method of repeated(owner.methods.filter(isKnown), haveSameErasure)) {
    report(`${method.kind} ${memberText(method)}`, method);
  }
  for (let around = owner.enclosing; around; around = around.enclosing) {
    if (around.name === owner.name && owner.nesting !== "anonymous") {
      owner.site.sink.error(owner.span, `${owner.name} has the name of a class that encloses it`);
    }
  }
}

/** Each declaration that an earlier one of its name clashes with. */
function repeated<Named extends { readonly name: string }>(
  all: readonly Named[],
  clash: (a: Named, b: Named) => boolean = () => true,
): Named[] {
  const seen = new Map<string, Named[]>();
  return all.filter((each) => {
    const earlier = seen.get(each.name) ?? [];
    seen.set(each.name, [...earlier, each]);
    return earlier.some((other) => clash(other, each));
  });
}

function checkMethodHeader(owner: SourceClass, method: SourceMethod): void {
  const { sink } = owner.site;
  for (const { name, span = method.span } of repeated(method.parameters)) {
    if (name !== "_") sink.error(span, `variable ${name} is already defined in ${method.kind} ${method.name}`);
  }
  const problem = bodyProblem(owner, method);
  if (problem) sink.error(method.span, problem);
}

function bodyProblem(owner: SourceClass, method: SourceMethod): string | undefined {
  const { body, modifiers } = method.declaration;
  if (isSpecificationOnly(method) || method.site.isSpec || isSpecificationFile(method.span.file)) return undefined;
  const isNative = method.modifiers.has("native");
  if (!body) return isAbstract(method) || isNative ? undefined : "missing method body, or declare abstract";
  if (isAbstract(method) || isNative) return `${isNative ? "native" : "abstract"} methods cannot have a body`;
  const mayHaveBody = hasModifier(modifiers, "default") || isStatic(method) || method.visibility === "private";
  return isInterface(owner) && !mayHaveBody ? "interface abstract methods cannot have a body" : undefined;
}

function checkDelegation(owner: SourceClass, method: SourceMethod, program: CheckedProgram): void {
  const delegate = (from: MethodSymbol): MethodSymbol | undefined => {
    const first = program.bodyOf(from)?.statements[0];
    return first?.kind === "constructorCall" && first.which === "this" ? first.method : undefined;
  };
  const reached = new Set<MethodSymbol>();
  for (let next = delegate(method); next && !reached.has(next); next = delegate(next)) reached.add(next);
  const isFirstOfCycle = reached.has(method) && owner.methods.find((each) => reached.has(each)) === method;
  if (isFirstOfCycle) owner.site.sink.error(method.span, "recursive constructor invocation");
  const callsSuper = program.bodyOf(method)?.statements[0]?.kind === "constructorCall" && reached.size === 0;
  if (owner.kind === "record" && callsSuper && !haveSameErasure(method, canonicalConstructor(owner))) {
    owner.site.sink.error(method.span, "a constructor that is not canonical must first call another with this(…)");
  }
}
