import type { Store } from "../../cache/store.js";
import type { Contracts } from "../../contracts/contracts.js";
import { boundMethods } from "../../contracts/coq-bindings.js";
import { spanOf } from "../../contracts/method-contracts.js";
import { Checker } from "../../coq/checker.js";
import type { ProofFolder } from "../../coq/folder.js";
import { cutLoops } from "../../ivl/cut-loops.js";
import type { Program } from "../../ivl/language.js";
import { makeReducible } from "../../ivl/reducible.js";
import { takingAsProved } from "../../ivl/rewrite.js";
import type { LowerOptions } from "../../lower/core/lowering.js";
import { Unsupported } from "../../lower/core/unsupported.js";
import { signatureOf } from "../../lower/rules/signatures.js";
import { lowerBoundContract } from "../../lower/units/bound-contracts.js";
import type { Unit } from "../../lower/units/units.js";
import type { ProofOutcome } from "../../prove/outcome.js";
import type { Assumption } from "../../report/results.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import { locationOf } from "../locations.js";
import { type LoweredWith, lowerWith, type Verifier } from "../verifier.js";
import { bindingsIn, definitionOf } from "./bound-symbols.js";
import { Claims, troubleWith, type UnitClaims } from "./claims.js";
import type { Ledger } from "./ledger.js";
import { isSameObligation, type Settlement, settled } from "./settlement.js";
import { prefixOf, UnitGoals } from "./unit-goals.js";

/** What the stored proofs do for one lowering of a unit. */
export interface Coverage {
  /** The program, with the obligations that Coq has proved taken as given. */
  readonly remaining: Program;
  /** The unit's assumptions, with what those proofs add to them and take from them. */
  amended(assumptions: readonly Assumption[]): Assumption[];
  /** Takes from the solver's outcome what has become undecided for want of a good proof. */
  settle(outcome: ProofOutcome): Settlement;
}

export interface ProofMeans {
  readonly store?: Store;
  readonly signal?: AbortSignal;
  /** Is told of every obligation that stays open. */
  readonly ledger?: Ledger;
}

/** The proofs of one folder, for one run. */
export class StoredProofs {
  readonly checker: Checker;
  readonly ledger: Ledger | undefined;
  readonly #claims: Claims;
  readonly #bound: readonly MethodSymbol[];
  readonly #boundContracts = new Map<string, Promise<Assumption[]>>();

  constructor(
    private readonly contracts: Contracts,
    folder: ProofFolder,
    { store, signal, ledger }: ProofMeans = {},
  ) {
    this.checker = new Checker(folder, store, signal);
    this.ledger = ledger;
    this.#claims = new Claims(folder, this.checker);
    this.#bound = boundMethods(contracts);
  }

  concerns(unit: Unit): boolean {
    return this.ledger !== undefined || this.#claims.hasAnyUnder(prefixOf(unit));
  }

  /**
   * Goals are those of the unit as it is written, so that no proof depends on what inference finds. An obligation that
   * holds without the inferred invariants holds with them too.
   */
  async coverageOf(verifier: Verifier, unit: Unit, lowered: LoweredWith): Promise<Coverage | undefined> {
    const usesBound = this.#bound.some((method) => lowered.symbolOf(method) !== undefined);
    if (!usesBound && !this.concerns(unit)) return undefined;
    const { options, obligations } = lowered;
    const written = options.guesses ? lowerWith(verifier, unit, { ...options, guesses: undefined }) : lowered;
    const ids = obligations.flatMap(({ guess }, id) => (guess === undefined ? id : []));
    const isAligned =
      ids.length === written.obligations.length &&
      ids.every((id, i) => isSameObligation(obligations[id], written.obligations[i]));
    if (!isAligned) return undefined;
    const claims = await this.#claims.on(
      new UnitGoals(unit, written, bindingsIn(written, this.#bound), verifier.split),
    );
    const accepted = [...claims.checked].flatMap(([i, { check }]) =>
      check.status === "accepted" ? (ids[i] ?? []) : [],
    );
    const ofBound = usesBound ? await this.#ofBoundContracts(options) : [];
    // The contracts of bound methods are all among `ofBound`, unless they say nothing.
    const places = new Set(this.#bound.map((method) => JSON.stringify(locationOf(spanOf(method)))));
    const isReplaced = ({ kind, location }: Assumption): boolean =>
      usesBound && kind === "bodiless" && places.has(JSON.stringify(location));
    return {
      remaining: given(lowered.program, new Set(accepted)),
      amended: (assumptions) => [...assumptions.filter((each) => !isReplaced(each)), ...restedOn(claims), ...ofBound],
      settle: (outcome) => {
        const settlement = settled(claims, ids, outcome);
        this.ledger?.record(claims, settlement.open);
        return settlement;
      },
    };
  }

  /** One definition may use another, so whoever uses any rests on the contracts of all. */
  #ofBoundContracts({ codeMath, specMath, origins }: LowerOptions): Promise<Assumption[]> {
    const key = `${codeMath} ${specMath}`;
    const options = { codeMath, specMath, origins, overflow: "hard" } as const;
    const found =
      this.#boundContracts.get(key) ??
      Promise.all(this.#bound.map((method) => this.#ofBoundContract(method, options))).then((lists) => lists.flat());
    this.#boundContracts.set(key, found);
    return found;
  }

  async #ofBoundContract(method: MethodSymbol, options: LowerOptions): Promise<Assumption[]> {
    const trusted = (trouble?: string): Assumption[] => {
      const message = `the contract of ${signatureOf(method)}, which is not proved of ${definitionOf(method)}`;
      return [
        {
          kind: "bodiless",
          message: trouble ? `${message}: ${trouble}` : message,
          location: locationOf(spanOf(method)),
        },
      ];
    };
    let lowered: LoweredWith;
    try {
      lowered = { ...lowerBoundContract(this.contracts, options, method), options };
    } catch (cause) {
      if (cause instanceof Unsupported) return trusted(`${cause.construct} is not supported yet`);
      throw cause;
    }
    const unit: Unit = { kind: "method", owner: method.owner, method };
    const claims = await this.#claims.on(new UnitGoals(unit, lowered, bindingsIn(lowered, this.#bound)));
    const open = [...lowered.obligations.keys()].filter((id) => claims.checked.get(id)?.check.status !== "accepted");
    this.ledger?.record(claims, open);
    return open[0] === undefined ? restedOn(claims) : trusted(troubleWith(claims, open[0], open));
  }
}

/** Each accepted proof, and the approved axioms that it uses. */
function restedOn({ goals, checked }: UnitClaims): Assumption[] {
  return [...checked].flatMap(([id, { check, path }]): Assumption[] => {
    if (check.status !== "accepted") return [];
    const { kind, span } = goals.obligation(id);
    return [
      { kind: "coq", message: `${kind}, proved in ${path}`, location: locationOf(span) },
      ...check.axioms.map((name): Assumption => ({ kind: "axiom", message: `the approved Coq axiom ${name}` })),
    ];
  });
}

/** An invariant's two obligations cannot be dropped one at a time, so the loops that have one are cut first. */
function given(program: Program, ids: ReadonlySet<number>): Program {
  if (ids.size === 0) return program;
  const commands = program.procedure.blocks.flatMap((block) => block.commands);
  const mustCut = commands.some((each) => each.kind === "invariant" && (ids.has(each.id) || ids.has(each.entryId)));
  const reducible = mustCut ? makeReducible(program.procedure) : undefined;
  const procedure = reducible ? cutLoops(reducible) : program.procedure;
  return takingAsProved({ ...program, procedure }, (id) => ids.has(id));
}
