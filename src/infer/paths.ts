import { assignmentsIn } from "../contracts/trees.js";
import type { Assignment, ElementAccess, Expression, Logical } from "../types/model/expressions.js";
import type { CheckedProgram } from "../types/model/program.js";
import type { JumpTarget, Statement } from "../types/model/statements.js";
import { childrenOf, isExpression, type TreeNode } from "../types/model/walk.js";
import { isUsableInSpecifications } from "../types/purity.js";
import { compare, conjuncts, local, not, or, UNKNOWN } from "./formulas/build.js";
import { simplified } from "./formulas/linear.js";
import { keyOf, rewritten, withChildren } from "./formulas/rewrite.js";

// Follows the paths through some code, and says what each does in terms of the state in which it starts. It ignores
// aliasing and exceptions, which is good enough for guessing.

export interface Store {
  readonly target: ElementAccess;
  readonly value: Expression;
  /** What held on the way to it. */
  readonly conditions: readonly Expression[];
}

/** Something that is evaluated, or asserted. */
export interface Visit {
  readonly node: Expression;
  readonly conditions: readonly Expression[];
  readonly isAsserted?: boolean;
}

export interface Path {
  readonly conditions: readonly Expression[];
  /** The locals and fields that it has assigned, by their keys. */
  readonly values: ReadonlyMap<string, { readonly variable: Expression; readonly value: Expression }>;
  readonly stores: readonly Store[];
  /** Calls that may write. */
  readonly calls: readonly Visit[];
  readonly jump?: {
    readonly kind: "break" | "continue" | "return" | "throw";
    readonly target?: JumpTarget;
    readonly value?: Expression;
  };
}

export const START: Path = { conditions: [], values: new Map(), stores: [], calls: [] };
const MOST_PATHS = 24;

export function valueIn(path: Path, variable: Expression): Expression {
  return path.values.get(keyOf(variable))?.value ?? variable;
}

/** What the expression comes to at the end of the path. */
export function after(path: Path, node: Expression): Expression {
  return simplified(rewritten(node, (each) => (each.kind === "old" ? each : path.values.get(keyOf(each))?.value)));
}

export class Paths {
  readonly visits: Visit[] = [];

  /** With `skipsLoops`, a loop is taken to change nothing. Otherwise what it assigns is unknown. */
  constructor(
    readonly program: CheckedProgram,
    private readonly skipsLoops = false,
  ) {}

  through(nodes: readonly Statement[], starts: readonly Path[] = [START]): Path[] {
    let paths = [...starts];
    for (const node of nodes)
      paths = paths.flatMap((path) => (path.jump ? path : this.statement(path, node))).slice(0, MOST_PATHS);
    return paths;
  }

  /** The path after the test has come out true, and the one after it has come out false. */
  branches(start: Path, test: Expression): [Path, Path] {
    const [path, value] = this.evaluate(start, test);
    const given = (condition: Expression): Path => ({
      ...path,
      conditions: [...path.conditions, ...conjuncts(condition)],
    });
    return [given(value), given(not(value))];
  }

  private statement(path: Path, node: Statement): Path[] {
    switch (node.kind) {
      case "block":
        return this.through(node.statements, [path]);
      case "declare": {
        const [next, value] = node.value ? this.evaluate(path, node.value) : [path, undefined];
        return [value ? assigned(next, local(node.symbol), value) : next];
      }
      case "expression":
      case "set":
        return this.effects(path, node.expression);
      case "if": {
        const [ifTrue, ifFalse] = this.branches(path, node.test);
        return [
          ...this.statement(ifTrue, node.ifTrue),
          ...(node.ifFalse ? this.statement(ifFalse, node.ifFalse) : [ifFalse]),
        ];
      }
      case "assert":
      case "check":
      case "javaAssert":
        this.visits.push({ node: after(path, node.test), conditions: path.conditions, isAsserted: true });
        return [path];
      case "break":
      case "continue":
        return [{ ...path, jump: node }];
      case "return": {
        const [next, value] = node.value ? this.evaluate(path, node.value) : [path, undefined];
        return [{ ...next, jump: { kind: "return", value } }];
      }
      case "throw":
        return [{ ...path, jump: { kind: "throw" } }];
      case "labelled":
        return resumed(this.statement(path, node.body), node.target);
      case "try":
        return this.through([node.body, ...(node.finalizer ? [node.finalizer] : [])], [path]);
      case "synchronized":
      case "specification":
        return node.body ? this.statement(path, node.body) : [path];
      case "switch": {
        const selector = after(path, node.selector);
        const tests = node.cases.map(({ constants }) => or(constants.map((each) => compare(selector, "==", each))));
        const arms = node.cases.flatMap(({ isArrow, isDefault }, i) => {
          const conditions = [...path.conditions, ...conjuncts(isDefault ? not(or(tests)) : (tests[i] ?? UNKNOWN))];
          return this.through(
            node.cases.slice(i, isArrow ? i + 1 : undefined).flatMap(({ body }) => body),
            [{ ...path, conditions }],
          );
        });
        const missed = node.cases.some(({ isDefault }) => isDefault)
          ? []
          : [{ ...path, conditions: [...path.conditions, ...conjuncts(not(or(tests)))] }];
        return [...resumed(arms, node.target), ...missed];
      }
      case "loop":
      case "forEach":
        return this.through(node.kind === "loop" ? node.initializers : [], [path]).map((each) =>
          this.skipsLoops ? each : forgetting(each, node),
        );
      default:
        return [path];
    }
  }

