import { spanOf } from "../../contracts/method-contracts.js";
import type { Term } from "../../ivl/language.js";
import { implies } from "../../ivl/terms.js";
import type { Span } from "../../source/source-file.js";
import { isReference } from "../../types/model/java-type.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import type { Lowering } from "../core/lowering.js";
import { isProvidedFor, proveExceptionalExit, proveNormalExit } from "../rules/exits.js";
import { proveHistory } from "../rules/history.js";
import type { Visibility } from "../rules/seen-invariants.js";
import { givesResult, hasFullElements } from "../rules/signatures.js";
import type { Activation, EnteredCase } from "../spec/case-terms.js";
import type { State } from "../values/heap.js";
import { isNonNull } from "../values/typing.js";
import type { Exits, ImpliedInvariant } from "./code-scope.js";
import { boundary } from "./jumps.js";
import { checkErasedResult } from "./raw-types.js";

// What the body of a method or of a lambda owes when it ends.

export interface Body extends Activation {
  readonly method: MethodSymbol;
  /** What messages call it. */
  readonly name: string;
  readonly cases: readonly EnteredCase[];
  readonly entry: State;
  readonly arrays: readonly FullArray[];
  /** Proves whatever must come before the invariants, and says which of those are owed. */
  settle(exit: Exit): Visibility;
  leave(): void;
}

export interface Exit {
  readonly span: Span;
  readonly isNormal: boolean;
  readonly when: string;
}

export type FullArray = ImpliedInvariant & { condition(): Term };

/** An array argument that one of the methods writes must keep its elements non-null, since callers count on that. */
export function fullArrays(lowering: Lowering, promisers: readonly MethodSymbol[], args: readonly Term[]): FullArray[] {
  return args.flatMap((array, i) => {
    const method = promisers.find((each) => lowering.contracts.conduct.keepsElementsNonNull(each, i));
    const parameter = method?.parameters[i];
    if (!method || !parameter) return [];
    const { name, type, nullness, span = spanOf(method) } = parameter;
    const condition = (): Term => hasFullElements(lowering, lowering.heap.current, array, type, nullness);
    return [{ span, description: `The default that ${name} holds no null`, condition }];
  });
}

export function bodyExits(lowering: Lowering, body: Body): Exits {
  const { code, invariants } = lowering;
  const { method, cases } = body;
  const finish = (span: Span, isNormal: boolean): void => {
    const when = `when ${body.name} ${isNormal ? "ends" : "throws"}`;
    const owed = body.settle({ span, isNormal, when });
    invariants.prove({ kind: isNormal ? "InvariantExit" : "InvariantExceptionExit", span, when }, owed);
    proveHistory(lowering, method, body.receiver, body.entry, { span, isNormal });
    for (const each of isNormal ? body.arrays : []) {
      const message = `${each.description} may not hold ${when}.`;
      code.check({ kind: "NullElement", message, span, clause: each.span }, each.condition());
    }
    body.leave();
  };
  return boundary(spanOf(method), {
    return: (result, span) => {
      if (result && isReference(method.resultType)) proveResult(lowering, method, result, span);
      proveNormalExit(lowering, cases, result, span);
      finish(span, true);
    },
    throw: (exception, span) => {
      lowering.tracer?.thrown(exception, span);
      proveExceptionalExit(lowering, cases, exception, span);
      finish(span, false);
    },
    expects: (exception) => isProvidedFor(cases, exception),
  });
}

function proveResult(lowering: Lowering, method: MethodSymbol, result: Term, span: Span): void {
  const { code, heap, contracts } = lowering;
  const promisers = [method, ...contracts.program.overriddenBy(method, lowering.invariants.subject.owner)];
  const strict = promisers.find((each) => each.resultNullness.nonNull);
  const obligation = { kind: "PossiblyNullReturn", span, clause: strict?.span ?? method.span, detail: method.name };
  if (strict)
    code.assert({ ...obligation, message: "The result may be null, and is not declared nullable." }, isNonNull(result));
  const full = promisers.find((each) => each.resultNullness.nonNullElements);
  const message = "The result may hold null, and its elements are not declared nullable.";
  if (full)
    code.check(
      { ...obligation, message },
      implies(isNonNull(result), givesResult(lowering, heap.current, full, result)),
    );
  checkErasedResult(lowering, method, result, span);
}
