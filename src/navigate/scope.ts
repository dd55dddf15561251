import { closureEventOf } from "../contracts/structure-checks.js";
import { isStatic, withoutOverridden } from "../types/algebra/members.js";
import { ancestorsOf, classBounds, declaredType, memberSite } from "../types/algebra/substitution.js";
import { existsAt, isAccessible } from "../types/declarations/access.js";
import { enclosingClasses, type Site, visibleAt } from "../types/declarations/site.js";
import { eventHeaderOf, SourceClass } from "../types/declarations/source-class.js";
import type { JavaType } from "../types/model/java-type.js";
import type { ClassSymbol, FieldSymbol, MethodSymbol } from "../types/model/symbols.js";
import type { Meaning } from "./meaning.js";

type Member = ClassSymbol | FieldSymbol | MethodSymbol;

/** What a simple name can mean there, innermost first. What the file imports is not among it. */
export function meaningsInScope(site: Site): Meaning[] {
  return [...visibleAt(site)].flatMap(({ entry, hasInstance, crossesStatic }): readonly Meaning[] => {
    switch (entry.kind) {
      case "local":
        return !crossesStatic && (site.isSpec || entry.symbol.role !== "ghost") ? [entry.symbol] : [];
      case "localClass":
        return [entry.symbol];
      case "context":
        return eventHeaderOf(entry.event).context;
      case "typeParameters":
        return crossesStatic ? [] : entry.variables;
      case "class":
        return membersOf(site, declaredType(entry.symbol)).filter((each) => hasInstance || needsNoObject(each));
      default:
        return [];
    }
  });
}

export function needsNoObject(member: Member): boolean {
  return !("owner" in member) || isStatic(member);
}

/** Those that exist and are accessible there, without the overridden. `through` is as for `isAccessible`. */
export function membersOf(site: Site, type: JavaType, through?: JavaType): Member[] {
  const object = classBounds(site.world.type("java.lang.Object"));
  const bounds = [...classBounds(type), ...(type.kind === "primitive" ? [] : object)];
  const owners = [...new Set(bounds.flatMap(({ symbol }) => ancestorsOf(symbol)))];
  const isUsable = (member: Member): boolean => existsAt(site, member) && isAccessible(site, member, through);
  const methods = owners.flatMap((owner) => owner.methods).filter((each) => each.kind === "method" && isUsable(each));
  const overloads = [...new Set(methods.map(({ name }) => name))].flatMap((name) =>
    withoutOverridden(
      memberSite(type),
      methods.filter((each) => each.name === name),
    ),
  );
  const others = owners.flatMap((owner) => [
    ...owner.fields,
    ...(owner instanceof SourceClass ? owner.memberClasses : []),
  ]);
  return [...others.filter(isUsable), ...overloads.map(({ method }) => method)];
}

/** The methods that a `when` clause there could name. */
export function handlersInScope(site: Site): Meaning[] {
  const [around] = enclosingClasses(site);
  const members = around ? membersOf(site, declaredType(around.symbol)) : [];
  return members.filter((each) => each.kind === "method" && closureEventOf(each));
}
