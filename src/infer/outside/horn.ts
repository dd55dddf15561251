import type { MethodCase } from "../../contracts/cases.js";
import { assignmentsIn } from "../../contracts/trees.js";
import { excerptOf } from "../../source/source-file.js";
import type { Statement } from "../../types/model/statements.js";
import type { TreeNode } from "../../types/model/walk.js";
import { isExpression } from "../../types/model/walk.js";
import type { LoopNode, LoopView, Subject } from "../loop-view.js";
import { Clauses, type Exits, type Next, type Trail } from "./horn-clauses.js";
import { conjunction, type Reading, rangeFact, symbol, termOf } from "./horn-terms.js";
import { countName, inputsOf, oldInputsOf, stateOf, variablesFor } from "./state.js";

// Each loop is a predicate, and each path between loops a clause. The model is plain, for generators to work on:
// arrays do not alias, and what it has no term for is arbitrary. Nothing is proved from it.

const MOST_CLAUSES = 2000;

/** Follows each path through a method's statements, from its precondition to its postcondition. */
class Paths {
  private readonly started = new Set<LoopNode>();

  constructor(
    private readonly clauses: Clauses,
    private readonly subject: Subject,
    private readonly loops: readonly LoopView[],
    private readonly names: readonly string[],
  ) {}

  private all(trail: Trail, exits: Exits, [first, ...rest]: readonly TreeNode[], next: Next): void {
    if (this.clauses.lines.length > MOST_CLAUSES) this.clauses.omitted.add("further paths");
    else if (!first) next(trail);
    else if (isExpression(first)) this.all(this.clauses.evaluate(trail, exits, first)[0], exits, rest, next);
    else this.statement(trail, exits, first, (each) => this.all(each, exits, rest, next));
  }

  private statement(trail: Trail, exits: Exits, node: Statement, next: Next): void {
    const run =
      (part: Statement | undefined): Next =>
      (each) =>
        this.all(each, exits, part ? [part] : [], next);
    switch (node.kind) {
      case "block":
      case "expression":
      case "set":
        this.all(trail, exits, node.kind === "block" ? node.statements : [node.expression], next);
        return;
      case "declare":
        next(node.value ? this.clauses.set(trail, exits, node.symbol.name, node.value) : trail);
        return;
      case "if":
        this.clauses.branch(trail, exits, node.test, run(node.ifTrue), run(node.ifFalse));
        return;
      case "labelled":
        this.statement(
          trail,
          { ...exits, jumps: new Map(exits.jumps).set(node.target, { break: next }) },
          node.body,
          next,
        );
        return;
      case "break":
      case "continue":
        exits.jumps.get(node.target)?.[node.kind]?.(trail);
        return;
      case "return":
        this.end(node.value ? this.clauses.set(trail, exits, "\\result", node.value) : trail);
        return;
      case "assert":
      case "check":
      case "javaAssert":
      case "assume":
        next(this.clauses.claim(trail, this.clauses.reading(trail, exits), node.test, node.kind !== "assume"));
        return;
      case "loop":
      case "forEach":
        this.all(trail, exits, node.kind === "loop" ? node.initializers : [], (each) =>
          this.loop(each, exits, node, next),
        );
        return;
      case "throw":
        return;
      default: {
        if (node.kind !== "constructorCall") this.clauses.omitted.add(excerptOf(node.span));
        const written = assignmentsIn([node]).flatMap(({ target }) =>
          variablesFor(target.kind === "element" ? target.array : target).slice(0, 1),
        );
        next(written.reduce((each, { name, sort }) => this.clauses.arbitrary(each, name, sort), trail));
      }
    }
  }

