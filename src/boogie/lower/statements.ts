import type * as ivl from "../../ivl/language.js";
import { and, not } from "../../ivl/terms.js";
import { Unsupported } from "../../lower/core/unsupported.js";
import type { Span } from "../../source/source-file.js";
import type { Expression, Statement } from "../model.js";
import { lowerCall, readingsOf } from "./calls.js";
import type { Code } from "./code.js";
import { valueIn } from "./scope.js";
import type { State } from "./state.js";

type Of<Kind> = Extract<Statement, { kind: Kind }>;

/** An `if` or a `while` that a `break` can leave. */
interface Enclosing {
  readonly names: readonly string[];
  readonly isLoop: boolean;
  readonly end: string;
}

/** Turns structured statements into blocks. */
export class Statements {
  /** Where the block with each label was written. */
  readonly places = new Map<string, Span>();
  readonly #enclosing: Enclosing[] = [];

  constructor(
    private readonly state: State,
    private readonly code: Code,
    private readonly exit: string,
  ) {}

  lower(statements: readonly Statement[]): void {
    let names: string[] = [];
    for (const statement of statements) {
      try {
        this.#statement(statement, names);
      } catch (problem) {
        throw problem instanceof Unsupported && !problem.span
          ? new Unsupported(problem.construct, statement.span)
          : problem;
      }
      names = statement.kind === "label" ? [...names, statement.name] : [];
    }
  }

  leave(span: Span): void {
    this.code.steps.record({ kind: "exit", span });
    this.code.jump([this.exit]);
  }

  #statement(statement: Statement, names: readonly string[]): void {
    const { state, code } = this;
    const { span } = statement;
    switch (statement.kind) {
      case "assert":
        code.prove(state.scope, statement, "Assert");
        break;
      case "assume":
        code.steps.record({ kind: "branch", span });
        code.trust(state.scope, statement);
        break;
      case "havoc": {
        const targets = [...new Set(statement.targets)].map((target) => state.of(target));
        code.add({ kind: "havoc", targets });
        code.assume(and(...targets.map((target) => state.factsOf(target))));
        code.steps.record({ kind: "statement", span }, readingsOf(state, statement.targets), true);
        break;
      }
      case "assign":
        this.#assign(statement);
        break;
      case "call":
        lowerCall(statement, state, code);
        break;
      case "if":
        this.#within(names, false, (end) => this.#if(statement, end));
        break;
      case "while":
        this.#within(names, true, () => this.#while(statement));
        break;
      case "break": {
        const { label } = statement;
        const left = this.#enclosing.findLast((each) =>
          label === undefined ? each.isLoop : each.names.includes(label),
        );
        if (!left) throw new Error("a break has nothing to leave");
        code.steps.record({ kind: "branch", span });
        code.jump([left.end]);
        break;
      }
      case "label":
        this.places.set(statement.name, span);
        code.start(statement.name);
        break;
      case "goto":
        code.jump(statement.labels);
        break;
      case "return":
        this.leave(span);
        break;
      case "unsupported":
        throw new Unsupported(statement.construct);
    }
  }

  #assign({ targets, values, span }: Of<"assign">): void {
    const { state, code } = this;
    const assignments = targets.map((declared, i): Extract<ivl.Command, { kind: "assign" }> => {
      const [target, given] = [state.of(declared), values[i]];
      if (!given) throw new Error("an assignment lacks a value");
      const value = valueIn(state.scope, given);
      if (targets.length === 1) return { kind: "assign", target, value };
      const kept = state.temporary("@value", value.sort);
      code.add({ kind: "assign", target: kept, value });
      return { kind: "assign", target, value: kept };
    });
    for (const assignment of assignments) code.add(assignment);
    code.steps.record({ kind: "statement", span }, readingsOf(state, targets));
  }

  #within(names: readonly string[], isLoop: boolean, lower: (end: string) => void): void {
    const end = this.code.newLabel();
    this.#enclosing.push({ names, isLoop, end });
    lower(end);
    this.#enclosing.pop();
    this.code.start(end);
  }

  #if({ test, ifTrue, ifFalse, span }: Of<"if">, end: string): void {
    this.#branch(test, span, () => {
      this.lower(ifTrue);
      return end;
    });
    this.lower(ifFalse);
  }

  #while({ test, invariants, body, span }: Of<"while">): void {
    const { state, code } = this;
    const head = code.newLabel();
    this.places.set(head, span);
    code.start(head);
    for (const invariant of invariants) {
      if (invariant.isFree) code.trust(state.scope, invariant);
      else code.prove(state.scope, invariant, "LoopInvariantBeforeLoop");
    }
    this.#branch(test, span, () => {
      this.lower(body);
      return head;
    });
  }

  /** `whenTrue` gives the label that it goes on to. What follows is the other branch. */
  #branch(test: Expression | undefined, span: Span, whenTrue: () => string): void {
    const { code } = this;
    const condition = test && valueIn(this.state.scope, test);
    const enter = (holds: boolean): void => {
      if (condition) code.assume(holds ? condition : not(condition));
      code.steps.record({ kind: "branch", span: test?.span ?? span, message: `the condition is ${holds}` });
    };
    const [first, second] = [code.newLabel(), code.newLabel()];
    code.jump([first, second], first);
    enter(true);
    code.jump([whenTrue()], second);
    enter(false);
  }
}
