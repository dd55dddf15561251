import { caseExpressions } from "../contracts/cases.js";
import type { Contracts } from "../contracts/contracts.js";
import { outermost } from "../contracts/hierarchy.js";
import { spanOf } from "../contracts/method-contracts.js";
import { calleesOf } from "../contracts/trees.js";
import type { Unit } from "../lower/units/units.js";
import type { Assumption, Skipped } from "../report/results.js";
import type { ClassSymbol, MethodSymbol } from "../types/model/symbols.js";
import { locationOf } from "./locations.js";
import type { VerifyOptions } from "./options.js";
import { identityOf } from "./unit-identity.js";
import { writtenOptionsOf } from "./unit-options.js";

const UNCHECKED_OVERFLOW: Assumption = { kind: "option", message: "overflow is not checked" };

const LEFT_OUT: Readonly<Record<Skipped["reason"], string>> = {
  skipesc: "marked skipesc",
  exclude: "excluded",
  method: "not among the methods to verify",
};

/** What a run takes on trust by its options, and by the code that it leaves out. */
export class RunAssumptions {
  private readonly ofOptions: readonly Assumption[];
  private readonly leftOut = new Map<ClassSymbol | MethodSymbol, Assumption>();
  private readonly skipped: Assumption[] = [];

  constructor(
    private readonly contracts: Contracts,
    options: VerifyOptions,
    candidates: readonly { readonly unit: Unit; readonly reason?: Skipped["reason"] }[],
    private readonly dependencies: readonly ClassSymbol[],
  ) {
    this.ofOptions =
      options.codeMath === "bigint"
        ? [{ kind: "option", message: "integers in code are taken to have no bounds" }]
        : [];
    for (const { unit, reason } of candidates) {
      if (reason === undefined) continue;
      const { signature, location } = identityOf(unit);
      const assumption: Assumption = { kind: "skipped", message: `${signature} is ${LEFT_OUT[reason]}`, location };
      // Asking for some methods makes no claim about the rest, unless those call them.
      if (reason !== "method") this.skipped.push(assumption);
      if (unit.method) this.leftOut.set(unit.method, assumption);
    }
    for (const symbol of dependencies) {
      const message = `the contracts of ${symbol.qualifiedName}, whose file was not among those to verify`;
      this.leftOut.set(symbol, { kind: "dependency", message, location: locationOf(spanOf(symbol)) });
    }
  }

  all(): Assumption[] {
    return [...this.ofOptions, ...this.skipped, ...this.dependencies.flatMap((each) => this.leftOut.get(each) ?? [])];
  }

  /** `options` are the unit's own. */
  usedBy(unit: Unit, { arithmeticFailure }: VerifyOptions): Assumption[] {
    if (arithmeticFailure !== "quiet") return this.ofCallees(unit);
    const written = writtenOptionsOf(unit).findLast(({ name }) => name === "arithmetic-failure");
    return [{ ...UNCHECKED_OVERFLOW, ...(written && { location: locationOf(written.span) }) }, ...this.ofCallees(unit)];
  }

  private ofCallees({ method, owner }: Unit): Assumption[] {
    const { hierarchy, methods } = this.contracts;
    if (this.leftOut.size === 0) return [];
    const trees = method
      ? [...hierarchy.codeOf(method), ...methods.asMemberOf(method, owner).cases.flatMap(caseExpressions)]
      : owner.kind === "event"
        ? []
        : hierarchy.initializerCode(owner, "static");
    return calleesOf(trees).flatMap(
      (callee) => this.leftOut.get(callee) ?? this.leftOut.get(outermost(callee.owner)) ?? [],
    );
  }
}
