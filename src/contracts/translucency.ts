import { canCompleteNormally } from "../types/checking/completion.js";
import type { Expression } from "../types/model/expressions.js";
import type { StoreRef } from "../types/model/specifications.js";
import type { SpecStatement, Statement } from "../types/model/statements.js";
import type { LocalSymbol } from "../types/model/symbols.js";
import { childrenOf, contains, type TreeNode } from "../types/model/walk.js";
import { flatten } from "./cases.js";
import type { Contracts } from "./contracts.js";
import { type EventContract, lineageOf } from "./events.js";
import { isImmutable } from "./footprints.js";
import { writesNothing } from "./refinement.js";
import { assignedLocals, calleeOf, nodesOf } from "./trees.js";

/** What handlers may write. `everything` still stays within the event's frame. */
export type Writes = readonly StoreRef[];

/** What an `assumes` block shows when no path through it invokes twice. */
export interface Outline {
  readonly before: Writes;
  readonly after: Writes;
  /** Some path ends without invoking. */
  readonly maySkip: boolean;
  /** Every path returns what its invoke gave. */
  readonly passesResult: boolean;
}

/** How often the paths to a point have invoked: zero times, once, or both. */
type Counts = ReadonlySet<0 | 1>;

/** An ancestor's handlers run too, so the outline must cover their blocks as well. */
export function outlineOf(contracts: Contracts, contract: EventContract): Outline | undefined {
  const blocks = lineageOf(contract).map(({ event }) => event.assumes);
  if (!blocks.every((each) => each !== undefined)) return undefined;
  const paths = new Paths(contracts);
  const ends = new Set([...blocks.flatMap((each) => [...paths.follow(each, new Set([0]))]), ...paths.returned]);
  if (paths.mayRepeat) return undefined;
  const [before, after] = paths.writes;
  return { before, after, maySkip: ends.has(0), passesResult: blocks.every(passesResult) };
}

function passesResult(assumes: Statement): boolean {
  const nodes = nodesOf([assumes]);
  const statements = nodes.flatMap((node) => (node.kind === "specification" && !node.body ? node : []));
  const mayChange = (symbol: LocalSymbol, location: StoreRef): boolean =>
    location.kind === "everything" || (location.kind === "local" && location.symbol === symbol);
  const keepsResult = (symbol: LocalSymbol): boolean =>
    nodes.some((node) => node.kind === "declare" && node.symbol === symbol && node.value?.kind === "invoke") &&
    !assignedLocals([assumes]).has(symbol) &&
    statements.every(
      (each) =>
        each.span.start < (symbol.span?.start ?? 0) ||
        (frameOf(each)?.every((location) => !mayChange(symbol, location)) ?? false),
    );
  const isResult = (value: Expression | undefined): boolean =>
    value?.kind === "invoke" || (value?.kind === "local" && keepsResult(value.symbol));
  return (
    !canCompleteNormally(assumes) &&
    nodes.every((node) => node.kind !== "result" && (node.kind !== "return" || isResult(node.value)))
  );
}

function isInvoke(node: TreeNode): boolean {
  return node.kind === "invoke";
}

/** Whether evaluating the node always invokes exactly once. */
function invokesOnce(node: TreeNode): boolean {
  if (isInvoke(node)) return true;
  const [only, other] = childrenOf(node).filter((child) => contains(child, isInvoke));
  const isStraight = ["expression", "declare", "return", "assign", "convert", "binary", "unary", "call"].includes(
    node.kind,
  );
  return isStraight && only !== undefined && !other && invokesOnce(only);
}

class Paths {
  readonly writes: [StoreRef[], StoreRef[]] = [[], []];
  readonly returned = new Set<0 | 1>();
  mayRepeat = false;

  constructor(private readonly contracts: Contracts) {}

  follow(statement: Statement, counts: Counts): Counts {
    if (statement.kind === "block")
      return statement.statements.reduce((before, each) => this.follow(each, before), counts);
    if (statement.kind === "either")
      return new Set(statement.choices.flatMap((choice) => [...this.follow(choice, counts)]));
    if (statement.kind === "specification" && statement.body) return this.follow(statement.body, counts);
    if (statement.kind === "if") {
      const tested = this.pass(statement.test, counts);
      return new Set([
        ...this.follow(statement.ifTrue, tested),
        ...(statement.ifFalse ? this.follow(statement.ifFalse, tested) : tested),
      ]);
    }
    const after = this.pass(statement, counts);
    // A specification statement that speaks of the result stands for code that returns.
    if (contains(statement, (node) => node.kind === "return" || node.kind === "result"))
      for (const count of after) this.returned.add(count);
    return statement.kind === "return" || statement.kind === "throw" ? new Set() : after;
  }

  private pass(node: TreeNode, counts: Counts): Counts {
    const invokes = contains(node, isInvoke);
    if (invokes && (counts.has(1) || !invokesOnce(node))) this.mayRepeat = true;
    const after: Counts = invokes && counts.size > 0 ? new Set([1]) : counts;
    const written = nodesOf([node]).flatMap((each) => this.writesOf(each));
    for (const count of new Set([...counts, ...after])) this.writes[count].push(...written);
    return after;
  }

  private writesOf(node: TreeNode): StoreRef[] {
    const everything: StoreRef[] = [{ kind: "everything", span: node.span }];
    if (node.kind === "specification") return node.body ? [] : (frameOf(node) ?? everything);
    if (node.kind === "assign") return locationOf(node.target);
    const callee = calleeOf(node);
    if (callee) return writesNothing(this.contracts, callee) ? [] : everything;
    if (node.kind === "concat") return isImmutable(node.left.type) && isImmutable(node.right.type) ? [] : everything;
    return node.kind === "announce" || node.kind === "unsupported" ? everything : [];
  }
}

function frameOf(statement: SpecStatement): StoreRef[] | undefined {
  const frames = statement.cases.flatMap(flatten).map((each) => each.frames[0]?.locations);
  return frames.every((each) => each !== undefined) ? frames.flat() : undefined;
}

function locationOf(target: Expression): StoreRef[] {
  const { span } = target;
  if (target.kind === "field") return [{ kind: "field", span, target: target.target, field: target.field }];
  return target.kind === "element" ? [{ kind: "elements", span, array: target.array }] : [];
}
