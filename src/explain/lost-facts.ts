import type { Contracts } from "../contracts/contracts.js";
import { assignmentsIn, nodesOf } from "../contracts/trees.js";
import { isWithin } from "../lower/tracing/tracer.js";
import { positionAt } from "../source/source-file.js";
import type { Call, Expression } from "../types/model/expressions.js";
import type { ForEach, Loop } from "../types/model/statements.js";
import type { FieldSymbol, LocalSymbol } from "../types/model/symbols.js";
import { childrenOf, type TreeNode } from "../types/model/walk.js";
import type { Advice, Evidence } from "./advice.js";
import { unframedCallee } from "./frame-advice.js";
import { expressionAt } from "./run.js";

// A proof forgets what a loop assigns, and knows a callee only by its contract. This walks back from a failure along
// the flow of data, to the places where a value that it depends on is left wholly unconstrained.

type Variable = LocalSymbol | FieldSymbol;
type Source = Variable | "\\result" | Call;

export function lostFacts({ contracts, obligation, run, refutations }: Evidence): Advice[] {
  const failing = expressionAt(run.events, obligation.span);
  const parts = refutations.map(({ part }) => part);
  const roots = obligation.cases || parts.length === 0 ? (failing ? childrenOf(failing) : []) : parts;
  const needed = new Set(roots.flatMap(sourcesOf));
  const flowsFrom = (target: Source, value: Expression | undefined): void => {
    if (value && needed.delete(target)) for (const source of sourcesOf(value)) needed.add(source);
  };
  const definitions = new Map<Expression, Source>();
  for (const event of run.events) {
    if (event.kind !== "statement") continue;
    const { node } = event;
    if (node.kind === "declare" && node.value) definitions.set(node.value, node.symbol);
    if (node.kind === "return" && node.value) definitions.set(node.value, "\\result");
  }
  const advice: Advice[] = [];
  for (const event of run.events.toReversed()) {
    if (event.kind === "loop" && (event.node.kind === "loop" || event.node.kind === "forEach")) {
      const isInside = isWithin(obligation.span, event.node.span);
      const texts = forgottenBy(event.node, needed, isInside);
      if (!isInside && !obligation.kind.startsWith("Loop")) texts.push(...elementsForgottenBy(event.node, roots));
      advice.push(...texts.map((text) => ({ text })));
    }
    if (event.kind !== "code") continue;
    const { node } = event;
    const defined = definitions.get(node);
    if (defined) flowsFrom(defined, node);
    if (node.kind === "assign" && node.target.kind === "local" && node.form === "plain")
      flowsFrom(node.target.symbol, node.value);
    if (node.kind === "assign" && node.target.kind === "field" && node.form === "plain")
      flowsFrom(node.target.field, node.value);
    if (node.kind === "call") advice.push(...unpromisedBy(contracts, node, needed));
  }
  return advice;
}

function sourcesOf(node: TreeNode): Source[] {
  if (node.kind === "old") return [];
  const below = childrenOf(node).flatMap(sourcesOf);
  if (node.kind === "local") return [node.symbol];
  if (node.kind === "result") return ["\\result"];
  if (node.kind === "field") return [node.field, ...below];
  return node.kind === "call" ? [node, ...below] : below;
}

function forgottenBy(loop: Loop | ForEach, needed: ReadonlySet<Source>, isInside: boolean): string[] {
  const mentioned = new Set(loop.spec.invariants.flatMap(({ expression }) => sourcesOf(expression)));
  // An invariant that calls a method, or reads a model field, may speak of any field.
  const isOpaque = [...mentioned].some(
    (each) =>
      typeof each !== "string" && (each.kind === "call" || (each.kind === "field" && each.modifiers.has("model"))),
  );
  const tested = new Set(loop.kind === "loop" && loop.test ? sourcesOf(loop.test) : []);
  const names = assignmentsIn(codeOf(loop)).flatMap(({ target }) => {
    const symbol = target.kind === "local" ? target.symbol : target.kind === "field" && !isOpaque && target.field;
    if (!symbol || !needed.has(symbol) || mentioned.has(symbol)) return [];
    // In the body the test bounds its variables, and may be the very thing that is wrong.
    return isInside && tested.has(symbol) && loop.spec.invariants.length > 0 ? [] : `\`${symbol.name}\``;
  });
  if (names.length === 0) return [];
  const listed = [...new Set(names)].join(" and ");
  return [
    `${titleOf(loop)} assigns ${listed}, which no loop invariant mentions, so earlier values are forgotten. Add a \`loop_invariant\` about ${listed}.`,
  ];
}

