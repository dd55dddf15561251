import { type MethodCase, mayThrow } from "../contracts/cases.js";
import type { Contracts } from "../contracts/contracts.js";
import { type Contract, isAtLeast, spanOf } from "../contracts/method-contracts.js";
import { closureEventOf } from "../contracts/structure-checks.js";
import { excerptOf, type Span } from "../source/source-file.js";
import { ancestorsOf, asSuper, bind, bindingsOf, declaredType } from "../types/algebra/substitution.js";
import { type ClassType, erasure, typeText } from "../types/model/java-type.js";
import type { Clause, FrameClause, SpecCase } from "../types/model/specifications.js";
import type { ClassSymbol, MethodSymbol, Visibility } from "../types/model/symbols.js";
import { atom, FALSE, infix, TRUE } from "./formula.js";
import { Printer } from "./printer.js";
import { type ExceptionName, placeText, type ShownCase, type ShownClause } from "./shown-case.js";
import { className, type Reader } from "./type-name.js";

/** A method, as a member of a class that declares or inherits it. */
export interface Member {
  readonly method: MethodSymbol;
  readonly owner: ClassSymbol;
}

export function memberName({ method, owner }: Member): string {
  const parameters = method.parameters.map(({ type }) => typeText(erasure(type)));
  return `${owner.qualifiedName}.${method.name}(${parameters.join(",")})`;
}

/** One list for each leaf of the `{| |}` groups, in the order of `flatten`. */
export function leavesOf<Each extends { readonly kind: string; readonly cases?: readonly (readonly Each[])[] }>(
  clauses: readonly Each[],
): Each[][] {
  const extend = (starts: Each[][], clause: Each): Each[][] =>
    clause.cases?.flatMap((inner) => inner.reduce(extend, starts)) ?? starts.map((start) => [...start, clause]);
  return clauses.reduce(extend, [[]]);
}

/** A method's cases as text, in terms of its own parameters. An audience sees only those visible to it. */
export class MethodView {
  readonly contract: Contract;

  constructor(
    readonly contracts: Contracts,
    readonly member: Member,
    private readonly audience: Visibility = "private",
    private readonly mark?: Reader["mark"],
  ) {
    this.contract = contracts.methods.asMemberOf(member.method, member.owner);
  }

  isVisible(visibility: Visibility): boolean {
    return isAtLeast(visibility, this.audience);
  }

  printerFor(origin: MethodSymbol): Printer {
    const { method, owner } = this.member;
    const inherited = asSuper(declaredType(owner), origin.owner);
    return new Printer({
      program: this.contracts.program,
      owner,
      mark: this.mark,
      writtenIn: origin.owner,
      variables: new Set(method.parameters.map(({ name }) => name)),
      renamed: new Map(origin.parameters.map((symbol, i) => [symbol, (method.parameters[i] ?? symbol).name])),
      typeArguments: bind(origin.typeParameters, method.typeParameters, inherited && bindingsOf(inherited)),
    });
  }

  originText(origin: MethodSymbol, span: Span): string {
    const name = memberName({ method: origin, owner: origin.owner });
    return `from ${name}, ${origin.owner.fromSource ? placeText(span) : "in the library"}`;
  }

  writtenCases(): ShownCase[] {
    const { method } = this.member;
    const flat = this.contracts.methods.ownCases(method);
    return this.contracts.program
      .specOf(method)
      .cases.filter(({ span }) => flat.some((each) => each.span === span && this.isVisible(each.visibility)))
      .map((each) => ({
        ...each,
        origin: this.originText(method, each.span),
        clauses: this.clauses(each.clauses, this.printerFor(method)),
      }));
  }

  /** The cases that the verifier uses. A model program needs no default case beside it. */
  effectiveCases(keep: (each: MethodCase) => boolean = () => true): ShownCase[] {
    const { cases, isWritten, modelPrograms } = this.contract;
    if (!isWritten && modelPrograms.length > 0) return [];
    return cases.filter((each) => this.isVisible(each.visibility) && keep(each)).map((each) => this.effective(each));
  }

  /** The case that the method gets for want of a written one. */
  isDefault(each: MethodCase): boolean {
    return this.writtenFormOf(each) === undefined;
  }

  nonNullParameters(): ShownClause[] {
    return this.member.method.parameters
      .filter(({ nullness }) => nullness.nonNull && !closureEventOf(this.member.method))
      .map(({ name }) => ({ kind: "requires", formula: infix(atom(name), "!=", atom("null")), note: "non_null" }));
  }

  nonNullResult(): ShownClause[] {
    const { method, owner } = this.member;
    const promisers = [method, ...this.contracts.program.overriddenBy(method, owner)];
    if (!promisers.some((each) => each.resultNullness.nonNull)) return [];
    return [{ kind: "ensures", formula: infix(atom("\\result"), "!=", atom("null")), note: "non_null" }];
  }

  /** What `pure` allows to be written. */
  emptyFrame(): ShownClause {
    return { kind: "assignable", locations: this.member.method.kind === "constructor" ? ["this.*"] : [] };
  }

  get exceptionClass(): string {
    const exception = this.contracts.program.findClass("java.lang.Exception");
    return exception ? this.nameOf(exception) : "Exception";
  }

  private nameOf(symbol: ClassSymbol): string {
    return className(symbol, { program: this.contracts.program, owner: this.member.owner, mark: this.mark });
  }

