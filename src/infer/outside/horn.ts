import type { MethodCase } from "../../contracts/cases.js";
import { assignmentsIn } from "../../contracts/trees.js";
import { excerptOf } from "../../source/source-file.js";
import type { Assignment, Expression } from "../../types/model/expressions.js";
import type { JumpTarget, Statement } from "../../types/model/statements.js";
import type { TreeNode } from "../../types/model/walk.js";
import { isExpression } from "../../types/model/walk.js";
import { conjuncts } from "../formulas/build.js";
import type { LoopNode, LoopView, Subject } from "../loop-view.js";
import { conjunction, lengthTerm, type Reading, rangeFact, symbol, termOf } from "./horn-terms.js";
import { countName, inputsOf, nameOf, oldInputsOf, sortOf, stateOf, variablesFor } from "./state.js";

// Each loop is a predicate, and each path between loops a clause. The model is plain, for generators to work on:
// arrays do not alias, and what it has no term for is arbitrary. Nothing is proved from it.

/** A path so far. */
interface Trail {
  readonly bound: readonly string[];
  readonly premises: readonly string[];
  readonly values: ReadonlyMap<string, string>;
}

type Next = (trail: Trail) => void;

interface Exits {
  readonly jumps: ReadonlyMap<JumpTarget, Partial<Record<"break" | "continue", Next>>>;
  readonly count?: string;
}

const MOST_CLAUSES = 2000;

class Clauses {
  readonly lines: string[] = [];
  readonly omitted = new Set<string>();
  private readonly started = new Set<LoopNode>();
  private unknowns = 0;

  constructor(
    private readonly subject: Subject,
    private readonly loops: readonly LoopView[],
    private readonly names: readonly string[],
  ) {}

  private emit({ bound, premises }: Trail, head: string): void {
    const clause = `(=> ${conjunction(premises)} ${head})`;
    this.lines.push(`(assert ${bound.length > 0 ? `(forall (${bound.join(" ")})\n  ${clause})` : clause})`);
  }

  private arbitrary(trail: Trail, name: string, sort: string): Trail {
    const term = symbol(`${name}$${++this.unknowns}`);
    return { ...trail, bound: [...trail.bound, `(${term} ${sort})`], values: new Map(trail.values).set(name, term) };
  }

  private reading({ values }: Trail, { count }: Exits): Reading {
    const old = { value: (name: string) => values.get(`old.${name}`) ?? values.get(name) };
    return {
      value: (name) => values.get(name),
      old,
      replace: ({ kind }) =>
        kind === "count" ? values.get(count ?? "") : kind === "result" ? values.get("\\result") : undefined,
    };
  }

  /** Evaluates code. What it must pass becomes a query, and is known afterwards. */
  private evaluate(start: Trail, exits: Exits, root: Expression, current?: string): [Trail, string | undefined] {
    let trail = start;
    const demand = (condition: string): void => {
      this.emit({ ...trail, premises: [...trail.premises, `(not ${condition})`] }, "false");
      trail = { ...trail, premises: [...trail.premises, condition] };
    };
    const replace = (node: Expression, reading: Reading): string | undefined => {
      if (node.kind !== "assign")
        return node.kind === "current" ? current : this.reading(trail, exits).replace?.(node, reading);
      const [next, value] = this.assign(trail, exits, node);
      trail = next;
      return value;
    };
    const term = termOf(root, {
      ...this.reading(trail, exits),
      value: (name) => trail.values.get(name),
      demand,
      replace,
    });
    const sort = sortOf(root.type);
    if (term || root.kind === "assign") return [trail, term];
    if (root.kind !== "newArray") this.omitted.add(excerptOf(root.span));
    if (!sort) return [trail, undefined];
    trail = this.arbitrary(trail, "unknown", sort);
    return [trail, trail.values.get("unknown")];
  }

  private assign(start: Trail, exits: Exits, { target, value, form }: Assignment): [Trail, string | undefined] {
    const [indexed, index] = target.kind === "element" ? this.evaluate(start, exits, target.index) : [start, undefined];
    const name = nameOf(target.kind === "element" ? target.array : target) ?? "";
    const whole = indexed.values.get(name);
    const earlier = index && whole ? `(select ${whole} ${index})` : whole;
    const length = target.kind === "element" ? indexed.values.get(`${name}.length`) : undefined;
    const isWithin = index && length ? [`(and (<= 0 ${index}) (< ${index} ${length}))`] : [];
    for (const each of isWithin) this.emit({ ...indexed, premises: [...indexed.premises, `(not ${each})`] }, "false");
    const checked = { ...indexed, premises: [...indexed.premises, ...isWithin] };
    if (target.kind !== "element") {
      const trail = this.set(checked, exits, name, value, earlier);
      return [trail, form === "postfix" ? earlier : trail.values.get(name)];
    }
    const [trail, term] = this.evaluate(checked, exits, value, earlier);
    const values =
      whole && term
        ? new Map(trail.values).set(name, `(store ${trail.values.get(name)} ${index} ${term})`)
        : trail.values;
    return [{ ...trail, values }, form === "postfix" ? earlier : term];
  }

