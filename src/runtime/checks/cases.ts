import type { Case } from "../../contracts/cases.js";
import type { Span } from "../../source/source-file.js";
import type { LocalSymbol } from "../../types/model/symbols.js";
import type { Companion } from "../output/companion.js";
import { attempt, quoted, when } from "../output/java-text.js";
import { spec } from "../spec/expressions.js";
import { frameOf } from "../spec/locations.js";
import { all } from "../spec/logic.js";
import { Past, type Run } from "../spec/past.js";
import { bind, list, type SpecScope } from "../spec/scope.js";
import { type Code, object, restored, truth } from "../spec/values.js";
import { isBounded } from "../tracking.js";
import { type Complaint, claimed } from "./clauses.js";

export interface ScopedCase {
  readonly source: Case;
  /** What its names mean at the start. */
  readonly scope: SpecScope;
  /** The same at the end. */
  later(): SpecScope;
}

interface Entered extends ScopedCase {
  readonly applies: string;
  readonly past: Past;
  /** What its `old` clauses declare. */
  readonly declared: ReadonlyMap<LocalSymbol, Code>;
}

/** The checks of the cases of a method or of a specification statement. */
export class CaseChecks {
  /** Finds the cases that apply. */
  readonly selection: string[] = [];
  readonly isTotal: boolean;
  private readonly cases: readonly Entered[];

  constructor(
    private readonly companion: Companion,
    private readonly run: Run,
    cases: readonly ScopedCase[],
    start: Pick<Past, "roots" | "hasDeclared">,
  ) {
    this.cases = cases.map((each) => this.enter(each, start));
    this.isTotal = this.cases.length === 0 || this.cases.some(({ applies }) => applies === "true");
  }

  private enter(scoped: ScopedCase, { roots, hasDeclared }: Pick<Past, "roots" | "hasDeclared">): Entered {
    const { companion, run } = this;
    const { source } = scoped;
    const declared = new Map<LocalSymbol, Code>();
    const scope = withDeclared(scoped.scope, declared);
    const conditions = source.prelude.flatMap((clause): Code[] => {
      if (clause.kind === "forall") return [];
      if (clause.kind === "requires")
        return [
          truth(`${run.activation()}.requires(${spec(scope, clause.expression).text}, ${companion.site(clause.span)})`),
        ];
      const value = spec(scope, clause.value);
      const cell = run.newCell();
      const read = companion.mayBeUnknown(value.text) ? `unknownOr(${cell}.get())` : `${cell}.get()`;
      declared.set(clause.symbol, restored(read, value));
      return [
        truth(
          companion.lift("old", "boolean", [
            ...attempt([`${cell}.set(${value.text});`], `${cell}.fail(problem);`),
            "return true;",
          ]),
        ),
      ];
    });
    listUnchecked(scope, source);
    const past = new Past(scope, run, roots, (symbol) => declared.has(symbol) || hasDeclared(symbol));
    const holds = all(scope, conditions).text;
    if (source.prelude.every(({ kind }) => kind !== "requires")) {
      if (conditions.length > 0) past.lines.push(`discard(${holds});`);
      return { ...scoped, scope, past, declared, applies: "true" };
    }
    const cell = run.newCell();
    const failed = `${run.activation()}.unsettled(problem, ${companion.site(source.span)});`;
    this.selection.push(...attempt([`${run.activation()}.settle(${cell}, ${holds});`], failed));
    return { ...scoped, scope, past, declared, applies: `${run.activation()}.applies(${cell})` };
  }

  /** Evaluates the frames. */
  frames(): string[] {
    if (!this.companion.compilation.tracksWrites) return [];
    return this.cases.flatMap(({ source, scope, applies }) =>
      when(
        applies,
        source.frames.filter(isBounded).flatMap((clause) => {
          const { frame, lines } = frameOf(scope, clause);
          return [...lines, `${this.run.activation()}.limit(${frame});`];
        }),
      ),
    );
  }

  /** Saves what the end needs of the start. It is complete only once the end has been compiled. */
  savings(): string[] {
    return this.cases.flatMap(({ applies, past }) => when(applies, past.lines));
  }

  onReturn(result: Code | undefined, complain: Complaint): string[] {
    const claim = (span: Span) => ({ kind: "Postcondition", noun: "postcondition", span });
    return this.cases.flatMap((each) => {
      const { source } = each;
      const scope = { ...laterScope(each), result };
      return when(each.applies, [
        ...(source.mayReturn ? [] : [complain("Postcondition", quoted("postcondition is false"), source.span)]),
        ...source.ensures.flatMap(({ expression, span }) =>
          claimed(this.companion, spec(scope, expression), claim(span), complain),
        ),
      ]);
    });
  }

  onThrow(complain: Complaint): string[] {
    const { companion } = this;
    const thrown = `${this.run.activation()}.thrown()`;
    return this.cases.flatMap((each) => {
      const lists = each.source.exceptions.flatMap(({ source, types, span }) => {
        if (source === "default") return [];
        if (source === "normal")
          return [complain("ExceptionalPostcondition", quoted("signals condition is false"), span)];
        const isListed = ["false", ...types.map((type) => `${companion.type(type)}.isInstance(${thrown})`)].join(
          " || ",
        );
        const message = `"unexpected exception for the signals_only clause: " + ${thrown}.getClass().getName()`;
        return [`if (!(${isListed})) ${complain("ExceptionList", message, span)}`];
      });
      const signals = each.source.signals.flatMap(({ type, symbol, expression, span }) => {
        const scope = bind(laterScope(each), symbol ? [symbol] : [], [object(`((Object) ${thrown})`)]);
        const claim = { kind: "ExceptionalPostcondition", noun: "signals condition", span };
        return when(
          `${companion.type(type)}.isInstance(${thrown})`,
          claimed(companion, spec(scope, expression), claim, complain),
        );
      });
      return when(each.applies, [...lists, ...signals]);
    });
  }
}

function withDeclared(scope: SpecScope, declared: ReadonlyMap<LocalSymbol, Code>): SpecScope {
  return { ...scope, local: (symbol) => declared.get(symbol) ?? scope.local(symbol) };
}

function laterScope({ later, declared, past }: Entered): SpecScope {
  const scope = withDeclared(later(), declared);
  return { ...scope, past: (label) => (label === undefined ? past : (scope.past?.(label) ?? past)) };
}

function listUnchecked(scope: SpecScope, source: Case): void {
  const isTrue = ({ expression }: Case["diverges"][number]): boolean =>
    expression.kind === "literal" && expression.value === true;
  const groups = {
    "an accessible clause": source.reads.filter(isBounded),
    "a measured_by clause": source.measures,
    "a diverges clause": source.diverges.filter((each) => !isTrue(each)),
    "a callable clause": source.callable,
    "a behaviors clause": source.behaviors,
  };
  // A library's own clauses of these kinds bind no override.
  const own = { ...scope, blame: undefined };
  for (const [what, clauses] of Object.entries(groups)) for (const { span } of clauses) list(own, span, what);
  for (const { span, construct } of source.unsupported) list(own, span, construct);
}
