import { MemoryStore } from "../../src/cache/store.js";
import type { Backend, Job, JobResult } from "../../src/prove/job.js";
import type { MethodResult, VerifyResult } from "../../src/report/results.js";
import { type Engine, engineFor } from "../../src/workspace/engine.js";
import { Workspace } from "../../src/workspace/workspace.js";
import { retreat, sourceOf } from "./generator/lines.js";
import type { Draft } from "./generator/program.js";

export interface Judgement {
  readonly verdict: "verified" | "unverified" | "rejected" | "crashed";
  readonly detail?: string;
  /** How many times lines were weakened or dropped first. */
  readonly retreats?: number;
}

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

function judgementOf({ ok, problems, methods }: VerifyResult): Judgement {
  if (ok && methods.length > 0) return { verdict: "verified" };
  const error = problems.find(({ severity }) => severity === "error");
  const open = methods.flatMap(({ undecided }) => undecided);
  const crash = open.find(({ cause }) => cause === "internal");
  const { location, message } = error ?? crash ?? open[0] ?? methods.flatMap(({ failures }) => failures)[0];
  return {
    verdict: error ? "rejected" : crash ? "crashed" : "unverified",
    detail: `line ${location.line}: ${message}`,
  };
}

/** One warm workspace. Its cache is in memory, so the cache's reuse of proofs is on trial too. */
export class Judge {
  readonly #workspace: Workspace;
  #isQuick = false;

  private constructor(engine: Engine) {
    const start = async (): Promise<Backend> => {
      const backend = await engine.start();
      return { ...backend, perform: (job) => performFrugally(backend, job, this.#isQuick) };
    };
    const memory = new MemoryStore();
    const own = (key: string): string => `${this.#isQuick} ${key}`;
    const store = { get: (key) => memory.get(own(key)), put: (key, text) => memory.put(own(key), text) };
    this.#workspace = new Workspace({ ...engine, store, start }, { staysWarm: true });
  }

  static async start(): Promise<Judge> {
    return new Judge(await engineFor({ jobs: 1, cache: false }));
  }

  /** Verifies the draft, and has the lines that fail retreat until none does. */
  async settle(draft: Draft): Promise<Judgement> {
    for (let retreats = 0; ; retreats++) {
      const result = await this.verify(draft, sourceOf(draft.lines));
      const judgement = { ...judgementOf(result), retreats };
      if (judgement.verdict !== "unverified" || retreats === MOST_RETREATS) return judgement;
      if (!retreat(draft.lines, result.methods.flatMap(faultsOf))) return judgement;
    }
  }

  /** Verifies one method, as in `A.m0`, in this version of the program. */
  async judgeMethod(draft: Draft, text: string, method: string): Promise<Judgement> {
    return judgementOf(await this.verify(draft, text, [method]));
  }

  close(): Promise<void> {
    return this.#workspace.close();
  }

  private verify(draft: Draft, text: string, methods?: readonly string[]) {
    this.#isQuick = !needsRetries(draft);
    // Inference is dear on programs that are mostly wrong at first, so only some get it.
    const infer = draft.seed % 50 === 0;
    return this.#workspace.verify([inputOf(draft, text)], {
      methods,
      infer,
      feasibility: [],
      arithmeticFailure: "hard",
    });
  }
}
