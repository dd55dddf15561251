import { setImmediate } from "node:timers/promises";
import { inParallel } from "../common/in-parallel.js";
import type { Contracts } from "../contracts/contracts.js";
import { outermost } from "../contracts/hierarchy.js";
import { type Unit, unitsOf } from "../lower/units/units.js";
import type { ProofCost, Prover } from "../prove/outcome.js";
import type { ClassSymbol } from "../types/model/symbols.js";
import { editedFirst, headStartOf } from "./edits.js";
import { distinctAssumptions } from "./findings.js";
import type { ProofSetting, Proofs } from "./front-end.js";
import { type Judgement, judgeUnit } from "./judge-unit.js";
import { limitsFor } from "./limits.js";
import { MOST_UNROLLED, type VerifyOptions } from "./options.js";
import { RunAssumptions } from "./run-assumptions.js";
import { reasonToSkip } from "./selection.js";
import { shareBy } from "./shards.js";
import { identityOf } from "./unit-identity.js";
import { ignoredOptions, optionsFor } from "./unit-options.js";
import { vacuityWarnings } from "./vacuity.js";
import type { Verifier } from "./verifier.js";

interface Setting extends ProofSetting {
  /** Top-level classes that are used but not verified. */
  readonly dependencies?: readonly ClassSymbol[];
  readonly sources?: Verifier["sources"];
  readonly proofs?: Verifier["proofs"];
}

/** Verifies every selected unit, `jobs` at a time, the edited ones first. */
export async function verifyProgram(
  contracts: Contracts,
  prover: Prover,
  jobs: number,
  options: VerifyOptions,
  { dependencies = [], texts = new Map(), onCost, sources, proofs, headStart = 0 }: Setting = {},
): Promise<Proofs> {
  const { unroll = 0, shard } = options;
  if (!Number.isInteger(unroll) || unroll < 0 || unroll > MOST_UNROLLED)
    throw new RangeError(`unroll must be a whole number from 0 to ${MOST_UNROLLED}, not ${unroll}`);
  const candidates = unitsOf(contracts)
    .filter((unit) => !dependencies.includes(outermost(unit.owner)))
    .map((unit) => ({ unit, reason: reasonToSkip(contracts.program, unit, options) }));
  const selected = candidates.flatMap(({ unit, reason }) => (reason ? [] : [unit]));
  const units = shard ? shareBy(selected, shard, shardKeyOf) : selected;
  for (const { unit, reason } of candidates) if (reason) options.onSkipped?.({ ...identityOf(unit), reason });
  const trusted = new RunAssumptions(contracts, options, candidates, dependencies);
  const judge = async (unit: Unit): Promise<Judgement> => {
    const own = optionsFor(unit, options);
    const verifier = verifierFor(contracts, prover, own, unit);
    const { signature } = identityOf(unit);
    const limits = { ...verifier.limits, onCost: (cost: ProofCost) => onCost?.(signature, cost) };
    const lowering = { ...verifier.options, origins: proofs?.ledger?.origins };
    const { result, warnings } = await judgeUnit(
      { ...verifier, options: lowering, limits, sources, proofs },
      unit,
      own,
    );
    const assumptions = distinctAssumptions([...result.assumptions, ...trusted.usedBy(unit, own)]);
    return { result: { ...result, assumptions }, warnings };
  };
  const judgements: Judgement[] = [];
  const scheduled = editedFirst(contracts, units, texts);
  const lead = headStartOf(scheduled, headStart);
  let done = 0;
  // More than the solvers, so that each finds its next query written.
  await inParallel(scheduled, 2 * jobs + 1, async ({ unit, index, isEdited, text }) => {
    if (!isEdited) await lead.over;
    options.signal?.throwIfAborted();
    const judgement = await judge(unit);
    options.signal?.throwIfAborted();
    judgements[index] = judgement;
    const { result } = judgement;
    texts.set(result.signature, text);
    options.onProgress?.({ done: ++done, total: units.length, method: result.signature, result, isEdited });
    // Replayed units never wait, and would keep a solver's answer or a further edit unread until the last of them.
    await setImmediate();
    if (isEdited) lead.finishOne();
  });
  const methods = judgements.map(({ result }) => result);
  return {
    methods,
    ...(shard && { shard: { index: shard.index, count: shard.count, total: selected.length } }),
    warnings: [
      ...ignoredOptions(selected),
      ...judgements.flatMap(({ warnings }) => warnings),
      ...(await vacuityWarnings(verifierFor(contracts, prover, options), selected)),
    ],
    assumptions: distinctAssumptions([...trusted.all(), ...methods.flatMap((each) => each.assumptions)]),
  };
}

export function verifierFor(contracts: Contracts, prover: Prover, options: VerifyOptions, unit?: Unit): Verifier {
  const { codeMath = "safe", specMath = "bigint", arithmeticFailure: overflow = "soft" } = options;
  const { unroll, purityCheck, checkAccessible } = options;
  const onQuery = unit && options.onQuery && ((script: string) => options.onQuery?.(script, identityOf(unit)));
  return {
    contracts,
    prover,
    options: { codeMath, specMath, overflow, unroll, purityCheck, checkAccessible },
    limits: { ...limitsFor(options), onQuery, signal: options.signal },
  };
}

/** Local classes may share a name, and a method that handles two events is two units. */
function shardKeyOf(unit: Unit): string {
  const event = unit.kind === "handler" ? unit.event.qualifiedName : "";
  const place = String(unit.owner.span?.start ?? 0).padStart(12, "0");
  return [outermost(unit.owner).qualifiedName, identityOf(unit).signature, place, event].join(" ");
}
