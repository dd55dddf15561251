import { MemoryStore } from "../../src/cache/store.js";
import type { Backend, Job, JobResult } from "../../src/prove/job.js";
import type { MethodResult } from "../../src/report/results.js";
import { type Engine, engineFor } from "../../src/workspace/engine.js";
import { Workspace } from "../../src/workspace/workspace.js";
import { retreat, sourceOf } from "./generator/lines.js";
import type { Draft } from "./generator/program.js";

/** `retreats` counts the rounds in which lines were weakened or dropped. */
export type Judgement = { readonly retreats: number; readonly detail?: string } & {
  readonly verdict: "verified" | "unverified" | "rejected" | "crashed";
};

const MOST_RETREATS = 6;
/** For the attempts that settle nothing. The usual 7 would go almost wholly on programs that are wrong. */
const WORK_SECONDS = 0.6;
const NO_EXAMPLES = {
  outcome: { failures: [], undecided: [], effort: 0 },
  isRepeatable: true,
  cost: { queries: 0, effort: 0, milliseconds: 0, reusedChecks: 0 },
};

/** Proves as the product does, but gives up sooner, counts what is then open as failed, and explains nothing. */
async function performFrugally(backend: Backend, job: Job, isQuick: boolean): Promise<JobResult> {
  if (job.illustration) return NO_EXAMPLES;
  const limits = { ...job.limits, workSeconds: WORK_SECONDS, isQuick };
  const { outcome, ...rest } = await backend.perform({ ...job, limits });
  const open = outcome.undecided.map(({ id }) => ({ id, trace: [], confirmed: false }));
  return { ...rest, outcome: { ...outcome, failures: [...outcome.failures, ...open], undecided: [] } };
}

/** The retries of an open goal are dear. They are for hard arithmetic, and for a sample of the other programs. */
function needsRetries({ seed, features }: Draft): boolean {
  return seed % 10 === 0 || features.some((name) => ["bits", "products", "floats", "division"].includes(name));
}

export function inputOf({ packageName }: Draft, text: string) {
  return { path: `${packageName}/A.java`, text };
}

function faultsOf({ failures, undecided }: MethodResult): number[][] {
  // A call that breaks its callee's contract is at fault itself.
  const lines = failures.map(({ kind, clause, location }) =>
    [kind === "Precondition" ? undefined : clause, location].filter(Boolean).map(({ line }) => line),
  );
  return [...lines, ...undecided.map(({ location }) => [location.line])];
}

/** One warm workspace. Its cache is in memory, so the cache's reuse of proofs is on trial too. */
export class Judge {
  readonly #workspace: Workspace;
  /** Emptied for each program, so that its outcome does not depend on those before it. */
  #store = new MemoryStore();
  #isQuick = false;

  private constructor(engine: Engine) {
    const start = async (): Promise<Backend> => {
      const backend = await engine.start();
      return { ...backend, perform: (job) => performFrugally(backend, job, this.#isQuick) };
    };
    const store = { get: (key) => this.#store.get(key), put: (key, text) => this.#store.put(key, text) };
    this.#workspace = new Workspace({ ...engine, store, start }, { staysWarm: true });
  }

  static async start(): Promise<Judge> {
    return new Judge(await engineFor({ jobs: 1, cache: false }));
  }

  /** Verifies the draft, and has the lines that fail retreat until none does. */
  async settle(draft: Draft): Promise<Judgement> {
    this.#store = new MemoryStore();
    for (let retreats = 0; ; retreats++) {
      const { ok, problems, methods } = await this.verify(draft, sourceOf(draft.lines));
      if (ok) return { verdict: "verified", retreats };
      const error = problems.find(({ severity }) => severity === "error");
      if (error) return { verdict: "rejected", retreats, detail: `line ${error.location.line}: ${error.message}` };
      const crash = methods.flatMap(({ undecided }) => undecided).find(({ cause }) => cause === "internal");
      if (crash) return { verdict: "crashed", retreats, detail: `line ${crash.location.line}: ${crash.message}` };
      if (retreats === MOST_RETREATS || !retreat(draft.lines, methods.flatMap(faultsOf))) {
        const [{ message, location }] = methods.flatMap(({ failures, undecided }) => [...failures, ...undecided]);
        return { verdict: "unverified", retreats, detail: `line ${location.line}: ${message}` };
      }
    }
  }

  /** Whether one method, as in `A.m0`, is verified in this version of the program. */
  async accepts(draft: Draft, text: string, method: string): Promise<boolean> {
    const { ok, problems, methods } = await this.verify(draft, text, [method]);
    if (methods.length === 0) throw new Error(problems.map(({ message }) => message).join("\n"));
    return ok;
  }

  close(): Promise<void> {
    return this.#workspace.close();
  }

  private verify(draft: Draft, text: string, methods?: readonly string[]) {
    this.#isQuick = !needsRetries(draft);
    return this.#workspace.verify([inputOf(draft, text)], { methods, feasibility: [], arithmeticFailure: "hard" });
  }
}
