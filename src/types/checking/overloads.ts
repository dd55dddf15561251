import type { Span } from "../../source/source-file.js";
import { isStrictlyCompatible } from "../algebra/compatibility.js";
import { Inference } from "../algebra/inference.js";
import { functionType, isAbstract, type Signature } from "../algebra/members.js";
import type { Platform } from "../algebra/primitives.js";
import { type Bindings, bind, hasError, substitute } from "../algebra/substitution.js";
import { isSubtype, sameTypes } from "../algebra/subtyping.js";
import { inaccessibleMessage, isAccessible, memberText } from "../declarations/access.js";
import { mayLackMembers } from "../declarations/source-class.js";
import { ERROR, erasure, isSubclass, type JavaType, type TypeVariable, typeText } from "../model/java-type.js";
import type { Context } from "./context.js";
import { mismatchText } from "./conversions.js";
import type { Mode, Operand } from "./operands.js";

/** An applicable method, and how it takes its arguments. */
export interface Choice {
  readonly signature: Signature;
  readonly isSpread: boolean;
}

export interface Request {
  readonly span: Span;
  readonly candidates: readonly Signature[];
  readonly args: readonly Operand[];
  readonly typeArguments: readonly JavaType[];
  /** As for `isAccessible`. */
  readonly through?: JavaType;
  /** Overrides the usual access rules. */
  readonly admits?: (signature: Signature) => boolean;
}

/** The three phases of JLS 15.12.2. */
const PHASES = [
  { mode: "strict", isSpread: false },
  { mode: "loose", isSpread: false },
  { mode: "loose", isSpread: true },
] as const;

/** The signature with types for its type parameters. All are replaced at once: a method may be calling itself. */
export function instantiate(signature: Signature, bindings: Bindings): Signature {
  const { method, typeParameters } = signature;
  if (typeParameters.length === 0) return signature;
  return {
    method,
    typeParameters: [],
    bindings,
    parameters: method.parameters.map(({ type }) => substitute(type, bindings)),
    result: substitute(method.kind === "constructor" ? signature.result : method.resultType, bindings),
    thrown: method.thrown.map((type) => substitute(type, bindings)),
  };
}

/** The signature with unknowns of `inference` for its type parameters. */
export function withUnknowns(inference: Inference, signature: Signature): Signature {
  return instantiate(signature, inference.introduce(signature.typeParameters, signature.bindings));
}

export function parameterAt({ parameters }: Signature, index: number, isSpread: boolean): JavaType {
  const last = parameters.at(-1);
  if (isSpread && index >= parameters.length - 1) return last?.kind === "array" ? last.element : ERROR;
  return parameters[index] ?? ERROR;
}

function takes({ parameters, method }: Signature, count: number, isSpread: boolean): boolean {
  return isSpread ? method.isVarargs && count >= parameters.length - 1 : count === parameters.length;
}

/** The index of the first argument that does not fit, or -1. */
function misfit(platform: Platform, { signature, isSpread }: Choice, args: readonly Operand[], mode: Mode): number {
  const inference = new Inference(platform);
  const open = withUnknowns(inference, signature);
  const index = args.findIndex((arg, at) => !arg.constrain(inference, parameterAt(open, at, isSpread), mode));
  return inference.isApproximate ? -1 : index;
}

function withTypeArguments(signature: Signature, types: readonly JavaType[]): Signature[] {
  const { typeParameters, bindings } = signature;
  if (types.length === 0 || typeParameters.length === 0) return [signature];
  const given = bind(typeParameters, types, bindings);
  const isWithinBounds = (variable: TypeVariable): boolean =>
    substitute(variable, given).kind === "primitive" ||
    variable.bounds.every((bound) => isStrictlyCompatible(substitute(variable, given), substitute(bound, given)));
  return types.length === typeParameters.length && typeParameters.every(isWithinBounds)
    ? [instantiate(signature, given)]
    : [];
}

/** The most specific of the applicable methods: none, one, or several if the call is ambiguous. */
export function bestChoices(platform: Platform, { candidates, args, typeArguments }: Request): Choice[] {
  const signatures = candidates.flatMap((signature) => withTypeArguments(signature, typeArguments));
  for (const { mode, isSpread } of PHASES) {
    const applicable = signatures
      .filter((signature) => takes(signature, args.length, isSpread))
      .map((signature) => ({ signature, isSpread }))
      .filter((choice) => misfit(platform, choice, args, mode) < 0);
    if (applicable.length > 0) return mostSpecific(platform, applicable, args);
  }
  return [];
}

