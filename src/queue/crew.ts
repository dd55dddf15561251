import { setTimeout as sleep } from "node:timers/promises";
import type { Connection } from "./connection.js";
import { QueueError } from "./queue-error.js";
import { isOwnVersion, type Member, members, OWN_VERSION, versionText } from "./roster.js";

export const POLL_MILLISECONDS = 250;

/** The workers that a run uses. They all have one engine. */
export interface Crew {
  readonly engine: string;
  readonly solver: string;
  /** How many jobs they can do at once. */
  readonly jobs: number;
}

interface Search {
  /** By default, any will do. */
  readonly solver?: string;
  readonly signal?: AbortSignal;
  readonly onNotice?: (message: string) => void;
}

/** Waits for a worker of this version. Where solvers differ, the same set of workers always gives the same choice. */
export async function findCrew(connection: Connection, { solver, signal, onNotice }: Search): Promise<Crew> {
  for (let waited = 0; ; waited += POLL_MILLISECONDS) {
    const present = await connection.ask(members(connection.redis));
    const rank = (member: Member): string => `${member.solver === "embedded" ? "" : member.solver} ${member.engine}`;
    const [chosen] = present
      .filter((member) => isOwnVersion(member) && member.solver === (solver ?? member.solver))
      .sort((a, b) => (rank(a) < rank(b) ? -1 : 1));
    if (chosen) {
      const fit = present.filter((member) => belongsTo(chosen, member));
      for (const member of present) if (!fit.includes(member)) onNotice?.(refusalOf(member, chosen.solver));
      return { engine: chosen.engine, solver: chosen.solver, jobs: fit.reduce((sum, { jobs }) => sum + jobs, 0) };
    }
    if (waited >= connection.waitSeconds * 1000) throw noWorker(connection, "joined", present, solver);
    await sleep(POLL_MILLISECONDS, undefined, { signal }).catch(() => signal?.throwIfAborted());
  }
}

export function belongsTo({ engine }: Pick<Crew, "engine">, member: Member): boolean {
  return isOwnVersion(member) && member.engine === engine;
}

export function noWorker(
  { label, waitSeconds }: Connection,
  verb: "joined" | "came back to",
  refused: readonly Member[],
  solver: string | undefined,
): QueueError {
  const reasons =
    refused.length > 0
      ? refused.map((each) => refusalOf(each, solver))
      : ["start one with `almagest worker --queue URL`"];
  const kind = refused.length > 0 ? "usable worker" : "worker";
  return new QueueError(`no ${kind} ${verb} the queue at ${label} within ${waitSeconds} s; ${reasons.join("; ")}`);
}

function refusalOf(member: Member, solver: string | undefined): string {
  const reason = !isOwnVersion(member)
    ? `its version is ${versionText(member)}, and this is ${OWN_VERSION}`
    : member.solver === solver
      ? `it has another version of ${solver} than this run uses`
      : `its solver is ${member.solver}, and this run uses ${solver}`;
  return `worker ${member.name} is refused: ${reason}`;
}
