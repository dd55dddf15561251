import { isInterface } from "../algebra/compatibility.js";
import {
  isAbstract,
  isInheritedIn,
  isStatic,
  methodsNamed,
  redeclaredBy,
  signatureIn,
  withoutOverridden,
} from "../algebra/members.js";
import { ancestorsOf, bind, declaredType, hasError, substitute } from "../algebra/substitution.js";
import { isErasedSubtype, isRawSubtype, isSubtype, sameType, sameTypes } from "../algebra/subtyping.js";
import { classText, isSpecificationOnly, memberText } from "../declarations/access.js";
import { haveSameErasure } from "../declarations/implicit-members.js";
import { isWeaker } from "../declarations/modifiers.js";
import { mayLackMembers, type SourceClass } from "../declarations/source-class.js";
import type { SourceMethod } from "../declarations/source-members.js";
import { erasure, isSubclass, type JavaType, typeText } from "../model/java-type.js";
import type { MethodSymbol } from "../model/symbols.js";

function isKnown(method: MethodSymbol): boolean {
  return !method.parameters.some(({ type }) => hasError(type));
}

/** JLS 8.4.8.3. */
export function checkOverrides(owner: SourceClass, method: SourceMethod): void {
  if (method.kind === "constructor" || !isKnown(method)) return;
  const { world, sink } = owner.site;
  const site = declaredType(owner);
  const redeclared = redeclaredBy(world, method, owner);
  const isCompared = (other: MethodSymbol): boolean =>
    isKnown(other) && isSpecificationOnly(other) === isSpecificationOnly(method);
  const [problem] = redeclared.filter(isCompared).flatMap((other) => overrideProblem(owner, method, other) ?? []);
  if (problem) sink.error(method.span, problem);

  const clashing = methodsNamed(world, site, method.name).find(
    (other) =>
      other.owner !== owner &&
      !redeclared.includes(other) &&
      isCompared(other) &&
      isInheritedIn(other, owner.packageName) &&
      !(isInterface(owner) && other.visibility === "protected") &&
      haveSameErasure(method, other),
  );
  const isAccessor = owner.recordComponents.includes(method.name) && method.parameters.length === 0;
  const overrides = (redeclared.length > 0 && !isStatic(method)) || isAccessor || mayLackMembers(site);
  if (clashing) {
    const both = `${memberText(method)} and ${memberText(clashing)} in ${clashing.owner.name}`;
    sink.error(method.span, `name clash: ${both} have the same erasure, yet neither overrides the other`);
  } else if (!overrides && method.marks.annotations.has("java.lang.Override")) {
    sink.error(method.span, "method does not override or implement a method from a supertype");
  }
}

function overrideProblem(owner: SourceClass, method: MethodSymbol, other: MethodSymbol): string | undefined {
  const reason = conflict(owner, method, other);
  const verb = isInterface(other.owner) && !isInterface(method.owner) ? "implement" : "override";
  const subject = `${memberText(method)} in ${classText(method.owner)}`;
  return reason && `${subject} cannot ${verb} ${memberText(other)} in ${other.owner.name}: ${reason}`;
}

function conflict(owner: SourceClass, method: MethodSymbol, other: MethodSymbol): string | undefined {
  if (isStatic(method) !== isStatic(other))
    return `the ${isStatic(method) ? "overriding" : "overridden"} method is static`;
  if (other.modifiers.has("final")) return "the overridden method is final";
  const isOfObject = isInterface(method.owner) && !isInterface(other.owner);
  if (isOfObject && !isAbstract(method)) return "a default method cannot replace one of Object's";
  if (isWeaker(method.visibility, other.visibility)) return `it gives weaker access; was ${other.visibility}`;
  const site = declaredType(owner);
  const [mine, theirs] = [signatureIn(site, method), signatureIn(site, other)];
  const renaming = bind(theirs.typeParameters, mine.typeParameters);
  const isErased =
    mine.typeParameters.length !== theirs.typeParameters.length ||
    !sameTypes(
      mine.parameters,
      theirs.parameters.map((type) => substitute(type, renaming)),
    );
  const adapted = (type: JavaType): JavaType => (isErased ? erasure(type) : substitute(type, renaming));
  const wanted = adapted(theirs.result);
  const isSubstitutable =
    isSubtype(mine.result, wanted) || isRawSubtype(mine.result, wanted) || sameType(mine.result, erasure(wanted));
  if (!isSubstitutable && !mayLackMembers(mine.result)) {
    return `return type ${typeText(mine.result)} is not compatible with ${typeText(wanted)}`;
  }
  const unchecked = ["java.lang.RuntimeException", "java.lang.Error"].map((name) => owner.site.world.type(name));
  const allowed = [...unchecked, ...theirs.thrown.map(adapted)];
  const extra = mine.thrown.find(
    (type) => !mayLackMembers(type) && !allowed.some((each) => isErasedSubtype(type, each)),
  );
  return extra && `the overridden method does not throw ${typeText(extra)}`;
}

/** A concrete class implements every abstract method, and an inherited method suits the interfaces that it meets. */
export function checkInheritedMethods(owner: SourceClass): void {
  const { world, sink } = owner.site;
  const site = declaredType(owner);
  if (mayLackMembers(site)) return;
  const isOpen = (method: MethodSymbol): boolean =>
    (isAbstract(method) || method.modifiers.has("default")) && !isSpecificationOnly(method);
  const declaring = ancestorsOf(owner).filter((each) => each === owner || isInterface(each) || isAbstract(each));
  const names = new Set(declaring.flatMap((each) => each.methods.filter(isOpen)).map(({ name }) => name));
  let isMissingReported = isAbstract(owner);
  for (const name of names) {
    const all = methodsNamed(world, site, name).filter(
      (method) => method.owner === owner || method.visibility !== "private",
    );
    if (!all.every(isKnown)) continue;
    for (const { method } of withoutOverridden(site, all)) {
      if (isAbstract(method) && isOpen(method) && !isMissingReported) {
        const missing = `abstract method ${memberText(method)} in ${method.owner.name}`;
        sink.error(owner.span, `${classText(owner)} is not abstract and does not override ${missing}`);
        isMissingReported = true;
      } else if (method.owner !== owner) {
        const problem = inheritanceProblem(owner, method);
        if (problem) sink.error(owner.span, problem);
      }
    }
  }
}

function inheritanceProblem(owner: SourceClass, method: MethodSymbol): string | undefined {
  const met = redeclaredBy(owner.site.world, method, owner).filter((other) => !isSubclass(method.owner, other.owner));
  if (!isInterface(method.owner)) {
    const isImplementation = !isAbstract(method) && !isInterface(owner);
    return isImplementation ? met.flatMap((other) => overrideProblem(owner, method, other) ?? [])[0] : undefined;
  }
  const mine = signatureIn(declaredType(owner), method).result;
  const unrelated = met.find((other) => {
    const theirs = signatureIn(declaredType(owner), other).result;
    return !isErasedSubtype(mine, theirs) && !isErasedSubtype(theirs, mine);
  });
  if (unrelated) {
    return `${method.owner.name} and ${unrelated.owner.name} define ${memberText(method)} with unrelated return types`;
  }
  const rival = met
    .filter((other) => !met.some((lower) => lower.owner !== other.owner && isSubclass(lower.owner, other.owner)))
    .find((other) => !isAbstract(other) || !isAbstract(method));
  const from = `from ${method.owner.name} and ${rival?.owner.name}`;
  return rival && `${classText(owner)} inherits unrelated defaults for ${memberText(method)} ${from}`;
}
