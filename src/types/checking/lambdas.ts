import type { Span } from "../../source/source-file.js";
import type { Inference } from "../algebra/inference.js";
import { functionType, type Signature } from "../algebra/members.js";
import { declaredType, hasError, isCaptured, mentions } from "../algebra/substitution.js";
import { isErasedSubtype, isSubtype, sameTypes } from "../algebra/subtyping.js";
import { withLocals } from "../declarations/site.js";
import { mayLackMembers } from "../declarations/source-class.js";
import { resolveValueType } from "../declarations/type-resolution.js";
import type { Expression } from "../model/expressions.js";
import { ERROR, erasure, type JavaType, typeText } from "../model/java-type.js";
import type { Statement } from "../model/statements.js";
import type { LocalSymbol } from "../model/symbols.js";
import { once } from "../once.js";
import type * as syntax from "../syntax-tree.js";
import { canCompleteNormally } from "./completion.js";
import { type Context, erroneous, fail, quietly, spoiled } from "./context.js";
import { assignTo, coerce, withoutHiddenCast } from "./conversions.js";
import { checkExpression, prepare } from "./expressions.js";
import { constrainAssigned, type Mode, type Operand } from "./operands.js";
import { checkBlock } from "./statements.js";
import { declareLocal } from "./variables.js";

/** What checking a body on trial, for some parameter types, has shown. */
interface Trial {
  readonly parameters: readonly JavaType[];
  readonly results: readonly Operand[];
  readonly body: Statement;
}

const STATEMENT_EXPRESSIONS: readonly syntax.Expression["kind"][] = ["call", "new", "assign", "increment", "announce"];

export function prepareLambda(cx: Context, node: syntax.Lambda): Operand {
  return new LambdaOperand(cx, node);
}

/** Runs `constrain` for a functional `target`, now if the target is known and else once it is. */
export function whenTargetIsKnown(
  inference: Inference,
  target: JavaType,
  mode: Mode,
  constrain: (target: JavaType) => boolean,
): boolean {
  const known = inference.current(target);
  if (known.kind === "error") return true;
  if (!inference.has(known)) return inference.require(constrain(known));
  const run = (): boolean => inference.require(constrain(inference.current(target)));
  if (mode === "full") inference.postpone({ inputs: () => [target], output: ERROR, run });
  return true;
}

/** What a lambda or a method reference becomes if `target` is no functional interface. */
export function withoutFunction(cx: Context, span: Span, subject: string, target: JavaType | undefined): Expression {
  if (!target) return fail(cx, span, `${subject} needs an explicit target type`);
  if (hasError(target) || mayLackMembers(target)) return spoiled(span, target) ?? erroneous(span);
  return fail(cx, span, `incompatible types: ${typeText(target)} is not a functional interface`);
}

/** Each check of a body makes its own captured variables and local classes, so only erasures can be compared. */
export function assignResult(cx: Context, value: Expression, to: JavaType): Expression {
  const isLocal = (part: JavaType): boolean =>
    part.kind === "class" && (part.symbol.nesting === "anonymous" || part.symbol.nesting === "local");
  const isFresh = mentions(to, isLocal) || (mentions(to, isCaptured) && isErasedSubtype(value.type, to));
  return isFresh && value.type.kind !== "void" ? coerce(cx.world, value, to) : assignTo(cx, value, to);
}

class LambdaOperand implements Operand {
  readonly text = "a lambda";
  readonly span: Span;
  /** The parameters' types, if they are written or there are none. */
  private readonly written?: readonly JavaType[];
  private readonly trials: Trial[] = [];
  private readonly shape = once(() => this.findShape());

  constructor(
    private readonly cx: Context,
    private readonly node: syntax.Lambda,
  ) {
    this.span = node.span;
    const isExplicit = node.parameters.every(({ type }) => type.kind !== "var");
    this.written = isExplicit ? node.parameters.map(({ type }) => resolveValueType(cx, type)) : undefined;
  }

  readonly knownResults = (): readonly Operand[] | undefined => this.written && this.trial(this.written).results;

  constrain(inference: Inference, target: JavaType, mode: Mode): boolean {
    return whenTargetIsKnown(inference, target, mode, (known) => {
      const ground = this.groundType(known);
      const signature = functionType(this.cx.world, ground);
      if (signature?.parameters.length !== this.node.parameters.length) return false;
      const { parameters, result } = signature;
      if (!(result.kind === "void" ? this.shape().suitsVoid : this.shape().suitsValue)) return false;
      const constrainResults = (types: readonly JavaType[]): boolean =>
        result.kind === "void" ||
        this.trial(types).results.every((each) => constrainAssigned(this.cx.world, inference, each, result));
      if (this.written) {
        const fits = sameTypes(
          this.written,
          parameters.map((type) => inference.current(type)),
          inference,
        );
        return fits && (ground === known || isSubtype(ground, known, inference)) && constrainResults(this.written);
      }
      if (mode !== "full" || inference.isProper(result)) return true;
      const run = (): boolean => constrainResults(parameters.map((type) => inference.current(type)));
      inference.postpone({ inputs: () => parameters, output: result, run });
      return true;
    });
  }

