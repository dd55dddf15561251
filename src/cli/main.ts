#!/usr/bin/env node
import { check, verify } from "../index.js";
import { allowV8Tuning } from "../prove/v8-tuning.js";
import { Exit } from "./exit-code.js";
import type { Output } from "./host.js";
import { reportFault, run } from "./run.js";

/** How long the solvers get to end in order after Ctrl-C, before the process ends them by exiting. */
const CANCEL_GRACE_MS = 2000;

function outputTo(stream: NodeJS.WriteStream): Output {
  return { isTerminal: stream.isTTY === true, columns: stream.columns, write: (text) => void stream.write(text) };
}

allowV8Tuning();

const stdout = outputTo(process.stdout);
const stderr = outputTo(process.stderr);
const cancellation = new AbortController();
let isCancellable = true;

// A reader that has seen enough, as `head` has, changes neither the messages nor the exit code.
process.stderr.on("error", () => {});
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  stderr.write(`error: cannot write the report (${error.code})\n`);
  process.exit(Exit.system);
});

let isEndedByFault = true;
process.on("uncaughtException", (cause) => {
  const code = reportFault(cause, stderr);
  if (isEndedByFault) process.exit(code);
});

for (const signal of ["SIGINT", "SIGTERM"]) {
  process.once(signal, () => {
    cancellation.abort();
    if (isCancellable) setTimeout(() => process.exit(Exit.cancelled), CANCEL_GRACE_MS).unref();
  });
}

// Should the run be left waiting for something that never comes, the process must not end in success.
process.exitCode = Exit.internal;
const windsDown = (): void => {
  isCancellable = false;
};
const relaySignals = (receiver: (signal: NodeJS.Signals) => void): void => {
  windsDown();
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const) process.on(signal, () => receiver(signal));
};
const host = {
  operations: { check, verify },
  stdout,
  stderr,
  env: process.env,
  signal: cancellation.signal,
  windsDown,
  relaySignals,
  outlivesFaults: (): void => {
    isEndedByFault = false;
  },
};
void run(process.argv.slice(2), host).then((code) => {
  process.exitCode = cancellation.signal.aborted && isCancellable ? Exit.cancelled : code;
});