  private set(start: Trail, exits: Exits, name: string, value: Expression, current?: string): Trail {
    const [size] = value.kind === "newArray" ? value.lengths : [];
    const [trail, term] = this.evaluate(start, exits, size ?? value, current);
    if (!term || !sortOf(value.type)) return trail;
    const values = new Map(trail.values);
    if (size) {
      const zero = sortOf(value.type)?.includes("Bool") ? "false" : "0";
      return {
        ...trail,
        values: values.set(name, `((as const ${sortOf(value.type)}) ${zero})`).set(`${name}.length`, term),
      };
    }
    const next = { ...trail, values: values.set(name, term) };
    const length = value.type.kind === "array" ? lengthTerm(value, this.reading(trail, exits)) : "";
    if (length) values.set(`${name}.length`, length);
    return length === undefined ? this.arbitrary(next, `${name}.length`, "Int") : next;
  }

  private branch(start: Trail, exits: Exits, test: Expression | undefined, ifTrue: Next, ifFalse: Next): void {
    const [trail, term = "true"] = test ? this.evaluate(start, exits, test) : [start];
    ifTrue({ ...trail, premises: [...trail.premises, term] });
    if (term !== "true") ifFalse({ ...trail, premises: [...trail.premises, `(not ${term})`] });
  }

  private all(trail: Trail, exits: Exits, [first, ...rest]: readonly TreeNode[], next: Next): void {
    if (this.lines.length > MOST_CLAUSES) this.omitted.add("further paths");
    else if (!first) next(trail);
    else if (isExpression(first)) this.all(this.evaluate(trail, exits, first)[0], exits, rest, next);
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
        next(node.value ? this.set(trail, exits, node.symbol.name, node.value) : trail);
        return;
      case "if":
        this.branch(trail, exits, node.test, run(node.ifTrue), run(node.ifFalse));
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
        this.end(node.value ? this.set(trail, exits, "\\result", node.value) : trail);
        return;
      case "assert":
      case "check":
      case "javaAssert":
      case "assume":
        next(this.claim(trail, this.reading(trail, exits), node.test, node.kind !== "assume"));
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
        if (node.kind !== "constructorCall") this.omitted.add(excerptOf(node.span));
        const written = assignmentsIn([node]).flatMap(({ target }) =>
          variablesFor(target.kind === "element" ? target.array : target).slice(0, 1),
        );
        next(written.reduce((each, { name, sort }) => this.arbitrary(each, name, sort), trail));
      }
    }
  }

  private claim(start: Trail, reading: Reading, condition: Expression, isProved: boolean): Trail {
    const premises = [...start.premises];
    for (const part of conjuncts(condition)) {
      const term = termOf(part, reading);
      if (!term) this.omitted.add(excerptOf(part.span));
      if (term && isProved) this.emit({ ...start, premises: [...premises, `(not ${term})`] }, "false");
      if (term && !(isProved && part.kind === "quantified")) premises.push(term);
    }
    return { ...start, premises };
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
        (each, { name, sort }) => (each.values.has(name) ? each : this.arbitrary(each, name, sort)),
        known as Trail,
      );
      this.emit(whole, state.length > 0 ? holds(whole.values) : symbol(this.names[at] ?? ""));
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
            node.form === "do" ? this.branch(each, inside, node.test, again, next) : again(each),
          );
    const exits = { count, jumps: new Map(outer.jumps).set(node.target, { break: next, continue: repeat }) };
    const body: Next = (trail) => this.statement(trail, exits, node.body, repeat);
    if (node.kind === "loop") {
      this.branch(head, exits, node.form === "do" ? undefined : node.test, body, next);
      return;
    }
    const source = termOf(node.source, this.reading(head, exits));
    this.branch(
      head,
      exits,
      view.guard[0] ?? node.source,
      (trail) =>
        body(this.set(trail, exits, node.variable.name, node.element, source && `(select ${source} ${symbol(count)})`)),
      next,
    );
  }

  /** A clause of the contract reads the parameters as they were given. */
  private contractReading(trail: Trail, { origin }: MethodCase): Reading {
    const base = this.reading(trail, { jumps: new Map() });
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
      (known, clause) => (clause.kind === "requires" ? this.claim(known, reading, clause.expression, false) : known),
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
        this.claim(applies, this.contractReading(trail, each), expression, true);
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
  const clauses = new Clauses(subject, loops, names);
  clauses.write();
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
