import { type Case, mayThrow } from "../contracts/cases.js";
import type { Contracts } from "../contracts/contracts.js";
import { isHelper } from "../contracts/hierarchy.js";
import { writesNothing } from "../contracts/implicit-constructors.js";
import { spanOf } from "../contracts/method-contracts.js";
import { and, bool, equal, implies } from "../ivl/terms.js";
import { someException } from "../lower/code/contract-calls.js";
import type { LowerOptions } from "../lower/core/lowering.js";
import type { Obligation } from "../lower/core/obligations.js";
import { Unsupported } from "../lower/core/unsupported.js";
import { checkFramesWithin } from "../lower/events/chain.js";
import { leaveOf } from "../lower/rules/divergence.js";
import { proveExceptionalExit, proveNormalExit } from "../lower/rules/exits.js";
import { framesOf } from "../lower/rules/frames.js";
import { readFramesOf } from "../lower/rules/reads.js";
import {
  anyApplies,
  contractScope,
  type EnteredCase,
  enterCase,
  exceptionalPromise,
  knownToApply,
  normalPromise,
  requiresClauses,
} from "../lower/spec/case-terms.js";
import { returnedBy } from "../lower/spec/model-methods.js";
import { checked, unchecked } from "../lower/spec/spec-scope.js";
import type { Lowered } from "../lower/units/start.js";
import type { Aspect, Obstacle } from "../report/match-results.js";
import type { Verifier } from "../workspace/verifier.js";
import { type Encounter, lowerEncounter } from "./encounter.js";
import { obstaclesTo, type Wording } from "./obstacles.js";
import type { Comparison } from "./sides.js";

/** Why a call of the offered method may not meet the whole of the wanted contract. */
export function standInObstacles(
  verifier: Verifier,
  comparison: Comparison,
  { checksDefinedness = false } = {},
): Promise<Obstacle[]> {
  const lower = (options: LowerOptions): Lowered =>
    lowerStandIn(verifier.contracts, options, comparison, checksDefinedness);
  return obstaclesTo(verifier, lower, (obligation) => wordingOf(obligation, comparison));
}

function lowerStandIn(
  contracts: Contracts,
  options: LowerOptions,
  comparison: Comparison,
  checksDefinedness: boolean,
): Lowered {
  const { wanted, offered } = comparison;
  const [unsupported] = wanted.cases.flatMap((each) => each.unsupported);
  if (unsupported) throw new Unsupported(unsupported.construct, unsupported.span);
  return lowerEncounter(contracts, options, comparison, wanted.header.parameters, (encounter) => {
    const { lowering, entry, wantedCall, offeredCall } = encounter;
    const { code } = lowering;
    const span = spanOf(offered.header);
    const site = checksDefinedness ? checked : unchecked;
    const entered = wanted.cases.map((each) =>
      enterCase(site(contractScope(lowering, each.origin, wantedCall, entry)), each, "implement"),
    );
    code.assume(anyApplies(entered));
    const owed = knownToApply(entered);
    code.assert({ kind: "NullFormal", message: "", span }, encounter.offeredAccepts);
    for (const each of checksDefinedness && offered.header.owner.fromSource ? offered.cases : [])
      enterCase(checked(contractScope(lowering, each.origin, offeredCall, entry)), each, "implement");
    const used = encounter.use(offered, offeredCall);
    const cases = requiresClauses(used);
    const [only, other] = cases.flat();
    code.assert(
      { kind: "Precondition", message: "", span, cases, clause: other ? undefined : only },
      and(anyApplies(used), encounter.isNoMisuse(used)),
    );
    const promised = knownToApply(used);
    checkConduct(encounter, comparison, owed, promised);
    encounter.perform(promised, framesOf(owed));
    if (promised.some(({ source }) => mayThrow(source))) {
      code.aside(() => {
        encounter.assumeClassClauses(false);
        const exception = someException(lowering);
        for (const each of promised) code.assume(exceptionalPromise(each, lowering.heap.current, exception));
        lowering.tracer?.thrown(exception, span);
        proveExceptionalExit(lowering, owed, exception, span);
      });
    }
    checkNormalExit(encounter, comparison, owed, promised);
  });
}

