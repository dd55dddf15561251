import { abridged } from "../../common/abridged.js";
import type { Block, Command, Term } from "../../ivl/language.js";
import { isFalse, isTrue } from "../../ivl/terms.js";
import { excerptOf, type Span } from "../../source/source-file.js";
import type { Attribute, Expression } from "../model.js";
import { argumentOf, refuseAttributes } from "./attributes.js";
import { type Scope, valueIn } from "./scope.js";
import { Steps } from "./steps.js";

export interface Obligation {
  readonly kind: "Assert" | "Precondition" | "Postcondition" | "LoopInvariantBeforeLoop" | "LoopInvariant";
  readonly span: Span;
  /** The clause that asks for it, where that is elsewhere. */
  readonly clause?: Span;
  /** The user's own wording, from `{:msg}`. */
  readonly message?: string;
  /** The step that shows its values. */
  readonly step: number;
}

/** An assertion, an assumption or a clause of a contract. */
export interface Claim {
  readonly isFree?: boolean;
  readonly condition: Expression;
  readonly attributes: readonly Attribute[];
  readonly span: Span;
}

/** Collects the blocks of a procedure, and what its assertions and traces stand for. */
export class Code {
  readonly blocks: Block[] = [];
  readonly obligations: Obligation[] = [];
  readonly steps = new Steps((command) => this.add(command));
  #labels = 0;
  #open: { readonly label: string; readonly commands: Command[] } = { label: this.newLabel(), commands: [] };

  newLabel(): string {
    return `@${this.#labels++}`;
  }

  add(command: Command): void {
    this.#open.commands.push(command);
  }

  /** What follows is unreachable until a label starts. */
  jump(successors: readonly string[], next = this.newLabel()): void {
    this.blocks.push({ ...this.#open, successors });
    this.#open = { label: next, commands: [] };
  }

  /** The code so far falls through to it. */
  start(label: string): void {
    this.jump([label], label);
  }

  assume(condition: Term): void {
    if (!isTrue(condition)) this.add({ kind: "assume", condition });
    // What a dead path assigns is then no part of a loop.
    if (isFalse(condition)) this.jump([]);
  }

  /** Assumes what has been proved elsewhere. */
  rely(scope: Scope, claim: Claim): void {
    refuseAttributes("clause", claim);
    this.assume(valueIn(scope, claim.condition));
  }

  /** Assumes what nothing proves. */
  trust(scope: Scope, claim: Claim): void {
    const message = abridged(`${claim.isFree ? "free " : ""}${excerptOf(claim.span)}`);
    scope.lowering.theory.trusted.push({ kind: "assume", message, span: claim.span });
    this.rely(scope, claim);
  }

  prove(scope: Scope, claim: Claim, kind: Obligation["kind"], at?: Span): void {
    refuseAttributes("clause", claim);
    const condition = valueIn(scope, claim.condition);
    const span = at ?? claim.span;
    const message = argumentOf(claim, "msg");
    const id = this.obligation({
      kind,
      span,
      ...(at && { clause: claim.span }),
      ...(typeof message === "string" && { message }),
      step: this.steps.check(scope, claim.condition, span),
    });
    this.add({ kind: argumentOf(claim, "subsumption") === 0n ? "check" : "assert", id, condition });
  }

  obligation(obligation: Obligation): number {
    return this.obligations.push(obligation) - 1;
  }
}
