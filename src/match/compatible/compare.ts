import { inParallel } from "../../common/in-parallel.js";
import { ancestorsOf } from "../../contracts/hierarchy.js";
import { spanOf } from "../../contracts/method-contracts.js";
import { isOwnText } from "../../lower/core/obligations.js";
import type { Change } from "../../report/match-results.js";
import { isJdkClass } from "../../types/model/java-type.js";
import type { ClassSymbol } from "../../types/model/symbols.js";
import { distinct } from "../../workspace/findings.js";
import { locationOf } from "../../workspace/locations.js";
import { clauseAt, stoppedBy } from "../obstacles.js";
import { isMember, type Member, type Named, namedIn } from "../trees.js";
import { bodyChanges } from "./bodies.js";
import { ClassClauses } from "./class-clauses.js";
import { eventChanges } from "./events.js";
import { fieldChanges } from "./fields.js";
import { brokenIf, type Finding, undecidedIf } from "./findings.js";
import { foreignInvariants } from "./invariant-reach.js";
import { allMembersOf, membersOf, sameMethodIn } from "./members.js";
import { contractChanges, visibleContract } from "./method-contracts.js";
import { headerChanges, signatureChanges } from "./methods.js";
import { typeChanges } from "./types.js";
import { nameOf, type Versions } from "./versions.js";

/** A type of the old version, or a member as it is seen in one. */
interface Declaration {
  readonly owner: ClassSymbol;
  readonly member?: Member;
}

export async function changesBetween(
  versions: Versions,
  roots: readonly ClassSymbol[],
  width: number,
  onProgress: (done: number, total: number, name: string) => void,
): Promise<{ compared: number; changes: Change[] }> {
  const comparer = new Comparer(versions, roots);
  const { declarations } = comparer;
  let done = 0;
  const changes = await inParallel(declarations, width, async (each) => {
    const found = await comparer.changesOf(each);
    onProgress(++done, declarations.length, nameOf(each.member ?? each.owner));
    return found;
  });
  const types = declarations.flatMap(({ owner, member }) => (member ? [] : owner));
  for (const { owner, span } of foreignInvariants(versions, types)) {
    const message = "This new invariant reads a field that clients write, so they must now prove it.";
    const heading = { subject: nameOf(owner), location: locationOf(spanOf(owner)), ...clauseAt(span) };
    changes.push(undecidedIf(true, "invariant", message, "writers").map((each) => ({ ...heading, ...each })));
  }
  const compared = new Set(declarations.map(({ owner, member }) => member ?? owner)).size;
  // An inherited member changes once, however many classes have it.
  return {
    compared,
    changes: distinct(changes.flat(), ({ subject, aspect, message, clause, clients }) => [
      subject,
      aspect,
      message,
      clause,
      clients,
    ]),
  };
}

class Comparer {
  readonly declarations: Declaration[] = [];
  private readonly reached: Set<Named>;

  /** Starts from the given types, and adds whatever else their contracts name, since those mean what that does. */
  constructor(
    private readonly versions: Versions,
    private readonly roots: readonly ClassSymbol[],
  ) {
    this.reached = new Set(roots);
    const listed = new Set<Member>();
    const mention = (tree: unknown): void => {
      for (const each of namedIn(tree))
        if (isMember(each) ? this.isOwn(each.owner) : this.isOwn(each) && versions.isVisible(each))
          this.reached.add(each);
    };
    const list = (owner: ClassSymbol, member: Member): void => {
      this.declarations.push({ owner, member });
      if (member.owner === owner) listed.add(member);
      mention(member.kind === "field" ? member.type : [member.parameters, member.resultType, member.thrown]);
      if (member.kind !== "field") mention(visibleContract(versions, owner, member));
    };
    for (const symbol of this.reached) {
      if (isMember(symbol)) {
        if (versions.isVisible(symbol) && versions.isVisible(symbol.owner)) this.reached.add(symbol.owner);
        else if (!listed.has(symbol)) list(symbol.owner, symbol);
        continue;
      }
      this.declarations.push({ owner: symbol });
      if (symbol.kind === "event") {
        mention(versions.older.program.eventOf(symbol));
        continue;
      }
      mention([ancestorsOf(symbol), symbol.permitted, this.clausesOf(symbol, symbol).named]);
      for (const member of allMembersOf(versions.older, symbol, (each) => this.isOwn(each)))
        if (versions.isVisible(member)) list(symbol, member);
    }
  }

