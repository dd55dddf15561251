import { ClauseWriter } from "../../contracts/clause-writer.js";
import { spanOf } from "../../contracts/method-contracts.js";
import { withoutConversions } from "../../contracts/trees.js";
import { isStatic, signatureIn } from "../../types/algebra/members.js";
import { asSuper, capture, declaredType, substitute } from "../../types/algebra/substitution.js";
import { isErasedSubtype, isSubtype } from "../../types/algebra/subtyping.js";
import type { Expression } from "../../types/model/expressions.js";
import { erasure, isReference, isSubclass, type JavaType, type TypeVariable } from "../../types/model/java-type.js";
import type { CheckedProgram } from "../../types/model/program.js";
import type { ClassSymbol, MethodSymbol } from "../../types/model/symbols.js";
import { boxedIn, convertedTo } from "../conversions.js";
import { type Mapping, type Side, speaksOfThis } from "../sides.js";

/** Bounds the search for mappings among inputs that all have one type, where few or none fit in the end. */
const MOST_ORDERS = 5040;

/**
 * The ways to call the candidate on the query's inputs, each used once, in the written order first.
 * Yields `undefined` last if it stops before it has tried every order.
 */
export function* mappingsOf(
  program: CheckedProgram,
  query: Side,
  candidate: MethodSymbol,
  candidateSpeaksOfThis: () => boolean,
): Generator<Mapping | undefined> {
  const { header } = query;
  const span = spanOf(header);
  const isBuilding = header.kind === "constructor";
  if (isBuilding && (candidate.kind !== "constructor" || !isSubclass(candidate.owner, header.owner))) return;
  const takesReceiver = candidate.kind === "method" && !isStatic(candidate);
  const thisAs = (of: ClassSymbol): Expression => ({ kind: "this", of, type: declaredType(of), span });
  const parameters = header.parameters.map((each) => new ClauseWriter(span).local(each));
  const hasThis = !isBuilding && speaksOfThis(query);
  // A subclass's method is compared on that subclass's objects.
  const own = takesReceiver && isSubclass(candidate.owner, header.owner) ? candidate.owner : header.owner;
  const inputs = hasThis ? [thisAs(own), ...parameters] : parameters;
  const spare = inputs.length - candidate.parameters.length;
  // Where a contract says nothing of `this`, any object will do.
  const isKin = !isStatic(header) && own === candidate.owner;
  const isAnyReceiver = takesReceiver && spare === 0 && !hasThis && (isKin || !candidateSpeaksOfThis());
  if (spare !== (takesReceiver && !isAnyReceiver ? 1 : 0)) return;
  const self = isAnyReceiver ? candidate.owner : hasThis || isBuilding ? own : undefined;
  const slots = [
    ...(spare > 0 ? [declaredType(candidate.owner)] : []),
    ...candidate.parameters.map(({ type }) => type),
  ];
  const fits = (input: Expression, slot: JavaType): boolean =>
    isReference(input.type) && isReference(slot)
      ? isErasedSubtype(input.type, slot)
      : convertedTo(program, input, erasure(slot)) !== undefined;
  let tried = 0;
  for (const order of ordersOf(inputs, slots, fits)) {
    if (++tried > MOST_ORDERS) return yield undefined;
    const receiver = spare > 0 ? order[0] : isAnyReceiver ? thisAs(candidate.owner) : undefined;
    if (receiver && !isReference(receiver.type)) continue;
    const mapping = typed(program, header, candidate, receiver, order.slice(spare));
    if (mapping) yield { self, ...mapping };
  }
}

function* ordersOf(
  inputs: readonly Expression[],
  [slot, ...others]: readonly JavaType[],
  fits: (input: Expression, slot: JavaType) => boolean,
): Generator<Expression[]> {
  if (!slot) return yield [];
  if (!others.every((other) => inputs.some((input) => fits(input, other)))) return;
  for (const input of inputs.filter((each) => fits(each, slot))) {
    const rest = inputs.filter((each) => each !== input);
    for (const order of ordersOf(rest, others, fits)) yield [input, ...order];
  }
}

/** Checks the call with its type arguments, and converts what goes in and what comes out. */
function typed(
  program: CheckedProgram,
  query: MethodSymbol,
  candidate: MethodSymbol,
  receiver: Expression | undefined,
  inputs: readonly Expression[],
): Mapping | undefined {
  const built = candidate.kind === "constructor" ? declaredType(candidate.owner) : undefined;
  const signature = signatureIn(receiver ? capture(receiver.type) : declaredType(candidate.owner), candidate);
  const open = [...signature.typeParameters, ...(built ? candidate.owner.typeParameters : [])];
  const bindings = new Map<TypeVariable, JavaType>();
  const wanted = query.resultType;
  if (built && wanted.kind === "class") infer(asSuper(built, wanted.symbol) ?? built, wanted, open, bindings);
  for (const [i, type] of signature.parameters.entries())
    infer(type, boxedIn(program, inputs[i]?.type ?? type), open, bindings);
  if (wanted.kind !== "void") infer(signature.result, boxedIn(program, wanted), open, bindings);
  const isInBounds = [...bindings].every(([variable, type]) =>
    variable.bounds.every((bound) => isSubtype(type, substitute(substitute(bound, signature.bindings), bindings))),
  );
  const args = inputs.flatMap(
    (input, i) => convertedTo(program, input, substitute(signature.parameters[i] ?? input.type, bindings)) ?? [],
  );
  if (!isInBounds || args.length < inputs.length) return undefined;
  if (wanted.kind === "void") return built && query.kind === "method" ? undefined : { receiver, args };
  const type = substitute(built ?? signature.result, bindings);
  const result =
    type.kind === "void" ? undefined : convertedTo(program, { kind: "result", type, span: spanOf(query) }, wanted);
  return result && { receiver, args, result };
}

/** Gives each open variable the first type that stands where it does. The call is checked afterwards. */
function infer(
  declared: JavaType,
  actual: JavaType,
  open: readonly TypeVariable[],
  bindings: Map<TypeVariable, JavaType>,
): void {
  if (declared.kind === "variable") {
    const isType = isReference(actual) && actual.kind !== "wildcard";
    if (isType && open.includes(declared) && !bindings.has(declared)) bindings.set(declared, actual);
  } else if (declared.kind === "wildcard") {
    const bound = declared.upper ?? declared.lower;
    if (bound) infer(bound, actual, open, bindings);
  } else if (declared.kind === "array" && actual.kind === "array") {
    infer(declared.element, actual.element, open, bindings);
  } else if (declared.kind === "class") {
    const args = asSuper(capture(actual), declared.symbol)?.args ?? [];
    for (const [i, arg] of declared.args.entries()) if (args[i]) infer(arg, args[i], open, bindings);
  }
}

/** The mapping as Java, such as `Math.max(b, a)`. */
export function callText(query: Side, candidate: MethodSymbol, { receiver, args }: Mapping): string {
  const nameOf = (input: Expression): string => {
    const source = withoutConversions(input);
    return source.kind === "local" ? source.symbol.name : "this";
  };
  const { name, owner, kind } = candidate;
  const list = `(${args.map(nameOf).join(", ")})`;
  if (kind === "constructor") return `new ${name}${list}`;
  if (!receiver) return `${owner.name}.${name}${list}`;
  const isAny = receiver.kind === "this" && !speaksOfThis(query) && query.header.owner !== owner;
  return `${isAny ? `(any ${owner.name})` : nameOf(receiver)}.${name}${list}`;
}
