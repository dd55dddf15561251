import type { ForEach, Loop } from "../../types/model/statements.js";
import type { Slot } from "../machine/instructions.js";
import { invoke } from "./calls.js";
import { expression } from "./expressions.js";
import { define } from "./names.js";
import type { LoopPoints, Scope } from "./scope.js";
import { breakable, statement } from "./statements.js";

interface Parts {
  /** Gives whether to go on. */
  readonly test: (() => Slot) | undefined;
  readonly start?: () => void;
  readonly update: (scope: Scope) => void;
}

export function loop(scope: Scope, node: Loop): void {
  const { test, initializers, updates } = node;
  for (const each of initializers) statement(scope, each);
  cycle(scope, node, {
    test: test && (() => expression(scope, test)),
    update(inner) {
      for (const each of updates) statement(inner, each);
    },
  });
}

export function forEach(scope: Scope, node: ForEach): void {
  const { code } = scope;
  const { calls } = node;
  const { span } = node.source;
  const source = code.move(expression(scope, node.source));
  const take = (current: Slot): void => define(scope, node.variable, expression({ ...scope, current }, node.element));
  if (calls) {
    const iterator = invoke(scope, calls.iterator.method, [source], span);
    const test = (): Slot => invoke(scope, calls.hasNext.method, [iterator], span);
    cycle(scope, node, { test, start: () => take(invoke(scope, calls.next.method, [iterator], span)), update() {} });
    return;
  }
  const length = code.value((to) => ({ op: "length", to, array: source, span }));
  const index = code.constant(0);
  cycle(scope, node, {
    test: () => code.binary(index, length, (a: number, b: number) => (a < b ? 1 : 0)),
    start: () => take(code.value((to) => ({ op: "getElement", to, array: source, index, span }))),
    update: () => code.unary(index, (value: number) => value + 1, index),
  });
}

function cycle(outer: Scope, node: Loop | ForEach, { test, start, update }: Parts): void {
  const { code } = outer;
  const points: LoopPoints = outer.extension.loop?.(outer, node) ?? {};
  const testsLast = node.kind === "loop" && node.form === "do";
  const pass = (scope: Scope): void => {
    breakable(scope, "continue", node.target, (inner) => statement(inner, node.body));
    update(scope);
  };
  breakable(outer, "break", node.target, (scope) => {
    const [head, end] = [code.label(), code.label()];
    code.place(head);
    points.head?.();
    if (test && !testsLast) code.branch(test(), false, end);
    start?.();
    if (points.pass) points.pass(scope, pass);
    else pass(scope);
    if (test && testsLast) code.branch(test(), false, end);
    code.jump(head);
    code.place(end);
  });
  points.end?.();
}
