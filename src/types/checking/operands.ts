import type { Span } from "../../source/source-file.js";
import type { Inference } from "../algebra/inference.js";
import type { Platform } from "../algebra/primitives.js";
import { capture } from "../algebra/substitution.js";
import type { Expression } from "../model/expressions.js";
import { ERROR, type JavaType, typeText } from "../model/java-type.js";
import { isAssignable } from "./conversions.js";

/**
 * `strict` and `loose` ask whether a method is applicable (JLS 15.12.2), and pass over the bodies of implicitly
 * typed lambdas. `full` is for the chosen method, and takes everything into account.
 */
export type Mode = "strict" | "loose" | "full";

/** An expression that is checked as far as it can be without knowing what type its place wants. */
export interface Operand {
  readonly span: Span;
  /** Present unless it is a poly expression (JLS 15.2). */
  readonly standalone?: Expression;
  /** How a message names it. */
  readonly text: string;
  /** Records in `inference` what passing it as a `target` requires. Reports nothing. */
  constrain(inference: Inference, target: JavaType, mode: Mode): boolean;
  /** Finishes the checking, once. The caller still has to convert the result to `target`. */
  complete(target?: JavaType): Expression;
  /** For a lambda or a method reference: what it returns, if that is known without a target. */
  readonly knownResults?: () => readonly Operand[] | undefined;
}

export function standalone(expression: Expression): Operand {
  const type = capture(expression.type);
  return {
    span: expression.span,
    standalone: expression,
    get text() {
      return typeText(expression.type);
    },
    constrain: (inference, target, mode) => inference.constrain(type, target, mode !== "strict"),
    complete: () => expression,
  };
}

/** A value of some type, as a method reference passes its function's parameters. */
export function valueOfType(type: JavaType, span: Span): Operand {
  return standalone({ kind: "current", type, span });
}

/** As `constrain`, in an assignment context, where a constant may be narrowed. */
export function constrainAssigned(platform: Platform, inference: Inference, value: Operand, to: JavaType): boolean {
  const target = inference.current(to);
  if (value.standalone && inference.isProper(target)) {
    return inference.require(isAssignable(platform, value.standalone, target));
  }
  return value.constrain(inference, target, "full");
}

/** After an error, finds those that lie inside the operands. */
export function abandon(operands: readonly Operand[]): void {
  for (const operand of operands) operand.complete(ERROR);
}

export function giveUp(operands: readonly Operand[], failure: Expression): Operand {
  abandon(operands);
  return standalone(failure);
}
