import type { Term } from "../../ivl/language.js";
import { equal, not } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import type { ExpressionOf } from "../../types/model/expressions.js";
import { type ClassType, rawType } from "../../types/model/java-type.js";
import type { ForEach, JumpTarget, Loop, Statement } from "../../types/model/statements.js";
import type { ArithmeticMode, ClassSymbol, LocalSymbol, MethodSymbol } from "../../types/model/symbols.js";
import { IMPLICIT_CHECKS, type Obligation } from "../core/obligations.js";
import type { Scope, Site } from "../core/scope.js";
import type { Divergence } from "../rules/divergence.js";
import type { Frame } from "../rules/frames.js";

/** Where control goes when it leaves a statement abruptly. Each function ends the current path. */
export interface Exits {
  jump(kind: "break" | "continue", target: JumpTarget): void;
  return(value: Term | undefined, span: Span): void;
  yield(value: Term): void;
  throw(exception: Term, span: Span): void;
  /** Whether a `catch` or a written contract provides for the exception, which makes throwing it no accident. */
  expects(exception: ClassSymbol): boolean;
}

/** A loop invariant that the program text does not hold. */
export interface ImpliedInvariant {
  readonly span: Span;
  readonly description: string;
  readonly condition: (scope: CodeScope) => Term;
}

/** What an event gives the code of its `assumes` block and of its handlers. */
export interface EventContext {
  readonly thrown: readonly ClassType[];
  /** The code has been matched with the `assumes` block, whose own proof covers what they share. */
  readonly isMatched: boolean;
  invoke(scope: CodeScope, node: ExpressionOf<"invoke">): Term;
  /** The invariants of a loop that the `assumes` block shows. */
  loopSpecOf(loop: Loop | ForEach): readonly ImpliedInvariant[];
}

/** A place in running code. */
export interface CodeScope extends Scope {
  readonly math: ArithmeticMode;
  readonly exits: Exits;
  /** Every write must lie in all of these. */
  readonly frames: readonly Frame[];
  readonly divergence?: Divergence;
  /** The locals that the running code assigns after declaring them. */
  readonly reassigned: ReadonlySet<LocalSymbol>;
  /** The earlier value of the variable being assigned. */
  readonly current?: Term;
  /** Facts that every loop must keep, because the method's exits need them. */
  readonly implied: readonly ImpliedInvariant[];
  readonly event?: EventContext;
  /** In a handler or an announced body, where a callee's unspecified exceptions are no failure. */
  readonly isInEvent?: boolean;
  /** In the body of a lambda, which has a contract other than the unit's. */
  readonly isInLambda?: boolean;
  /** The statement that the last `split` stood before. */
  readonly splitAt?: Statement;
  /** The methods whose model programs are being copied. */
  readonly copying: readonly MethodSymbol[];
}

export function codeSite(scope: CodeScope): Site {
  const { lowering } = scope;
  const { code, options } = lowering;
  return {
    lowering,
    math: scope.math,
    require: (kind, condition, span) => {
      const { message, exception } = IMPLICIT_CHECKS[kind];
      failUnless(scope, condition, `java.lang.${exception}`, { kind: `Possibly${kind}`, message, span });
    },
    flag: (obligation, condition) => {
      // Assuming that a shift's distance is small would hide what Java does with a large one.
      const isAssumed = options.overflow === "hard" && obligation.kind !== "PossiblyLargeShift";
      if (isAssumed) code.assert(obligation, condition);
      else if (options.overflow !== "quiet") code.check(obligation, condition);
      return isAssumed;
    },
    know: (fact) => code.assume(fact),
    presume: (fact) => code.assume(fact),
  };
}

/** An exception of the JVM's own is a failure, unless the program provides for it. */
function failUnless(scope: CodeScope, condition: Term, exceptionName: string, obligation: Obligation): void {
  const { code, heap, types, contracts } = scope.lowering;
  const exception = contracts.program.findClass(exceptionName);
  const treatment = exception && scope.lowering.waivers.treatmentOf(exception, obligation.span);
  if (treatment === "ignore") {
    code.assume(condition);
    return;
  }
  if (!exception || treatment === "forbid" || !(treatment === "allow" || scope.exits.expects(exception))) {
    code.assert(obligation, condition);
    return;
  }
  code.branch(not(condition), () => {
    const thrown = heap.allocate("exception");
    code.assume(equal(types.typeOf(thrown), types.literal(rawType(exception))));
    scope.exits.throw(thrown, obligation.span);
  });
}
