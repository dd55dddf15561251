import { caseExpressions } from "../../contracts/cases.js";
import { ancestorsOf } from "../../contracts/hierarchy.js";
import { nodesOf } from "../../contracts/trees.js";
import type { Candidate } from "../../report/match-results.js";
import { isStatic } from "../../types/algebra/members.js";
import { declaredType } from "../../types/algebra/substitution.js";
import { erasure, isSubclass, type JavaType } from "../../types/model/java-type.js";
import type { ClassSymbol } from "../../types/model/symbols.js";
import { movedSide, type Side, withoutOrigin } from "../sides.js";
import { fingerprintOf, isMember, type Member, moverTo, namedIn } from "../trees.js";

export interface Pairing {
  readonly query: Side;
  readonly paired: Candidate["paired"];
}

/**
 * The query as if `target` declared it, with the members of its own class read as those of the same name and type.
 * Absent if it names none, or an instance member that `target` lacks.
 */
export function pairedWith(query: Side, target: ClassSymbol): Pairing | undefined {
  const { owner } = query.header;
  if (isSubclass(owner, target) || isSubclass(target, owner)) return undefined;
  const isOwn = (symbol: ClassSymbol): boolean => isSubclass(owner, symbol) && !isSubclass(target, symbol);
  const pairs = new Map<Member, Member>();
  const move = moverTo({
    type: (symbol) => (symbol === owner || (symbol.fromSource && isOwn(symbol)) ? target : symbol),
    member: (symbol) => pairs.get(symbol) ?? symbol,
    whole(type) {
      if (type.kind === "variable") return target.typeParameters[owner.typeParameters.indexOf(type)];
      return type.symbol === owner && type.args.length !== target.typeParameters.length
        ? declaredType(target)
        : undefined;
    },
  });
  const shapeOf = (member: Member, seen: (type: JavaType) => JavaType): string => {
    const types =
      member.kind === "field" ? [member.type] : [member.resultType, ...member.parameters.map((each) => each.type)];
    return fingerprintOf([member.kind, member.name, isStatic(member), types.map((type) => erasure(seen(type)))]);
  };
  const members = ancestorsOf(target).flatMap((each): Member[] => [...each.fields, ...each.methods]);
  for (const member of namedIn(query.cases.map(withoutOrigin)).filter(isMember)) {
    if (!isOwn(member.owner) || (member.kind === "field" && member.constant !== undefined)) continue;
    // A static method is the query's own vocabulary.
    if (member.kind !== "field" && (isStatic(member) || member.kind === "constructor")) continue;
    const shape = shapeOf(member, move);
    const partner = members.find((each) => each.name === member.name && shapeOf(each, (type) => type) === shape);
    if (partner) pairs.set(member, partner);
    else if (!isStatic(member) && member.owner.fromSource) return undefined;
  }
  if (pairs.size === 0 || passesOwnType(query, pairs, isOwn)) return undefined;
  const nameOf = ({ owner, name, kind }: Member): string => `${owner.name}.${name}${kind === "field" ? "" : "()"}`;
  return {
    query: movedSide(query, move, target),
    paired: [...pairs].map(([ours, theirs]) => ({ query: nameOf(ours), candidate: nameOf(theirs) })),
  };
}

/** Whether a method that stays as it is would be given an object of the other class. */
function passesOwnType(
  query: Side,
  pairs: ReadonlyMap<Member, Member>,
  isOwn: (symbol: ClassSymbol) => boolean,
): boolean {
  return nodesOf(query.cases.flatMap(caseExpressions)).some((node) => {
    if ((node.kind !== "call" && node.kind !== "new") || pairs.has(node.method)) return false;
    const { owner, parameters } = node.method;
    const types = namedIn(parameters).filter((each): each is ClassSymbol => !isMember(each) && each.fromSource);
    const isOnThis = node.kind === "call" && node.receiver?.kind === "this";
    return types.some(isOwn) || ((node.kind === "new" || isOnThis) && isOwn(owner));
  });
}
