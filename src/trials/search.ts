import { groupedBy } from "../common/grouping.js";
import type { MethodSymbol } from "../types/model/symbols.js";
import { Catalogue } from "./catalogue.js";
import { Generator, NoValue, type Sources } from "./generate/generator.js";
import { hintsFor } from "./generate/hints.js";
import { mutated } from "./generate/mutation.js";
import { Random } from "./generate/random.js";
import type { Call } from "./inputs.js";
import { keyOf, methodNameOf } from "./names.js";
import { isCostly, type Outcome } from "./outcome.js";
import type { Finding, Passed, SearchOptions, SearchResult, Session } from "./session.js";

export const NO_TRIALS = { passed: 0, violated: 0, refused: 0, notExecutable: 0, exhausted: 0, exited: 0 } as const;

const DEFAULT_RUNS = 200;
/** How many inputs may be drawn for each one that is wanted. */
const PATIENCE = 15;
/** After this many draws in a row that give nothing new, the method has no more inputs. */
const MOST_REPEATS = 150;
/** Each of these costs a JVM. */
const MOST_COSTLY = 3;
/** The inputs of one batch go to the JVM together, so none can be a mutation of another. */
const LARGEST_BATCH = 32;

/** Runs the method on inputs until one violates a check, or enough have passed. The seed decides everything. */
export async function search(
  session: Session,
  method: MethodSymbol,
  options: SearchOptions = {},
): Promise<SearchResult> {
  const { seed = 0, runs = DEFAULT_RUNS, first = [], near = [], wanted = () => true, heir, event } = options;
  const { contracts, standIns } = session;
  const random = new Random(seed, keyOf(methodNameOf(method)));
  const sources: Sources = {
    catalogue: new Catalogue(contracts),
    hints: hintsFor(contracts, method),
    random,
    standIns,
  };
  const counts: Record<Outcome["kind"], number> = { ...NO_TRIALS };
  const [passed, accepted, obstacles]: [Passed[], Call[], string[]] = [[], [], []];
  const tried = new Set<string>();
  const isNew = (call: Call): boolean => tried.size < tried.add(JSON.stringify(call)).size;
  const result = (finding?: Finding): SearchResult => ({ finding, counts, passed, obstacle: commonest(obstacles) });
  const draw = (): Call | undefined => {
    const parents = near.length > 0 && (accepted.length === 0 || random.chance(0.4)) ? near : accepted;
    // The harder it is to meet the precondition afresh, the more an input that met it is worth.
    const mutates = random.chance(near.length > 0 || counts.refused > 2 * accepted.length ? 0.7 : 0.4);
    try {
      if (parents.length > 0 && mutates) return mutated(sources, random.pick(parents));
      const generator = new Generator(sources);
      return event ? generator.announcement(event, method) : generator.call(method, heir);
    } catch (cause) {
      if (!(cause instanceof NoValue)) throw cause;
      obstacles.push(cause.message);
      return undefined;
    }
  };
  const waiting = [...first, ...near].filter(isNew);
  let [drawn, repeats, costly] = [0, 0, 0];
  for (let size = 4; costly < MOST_COSTLY; size = Math.min(2 * size, LARGEST_BATCH)) {
    const lacking = runs - accepted.length - counts.exhausted - counts.notExecutable;
    for (; waiting.length < Math.min(size, lacking) && drawn < runs * PATIENCE && repeats < MOST_REPEATS; drawn++) {
      const call = draw();
      repeats = call && isNew(call) ? 0 : repeats + 1;
      if (call && repeats === 0) waiting.push(call);
    }
    const [next] = waiting;
    if (!next) break;
    for (const outcome of (await session.runAll?.(waiting.slice(0, size))) ?? [await session.run(next)]) {
      const call = waiting.shift();
      if (!call) break;
      counts[outcome.kind]++;
      if (isCostly(outcome)) costly++;
      if (outcome.kind === "passed") passed.push({ call, outcome });
      const violation = outcome.kind === "violated" ? outcome.violations.find(wanted) : undefined;
      if (violation) return result({ call, violation });
      if (outcome.kind === "passed" || outcome.kind === "violated") accepted.push(call);
      else obstacles.push(obstacleOf(outcome));
    }
  }
  return result();
}

export function obstacleOf(outcome: Exclude<Outcome, { kind: "passed" | "violated" }>): string {
  if (outcome.kind === "exhausted") return `it ran out of ${outcome.resource}`;
  return outcome.kind === "exited" ? "it ended the JVM" : outcome.reason;
}

function commonest(texts: readonly string[]): string | undefined {
  return [...groupedBy(texts, (text) => text).values()].sort((a, b) => b.length - a.length)[0]?.[0];
}
