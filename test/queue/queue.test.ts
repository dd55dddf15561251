import { EventEmitter, once } from "node:events";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { run } from "../../src/cli/run.js";
import { BUILD_ID } from "../../src/common/build-id.js";
import { QueueError, verify } from "../../src/index.js";
import type { Backend } from "../../src/prove/job.js";
import { localBackend } from "../../src/prove/local-backend.js";
import { embeddedSolver } from "../../src/prove/z3-worker.js";
import { Connection } from "../../src/queue/connection.js";
import type { QueueOptions } from "../../src/queue/options.js";
import { enrol, ownMember } from "../../src/queue/roster.js";
import { QueueWorker } from "../../src/queue/worker.js";
import { fakeHost } from "../cli/fake-host.js";
import { scratchFolder } from "../cli/scratch-folder.js";
import { certificate, eventually, freePort, lacksRedis, NO_REDIS, startRedis } from "./redis-server.js";

// The workers here run in the test's process, on one solver.

const SOURCE = `class A {
  //@ requires (\\forall int i; 0 <= i < a.length; a[i] > 0) && a.length > 0;
  //@ ensures \\result > 0;
  static int first(int[] a) { return a[0]; }
  //@ ensures \\result >= 0;
  static int magnitude(int x) { return x < 0 ? -x : x; }
  //@ ensures \\result == d;
  static boolean same(boolean d) { return true; }
}`;
const INPUTS = [{ path: "A.java", text: SOURCE }];

const solver = localBackend(embeddedSolver, 1);
afterAll(() => solver.close());

/** Holds each job until its run gives it up. */
const holding: Backend["perform"] = ({ limits: { signal } }) =>
  new Promise((_, reject) => signal.addEventListener("abort", () => reject(signal.reason)));

async function startWorker(queue: QueueOptions, { perform = solver.perform, ...description } = {}) {
  const connection = await Connection.open({ waitSeconds: 60, ...queue });
  const member = { ...ownMember("tester", "embedded", BUILD_ID, 1), ...description };
  const log: string[] = [];
  const jobs = [];
  const backend = { ...solver, perform: (job) => jobs.push(job) && perform(job) };
  const worker = await QueueWorker.start({
    connection,
    backend,
    member,
    leaseSeconds: 60,
    log: (line) => log.push(line),
  });
  let stopping: Promise<void> | undefined;
  const stop = () => (stopping ??= worker.stop().finally(() => connection.close()));
  onTestFinished(() => {
    connection.close();
    return stop();
  });
  return { stop, log, jobs };
}

async function almagest(args: readonly string[], env = {}) {
  const host = fakeHost({ verify, env });
  const code = await run(args, host);
  const output = host.stdout.text + host.stderr.text;
  expect(output).not.toContain("sesame");
  return { code, output };
}

const verifyOn = (url: string, ...args: string[]) =>
  almagest(["verify", scratchFolder({ "A.java": SOURCE }), "--quiet", "--queue", url, ...args]);

const failure = (code: number, message: RegExp) => ({ code, output: expect.stringMatching(message) });

