import type * as library from "../index.js";
import type { Appearance } from "../report/terminal-text.js";

export interface Output {
  readonly isTerminal: boolean;
  readonly columns?: number;
  write(text: string): void;
}

/** Everything that a command knows of its process. */
export interface Host {
  readonly operations: Pick<typeof library, "check" | "verify">;
  readonly stdout: Output;
  readonly stderr: Output;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** Aborted by Ctrl-C. */
  readonly signal: AbortSignal;
  /** Says that the signal is the command's ordinary end: it takes as long as it needs, and its exit code stands. */
  readonly windsDown?: () => void;
  /** From now on an uncaught fault is reported, and does not end the process. */
  readonly outlivesFaults?: () => void;
  /** Passes the process's signals on from now, in place of cancelling the command. */
  readonly relaySignals?: (receiver: (signal: `SIG${string}`) => void) => void;
}

const DEFAULT_COLUMNS = 100;

/** Whether the output is a terminal that understands escape sequences. */
export function isInteractive(output: Output, env: Host["env"]): boolean {
  return output.isTerminal && env.TERM !== "dumb";
}

export function appearanceOf(output: Output, env: Host["env"]): Appearance {
  const colour = env.FORCE_COLOR ? env.FORCE_COLOR !== "0" : isInteractive(output, env);
  return { colour: colour && !env.NO_COLOR, columns: output.columns || DEFAULT_COLUMNS };
}
