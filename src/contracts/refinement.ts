import type { Span } from "../source/source-file.js";
import type { Expression } from "../types/model/expressions.js";
import type { CheckedProgram } from "../types/model/program.js";
import type { Loop, SpecStatement, Statement, StatementOf } from "../types/model/statements.js";
import { contains, type TreeNode, walk } from "../types/model/walk.js";
import { isPure } from "../types/purity.js";
import { flatten } from "./cases.js";
import { type Pairing, TreeComparison } from "./same-tree.js";
import { conjunctsOf, nodesOf } from "./trees.js";

// Structural refinement: whether code has the shape of an event's `assumes` block or of a model program.

export interface Mismatch {
  /** Absent where that side has nothing left. */
  readonly expected?: Span;
  readonly actual?: Span;
  /** A clause that says what was expected. */
  readonly reason: string;
}

export interface Match {
  /** From the contract's locals, jump targets, loops and specification statements to the code's. */
  readonly pairing: Pairing;
}

/**
 * - `code`: a method's body
 * - `extract`: the same, where the contract is another method's body, whose refining statements hide their code
 * - `contract`: another event's `assumes` block, whose specification statements need only correspond
 */
export type Against = "code" | "extract" | "contract";

type Continuation = (pairing: Pairing) => Pairing | undefined;

export function matchRefinement(
  program: CheckedProgram,
  expected: Statement,
  actual: Statement,
  pairing: Pairing,
  against: Against = "code",
): Match | Mismatch {
  const matcher = new Matcher(program, against);
  const matched = matcher.sequence(stepsOf(expected, true), stepsOf(actual, true), pairing, true, (final) => final);
  return matched ? { pairing: matched } : matcher.furthest;
}

/** Blocks are opened, and what cannot affect the run is dropped. */
function stepsOf(statement: Statement | undefined, isLast: boolean): Statement[] {
  const open = (each: Statement): Statement[] =>
    each.kind === "block" ? each.statements.flatMap(open) : isAnnotation(each) ? [] : [each];
  const steps = statement ? open(statement) : [];
  const last = steps.at(-1);
  return isLast && last?.kind === "return" && !last.value ? steps.slice(0, -1) : steps;
}

function isAnnotation(statement: Statement): boolean {
  if (statement.kind === "declare") return statement.symbol.role === "ghost";
  if (statement.kind !== "set") return ["assert", "check", "assume"].includes(statement.kind);
  return statement.expression.kind === "assign" && statement.expression.target.kind === "local";
}

class Matcher {
  furthest: Mismatch = { reason: "" };
  private reach = -1;

  constructor(
    private readonly program: CheckedProgram,
    private readonly against: Against,
  ) {}

  /** `isLast` says that nothing runs after this sequence. */
  sequence(
    expected: readonly Statement[],
    actual: readonly Statement[],
    pairing: Pairing,
    isLast: boolean,
    next: Continuation,
  ): Pairing | undefined {
    const [wanted, ...laterWanted] = expected;
    const [found, ...laterFound] = actual;
    if (!wanted) return found ? this.fail(undefined, found.span, "the contract has nothing more here") : next(pairing);
    const endsHere = isLast && laterWanted.length === 0;
    const rest: Continuation = (after) => this.sequence(laterWanted, laterFound, after, isLast, next);
    if (wanted.kind === "either") {
      for (const choice of wanted.choices) {
        const matched = this.sequence([...stepsOf(choice, endsHere), ...laterWanted], actual, pairing, isLast, next);
        if (matched) return matched;
      }
      return found && this.choice(wanted, found, pairing, endsHere, rest);
    }
    if (!found) return this.fail(wanted.span, undefined, "a statement of the contract has no counterpart");
    return this.step(wanted, found, pairing, endsHere, rest);
  }

