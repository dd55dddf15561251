import { named } from "../../common/grouping.js";
import type { Contracts } from "../../contracts/contracts.js";
import { ancestorsOf } from "../../contracts/hierarchy.js";
import { fieldsNamed, fieldTypeIn, isStatic, signatureIn, withoutOverridden } from "../../types/algebra/members.js";
import { declaredType, substitute } from "../../types/algebra/substitution.js";
import { erasure, isReference, type JavaType, type TypeVariable, typeText } from "../../types/model/java-type.js";
import type { ClassSymbol, MethodSymbol } from "../../types/model/symbols.js";
import { type Member, memberKey } from "../trees.js";

/** The members of that name that a class declares or inherits. */
export function membersOf({ program }: Contracts, owner: ClassSymbol, name: string): Member[] {
  const root = owner.kind === "interface" ? program.findClass("java.lang.Object") : undefined;
  const isInherited = (each: MethodSymbol): boolean =>
    each.kind === "method" && each.visibility !== "private" && !(isStatic(each) && each.owner.kind === "interface");
  const methods = [...ancestorsOf(owner), ...(root ? [root] : [])]
    .flatMap((each) => named(each.methods, name))
    .filter((each) => each.owner === owner || isInherited(each));
  const kept = withoutOverridden(declaredType(owner), methods).map(({ method }) => method);
  return [...fieldsNamed(owner, name, () => true), ...kept];
}

/** Those that the class declares, or inherits from the types that `counts`. */
export function allMembersOf(
  contracts: Contracts,
  owner: ClassSymbol,
  counts: (each: ClassSymbol) => boolean,
): Member[] {
  const declarers = ancestorsOf(owner).filter((each) => each === owner || counts(each));
  const names = new Set(declarers.flatMap(({ fields, methods }) => [...fields, ...methods].map(({ name }) => name)));
  return [...names]
    .flatMap((name) => membersOf(contracts, owner, name))
    .filter((each) => declarers.includes(each.owner));
}

/** Whether one can take the other's place in a checked tree. A result may become more specific. */
export function sameErasure(older: Member, newer: Member): boolean {
  const [before, after] = [older, newer].map((each) => erasure(each.kind === "field" ? each.type : each.resultType));
  if (!before || !after || isStatic(older) !== isStatic(newer)) return false;
  const areReferences = older.kind !== "field" && isReference(before) && isReference(after);
  return areReferences || typeText(before, true) === typeText(after, true);
}

/** Type variables go by their positions, so that renaming one changes nothing. */
export function typeKey(type: JavaType, owner: ClassSymbol, method?: MethodSymbol): string {
  const variablesOf = (each: ClassSymbol | undefined): TypeVariable[] =>
    each ? [...each.typeParameters, ...variablesOf(each.enclosing)] : [];
  const variables = [...variablesOf(owner), ...(method?.typeParameters ?? [])];
  const numbered = variables.map((each, i): [TypeVariable, JavaType] => [each, { ...each, name: `#${i}`, bounds: [] }]);
  return typeText(substitute(type, new Map(numbered)), true);
}

export function typeParametersKey(owner: ClassSymbol, method?: MethodSymbol): string {
  const { typeParameters } = method ?? owner;
  const bindings = method ? signatureIn(declaredType(owner), method).bindings : new Map();
  return typeParameters
    .map(({ bounds }) => bounds.map((bound) => typeKey(substitute(bound, bindings), owner, method)).join("&"))
    .join();
}

/** A method's parameters as a member of the class, with their type arguments. */
export function parametersKey(owner: ClassSymbol, method: MethodSymbol): string {
  const { parameters } = signatureIn(declaredType(owner), method);
  return parameters.map((type) => typeKey(type, owner, method)).join();
}

/** A field's type, or a method's result, as a member of the class. */
export function typeIn(owner: ClassSymbol, member: Member): JavaType {
  const site = declaredType(owner);
  return member.kind === "field" ? fieldTypeIn(site, member) : signatureIn(site, member).result;
}

/** The method that has the same signature in another version of its class. An override's differs until type arguments are put in. */
export function sameMethodIn(
  contracts: Contracts,
  other: ClassSymbol,
  owner: ClassSymbol,
  method: MethodSymbol,
): MethodSymbol | undefined {
  const namesakes = membersOf(contracts, other, method.name).filter(
    (each): each is MethodSymbol => each.kind === method.kind,
  );
  const key = parametersKey(owner, method);
  return (
    namesakes.find((each) => parametersKey(other, each) === key) ??
    namesakes.find((each) => memberKey(each) === memberKey(method))
  );
}
