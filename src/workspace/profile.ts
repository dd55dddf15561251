import type { ProofCost } from "../prove/outcome.js";
import type { MethodProfile, Profile } from "../report/results.js";

/** Collects where one run's time goes. */
export class Profiler {
  readonly #phases: { name: string; milliseconds: number }[] = [];
  readonly #methods = new Map<string, MethodProfile>();
  #last = performance.now();

  /** The phase took all the time since the one before it ended. */
  endPhase(name: string): void {
    const now = performance.now();
    this.#phases.push({ name, milliseconds: now - this.#last });
    this.#last = now;
  }

  readonly charge = (signature: string, cost: ProofCost): void => {
    const sum = (field: keyof ProofCost): number => (this.#methods.get(signature)?.[field] ?? 0) + cost[field];
    this.#methods.set(signature, {
      signature,
      queries: sum("queries"),
      effort: sum("effort"),
      milliseconds: sum("milliseconds"),
      reusedChecks: sum("reusedChecks"),
    });
  };

  profile(): Profile {
    return { phases: this.#phases, methods: [...this.#methods.values()].sort((a, b) => b.effort - a.effort) };
  }
}
