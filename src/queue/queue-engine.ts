import type { Engine } from "../workspace/engine.js";
import { Connection } from "./connection.js";
import { findCrew } from "./crew.js";
import type { QueueOptions } from "./options.js";

/** Asks Redis which workers there are, since it is their solver that the results depend on. */
export async function queueEngine(
  queue: string | QueueOptions,
  { solver, signal }: { readonly solver?: string; readonly signal?: AbortSignal },
): Promise<Pick<Engine, "identity" | "solver" | "start">> {
  const options = typeof queue === "string" ? { url: queue } : queue;
  const connection = await Connection.open(options, signal);
  const crew = await findCrew(connection, { solver, signal, onNotice: options.onNotice }).finally(() =>
    connection.close(),
  );
  return {
    identity: crew.engine,
    solver: crew.solver,
    start: async () => (await import("./queue-backend.js")).QueueBackend.start(options, crew),
  };
}
