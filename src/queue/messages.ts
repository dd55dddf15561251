import * as v from "valibot";
import { abridged } from "../common/abridged.js";
import type { Job, JobResult } from "../prove/job.js";
import { readOutcome, writeOutcome } from "../prove/outcome-text.js";
import { ID, NATURAL, PROGRAM_TABLE } from "./program-table.js";
import { programOf } from "./read-program.js";
import { tableOf } from "./write-program.js";

// What passes between a run and a worker. A request has no field for a file, a program to run or a solver's option.

/** Node's timers cannot wait any longer. */
const SECONDS = v.pipe(v.number(), v.gtValue(0), v.maxValue(2_000_000));
const LONGEST_COMPLAINT = 200;
const DIGESTS = v.array(v.string());

const CHECKS = v.strictObject({
  axioms: DIGESTS,
  facts: v.record(v.string(), DIGESTS),
  proved: v.record(v.string(), NATURAL),
});

const REQUEST = v.strictObject({
  engine: v.string(),
  program: PROGRAM_TABLE,
  limits: v.strictObject({
    timeoutSeconds: v.optional(SECONDS),
    workSeconds: v.optional(SECONDS),
    isQuick: v.optional(v.boolean()),
    search: v.optional(v.picklist(["first-failure", "screening"])),
    onlyMatches: v.optional(v.boolean()),
    seed: v.optional(NATURAL),
  }),
  illustration: v.optional(
    v.strictObject({ failures: v.array(v.strictObject({ id: ID, confirmed: v.boolean() })), wishes: v.array(ID) }),
  ),
  earlier: v.optional(v.union([v.literal("none"), CHECKS])),
  wantsQueries: v.boolean(),
});

const OUTCOME = v.object({
  failures: v.array(v.object({ id: ID, confirmed: v.boolean(), trace: v.array(v.object({ id: ID })) })),
  undecided: v.array(v.object({ id: ID, reason: v.string() })),
  effort: v.number(),
});

const OUTCOME_TEXT = v.pipe(
  v.string(),
  v.check((text) => parsedJson(OUTCOME, text) !== undefined),
);

const REPLY = v.union([
  v.object({ error: v.string() }),
  v.object({
    outcome: OUTCOME_TEXT,
    isRepeatable: v.boolean(),
    cost: v.looseObject({ queries: NATURAL, effort: v.number(), milliseconds: v.number(), reusedChecks: NATURAL }),
    checks: v.optional(CHECKS),
    queries: v.array(v.string()),
  }),
]);

/** The data of a BullMQ job. */
export const ENVELOPE = v.object({ run: v.pipe(v.string(), v.uuid()), request: v.unknown() });

export type Envelope = v.InferOutput<typeof ENVELOPE>;

/** Absent unless the text is JSON of this shape. */
export function parsedJson<Shape>(schema: v.GenericSchema<unknown, Shape>, text: string | null): Shape | undefined {
  try {
    return v.parse(schema, JSON.parse(text ?? ""));
  } catch {
    return undefined;
  }
}

export function isOutcomeText(text: string | null): text is string {
  return v.is(OUTCOME_TEXT, text);
}

export function writeRequest({ program, limits, illustration, earlier }: Job, engine: string): unknown {
  // A limit that workers do not know is sent too, so that they refuse the job and do not do another.
  const { onQuery, onCost: _onCost, signal: _signal, lineage: _lineage, ...plain } = limits;
  return {
    engine,
    program: tableOf(program),
    limits: plain,
    illustration: illustration && {
      failures: illustration.failures.map(({ id, confirmed }) => ({ id, confirmed })),
      wishes: illustration.wishes,
    },
    earlier,
    wantsQueries: onQuery !== undefined,
  };
}

/** Throws unless the data is a job for this engine, and nothing more. */
export function readRequest(data: unknown, engine: string): { job: Job; wantsQueries: boolean } {
  const { success, output, issues } = v.safeParse(REQUEST, data, { abortEarly: true });
  if (!success)
    throw new Error(
      abridged(`malformed job at ${v.getDotPath(issues[0]) ?? "its top"}: ${issues[0].message}`, LONGEST_COMPLAINT),
    );
  if (output.engine !== engine) throw new Error("the job is for another version or solver");
  const { program, limits, illustration, earlier, wantsQueries } = output;
  return { job: { program: programOf(program), limits, illustration, earlier }, wantsQueries };
}

export function writeReply(result: JobResult, queries: readonly string[]): string {
  return JSON.stringify({ ...result, outcome: writeOutcome(result.outcome), queries });
}

export function writeRefusal(error: string): string {
  return JSON.stringify({ error });
}

/** Throws the worker's error, if it met one. */
export function readReply(text: string): { result: JobResult; queries: readonly string[] } {
  const reply = parsedJson(REPLY, text) ?? { error: "a worker's reply is malformed" };
  if ("error" in reply) throw new Error(reply.error);
  const { queries, outcome, ...rest } = reply;
  return { result: { ...rest, outcome: readOutcome(outcome) }, queries };
}
