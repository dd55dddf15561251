import type { Span } from "../../../source/source-file.js";
import { isStatic } from "../../algebra/members.js";
import { memberText } from "../../declarations/access.js";
import { isImmutable, isOwnerless } from "../../declarations/ownership.js";
import type { Call, Expression, New } from "../../model/expressions.js";
import type { ConstructorCall } from "../../model/statements.js";
import type { MethodSymbol } from "../../model/symbols.js";
import { isPure, isUsableInSpecifications } from "../../purity.js";
import { assign, checkImplicitCall, flow, partsOf, type Source, sourceOf } from "./flow.js";
import { arrayOperationValue, checkClone, keepsToItsArguments, libraryResult, onlyReadsArguments } from "./library.js";
import { type Scope, type Target, targetOf } from "./scope.js";
import {
  adapt,
  contentOf,
  FREE,
  fits,
  isShareable,
  plain,
  READONLY,
  resultOf,
  universeOf,
  type Value,
} from "./values.js";

type Holder = Value["where"];

function changesNothing({ program }: Scope, method: MethodSymbol): boolean {
  return method.owner.fromSource ? isPure(program, method) : isUsableInSpecifications(program, method);
}

export function checkReceiver(scope: Scope, { value, span }: Source, method: MethodSymbol): boolean {
  if (value.where !== "readonly" || changesNothing(scope, method)) return true;
  const remedy = method.owner.fromSource ? "declare it pure, or let" : "let";
  const problem = `${memberText(method)} is not pure, so it cannot be called through a readonly reference`;
  scope.error(span, `${problem}; ${remedy} the object's owner call it`);
  return false;
}

export function callValue(scope: Scope, node: Call): Value {
  const { method, args } = node;
  const special = arrayOperationValue(scope, node);
  if (special) return special;
  const written = node.receiver && sourceOf(scope, node.receiver);
  const receiver = written && !isStatic(method) && !isImmutable(written.type) ? written : undefined;
  if (receiver && !checkReceiver(scope, receiver, method)) return FREE;
  if (receiver) checkClone(scope, receiver, method);
  const given = new Arguments(scope, method, args);
  const holder = receiver ? receiver.value.where : given.universe();
  const isExact = given.passTo(holder, changesNothing(scope, method));
  if (!isExact || isAmongOwned(scope, holder)) scope.enterOwned(method);
  const result = isExact ? contentOf(adapt(holder, resultOf(method), scope.unowned)) : READONLY;
  return method.owner.fromSource ? result : libraryResult(method, result, isAmongOwned(scope, holder));
}

function isAmongOwned(scope: Scope, holder: Holder): boolean {
  return (universeOf({ where: holder }) ?? scope.unowned) !== scope.unowned;
}

export function creationValue(scope: Scope, node: New): Value {
  const { method, type, span } = node;
  const where = isOwnerless(type) ? scope.unowned : node.ownership === "rep" ? "rep" : "peer";
  const { kind, nesting, name } = type.symbol;
  if (where !== "peer" && kind === "class" && (nesting === "local" || nesting === "anonymous")) {
    scope.error(
      span,
      `a ${nesting} class can use the variables around it, so its objects must be peers; make it a static member class`,
    );
  }
  if (node.outer) passOuter(scope, node.outer, where, name, span);
  const isLenient = !method.owner.fromSource && changesNothing(scope, method);
  const isExact = new Arguments(scope, method, node.args).passTo(where, isLenient);
  if (isAmongOwned(scope, where)) scope.enterOwned(type.symbol);
  return isExact ? plain(where) : READONLY;
}

/** An inner object is a peer of its enclosing instance. */
function passOuter(scope: Scope, outer: Expression, where: Holder, inner: string, span: Span): void {
  if (universeOf(sourceOf(scope, outer).value) === where) return;
  scope.error(
    span,
    `an object of the inner class ${inner} must be a peer of its enclosing instance; declare ${inner} static`,
  );
}

export function checkConstructorCall(scope: Scope, { method, outer, args, span }: ConstructorCall): void {
  if (outer) passOuter(scope, outer, "peer", method.name, span);
  for (const [index, arg] of args.entries()) {
    const parameter = method.parameters[index];
    if (parameter)
      assign(scope, arg, targetOf(scope, "self", parameter, `parameter ${parameter.name} of ${method.name}`));
  }
}

/** The arguments of one call, each checked once, whatever the viewpoint turns out to be. */
class Arguments {
  private readonly sources = new Map<Expression, Source>();

  constructor(
    private readonly scope: Scope,
    private readonly method: MethodSymbol,
    private readonly args: readonly Expression[],
  ) {}

  /** A method with no receiver runs among the peers of its arguments. */
  universe(): Holder {
    const { scope, method } = this;
    if (!method.owner.fromSource && !keepsToItsArguments(method)) return scope.unowned;
    const [first] = this.flows("peer")
      .filter(([, { place }]) => place.where === "peer")
      .flatMap(([{ value, type }]) => (isOwnerless(type) ? [] : (universeOf(value) ?? [])));
    const mayCreate = method.owner.fromSource && !isShareable(method.resultType);
    return first ?? (mayCreate ? "peer" : scope.unowned);
  }

  /** A pure method may be lent any object. False if it was, since its result may then hold that object. */
  passTo(holder: Holder, mayBorrow: boolean): boolean {
    const { scope, method } = this;
    const flows = this.flows(holder);
    if (onlyReadsArguments(method)) {
      for (const [source] of flows) checkImplicitCall(scope, source, "toString");
      return true;
    }
    const borrowed = flows.filter(([{ value }, { place, isRep }]) => mayBorrow && !isRep && !fits(value, place));
    for (const each of flows) if (!borrowed.includes(each)) flow(scope, ...each);
    return borrowed.length === 0;
  }

  private flows(holder: Holder): [Source, Target][] {
    const { scope, method } = this;
    return this.args.flatMap((arg, index) => {
      const parameter = method.parameters[index] ?? { type: arg.type, name: "", span: undefined };
      const name = `parameter ${parameter.span ? parameter.name : index + 1} of ${method.name}`;
      const parts = partsOf(arg, targetOf(scope, holder, parameter, name));
      return parts.map(([part, target]): [Source, Target] => [this.source(part), target]);
    });
  }

  private source(node: Expression): Source {
    const source = this.sources.get(node) ?? sourceOf(this.scope, node);
    this.sources.set(node, source);
    return source;
  }
}
