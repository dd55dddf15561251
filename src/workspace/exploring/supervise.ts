import { setImmediate } from "node:timers/promises";
import { getHeapStatistics } from "node:v8";
import type { Program } from "../../explore/machine/program.js";
import { type Bound, type SearchResult, search } from "../../explore/search/search.js";
import { EXPLORE_DEFAULTS, type ExploreOptions } from "./options.js";

const MILLISECONDS_BETWEEN_PAUSES = 50;
/** Beyond this share of its limit, V8 spends its time collecting, and then ends the process. */
const FULLEST_HEAP = 0.8;

/** Runs to the end, and watches the signal. Gives nothing if the time is up. */
export async function supervised<Result>(
  steps: Generator<void, Result>,
  signal: AbortSignal | undefined,
  timeoutSeconds = Number.POSITIVE_INFINITY,
): Promise<Result | undefined> {
  let paused = performance.now();
  const deadline = paused + timeoutSeconds * 1000;
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    if (performance.now() > deadline) return undefined;
    if (performance.now() - paused < MILLISECONDS_BETWEEN_PAUSES) continue;
    await setImmediate();
    signal?.throwIfAborted();
    paused = performance.now();
  }
}

/** Runs a search, and between its steps watches the time, the memory and the signal. */
export async function supervisedSearch(program: Program, options: ExploreOptions): Promise<SearchResult> {
  const { without = [], signal, onProgress, timeoutSeconds = Number.POSITIVE_INFINITY } = options;
  const steps = search(program, {
    escape: !without.includes("escape"),
    locks: !without.includes("locks"),
    symmetry: !without.includes("symmetry"),
    deadSlots: !without.includes("dead-slots"),
    spuriousWakeups: options.spuriousWakeups ?? true,
    races: options.races ?? true,
    keepGoing: options.keepGoing ?? false,
    maxStates: options.maxStates ?? EXPLORE_DEFAULTS.maxStates,
    maxDepth: options.maxDepth ?? EXPLORE_DEFAULTS.maxDepth,
  });
  const mostBytes = process.memoryUsage.rss() + (options.megabytes ?? EXPLORE_DEFAULTS.megabytes) * 2 ** 20;
  const deadline = performance.now() + timeoutSeconds * 1000;
  let paused = performance.now();
  let bound: Bound | undefined;
  for (let step = steps.next(); ; step = steps.next(bound)) {
    if (step.done) return step.value;
    const now = performance.now();
    if (now > deadline) bound ??= "time";
    if (now - paused < MILLISECONDS_BETWEEN_PAUSES) continue;
    const { states, turns, depth } = step.value;
    onProgress?.({ states, transitions: turns, depth });
    await setImmediate();
    signal?.throwIfAborted();
    const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
    if (process.memoryUsage.rss() > mostBytes || used > limit * FULLEST_HEAP) bound ??= "memory";
    paused = performance.now();
  }
}