  private nested(
    expected: Statement | undefined,
    actual: Statement | undefined,
    pairing: Pairing,
    isLast: boolean,
    next: Continuation,
  ): Pairing | undefined {
    return this.sequence(stepsOf(expected, isLast), stepsOf(actual, isLast), pairing, isLast, next);
  }

  private choice(
    wanted: StatementOf<"either">,
    found: Statement,
    pairing: Pairing,
    isLast: boolean,
    next: Continuation,
  ): Pairing | undefined {
    const [first, ...others] = wanted.choices;
    const other = others.length > 1 ? { ...wanted, choices: others } : others[0];
    if (found.kind !== "if" && found.kind !== "either") return undefined;
    const [ifTrue, ifFalse] = found.kind === "if" ? [found.ifTrue, found.ifFalse] : found.choices;
    if (found.kind === "either" && found.choices.length !== 2) return undefined;
    if (found.kind === "if" && contains(found.test, (node) => this.hasEffect(node))) {
      return this.fail(
        wanted.span,
        found.test.span,
        "the guard that chooses between the alternatives must have no side effect",
      );
    }
    return this.nested(first, ifTrue, pairing, isLast, (after) => this.nested(other, ifFalse, after, isLast, next));
  }

  private hasEffect(node: TreeNode): boolean {
    if (node.kind === "call" || node.kind === "new") return !isPure(this.program, node.method);
    if (node.kind === "concat")
      return [node.left, node.right].some(({ type }) => type.kind === "class" && type.symbol.fromSource);
    return ["assign", "invoke", "announce", "register", "unregister", "unsupported"].includes(node.kind);
  }

  private step(
    wanted: Statement,
    found: Statement,
    pairing: Pairing,
    isLast: boolean,
    next: Continuation,
  ): Pairing | undefined {
    const compare = new TreeComparison(this.program, pairing);
    if (wanted.kind === "specification") return this.specification(wanted, found, compare, isLast, next);
    if (wanted.kind === "if" && found.kind === "if") {
      if (!compare.isSame(wanted.test, found.test))
        return this.fail(wanted.test.span, found.test.span, "the guards must be the same");
      return this.nested(wanted.ifTrue, found.ifTrue, compare.pairing, isLast, (after) =>
        this.nested(wanted.ifFalse, found.ifFalse, after, isLast, next),
      );
    }
    if (wanted.kind !== found.kind)
      return this.fail(wanted.span, found.span, `the contract has ${describe(wanted)} here`);
    // Whatever else holds statements must agree in everything but those, which must refine in turn.
    const [outline, inner] = hollow(wanted);
    const [foundOutline, foundInner] = hollow(found);
    if (inner.length !== foundInner.length || !compare.isSame(outline, foundOutline)) {
      return this.fail(wanted.span, found.span, `${describe(wanted)} must be the same as the contract's`);
    }
    compare.pair(wanted, found);
    const from = (index: number, after: Pairing): Pairing | undefined =>
      index === inner.length
        ? next(after)
        : this.nested(inner[index], foundInner[index], after, false, (later) => from(index + 1, later));
    return from(0, compare.pairing);
  }

  private specification(
    wanted: SpecStatement,
    found: Statement,
    compare: TreeComparison,
    isLast: boolean,
    next: Continuation,
  ): Pairing | undefined {
    const needsBody = this.against !== "contract";
    if (found.kind !== "specification" || (needsBody && !found.body)) {
      return this.fail(
        wanted.span,
        found.span,
        "a specification statement must be met by a refining statement with the same specification",
      );
    }
    if (needsBody && !compare.isSame(essenceOf(wanted), essenceOf(found))) {
      return this.fail(wanted.span, found.span, "a refining statement must repeat the contract's specification");
    }
    compare.pair(wanted, found);
    if (wanted.body && this.against !== "extract")
      return this.nested(wanted.body, found.body, compare.pairing, isLast, next);
    const leak = found.body && escapeFrom(found.body, isLast);
    return leak ? this.fail(wanted.span, leak.span, leak.reason) : next(compare.pairing);
  }

