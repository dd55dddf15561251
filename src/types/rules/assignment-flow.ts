import { boundBy } from "../checking/patterns.js";
import { constantOf } from "../constants.js";
import type { Expression } from "../model/expressions.js";
import type { ForEach, JumpTarget, Loop, Statement, SwitchCase, Try } from "../model/statements.js";
import type { LocalSymbol } from "../model/symbols.js";
import { childrenOf, isExpression, type TreeNode } from "../model/walk.js";
import { type Branches, join, perhapsAfter, type State, UNREACHED } from "./assignment-state.js";
import { classDeclaredBy, isAnnotation } from "./code.js";
import type { VariableUses } from "./variable-uses.js";

/** A jump that has not yet met the construct that it leaves. */
interface Exit {
  readonly kind: "break" | "continue" | "return" | "yield";
  readonly target?: JumpTarget;
  readonly state: State;
}

/** Carries the definitely assigned and unassigned variables through code, by the rules of JLS 16. */
export class AssignmentFlow {
  private exits: Exit[] = [];
  /** The variables assigned anywhere so far in the innermost `try`. */
  private written = 0n;
  private inLambda = false;

  constructor(private readonly uses: VariableUses) {}

  /** The state after a body, whether it returns or runs to its end. */
  body(start: State, node: TreeNode): State {
    const mark = this.exits.length;
    return join(this.node(start, node), this.arrive(mark, "return"));
  }

  declareAll(state: State, symbols: readonly LocalSymbol[]): State {
    return symbols.reduce((before, symbol) => this.uses.declare(before, symbol, true), state);
  }

  private node(state: State, node: TreeNode): State {
    return isExpression(node) ? this.expression(state, node) : this.statement(state, node);
  }

  private sequence(start: State, nodes: readonly TreeNode[]): State {
    let state = start;
    for (const node of nodes) state = this.node(state, node);
    return state;
  }

  /** Takes the matching exits since `mark`, and joins their states. */
  private arrive(mark: number, kind: Exit["kind"], target?: JumpTarget): State {
    let state = UNREACHED;
    for (const exit of this.exits.splice(mark)) {
      if (exit.kind === kind && exit.target === target) state = join(state, exit.state);
      else this.exits.push(exit);
    }
    return state;
  }

  private statement(state: State, node: Statement): State {
    if (node.kind !== "block" && node.kind !== "labelled" && isAnnotation(node)) return state;
    const mark = this.exits.length;
    switch (node.kind) {
      case "declare": {
        const declared = this.uses.declare(state, node.symbol, false);
        return node.value ? this.uses.declare(this.expression(declared, node.value), node.symbol, true) : declared;
      }
      case "if": {
        const { ifTrue, ifFalse } = this.condition(state, node.test);
        return join(
          this.statement(ifTrue, node.ifTrue),
          node.ifFalse ? this.statement(ifFalse, node.ifFalse) : ifFalse,
        );
      }
      case "loop":
        return join(this.loop(this.sequence(state, node.initializers), node), this.arrive(mark, "break", node.target));
      case "forEach":
        return join(this.forEach(this.expression(state, node.source), node), this.arrive(mark, "break", node.target));
      case "labelled":
        return join(this.statement(state, node.body), this.arrive(mark, "break", node.target));
      case "break":
      case "continue":
        this.exits.push({ kind: node.kind, target: node.target, state });
        return UNREACHED;
      case "return":
      case "yield":
      case "throw": {
        const after = node.value ? this.expression(state, node.value) : state;
        if (node.kind !== "throw") this.exits.push({ kind: node.kind, state: after });
        return UNREACHED;
      }
      case "switch": {
        const selected = this.expression(state, node.selector);
        const isTotal = node.cases.some((each) => each.isDefault || each.pattern || each.constants.some(isNull));
        const end = join(this.cases(selected, node.cases), this.arrive(mark, "break", node.target));
        return isTotal ? end : join(end, selected);
      }
      case "try":
        return this.tryStatement(state, node);
      case "javaAssert": {
        const { ifTrue, ifFalse } = this.condition(state, node.test);
        if (node.message) this.expression(ifFalse, node.message);
        return perhapsAfter(state, ifTrue);
      }
      case "localClass":
        this.uses.capture(state, node);
        return state;
      case "specification":
        return node.body ? this.statement(state, node.body) : state;
      default:
        return this.sequence(state, childrenOf(node));
    }
  }

  /** Runs `pass` again if going round makes a variable that was unassigned possibly assigned. */
  private repeat(start: State, pass: (entry: State) => { back: State; out: State }): State {
    const outer = this.uses.declaredSoFar();
    const first = pass(start);
    const entry = perhapsAfter(start, first.back);
    return (start.unassigned & ~entry.unassigned & outer) === 0n ? first.out : pass(entry).out;
  }

  private loop(start: State, node: Loop): State {
    const test = (state: State): Branches =>
      node.test ? this.condition(state, node.test) : { ifTrue: state, ifFalse: UNREACHED };
    return this.repeat(start, (entry) => {
      if (node.form === "do") {
        const { ifTrue, ifFalse } = test(this.iteration(entry, node));
        return { back: ifTrue, out: ifFalse };
      }
      const { ifTrue, ifFalse } = test(entry);
      return { back: this.sequence(this.iteration(ifTrue, node), node.updates), out: ifFalse };
    });
  }

