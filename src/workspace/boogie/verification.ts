import { basename } from "node:path";
import { argumentOf } from "../../boogie/lower/attributes.js";
import type { BoogieProgram, Implementation } from "../../boogie/model.js";
import { calleesOf } from "../../boogie/traverse.js";
import { inParallel } from "../../common/in-parallel.js";
import type { ProofCost, Prover } from "../../prove/outcome.js";
import type { Assumption, Skipped } from "../../report/results.js";
import { warning } from "../../source/diagnostic.js";
import { distinctAssumptions } from "../findings.js";
import type { Checked, ProofSetting, Proofs } from "../front-end.js";
import type { GivenFiles } from "../inputs.js";
import { limitsFor } from "../limits.js";
import { locationOf } from "../locations.js";
import type { VerifyOptions } from "../options.js";
import { matchesAny } from "../patterns.js";
import { shareBy } from "../shards.js";
import type { Identity } from "../unit-identity.js";
import { analyseBoogie } from "./reading.js";
import { verifyImplementation } from "./verify-implementation.js";

const JAVA_ONLY: Partial<Record<keyof VerifyOptions, string>> = {
  unroll: "unrolling",
  confirm: "confirmation on the JVM",
  feasibility: "a feasibility check",
  candidates: "a file of candidates",
};

const LEFT_OUT: Readonly<Record<Skipped["reason"], string>> = {
  method: "not among the procedures to verify",
  exclude: "excluded",
  skipesc: "skipped by {:verify false}",
};

interface Candidate {
  readonly implementation: Implementation;
  readonly identity: Identity;
  readonly reason: Skipped["reason"] | undefined;
}

export function checkBoogie(given: GivenFiles, options: VerifyOptions): Checked {
  const { diagnostics, program } = analyseBoogie(given, options);
  const [file] = given.files;
  if (!program || !file) return { diagnostics };
  const ignored = Object.entries(options).flatMap(([name, value]) => {
    const isSet = Array.isArray(value) ? value.length > 0 : value;
    const feature = isSet && Object.entries(JAVA_ONLY).find(([option]) => option === name)?.[1];
    return feature ? warning({ file, start: 0, end: 0 }, `${feature} is for Java, and has no effect on Boogie`) : [];
  });
  return { diagnostics: [...diagnostics, ...ignored], verify: (...args) => verifyBoogie(program, ...args) };
}

/** Verifies every selected implementation, `jobs` at a time. */
async function verifyBoogie(
  program: BoogieProgram,
  prover: Prover,
  jobs: number,
  options: VerifyOptions,
  { onCost }: ProofSetting,
): Promise<Proofs> {
  const { shard, signal } = options;
  const candidates = candidatesOf(program, options);
  const selected = candidates.filter(({ reason }) => !reason);
  const units = shard ? shareBy(selected, shard, ({ identity }) => identity.signature) : selected;
  for (const { identity, reason } of candidates) if (reason) options.onSkipped?.({ ...identity, reason });
  const leftOut = candidates.filter(({ reason }) => reason);
  let done = 0;
  const judgements = await inParallel(units, 2 * jobs + 1, async ({ implementation, identity }) => {
    signal?.throwIfAborted();
    const limits = {
      ...limitsFor(options),
      // Boogie programs choose their triggers for a solver that does nothing else.
      onlyMatches: true,
      signal,
      onQuery: options.onQuery && ((script: string) => options.onQuery?.(script, identity)),
      onCost: (cost: ProofCost) => onCost?.(identity.signature, cost),
    };
    const verifier = { program, prover, limits, infers: options.infer !== false };
    const judged = await verifyImplementation(verifier, implementation, identity);
    signal?.throwIfAborted();
    const called = calleesOf(implementation.body);
    const callees = skipped(leftOut.filter((each) => called.has(each.implementation.procedure)));
    const result = { ...judged.result, assumptions: [...judged.result.assumptions, ...callees] };
    options.onProgress?.({ done: ++done, total: units.length, method: result.signature, result, isEdited: false });
    return { ...judged, result };
  });
  const methods = judgements.map(({ result }) => result);
  // Asking for some makes no claim about the rest, unless those call them.
  const unverified = skipped(candidates.filter(({ reason }) => reason !== "method"));
  return {
    methods,
    ...(shard && { shard: { index: shard.index, count: shard.count, total: selected.length } }),
    warnings: judgements.flatMap(({ warnings }) => warnings),
    assumptions: distinctAssumptions([...unverified, ...methods.flatMap((each) => each.assumptions)]),
  };
}

/** A procedure's second implementation has the signature `name (2)`. */
function candidatesOf({ implementations }: BoogieProgram, { methods, exclude }: VerifyOptions): Candidate[] {
  const counts = new Map<string, number>();
  return implementations.map((implementation) => {
    const { name, span, procedure } = implementation;
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    const identity: Identity = {
      kind: "procedure",
      name,
      className: basename(span.file.path),
      signature: count === 1 ? name : `${name} (${count})`,
      location: locationOf(span),
    };
    const isOff = (argumentOf(implementation, "verify") ?? argumentOf(procedure, "verify")) === false;
    const named = { ...identity, signature: name };
    const reason =
      methods && !matchesAny(named, methods) ? "method" : exclude && matchesAny(named, exclude) ? "exclude" : undefined;
    return { implementation, identity, reason: reason ?? (isOff ? "skipesc" : undefined) };
  });
}

function skipped(candidates: readonly Candidate[]): Assumption[] {
  return candidates.flatMap(({ identity: { signature, location }, reason }) =>
    reason ? { kind: "skipped", message: `${signature} is ${LEFT_OUT[reason]}`, location } : [],
  );
}