/** The loop writes an array that the failure reads, or passes over one that it quantifies over. */
function elementsForgottenBy(loop: Loop | ForEach, roots: readonly TreeNode[]): string[] {
  const invariants = nodesOf(loop.spec.invariants.map(({ expression }) => expression));
  if (invariants.some(({ kind }) => kind === "call")) return [];
  const mentioned = arraysOf(invariants);
  const isAtIssue = (array: Variable, nodes: readonly TreeNode[]): boolean =>
    !mentioned.includes(array) && arraysOf(nodes).includes(array);
  const read = nodesOf(roots);
  const written = arraysOf(assignmentsIn(codeOf(loop)).map(({ target }) => target)).find((each) =>
    isAtIssue(each, read),
  );
  const remedy = "Add a `loop_invariant` with a `\\forall` over the elements that the loop has passed.";
  if (written)
    return [`${titleOf(loop)} writes \`${written.name}\`, and no loop invariant says what it holds. ${remedy}`];
  const quantified = nodesOf(read.filter(({ kind }) => kind === "quantified"));
  const source = loop.kind === "forEach" ? variableOf(loop.source) : [];
  const passed = [...source, ...arraysOf(nodesOf(codeOf(loop)))].find((each) => isAtIssue(each, quantified));
  return passed
    ? [`${titleOf(loop)} reads \`${passed.name}\`, and no loop invariant says what it has found there. ${remedy}`]
    : [];
}

function arraysOf(nodes: readonly TreeNode[]): Variable[] {
  return nodes.flatMap((node) => (node.kind === "element" ? variableOf(node.array) : []));
}

function variableOf(array: Expression): Variable[] {
  if (array.kind === "element") return variableOf(array.array);
  return array.kind === "local" ? [array.symbol] : array.kind === "field" ? [array.field] : [];
}

function codeOf(loop: Loop | ForEach): TreeNode[] {
  return loop.kind === "loop" ? [loop.body, ...loop.updates, ...(loop.test ? [loop.test] : [])] : [loop.body];
}

function titleOf({ span }: Loop | ForEach): string {
  return `The loop at line ${positionAt(span.file, span.start).line}`;
}

function unpromisedBy(contracts: Contracts, call: Call, needed: ReadonlySet<Source>): Advice[] {
  const { method } = call;
  const { cases, modelPrograms } = contracts.methods.of(method);
  if (!method.owner.fromSource || method.isImplicit || modelPrograms.length > 0) return [];
  if (method.modifiers.has("inline") || method.modifiers.has("model")) return [];
  const promised = new Set(cases.flatMap(({ ensures }) => ensures.flatMap(({ expression }) => sourcesOf(expression))));
  const isOpaque = [...promised].some((each) => typeof each !== "string" && each.kind === "call");
  if (needed.has(call) && !promised.has("\\result"))
    return [
      {
        text: `Callers know \`${method.name}\` only by its contract, which says nothing of its result. Give it an \`ensures\` clause about \`\\result\`.`,
      },
    ];
  const fields = [...needed].flatMap((each) =>
    typeof each !== "string" && each.kind === "field" && !each.modifiers.has("final") && !promised.has(each)
      ? each
      : [],
  );
  if (fields.length === 0 || isOpaque) return [];
  const unframed = unframedCallee(contracts, method);
  if (unframed) return [unframed];
  const listed = cases.flatMap(({ frames }) => frames.flatMap(({ locations }) => locations));
  const field = fields.find((each) => listed.some((location) => location.kind === "field" && location.field === each));
  return field
    ? [
        {
          text: `\`${method.name}\` may assign \`${field.name}\`, and its contract does not say to what. Give it an \`ensures\` clause about \`${field.name}\`.`,
        },
      ]
    : [];
}