  private forEach(start: State, node: ForEach): State {
    return this.repeat(start, (entry) => {
      const back = this.iteration(this.declareAll(entry, [node.variable]), node);
      return { back, out: perhapsAfter(entry, back) };
    });
  }

  private iteration(state: State, { body, target }: Loop | ForEach): State {
    const mark = this.exits.length;
    return join(this.statement(state, body), this.arrive(mark, "continue", target));
  }

  /** The state where the cases run off their ends. */
  private cases(start: State, cases: readonly SwitchCase[]): State {
    let selected = start;
    let falling = UNREACHED;
    let finished = UNREACHED;
    for (const { pattern, guard, body, isArrow } of cases) {
      const matched = this.declareAll(selected, pattern ? boundBy(pattern) : []);
      const end = this.sequence(join(falling, guard ? this.condition(matched, guard).ifTrue : matched), body);
      if (isArrow) finished = join(finished, end);
      else falling = end;
      // A later case is in the scope of this one's variables, without their values.
      for (const each of body) if (each.kind === "declare") selected = this.uses.declare(selected, each.symbol, false);
    }
    return join(finished, falling);
  }

  private tryStatement(start: State, node: Try): State {
    const mark = this.exits.length;
    const outerWritten = this.written;
    this.written = 0n;
    const interrupted = (): State => ({ assigned: start.assigned, unassigned: start.unassigned & ~this.written });
    let state = start;
    for (const { symbol, value } of node.resources) {
      state = this.declareAll(this.expression(state, value), symbol ? [symbol] : []);
    }
    state = this.statement(state, node.body);
    const caught = interrupted();
    for (const { parameter, body } of node.catches) {
      state = join(state, this.statement(this.declareAll(caught, [parameter]), body));
    }
    if (node.finalizer) {
      const passing = this.exits.splice(mark);
      const last = this.statement(interrupted(), node.finalizer);
      const through = (before: State): State =>
        last === UNREACHED
          ? last
          : { assigned: before.assigned | last.assigned, unassigned: before.unassigned & last.unassigned };
      this.exits.push(...passing.map((exit) => ({ ...exit, state: through(exit.state) })));
      state = through(state);
    }
    this.written |= outerWritten;
    return state;
  }

  private condition(state: State, node: Expression): Branches {
    if (node.kind === "unary" && node.operator === "!") {
      const { ifTrue, ifFalse } = this.condition(state, node.operand);
      return { ifTrue: ifFalse, ifFalse: ifTrue };
    }
    if (node.kind === "logical") {
      const left = this.condition(state, node.left);
      const right = this.condition(node.operator === "||" ? left.ifFalse : left.ifTrue, node.right);
      if (node.operator === "&&") return { ifTrue: right.ifTrue, ifFalse: join(left.ifFalse, right.ifFalse) };
      return {
        ifTrue: join(node.operator === "||" ? left.ifTrue : left.ifFalse, right.ifTrue),
        ifFalse: right.ifFalse,
      };
    }
    if (node.kind === "conditional") {
      const test = this.condition(state, node.test);
      const [a, b] = [this.condition(test.ifTrue, node.ifTrue), this.condition(test.ifFalse, node.ifFalse)];
      return { ifTrue: join(a.ifTrue, b.ifTrue), ifFalse: join(a.ifFalse, b.ifFalse) };
    }
    const after = this.expression(state, node);
    const constant = constantOf(node);
    return { ifTrue: constant === false ? UNREACHED : after, ifFalse: constant === true ? UNREACHED : after };
  }

  private expression(state: State, node: Expression): State {
    switch (node.kind) {
      case "local":
        return this.uses.read(state, node);
      case "field":
        return this.uses.read(node.target ? this.expression(state, node.target) : state, node);
      case "logical":
      case "conditional": {
        const { ifTrue, ifFalse } = this.condition(state, node);
        return join(ifTrue, ifFalse);
      }
      case "assign": {
        const { target } = node;
        const located = this.sequence(state, node.form === "plain" ? childrenOf(target) : [target]);
        const before = this.expression(located, node.value);
        const after = this.uses.write(before, target, !this.inLambda);
        this.written |= before.unassigned & ~after.unassigned;
        return after;
      }
      case "instanceof":
        return this.declareAll(this.expression(state, node.operand), boundBy(node.pattern));
      case "switch": {
        const mark = this.exits.length;
        return join(this.cases(this.expression(state, node.selector), node.cases), this.arrive(mark, "yield"));
      }
      case "lambda": {
        const { inLambda } = this;
        this.uses.capture(state, node);
        this.inLambda = true;
        this.body(this.declareAll(state, node.parameters), node.body);
        this.inLambda = inLambda;
        return state;
      }
      case "announce":
        // Handlers may run the body any number of times.
        return this.repeat(this.sequence(state, node.args), (entry) => {
          const back = this.body(entry, node.body);
          return { back, out: perhapsAfter(entry, back) };
        });
      default: {
        const after = this.sequence(state, childrenOf(node));
        if (classDeclaredBy(node)) this.uses.capture(after, node);
        return after;
      }
    }
  }
}

function isNull(label: Expression): boolean {
  return label.type.kind === "null";
}
