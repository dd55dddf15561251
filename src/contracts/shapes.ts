import type { Expression, Pattern } from "../types/model/expressions.js";
import { erasure, type JavaType, typeText } from "../types/model/java-type.js";
import type { StoreRef } from "../types/model/specifications.js";
import type { JumpTarget, SpecStatement, Statement, SwitchCase } from "../types/model/statements.js";
import type { ClassSymbol, LocalSymbol, MethodSymbol } from "../types/model/symbols.js";
import { childrenOf } from "../types/model/walk.js";
import { type Case, flatten } from "./cases.js";
import { conjunctsOf } from "./trees.js";

// A tree's shape is all that its meaning depends on, as a flat list, so that two trees are compared item by item.

export type Item =
  /** Must be the very same on both sides. */
  | { readonly kind: "fixed"; readonly value: unknown }
  | { readonly kind: "declares" | "names"; readonly symbol: LocalSymbol }
  | { readonly kind: "opens"; readonly anchor: JumpTarget }
  /** A jump's target, or the class of a `this`. */
  | { readonly kind: "refers"; readonly anchor: JumpTarget | ClassSymbol }
  | { readonly kind: "dispatches"; readonly method: MethodSymbol }
  /** Statements inside, which need only refine their counterparts. `isBody` marks those that a `return` ends. */
  | { readonly kind: "holds"; readonly statements: readonly Statement[]; readonly isBody?: boolean };

export type Shape = readonly Item[];

function fixed(...values: readonly unknown[]): Shape {
  return values.map((value) => ({ kind: "fixed", value }));
}

function typed(type: JavaType): Shape {
  return fixed(typeText(erasure(type), true));
}

function listOf<T>(items: readonly T[], shape: (item: T) => Shape): Shape {
  return [...fixed(items.length), ...items.flatMap(shape)];
}

function optional<T>(item: T | undefined, shape: (item: T) => Shape): Shape {
  return listOf(item === undefined ? [] : [item], shape);
}

function declares(symbol: LocalSymbol): Shape {
  const { role, nullness, type } = symbol;
  return [...fixed(role, nullness.nonNull, nullness.nonNullElements), ...typed(type), { kind: "declares", symbol }];
}

function holds(...statements: readonly (Statement | undefined)[]): Shape {
  return [{ kind: "holds", statements: statements.filter((each) => each !== undefined) }];
}

/** For a construct that is not understood, and so equals only itself. */
function opaque(node: object): Shape {
  return fixed(node);
}

export function expressionShape(node: Expression): Shape {
  return [...fixed(node.kind), ...expressionParts(node)];
}

function expressionParts(node: Expression): Shape {
  const operands = (): Shape =>
    listOf(
      childrenOf(node).filter((child) => "type" in child),
      expressionShape,
    );
  switch (node.kind) {
    case "literal":
      return [...typed(node.type), ...fixed(node.value)];
    case "local":
      return [{ kind: "names", symbol: node.symbol }];
    case "this":
      return [{ kind: "refers", anchor: node.of }];
    case "field":
      return [...fixed(node.field), ...operands()];
    case "unary":
    case "binary":
    case "logical":
      return [...fixed(node.operator), ...operands()];
    case "convert":
      return [...fixed(node.how), ...typed(node.type), ...operands()];
    case "instanceof":
      return [...operands(), ...patternShape(node.pattern)];
    case "assign":
      return [...fixed(node.form), ...operands()];
    case "call": {
      const callee: Shape = node.isSuper ? fixed(node.method) : [{ kind: "dispatches", method: node.method }];
      return [...callee, ...operands()];
    }
    case "new":
      return [...fixed(node.method), ...operands()];
    case "newArray":
    case "arrayLiteral":
      return [...typed(node.type), ...operands()];
    case "classLiteral":
    case "typeLiteral":
      return typed(node.of);
    case "switch":
      return [...expressionShape(node.selector), ...listOf(node.cases, switchCaseShape)];
    case "lambda":
      return [...fixed(node.implemented), ...listOf(node.parameters, declares), ...bodyShape(node.body)];
    case "methodReference":
      return [...fixed(node.implemented, node.method), ...typed(node.type), ...operands()];
    case "old":
      return [...fixed(node.label), ...operands()];
    case "arithmetic":
      return [...fixed(node.mode), ...operands()];
    case "quantified":
      return [...fixed(node.quantifier), ...listOf(node.variables, declares), ...operands()];
    case "let":
      return [...declares(node.symbol), ...operands()];
    case "announce":
      return [...fixed(node.event), ...operands(), ...bodyShape(node.body)];
    case "element":
    case "length":
    case "conditional":
    case "concat":
    case "current":
    case "arrayClone":
    case "result":
    case "count":
    case "fresh":
    case "nonNullElements":
    case "invariantFor":
    case "reach":
    case "lockset":
    case "typeOf":
    case "elementType":
    case "invoke":
    case "register":
    case "unregister":
      return operands();
    default:
      return opaque(node);
  }
}

