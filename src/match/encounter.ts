import { caseExpressions } from "../contracts/cases.js";
import type { Contracts } from "../contracts/contracts.js";
import { isHelper } from "../contracts/hierarchy.js";
import { spanOf } from "../contracts/method-contracts.js";
import { nodesOf, withoutConversions } from "../contracts/trees.js";
import type { Term } from "../ivl/language.js";
import { and, not, TRUE } from "../ivl/terms.js";
import { agreesWithSpecifications } from "../lower/code/contract-calls.js";
import type { Lowering, LowerOptions } from "../lower/core/lowering.js";
import { scopeOf } from "../lower/core/scope.js";
import { boundsWrites, type Frame, framesOf } from "../lower/rules/frames.js";
import { performEffect } from "../lower/rules/havoc.js";
import { assumeHistory } from "../lower/rules/history.js";
import { acceptsArguments, givesResult, meetsNullness } from "../lower/rules/signatures.js";
import { type Activation, contractScope, type EnteredCase, enterCalleeCase } from "../lower/spec/case-terms.js";
import { isMisuse } from "../lower/spec/container-queries.js";
import { spec } from "../lower/spec/spec-expressions.js";
import { type SpecScope, unchecked } from "../lower/spec/spec-scope.js";
import { assumeAxioms, type Lowered, lowerWith, type Started } from "../lower/units/start.js";
import type { State } from "../lower/values/heap.js";
import { sortOf } from "../lower/values/sorts.js";
import { isNonNull, isValue } from "../lower/values/typing.js";
import type { Expression } from "../types/model/expressions.js";
import { rawType } from "../types/model/java-type.js";
import type { LocalSymbol } from "../types/model/symbols.js";
import { isUsableInSpecifications } from "../types/purity.js";
import type { Comparison, Side } from "./sides.js";

/** Runs `emit` in a visible state, with arbitrary `inputs` for the wanted parameters. */
export function lowerEncounter(
  contracts: Contracts,
  options: LowerOptions,
  comparison: Comparison,
  inputs: readonly LocalSymbol[],
  emit: (encounter: Encounter) => void,
): Lowered {
  const { wanted, offered, mapping } = comparison;
  const header = {
    owner: mapping.self ?? wanted.header.owner,
    standing: isHelper(wanted.header) ? "helper" : "ordinary",
    hasSelf: mapping.self !== undefined && wanted.header.kind === "method",
    inputs,
  } as const;
  return lowerWith(contracts, { ...options, ignoresWaivers: true }, header, (started) => {
    const { lowering, entry } = started;
    const trees = [...wanted.cases, ...offered.cases].flatMap(caseExpressions);
    for (const owner of new Set([header.owner, offered.header.owner])) assumeAxioms(lowering, owner, trees);
    lowering.invariants.assume(lowering.invariants.seen.byUnit(false), entry);
    emit(new Encounter(started, comparison));
  });
}

/** One call of the offered method, made where the wanted one was to be called. */
export class Encounter {
  readonly lowering: Lowering;
  readonly entry: State;
  readonly wantedCall: Activation;
  readonly offeredCall: Activation;
  /** Over the wanted parameters, on entry. */
  readonly scope: SpecScope;
  private readonly built?: Term;

  constructor(
    { lowering, entry, self, args }: Started,
    private readonly comparison: Comparison,
  ) {
    const { wanted, offered, mapping } = comparison;
    this.lowering = lowering;
    this.entry = entry;
    this.built = offered.header.kind === "constructor" ? lowering.heap.allocate("new") : undefined;
    if (this.built) lowering.code.assume(lowering.types.isInstance(this.built, rawType(offered.header.owner)));
    this.wantedCall = { receiver: wanted.header.kind === "constructor" ? this.built : self, args };
    this.scope = unchecked(contractScope(lowering, wanted.header, this.wantedCall, entry));
    const value = (node: Expression): Term => lowering.code.freeze(spec(this.scope, node));
    const receiver = this.built ?? (mapping.receiver && value(mapping.receiver));
    this.offeredCall = { receiver, args: mapping.args.map(value) };
  }

