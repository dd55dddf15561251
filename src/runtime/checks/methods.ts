import { isHelper } from "../../contracts/hierarchy.js";
import { spanOf } from "../../contracts/method-contracts.js";
import { assignedLocals } from "../../contracts/trees.js";
import { isReference, isSubclass } from "../../types/model/java-type.js";
import type { FieldSymbol, MethodSymbol } from "../../types/model/symbols.js";
import { block, displayName, quoted, when } from "../output/java-text.js";
import { checkedCases, checkedInvariants, historyClauses } from "../selection.js";
import { clauseScope } from "../spec/calls.js";
import { referenceLevels, spec } from "../spec/expressions.js";
import { Past, type Run } from "../spec/past.js";
import { type SpecScope, scopeOf } from "../spec/scope.js";
import type { Code } from "../spec/values.js";
import { CaseChecks } from "./cases.js";
import { type Complaint, claimed } from "./clauses.js";
import { invariantChecks, nullFieldChecks, type Subjects } from "./invariants.js";

export interface Checked {
  readonly method: MethodSymbol;
  /** The scope of the body. */
  readonly scope: SpecScope;
  readonly run: Run;
  /** The state at the start, which the body's annotations share. */
  readonly start: Past;
  /** Whether the checks that nobody wrote apply. */
  readonly withDefaults: boolean;
  readonly isLambda?: boolean;
}

/** What is checked as a method, a constructor or a lambda starts and ends. */
export class MethodChecks {
  private readonly cases: CaseChecks;
  private readonly args: readonly (Code | undefined)[];
  private readonly name: string;

  constructor(private readonly checked: Checked) {
    const { method, scope, run, start } = checked;
    this.name = displayName(method);
    this.args = method.parameters.map(scope.local);
    const blame = spanOf(method);
    const scoped = checkedCases(
      scope.companion.compilation.contracts,
      method,
      checked.withDefaults && !checked.isLambda,
    ).map((source) => {
      // A lambda's `this` is the object around it, and not the one that its contract speaks of.
      const own = (base: SpecScope): SpecScope => ({
        ...base,
        blame,
        past: undefined,
        ...(checked.isLambda && { self: undefined, outer: undefined }),
      });
      const first = clauseScope(own(start.scope), source.origin, this.args);
      return { source, scope: first, later: () => clauseScope(own(scope), source.origin, this.argumentsAsGiven()) };
    });
    this.cases = new CaseChecks(scope.companion, run, scoped, start);
  }

  /** Whether a precondition can hold without the checks knowing it. */
  get hasUnknownPrecondition(): boolean {
    return this.checked.scope.companion.mayBeUnknown(this.cases.selection.join(" "));
  }

  /** The end sees the values that the parameters started with. */
  private argumentsAsGiven(): (Code | undefined)[] {
    const { method, scope, start } = this.checked;
    const assigned = assignedLocals(scope.companion.compilation.contracts.hierarchy.codeOf(method));
    return method.parameters.map((parameter, i) => {
      const value = this.args[i];
      return value && assigned.has(parameter) ? start.saved(value) : value;
    });
  }

  /** What the caller owes. */
  demands(): string[] {
    const { method, scope, run, withDefaults } = this.checked;
    const { companion } = scope;
    const header = companion.site(spanOf(method));
    const refuse: Complaint = (kind, message, clause) =>
      `${run.activation()}.refuse("${kind}", ${message}, ${header}, ${companion.site(spanOf(method), clause)});`;
    const nulls = method.parameters.flatMap(({ name, nullness, type, span = spanOf(method) }, i) => {
      const value = this.args[i]?.text;
      if (!withDefaults || !value || !isReference(type)) return [];
      const tests = [
        ...(nullness.nonNull ? [`${value} == null`] : []),
        ...(nullness.nonNullElements && type.kind === "array" && referenceLevels(type) > 0
          ? [`${value} != null && !hasNoNull(${value}, ${referenceLevels(type)})`]
          : []),
      ];
      const message = quoted(
        `formal argument may be null: ${name} in ${this.name.slice(method.owner.qualifiedName.length + 1)}`,
      );
      return tests.length > 0 ? [`if (${tests.join(" || ")}) ${refuse("NullFormal", message, span)}`] : [];
    });
    const self = method.kind === "constructor" ? undefined : scope.self;
    const subjects = { self: isHelper(method) ? undefined : self, receiver: self, args: this.objects(this.args) };
    const message = `invariant is false on entering method \u0003${this.name}`;
    return [
      ...when(`${run.activation()}.isChecked()`, [
        ...nulls,
        ...this.invariants(subjects, "InvariantEntrance", message, refuse),
      ]),
      ...this.cases.selection,
      ...(this.cases.isTotal ? [] : [`${run.activation()}.requireSomeCase(${header});`]),
    ];
  }

  frames(): string[] {
    return this.cases.frames();
  }

