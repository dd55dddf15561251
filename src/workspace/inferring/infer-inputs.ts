import { cachedBackend } from "../../cache/cached-backend.js";
import { groupedBy } from "../../common/grouping.js";
import { inParallel } from "../../common/in-parallel.js";
import { outermost } from "../../contracts/hierarchy.js";
import { loopsFound } from "../../infer/findings.js";
import { infer, type Task } from "../../infer/infer.js";
import { minimised } from "../../infer/minimise.js";
import type { Source } from "../../infer/sources/source.js";
import { WrittenLocations } from "../../infer/suggestions/frames.js";
import { Unsupported } from "../../lower/core/unsupported.js";
import { type Unit, unitsOf } from "../../lower/units/units.js";
import type { Prover } from "../../prove/outcome.js";
import { proverOn } from "../../prove/prover.js";
import type { InferResult, InferredMethod } from "../../report/infer-results.js";
import type { InferredLoop } from "../../report/results.js";
import { type SourceFile, sourceFile } from "../../source/source-file.js";
import { analyse, type Reading } from "../analysis.js";
import { type Engine, engineFor } from "../engine.js";
import { givenCandidates, mayInfer } from "../inference.js";
import { charsetOf, type GivenFiles, type Input, isBoogiePath, readInputs } from "../inputs.js";
import { judgeUnit } from "../judge-unit.js";
import { problemOf } from "../locations.js";
import { reasonToSkip } from "../selection.js";
import { identityOf } from "../unit-identity.js";
import { optionsFor } from "../unit-options.js";
import { verifierFor } from "../verification.js";
import { lowerAsProved, type Verifier } from "../verifier.js";
import { isProvedAsItIs } from "../verify-unit.js";
import { type Insertion, insertionFor, withInsertions, writeInsertions } from "./insertions.js";
import type { InferOptions } from "./options.js";
import { suggestionsFor } from "./suggestions.js";

interface Finding extends InferredMethod {
  /** Its place among the program's units, which annotations do not change. */
  readonly index: number;
  readonly hasLoops: boolean;
}

export async function inferInputs(
  inputs: readonly Input[],
  options: InferOptions,
  { engine: lent, reading }: { readonly engine?: Engine; readonly reading?: Reading } = {},
): Promise<InferResult> {
  const given = reading?.given ?? readInputs(inputs, options.encoding);
  const boogie = given.files.find(({ path }) => isBoogiePath(path));
  if (boogie) return (await import("../boogie/infer-inputs.js")).inferBoogie(inputs, boogie, options);
  const engine = lent ?? (await engineFor(options));
  const { diagnostics, contracts, dependencies = [] } = analyse(inputs, options, { ...reading, given });
  const candidates = contracts && (await givenCandidates(contracts, options));
  const problems = [...diagnostics, ...(candidates?.diagnostics ?? [])].map(problemOf);
  if (!contracts || problems.some(({ severity }) => severity === "error"))
    return { ok: false, problems, examined: 0, methods: [], written: [] };
  const backend = await engine.start();
  try {
    const prover = proverOn(engine.store ? cachedBackend(backend, engine.store, engine.identity) : backend);
    const frames = new WrittenLocations(contracts);
    const units = [...unitsOf(contracts).entries()].filter(
      ([, unit]) => !dependencies.includes(outermost(unit.owner)) && !reasonToSkip(contracts.program, unit, options),
    );
    let done = 0;
    const findings = await inParallel(units, backend.width + 1, async ([index, unit]): Promise<Finding> => {
      const finding = await examined(
        verifierFor(contracts, prover, optionsFor(unit, options), unit),
        unit,
        frames,
        candidates?.sources ?? [],
      );
      options.signal?.throwIfAborted();
      options.onProgress?.({ done: ++done, total: units.length, method: finding.signature });
      return { ...finding, index };
    });
    const checked = await rechecked(inputs, given, findings, prover, options, reading);
    const onDisk = [...insertionsOf(given, checked)].filter(
      ([{ path }]) => !inputs.some((each) => typeof each === "object" && each.path === path),
    );
    if (options.write)
      for (const [file, insertions] of onDisk) writeInsertions(file, insertions, charsetOf(options.encoding));
    return {
      ok: checked.every(({ isVerified, hasLoops }) => isVerified || !hasLoops),
      problems,
      examined: checked.length,
      methods: checked
        .filter(({ hasLoops, suggestions }) => hasLoops || suggestions.length > 0)
        .map(({ index, hasLoops, ...method }) => method),
      written: options.write ? onDisk.map(([{ path }]) => path) : [],
    };
  } finally {
    await backend.close();
  }
}

