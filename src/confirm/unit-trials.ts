import { nodesOf } from "../contracts/trees.js";
import type { LowerOptions } from "../lower/core/lowering.js";
import type { Unit } from "../lower/units/units.js";
import type { Failure } from "../report/results.js";
import type { Call } from "../trials/inputs.js";
import type { Outcome, Violation } from "../trials/outcome.js";
import { search } from "../trials/search.js";
import { shrink } from "../trials/shrink.js";
import type { MethodSymbol } from "../types/model/symbols.js";
import type { VerifyOptions } from "../workspace/options.js";
import type { Verifier } from "../workspace/verifier.js";
import { coveringCalls } from "./covering-calls.js";
import { callersOf, callOf, entranceOf, initializationOf } from "./entrances.js";
import { modelsOf } from "./failure-models.js";
import type { Observer, Sighting } from "./observer.js";
import type { Sample } from "./samples.js";

/** What became of the solver's inputs for a failure. */
export interface Replay {
  readonly sample?: Sample;
  readonly call?: Call;
  readonly outcome?: Outcome;
}

/** How often each loop is copied, in turn. */
const UNROLLINGS = [2, 6];
const SEARCH_RUNS = 400;

/** Runs one unit on the JVM until each of these failures has happened, or there is nothing left to try. */
export class UnitTrials {
  readonly #entrance: MethodSymbol | undefined;
  readonly #tried: Call[] = [];

  constructor(
    private readonly observer: Observer,
    private readonly verifier: Verifier,
    private readonly unit: Unit,
    private readonly failures: readonly Failure[],
    private readonly options: VerifyOptions,
  ) {
    this.#entrance = entranceOf(verifier.contracts, unit);
  }

  /** The observer learns what happened. The result is the first attempt at each failure. */
  async pursue(): Promise<Map<Failure, Replay>> {
    const { unit, verifier } = this;
    const { contracts } = verifier;
    const replays = this.#entrance ? await this.#replay({ traced: [] }, "model") : await this.#initialize();
    if (this.#entrance) {
      const code = nodesOf(unit.method ? contracts.hierarchy.codeOf(unit.method) : []);
      const hasLoop = code.some(({ kind }) => kind === "loop" || kind === "forEach");
      for (const unroll of hasLoop ? UNROLLINGS : []) await this.#replay({ unroll, unrollsAll: true }, "unrolling");
      await this.#search(this.#entrance, this.#tried);
    }
    for (const caller of callersOf(contracts, unit)) await this.#search(caller, []);
    for (const [failure, sighting] of this.observer.sightings)
      this.observer.sightings.set(failure, await this.#shrunk(failure, sighting));
    return replays;
  }

  get #open(): Failure[] {
    return this.failures.filter((failure) => !this.observer.sightings.has(failure));
  }

  /** It takes no input, so the solver's path serves only to explain. */
  async #initialize(): Promise<Map<Failure, Replay>> {
    const call = initializationOf(this.unit);
    if (!call) return new Map();
    const outcome = await this.observer.watching("model").run(call);
    const samples = await modelsOf(this.verifier, this.unit, this.#open, { traced: [] });
    return new Map(this.#open.map((failure) => [failure, { sample: samples.get(failure), call, outcome }]));
  }

  async #replay(changes: Partial<LowerOptions>, foundBy: Sighting["foundBy"]): Promise<Map<Failure, Replay>> {
    const session = this.observer.watching(foundBy);
    const replays = new Map<Failure, Replay>();
    for (const [failure, sample] of await modelsOf(this.verifier, this.unit, this.#open, changes)) {
      const call = this.#entrance && !sample.obstacle ? callOf(this.unit, this.#entrance, sample.state) : undefined;
      if (call) this.#tried.push(call);
      replays.set(failure, { sample, call, outcome: call && (await session.run(call)) });
    }
    return replays;
  }

  async #search(method: MethodSymbol, known: readonly Call[]): Promise<void> {
    if (this.#open.length === 0) return;
    const { contracts, prover } = this.verifier;
    const { unit, options } = this;
    await search(this.observer.watching("search"), method, {
      seed: options.solverSeed,
      runs: SEARCH_RUNS,
      near: [...known, ...(await coveringCalls(contracts, prover, method, options))],
      // The observer keeps what is found on the way.
      wanted: () => this.#open.length === 0,
      heir: method === unit.method && method.owner !== unit.owner ? unit.owner : undefined,
    });
  }

  async #shrunk(failure: Failure, sighting: Sighting): Promise<Sighting> {
    const session = this.observer.demanding(failure, sighting);
    const wanted = (violation: Violation): boolean => this.observer.shownBy(violation).includes(failure);
    const { call } = await shrink(session, sighting, wanted);
    const outcome = await session.run(call);
    const seen = outcome.kind === "violated" && this.observer.seenIn(outcome.violations).get(failure);
    return seen ? { ...sighting, ...seen, call } : sighting;
  }
}
