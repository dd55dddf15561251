import { cachedBackend } from "../cache/cached-backend.js";
import { confirmFailures } from "../confirm/confirm.js";
import type { Backend } from "../prove/job.js";
import { proverOn } from "../prove/prover.js";
import type { VerifyResult } from "../report/results.js";
import type { SourceFile } from "../source/source-file.js";
import { type Analysis, analyse, type Reading } from "./analysis.js";
import { conventionalClassPath } from "./build-conventions.js";
import type { Engine } from "./engine.js";
import type { GivenFiles, Input } from "./inputs.js";
import type { VerifyOptions } from "./options.js";
import { writeTestFiles } from "./testing/junit-files.js";

interface Means {
  readonly engine: Engine;
  readonly backend: Backend;
  /** The texts that were verified, whatever the files hold by now. */
  readonly given: GivenFiles;
}

/** Labels the failures of a run, which may have come from the cache. Only the solver's answers are reused. */
export async function withConfirmations(
  result: VerifyResult,
  inputs: readonly Input[],
  options: VerifyOptions,
  { engine, backend, given }: Means,
): Promise<VerifyResult> {
  const prover = proverOn(engine.store ? cachedBackend(backend, engine.store, engine.identity) : backend);
  let buildFolders: readonly string[] = [];
  const watch: Reading["watch"] = (paths) => {
    buildFolders = paths.buildFolders;
    return paths;
  };
  const analyseWith = (more: readonly SourceFile[]): Analysis =>
    analyse(inputs, options, { given: { ...given, files: [...given.files, ...more] }, watch });
  const program = analyseWith([]);
  const classPath = [...(options.classPath ?? []), ...buildFolders.flatMap(conventionalClassPath)];
  const { methods, tests } = await confirmFailures(result.methods, { program, analyseWith }, prover, {
    ...options,
    classPath,
  });
  return {
    ...result,
    methods,
    ...(options.junit !== undefined && { written: writeTestFiles(options.junit, tests()) }),
  };
}