  private loop(arrival: Trail, outer: Exits, node: LoopNode, next: Next): void {
    const at = this.loops.findIndex((each) => each.node === node);
    const view = this.loops[at];
    if (!view) return;
    const state = stateOf(view);
    const count = countName(view);
    const holds = (values: Trail["values"]): string =>
      `(${[symbol(this.names[at] ?? ""), ...state.map(({ name }) => values.get(name))].join(" ")})`;
    const reach = (trail: Trail, turns: string): void => {
      const known = { ...trail, values: new Map(trail.values).set(count, turns) };
      const whole = state.reduce(
        (each, { name, sort }) => (each.values.has(name) ? each : this.clauses.arbitrary(each, name, sort)),
        known as Trail,
      );
      this.clauses.emit(whole, state.length > 0 ? holds(whole.values) : symbol(this.names[at] ?? ""));
    };
    reach(arrival, "0");
    if (this.started.has(node)) return;
    this.started.add(node);
    const values = new Map(state.map(({ name }) => [name, symbol(name)]));
    const head: Trail = {
      bound: state.map(({ name, sort }) => `(${symbol(name)} ${sort})`),
      premises: [state.length > 0 ? holds(values) : symbol(this.names[at] ?? "")],
      values,
    };
    const again: Next = (trail) => reach(trail, `(+ ${symbol(count)} 1)`);
    const inside = { count, jumps: outer.jumps };
    const repeat: Next = (trail) =>
      node.kind === "forEach"
        ? again(trail)
        : this.all(trail, inside, node.updates, (each) =>
            node.form === "do" ? this.clauses.branch(each, inside, node.test, again, next) : again(each),
          );
    const exits = { count, jumps: new Map(outer.jumps).set(node.target, { break: next, continue: repeat }) };
    const body: Next = (trail) => this.statement(trail, exits, node.body, repeat);
    if (node.kind === "loop") {
      this.clauses.branch(head, exits, node.form === "do" ? undefined : node.test, body, next);
      return;
    }
    const source = termOf(node.source, this.clauses.reading(head, exits));
    this.clauses.branch(
      head,
      exits,
      view.guard[0] ?? node.source,
      (trail) =>
        body(
          this.clauses.set(
            trail,
            exits,
            node.variable.name,
            node.element,
            source && `(select ${source} ${symbol(count)})`,
          ),
        ),
      next,
    );
  }

  /** A clause of the contract reads the parameters as they were given. */
  private contractReading(trail: Trail, { origin }: MethodCase): Reading {
    const base = this.clauses.reading(trail, { jumps: new Map() });
    const own = (name: string): string =>
      name.replace(
        /^[^.]+/,
        (first) =>
          this.subject.method?.parameters[origin.parameters.findIndex((each) => each.name === first)]?.name ?? first,
      );
    const isGiven = (name: string): boolean =>
      origin.parameters.some((each) => each.name === name && each.type.kind !== "array");
    const old = { value: (name: string) => base.old?.value(own(name)) };
    return { ...base, old, value: (name) => (isGiven(name) ? old.value(name) : base.value(own(name))) };
  }

  private cases(): readonly MethodCase[] {
    return this.subject.method ? this.subject.contracts.methods.of(this.subject.method).cases : [];
  }

  private precondition(trail: Trail, each: MethodCase): readonly string[] {
    const reading = this.contractReading(trail, each).old ?? this.contractReading(trail, each);
    return each.prelude.reduce(
      (known, clause) =>
        clause.kind === "requires" ? this.clauses.claim(known, reading, clause.expression, false) : known,
      { ...trail, premises: [] } as Trail,
    ).premises;
  }

  private end(trail: Trail): void {
    for (const each of this.cases()) {
      const applies = {
        ...trail,
        premises: [...trail.premises, ...(this.cases().length > 1 ? this.precondition(trail, each) : [])],
      };
      for (const { expression } of each.ensures)
        this.clauses.claim(applies, this.contractReading(trail, each), expression, true);
    }
  }

  write(): void {
    const inputs = inputsOf(this.subject);
    const values = new Map(inputs.map(({ name }) => [name, symbol(name)]));
    for (const { name } of oldInputsOf(this.subject)) values.set(name, symbol(name.slice("old.".length)));
    const ranges = inputs.flatMap(({ name, expression }) =>
      expression.kind === "length" ? `(<= 0 ${symbol(name)} 2147483647)` : (rangeFact(symbol(name), expression) ?? []),
    );
    const start: Trail = {
      bound: inputs.map(({ name, sort }) => `(${symbol(name)} ${sort})`),
      premises: ranges,
      values,
    };
    const cases = this.cases().map((each) => conjunction(this.precondition(start, each)));
    const premises = [
      ...ranges,
      ...(cases.includes("true") || cases.length === 0
        ? []
        : [cases.length > 1 ? `(or ${cases.join(" ")})` : (cases[0] ?? "")]),
    ];
    this.all({ ...start, premises }, { jumps: new Map() }, this.subject.code, (trail) => this.end(trail));
  }
}

/** A script for a Horn solver. Its model can be given back as candidates. */
export function hornClauses(subject: Subject, loops: readonly LoopView[], names: readonly string[]): string {
  const clauses = new Clauses();
  new Paths(clauses, subject, loops, names).write();
  const declarations = loops.flatMap((loop, i) => {
    const state = stateOf(loop);
    return [
      `; (${[symbol(names[i] ?? ""), ...state.map(({ name }) => symbol(name))].join(" ")})`,
      `(declare-fun ${symbol(names[i] ?? "")} (${state.map(({ sort }) => sort).join(" ")}) Bool)`,
    ];
  });
  const omitted = [...clauses.omitted].filter(Boolean).map((text) => `; left out: ${text}`);
  return [
    "(set-logic HORN)",
    ...omitted,
    ...declarations,
    ...new Set(clauses.lines),
    "(check-sat)",
    "(get-model)",
    "",
  ].join("\n");
}
