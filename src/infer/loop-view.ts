import type { Contracts } from "../contracts/contracts.js";
import { elementKind, type HeapPart } from "../contracts/footprints.js";
import { assignmentsIn, calleesOf, declaredLocals, nodesOf } from "../contracts/trees.js";
import { codeOfUnit } from "../lower/code/guesses.js";
import type { Unit } from "../lower/units/units.js";
import type { Expression } from "../types/model/expressions.js";
import type { Statement } from "../types/model/statements.js";
import type { LocalSymbol, MethodSymbol } from "../types/model/symbols.js";
import { childrenOf, contains, isExpression, type TreeNode } from "../types/model/walk.js";
import { isUsableInSpecifications } from "../types/purity.js";
import { sizeOf } from "./containers.js";
import { COUNT, conjuncts, isInteger, local, number, old, TRUE, UNKNOWN } from "./formulas/build.js";
import { below, Linear } from "./formulas/linear.js";
import { distinct, keyOf, partsOf, rewritten } from "./formulas/rewrite.js";
import { arrivalsAt, type LoopNode, siblingsOf, turnsOf } from "./loop-paths.js";
import { type Path, Paths, type Visit, valueIn } from "./paths.js";

export type { LoopNode };

/** The code that a unit's loops are in. */
export interface Subject {
  readonly contracts: Contracts;
  readonly code: readonly TreeNode[];
  readonly method?: MethodSymbol;
  /** Further preconditions. */
  readonly assumed?: readonly Expression[];
}

export function subjectOf(contracts: Contracts, unit: Unit): Subject {
  return { contracts, method: unit.method, code: codeOfUnit(contracts, unit) };
}

/** What the sources of candidates know of one loop. Expressions speak of the state at its head. */
export class LoopView {
  /** The locals that can be named at the head, and have values there. */
  readonly locals: readonly LocalSymbol[];
  /** All that are in scope there, with a value or not. */
  readonly declared: readonly LocalSymbol[];
  /** The conjuncts of the test. */
  readonly guard: readonly Expression[];
  /** From the head back to the head. */
  readonly turns: readonly Path[];
  /** From the head out of the loop, by a jump. */
  readonly escapes: readonly Path[];
  /** What the test and the body evaluate. */
  readonly visits: readonly Visit[];
  /** The locals and fields that the loop assigns, and `\count` in a for-each loop. */
  readonly variables: readonly Expression[];
  /** The statements that follow it, up to the end of the method. */
  readonly rest: readonly Statement[];
  /** The statements that lead up to it. */
  readonly before: readonly Statement[];
  readonly inner: LoopView[] = [];
  private readonly arrivals: readonly Path[];
  private readonly writtenParts: ReadonlySet<HeapPart>;
  private readonly callsWriters: boolean;

