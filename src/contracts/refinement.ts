import type { Span } from "../source/source-file.js";
import type { SpecStatement, Statement, StatementOf } from "../types/model/statements.js";
import type { LocalSymbol, MethodSymbol } from "../types/model/symbols.js";
import { contains, type TreeNode, walk } from "../types/model/walk.js";
import type { Contracts } from "./contracts.js";
import { isImmutable } from "./footprints.js";
import type { Contract } from "./method-contracts.js";
import { type Pairing, pairItems, pairStatements } from "./pairing.js";
import { expressionShape, type Shape, specificationShape, statementShape } from "./shapes.js";
import { nodesOf } from "./trees.js";

// Structural refinement: whether code has the shape of an event's `assumes` block or of a model program.

export interface Mismatch {
  /** Absent where that side has nothing left. */
  readonly expected?: Span;
  readonly actual?: Span;
  /** A clause that says what was expected. */
  readonly reason: string;
}

export interface Match {
  readonly pairing: Pairing;
}

/**
 * - `handler`: a handler's body
 * - `method`: the body of a method with a model program
 * - `copied`: the same, where only copies of the program are verified, so that the code may assert nothing more
 * - `contract`: another event's `assumes` block, whose specification statements need only correspond
 */
export type Subject = "handler" | "method" | "copied" | "contract";

/** Matches what is left, so that a choice can be taken back when that fails. */
type Continuation = (pairing: Pairing) => Pairing | undefined;

/** A point of the match. `isLast` says that nothing runs after the statements at hand. */
interface Point {
  readonly pairing: Pairing;
  readonly isLast: boolean;
  readonly next: Continuation;
}

export function matchRefinement(
  contracts: Contracts,
  subject: Subject,
  expected: Statement,
  actual: Statement,
  pairing: Pairing,
): Match | Mismatch {
  const matcher = new Matcher(contracts, subject);
  const matched = matcher.nested([expected], [actual], { pairing, isLast: true, next: (final) => final });
  return matched ? { pairing: matched } : matcher.furthest;
}

/** Whether every case that a call may go by, an override's included, has an empty frame. */
export function writesNothing({ methods, hierarchy }: Contracts, method: MethodSymbol): boolean {
  const all = [method, ...hierarchy.overridersOf(method)].map((each) => methods.of(each));
  const isQuiet = ({ cases, modelPrograms, isPure }: Contract): boolean =>
    isPure ||
    (modelPrograms.length === 0 && cases.every(({ frames }) => frames.some(({ locations }) => locations.length === 0)));
  return all.every(isQuiet);
}

/** Blocks are opened, and a last `return;` is dropped. */
function stepsOf(statements: readonly (Statement | undefined)[], isLast: boolean): Statement[] {
  const open = (each: Statement | undefined): Statement[] =>
    each?.kind === "block" ? each.statements.flatMap(open) : each ? [each] : [];
  const steps = statements.flatMap(open);
  const last = steps.at(-1);
  return isLast && last?.kind === "return" && !last.value ? steps.slice(0, -1) : steps;
}

function isClaim({ kind }: Statement): boolean {
  return kind === "assert" || kind === "check" || kind === "assume";
}

class Matcher {
  furthest: Mismatch = { reason: "" };
  private reach = -1;

  constructor(
    private readonly contracts: Contracts,
    private readonly subject: Subject,
  ) {}

  nested(
    expected: readonly (Statement | undefined)[],
    actual: readonly (Statement | undefined)[],
    at: Point,
  ): Pairing | undefined {
    return this.sequence(stepsOf(expected, at.isLast), stepsOf(actual, at.isLast), at);
  }

