import { existsSync } from "node:fs";
import { join } from "node:path";
import { emptyProofFolder, type ProofFolder, readProofFolder } from "../../coq/folder.js";
import { GoalFiles } from "../../coq/goal-files.js";
import { Inexpressible } from "../../goals/goal.js";
import { comment } from "../../goals/smt-script.js";
import type { VerifyResult } from "../../report/results.js";
import { type Engine, engineFor } from "../engine.js";
import { type Input, refuseBoogie } from "../inputs.js";
import { runPhases } from "../phases.js";
import { Profiler } from "../profile.js";
import { findProofFolder, MANIFEST, placesForProofs } from "../proof-folder.js";
import { identityOf } from "../unit-identity.js";
import { headingOf } from "../verify-unit.js";
import { staleClaimOn } from "./claims.js";
import { type Entry, Ledger } from "./ledger.js";
import type { CoqGoal, ProveOptions, ProveResult } from "./options.js";
import { adviceOnStale } from "./retrial.js";

/** Verifies, and writes what stays open into the proof folder. */
export async function proveInputs(
  inputs: readonly Input[],
  options: ProveOptions,
  engine?: Engine,
): Promise<ProveResult> {
  const path = findProofFolder(inputs, options) ?? placesForProofs(inputs, options).at(-1) ?? ".";
  const folder = existsSync(join(path, MANIFEST))
    ? await readProofFolder(path, options.signal)
    : emptyProofFolder(path);
  const { result, entries } = await openObligations(inputs, options, folder, engine);
  const output = { folder, files: new GoalFiles(path), started: new Map<string, string>() };
  const goals: CoqGoal[] = [];
  for (const entry of entries) {
    const proved = [...entry.claims.checked].flatMap(([id, { check }]) => (check.status === "accepted" ? id : []));
    for (const id of [...entry.open, ...proved].sort((a, b) => a - b))
      goals.push(await written(entry, id, output, options));
  }
  const { problems, methods } = result;
  const ok =
    problems.every(({ severity }) => severity !== "error") && goals.every(({ status }) => status !== "inexpressible");
  return { ok, problems, methods, goals };
}

/** One script for each obligation that the solver leaves open, with `(reset)` between them. Stored proofs play no part. */
export async function smtGoals(
  inputs: readonly Input[],
  options: ProveOptions,
): Promise<{ result: VerifyResult; scripts: string[]; isComplete: boolean }> {
  const { result, entries } = await openObligations(inputs, options, emptyProofFolder("."));
  const all = entries.flatMap(({ claims: { goals }, open }) =>
    open
      .filter((id) => goals.obligation(id).kind !== "Binding")
      .map((id) => goals.script(id, options.allHypotheses ?? false)),
  );
  const scripts = all.map((each) => (each instanceof Inexpressible ? `${comment(each.message)}\n` : each));
  return { result, scripts, isComplete: all.every((each) => typeof each === "string") };
}

async function openObligations(
  inputs: readonly Input[],
  options: ProveOptions,
  proofFolder: ProofFolder,
  given?: Engine,
): Promise<{ result: VerifyResult; entries: Entry[] }> {
  refuseBoogie(inputs, "goals are written for Java only, not for Boogie");
  const engine = given ?? (await engineFor(options));
  const backend = await engine.start();
  const close = (): Promise<void> => backend.close();
  options.signal?.addEventListener("abort", close);
  try {
    const ledger = new Ledger();
    const means = { engine, backend, profiler: new Profiler(), texts: new Map(), proofFolder, ledger };
    const { result } = (await runPhases(inputs, options, means)).run;
    return { result, entries: result.methods.length > 0 ? ledger.entries() : [] };
  } finally {
    options.signal?.removeEventListener("abort", close);
    await close();
  }
}

interface Output {
  readonly folder: ProofFolder;
  readonly files: GoalFiles;
  /** The proof files that this run has begun, by what they prove. */
  readonly started: Map<string, string>;
}

async function written(
  { claims, open }: Entry,
  id: number,
  { folder, files, started }: Output,
  { allHypotheses = false, signal }: ProveOptions,
): Promise<CoqGoal> {
  const { goals } = claims;
  const obligation = goals.obligation(id);
  const { kind, location, clause } = headingOf(obligation);
  const { signature } = identityOf(goals.unit);
  const subject = { signature, ...(goals.split && { split: goals.split }), kind, location, ...(clause && { clause }) };
  const claim = claims.checked.get(id);
  const statement = goals.statement(id, allHypotheses);
  const wantsAnother = allHypotheses && claim?.statement.code !== ("code" in statement && statement.code);
  if (claim && (claim.check.status === "accepted" || !wantsAnother)) {
    const paths = { goalFile: files.writeGoal(claim.goal, claim.statement.text), proofFile: claim.path };
    const { check } = claim;
    return check.status === "accepted"
      ? { ...subject, status: "proved", ...paths }
      : { ...subject, status: check.status, message: check.reason, ...paths };
  }
  if (statement instanceof Inexpressible) return { ...subject, status: "inexpressible", message: statement.message };
  const name = `${goals.stemOf(id)}_${statement.digest}`;
  const earlier = claim ?? staleClaimOn(claims, id, open);
  if (earlier) {
    const message = await adviceOnStale(folder, earlier, { ...statement, name }, signal);
    return {
      ...subject,
      status: "stale",
      message,
      goalFile: files.writeGoal(name, statement.text),
      proofFile: earlier.path,
    };
  }
  // One proof serves all the obligations of a kind that have the same goal.
  const key = `${goals.familyOf(obligation)}_${statement.digest}`;
  const goalFile = files.writeGoal(name, statement.text);
  const proofFile = started.get(key) ?? files.startProof(goals.stemOf(id), name, `${kind} in ${signature}`);
  started.set(key, proofFile);
  return { ...subject, status: "new", goalFile, proofFile };
}