  constructor(
    readonly subject: Subject,
    readonly node: LoopNode,
    ancestors: readonly TreeNode[],
    readonly outer?: LoopView,
  ) {
    const { program } = subject.contracts;
    const around = [...ancestors, node].flatMap((each, i) => (i > 0 ? [siblingsOf(ancestors[i - 1], each)] : []));
    this.before = [...around.flatMap(([before]) => before), ...(node.kind === "loop" ? node.initializers : [])];
    this.rest = around.toReversed().flatMap(([, following]) => following);
    this.arrivals = arrivalsAt(new Paths(program), ancestors, around, node);
    const hasValue = (symbol: LocalSymbol): boolean =>
      this.arrivals.every(({ values }) => values.has(keyOf(local(symbol))));
    this.declared = this.before.flatMap((each) => (each.kind === "declare" ? each.symbol : []));
    this.locals = [
      ...(subject.method?.parameters ?? []),
      ...ancestors.flatMap((each) =>
        each.kind === "forEach" ? [each.variable] : each.kind === "lambda" ? each.parameters : [],
      ),
      ...this.before.flatMap((each) =>
        each.kind === "declare" && (each.value || each.symbol.role === "ghost" || hasValue(each.symbol))
          ? each.symbol
          : [],
      ),
    ];

    const paths = new Paths(program);
    const ends = turnsOf(paths, node);
    this.turns = ends.filter(({ jump }) => !jump);
    this.escapes = ends.filter(({ jump }) => jump);
    this.visits = paths.visits;
    const size = node.kind === "forEach" ? sizeOf(node.source) : undefined;
    this.guard = node.kind === "loop" ? conjuncts(node.test ?? TRUE) : size ? [below(COUNT, size)] : [];

    const code = node.kind === "loop" ? [...(node.test ? [node.test] : []), node.body, ...node.updates] : [node.body];
    const targets = assignmentsIn(code).map(({ target }) => target);
    const own = declaredLocals([node.body]);
    const isOwn = (each: Expression): boolean =>
      partsOf(each).some((part) => part.kind === "local" && own.has(part.symbol));
    this.variables = distinct([
      ...targets.filter((each) => each.kind !== "element" && !isOwn(each) && this.canName(each)),
      ...(node.kind === "forEach" ? [COUNT] : []),
    ]);
    this.writtenParts = new Set(
      targets.flatMap((each) =>
        each.kind === "field" ? each.field : each.kind === "element" ? elementKind(each.type) : [],
      ),
    );
    this.callsWriters =
      calleesOf(code).some((each) => !isUsableInSpecifications(program, each)) ||
      nodesOf(code).some(({ kind }) => kind === "announce" || kind === "invoke");
    outer?.inner.push(this);
  }

  /** Whether it can be written in an invariant of this loop. */
  canName(root: Expression): boolean {
    const { program } = this.subject.contracts;
    const parts = partsOf(root);
    const bound = parts.flatMap((each) =>
      each.kind === "quantified" ? each.variables : each.kind === "let" ? [each.symbol] : [],
    );
    return parts.every((each) => {
      if (each.kind === "local")
        return (
          each.symbol.role === "context" ||
          this.locals.includes(each.symbol) ||
          bound.includes(each.symbol) ||
          this.isCaptured(each.symbol)
        );
      if (each.kind === "call") return isUsableInSpecifications(program, each.method);
      return ![
        "unsupported",
        "reach",
        "lockset",
        "result",
        "current",
        "assign",
        "lambda",
        "methodReference",
        "switch",
        "announce",
        "invoke",
      ].includes(each.kind);
    });
  }

  private isCaptured({ span, role }: LocalSymbol): boolean {
    const own = this.subject.method?.span;
    return (
      role !== "bound" &&
      span !== undefined &&
      span.file === own?.file &&
      span.start < own.start &&
      !/top|member/.test(this.subject.method?.owner.nesting ?? "top")
    );
  }

  /** Whether an iteration can change its value, as far as the verifier knows. */
  changes(root: Expression): boolean {
    const { footprints } = this.subject.contracts;
    const visit = (node: Expression): boolean => {
      if (node.kind === "old")
        return partsOf(node).some(
          (each) =>
            each.kind === "count" ||
            (each.kind === "local" && this.isVariable(each) && !node.label && each.symbol.role !== "parameter"),
        );
      if (node.kind === "count" || (node.kind === "local" && this.isVariable(node))) return true;
      if (
        node.kind === "field" ||
        node.kind === "element" ||
        node.kind === "call" ||
        node.kind === "nonNullElements" ||
        node.kind === "invariantFor"
      ) {
        const { parts, isOpen } = footprints.ofExpression(node);
        const isMutable = (part: HeapPart): boolean =>
          typeof part === "string" || !(part.modifiers.has("final") || part.constant !== undefined);
        if (
          parts.some((part) => this.writtenParts.has(part) || (this.callsWriters && isMutable(part))) ||
          (isOpen && this.writes)
        )
          return true;
      }
      return childrenOf(node).filter(isExpression).some(visit);
    };
    return visit(root);
  }

  get writes(): boolean {
    return this.callsWriters || this.writtenParts.size > 0;
  }

