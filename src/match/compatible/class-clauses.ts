import { ClauseWriter } from "../../contracts/clause-writer.js";
import type { Contracts } from "../../contracts/contracts.js";
import { ancestorsOf, instanceFieldsOf } from "../../contracts/hierarchy.js";
import { isAtLeast } from "../../contracts/method-contracts.js";
import { calleesOf } from "../../contracts/trees.js";
import { Unsupported } from "../../lower/core/unsupported.js";
import type { Client } from "../../report/match-results.js";
import type { ClassClause, ClassSpec, PredicateClause } from "../../types/model/specifications.js";
import type { ClassSymbol, MethodSymbol, Visibility } from "../../types/model/symbols.js";
import { clauseAt, NoCounterpart, stoppedBy } from "../obstacles.js";
import { fingerprintOf, isMember, memberKey, type Named, namedIn } from "../trees.js";
import { concerning, type Finding, heirsOf } from "./findings.js";
import { type Implication, implicationObstacles } from "./implications.js";
import { canBeBroken, concernsHeirs, readsWritable } from "./invariant-reach.js";
import type { Versions } from "./versions.js";

type Kind = "invariants" | "constraints" | "initially" | "axioms" | "represents" | "readable" | "writable";

/** Any clause of a class, as a predicate. */
interface Clause extends ClassClause {
  readonly isOld: boolean;
  /** The methods or the field that it is about. Absent for all. */
  readonly about?: readonly string[];
}

/** One clause that must follow from those of the other version. */
interface Duty extends Pick<Implication, "aspect" | "message" | "states"> {
  readonly conclusion: Clause;
  readonly among: readonly Clause[];
  readonly clients: Client;
}

function clausesOf(spec: ClassSpec, kind: Kind, isOld: boolean): Clause[] {
  const about = (methods?: readonly MethodSymbol[]) => methods?.map(memberKey);
  switch (kind) {
    case "constraints":
      return spec.constraints.map(({ methods, ...clause }) => ({ ...clause, isOld, about: about(methods) }));
    case "represents":
      return spec.represents.map(({ field, suchThat, ...clause }) => {
        const write = new ClauseWriter(clause.span);
        const expression = suchThat ? clause.expression : write.same(write.field(field), clause.expression);
        return { ...clause, expression, isOld, about: [field.name] };
      });
    case "readable":
    case "writable":
      return spec.guards
        .filter(({ access }) => access === kind)
        .map(({ span, expression, field }) => {
          const { owner, visibility, modifiers, name } = field;
          return { span, expression, owner, visibility, isStatic: modifiers.has("static"), isOld, about: [name] };
        });
    default:
      return spec[kind].map((clause) => ({ ...clause, isOld }));
  }
}

/** The clauses that bind a class in each version. */
export class ClassClauses {
  constructor(
    private readonly versions: Versions,
    private readonly older: ClassSymbol,
    private readonly newer: ClassSymbol,
    /** Whether an old ancestor is compared in its own right. */
    private readonly isCompared: (ancestor: ClassSymbol) => boolean,
  ) {}

  async changes(): Promise<Finding[]> {
    const findings = this.unreadClauses();
    for (const duty of [...this.promises(), ...this.demands()]) findings.push(...(await this.findingsOf(duty)));
    return findings;
  }

  /** What the old clauses name, as far as a client's proof goes through it. */
  get named(): Named[] {
    const kinds = ["invariants", "constraints", "initially", "axioms", "represents", "readable", "writable"] as const;
    const seen = kinds.flatMap((kind) =>
      this.own(kind, true).filter((each) => each.visibility !== "private" && this.isSeen(each, kind)),
    );
    // Whoever writes a field proves the hidden invariants about it, from the contracts of what they call.
    const owed = this.own("invariants", true).filter(({ expression }) => readsWritable(this.versions, expression));
    return [
      ...namedIn(seen.map(({ expression }) => expression)),
      ...calleesOf(owed.map(({ expression }) => expression)),
    ];
  }

  private all(kind: Kind, isOld: boolean): Clause[] {
    const { program }: Contracts = isOld ? this.versions.older : this.versions.newer;
    return ancestorsOf(isOld ? this.older : this.newer).flatMap((owner) =>
      clausesOf(program.classSpecOf(owner), kind, isOld),
    );
  }

  /** Without those of an ancestor that both versions have, and that answers for them itself. */
  private own(kind: Kind, isOld: boolean): Clause[] {
    const shared = ancestorsOf(this.older)
      .filter((each) => each !== this.older && this.isCompared(each))
      .map(({ qualifiedName }) => qualifiedName)
      .filter((name) => ancestorsOf(this.newer).some(({ qualifiedName }) => qualifiedName === name));
    return this.all(kind, isOld).filter(({ owner }) => !shared.includes(owner.qualifiedName));
  }

  /** A proof uses every clause, even a private one, as far as it can name what the clause is about. */
  private isSeen({ visibility, expression, isOld }: Clause, kind?: Kind): boolean {
    const { versions } = this;
    if (kind === "axioms" || versions.sees(visibility, this.older)) return true;
    if (kind === "represents" && isOld && readsWritable(versions, expression)) return true;
    const members = namedIn(expression).filter(isMember);
    // A model field's hidden definition may change freely, and one such as `size = 0` names nothing hidden.
    const isDefinition = kind === "represents" && members.length < 2;
    const mayBeUsed = visibility !== "private" || (isOld && !isDefinition);
    return mayBeUsed && members.every((each) => versions.isVisible(each));
  }

