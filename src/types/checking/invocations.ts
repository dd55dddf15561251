import type { Span } from "../../source/source-file.js";
import { Inference } from "../algebra/inference.js";
import type { Signature } from "../algebra/members.js";
import { isCaptured, mentions } from "../algebra/substitution.js";
import { isUncheckedConversion } from "../algebra/subtyping.js";
import type { Expression } from "../model/expressions.js";
import { erasure, type JavaType, typeText } from "../model/java-type.js";
import type { Context } from "./context.js";
import { assignTo, coerce } from "./conversions.js";
import { type Mode, type Operand, standalone } from "./operands.js";
import { type Choice, parameterAt, withUnknowns } from "./overloads.js";

/** A signature whose type arguments are unknowns of `inference`. */
interface Attempt {
  readonly inference: Inference;
  readonly open: Signature;
}

interface Inferred {
  readonly signature: Signature;
  /** Whether the arguments are known to fit it. */
  readonly isProved: boolean;
}

/** A call of a chosen method, before its type arguments are known (JLS 15.12.2.6 and 18.5.2). */
export class Invocation {
  /** A raw argument erases the result. */
  private readonly isUnchecked: boolean;
  /** As an argument of a generic call, it is inferred together with that call. */
  private enclosing?: Attempt;

  constructor(
    private readonly cx: Context,
    private readonly choice: Choice,
    private readonly args: readonly Operand[],
    private readonly span: Span,
  ) {
    const { signature, isSpread } = choice;
    const isRaw = ({ standalone: arg }: Operand, index: number): boolean =>
      arg !== undefined && isUncheckedConversion(arg.type, parameterAt(signature, index, isSpread));
    this.isUnchecked = signature.method.kind === "method" && args.some(isRaw);
  }

  /** `build` makes the expression from the final signature and the converted arguments. */
  asOperand(build: (signature: Signature, args: readonly Expression[]) => Expression): Operand {
    const { result, typeParameters } = this.choice.signature;
    const complete = (target?: JavaType): Expression => {
      const { signature, args } = this.complete(target);
      return build(signature, args);
    };
    const isPoly = !this.isUnchecked && mentions(result, (part) => typeParameters.some((each) => each === part));
    if (!isPoly) return standalone(complete());
    return {
      span: this.span,
      text: typeText(result),
      complete,
      constrain: (inference, target, mode) => {
        if (mode === "strict" && target.kind === "primitive") return inference.require(false);
        const open = this.constrainArguments(inference, mode === "full" ? "full" : "loose");
        if (mode === "full") this.enclosing = { inference, open };
        return inference.constrainResult(open.result, inference.current(target));
      },
    };
  }

  complete(target?: JavaType): { readonly signature: Signature; readonly args: readonly Expression[] } {
    const { signature, isProved } = this.infer(target);
    const { isSpread } = this.choice;
    const values = this.args.map((arg, index) => {
      const type = parameterAt(signature, index, isSpread);
      const value = arg.complete(type);
      return isProved ? coerce(this.cx.world, value, type) : assignTo(this.cx, value, type);
    });
    const result = this.isUnchecked ? erasure(this.choice.signature.result) : signature.result;
    return { signature: { ...signature, result }, args: isSpread ? this.packed(signature, values) : values };
  }

  private infer(target?: JavaType): Inferred {
    const declared = this.choice.signature;
    if (declared.typeParameters.length === 0) {
      return { signature: declared, isProved: this.args.every((arg) => arg.standalone) };
    }
    if (this.enclosing?.inference.isConsistent) return solved(this.enclosing);
    // A target that does not suit is left out, and the caller's conversion then reports the mismatch.
    const hasTarget = target !== undefined && target.kind !== "error" && target.kind !== "void";
    for (const wanted of hasTarget ? [target, withOpenCaptures(target)] : []) {
      const attempt = this.start();
      const { inference, open } = attempt;
      if (inference.constrainResult(open.result, wanted) || inference.isApproximate) return solved(attempt);
    }
    return solved(this.start());
  }

  private start(): Attempt {
    const inference = new Inference(this.cx.world);
    return { inference, open: this.constrainArguments(inference, "full") };
  }

  private constrainArguments(inference: Inference, mode: Mode): Signature {
    const open = withUnknowns(inference, this.choice.signature);
    for (const type of open.thrown) inference.markThrown(type);
    for (const [index, arg] of this.args.entries()) {
      arg.constrain(inference, parameterAt(open, index, this.choice.isSpread), mode);
    }
    return open;
  }

  private packed({ parameters }: Signature, values: readonly Expression[]): Expression[] {
    const fixed = parameters.length - 1;
    const type = erasure(parameters[fixed] ?? this.choice.signature.result);
    return [...values.slice(0, fixed), { kind: "arrayLiteral", span: this.span, type, elements: values.slice(fixed) }];
  }
}

function solved({ inference, open }: Attempt): Inferred {
  const isProved = inference.solve() || inference.isApproximate;
  const fill = (type: JavaType): JavaType => inference.current(type);
  const { parameters, result, thrown } = open;
  return {
    signature: { ...open, parameters: parameters.map(fill), result: fill(result), thrown: thrown.map(fill) },
    isProved,
  };
}

/** A lambda's result type may hold variables that were captured when its body was checked on trial. */
function withOpenCaptures(type: JavaType): JavaType {
  if (type.kind !== "class") return type;
  return { ...type, args: type.args.map((arg): JavaType => (isCaptured(arg) ? { kind: "wildcard" } : arg)) };
}