/** What the clauses other than frames say of the way from entry to exit. */
function checkConduct(
  { lowering }: Encounter,
  { wanted, offered }: Comparison,
  owed: readonly EnteredCase[],
  promised: readonly EnteredCase[],
): void {
  const { code, contracts } = lowering;
  const span = spanOf(offered.header);
  if (promised.some(({ source }) => source.diverges.length > 0))
    code.check(
      { kind: "Diverges", message: "", span },
      implies(and(...promised.map(leaveOf)), and(...owed.map(leaveOf))),
    );
  const readable = readFramesOf(owed);
  if (readable.length > 0)
    code.under({ kinds: { Assignable: "Accessible" } }, () =>
      checkFramesWithin(lowering, readFramesOf(promised), readable, span),
    );
  for (const { source, precondition } of owed) {
    for (const { methods, span: clause } of source.callable) {
      const isWithin = ({ callable }: Case): boolean =>
        callable.some((list) => list.methods.every((each) => methods.includes(each)));
      // A caller's own clause is met only where every case has such a list.
      const isLost = wanted.cases.every(isWithin) && !offered.cases.every(isWithin);
      const isKept = anyApplies(promised.filter((each) => !isLost && isWithin(each.source)));
      code.check({ kind: "Callable", message: "", span, clause }, implies(precondition, isKept));
    }
  }
  if (offered.isDeclared && isHelper(offered.header) && !isHelper(wanted.header)) {
    const isHarmless = contracts.invariants.length === 0 || writesNothing(contracts.methods.of(offered.header));
    code.check({ kind: "Helper", message: "", span }, bool(isHarmless));
  }
}

function checkNormalExit(
  encounter: Encounter,
  { wanted, offered }: Comparison,
  owed: readonly EnteredCase[],
  promised: readonly EnteredCase[],
): void {
  const { lowering } = encounter;
  const { code, heap } = lowering;
  const span = spanOf(offered.header);
  encounter.assumeClassClauses(true);
  const result = encounter.someResult();
  code.assume(and(result.offeredNullness, encounter.isPureValue(result.offered)));
  for (const each of promised) code.assume(normalPromise(each, heap.current, result.offered));
  code.assert({ kind: "NullResult", message: "", span }, result.wantedNullness);
  proveNormalExit(lowering, owed, result.wanted, span);
  if (wanted.definition && result.wanted) {
    const scope = { ...encounter.scope, specMath: wanted.header.codeMath === "java" ? "java" : "bigint" } as const;
    const defined = returnedBy(scope, [wanted.definition], result.wanted);
    code.check({ kind: "Definition", message: "", span, clause: spanOf(wanted.header) }, equal(result.wanted, defined));
  }
}

function wordingOf({ kind, message, detail }: Obligation, { wanted, offered }: Comparison): Wording {
  const said = (aspect: Aspect, text: string): Wording => ({
    aspect,
    message: `${text.charAt(0).toUpperCase()}${text.slice(1)}.`,
  });
  const [theirs, ours] = [offered.title, wanted.title];
  const what = detail === "\\everything" ? "anything" : detail;
  switch (kind) {
    case "NullFormal":
      return said("nullness", `${ours} allows a null that ${theirs} does not accept`);
    case "NullResult":
      return said("nullness", `${theirs} allows a null in the result, and ${ours} does not`);
    case "Precondition":
      return said("precondition", `${ours} allows a call that ${theirs} does not`);
    case "Postcondition":
      return said("postcondition", `${theirs} does not promise what ${ours} does`);
    case "Definition":
      return said("postcondition", `${theirs} does not give the value that the body in ${ours} defines`);
    case "ExceptionList":
    case "ExceptionalPostcondition":
      return said("exceptions", `${theirs} allows an exit by an exception that ${ours} does not`);
    case "Assignable":
      return said("frame", `${theirs} may write ${what}, which ${ours} does not allow`);
    case "Accessible":
      return said("frame", `${theirs} may read ${what}, which ${ours} does not allow`);
    case "Callable":
      return said("frame", `${theirs} may call methods that ${ours} does not list`);
    case "Diverges":
      return said("termination", `${theirs} may diverge where ${ours} must end`);
    case "Helper":
      return said("invariant", `${theirs} is a helper, and need not restore invariants`);
    default:
      return { aspect: "definedness", message };
  }
}