  /** Of all the attempts, the one that got furthest into the code explains the failure best. */
  private fail(expected: Span | undefined, actual: Span | undefined, reason: string): undefined {
    const reach = actual?.start ?? Number.MAX_SAFE_INTEGER;
    if (reach >= this.reach) {
      this.reach = reach;
      this.furthest = { expected, actual, reason };
    }
    return undefined;
  }
}

function describe(statement: Statement): string {
  if (statement.kind === "if") return "an if statement";
  if (statement.kind === "loop" || statement.kind === "forEach") return "a loop";
  if (statement.kind === "declare") return "a declaration";
  if (contains(statement, (node) => node.kind === "invoke")) return "an invoke";
  return contains(statement, (node) => node.kind === "announce") ? "an announcement" : "a statement";
}

/** A statement without its loop specification and the statements inside it, and those statements. */
function hollow(statement: Statement): [unknown, Statement[]] {
  const inner: Statement[] = [];
  const strip = (value: unknown, key?: string): unknown => {
    if (typeof value !== "object" || value === null || ["span", "type", "types", "of"].includes(key ?? ""))
      return value;
    if (key === "spec") return undefined;
    if (key === "body" || key === "finalizer" || key === "ifTrue" || key === "ifFalse") {
      const held = value as Statement | Expression | Statement[];
      const isStatement = Array.isArray(held) || !("type" in held);
      if (isStatement)
        inner.push(
          Array.isArray(held) ? { kind: "block", span: statement.span, statements: held } : (held as Statement),
        );
      if (isStatement) return undefined;
    }
    if (Array.isArray(value)) return value.map((each) => strip(each));
    const isNode = "span" in value && !("role" in value) && !("modifiers" in value);
    return isNode ? Object.fromEntries(Object.entries(value).map(([name, each]) => [name, strip(each, name)])) : value;
  };
  return [strip(statement), inner];
}

/** What a specification says, whatever its spelling. */
function essenceOf(statement: SpecStatement): unknown {
  const parts = (expression: Expression): Expression[] =>
    conjunctsOf(expression).filter((each) => each.kind !== "literal" || each.value !== true);
  return statement.cases.flatMap(flatten).map((each) => ({
    prelude: each.prelude.flatMap((clause): unknown[] =>
      clause.kind === "requires" ? parts(clause.expression) : [clause],
    ),
    ensures: each.ensures.flatMap((clause) => parts(clause.expression)),
    mayReturn: each.mayReturn,
    signals: each.signals,
    exceptions: each.exceptions.map(({ types }) => ({ types })),
    frames: each.frames.map(({ locations }) => locations),
  }));
}

/** What hidden code does that the specification statement cannot stand for. */
function escapeFrom(body: Statement, isLast: boolean): { span: Span; reason: string } | undefined {
  const nodes = nodesOf([body]);
  const invoke = nodes.find((node) => node.kind === "invoke");
  if (invoke) return { span: invoke.span, reason: "an invoke must not be hidden in a refining statement" };
  const targets = new Set(
    nodes.flatMap((node) =>
      ["loop", "forEach", "labelled", "switch"].includes(node.kind) && "target" in node ? [node.target] : [],
    ),
  );
  let found: { span: Span; reason: string } | undefined;
  walk(body, (node) => {
    if (node.kind === "return" && !isLast)
      found ??= { span: node.span, reason: "a refining statement may return only if nothing follows it" };
    if ((node.kind === "break" || node.kind === "continue") && !targets.has(node.target))
      found ??= { span: node.span, reason: "a jump must not leave a refining statement" };
    return node.kind !== "lambda" && node.kind !== "announce";
  });
  return found;
}

export function pairedLoop(match: Match, actual: Loop): Loop | undefined {
  return [...match.pairing].find(([, value]) => value === actual)?.[0] as Loop | undefined;
}