  private isOwn(symbol: ClassSymbol): boolean {
    return symbol.fromSource || this.roots.includes(symbol) || (!isJdkClass(symbol) && isOwnText(symbol.span));
  }

  private clausesOf(older: ClassSymbol, newer: ClassSymbol): ClassClauses {
    return new ClassClauses(this.versions, older, newer, (each) => !this.isOwn(each) || this.versions.isVisible(each));
  }

  async changesOf({ owner, member }: Declaration): Promise<Change[]> {
    const { versions } = this;
    const newerOwner = versions.typeFor(owner);
    // A type that is gone takes its members with it.
    if (member && newerOwner?.kind !== owner.kind && this.reached.has(owner)) return [];
    const newer = member ? newerOwner && this.counterpartOf(member, owner, newerOwner) : newerOwner;
    const placed = [newer?.span, member?.span, newer && newerOwner?.span].find((span) => span && !span.file.isStock);
    const heading = { subject: nameOf(member ?? owner), location: locationOf(placed ?? spanOf(owner)) };
    const found = async (): Promise<Finding[]> => {
      if (!newer || !newerOwner) {
        const isLeftBehind = member && member.owner !== owner && !this.isRemoved(member);
        return brokenIf(
          true,
          "removal",
          isLeftBehind ? `It is no longer a member of ${owner.name}.` : "It has been removed.",
        );
      }
      return member && isMember(newer)
        ? this.memberChanges(member, newer, owner, newerOwner)
        : this.typeChanges(owner, newerOwner);
    };
    const findings = await found().catch((problem: unknown): Finding[] => {
      versions.verifierFor("public").limits.signal?.throwIfAborted();
      return [{ ...stoppedBy(problem), clients: "callers" }];
    });
    return findings.map((each) => ({ ...heading, ...each }));
  }

  private isRemoved(member: Member): boolean {
    const home = this.versions.typeFor(member.owner);
    return !home || !this.counterpartOf(member, member.owner, home);
  }

  private counterpartOf(member: Member, owner: ClassSymbol, newerOwner: ClassSymbol): Member | undefined {
    const { newer } = this.versions;
    if (member.kind !== "field") return sameMethodIn(newer, newerOwner, owner, member);
    return membersOf(newer, newerOwner, member.name).find(({ kind }) => kind === "field");
  }

  private async typeChanges(older: ClassSymbol, newer: ClassSymbol): Promise<Finding[]> {
    if (older.kind !== newer.kind)
      return brokenIf(true, "declaration", `Its kind was ${older.kind}, and is now ${newer.kind}.`);
    if (older.kind === "event") return eventChanges(this.versions, older, newer);
    return [...typeChanges(this.versions, older, newer), ...(await this.clausesOf(older, newer).changes())];
  }

  private async memberChanges(
    older: Member,
    newer: Member,
    olderOwner: ClassSymbol,
    newerOwner: ClassSymbol,
  ): Promise<Finding[]> {
    const { versions } = this;
    if (older.kind === "field" || newer.kind === "field")
      return older.kind === "field" && newer.kind === "field"
        ? fieldChanges(versions, { older, newer, olderOwner, newerOwner })
        : [];
    const pair = { older, newer, olderOwner, newerOwner };
    const signature = signatureChanges(pair);
    if (signature.length > 0) return signature;
    const findings = [...headerChanges(versions, pair), ...(await contractChanges(versions, pair))];
    // What the contract now says outright needs no second mention.
    return findings.some(({ clients }) => clients === "callers")
      ? findings
      : [...findings, ...bodyChanges(versions, pair)];
  }
}