  private sequence(expected: readonly Statement[], actual: readonly Statement[], at: Point): Pairing | undefined {
    const [wanted, ...laterWanted] = expected;
    const [found, ...laterFound] = actual;
    const rest: Continuation = (pairing) => this.sequence(laterWanted, laterFound, { ...at, pairing });
    const { locals } = at.pairing;
    const skipsWanted = wanted && this.isIdle(wanted, (symbol) => [...locals.values()].includes(symbol));
    const skipsFound = found && this.isIdle(found, (symbol) => locals.has(symbol));
    if (skipsWanted && skipsFound) {
      const paired = this.shapes(statementShape(wanted), statementShape(found), at.pairing, (same) => same);
      if (paired) return rest(paired);
    }
    const isUnproved = this.subject === "copied" && (found?.kind === "assert" || found?.kind === "check");
    if (skipsFound && !isUnproved) return this.sequence(expected, laterFound, at);
    if (skipsWanted) return this.sequence(laterWanted, actual, at);
    if (isUnproved && wanted?.kind !== "either")
      return this.fail(wanted, found, "nothing would prove this assertion; put it in the model program too");
    if (!wanted) return found ? this.fail(undefined, found, "the contract has nothing more here") : at.next(at.pairing);
    const here = { pairing: at.pairing, isLast: at.isLast && laterWanted.every(isClaim), next: rest };
    if (wanted.kind === "either") {
      for (const choice of wanted.choices) {
        const matched = this.sequence([...stepsOf([choice], here.isLast), ...laterWanted], actual, at);
        if (matched) return matched;
      }
      return found && this.choice(wanted, found, here);
    }
    if (!found) return this.fail(wanted, undefined, `${describe(wanted)} of the contract has no counterpart`);
    return this.step(wanted, found, here);
  }

  /** An annotation that one side may have alone. A ghost variable that is not paired can be named in nothing that is. */
  private isIdle(statement: Statement, isPaired: (symbol: LocalSymbol) => boolean): boolean {
    if (statement.kind === "declare") return statement.symbol.role === "ghost";
    if (statement.kind !== "set") return isClaim(statement);
    const { expression } = statement;
    if (expression.kind !== "assign" || expression.target.kind !== "local") return false;
    return !isPaired(expression.target.symbol) && !this.hasEffect(expression.value);
  }

  private choice(wanted: StatementOf<"either">, found: Statement, at: Point): Pairing | undefined {
    if (found.kind === "either") {
      const from = (index: number, pairing: Pairing): Pairing | undefined =>
        index === found.choices.length
          ? at.next(pairing)
          : this.nested([wanted], [found.choices[index]], { ...at, pairing, next: (after) => from(index + 1, after) });
      return from(0, at.pairing);
    }
    if (found.kind !== "if") return undefined;
    if (this.hasEffect(found.test))
      return this.fail(wanted, found.test, "the guard that chooses between the alternatives must have no side effect");
    const [first, ...others] = wanted.choices;
    return this.branches([first, others.length > 1 ? { ...wanted, choices: others } : others[0]], found, at);
  }

  private branches(
    [ifTrue, ifFalse]: readonly (Statement | undefined)[],
    found: StatementOf<"if">,
    at: Point,
  ): Pairing | undefined {
    const next: Continuation = (pairing) => this.nested([ifFalse], [found.ifFalse], { ...at, pairing });
    return this.nested([ifTrue], [found.ifTrue], { ...at, next });
  }

  private hasEffect(root: TreeNode): boolean {
    return contains(root, (node) => {
      if (node.kind === "call" || node.kind === "new") return !writesNothing(this.contracts, node.method);
      if (node.kind === "concat") return !isImmutable(node.left.type) || !isImmutable(node.right.type);
      return ["assign", "invoke", "announce", "register", "unregister", "unsupported"].includes(node.kind);
    });
  }

  private step(wanted: Statement, found: Statement, at: Point): Pairing | undefined {
    if (wanted.kind === "specification") return this.specification(wanted, found, at);
    const compare = (expected: Shape, actual: Shape, next: Continuation, differ: () => void): Pairing | undefined =>
      this.shapes(expected, actual, pairStatements(at.pairing, wanted, found), next, differ);
    if (wanted.kind === "if" && found.kind === "if") {
      return compare(
        expressionShape(wanted.test),
        expressionShape(found.test),
        (pairing) => this.branches([wanted.ifTrue, wanted.ifFalse], found, { ...at, pairing }),
        () => this.fail(wanted.test, found.test, "the guards must be the same"),
      );
    }
    const differ = (): undefined => this.fail(wanted, found, `${describe(wanted)} must be the same as the contract's`);
    // An `assumes` block that just ends leaves the result open, so a handler may return the value of its last step.
    if (
      this.subject === "handler" &&
      at.isLast &&
      wanted.kind === "expression" &&
      found.kind === "return" &&
      found.value
    )
      return compare(expressionShape(wanted.expression), expressionShape(found.value), at.next, differ);
    if (wanted.kind !== found.kind) return this.fail(wanted, found, `the contract has ${describe(wanted)} here`);
    return compare(statementShape(wanted), statementShape(found), at.next, differ);
  }