  /** A conditional value makes two paths. */
  private effects(path: Path, node: Expression): Path[] {
    if (node.kind !== "assign" || node.value.kind !== "conditional") return [this.evaluate(path, node)[0]];
    const { test, ifTrue, ifFalse } = node.value;
    return this.branches(path, test).flatMap((each, i) =>
      this.effects(each, { ...node, value: i === 0 ? ifTrue : ifFalse }),
    );
  }

  private evaluate(start: Path, root: Expression): [Path, Expression] {
    let path = start;
    const visit = (node: Expression, current?: Expression): Expression => {
      if (node.kind === "current") return current ?? UNKNOWN;
      if (node.kind === "assign") return assign(node);
      if (["lambda", "methodReference", "switch", "announce", "invoke"].includes(node.kind)) return UNKNOWN;
      if (node.kind === "logical") return guarded(node);
      const inner = withChildren(node, (child) => visit(child, current));
      if (inner.kind === "local") return valueIn(path, inner);
      if (["element", "call", "binary", "field", "length", "newArray"].includes(inner.kind))
        this.visits.push({ node: simplified(inner), conditions: path.conditions });
      if (inner.kind === "field") return valueIn(path, inner);
      if (inner.kind === "element")
        return path.stores.findLast(({ target }) => keyOf(target) === keyOf(simplified(inner)))?.value ?? inner;
      if (inner.kind !== "call" || isUsableInSpecifications(this.program, inner.method)) return inner;
      path = { ...path, calls: [...path.calls, { node: simplified(inner), conditions: path.conditions }] };
      return UNKNOWN;
    };
    const guarded = (node: Logical): Expression => {
      const left = visit(node.left);
      const { conditions } = path;
      path = { ...path, conditions: [...conditions, ...conjuncts(node.operator === "||" ? not(left) : left)] };
      const right = visit(node.right);
      path = { ...path, conditions };
      return { ...node, left, right };
    };
    const assign = (node: Assignment): Expression => {
      const target = simplified(withChildren(node.target, (child) => visit(child)));
      const earlier = target.kind === "element" ? target : valueIn(path, target);
      const value = simplified(visit(node.value, earlier));
      if (target.kind === "element") {
        this.visits.push({ node: target, conditions: path.conditions });
        path = { ...path, stores: [...path.stores, { target, value, conditions: path.conditions }] };
      } else path = assigned(path, target, value);
      return node.form === "postfix" ? earlier : value;
    };
    const value = simplified(visit(root));
    return [path, value];
  }
}

function assigned(path: Path, variable: Expression, value: Expression): Path {
  // A new object is known by the variable that holds it.
  const isNew = ["new", "newArray", "arrayLiteral", "arrayClone"].includes(value.kind);
  return { ...path, values: new Map(path.values).set(keyOf(variable), { variable, value: isNew ? variable : value }) };
}

export function forgetting(path: Path, code: TreeNode): Path {
  const body = !isExpression(code) && code.kind === "loop" ? childrenOf(code).slice(code.initializers.length) : [code];
  return assignmentsIn(body).reduce(
    (each, { target }) => (target.kind === "element" ? each : assigned(each, target, UNKNOWN)),
    path,
  );
}

/** The paths go on after a jump to this target. */
export function resumed(paths: readonly Path[], target: JumpTarget, kind = "break"): Path[] {
  return paths.map((path) =>
    path.jump?.kind === kind && path.jump.target === target ? { ...path, jump: undefined } : path,
  );
}
