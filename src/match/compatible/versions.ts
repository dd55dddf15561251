import { Contracts } from "../../contracts/contracts.js";
import { ancestorsOf } from "../../contracts/hierarchy.js";
import { memo } from "../../contracts/memo.js";
import { isAtLeast } from "../../contracts/method-contracts.js";
import { signatureOf } from "../../lower/rules/signatures.js";
import type { ClassClause } from "../../types/model/specifications.js";
import type { ClassSymbol, Visibility } from "../../types/model/symbols.js";
import type { Verifier } from "../../workspace/verifier.js";
import { NoCounterpart } from "../obstacles.js";
import { isMember, type Member, type Move, memberKey, moverTo, type Named } from "../trees.js";
import { membersOf, sameErasure } from "./members.js";

// The old contracts are read as statements about the new program, and proved from the new contracts. If all of them
// hold there, the new program is one of those that the old contracts allowed, and every client was proved for all such.

export const AUDIENCES: readonly Visibility[] = ["public", "protected", "package"];

export function nameOf(symbol: Named): string {
  if (!isMember(symbol)) return symbol.qualifiedName;
  return symbol.kind === "field" ? `${symbol.owner.qualifiedName}.${symbol.name}` : signatureOf(symbol);
}

/** Two versions of a code base, and what their clients see. */
export class Versions {
  readonly newer: Contracts;
  /** Copies a tree of the old version into the new one. Throws `NoCounterpart`. */
  readonly move: Move;

  constructor(
    readonly older: Contracts,
    private readonly verifier: Verifier,
    private readonly least?: Visibility,
  ) {
    this.newer = verifier.contracts;
    const missing = (symbol: Named): never => {
      throw new NoCounterpart(`The old contract names ${nameOf(symbol)}, which is gone or has another type.`);
    };
    this.move = moverTo({
      type: (symbol) => this.typeFor(symbol) ?? missing(symbol),
      member: (symbol) => {
        const owner = this.typeFor(symbol.owner);
        const found = owner && this.memberFor(symbol, owner);
        return found && sameErasure(symbol, found) ? found : missing(symbol);
      },
    });
  }

  typeFor(older: ClassSymbol): ClassSymbol | undefined {
    const isNameable = older.nesting === "top" || older.nesting === "member";
    return isNameable ? this.newer.program.findClass(older.qualifiedName) : undefined;
  }

  /** What the old member's name means in a class of the new version. */
  memberFor(older: Member, owner: ClassSymbol): Member | undefined {
    const key = memberKey(older);
    const isSame = (each: Member): boolean =>
      each.kind === older.kind && each.name === older.name && memberKey(each) === key;
    const root = this.newer.program.findClass("java.lang.Object");
    const inherited = older.kind === "constructor" ? [] : [...ancestorsOf(owner), ...(root ? [root] : [])];
    return (
      membersOf(this.newer, owner, older.name).find(isSame) ??
      inherited
        .flatMap((each): Member[] => [...each.fields, ...each.methods, ...this.newer.program.synonymsIn(each)])
        .find(isSame)
    );
  }

  /** Nobody outside the unnamed package can name its types, so its clients are inside. */
  audienceOf({ packageName }: ClassSymbol): Visibility {
    return this.least ?? (packageName === "" ? "package" : "protected");
  }

  sees(visibility: Visibility, owner: ClassSymbol): boolean {
    return isAtLeast(visibility, this.audienceOf(owner));
  }

  /** In code or in specifications. A member's class is not looked at, as a visible one may inherit it. */
  isVisible(symbol: Named): boolean {
    if (isMember(symbol)) return this.sees(symbol.specVisibility, symbol.owner);
    return this.sees(symbol.specVisibility, symbol) && (!symbol.enclosing || this.isVisible(symbol.enclosing));
  }

  /** Proves from what this audience sees of the new version. */
  readonly verifierFor = memo((audience: Visibility): Verifier => {
    const { program } = this.newer;
    const seen = <Each extends ClassClause>(clauses: readonly Each[]): Each[] =>
      clauses.filter(({ owner, visibility }) => !owner.fromSource || isAtLeast(visibility, audience));
    const classSpecOf = memo((owner: ClassSymbol) => {
      const spec = program.classSpecOf(owner);
      const { invariants, constraints, initially, represents } = spec;
      return {
        ...spec,
        invariants: seen(invariants),
        constraints: seen(constraints),
        initially: seen(initially),
        represents: seen(represents),
      };
    });
    return { ...this.verifier, contracts: new Contracts({ ...program, classSpecOf }) };
  });
}
