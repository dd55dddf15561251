import { randomUUID } from "node:crypto";
import { Queue } from "bullmq";
import { jobKey, replayed } from "../cache/cached-backend.js";
import type { Backend, Job, JobResult } from "../prove/job.js";
import { closedError } from "../prove/solver.js";
import { Connection } from "./connection.js";
import { belongsTo, type Crew, noWorker, POLL_MILLISECONDS } from "./crew.js";
import { PREFIX, queueName, RUN_SECONDS, repliesKey, resultKey, runKey } from "./keys.js";
import { type Envelope, isOutcomeText, readReply, writeRequest } from "./messages.js";
import type { QueueOptions } from "./options.js";
import { Patience, within } from "./patience.js";
import { QueueError } from "./queue-error.js";
import { type Member, members } from "./roster.js";

/** Enough jobs wait that no worker idles, even one that joins later. Each holds its program in memory. */
const LEAST_WIDTH = 64;
const WIDTH_PER_SOLVER = 4;
const MOST_SENDINGS = 5;
const TIDYING_SECONDS = 1;

/** A job that awaits its reply. */
interface Ticket {
  readonly job: Job;
  sendings: number;
  isQueued: boolean;
  resolve(result: JobResult): void;
  reject(cause: unknown): void;
}

/** Puts jobs on a BullMQ queue, and reads the workers' replies from a stream of this run's own. */
export class QueueBackend implements Backend {
  readonly width: number;
  readonly #run = randomUUID();
  readonly #queue: Queue<Envelope>;
  readonly #tickets = new Map<string, Ticket>();
  #issued = 0;
  #lastReply = "0";
  #isListening = false;
  #refused: readonly Member[] = [];
  #desertion: Patience | undefined;
  #removals: Promise<unknown> = Promise.resolve();
  #closing: Promise<void> | undefined;

  static async start(options: QueueOptions, crew: Crew): Promise<Backend> {
    const sender = await Connection.open(options);
    try {
      return new QueueBackend(crew, sender, await Connection.open(options));
    } catch (cause) {
      sender.close();
      throw cause;
    }
  }

