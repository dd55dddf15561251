import type { Span } from "../../source/source-file.js";
import type { Companion } from "../output/companion.js";
import { attempt, quoted, withFinally } from "../output/java-text.js";
import type { Code } from "../spec/values.js";

/** The statement that reports a violation. The message is Java code, and `clause` is what was violated. */
export type Complaint = (kind: string, message: string, clause: Span) => string;

export interface Claim {
  readonly kind: string;
  /** What messages call the clause, as in `postcondition`. */
  readonly noun: string;
  readonly span: Span;
  readonly message?: string;
}

/** Reports at the clause itself. */
export function atClause(companion: Companion, flags = ""): Complaint {
  return (kind, message, clause) => `violated("${kind}", ${message}, ${companion.site(clause, undefined, flags)});`;
}

export function claimed(companion: Companion, holds: Code, claim: Claim, complain: Complaint): string[] {
  const { kind, noun, span, message = `${noun} is false` } = claim;
  if (holds.text === "true") return [];
  return attempt(
    [`if (!${holds.text}) ${complain(kind, quoted(message), span)}`],
    `failed(problem, "${noun}", ${companion.site(span)});`,
  );
}

/** Runs the lines with checks off, and not at all if they are off already. */
export function suspended(lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : ["if (suspend())", ...withFinally(lines, "resume();")];
}