function bodyShape(body: Statement): Shape {
  return [{ kind: "holds", statements: [body], isBody: true }];
}

function patternShape(pattern: Pattern): Shape {
  const parts =
    pattern.kind === "binding" ? optional(pattern.symbol, declares) : listOf(pattern.components, patternShape);
  return [...fixed(pattern.kind), ...typed(pattern.type), ...parts];
}

function switchCaseShape(each: SwitchCase): Shape {
  return [
    ...fixed(each.isDefault, each.isArrow),
    ...listOf(each.constants, expressionShape),
    ...optional(each.pattern, patternShape),
    ...optional(each.guard, expressionShape),
    ...holds(...each.body),
  ];
}

/** A loop's specification is no part of its shape. */
export function statementShape(node: Statement): Shape {
  const opens: Shape = "target" in node ? [{ kind: "opens", anchor: node.target }] : [];
  return [...fixed(node.kind), ...statementParts(node, opens)];
}

function statementParts(node: Statement, opens: Shape): Shape {
  switch (node.kind) {
    case "declare":
      return [...declares(node.symbol), ...optional(node.value, expressionShape)];
    case "expression":
    case "set":
      return expressionShape(node.expression);
    case "return":
    case "yield":
    case "throw":
      return optional(node.value, expressionShape);
    case "assert":
    case "assume":
    case "check":
      return expressionShape(node.test);
    case "javaAssert":
      return [...expressionShape(node.test), ...optional(node.message, expressionShape)];
    case "break":
    case "continue":
      return [{ kind: "refers", anchor: node.target }];
    case "labelled":
      return [...opens, ...holds(node.body)];
    case "loop":
      return [
        ...opens,
        ...fixed(node.form),
        ...holds(...node.initializers),
        ...optional(node.test, expressionShape),
        ...holds(...node.updates),
        ...holds(node.body),
      ];
    case "forEach":
      return [...opens, ...expressionShape(node.source), ...declares(node.variable), ...holds(node.body)];
    case "switch":
      return [...opens, ...expressionShape(node.selector), ...listOf(node.cases, switchCaseShape)];
    case "synchronized":
      return [...expressionShape(node.lock), ...holds(node.body)];
    case "try":
      return [
        ...listOf(node.resources, (each) => [...optional(each.symbol, declares), ...expressionShape(each.value)]),
        ...holds(node.body),
        ...listOf(node.catches, (each) => [
          ...listOf(each.types, typed),
          ...declares(each.parameter),
          ...holds(each.body),
        ]),
        ...holds(node.finalizer),
      ];
    case "constructorCall":
      return [...fixed(node.method), ...optional(node.outer, expressionShape), ...listOf(node.args, expressionShape)];
    default:
      return opaque(node);
  }
}

/** What a specification says, however it is split into clauses. The code that it may govern is left out. */
export function specificationShape(statement: SpecStatement): Shape {
  return listOf(statement.cases.flatMap(flatten), caseShape);
}

function caseShape(each: Case): Shape {
  const conjuncts = (expression: Expression): Shape =>
    conjunctsOf(expression)
      .filter((part) => part.kind !== "literal" || part.value !== true)
      .flatMap(expressionShape);
  const isBounded = ({ locations }: Case["frames"][number]): boolean =>
    locations.every((location) => location.kind !== "everything");
  return [
    ...each.prelude.flatMap((clause) => {
      if (clause.kind === "requires") return conjuncts(clause.expression);
      return [
        ...declares(clause.symbol),
        ...optional(clause.kind === "old" ? clause.value : undefined, expressionShape),
      ];
    }),
    ...fixed(each.mayReturn),
    ...each.ensures.flatMap((clause) => conjuncts(clause.expression)),
    ...listOf(each.signals, (clause) => [
      ...typed(clause.type),
      ...optional(clause.symbol, declares),
      ...expressionShape(clause.expression),
    ]),
    ...listOf(each.exceptions, (list) => listOf(list.types, typed)),
    ...listOf(each.frames.filter(isBounded), (frame) => listOf(frame.locations, locationShape)),
  ];
}

function locationShape(location: StoreRef): Shape {
  if (location.ranges) return opaque(location);
  const kind = fixed(location.kind);
  switch (location.kind) {
    case "local":
      return [...kind, { kind: "names", symbol: location.symbol }];
    case "field":
      return [...kind, ...fixed(location.field), ...optional(location.target, expressionShape)];
    case "allFields":
      return [...kind, ...fixed(location.of), ...optional(location.target, expressionShape)];
    case "elements":
      return [...kind, ...[location.array, location.from, location.to].flatMap((e) => optional(e, expressionShape))];
    default:
      return opaque(location);
  }
}
