// The file that `--replay` reads. Its format is in docs/explore.md.

import { readFileSync } from "node:fs";
import * as v from "valibot";
import { OutputError } from "../../common/output-error.js";
import type { Move, Witness } from "../../explore/search/findings.js";
import type { Schedule, ScheduleMove } from "../../report/explore-results.js";
import { accessing, InputError, statIfPresent } from "../file-access.js";
import { replaceFile } from "../replace-file.js";

const FORMAT = "almagest-schedule";
const VERSION = 1;

const Count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const Header = v.object({ format: v.literal(FORMAT), version: v.unknown() });
const Body = v.object({
  main: v.string(),
  failure: v.string(),
  field: v.optional(v.string()),
  spuriousWakeups: v.boolean(),
  moves: v.array(
    v.object({
      thread: Count,
      steps: v.pipe(Count, v.minValue(1)),
      choices: v.optional(v.array(v.pipe(v.number(), v.safeInteger()))),
    }),
  ),
  cycle: v.optional(v.object({ from: Count, thread: Count })),
});

/** Throws `InputError` for anything but a schedule of a version that is known. */
export function readSchedule(given: Schedule | string): Schedule {
  const name = nameOfSchedule(given);
  const data = typeof given === "string" ? jsonIn(given) : given;
  if (data instanceof SyntaxError) throw new InputError(name, `not a schedule, since it is not JSON (${data.message})`);
  if (!v.is(Header, data)) throw new InputError(name, "not a schedule that 'almagest explore' has saved");
  if (data.version !== VERSION) {
    const problem = `a schedule of version ${JSON.stringify(data.version)}, and this Almagest reads only version ${VERSION}`;
    throw new InputError(name, problem);
  }
  const { success, output, issues } = v.safeParse(Body, data);
  if (!success) throw new InputError(name, `a damaged schedule (${v.getDotPath(issues[0])}: ${issues[0].message})`);
  if (output.cycle && output.cycle.from >= output.moves.length) {
    throw new InputError(name, "a damaged schedule (its cycle has no moves)");
  }
  return { format: FORMAT, version: VERSION, ...output };
}

export function nameOfSchedule(given: Schedule | string): string {
  return typeof given === "string" ? given : "the option replay";
}

/** The data, or the `SyntaxError`. */
function jsonIn(path: string): unknown {
  if (statIfPresent(path)?.isDirectory()) throw new InputError(path, "a folder, and not a schedule");
  // The decoder drops a byte-order mark.
  const text = accessing(path, () => new TextDecoder().decode(readFileSync(path)));
  try {
    return JSON.parse(text);
  } catch (cause) {
    return cause;
  }
}

/** Throws unless a schedule can be put at `path` with nothing lost. */
export function checkSchedulePath(path: string): void {
  if (/\.(java|jml|class|jar|bpl)$/i.test(path)) throw new InputError(path, "will not save a schedule as a program");
  const present = statIfPresent(path);
  if (/[\\/]$/.test(path) || (present && !(present.isFile() && (present.size === 0 || v.is(Header, jsonIn(path)))))) {
    throw new InputError(path, "will not save a schedule over what is not one");
  }
}

export function writeSchedule(path: string, { moves, ...rest }: Schedule): void {
  checkSchedulePath(path);
  const head = JSON.stringify(rest, undefined, 2).slice(0, -"\n}".length);
  const lines = moves.map((move) => `    ${JSON.stringify(move)}`);
  try {
    replaceFile(path, `${head},\n  "moves": [\n${lines.join(",\n")}\n  ]\n}\n`);
  } catch (cause) {
    throw new OutputError(`cannot write ${path} (${cause instanceof Error && "code" in cause ? cause.code : cause})`);
  }
}

export function scheduleOf(witness: Witness, main: string, spuriousWakeups: boolean): Schedule {
  const { kind, subject, moves, cycle } = witness;
  const before = joined(moves.slice(0, cycle?.from));
  return {
    format: FORMAT,
    version: VERSION,
    main,
    failure: kind,
    ...(subject !== undefined && { field: subject }),
    spuriousWakeups,
    // Those of a cycle stay apart, so that a replay sees each state in which another thread could move.
    moves: [...before, ...(cycle ? moves.slice(cycle.from) : [])].map(brief),
    ...(cycle && { cycle: { from: before.length, thread: cycle.thread } }),
  };
}

export function witnessIn({ failure, field, moves, cycle }: Schedule): Witness {
  return {
    kind: failure,
    subject: field,
    cycle,
    moves: moves.map((move) => ({ ...move, choices: move.choices ?? [] })),
  };
}

/** One move for each stretch by one thread. */
function joined(moves: readonly Move[]): Move[] {
  const stretches: { thread: number; steps: number; choices: number[] }[] = [];
  for (const { thread, steps, choices } of moves) {
    const last = stretches.at(-1);
    if (last?.thread !== thread) stretches.push({ thread, steps, choices: [...choices] });
    else {
      last.steps += steps;
      last.choices.push(...choices);
    }
  }
  return stretches;
}

function brief({ thread, steps, choices }: Move): ScheduleMove {
  return { thread, steps, ...(choices.length > 0 && { choices }) };
}
