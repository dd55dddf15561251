import { caseExpressions } from "../../contracts/cases.js";
import { spanOf } from "../../contracts/method-contracts.js";
import { calleesOf, conjunctsOf } from "../../contracts/trees.js";
import type { Program, Term } from "../../ivl/language.js";
import { mapCommands } from "../../ivl/rewrite.js";
import { and, implies, not, or, TRUE } from "../../ivl/terms.js";
import { anyApplies, type EnteredCase, knownToApply, normalPromise } from "../../lower/spec/case-terms.js";
import type { Lowered } from "../../lower/units/start.js";
import type { ProofLimits } from "../../prove/outcome.js";
import { MATCH_KINDS, type MatchKind } from "../../report/match-results.js";
import type { Verifier } from "../../workspace/verifier.js";
import { lowerEncounter } from "../encounter.js";
import type { Comparison } from "../sides.js";
import { copyOfLocal } from "../trees.js";

// The eight matches are conjunctions of seven implications, between a query Q and a candidate S.

type Claim =
  | "Qpre ⇒ Spre"
  | "Spre ⇒ Qpre"
  | "Spost ⇒ Qpost"
  | "Qpost ⇒ Spost"
  | "Spre ∧ Spost ⇒ Qpost"
  | "Spred ⇒ Qpred"
  | "Qpred ⇒ Spred"
  | "vacuous S"
  | "vacuous Q";

const MATCHES: Readonly<Record<MatchKind, readonly Claim[]>> = {
  "exact pre/post": ["Qpre ⇒ Spre", "Spre ⇒ Qpre", "Spost ⇒ Qpost", "Qpost ⇒ Spost"],
  "plug-in": ["Qpre ⇒ Spre", "Spost ⇒ Qpost"],
  "guarded plug-in": ["Qpre ⇒ Spre", "Spre ∧ Spost ⇒ Qpost"],
  "exact predicate": ["Spred ⇒ Qpred", "Qpred ⇒ Spred"],
  generalized: ["Spred ⇒ Qpred"],
  "plug-in post": ["Spost ⇒ Qpost"],
  "guarded post": ["Spre ∧ Spost ⇒ Qpost"],
  specialized: ["Qpred ⇒ Spred"],
};

/** The weaker matches that each implies directly. */
const IMPLIED: Readonly<Partial<Record<MatchKind, readonly MatchKind[]>>> = {
  "exact pre/post": ["plug-in", "exact predicate"],
  "plug-in": ["plug-in post", "guarded plug-in"],
  "guarded plug-in": ["guarded post", "generalized"],
  "plug-in post": ["guarded post"],
  "exact predicate": ["generalized", "specialized"],
};

/** Every match implies one of these, so most candidates end here. */
const WEAKEST: readonly MatchKind[] = ["guarded post", "generalized", "specialized"];

/** Each is asked for only once all that it implies is proved. */
const STRONGER: readonly (readonly MatchKind[])[] = [["plug-in post", "guarded plug-in"], ["exact pre/post"]];

const CONJUNCT = "conjunct";

/** It only decides which misses to explain. */
const GLANCE: ProofLimits = { isQuick: true, workSeconds: 1 };

export interface Matches {
  /** The strongest first. */
  readonly proved: readonly MatchKind[];
  readonly unknown: readonly MatchKind[];
  readonly isVacuous: boolean;
}

/** `sifting` limits the first questions, which every candidate is asked. */
export async function matchesOf(verifier: Verifier, comparison: Comparison, sifting: ProofLimits): Promise<Matches> {
  const claims = new Claims(verifier, lowerClaims(verifier, comparison));
  const claimsOf = (kinds: readonly MatchKind[]): Claim[] => kinds.flatMap((kind) => MATCHES[kind]);
  await claims.ask(claimsOf(WEAKEST), sifting);
  const isPromising = (kind: MatchKind): boolean => (IMPLIED[kind] ?? []).every((weaker) => claims.isProved(weaker));
  for (const round of STRONGER) await claims.ask(claimsOf(round.filter(isPromising)));
  const proved = MATCH_KINDS.filter((kind) => claims.isProved(kind));
  if (proved.length > 0) await claims.ask(["vacuous S", "vacuous Q"], sifting);
  if (claims.holds("vacuous S") || claims.holds("vacuous Q")) return { proved: [], unknown: [], isVacuous: true };
  const unknown = MATCH_KINDS.filter((kind) => !proved.includes(kind) && !claims.isRefuted(kind));
  return { proved, unknown, isVacuous: false };
}

/** How many conjuncts of the query's postcondition the candidate gives, where its own precondition holds. */
export async function conjunctsMet(verifier: Verifier, comparison: Comparison): Promise<number> {
  const { program, obligations } = lowerClaims(verifier, comparison, true);
  const ids = obligations.flatMap(({ kind }, id) => (kind === CONJUNCT ? id : []));
  if (ids.length < 2) return 0;
  const { failures, undecided } = await verifier.prover.prove(withOnly(program, ids), {
    ...verifier.limits,
    ...GLANCE,
  });
  return ids.length - failures.length - undecided.length;
}

/** Whether it is proved that the offered contract lets no call return. */
export async function isVacuous(verifier: Verifier, comparison: Comparison, limits: ProofLimits): Promise<boolean> {
  const claims = new Claims(verifier, lowerClaims(verifier, comparison));
  await claims.ask(["vacuous S"], limits);
  return claims.holds("vacuous S");
}