  private exceptionName({ symbol }: ClassType): ExceptionName {
    return { name: this.nameOf(symbol), lineage: ancestorsOf(symbol).map((each) => this.nameOf(each)) };
  }

  private writtenFormOf({ origin, span }: MethodCase): SpecCase | undefined {
    return this.contracts.program.specOf(origin).cases.find((each) => each.span === span);
  }

  private effective(each: MethodCase): ShownCase {
    const { origin, span, visibility, mayReturn } = each;
    const clauses = this.clauses(
      [
        ...each.prelude,
        ...each.measures.map((clause): Clause => ({ ...clause, kind: "measured_by" })),
        ...this.clausesLeftOut(each),
        ...this.narrowestFrames(each.frames).map((frame): Clause => ({ ...frame, kind: "assignable" })),
        ...each.ensures.map((clause): Clause => ({ ...clause, kind: "ensures" })),
        ...each.signals,
      ],
      this.printerFor(origin),
    );
    const given = (...kinds: ShownClause["kind"][]) => clauses.filter(({ kind }) => kinds.includes(kind));
    const orElse = (found: ShownClause[], fallback: ShownClause, isDefault = true): ShownClause[] =>
      found.length > 0 ? found : [{ ...fallback, unwritten: isDefault ? "default" : "implied" }];
    const isFrameWritten = each.frames.some((frame) => frame.span !== spanOf(this.member.method));
    const frame = (clause: ShownClause): ShownClause => (isFrameWritten ? clause : { ...clause, unwritten: "implied" });
    const prelude = [...this.nonNullParameters(), ...given("requires", "old", "forall")];
    const isEmpty = each.frames.some(({ locations }) => locations.length === 0);
    return {
      origin: this.isDefault(each) ? this.defaultOrigin(origin) : this.originText(origin, span),
      behavior: "behavior",
      visibility,
      isCode: this.writtenFormOf(each)?.isCode,
      clauses: [
        ...prelude,
        ...(prelude.some(({ kind }) => kind === "requires") ? [] : orElse([], { kind: "requires", formula: TRUE })),
        ...given("measured_by", "accessible", "other"),
        ...orElse(given("diverges"), { kind: "diverges", formula: FALSE }),
        ...(isEmpty
          ? [frame(this.emptyFrame())]
          : orElse(given("assignable").map(frame), { kind: "assignable", locations: ["\\everything"] })),
        ...orElse(
          mayReturn ? [...this.nonNullResult(), ...given("ensures")] : [],
          {
            kind: "ensures",
            formula: mayReturn ? TRUE : FALSE,
          },
          mayReturn,
        ),
        ...each.exceptions.map(
          ({ types, source }): ShownClause => ({
            kind: "signals_only",
            types: types.map((type) => this.exceptionName(type)),
            isDefault: source === "default",
            unwritten: source === "written" ? undefined : source === "default" ? source : "implied",
          }),
        ),
        ...orElse(
          given("signals"),
          {
            kind: "signals",
            type: this.exceptionClass,
            formula: mayThrow(each) ? TRUE : FALSE,
            isDefault: mayThrow(each),
          },
          mayThrow(each),
        ),
      ],
    };
  }

  private defaultOrigin(method: MethodSymbol): string {
    const isInferred = method.isImplicit && method.kind === "constructor";
    return isInferred ? "inferred for the implicit constructor" : "by default, for callers that see no written case";
  }

  private narrowestFrames(frames: readonly FrameClause[]): readonly FrameClause[] {
    return frames.filter(({ locations }) => locations.every(({ kind }) => kind !== "everything"));
  }

  /** The written clauses of which the verifier's normal form keeps no expression. */
  private clausesLeftOut(flat: MethodCase): Clause[] {
    const index = this.contract.cases.filter(({ span }) => span === flat.span).indexOf(flat);
    const leaf = leavesOf(this.writtenFormOf(flat)?.clauses ?? [])[index] ?? [];
    return leaf.filter(({ kind }) => ["diverges", "accessible", "unsupported"].includes(kind));
  }

  private clauses(clauses: readonly Clause[], start: Printer): ShownClause[] {
    let printer = start;
    return clauses.map((clause): ShownClause => {
      if (clause.kind !== "old" && clause.kind !== "forall") return this.clause(clause, printer);
      const formula = clause.kind === "old" ? printer.formula(clause.value) : undefined;
      const { declaration, inside } = printer.declare(clause.symbol);
      printer = inside;
      return formula ? { kind: "old", declaration, formula } : { kind: "forall", declaration };
    });
  }

  private clause(clause: Exclude<Clause, { kind: "old" | "forall" }>, printer: Printer): ShownClause {
    switch (clause.kind) {
      case "signals": {
        const { name, inside } = clause.symbol ? printer.declare(clause.symbol) : { name: undefined, inside: printer };
        return { kind: "signals", type: printer.type(clause.type), name, formula: inside.formula(clause.expression) };
      }
      case "signals_only":
        return { kind: "signals_only", types: clause.types.map((type) => this.exceptionName(type)) };
      case "assignable":
      case "accessible":
        return { kind: clause.kind, locations: clause.locations.map((location) => printer.location(location)) };
      case "nested":
        return { kind: "nested", cases: clause.cases.map((inner) => this.clauses(inner, printer)) };
      case "behaviors":
      case "callable":
      case "unsupported":
        return { kind: "other", text: excerptOf(clause.span) };
      default:
        return { kind: clause.kind, formula: printer.formula(clause.expression) };
    }
  }
}