  isVariable(node: Expression): boolean {
    return this.variables.some((each) => keyOf(each) === keyOf(node));
  }

  /** Whether the loop leaves alone the variables that it names. What they refer to may still change. */
  isSteady(root: Expression): boolean {
    const visit = (node: Expression): boolean =>
      node.kind === "old" || (!this.isVariable(node) && childrenOf(node).filter(isExpression).every(visit));
    return this.canName(root) && visit(root);
  }

  /** The value of an expression as the loop starts. */
  initial(root: Expression): Expression {
    if (root.kind === "count") return number(0n);
    const [only, other] = distinct(this.arrivals.map((path) => valueIn(path, root)));
    const known = only && !other ? this.inPresentTerms(only) : undefined;
    const isUntouched =
      !this.outer &&
      (root.kind === "local" ||
        !nodesOf(this.before).some(
          (each) =>
            each.kind === "call" || each.kind === "new" || (each.kind === "assign" && each.target.kind !== "local"),
        ));
    if (known && !this.changes(known) && this.canName(known)) return known;
    const isAsGiven =
      only &&
      !other &&
      keyOf(only) === keyOf(root) &&
      partsOf(root).every(
        (each) =>
          each.kind !== "local" ||
          each.symbol.role === "bound" ||
          (each.symbol.role === "parameter" && !this.isAssignedBefore(each)),
      );
    return isUntouched && isAsGiven && this.subject.method?.kind === "method" ? old(root) : old(root, "LoopInit");
  }

  /** What the variable is set to before the loop, in terms that may change later. */
  assignedBefore(variable: Expression): Expression | undefined {
    const [only, other] = distinct(this.arrivals.map((path) => valueIn(path, variable)));
    return only && !other && keyOf(only) !== keyOf(variable) && this.canName(only) ? only : undefined;
  }

  private isAssignedBefore(variable: Expression): boolean {
    return this.arrivals.some(({ values }) => values.has(keyOf(variable)));
  }

  /** A path speaks of the method's start, so a parameter that has been assigned since needs `\old`. */
  private inPresentTerms(root: Expression): Expression {
    return rewritten(root, (node) => {
      const isMoved =
        (node.kind === "local" || node.kind === "field") &&
        (this.isVariable(node) || this.arrivals.some((path) => keyOf(valueIn(path, node)) !== keyOf(node)));
      if (!isMoved || node.kind !== "local") return isMoved ? UNKNOWN : undefined;
      return node.symbol.role === "parameter" && !this.outer ? old(node) : UNKNOWN;
    });
  }

  /** What each turn adds to an integer variable, where that is linear. */
  stepsOf(variable: Expression): Linear[] {
    if (variable.kind === "count") return this.turns.map(() => Linear.constant(1n));
    return isInteger(variable)
      ? this.turns.map((path) => Linear.of(valueIn(path, variable)).minus(Linear.of(variable)))
      : [];
  }

  /** The constant by which every turn moves it. */
  strideOf(variable: Expression): bigint | undefined {
    const [first, ...rest] = this.stepsOf(variable);
    const isUniform =
      first?.isConstant &&
      first.constant !== 0n &&
      rest.every((each) => each.isConstant && each.constant === first.constant);
    return isUniform ? first.constant : undefined;
  }
}

/** Outer loops come first. */
export function loopsOf(subject: Subject): LoopView[] {
  const views: LoopView[] = [];
  const visit = (node: TreeNode, ancestors: readonly TreeNode[], outer?: LoopView): void => {
    const view =
      node.kind === "loop" || node.kind === "forEach" ? new LoopView(subject, node, ancestors, outer) : undefined;
    if (view) views.push(view);
    for (const child of childrenOf(node)) if (hasLoop(child)) visit(child, [...ancestors, node], view ?? outer);
  };
  for (const root of subject.code) visit(root, []);
  return views;
}

function hasLoop(root: TreeNode): boolean {
  return contains(root, ({ kind }) => kind === "loop" || kind === "forEach");
}