class Claims {
  private readonly answers = new Map<Claim, "holds" | "fails" | "unknown">();

  constructor(
    private readonly verifier: Verifier,
    private readonly lowered: Lowered,
  ) {}

  holds(claim: Claim): boolean {
    return this.answers.get(claim) === "holds";
  }

  isProved(kind: MatchKind): boolean {
    return (
      MATCHES[kind].every((claim) => this.holds(claim)) ||
      MATCH_KINDS.some((stronger) => IMPLIED[stronger]?.includes(kind) && this.isProved(stronger))
    );
  }

  isRefuted(kind: MatchKind): boolean {
    return (
      MATCHES[kind].some((claim) => this.answers.get(claim) === "fails") ||
      (IMPLIED[kind] ?? []).some((weaker) => this.isRefuted(weaker))
    );
  }

  async ask(claims: readonly Claim[], changes: ProofLimits = {}): Promise<void> {
    const { prover, limits } = this.verifier;
    const { obligations, program } = this.lowered;
    const fresh = claims.filter((claim) => !this.answers.has(claim));
    // A claim that is plainly true has no obligation.
    const ids = new Map(fresh.map((claim) => [claim, obligations.findIndex(({ kind }) => kind === claim)]));
    const asked = [...ids.values()].filter((id) => id >= 0);
    const outcome =
      asked.length > 0 ? await prover.prove(withOnly(program, asked), { ...limits, ...changes }) : undefined;
    for (const [claim, id] of ids) {
      const failure = outcome?.failures.find((each) => each.id === id);
      const isOpen = failure !== undefined || outcome?.undecided.some((each) => each.id === id);
      this.answers.set(claim, failure?.confirmed ? "fails" : isOpen ? "unknown" : "holds");
    }
  }
}

function withOnly(program: Program, ids: readonly number[]): Program {
  return mapCommands(program, (command) => (command.kind !== "check" || ids.includes(command.id) ? command : []));
}

/** The matches are about calls that may return. */
function normalPrecondition(cases: readonly EnteredCase[]): Term {
  return and(anyApplies(returning(cases)), not(anyApplies(cases.filter(({ source }) => !source.mayReturn))));
}

function returning(cases: readonly EnteredCase[]): readonly EnteredCase[] {
  return cases.filter(({ source }) => source.mayReturn);
}

function lowerClaims({ contracts, options }: Verifier, comparison: Comparison, withConjuncts = false): Lowered {
  const { wanted, offered } = comparison;
  const nullness = { nonNull: false, nonNullElements: false };
  const inputs = wanted.header.parameters.map((each) => copyOfLocal(each, { nullness }));
  return lowerEncounter(contracts, options, comparison, inputs, (encounter) => {
    const { code, heap } = encounter.lowering;
    const { wantedAccepts, offeredAccepts } = encounter;
    code.assume(or(wantedAccepts, offeredAccepts));
    const query = encounter.use(wanted, encounter.wantedCall);
    const candidate = encounter.use(offered, encounter.offeredCall);
    const qPre = code.freeze(and(wantedAccepts, normalPrecondition(query)));
    const sPre = code.freeze(and(offeredAccepts, normalPrecondition(candidate), encounter.isNoMisuse(candidate)));
    encounter.perform(knownToApply(returning(candidate)), []);
    encounter.assumeClassClauses(true);
    const result = encounter.someResult();
    const promise = (cases: readonly EnteredCase[], value: Term | undefined): Term =>
      and(...knownToApply(returning(cases)).map((each) => normalPromise(each, heap.current, value)));
    const qPost = and(result.wantedNullness, promise(query, result.wanted));
    const sPost = and(result.offeredNullness, promise(candidate, result.offered));
    // Only as a premise, since no other contract could imply it.
    const isNamed = calleesOf(wanted.cases.flatMap(caseExpressions)).includes(offered.header);
    const given = and(sPost, isNamed ? encounter.isPureValue(result.offered) : TRUE);
    const formulas: Record<Claim, Term> = {
      "Qpre ⇒ Spre": implies(qPre, sPre),
      "Spre ⇒ Qpre": implies(sPre, qPre),
      "Spost ⇒ Qpost": implies(given, qPost),
      "Qpost ⇒ Spost": implies(qPost, sPost),
      "Spre ∧ Spost ⇒ Qpost": implies(and(sPre, given), qPost),
      "Spred ⇒ Qpred": implies(implies(sPre, given), implies(qPre, qPost)),
      "Qpred ⇒ Spred": implies(implies(qPre, qPost), implies(sPre, sPost)),
      "vacuous S": not(and(sPre, sPost)),
      // The candidate accepts every call of the query, and returns from none.
      "vacuous Q": implies(qPre, and(sPre, not(sPost))),
    };
    for (const [kind, formula] of Object.entries(formulas))
      code.check({ kind, message: kind, span: spanOf(offered.header) }, formula);
    for (const entered of withConjuncts ? returning(query) : []) {
      for (const expression of entered.source.ensures.flatMap((clause) => conjunctsOf(clause.expression))) {
        const { span } = expression;
        const part = { ...entered, source: { ...entered.source, ensures: [{ span, expression }] } };
        const isMet = implies(and(sPre, given), normalPromise(part, heap.current, result.wanted));
        code.check({ kind: CONJUNCT, message: CONJUNCT, span }, isMet);
      }
    }
  });
}
