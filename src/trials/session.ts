import type { Contracts } from "../contracts/contracts.js";
import type { Environment } from "../jvm/jdk.js";
import type { RuntimeOptions } from "../runtime/options.js";
import type { Diagnostic } from "../source/diagnostic.js";
import type { CompilationUnit } from "../syntax/tree/declarations.js";
import type { ClassSymbol } from "../types/model/symbols.js";
import type { Call, TypeName } from "./inputs.js";
import type { Outcome, Violation } from "./outcome.js";

export interface AnalysedProgram {
  readonly contracts: Contracts;
  readonly units: readonly CompilationUnit[];
}

export interface SessionOptions {
  /** Laid over `{ javaChecks: true, defaults: "everywhere", countsSteps: true }`. */
  readonly runtime?: RuntimeOptions;
  /** Folders and jars of compiled classes that the program needs. */
  readonly classPath?: readonly string[];
  /** How many checked calls, loop iterations and values of quantified variables one trial may take. */
  readonly steps?: number;
  /** A guard on one trial's wall time. */
  readonly seconds?: number;
  readonly megabytes?: number;
  /** Goes on after a violation, so that a trial may report several. */
  readonly keepGoing?: boolean;
  /**
   * Analyses the program again with further files. With it, stand-ins are checked against the contracts that they
   * inherit. Without it, there are stand-ins only for types that promise nothing.
   */
  readonly analyseWith?: (
    files: readonly { path: string; text: string }[],
  ) => Partial<AnalysedProgram> & { readonly diagnostics?: readonly Diagnostic[] };
  /** The folder that keeps the compiled harness, or false for none. By default, that of the proofs. */
  readonly cache?: string | false;
  /** Where the JDK is looked for, and what the JVM is started with. By default, the process's own. */
  readonly env?: Environment;
  readonly signal?: AbortSignal;
}

/** A program, compiled with checks, and the child JVM that runs calls of it. No trial sees what an earlier one did. */
export interface Session {
  readonly contracts: Contracts;
  /** What the compiler of checks had to say, such as which clauses cannot be executed. */
  readonly diagnostics: readonly Diagnostic[];
  /** The types for which a call may have a `standIn`, and the events that it may announce. */
  readonly standIns: ReadonlySet<TypeName>;
  run(call: Call): Promise<Outcome>;
  /** Saves a round trip for each call. There is an outcome for the first, and none after one that costs the JVM. */
  runAll?(calls: readonly Call[]): Promise<Outcome[]>;
  /** Ends the JVM and removes the scratch folder. */
  close(): Promise<void>;
}

export type Wanted = (violation: Violation) => boolean;

export interface Finding {
  readonly call: Call;
  readonly violation: Violation;
}

export interface SearchOptions {
  readonly seed?: number;
  /** How many inputs the method should accept. Several times as many may be tried. */
  readonly runs?: number;
  /** Tried first, and then like any other input. */
  readonly first?: readonly Call[];
  /** Tried next. Most later inputs are mutations of these, even of one that is refused. */
  readonly near?: readonly Call[];
  /** By default, any violation. */
  readonly wanted?: Wanted;
  /** A subclass that inherits the method. The receivers are then of that class. */
  readonly heir?: ClassSymbol;
  /** For a handler, the event to announce. It must be among the session's `standIns`. */
  readonly event?: ClassSymbol;
}

export interface SearchResult {
  /** The first, not yet shrunk. */
  readonly finding?: Finding;
  readonly counts: Readonly<Record<Outcome["kind"], number>>;
  /** The calls that passed, in order. */
  readonly passed: readonly Passed[];
  /** What most often kept an input from passing, or from being made. */
  readonly obstacle?: string;
}

export interface Passed {
  readonly call: Call;
  readonly outcome: Outcome & { readonly kind: "passed" };
}
