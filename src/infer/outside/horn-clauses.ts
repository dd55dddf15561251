import { excerptOf } from "../../source/source-file.js";
import type { Assignment, Expression } from "../../types/model/expressions.js";
import type { JumpTarget } from "../../types/model/statements.js";
import { conjuncts } from "../formulas/build.js";
import { conjunction, lengthTerm, type Reading, symbol, termOf } from "./horn-terms.js";
import { nameOf, sortOf } from "./state.js";

/** A path so far. */
export interface Trail {
  readonly bound: readonly string[];
  readonly premises: readonly string[];
  readonly values: ReadonlyMap<string, string>;
}

export type Next = (trail: Trail) => void;

export interface Exits {
  readonly jumps: ReadonlyMap<JumpTarget, Partial<Record<"break" | "continue", Next>>>;
  readonly count?: string;
}

/** The clauses so far, and what expressions and assertions add to them and to a path. */
export class Clauses {
  readonly lines: string[] = [];
  readonly omitted = new Set<string>();
  private unknowns = 0;

  emit({ bound, premises }: Trail, head: string): void {
    const clause = `(=> ${conjunction(premises)} ${head})`;
    this.lines.push(`(assert ${bound.length > 0 ? `(forall (${bound.join(" ")})\n  ${clause})` : clause})`);
  }

  arbitrary(trail: Trail, name: string, sort: string): Trail {
    const term = symbol(`${name}$${++this.unknowns}`);
    return { ...trail, bound: [...trail.bound, `(${term} ${sort})`], values: new Map(trail.values).set(name, term) };
  }

  reading({ values }: Trail, { count }: Exits): Reading {
    const old = { value: (name: string) => values.get(`old.${name}`) ?? values.get(name) };
    return {
      value: (name) => values.get(name),
      old,
      replace: ({ kind }) =>
        kind === "count" ? values.get(count ?? "") : kind === "result" ? values.get("\\result") : undefined,
    };
  }

  /** Evaluates code. What it must pass becomes a query, and is known afterwards. */
  evaluate(start: Trail, exits: Exits, root: Expression, current?: string): [Trail, string | undefined] {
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

  set(start: Trail, exits: Exits, name: string, value: Expression, current?: string): Trail {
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

  branch(start: Trail, exits: Exits, test: Expression | undefined, ifTrue: Next, ifFalse: Next): void {
    const [trail, term = "true"] = test ? this.evaluate(start, exits, test) : [start];
    ifTrue({ ...trail, premises: [...trail.premises, term] });
    if (term !== "true") ifFalse({ ...trail, premises: [...trail.premises, `(not ${term})`] });
  }

  claim(start: Trail, reading: Reading, condition: Expression, isProved: boolean): Trail {
    const premises = [...start.premises];
    for (const part of conjuncts(condition)) {
      const term = termOf(part, reading);
      if (!term) this.omitted.add(excerptOf(part.span));
      if (term && isProved) this.emit({ ...start, premises: [...premises, `(not ${term})`] }, "false");
      if (term && !(isProved && part.kind === "quantified")) premises.push(term);
    }
    return { ...start, premises };
  }
}
