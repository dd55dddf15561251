import type { Contracts } from "../../contracts/contracts.js";
import type { Quantified } from "../../types/model/expressions.js";
import type { JumpTarget, Statement } from "../../types/model/statements.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import { isExpression, type TreeNode } from "../../types/model/walk.js";
import type { LoopNode } from "../loop-view.js";
import { defaultOf, Evaluator, type Plan, refOf } from "./evaluator.js";
import type { Inputs } from "./inputs.js";
import { isSequence } from "./library.js";
import { itemsOf, type State, snapshotOf, UNKNOWN, type Value } from "./state.js";

type Jump =
  | { readonly kind: "break" | "continue"; readonly target: JumpTarget }
  | { readonly kind: "return"; readonly value: Value };

const DEEPEST_CALL = 40;

/** Runs a method's statements on one input, and shows the state at each loop's head. */
export class Runner {
  readonly evaluator: Evaluator;
  private depth = 0;

  constructor(
    private readonly contracts: Contracts,
    inputs: Inputs,
    plan: (node: Quantified) => Plan,
    private readonly onHead: (loop: LoopNode, state: State) => void,
  ) {
    this.evaluator = new Evaluator(
      contracts,
      inputs,
      (state, method, self, args) => this.call(state, method, self, args),
      plan,
    );
  }

  private call(state: State, method: MethodSymbol, self: Value, args: readonly Value[]): Value {
    const { program, footprints, methods } = this.contracts;
    const hasBody = program.bodyOf(method) !== undefined;
    const { parameters } = hasBody ? method : (methods.of(method).cases[0]?.origin ?? method);
    const inner = { ...state, self, locals: new Map(parameters.map((each, i) => [each, args[i] ?? null])) };
    if (this.depth >= DEEPEST_CALL) throw UNKNOWN;
    this.depth++;
    try {
      if (hasBody) return this.body(inner, method);
      const definition = footprints.definitionOf(method);
      if (!definition) throw UNKNOWN;
      return this.evaluator.value(inner, definition);
    } finally {
      this.depth--;
    }
  }

  body(state: State, method: MethodSymbol): Value {
    const { program, hierarchy } = this.contracts;
    const [first, ...rest] = program.bodyOf(method)?.statements ?? [];
    const initializers =
      first?.kind === "constructorCall" && first.which === "super"
        ? hierarchy.initializerCode(method.owner, "instance")
        : [];
    const jump = this.all(state, first ? [first, ...initializers, ...rest] : []);
    return jump?.kind === "return" ? jump.value : null;
  }

  private all(state: State, nodes: readonly TreeNode[]): Jump | undefined {
    for (const node of nodes) {
      if (isExpression(node)) this.evaluator.value(state, node);
      const jump = isExpression(node) ? undefined : this.run(state, node);
      if (jump) return jump;
    }
    return undefined;
  }

  private run(state: State, node: Statement): Jump | undefined {
    const { evaluator } = this;
    switch (node.kind) {
      case "block":
        return this.all(state, node.statements);
      case "declare":
        state.locals.set(node.symbol, node.value ? evaluator.value(state, node.value) : defaultOf(node.symbol.type));
        return undefined;
      case "expression":
      case "set":
        return node.kind === "set" && node.expression.kind !== "assign"
          ? undefined
          : this.all(state, [node.expression]);
      case "if": {
        const branch = evaluator.value(state, node.test) ? node.ifTrue : node.ifFalse;
        return branch && this.run(state, branch);
      }
      case "loop":
      case "forEach":
        return leaving(this.loop(state, node), node.target);
      case "labelled":
        return leaving(this.run(state, node.body), node.target);
      case "break":
      case "continue":
        return node;
      case "return":
        return { kind: "return", value: node.value ? evaluator.value(state, node.value) : null };
      case "switch": {
        const value = evaluator.value(state, node.selector);
        const found = node.cases.findIndex(({ constants }) =>
          constants.some((each) => each.kind === "literal" && each.value === value),
        );
        const at = found >= 0 ? found : node.cases.findIndex(({ isDefault }) => isDefault);
        const cases = at < 0 ? [] : node.cases.slice(at, node.cases[at]?.isArrow ? at + 1 : undefined);
        return leaving(
          this.all(
            state,
            cases.flatMap(({ body }) => body),
          ),
          node.target,
        );
      }
      case "constructorCall":
        if (node.method.owner.fromSource)
          this.call(
            state,
            node.method,
            state.self,
            node.args.map((each) => evaluator.value(state, each)),
          );
        return undefined;
      case "assume":
        if (!evaluator.value(state, node.test)) throw UNKNOWN;
        return undefined;
      case "assert":
      case "check":
      case "javaAssert":
      case "localClass":
        return undefined;
      case "try":
      case "synchronized":
      case "specification":
        if (node.kind === "try" && (node.finalizer || node.resources.length > 0)) throw UNKNOWN;
        return node.body && this.run(state, node.body);
      default:
        throw UNKNOWN;
    }
  }

  private loop(outer: State, node: LoopNode): Jump | undefined {
    const { evaluator } = this;
    if (node.kind === "loop") this.all(outer, node.initializers);
    const source = node.kind === "forEach" ? refOf(evaluator.value(outer, node.source)) : undefined;
    if (source && source.type.kind !== "array" && !isSequence(source)) throw UNKNOWN;
    const earlier = this.depth > 0 ? outer.earlier : new Map(outer.earlier).set("LoopInit", snapshotOf(outer));
    for (let count = 0n; ; count++) {
      const state = { ...outer, count, earlier };
      const passes = (): boolean => node.kind !== "loop" || !node.test || evaluator.value(state, node.test) === true;
      if (--evaluator.fuel < 0) throw UNKNOWN;
      if (this.depth === 0) this.onHead(node, snapshotOf(state));
      if (node.kind === "forEach") {
        const item = source && itemsOf(state, source)[Number(count)];
        if (item === undefined) return undefined;
        state.locals.set(node.variable, evaluator.value(state, node.element, item));
      } else if (node.form !== "do" && !passes()) return undefined;
      const jump = this.run(state, node.body);
      if (jump && (jump.kind !== "continue" || jump.target !== node.target)) return jump;
      if (node.kind === "loop") this.all(state, node.updates);
      if (node.kind === "loop" && node.form === "do" && !passes()) return undefined;
    }
  }
}

function leaving(jump: Jump | undefined, target: JumpTarget): Jump | undefined {
  return jump?.kind === "break" && jump.target === target ? undefined : jump;
}
