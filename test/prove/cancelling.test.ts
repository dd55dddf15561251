import { Worker } from "node:worker_threads";
import { expect, test } from "vitest";
import { CANCELLED, WorkerSolver } from "../../src/prove/solver.js";

const ECHO = `
const { parentPort } = require("node:worker_threads");
parentPort.on("message", ({ text }) => text === "hang" || parentPort.postMessage(text));
parentPort.postMessage("");`;

test("a cancelled query that runs on loses its worker, and the next gets another", async () => {
  const solver = new WorkerSolver(() => new Worker(ECHO, { eval: true }));
  const cancellation = new AbortController();
  const hung = solver.send({ kind: "script", text: "hang" }, Infinity, Infinity, cancellation.signal);
  cancellation.abort();
  expect(await hung).toMatchObject({ kind: "lost", reason: CANCELLED });
  expect(await solver.send({ kind: "script", text: "again" }, Infinity)).toMatchObject({ text: "again" });
  await solver.close();
});