  /** The side's cases, as a caller uses them. */
  use({ cases }: Side, call: Activation): EnteredCase[] {
    return cases.map((each) => enterCalleeCase(this.scope, each, call));
  }

  /** What the wanted header says of null. */
  get wantedAccepts(): Term {
    const { header } = this.comparison.wanted;
    return acceptsArguments(this.lowering, this.entry, header, { args: this.wantedCall.args });
  }

  /** No null is unboxed, called, or passed where the offered header forbids it. */
  get offeredAccepts(): Term {
    const { offered, mapping } = this.comparison;
    const { receiver, args } = this.offeredCall;
    return and(
      receiver ? isNonNull(receiver) : TRUE,
      ...mapping.args.map((each) => this.unboxesNoNull(this.scope, each)),
      ...offered.header.parameters.map(({ type, nullness }, i) =>
        args[i] ? meetsNullness(this.lowering, this.entry, args[i], type, nullness) : TRUE,
      ),
    );
  }

  isNoMisuse(cases: readonly EnteredCase[]): Term {
    const { header, isDeclared } = this.comparison.offered;
    return isDeclared ? not(isMisuse(this.scope, header, this.offeredCall, cases)) : TRUE;
  }

  /** Forgets what the offered cases may write, and proves that it lies within `frames`. */
  perform(cases: readonly EnteredCase[], frames: readonly Frame[]): void {
    const { header } = this.comparison.offered;
    const effect = { frames: framesOf(cases), span: spanOf(header), isBounded: boundsWrites(cases) };
    performEffect(this.lowering, { ...effect, isVouchedFor: !isHelper(header), newObject: this.built }, frames);
  }

  /** What the offered method's class promises of every exit. */
  assumeClassClauses(isNormal: boolean): void {
    const { lowering, built } = this;
    const { wanted, offered } = this.comparison;
    if (built) lowering.invariants.notice(built, rawType(offered.header.owner));
    if (!isHelper(offered.header) && !isHelper(wanted.header) && (isNormal || !built)) lowering.invariants.assume();
    if (offered.isDeclared) assumeHistory(lowering, offered.header, this.offeredCall.receiver, this.entry, isNormal);
  }

  /** An arbitrary result, as each side sees it. */
  someResult(): Results {
    const { lowering, built } = this;
    const { code, heap } = lowering;
    const { wanted, offered, mapping } = this.comparison;
    const source = mapping.result && withoutConversions(mapping.result);
    const type = source?.type ?? offered.header.resultType;
    const own = type.kind === "void" || built ? undefined : code.unknown("result", sortOf(type));
    if (own) {
      code.assume(isValue(lowering, heap.current, own, type));
      lowering.invariants.notice(own, type);
    }
    const scope = { ...unchecked(scopeOf(lowering, wanted.header)), result: own ?? built };
    const converted = mapping.result && spec(scope, mapping.result);
    if (source && scope.result) lowering.tracer?.evaluated(scope, source, scope.result);
    return {
      offered: own,
      wanted: converted,
      offeredNullness: own ? givesResult(lowering, heap.current, offered.header, own) : TRUE,
      wantedNullness: and(
        mapping.result ? this.unboxesNoNull(scope, mapping.result) : TRUE,
        converted ? givesResult(lowering, heap.current, wanted.header, converted) : TRUE,
      ),
    };
  }

  /** A pure method gives what a specification means by the same call. */
  isPureValue(result: Term | undefined): Term {
    const { header, isDeclared } = this.comparison.offered;
    const { program, conduct } = this.lowering.contracts;
    if (!result || !isDeclared || !isUsableInSpecifications(program, header) || !conduct.isRepeatable(header))
      return TRUE;
    return agreesWithSpecifications(this.scope, header, this.offeredCall, result, this.entry);
  }

  private unboxesNoNull(scope: SpecScope, root: Expression): Term {
    const boxes = nodesOf([root]).flatMap((node) =>
      node.kind === "convert" && node.how === "unbox" ? node.operand : [],
    );
    return and(...boxes.map((each) => isNonNull(spec(scope, each))));
  }
}

export interface Results {
  readonly offered?: Term;
  readonly wanted?: Term;
  /** What each header says of it. */
  readonly offeredNullness: Term;
  readonly wantedNullness: Term;
}
