import type { Backend } from "../prove/job.js";
import { QueueError } from "./queue-error.js";

/** A job that is rejected costs only its method. The signal given here ends the whole run when the queue has failed. */
export function watchingForOutage(
  backend: Backend,
  signal: AbortSignal | undefined,
): { backend: Backend; signal: AbortSignal } {
  const outage = new AbortController();
  const perform: Backend["perform"] = (job) =>
    backend.perform(job).catch((cause: unknown) => {
      if (cause instanceof QueueError) outage.abort(cause);
      throw cause;
    });
  return {
    backend: { width: backend.width, perform, close: () => backend.close() },
    signal: signal ? AbortSignal.any([signal, outage.signal]) : outage.signal,
  };
}