  /** Complete only after `promises`. */
  savings(): string[] {
    return this.cases.savings();
  }

  /** What the method owes. */
  promises(result: Code | undefined, touchedFields: ReadonlySet<FieldSymbol>): string[] {
    const { method, scope, run, withDefaults } = this.checked;
    const { companion } = scope;
    const { contracts } = companion.compilation;
    const breach: Complaint = (kind, message, clause) =>
      `${run.activation()}.breach("${kind}", ${message}, ${companion.site(spanOf(method), clause)});`;
    const isConstructor = method.kind === "constructor";
    const message = `invariant is false on leaving method ${this.name}`;
    const hasInvariants = checkedInvariants(contracts, withDefaults).length > 0;
    const subjects = {
      self: isHelper(method) ? undefined : scope.self,
      receiver: scope.self,
      args: hasInvariants ? this.objects(this.argumentsAsGiven()) : [],
      touched: { objects: `${run.activation()}.touched()`, fields: touchedFields },
    };
    const onReturn = [
      ...this.resultChecks(result, breach),
      ...this.cases.onReturn(result, breach),
      ...(isConstructor && withDefaults && !isHelper(method)
        ? nullFieldChecks(companion, method.owner, scope.self, breach)
        : []),
      ...this.invariants(subjects, "InvariantExit", message, breach),
      ...(isConstructor ? this.history("Initially", breach) : []),
    ];
    const onThrow = [
      ...this.cases.onThrow(breach),
      ...this.invariants(
        isConstructor ? { ...subjects, self: undefined } : subjects,
        "InvariantExceptionExit",
        message,
        breach,
      ),
    ];
    const hasReturned = `${run.activation()}.thrown() == null`;
    const either =
      onThrow.length > 0
        ? [...block(`if (${hasReturned})`, onReturn), ...block("else", onThrow)]
        : when(hasReturned, onReturn);
    return [...either, ...this.history("Constraint", breach)];
  }

  private objects(values: readonly (Code | undefined)[]): (string | undefined)[] {
    return values.map((each) => (each?.form === "Object" ? each.text : undefined));
  }

  private invariants(subjects: Subjects, kind: string, message: string, complain: Complaint): string[] {
    const { method, scope, withDefaults, isLambda } = this.checked;
    const candidates = isLambda ? [] : checkedInvariants(scope.companion.compilation.contracts, withDefaults);
    return candidates.length > 0
      ? invariantChecks(scope.companion, method, candidates, subjects, { kind, message, complain })
      : [];
  }

  private resultChecks(result: Code | undefined, complain: Complaint): string[] {
    const { method, scope, withDefaults } = this.checked;
    if (!withDefaults || result?.form !== "Object") return [];
    const promisers = [method, ...scope.companion.compilation.contracts.program.overriddenBy(method)];
    const levels = method.resultType.kind === "array" ? referenceLevels(method.resultType) : 0;
    const strict = promisers.find(({ resultNullness }) => resultNullness.nonNull);
    const full = levels > 0 && promisers.some(({ resultNullness }) => resultNullness.nonNullElements);
    const tests = [
      ...(strict ? [`${result.text} == null`] : []),
      ...(full ? [`${result.text} != null && !hasNoNull(${result.text}, ${levels})`] : []),
    ];
    const message = quoted(
      `null return value from method ${method.name}\u0003${this.name.slice(this.name.indexOf("("))}`,
    );
    return tests.length > 0
      ? [`if (${tests.join(" || ")}) ${complain("PossiblyNullReturn", message, spanOf(strict ?? method))}`]
      : [];
  }

  /** The clauses that a class gives to all its methods or constructors. */
  private history(kind: "Constraint" | "Initially", complain: Complaint): string[] {
    const { method, scope, run, start, isLambda } = this.checked;
    const { companion } = scope;
    if (isLambda) return [];
    const [noun, message] =
      kind === "Initially"
        ? ["initially clause", "initially clause is false at exit from constructor"]
        : ["constraint", "constraint clause is false on leaving method"];
    return historyClauses(companion.compilation.contracts, method, kind).flatMap(
      ({ owner, expression, span, isStatic: isOfClass }) => {
        const applies =
          isOfClass || isSubclass(method.owner, owner)
            ? "true"
            : `${companion.classOf(owner)}.isInstance(${scope.self})`;
        const past = new Past(scopeOf(companion, owner, start.scope.self), run, start.roots);
        const holds = spec({ ...scopeOf(companion, owner, scope.self), past: () => past }, expression);
        start.lines.push(...when(applies, past.lines));
        const report: Complaint = (...what) =>
          `${isOfClass ? `if (!isInitializing(${companion.classOf(owner)})) ` : ""}${complain(...what)}`;
        return when(applies, claimed(companion, holds, { kind, noun, message, span }, report));
      },
    );
  }
}
