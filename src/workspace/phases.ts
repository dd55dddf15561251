import { cachedBackend } from "../cache/cached-backend.js";
import type { Run } from "../cache/run-cache.js";
import type { ProofFolder } from "../coq/folder.js";
import type { Backend } from "../prove/job.js";
import { proverOn } from "../prove/prover.js";
import type { Problem, Skipped } from "../report/results.js";
import { type Analysis, analyse, type Reading } from "./analysis.js";
import type { Engine } from "./engine.js";
import type { Checked } from "./front-end.js";
import { givenCandidates } from "./inference.js";
import { hasBoogie, type Input, readInputs } from "./inputs.js";
import { problemOf } from "./locations.js";
import type { VerifyOptions } from "./options.js";
import type { Profiler } from "./profile.js";
import type { Ledger } from "./proofs/ledger.js";
import type { ProofMeans } from "./proofs/stored-proofs.js";
import { openSearchPaths } from "./search-paths.js";
import { stabilityOf } from "./stability.js";
import { verifyProgram } from "./verification.js";

interface Means {
  readonly engine: Engine;
  readonly backend: Backend;
  readonly reading?: Reading;
  /** That of the inputs, if they have been checked already. */
  readonly analysis?: Analysis;
  readonly headStart?: number;
  readonly profiler: Profiler;
  readonly texts: Map<string, string>;
  readonly proofFolder?: ProofFolder;
  readonly ledger?: Ledger;
}

/** Checks and proves. The run is repeatable if it met no error, and neither a clock nor a crash had a part in it. */
export async function runPhases(
  inputs: readonly Input[],
  options: VerifyOptions,
  { engine, backend, reading, analysis, headStart, profiler, texts, proofFolder, ledger }: Means,
): Promise<{ run: Run; isRepeatable: boolean }> {
  const skipped: Skipped[] = [];
  const rejected = (problems: readonly Problem[]): { run: Run; isRepeatable: boolean } => ({
    run: { result: { ok: false, problems, methods: [], assumptions: [] }, skipped },
    isRepeatable: false,
  });
  const onParsed = (): void => profiler.endPhase("parse");
  const { diagnostics, verify, lateErrors, isRepeatable } = await (hasBoogie(inputs)
    ? checkedBoogie(inputs, options, reading)
    : checkedJava(analysis ?? analyse(inputs, options, { ...reading, onParsed }), options, {
        folder: proofFolder,
        store: engine.store,
        ledger,
      }));
  profiler.endPhase("check");
  const problems = diagnostics.map(problemOf);
  if (!verify || problems.some(({ severity }) => severity === "error")) return rejected(problems);
  const watched = new WatchedBackend(engine.store ? cachedBackend(backend, engine.store, engine.identity) : backend);
  const onSkipped = (method: Skipped): void => {
    skipped.push(method);
    options.onSkipped?.(method);
  };
  const { methods, assumptions, shard, warnings } = await verify(
    proverOn(watched),
    backend.width,
    { ...options, onSkipped },
    { texts, headStart, onCost: profiler.charge },
  );
  options.signal?.throwIfAborted();
  profiler.endPhase("prove");
  const late = lateErrors?.().map(problemOf) ?? [];
  if (late.length > 0) return rejected([...problems, ...late]);
  // The cache would hide the effort.
  const uncached = new WatchedBackend(backend);
  const stability =
    options.stability === undefined
      ? undefined
      : await stabilityOf(methods, proverOn(uncached), options, (prover, own, onCost) =>
          verify(prover, backend.width, own, { onCost }),
        );
  const ok = methods.every((method) => method.verdict === "verified");
  const hasCrashed = methods.some(({ undecided }) => undecided.some(({ cause }) => cause === "internal"));
  return {
    run: {
      result: {
        ok,
        problems: [...problems, ...warnings],
        methods,
        assumptions,
        ...(shard && { shard }),
        ...(stability && { stability }),
      },
      skipped,
    },
    isRepeatable: watched.isRepeatable && uncached.isRepeatable && !hasCrashed && (isRepeatable?.() ?? true),
  };
}

async function checkedJava(
  analysis: Analysis,
  options: VerifyOptions,
  { folder, ...means }: ProofMeans & { readonly folder?: ProofFolder },
): Promise<Checked> {
  const { diagnostics, contracts, dependencies, lateErrors } = analysis;
  if (!contracts) return { diagnostics };
  const given = await givenCandidates(contracts, options);
  const proofs =
    folder &&
    new (await import("./proofs/stored-proofs.js")).StoredProofs(contracts, folder, {
      ...means,
      signal: options.signal,
    });
  return {
    diagnostics: [...diagnostics, ...(given?.diagnostics ?? [])],
    verify: (prover, jobs, own, setting) =>
      verifyProgram(contracts, prover, jobs, own, {
        ...setting,
        dependencies,
        sources: given?.sources,
        proofs,
      }).finally(() => proofs?.checker.clear()),
    lateErrors,
    isRepeatable: () => proofs?.checker.isRepeatable ?? true,
  };
}

async function checkedBoogie(
  inputs: readonly Input[],
  options: VerifyOptions,
  reading: Reading = {},
): Promise<Checked> {
  const { checkBoogie } = await import("./boogie/verification.js");
  // It reads no other file, and the cache must know that.
  reading.watch?.(openSearchPaths(inputs, [], options), []);
  return checkBoogie(reading.given ?? readInputs(inputs, options.encoding), options);
}

class WatchedBackend implements Backend {
  isRepeatable = true;
  readonly width: number;
  readonly close: Backend["close"];

  constructor(private readonly backend: Backend) {
    this.width = backend.width;
    this.close = () => backend.close();
  }

  readonly perform: Backend["perform"] = async (job) => {
    let isRepeatable = false;
    try {
      const result = await this.backend.perform(job);
      isRepeatable = result.isRepeatable;
      return result;
    } finally {
      this.isRepeatable &&= isRepeatable;
    }
  };
}