describe.skipIf(lacksRedis)(`a queue (skipped if ${NO_REDIS})`, () => {
  test("gives the local result by the local queries, and then shares it", async () => {
    const { url, admin } = await startRedis();
    const { jobs } = await startWorker({ url });
    const recorded = async (options) => {
      const queries: string[] = [];
      const result = await verify(INPUTS, { ...options, onQuery: (query) => queries.push(query) });
      return { result, queries: queries.sort() };
    };
    const local = await recorded({ jobs: 1 });
    expect(local.result.methods.map(({ verdict }) => verdict)).toEqual(["verified", "verified", "failed", "failed"]);
    expect(await recorded({ queue: url })).toEqual(local);
    const done = jobs.length;
    expect(await verify(INPUTS, { queue: url })).toEqual(local.result);
    expect(jobs).toHaveLength(done);

    const results = await admin.keys("almagest:result:*");
    for (const key of results) expect(await admin.ttl(key)).toBeGreaterThan(0);
    for (const key of results) await admin.set(key, "{}");
    expect(await verify(INPUTS, { queue: url, cache: scratchFolder({}) })).toEqual(local.result);
    expect(jobs.length).toBeGreaterThan(done);
    expect(await admin.keys("almagest:run:*")).toEqual([]);
  });

  test("works over TLS, and says what is wrong with a certificate", async () => {
    const tls = certificate();
    const { url } = await startRedis({ tls });
    await startWorker({ url, caFile: tls.certificateFile, ...tls });
    const own = ["--queue-cert", tls.certificateFile, "--queue-key", tls.keyFile];
    const authority = ["--queue-ca", tls.certificateFile];
    expect(await verifyOn(url, ...own, ...authority, "--method", "first")).toEqual(failure(0, /1 verified/));
    expect(await verifyOn(url, ...own)).toEqual(failure(3, /certificate is not trusted/));
    expect(await verifyOn(url, ...authority)).toEqual(failure(3, /certificate/));
    expect(await verifyOn(url, "--queue-ca", "missing.pem")).toEqual(failure(2, /file not found: missing.pem/));
    expect(await verifyOn(url.replace("rediss", "redis"))).toEqual(failure(3, /may want TLS/));
    expect(await verifyOn(url.replace("rediss", "redis"), ...authority)).toEqual(failure(3, /would not be encrypted/));
  });

  test("says why it cannot connect", async () => {
    const { port, url } = await startRedis();
    const closed = `redis://:sesame@127.0.0.1:${await freePort()}`;
    expect(await verifyOn(closed)).toEqual(failure(3, /^error: cannot connect to Redis at redis:\/\/127.*refused\n$/));
    expect(await almagest(["worker"], { ALMAGEST_QUEUE: closed })).toEqual(failure(3, /refused/));
    expect(await verifyOn(`redis://:sesame@127.0.0.1:${port}`)).toEqual(failure(3, /password is wrong/));
    expect(await verifyOn(`redis://127.0.0.1:${port}`)).toEqual(failure(3, /needs a password/));
    expect(await verifyOn(`${url}/99`)).toEqual(failure(3, /DB index/));
    await expect(verify(INPUTS, { queue: closed })).rejects.toThrow(QueueError);
  });

  test("says that there is no worker, and names one of another version or solver", async () => {
    const { url } = await startRedis();
    expect(await verifyOn(url, "--queue-wait", "0")).toEqual(failure(3, /no worker joined the queue/));
    const old = await startWorker({ url }, { name: "elder", version: "0.0.1", engine: "old" });
    const refusal = /worker elder is refused: its version is Almagest 0\.0\.1/;
    expect(await verifyOn(url, "--queue-wait", "0")).toEqual(failure(3, refusal));
    await startWorker({ url });
    expect(await verifyOn(url, "--method", "first")).toEqual(failure(0, refusal));
    expect(await verifyOn(url, "--queue-wait", "0", "--solver", "cvc5")).toEqual(
      failure(3, /worker tester is refused: its solver is embedded/),
    );
    expect(old.jobs).toEqual([]);
  });

  test("ends the run when the last worker leaves", async () => {
    const { url, count } = await startRedis();
    const worker = await startWorker({ url }, { perform: (job) => worker.stop() && solver.perform(job) });
    expect(await verifyOn(url, "--queue-wait", "0")).toEqual(failure(3, /^error: no worker came back[^\n]*\n$/));
    expect([worker.jobs.length, await count("wait")]).toEqual([1, 0]);
  });

  test.each(["SIGKILL", "SIGSTOP"])("ends the run when Redis gets %s", async (signal) => {
    const { url, server } = await startRedis();
    await startWorker({ url }, { perform: (job) => server.kill(signal) && holding(job) });
    expect(await verifyOn(url, "--queue-wait", "0")).toEqual(
      failure(3, /^error: [^\n]*Redis at [^\n]*no answer[^\n]*\n$/),
    );
  });

  test("outlasts a Redis that restarts empty", async () => {
    const { url, port, kill, count } = await startRedis();
    const restart = new EventEmitter();
    const restarted = once(restart, "done");
    await startWorker({ url }, { perform: (job) => restarted.then(() => solver.perform(job)) });
    const outcome = verifyOn(url, "--queue-wait", "60");
    await eventually(async () => Math.min(await count("active"), await count("wait"))).toBe(1);
    await kill();
    await startRedis({ port });
    restart.emit("done");
    expect(await outcome).toEqual(failure(6, /2 verified, 2 failed, 0 undecided/));
  });

  test("a cancelled run leaves no job waiting, and frees the worker", async () => {
    const { url, count } = await startRedis();
    await startWorker({ url }, { perform: holding });
    const cancellation = new AbortController();
    const outcome = verify(INPUTS, { queue: url, signal: cancellation.signal });
    await eventually(async () => Math.min(await count("active"), await count("wait"))).toBe(1);
    cancellation.abort(new Error("enough"));
    await expect(outcome).rejects.toThrow("enough");
    expect(await count("wait")).toBe(0);
    await eventually(() => count("active")).toBe(0);
  });

  test.each([
    ["has outlived three workers", () => ({ stc: 3 }), /3 workers died/],
    ["is malformed", (data) => ({ data: data.replace('"limits":{', '"limits":{"file":"a",') }), /malformed job/],
  ])("a job that %s is refused, and the worker goes on", async (_, spoil, reason) => {
    const { url, admin, count } = await startRedis();
    await enrol(admin, "idler", ownMember("idler", "embedded", BUILD_ID, 1), 600_000);
    const outcome = verifyOn(url, "--method", "first");
    await eventually(() => count("wait")).toBe(1);
    const [key] = await admin.keys("almagest:jobs-*:*-0");
    await admin.hset(key, spoil(await admin.hget(key, "data")));
    const { jobs } = await startWorker({ url });
    expect([await outcome, jobs]).toEqual([failure(4, reason), []]);
    expect(await verifyOn(url, "--method", "first")).toEqual(failure(0, /1 verified/));
  });

  test("an error in one job costs only its method", async () => {
    const { url } = await startRedis();
    const perform = (job) => (jobs.length === 1 ? Promise.reject(new Error("oops")) : solver.perform(job));
    const { jobs } = await startWorker({ url }, { perform });
    expect(await verifyOn(url, "--method", "first,same")).toEqual(failure(4, /worker tester: oops.*1 undecided/s));
  });
});

test.each([
  "verify A.java --queue http://:sesame@127.0.0.1",
  "verify A.java --queue redis://me:12/sesame@127.0.0.1",
  "verify A.java --queue :sesame@127.0.0.1",
  "verify A.java --queue redis://127.0.0.1?password=sesame",
  "verify A.java --queu=redis://:sesame@127.0.0.1",
  "verify A.java --jobs redis://:sesame@127.0.0.1",
  "verify redis://:sesame@127.0.0.1",
  "worker redis://:sesame@127.0.0.1",
  "worker",
  "--esc --queue=redis://:sesame@127.0.0.1 A.java",
])("%s is a usage error that shows no password", async (line) => {
  expect(await almagest(line.split(" "))).toEqual(failure(2, /error/));
});