function mostSpecific(platform: Platform, choices: Choice[], args: readonly Operand[]): Choice[] {
  if (choices.length === 1) return choices;
  const beats = (a: Choice, b: Choice): boolean => a === b || isMoreSpecific(platform, a, b, args);
  const best = choices.filter((a) => choices.every((b) => beats(a, b)));
  if (best.length === 0) return choices.filter((a) => !choices.some((b) => beats(b, a) && !beats(a, b)));
  const erased = ({ signature }: Choice): JavaType[] => signature.parameters.map(erasure);
  if (!best.every((a) => best.every((b) => sameTypes(erased(a), erased(b))))) return best;
  const concrete = best.filter(({ signature }) => !isAbstract(signature.method));
  return concrete.length > 0 ? concrete : best.slice(0, 1);
}

/** JLS 15.12.2.5. */
function isMoreSpecific(platform: Platform, a: Choice, b: Choice, args: readonly Operand[]): boolean {
  const inference = new Inference(platform);
  const other = withUnknowns(inference, b.signature);
  const count = Math.max(args.length, a.signature.parameters.length, other.parameters.length);
  for (let index = 0; index < count; index++) {
    const [mine, theirs] = [parameterAt(a.signature, index, a.isSpread), parameterAt(other, index, b.isSpread)];
    const results = areUnrelated(mine, theirs) ? args[index]?.knownResults?.() : undefined;
    const holds = results
      ? isBetterFunction(platform, inference, [mine, theirs], results)
      : isStrictlyCompatible(mine, theirs, inference);
    if (!holds) return false;
  }
  return true;
}

function areUnrelated(a: JavaType, b: JavaType): boolean {
  return a.kind === "class" && b.kind === "class" && !isSubclass(a.symbol, b.symbol) && !isSubclass(b.symbol, a.symbol);
}

/** Whether the first of two functional interfaces suits a lambda with those results at least as well. */
function isBetterFunction(
  platform: Platform,
  inference: Inference,
  types: readonly JavaType[],
  results: readonly Operand[],
): boolean {
  const [mine, theirs] = types.map((type) => functionType(platform, type)?.result);
  if (!mine || !theirs) return false;
  if (theirs.kind === "void" || mine.kind === "void") return theirs.kind === "void";
  const wantsPrimitive = mine.kind === "primitive";
  if (wantsPrimitive !== (theirs.kind === "primitive")) {
    return results.every((result) => (result.standalone?.type.kind === "primitive") === wantsPrimitive);
  }
  const inner = areUnrelated(mine, theirs) ? results.map((result) => result.knownResults?.()) : [];
  if (inner.length > 0 && inner.every((each) => each !== undefined)) {
    return isBetterFunction(platform, inference, [mine, theirs], inner.flat());
  }
  return wantsPrimitive ? isStrictlyCompatible(mine, theirs) : isSubtype(mine, theirs, inference);
}

/** Picks the method that a call means, or reports why there is none. */
export function resolveOverload(cx: Context, request: Request): Choice | undefined {
  const { span, candidates, args, through } = request;
  const admits = request.admits ?? (({ method }: Signature) => isAccessible(cx, method, through));
  const [choice, rival] = bestChoices(cx.world, { ...request, candidates: candidates.filter(admits) });
  if (choice && !rival) return choice;
  const types = [
    ...args.flatMap((arg) => arg.standalone?.type ?? []),
    ...candidates.flatMap((each) => each.parameters),
  ];
  if (types.some((type) => hasError(type) || mayLackMembers(type))) return undefined;
  if (choice && rival) {
    const [a, b] = [choice.signature.method, rival.signature.method];
    cx.sink.error(span, `reference to ${a.name} is ambiguous: both ${memberText(a)} and ${memberText(b)} match`);
    return undefined;
  }
  const [hidden] = bestChoices(cx.world, request);
  cx.sink.error(span, hidden ? inaccessibleMessage(cx, hidden.signature.method) : inapplicableMessage(cx, request));
  return undefined;
}

export function argumentsText(args: readonly Operand[]): string {
  return `(${args.map((arg) => arg.text).join(",")})`;
}

function inapplicableMessage(cx: Context, { candidates, args, typeArguments }: Request): string {
  const plausible = candidates.filter((each) => takes(each, args.length, each.method.isVarargs));
  const [signature, other] = plausible.length > 0 ? plausible : candidates;
  const method = signature?.method;
  if (!method || other) return `no suitable ${method?.kind} found for ${method?.name}${argumentsText(args)}`;
  const subject = `${method.kind} ${memberText(method)} in ${method.owner.name}`;
  const summary = `${subject} cannot be applied to ${argumentsText(args)}`;
  if (plausible.length === 0) return `${summary}: the argument lists differ in length`;
  if (withTypeArguments(signature, typeArguments).length === 0) return `${subject} cannot take those type arguments`;
  const index = misfit(cx.world, { signature, isSpread: method.isVarargs }, args, "loose");
  const [arg, wanted] = [args[index], parameterAt(signature, index, method.isVarargs)];
  if (!arg) return summary;
  const type = arg.standalone?.type;
  return `${summary}: ${type ? mismatchText(type, wanted) : `${arg.text} cannot be converted to ${typeText(wanted)}`}`;
}
