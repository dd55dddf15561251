import type { Span } from "../../source/source-file.js";
import { isCompatible } from "../algebra/compatibility.js";
import type { Inference } from "../algebra/inference.js";
import { functionType, isAbstract, isStatic, type Signature } from "../algebra/members.js";
import { arrayOf, asSuper, capture, hasError, isRaw } from "../algebra/substitution.js";
import { isErasedSubtype } from "../algebra/subtyping.js";
import { isAccessible } from "../declarations/access.js";
import { NULLABLE } from "../declarations/modifiers.js";
import { BUILT_IN } from "../declarations/observer.js";
import { mayLackMembers } from "../declarations/source-class.js";
import { resolveReference } from "../declarations/type-resolution.js";
import type { Expression } from "../model/expressions.js";
import { INT, isReference, type JavaType, typeText } from "../model/java-type.js";
import type { Statement } from "../model/statements.js";
import type { LocalSymbol, MethodSymbol } from "../model/symbols.js";
import type * as syntax from "../syntax-tree.js";
import { methodsOf, resultOf } from "./calls.js";
import { type Context, erroneous, fail, quietly } from "./context.js";
import { coerce, withHiddenCast, withoutHiddenCast } from "./conversions.js";
import { constructorsOf, implicitOuter } from "./creation.js";
import { Invocation } from "./invocations.js";
import { assignResult, whenTargetIsKnown, withoutFunction } from "./lambdas.js";
import { checkQualifier, localAccess, typeOfQualifier, undereferenceable } from "./names.js";
import { constrainAssigned, type Mode, type Operand, standalone, valueOfType } from "./operands.js";
import { bestChoices } from "./overloads.js";

/** What a reference means for some parameter types. An array's `new` and `clone` have no method. */
interface Referent {
  readonly method?: MethodSymbol;
  readonly result: Operand;
}

export function prepareMethodReference(cx: Context, node: syntax.MethodReference): Operand {
  const qualifier = checkQualifier(cx, node.target);
  const type = typeOfQualifier(qualifier);
  cx.world.observer?.sought(cx, node.name, { kind: qualifier.kind, type });
  const broken = undereferenceable(cx, type, node.span);
  if (broken) return standalone(broken);
  return new ReferenceOperand(cx, node, type, qualifier.kind === "value" ? qualifier.value : undefined);
}

class ReferenceOperand implements Operand {
  readonly text = "a method reference";
  readonly span: Span;
  private readonly typeArguments: readonly JavaType[];
  private readonly candidates: readonly Signature[];
  /** The one method that it can mean, whatever the target (JLS 15.13). */
  private readonly exact?: Signature;
  private readonly bound?: LocalSymbol;

  constructor(
    private readonly cx: Context,
    private readonly node: syntax.MethodReference,
    private readonly type: JavaType,
    private readonly receiver?: Expression,
  ) {
    this.span = node.span;
    this.bound = receiver && receiver.kind !== "this" ? parameterOf("receiver", receiver.type) : undefined;
    this.typeArguments = node.typeArguments.map((each) => resolveReference(cx, each));
    this.candidates = this.candidatesIn(type);
    cx.world.observer?.found(
      cx,
      node.name,
      this.candidates.map(({ method }) => method),
    );
    const [only, other] = this.candidates;
    const isOpen = only?.method.isVarargs || only?.typeParameters.length || (this.isRaw && !receiver);
    this.exact = other || isOpen ? undefined : only;
  }

  private get isRaw(): boolean {
    return this.type.kind === "class" && isRaw(this.type);
  }

  readonly knownResults = (): readonly Operand[] | undefined =>
    this.exact && [valueOfType(this.exact.result, this.span)];

  constrain(inference: Inference, target: JavaType, mode: Mode): boolean {
    return whenTargetIsKnown(inference, target, mode, (known) => {
      const signature = functionType(this.cx.world, known);
      if (!signature || !this.mayTake(signature.parameters.length)) return false;
      if (this.exact) return this.constrainExact(inference, this.exact, signature);
      const { parameters, result } = signature;
      if (mode !== "full" || inference.isProper(result)) return true;
      const run = (): void => {
        const referent = this.resolve(parametersOf(parameters.map((type) => inference.current(type))));
        if (typeof referent === "string") inference.require(false);
        else constrainAssigned(this.cx.world, inference, referent.result, result);
      };
      inference.postpone({ inputs: () => parameters, output: result, run });
      return true;
    });
  }

  private constrainExact(inference: Inference, exact: Signature, { parameters, result }: Signature): boolean {
    const skipped = parameters.length - exact.parameters.length;
    const fits = parameters.every((type, index) =>
      inference.constrain(type, exact.parameters[index - skipped] ?? this.type),
    );
    if (!fits || result.kind === "void") return fits;
    return inference.constrain(capture(resultOf(this.cx, exact, this.type)), result);
  }

  /** JLS 15.12.2.1. A name that is missing altogether is reported later, as such. */
  private mayTake(count: number): boolean {
    if (this.type.kind === "array" && this.node.name.name === "new") return count === 1;
    if (this.candidates.length === 0 || this.type.kind === "array") return true;
    return this.candidates.some(({ method, parameters }) => {
      const isUnbound = method.kind === "method" && !this.receiver && !isStatic(method);
      const given = isUnbound ? count - 1 : count;
      return method.isVarargs ? given >= parameters.length - 1 : given === parameters.length;
    });
  }

