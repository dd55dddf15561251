import { vi } from "vitest";
import type { Host } from "../../src/cli/host.js";
import type { VerifyResult } from "../../src/report/results.js";
import { resultOf, VERIFIED } from "../report/samples.js";

interface Setup {
  /** What both operations answer, unless `verify` is given. */
  readonly result?: VerifyResult;
  readonly verify?: Host["operations"]["verify"];
  readonly isTerminal?: boolean;
  readonly env?: Host["env"];
  readonly signal?: AbortSignal;
}

function recorder(isTerminal: boolean) {
  return {
    isTerminal,
    text: "",
    write(text: string) {
      this.text += text;
    },
  };
}

/** A host that records what is written to it and what is asked of its operations. */
export function fakeHost({ result = resultOf([VERIFIED]), verify, isTerminal = false, env = {}, signal }: Setup = {}) {
  return {
    operations: {
      check: vi.fn<Host["operations"]["check"]>(async () => ({ ok: result.ok, problems: result.problems })),
      verify: vi.fn<Host["operations"]["verify"]>(verify ?? (async () => result)),
    },
    stdout: recorder(isTerminal),
    stderr: recorder(isTerminal),
    env,
    signal: signal ?? new AbortController().signal,
  } satisfies Host;
}
