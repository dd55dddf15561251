import { isImmutable } from "../../contracts/footprints.js";
import { nodesOf } from "../../contracts/trees.js";
import { isStatic } from "../../types/algebra/members.js";
import type { Expression, ExpressionOf } from "../../types/model/expressions.js";
import { isReference } from "../../types/model/java-type.js";
import { isJmlClass } from "../../types/model/mathematical-types.js";
import type { LocalSymbol } from "../../types/model/symbols.js";
import { childrenOf, isExpression, type TreeNode } from "../../types/model/walk.js";
import { attempt } from "../output/java-text.js";
import { spec } from "./expressions.js";
import { notExecutable, type SpecScope } from "./scope.js";
import { type Code, object, restored } from "./values.js";

/** One run of some code, and the cells in which it saves values. */
export interface Run {
  /** The library's `Activation`. */
  activation(): string;
  newCell(): string;
}

const ANY_DEPTH = 1_000_000;
/** The library's methods that look no further into their receiver than its own elements. */
const SHALLOW = /^(get|size|isEmpty|length|charAt)$/;

/** An earlier state, as what has to be saved when the program is in it. */
export class Past {
  /** To be run in that state. It grows while later code is compiled. */
  readonly lines: string[] = [];
  private readonly cells = new Map<string, string>();

  constructor(
    readonly scope: SpecScope,
    private readonly run: Run,
    /** What a later variable's object can be reached from. */
    readonly roots: () => readonly Code[] = () => [],
    readonly hasDeclared: (symbol: LocalSymbol) => boolean = () => true,
  ) {}

  cellFor(value: string): string {
    const cell = this.cells.get(value) ?? this.run.newCell();
    const saving = [`${cell}.beginSaving();`, `try { ${cell}.set(${value}); } finally { ${cell}.endSaving(); }`];
    if (!this.cells.has(value)) this.lines.push(...attempt(saving, `${cell}.fail(problem);`));
    this.cells.set(value, cell);
    return cell;
  }

  saved(value: Code): Code {
    const read = `${this.cellFor(value.text)}.get()`;
    // The mention tells the reader's connectives that there may be no value.
    return restored(this.scope.companion.mayBeUnknown(value.text) ? `unknownOr(${read})` : read, value);
  }

  /** The activation, which from this state on knows the new objects. */
  watchingBirths(): string {
    const line = `${this.run.activation()}.watchBirths();`;
    if (!this.lines.includes(line)) this.lines.push(line);
    return this.run.activation();
  }
}

function boundIn(node: TreeNode): readonly LocalSymbol[] {
  if (node.kind === "quantified") return node.variables;
  if (node.kind === "instanceof" && node.pattern.kind === "binding" && node.pattern.symbol)
    return [node.pattern.symbol];
  return node.kind === "let" ? [node.symbol] : [];
}

/** `\old`. What has its value already is computed then; the rest runs later, on a copy of what it can reach. */
export function earlier(scope: SpecScope, node: ExpressionOf<"old">): Code {
  const { operand, label } = node;
  if (label === "Here") return spec(scope, operand);
  const past = scope.past?.(label);
  if (!past) return notExecutable(scope, node, label ? `\\old with the label ${label}` : "\\old at this place");
  const then = { ...past.scope, math: scope.math, blame: scope.blame, isQuiet: scope.isQuiet, past: () => past };
  const isEarly = (symbol: LocalSymbol): boolean =>
    symbol.constant !== undefined || (past.hasDeclared(symbol) && past.scope.local(symbol) !== undefined);
  const isClosed = (root: Expression): boolean => {
    const nodes = nodesOf([root]);
    const bound = nodes.flatMap(boundIn);
    return nodes.every((each) =>
      each.kind === "local"
        ? bound.includes(each.symbol) || isEarly(each.symbol)
        : each.kind !== "result" && each.kind !== "count",
    );
  };
  if (isClosed(operand)) return past.saved(spec(then, operand));

  const [closed, open]: [Expression[], Expression[]] = [[], []];
  const sort = (part: Expression): void => {
    if (part.kind === "literal") return;
    (isClosed(part) ? closed : open).push(part);
    if (!isClosed(part) && part.kind !== "old") childrenOf(part).filter(isExpression).forEach(sort);
  };
  sort(operand);
  if (open.some((each) => readsStatics(scope, each)))
    return notExecutable(scope, node, "the earlier value of a call that reads static fields, for later arguments");
  const values = closed.map((part) => spec(then, part));
  const late = open.filter(
    (each) =>
      (each.kind === "result" || (each.kind === "local" && scope.local(each.symbol))) && !isImmutable(each.type),
  );
  const isRead = (value: Expression): boolean =>
    open.some(
      (each) => !["binary", "instanceof", "conditional"].includes(each.kind) && childrenOf(each).includes(value),
    );
  const reachesFar = late.some(isRead) || open.some(looksDeep);
  const roots = [...values.filter(({ form }) => form === "Object"), ...(late.some(isRead) ? past.roots() : [])];
  const depth = reachesFar
    ? ANY_DEPTH
    : open.filter(({ kind }) => ["field", "element", "call", "nonNullElements"].includes(kind)).length;
  const cells = roots.map(({ text }) => past.cellFor(text));
  const snapshot = `((Snapshot) ${past.cellFor(`new Snapshot(${[depth, ...cells].join(", ")})`)}.get())`;
  const copied = (value: Code, how = "copyOf"): Code =>
    value.form === "Object" ? object(`${snapshot}.${how}(${value.text})`) : value;
  const replaced = new Map([
    ...closed.flatMap((part, i) => (values[i] ? [[part, copied(past.saved(values[i]))] as const] : [])),
    ...late.map((part) => [part, copied(spec(scope, part), isRead(part) ? "knownCopyOf" : "copyOf")] as const),
    ...open
      .filter(({ kind }) => kind === "old")
      .map((part) => [part, notExecutable(scope, part, "\\old inside \\old")] as const),
  ]);
  const value = spec({ ...scope, replaced }, operand);
  return isReference(operand.type) ? copied(value, "originalOf") : value;
}

function looksDeep(node: Expression): boolean {
  if (node.kind === "field") return node.field.modifiers.has("model");
  if (node.kind !== "call")
    return node.kind === "invariantFor" || node.kind === "concat" || node.kind === "nonNullElements";
  const { owner, name } = node.method;
  return owner.fromSource || !(isJmlClass(owner) || SHALLOW.test(name));
}

/** A copy of the heap has no static fields of its own. */
function readsStatics({ companion }: SpecScope, node: Expression): boolean {
  const { reach, footprints } = companion.compilation.contracts;
  const isModel = node.kind === "field" && node.field.modifiers.has("model");
  const parts =
    node.kind === "call" ? [...reach.partsKnownTo(node.method)] : isModel ? footprints.ofExpression(node).parts : [];
  return parts.some(
    (part) =>
      typeof part !== "string" &&
      part.owner.fromSource &&
      isStatic(part) &&
      !part.isEnumConstant &&
      !(part.modifiers.has("final") && isImmutable(part.type)),
  );
}