  complete(target?: JavaType): Expression {
    const { cx, span, receiver } = this;
    const signature = target && functionType(cx.world, target);
    if (!target || !signature) return withoutFunction(cx, span, "a method reference", target);
    const parameters = parametersOf(signature.parameters);
    const referent = this.resolve(parameters);
    if (typeof referent === "string") {
      const isExplained = signature.parameters.some(hasError) || mayLackMembers(this.type);
      return isExplained ? erroneous(span) : fail(cx, span, `invalid method reference: ${referent}`);
    }
    const { result } = signature;
    const body: Statement =
      result.kind === "void"
        ? { kind: "expression", span, expression: withoutHiddenCast(referent.result.complete()) }
        : { kind: "return", span, value: assignResult(cx, referent.result.complete(result), result) };
    const { method } = referent;
    cx.world.observer?.found(cx, this.node.name, [method ?? BUILT_IN]);
    const forwarding = { bound: this.bound, parameters, body };
    return { kind: "methodReference", span, type: target, implemented: signature.method, method, receiver, forwarding };
  }

  private candidatesIn(type: JavaType): Signature[] {
    const { cx, node } = this;
    const through = node.target.kind === "super" ? undefined : type;
    const isCreatable = type.kind === "class" && !isAbstract(type.symbol) && !this.receiver;
    const constructors = (): Signature[] => (isCreatable ? constructorsOf(cx, type, this.isRaw) : []);
    const all = node.name.name === "new" ? constructors() : methodsOf(cx, type, node.name.name);
    return all.filter(({ method }) => isAccessible(cx, method, through));
  }

  /** The two searches of JLS 15.13.1. A string says why they failed. */
  private resolve(symbols: readonly LocalSymbol[]): Referent | string {
    const { type, span } = this;
    const parameters = symbols.map((each) => each.type);
    const values = symbols.map((each) => localAccess(each, span));
    const { name } = this.node.name;
    const [first, ...rest] = parameters;
    const isArrayCreation = name === "new" && rest.length === 0 && first && isCompatible(this.cx.world, first, INT);
    if (arrayOf(type) && (isArrayCreation || name === "clone")) return { result: standalone(this.newArray(values[0])) };
    const direct = this.search(this.candidates, values, type, this.boundReceiver);
    const mayBeUnbound =
      !this.receiver && name !== "new" && first && isReference(first) && isErasedSubtype(first, type);
    const site =
      mayBeUnbound && this.isRaw && type.kind === "class" ? (asSuper(capture(first), type.symbol) ?? type) : type;
    const unbound = mayBeUnbound
      ? this.search(this.candidatesIn(site), values.slice(1), site, values[0] && this.asReceiver(values[0], site))
      : undefined;
    const wantsStatic = !this.receiver && name !== "new";
    const matches = [
      direct?.method && isStatic(direct.method) === wantsStatic ? direct : undefined,
      unbound?.method && !isStatic(unbound.method) ? unbound : undefined,
    ].filter((match) => match !== undefined);
    if (matches.length > 1) return `reference to ${name} is ambiguous`;
    const wanted = name === "new" ? "constructor" : `method ${name}`;
    return (
      matches[0] ?? `${typeText(type)} has no ${wanted} for (${parameters.map((each) => typeText(each)).join(",")})`
    );
  }

  private get boundReceiver(): Expression | undefined {
    return this.bound ? localAccess(this.bound, this.span) : this.receiver;
  }

  /** A raw `site` stays raw, so that the call is seen to be unchecked. */
  private asReceiver(value: Expression, site: JavaType): Expression {
    return site.kind === "class" && isRaw(site)
      ? ({ ...value, type: site } as Expression)
      : coerce(this.cx.world, value, site);
  }

  /** `T[]::new` or `T[]::clone`. */
  private newArray(first: Expression | undefined): Expression {
    const { cx, type, span } = this;
    const isClone = this.node.name.name === "clone";
    const input = (isClone && this.boundReceiver) || first;
    if (!input) return { kind: "current", span, type };
    if (isClone) return { kind: "arrayClone", span, type, array: input };
    return { kind: "newArray", span, type, lengths: [coerce(cx.world, input, INT)] };
  }

  private forward(
    signature: Signature,
    args: readonly Expression[],
    site: JavaType,
    receiver?: Expression,
  ): Expression {
    const { cx, span } = this;
    const { method } = signature;
    const type = resultOf(cx, signature, site);
    if (method.kind === "constructor" && type.kind === "class")
      return { kind: "new", span, type, method, args, outer: implicitOuter(quietly(cx), type.symbol, span) };
    const isSuper = this.node.target.kind === "super";
    return withHiddenCast({ kind: "call", span, type, method, receiver, args, isSuper }, method.resultType);
  }

  private search(
    candidates: readonly Signature[],
    values: readonly Expression[],
    site: JavaType,
    receiver?: Expression,
  ): Referent | undefined {
    const { cx, span, typeArguments } = this;
    const args = values.map(standalone);
    const [choice, rival] = bestChoices(cx.world, { span, candidates, args, typeArguments });
    if (!choice || rival) return undefined;
    const result = new Invocation(quietly(cx), choice, args, span).asOperand((signature, converted) =>
      this.forward(signature, converted, site, receiver),
    );
    return { method: choice.signature.method, result };
  }
}

function parameterOf(name: string, type: JavaType): LocalSymbol {
  return { kind: "local", role: "parameter", name, type, nullness: NULLABLE, isFinal: true };
}

function parametersOf(types: readonly JavaType[]): LocalSymbol[] {
  return types.map((type, index) => parameterOf(`argument${index + 1}`, type));
}
