import { once } from "node:events";
import { hostname } from "node:os";
import type { Program } from "../ivl/language.js";
import { BOOL, not, or, variable } from "../ivl/terms.js";
import type { Backend } from "../prove/job.js";
import { Connection } from "../queue/connection.js";
import { QueueError } from "../queue/queue-error.js";
import { ownMember, versionText } from "../queue/roster.js";
import { QueueWorker } from "../queue/worker.js";
import { counted, printable } from "../report/terminal-text.js";
import { engineFor } from "../workspace/engine.js";
import { queueOf } from "./distribution-options.js";
import { Exit, UsageError } from "./exit-code.js";
import type { Host } from "./host.js";
import type { Request } from "./settings.js";

const DEFAULT_LEASE_SECONDS = 10;

/** Serves the queue until Ctrl-C or `SIGTERM`, and then finishes the jobs in hand. */
export async function runWorker({ settings }: Request, host: Host): Promise<number> {
  const { solver, solverPath, jobs, leaseSeconds = DEFAULT_LEASE_SECONDS } = settings;
  const queue = queueOf(settings, host);
  if (!queue) throw new UsageError("a worker needs --queue, or ALMAGEST_QUEUE");
  const log = (line: string): void => host.stderr.write(`${printable(line)}\n`);
  const engine = await engineFor({ solver, solverPath, jobs, cache: false });
  const connection = await Connection.open(queue, host.signal);
  let backend: Backend | undefined;
  try {
    backend = await engine.start();
    await tryOut(backend);
    host.signal.throwIfAborted();
    const member = ownMember(`${hostname()}:${process.pid}`, engine.solver, engine.identity, backend.width);
    const worker = await QueueWorker.start({ connection, backend, member, leaseSeconds, log });
    host.windsDown?.();
    const means = `${versionText(member)}, ${member.solver} solver, ${counted(member.jobs, "job")} at once`;
    log(`worker ${member.name} is ready on ${connection.label}: ${means}`);
    if (!host.signal.aborted) await once(host.signal, "abort");
    log("finishing the jobs in hand; signal again to stop at once");
    await worker.stop();
    return Exit.success;
  } finally {
    connection.close();
    await backend?.close();
  }
}

/** A worker whose solver does not run would take job after job, and spoil them all. */
async function tryOut(backend: Backend): Promise<void> {
  const p = variable("p", BOOL);
  const commands = [{ kind: "assert", id: 0, condition: or(p, not(p)) }] as const;
  const procedure = { name: "trial", variables: [], blocks: [{ label: "entry", commands, successors: [] }] };
  const program: Program = { constants: [p], functions: [], axioms: [], procedure };
  const fault = await backend.perform({ program, limits: {} }).then(
    ({ outcome }) => outcome.undecided[0]?.reason,
    (cause: unknown) => (cause instanceof Error ? cause.message : String(cause)),
  );
  if (fault) throw new QueueError(`the worker's solver does not run: ${fault}`);
}
