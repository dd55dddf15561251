import { type Case, caseExpressions, type MethodCase } from "../contracts/cases.js";
import { ClauseWriter } from "../contracts/clause-writer.js";
import { spanOf } from "../contracts/method-contracts.js";
import { nodesOf } from "../contracts/trees.js";
import type { Expression } from "../types/model/expressions.js";
import { rawType } from "../types/model/java-type.js";
import type { Statement } from "../types/model/statements.js";
import type { ClassSymbol, MethodSymbol } from "../types/model/symbols.js";
import type { Move } from "./trees.js";

/** One of two contracts that are compared. */
export interface Side {
  /** What messages call it. */
  readonly title: string;
  readonly header: MethodSymbol;
  /** Never empty. */
  readonly cases: readonly MethodCase[];
  /** Whether the program has this very method, so that its class's constraints and its pure function apply. */
  readonly isDeclared: boolean;
  /** The body of a model method, which clients see. It names the header's parameters. */
  readonly definition?: Statement;
}

/** A call of the offered method, in terms of the wanted one's `this` and parameters. */
export interface Mapping {
  /** The class of `this`, if there is one. */
  readonly self?: ClassSymbol;
  readonly receiver?: Expression;
  readonly args: readonly Expression[];
  /** The wanted result, in terms of the offered `\result`. Absent if none is wanted. */
  readonly result?: Expression;
}

export interface Comparison {
  readonly wanted: Side;
  readonly offered: Side;
  readonly mapping: Mapping;
}

/** A header that no class declares. */
export function copyOfMethod(method: MethodSymbol, changes: Partial<MethodSymbol>): MethodSymbol {
  const { kind, name, modifiers, visibility, specVisibility, span, owner, typeParameters, parameters } = method;
  const { isVarargs, resultType, resultNullness, thrown, isImplicit, codeMath, specMath } = method;
  return {
    ...{ kind, name, modifiers, visibility, specVisibility, span, owner, typeParameters, parameters },
    ...{ isVarargs, resultType, resultNullness, thrown, isImplicit, codeMath, specMath },
    ...changes,
  };
}

export function withoutOrigin({ origin, visibility, isInheritable, ...clauses }: MethodCase): Case {
  return clauses;
}

/** The same contract, for a method of `owner`. */
export function movedSide(side: Side, move: Move, owner: ClassSymbol): Side {
  const moved = (method: MethodSymbol): MethodSymbol =>
    copyOfMethod(method, { owner, parameters: move(method.parameters), resultType: move(method.resultType) });
  return {
    title: side.title,
    header: moved(side.header),
    cases: side.cases.map((each) => ({ ...each, ...move(withoutOrigin(each)), origin: moved(each.origin) })),
    isDeclared: false,
    definition: move(side.definition),
  };
}

export function speaksOfThis({ cases }: Side): boolean {
  return nodesOf(cases.flatMap(caseExpressions)).some((node) => node.kind === "this");
}

export function thisOf(method: MethodSymbol, of: ClassSymbol): Expression {
  return { kind: "this", of, type: rawType(of), span: spanOf(method) };
}

/** Two headers with the same parameters, in the same class. */
export function inPlace(wanted: Side, offered: Side, owner: ClassSymbol): Comparison {
  const { header } = wanted;
  const write = new ClauseWriter(spanOf(header));
  const self = header.modifiers.has("static") ? undefined : owner;
  const mapping = {
    self,
    receiver: self && header.kind === "method" ? thisOf(header, self) : undefined,
    args: header.parameters.map((each) => write.local(each)),
    result: header.resultType.kind === "void" ? undefined : write.result(offered.header),
  };
  return { wanted, offered, mapping };
}
