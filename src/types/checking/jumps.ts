import type { Span } from "../../source/source-file.js";
import { enter } from "../declarations/site.js";
import type { Statement } from "../model/statements.js";
import type * as syntax from "../syntax-tree.js";
import { jumps } from "./completion.js";
import { type Context, type Jump, withJump } from "./context.js";
import { asStatement, checkStep, type Sequence } from "./statements.js";

export function misplaced(cx: Context, span: Span, message: string): Statement {
  cx.sink.error(span, message);
  return { kind: "unsupported", span, construct: "a statement with an error" };
}

export function checkLabelled(cx: Context, node: syntax.StatementOf<"labelled">): Sequence {
  const { name, span } = node.label;
  if (cx.jumps.some((jump) => isLabel(jump, name))) cx.sink.error(span, `label ${name} is already in use`);
  const target = { label: name };
  const label = { kind: "label", name } as const;
  const inner = checkStep(withJump(enter(cx, label), { kind: "label", target, node: node.body }), node.body);
  const body = asStatement(inner, node.body);
  const kept = inner.entries.length > 0 && jumps(body, "break", target) ? [] : inner.entries;
  return { statements: [{ kind: "labelled", span: node.span, target, body }], entries: [label, ...kept] };
}

function isLabel(jump: Jump, name: string): boolean {
  return jump.kind === "label" && jump.target.label === name;
}

export function checkJump(cx: Context, { kind, span, label }: syntax.StatementOf<"break" | "continue">): Statement {
  const isNamed = (jump: Jump): boolean =>
    label ? isLabel(jump, label.name) : jump.kind === "loop" || (jump.kind === "switch" && kind === "break");
  const index = cx.jumps.findIndex(isNamed);
  const named = cx.jumps[index];
  if (!named || named.kind === "barrier") {
    const unlabelled = kind === "break" ? "break outside switch or loop" : "continue outside of loop";
    return misplaced(cx, span, label ? `undefined label: ${label.name}` : unlabelled);
  }
  const barrier = cx.jumps.slice(0, index).find((jump) => jump.kind === "barrier");
  if (barrier) return misplaced(cx, span, `attempt to ${kind} out of ${barrier.construct}`);
  if (!label || kind === "break") return { kind, span, target: named.target };
  const labelled = innermost(named.node);
  const loop = cx.jumps.find((jump) => jump.kind === "loop" && jump.node === labelled);
  return loop?.kind === "loop"
    ? { kind, span, target: loop.target }
    : misplaced(cx, span, `not a loop label: ${label.name}`);
}

/** Looks through further labels, and through the braceless block that joins JML statements to a statement. */
function innermost(node: syntax.Statement): syntax.Statement {
  if (node.kind === "labelled") return innermost(node.body);
  const isBraceless = node.kind === "block" && node.span.file.text[node.span.start] !== "{";
  const last = isBraceless ? node.statements.at(-1) : undefined;
  return last ? innermost(last) : node;
}
