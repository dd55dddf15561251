import { closure } from "../../common/closure.js";
import { preludeExpressions } from "../../contracts/cases.js";
import type { Contracts } from "../../contracts/contracts.js";
import { handlersOf } from "../../contracts/events.js";
import { ancestorsOf } from "../../contracts/hierarchy.js";
import { closureEventOf } from "../../contracts/structure-checks.js";
import { calleesOf, nodesOf } from "../../contracts/trees.js";
import { isStatic } from "../../types/algebra/members.js";
import type { JavaType } from "../../types/model/java-type.js";
import type { ClassSymbol, FieldSymbol, MethodSymbol } from "../../types/model/symbols.js";
import type { TreeNode } from "../../types/model/walk.js";
import { isSettable } from "../catalogue.js";
import { isNameable } from "../names.js";

/** What the code and the contracts around a method suggest for its inputs. */
export interface Hints {
  readonly integers: readonly bigint[];
  readonly floats: readonly number[];
  readonly strings: readonly string[];
  /** The static fields that it may read, and that code may change. */
  readonly statics: readonly FieldSymbol[];
  /** The classes that it tests for or casts to. */
  readonly testedTypes: readonly JavaType[];
  readonly mayAnnounce: boolean;
}

export function hintsFor(contracts: Contracts, method: MethodSymbol): Hints {
  const nodes = nodesOf(treesAround(contracts, method));
  const constants = [
    ...new Set(
      nodes.map((node) => (node.kind === "literal" ? node.value : node.kind === "field" && node.field.constant)),
    ),
  ];
  const statics = nodes
    .flatMap((node) => (node.kind === "field" ? node.field : []))
    .filter((field) => isStatic(field) && field.owner.fromSource && isNameable(field.owner))
    .filter((field) => isSettable(field) && !field.modifiers.has("final"));
  return {
    integers: constants.filter((each) => typeof each === "bigint"),
    floats: constants.filter((each) => typeof each === "number"),
    strings: constants.filter((each) => typeof each === "string"),
    statics: [...new Set(statics)],
    testedTypes: nodes.flatMap((node) =>
      node.kind === "instanceof" ? node.pattern.type : node.kind === "convert" && node.how === "cast" ? node.type : [],
    ),
    mayAnnounce: nodes.some((node) => node.kind === "announce"),
  };
}

function treesAround(contracts: Contracts, method: MethodSymbol): TreeNode[] {
  const { program, hierarchy, methods } = contracts;
  const classClauses = (symbol: ClassSymbol): TreeNode[] =>
    ancestorsOf(symbol)
      .filter((each) => each.fromSource && each.kind !== "event")
      .map(program.classSpecOf)
      .flatMap(({ invariants, constraints, represents }) => [...invariants, ...constraints, ...represents])
      .map(({ expression }) => expression);
  const ownTrees = (each: MethodSymbol): TreeNode[] => [
    ...hierarchy.codeOf(each),
    ...methods
      .of(each)
      .cases.flatMap((own) => [...preludeExpressions(own), ...own.ensures.map(({ expression }) => expression)]),
    ...[each.owner, ...each.parameters.flatMap(({ type }) => (type.kind === "class" ? type.symbol : []))].flatMap(
      classClauses,
    ),
  ];
  const eventsOf = (each: MethodSymbol): ClassSymbol[] =>
    [
      closureEventOf(each) ?? [],
      ...nodesOf(hierarchy.codeOf(each)).map((node) => (node.kind === "announce" ? node.event : [])),
    ].flat();
  const handlers = handlersOf(program, hierarchy);
  const reached = closure([method], (each) => {
    const events = eventsOf(each);
    const handling = handlers.filter(({ event }) => events.includes(event)).map((handler) => handler.method);
    return [...hierarchy.overridersOf(each), ...calleesOf(ownTrees(each)), ...handling].filter(
      ({ owner }) => owner.fromSource,
    );
  });
  const eventClauses = [...new Set([...reached].flatMap(eventsOf))]
    .map(program.eventOf)
    .flatMap(({ requires, ensures, relies }) => [...requires, ...ensures, ...(relies?.requires ?? [])]);
  return [...[...reached].flatMap(ownTrees), ...eventClauses.map(({ expression }) => expression)];
}
