// Everything that Almagest keeps in Redis.

export const PREFIX = "almagest";

/** The set of the workers' ids. */
export const WORKERS_KEY = `${PREFIX}:workers`;

/** A worker's description. It expires unless the worker renews it. */
export const workerKey = (id: string): string => `${PREFIX}:worker:${id}`;

/** Exists while a run still wants its answers. */
export const runKey = (run: string): string => `${PREFIX}:run:${run}`;

/** The stream of the workers' replies to a run. */
export const repliesKey = (run: string): string => `${PREFIX}:replies:${run}`;

/** A repeatable outcome, by the `jobKey` of its job. */
export const resultKey = (jobKey: string): string => `${PREFIX}:result:${jobKey}`;

/** Each engine has a BullMQ queue of its own, so no worker ever takes a job that is meant for another version. */
export const queueName = (engine: string): string => `jobs-${engine}`;

/** How long a run's keys outlive its last sign of life. */
export const RUN_SECONDS = 120;

export const RESULT_SECONDS = 7 * 24 * 60 * 60;
