import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { scratchFolder } from "../cli/scratch-folder.js";
import { eventually, lacksRedis, NO_REDIS, startRedis } from "./redis-server.js";

// These run the bundle, which `npm test` builds first.

const COMMAND = join(import.meta.dirname, "../..", manifest.bin.almagest);

const METHODS = Array.from(
  { length: 30 },
  (_, i) => `//@ requires 0 <= x < 99; ensures \\result > ${i};\nstatic int m${i}(int x) { return x + ${i + 1}; }`,
);

function start(url: string, args: readonly string[], files = {}) {
  const env = { ...process.env, NO_COLOR: "1", ALMAGEST_QUEUE: url };
  const child = spawn(process.execPath, [COMMAND, ...args, "--queue-wait", "120"], { cwd: scratchFolder(files), env });
  const started = { child, output: "", code: once(child, "close").then(([code]) => code) };
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (text) => {
      started.output += text;
    });
  onTestFinished(() => void child.kill("SIGKILL"));
  return started;
}

const startRun = (url: string) => start(url, ["verify", "."], { "A.java": `class A {\n${METHODS.join("\n")}\n}` });

/** Leaves the worker suspended, with a job in hand. */
async function catchAtWork({ child }: ReturnType<typeof start>, redis: Awaited<ReturnType<typeof startRedis>>) {
  await eventually(async () => {
    child.kill("SIGSTOP");
    const active = await redis.count("active");
    if (active === 0) child.kill("SIGCONT");
    return active;
  }).toBe(1);
}

describe.skipIf(lacksRedis)(`worker processes (skipped if ${NO_REDIS})`, () => {
  test("a worker killed in mid-proof loses nothing", async () => {
    const redis = await startRedis();
    const victim = start(redis.url, ["worker", "--jobs", "1", "--lease", "1"]);
    const run = startRun(redis.url);
    await catchAtWork(victim, redis);
    victim.child.kill("SIGKILL");
    const heir = start(redis.url, ["worker", "--jobs", "1"]);
    expect([await run.code, run.output]).toEqual([0, expect.stringContaining("31 methods: 31 verified")]);
    heir.child.kill("SIGINT");
    expect(await heir.code).toBe(0);
    expect(victim.output + heir.output + run.output).not.toContain("sesame");
  });

  test("SIGTERM lets a worker finish its job, and Ctrl-C takes a run's jobs off the queue", async () => {
    const redis = await startRedis();
    const worker = start(redis.url, ["worker", "--jobs", "1"]);
    const run = startRun(redis.url);
    await catchAtWork(worker, redis);
    worker.child.kill("SIGTERM");
    worker.child.kill("SIGCONT");
    expect(await worker.code).toBe(0);
    expect([await redis.count("active"), await redis.admin.keys("almagest:worker*")]).toEqual([0, []]);
    expect(await redis.admin.keys("almagest:result:*")).not.toEqual([]);

    await eventually(() => redis.count("wait")).toBeGreaterThan(0);
    run.child.kill("SIGINT");
    expect([await run.code, await redis.count("wait")]).toEqual([5, 0]);
  });
});