async function examined(
  verifier: Verifier,
  unit: Unit,
  frames: WrittenLocations,
  sources: readonly Source[],
): Promise<Omit<Finding, "index">> {
  const hasLoops = mayInfer(verifier, unit, {});
  const unhelped = { ...identityOf(unit), hasLoops, loops: [], suggestions: [] };
  try {
    const task: Task = { ...verifier, unit, sources, options: lowerAsProved(verifier, unit).options };
    const inference = hasLoops ? await infer(task) : undefined;
    const isVerified = inference?.suffices || (await isProvedAsItIs(verifier, unit)) === true;
    const found = inference?.suffices
      ? await minimised(task, inference.found)
      : isVerified
        ? []
        : (inference?.found ?? []);
    const loops = loopsFound(verifier.contracts, unit, { loops: inference?.loops ?? [], found });
    return { ...unhelped, isVerified, loops, ...(await suggestionsFor(task, frames, isVerified)) };
  } catch (problem) {
    if (problem instanceof Unsupported) return { ...unhelped, isVerified: false };
    throw problem;
  }
}

/** One loop can be in several units, as in an initialiser that two constructors run. The first speaks for all. */
function insertionsOf({ files }: GivenFiles, findings: readonly Finding[]): Map<SourceFile, Insertion[]> {
  const all = findings.flatMap(({ isVerified, loops }) => (isVerified ? loops : []));
  const loops: InferredLoop[] = [...groupedBy(all, ({ location }) => JSON.stringify(location)).values()].flatMap(
    (twins) => twins.slice(0, 1),
  );
  const byPath = groupedBy(loops, ({ location }) => location.path);
  return new Map(
    files
      .filter(({ path }) => byPath.has(path))
      .map((file) => [file, (byPath.get(file.path) ?? []).map((loop) => insertionFor(file, loop))]),
  );
}

/** What is printed must be what was proved, so the annotated text is read again and verified with no inference. */
async function rechecked(
  inputs: readonly Input[],
  given: GivenFiles,
  findings: readonly Finding[],
  prover: Prover,
  options: InferOptions,
  reading: Reading | undefined,
): Promise<Finding[]> {
  const annotated = (some: readonly Finding[]) => {
    const insertions = insertionsOf(given, some);
    const files = given.files.map((file) =>
      sourceFile(file.path, withInsertions(file.text, insertions.get(file) ?? [])),
    );
    return analyse(inputs, options, { ...reading, given: { files, diagnostics: [] } }).contracts;
  };
  const isNew = ({ isVerified, loops }: Finding): boolean => isVerified && loops.length > 0;
  const whole = findings.some(isNew) ? annotated(findings) : undefined;
  return Promise.all(
    findings.map(async (finding) => {
      if (!isNew(finding)) return finding;
      const contracts = whole ?? annotated([finding]);
      const unit = contracts && unitsOf(contracts)[finding.index];
      if (!contracts || !unit) return { ...finding, isVerified: false };
      const own = optionsFor(unit, { ...options, infer: false, feasibility: [] });
      return {
        ...finding,
        isVerified:
          (await judgeUnit(verifierFor(contracts, prover, own, unit), unit, own)).result.verdict === "verified",
      };
    }),
  );
}
