import type { ArithmeticMode, ClassSymbol, MethodSymbol } from "../types/model/symbols.js";

export interface RuntimeOptions {
  /** When false, Ptolemy is translated and nothing is checked. */
  readonly checks?: boolean;
  /**
   * Where the checks that nobody wrote apply: non-null by default, and overflow. By default that is in the files
   * that have some contract, so that a program with none behaves as it did.
   */
  readonly defaults?: "specified" | "everywhere";
  readonly codeMath?: ArithmeticMode;
  readonly specMath?: ArithmeticMode;
  /** With `quiet`, overflow is not reported. */
  readonly arithmeticFailure?: "soft" | "hard" | "quiet";
  /** When false, `assume` is not checked, and a call's violation is reported on one side only. */
  readonly checkAssumptions?: boolean;
  /** Reports an exception of the JVM's that nothing provides for, and then lets it happen. */
  readonly javaChecks?: boolean;
  /** How much of its place a message shows. By default, `source`. */
  readonly showSource?: "none" | "line" | "source";
  /** A violation is a Java assertion, which needs `-ea`. */
  readonly asJavaAssert?: boolean;
  /** A false precondition throws, and the outermost one throws `PreconditionEntry`. */
  readonly preconditionEntry?: boolean;
  /** What a model field with no `represents` clause comes to. By default, `skip`. */
  readonly missingRepresentation?: "skip" | "skip-quiet" | "zero" | "zero-quiet" | "fail";
  /** Each iteration of a loop counts against the budget that `Supervision` sets. */
  readonly countsSteps?: boolean;
  /** What a method breaks when it ends is placed at its `return` statement, as in a proof, and not at its header. */
  readonly placesAtReturns?: boolean;
  /** The methods that were verified, and the classes whose static initialisation was. Their own checks are left out. */
  readonly proved?: ReadonlySet<MethodSymbol | ClassSymbol>;
}