  complete(target?: JavaType): Expression {
    const { cx, node, span } = this;
    const signature = target && functionType(cx.world, this.groundType(target));
    const problem = signature && this.problemWith(signature);
    if (!target || !signature || problem) {
      this.checkBody(cx, this.written ?? [], ERROR, (inner, value) => prepare(inner, value).complete(ERROR));
      return problem ? fail(cx, span, problem) : withoutFunction(cx, span, "a lambda", target);
    }
    const { result } = signature;
    const onReturn: Context["onReturn"] = (inner, value) =>
      assignResult(inner, prepare(inner, value).complete(result), result);
    const { parameters, body } = this.checkBody(cx, this.written ?? signature.parameters, result, onReturn);
    // What the body throws is not used to infer a `throws` type variable, which therefore allows its bound.
    const declared = signature.method.thrown;
    const thrown = signature.thrown.map((type, at) =>
      declared[at]?.kind === "variable" ? erasure(declared[at]) : type,
    );
    return { kind: "lambda", span: node.span, type: target, implemented: signature.method, thrown, parameters, body };
  }

  private problemWith({ parameters, result, typeParameters, method }: Signature): string | undefined {
    if (typeParameters.length > 0) return `a lambda cannot implement the generic method ${method.name}`;
    if (parameters.length !== this.node.parameters.length || !sameTypes(this.written ?? parameters, parameters)) {
      const expected = parameters.map((type) => typeText(type)).join(",");
      return `incompatible types: incompatible parameter types in lambda expression: expected (${expected})`;
    }
    const isMisplacedValue = result.kind === "void" && this.node.body.kind !== "block" && !this.shape().suitsVoid;
    return isMisplacedValue ? `incompatible types: ${method.name} is void, but the lambda has a value` : undefined;
  }

  /** Written parameter types take the place of the target's wildcards (JLS 18.5.3). */
  private groundType(target: JavaType): JavaType {
    const { written } = this;
    if (!written || target.kind !== "class" || !target.args.some((arg) => arg.kind === "wildcard")) return target;
    const formals = functionType(this.cx.world, declaredType(target.symbol))?.parameters ?? [];
    const args = target.args.map((arg, index) => {
      if (arg.kind !== "wildcard") return arg;
      const variable = target.symbol.typeParameters[index] ?? arg;
      return written[formals.indexOf(variable)] ?? arg.lower ?? arg.upper ?? erasure(variable);
    });
    return { ...target, args };
  }

  /** JLS 15.27.2. */
  private findShape(): { readonly suitsVoid: boolean; readonly suitsValue: boolean } {
    const { body } = this.node;
    if (body.kind !== "block") return { suitsVoid: STATEMENT_EXPRESSIONS.includes(body.kind), suitsValue: true };
    const trial = this.trial(this.written ?? this.node.parameters.map(() => ERROR));
    const hasValue = trial.results.length > 0;
    return { suitsVoid: !hasValue, suitsValue: hasValue || !canCompleteNormally(trial.body) };
  }

  private trial(parameters: readonly JavaType[]): Trial {
    const isSame = (other: Trial): boolean =>
      other.parameters.some(hasError) === parameters.some(hasError) && sameTypes(other.parameters, parameters);
    const earlier = this.trials.find(isSame);
    if (earlier) return earlier;
    const results: Operand[] = [];
    const { body } = this.checkBody(quietly(this.cx), parameters, ERROR, (inner, value) => {
      results.push(prepare(inner, value));
      return erroneous(value.span);
    });
    this.trials.push({ parameters, results, body });
    return { parameters, results, body };
  }

  private checkBody(
    outer: Context,
    types: readonly JavaType[],
    result: JavaType,
    onReturn: NonNullable<Context["onReturn"]>,
  ): { readonly parameters: readonly LocalSymbol[]; readonly body: Statement } {
    let cx: Context = { ...outer, result, onReturn, onYield: undefined, jumps: [] };
    const parameters = this.node.parameters.map((parameter, index) => {
      const symbol = declareLocal(cx, parameter, types[index] ?? ERROR, { role: "parameter", isNullable: true });
      cx = withLocals(cx, [symbol]);
      return symbol;
    });
    const { body } = this.node;
    const { span } = body;
    if (body.kind === "block") return { parameters, body: checkBlock(cx, body) };
    if (result.kind !== "void") return { parameters, body: { kind: "return", span, value: onReturn(cx, body) } };
    return { parameters, body: { kind: "expression", span, expression: withoutHiddenCast(checkExpression(cx, body)) } };
  }
}