  private shapes(
    expected: Shape,
    actual: Shape,
    start: Pairing,
    next: Continuation,
    differ: () => void = () => {},
  ): Pairing | undefined {
    let pairing: Pairing | undefined = expected.length === actual.length ? start : undefined;
    for (const [i, wanted] of expected.entries()) {
      const found = actual[i];
      if (!pairing || !found) break;
      if (wanted.kind === "holds" && found.kind === "holds") {
        const rest: Continuation = (after) =>
          this.shapes(expected.slice(i + 1), actual.slice(i + 1), after, next, differ);
        return this.nested(wanted.statements, found.statements, { pairing, isLast: !!wanted.isBody, next: rest });
      }
      pairing = pairItems(this.contracts.program, pairing, wanted, found);
    }
    if (pairing) return next(pairing);
    differ();
    return undefined;
  }

  private specification(wanted: SpecStatement, found: Statement, at: Point): Pairing | undefined {
    const isCode = this.subject !== "contract";
    if (found.kind !== "specification" || (isCode && !found.body)) {
      const counterpart = isCode ? "a refining statement with the same specification" : "another";
      return this.fail(wanted, found, `a specification statement must be met by ${counterpart}`);
    }
    const showsBody = wanted.body && (this.subject === "handler" || !isCode);
    const matchBody: Continuation = (pairing) => {
      if (showsBody) return this.nested([wanted.body], [found.body], { ...at, pairing });
      const leak = found.body && escapeFrom(found.body, at.isLast);
      return leak ? this.fail(wanted, leak, leak.reason) : at.next(pairing);
    };
    const pairing = pairStatements(at.pairing, wanted, found);
    if (!isCode) return matchBody(pairing);
    return this.shapes(specificationShape(wanted), specificationShape(found), pairing, matchBody, () =>
      this.fail(wanted, found, "a refining statement must repeat the contract's specification"),
    );
  }

  /** Of all the attempts, the one that got furthest into the code explains the failure best. */
  private fail(expected: { span: Span } | undefined, actual: { span: Span } | undefined, reason: string): undefined {
    const reach = actual?.span.start ?? Number.MAX_SAFE_INTEGER;
    if (reach >= this.reach) {
      this.reach = reach;
      this.furthest = { expected: expected?.span, actual: actual?.span, reason };
    }
    return undefined;
  }
}

function describe(statement: Statement): string {
  if (statement.kind === "specification") return "a specification statement";
  if (statement.kind === "if") return "an if statement";
  if (statement.kind === "loop" || statement.kind === "forEach") return "a loop";
  if (statement.kind === "declare") return "a declaration";
  if (statement.kind === "try") return "a try statement";
  if (contains(statement, (node) => node.kind === "announce")) return "an announcement";
  if (contains(statement, (node) => node.kind === "invoke")) return "an invoke";
  return statement.kind === "expression" && statement.expression.kind === "call" ? "a call" : "a statement";
}

interface Leak {
  readonly span: Span;
  readonly reason: string;
}

/** What hidden code does that the specification statement cannot stand for. */
function escapeFrom(body: Statement, isLast: boolean): Leak | undefined {
  const nodes = nodesOf([body]);
  const invoke = nodes.find((node) => node.kind === "invoke");
  if (invoke) return { span: invoke.span, reason: "an invoke must not be hidden in a refining statement" };
  const targets = new Set(
    nodes.flatMap((node) =>
      "target" in node && node.kind !== "break" && node.kind !== "continue" ? [node.target] : [],
    ),
  );
  let leak: Leak | undefined;
  walk(body, (node) => {
    const { span } = node;
    const leaves = (node.kind === "break" || node.kind === "continue") && !targets.has(node.target);
    if (leaves || node.kind === "yield") leak ??= { span, reason: "a jump must not leave a refining statement" };
    if (node.kind === "return" && !isLast)
      leak ??= { span, reason: "a refining statement may return only if nothing follows it" };
    // No jump leaves an expression.
    return !("type" in node);
  });
  return leak;
}