  /** Whose view of the new version must give the clause. */
  private audienceOf({ isOld, visibility }: Clause): Visibility {
    const isInside = this.versions.audienceOf(this.older) === "package";
    return isOld && !isInside && visibility !== "private" ? visibility : "package";
  }

  /** What clients could rely on must still be so. */
  private promises(): Duty[] {
    const kinds = [
      ["invariants", "invariant", "invariant", "visible"],
      ["constraints", "constraint", "constraint", "two"],
      ["initially", "constraint", "initially clause", "visible"],
      ["represents", "represents", "represents clause", "any"],
      ["axioms", "invariant", "axiom", "any"],
    ] as const;
    return kinds.flatMap(([kind, aspect, name, states]) =>
      this.own(kind, true)
        .filter((each) => this.isSeen(each, kind))
        .map((conclusion) => ({
          ...{ aspect, states, conclusion, clients: "callers" as const },
          message: `The old ${name} does not follow from what clients see of the new version.`,
          among: this.all(kind, false).filter(
            (each) =>
              kind === "axioms" ||
              conclusion.visibility === "private" ||
              isAtLeast(each.visibility, this.audienceOf(conclusion)),
          ),
        })),
    );
  }

  /** What clients must now establish must follow from what they did. */
  private demands(): Duty[] {
    const heirs = heirsOf(this.versions, this.older);
    const duty = (kind: Kind, conclusion: Clause, clients: Client, what: string): Duty => ({
      aspect: kind === "invariants" ? "invariant" : kind === "represents" ? kind : "constraint",
      states: kind === "constraints" ? "two" : kind === "initially" ? "visible" : "any",
      message: `They must now establish this ${what}, which does not follow from the old version's.`,
      among: this.all(kind, true),
      conclusion,
      clients,
    });
    const invariants = this.own("invariants", false).flatMap((each) => {
      const clients = canBeBroken(this.versions, this.older, this.newer, each.expression)
        ? "writers"
        : this.isSeen(each) && concernsHeirs(this.versions, each)
          ? heirs
          : undefined;
      return clients ? duty("invariants", each, clients, "invariant") : [];
    });
    const guards = (["readable", "writable"] as const).flatMap((kind) =>
      this.own(kind, false)
        .filter((each) => this.isSeen(each) && this.older.fields.some(({ name }) => each.about?.includes(name)))
        .map((each) => duty(kind, each, kind === "readable" ? "callers" : "writers", `${kind} clause`)),
    );
    const forHeirs = [
      ["constraints", "constraint"],
      ["initially", "initially clause"],
      ["represents", "represents clause"],
    ] as const;
    const inherited = forHeirs.flatMap(([kind, what]) =>
      this.own(kind, false).flatMap((each) => {
        const isNewField =
          kind === "represents" && !instanceFieldsOf(this.older).some(({ name }) => each.about?.includes(name));
        return heirs && this.isSeen(each) && !isNewField ? duty(kind, each, heirs, what) : [];
      }),
    );
    return [...invariants, ...guards, ...inherited];
  }

  private async findingsOf({ conclusion, among, clients, ...wording }: Duty): Promise<Finding[]> {
    const { versions, newer } = this;
    const covers = ({ about, isStatic }: Clause): boolean =>
      (isStatic || !conclusion.isStatic) &&
      (!about || (conclusion.about?.every((each) => about.includes(each)) ?? false));
    const premises = among.filter(covers);
    const printOf = ({ expression, owner }: Clause): string => fingerprintOf([owner.specMath, expression]);
    if (premises.some((each) => printOf(each) === printOf(conclusion))) return [];
    const verifier = versions.verifierFor(this.audienceOf(conclusion));
    const predicateOf = ({ span, expression, owner, isOld }: Clause): PredicateClause => {
      const operand = isOld ? versions.move(expression) : expression;
      const mode = owner.specMath ?? verifier.options.specMath;
      return { span, expression: { kind: "arithmetic", mode, operand, type: operand.type, span } };
    };
    // A premise that cannot be stated is only lost.
    const stated = premises.flatMap((each) => {
      try {
        return predicateOf(each);
      } catch (problem) {
        if (problem instanceof NoCounterpart) return [];
        throw problem;
      }
    });
    try {
      // In the new version its own represents clause is true by definition.
      if (wording.aspect === "represents" && !conclusion.isOld && premises.length === 0)
        return [
          {
            verdict: "broken",
            aspect: wording.aspect,
            message: "It now defines a model field that a subclass may define.",
            clients,
            ...clauseAt(conclusion.span),
          },
        ];
      const implication = {
        ...wording,
        owner: newer,
        isStatic: conclusion.isStatic,
        premises: stated,
        conclusion: predicateOf(conclusion),
      };
      return concerning(clients, await implicationObstacles(verifier, implication));
    } catch (problem) {
      verifier.limits.signal?.throwIfAborted();
      return [{ ...stoppedBy(problem), clients, ...clauseAt(conclusion.span) }];
    }
  }

  private unreadClauses(): Finding[] {
    const unread = ({ program }: Contracts, owner: ClassSymbol) => program.classSpecOf(owner).unsupported;
    const [before, after] = [unread(this.versions.older, this.older), unread(this.versions.newer, this.newer)];
    const changed = [...before, ...after].filter((each) =>
      [before, after].some((clauses) => !clauses.map(fingerprintOf).includes(fingerprintOf(each))),
    );
    return changed.map(({ construct, span }) => ({
      ...stoppedBy(new Unsupported(construct, span)),
      clients: "callers",
    }));
  }
}
