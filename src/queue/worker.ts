import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { type Job as QueuedJob, Worker } from "bullmq";
import * as v from "valibot";
import { jobKey, replayed } from "../cache/cached-backend.js";
import type { Backend, Job, JobResult } from "../prove/job.js";
import { writeOutcome } from "../prove/outcome-text.js";
import type { Connection } from "./connection.js";
import { PREFIX, queueName, RESULT_SECONDS, RUN_SECONDS, repliesKey, resultKey, runKey } from "./keys.js";
import { ENVELOPE, isOutcomeText, readRequest, writeRefusal, writeReply } from "./messages.js";
import { enrol, type Member, withdraw } from "./roster.js";

/** A job that outlives this many workers is probably what ends them. */
const MOST_STALLS = 3;
const RENEWALS_PER_LEASE = 4;
const STOP_POLL_MILLISECONDS = 100;
const SLOWEST_BEAT_MILLISECONDS = 1000;

export interface WorkerSetting {
  readonly connection: Connection;
  readonly backend: Backend;
  readonly member: Member;
  /** After this long a silence, the worker counts as dead and its jobs go to others. */
  readonly leaseSeconds: number;
  readonly log: (line: string) => void;
}

/** Does the jobs of its engine's queue on a backend. It outlasts any loss of Redis. */
export class QueueWorker {
  readonly #id = randomUUID();
  readonly #worker: Worker<unknown>;
  readonly #heartbeat: NodeJS.Timeout;
  /** The run of each job in hand. */
  readonly #active = new Map<AbortController, string>();
  readonly #leaseMilliseconds: number;
  #isStopping = false;
  #isBeating = false;

  static async start(setting: WorkerSetting): Promise<QueueWorker> {
    const worker = new QueueWorker(setting);
    try {
      await setting.connection.ask(worker.#worker.waitUntilReady().then(() => worker.#beat()));
      return worker;
    } catch (cause) {
      await worker.stop();
      throw cause;
    }
  }

  private constructor(private readonly setting: WorkerSetting) {
    const { connection, member, leaseSeconds, log } = setting;
    this.#leaseMilliseconds = Math.ceil(leaseSeconds * 1000);
    const period = Math.ceil(Math.min(this.#leaseMilliseconds / RENEWALS_PER_LEASE, SLOWEST_BEAT_MILLISECONDS));
    this.#worker = new Worker(queueName(member.engine), (queued) => this.#serve(queued), {
      connection: connection.redis,
      prefix: PREFIX,
      concurrency: member.jobs,
      lockDuration: this.#leaseMilliseconds,
      lockRenewTime: period,
      stalledInterval: period,
      runRetryDelay: period,
      // BullMQ would fail the job and tell nobody, so `#answer` keeps the count.
      maxStalledCount: Number.MAX_SAFE_INTEGER,
      removeOnComplete: { count: 0 },
      removeOnFail: { count: 0 },
    });
    // An outage would repeat each of them several times a second.
    const complaints = new Set<string>();
    const complain = (cause: unknown): void => {
      const complaint = `Redis at ${connection.label}: ${connection.describe(cause)}`;
      if (!complaints.has(complaint) && !this.#isStopping) log(complaint);
      complaints.add(complaint);
    };
    this.#worker.on("error", complain);
    connection.redis.on("ready", () => {
      log(`connected to ${connection.label} again`);
      complaints.clear();
    });
    this.#heartbeat = setInterval(() => this.#beat().catch(complain), period);
  }

  /** Takes no more jobs, and finishes those in hand if Redis is there to take the replies. */
  async stop(): Promise<void> {
    const { connection } = this.setting;
    this.#isStopping = true;
    let hasDrained = false;
    const draining = this.#worker.pause().finally(() => {
      hasDrained = true;
    });
    const watching = async (): Promise<void> => {
      while (!hasDrained) await Promise.all([connection.ask(connection.redis.ping()), sleep(STOP_POLL_MILLISECONDS)]);
    };
    const isConnected = await Promise.race([draining, watching()]).then(
      () => connection.redis.status === "ready",
      () => false,
    );
    clearInterval(this.#heartbeat);
    if (isConnected) await connection.ask(withdraw(connection.redis, this.#id)).catch(() => {});
    await this.#worker.close(true);
  }

  /** Shows that the worker is alive, and gives up the jobs of runs that have ended. */
  async #beat(): Promise<void> {
    if (this.#isBeating) return;
    const { connection, member } = this.setting;
    this.#isBeating = true;
    try {
      await enrol(connection.redis, this.#id, member, this.#leaseMilliseconds);
      for (const [controller, run] of [...this.#active])
        if (!(await connection.redis.exists(runKey(run)))) controller.abort();
    } finally {
      this.#isBeating = false;
    }
  }

  /** A job that ends with no reply is sent again, if its run still wants it. */
  async #serve({ id = "", data, stalledCounter }: QueuedJob<unknown>): Promise<void> {
    const { connection, member, log } = this.setting;
    const { redis } = connection;
    if (!v.is(ENVELOPE, data)) return log("refused a job that names no run");
    if (!(await redis.exists(runKey(data.run)))) return;
    const controller = new AbortController();
    this.#active.set(controller, data.run);
    const reply = await this.#answer(data.request, stalledCounter, controller.signal).catch((cause: unknown) => {
      if (controller.signal.aborted) return undefined;
      const reason = cause instanceof Error ? cause.message : String(cause);
      log(`could not do a job: ${reason}`);
      return writeRefusal(`worker ${member.name}: ${reason}`);
    });
    this.#active.delete(controller);
    if (reply === undefined) return;
    const key = repliesKey(data.run);
    await Promise.all([redis.xadd(key, "*", id, reply), redis.expire(key, RUN_SECONDS)]);
  }

  async #answer(request: unknown, stalls: number, signal: AbortSignal): Promise<string | undefined> {
    if (stalls >= MOST_STALLS) throw new Error(`${stalls} workers died or fell silent during this proof`);
    const { job, wantsQueries } = readRequest(request, this.setting.member.engine);
    const queries: string[] = [];
    const onQuery = wantsQueries ? (query: string): void => void queries.push(query) : undefined;
    const result = await this.#sharedResult({ ...job, limits: { ...job.limits, signal, onQuery } });
    // The signal that stops a worker may have ended its solver too.
    return this.#isStopping && !result.isRepeatable ? undefined : writeReply(result, queries);
  }

  /** The key is computed here, so that a job cannot file its result under another's. */
  async #sharedResult(job: Job): Promise<JobResult> {
    const { connection, backend, member } = this.setting;
    const key = resultKey(jobKey(job, member.engine));
    const known = job.limits.onQuery ? null : await connection.redis.get(key);
    if (isOutcomeText(known)) return replayed(known);
    const result = await backend.perform(job);
    // A result that cannot be shared only costs time.
    if (result.isRepeatable)
      await connection.redis.set(key, writeOutcome(result.outcome), "EX", RESULT_SECONDS).catch(() => {});
    return result;
  }
}