  /** Waiting for replies blocks a connection, so there are two. */
  private constructor(
    private readonly crew: Crew,
    private readonly sender: Connection,
    private readonly listener: Connection,
  ) {
    this.width = Math.max(LEAST_WIDTH, WIDTH_PER_SOLVER * crew.jobs);
    this.#queue = new Queue(queueName(crew.engine), {
      connection: sender.redis,
      prefix: PREFIX,
      streams: { events: { maxLen: 100 } },
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
    });
    // Whatever request an error spoils reports it.
    this.#queue.on("error", () => {});
  }

  async perform(job: Job): Promise<JobResult> {
    job.limits.signal?.throwIfAborted();
    if (this.#closing) throw closedError();
    const id = `${this.#run}-${this.#issued++}`;
    return new Promise<JobResult>((resolve, reject) => {
      const ticket: Ticket = { job, sendings: 0, isQueued: false, resolve, reject };
      this.#tickets.set(id, ticket);
      this.#recallOrSend(id, ticket).catch((cause: unknown) => this.#drop(id, cause));
      void this.#listen();
    });
  }

  close(): Promise<void> {
    this.#closing ??= this.#end();
    return this.#closing;
  }

  async #recallOrSend(id: string, ticket: Ticket): Promise<void> {
    const { job } = ticket;
    // Whoever asks to see the queries wants them made.
    const shared = job.limits.onQuery
      ? null
      : await this.sender.ask(this.sender.redis.get(resultKey(jobKey(job, this.crew.engine))));
    if (!isOutcomeText(shared)) return this.#send(id, ticket);
    this.#tickets.delete(id);
    ticket.resolve(replayed(shared));
  }

  async #send(id: string, ticket: Ticket): Promise<void> {
    if (this.#closing || !this.#tickets.has(id)) return;
    if (++ticket.sendings > MOST_SENDINGS)
      throw new QueueError(`Redis at ${this.sender.label} lost a job or its reply ${MOST_SENDINGS} times; is it full?`);
    const envelope = { run: this.#run, request: writeRequest(ticket.job, this.crew.engine) };
    ticket.isQueued = false;
    await this.sender.ask(
      Promise.all([this.#showLife(this.sender), this.#queue.add("prove", envelope, { jobId: id })]),
    );
    ticket.isQueued = true;
  }

  /** Runs while any job awaits its reply. A failure costs every one of them. */
  async #listen(): Promise<void> {
    if (this.#isListening) return;
    this.#isListening = true;
    try {
      for (let surveyed = 0; this.#tickets.size > 0 && !this.#closing; ) {
        const isDue = performance.now() - surveyed >= POLL_MILLISECONDS;
        const missing = isDue ? await this.listener.ask(this.#survey()) : [];
        if (isDue) surveyed = performance.now();
        // A worker replies before it gives up a job, so one that was missing and still has no reply is lost.
        await this.listener.ask(this.#readReplies());
        for (const [id, ticket] of missing) this.#send(id, ticket).catch((cause: unknown) => this.#drop(id, cause));
        for (const [id, { job }] of this.#tickets)
          if (job.limits.signal?.aborted) this.#drop(id, job.limits.signal.reason);
      }
    } catch (cause) {
      this.#fail(cause);
    } finally {
      this.#isListening = false;
      this.#desertion?.cancel();
      this.#desertion = undefined;
    }
  }

  /** Looks for the workers, and returns the jobs that Redis no longer has. */
  async #survey(): Promise<[string, Ticket][]> {
    const { redis } = this.listener;
    const queued = [...this.#tickets].filter(([, { isQueued }]) => isQueued);
    const [present, exists] = await Promise.all([
      members(redis),
      Promise.all(queued.map(([id]) => redis.exists(this.#queue.toKey(id)))),
      this.#showLife(this.listener),
    ]);
    this.#refused = present;
    if (present.some((member) => belongsTo(this.crew, member))) {
      this.#desertion?.cancel();
      this.#desertion = undefined;
    } else if (this.#isListening) {
      this.#desertion ??= new Patience(this.listener.waitSeconds, () =>
        this.#fail(noWorker(this.listener, "came back to", this.#refused, this.crew.solver)),
      );
    }
    return queued.filter((_, i) => exists[i] === 0);
  }

  async #readReplies(): Promise<void> {
    const { redis } = this.listener;
    const key = repliesKey(this.#run);
    const streams = await redis.xread("BLOCK", POLL_MILLISECONDS, "STREAMS", key, this.#lastReply);
    const entries = streams?.[0]?.[1] ?? [];
    for (const [position, [id = "", reply = ""]] of entries) {
      this.#lastReply = position;
      const ticket = this.#tickets.get(id);
      this.#tickets.delete(id);
      if (ticket) settle(ticket, reply);
    }
    if (entries.length > 0) await redis.xdel(key, ...entries.map(([position]) => position));
  }

  #showLife({ redis }: Connection): Promise<unknown> {
    return this.#closing ? Promise.resolve() : redis.set(runKey(this.#run), "", "EX", RUN_SECONDS);
  }

  #fail(cause: unknown): void {
    for (const id of [...this.#tickets.keys()]) this.#drop(id, cause);
  }

  /** Rejects a job, and takes it off the queue unless a worker has it. */
  #drop(id: string, cause: unknown): void {
    const ticket = this.#tickets.get(id);
    if (!ticket) return;
    this.#tickets.delete(id);
    ticket.reject(cause);
    // Should this fail, workers still skip the jobs of a run that has ended.
    const removal = this.#queue.remove(id).catch(() => {});
    this.#removals = this.#removals.then(() => removal);
  }

  async #end(): Promise<void> {
    this.#fail(closedError());
    this.listener.close();
    const { redis } = this.sender;
    if (redis.status === "ready") {
      const tidying = this.#removals.then(() => redis.del(runKey(this.#run), repliesKey(this.#run)));
      await within(TIDYING_SECONDS, tidying, closedError).catch(() => {});
    }
    this.sender.close();
  }
}

function settle({ job, resolve, reject }: Ticket, reply: string): void {
  try {
    const { result, queries } = readReply(reply);
    for (const query of queries) job.limits.onQuery?.(query);
    resolve(result);
  } catch (cause) {
    reject(cause);
  }
}
