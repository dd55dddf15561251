import type { ForEach, Loop } from "../../types/model/statements.js";
import type { LocalSymbol } from "../../types/model/symbols.js";
import { contains } from "../../types/model/walk.js";
import { attempt, quoted, when } from "../output/java-text.js";
import { compared } from "../spec/arithmetic.js";
import { spec } from "../spec/expressions.js";
import { frameOf } from "../spec/locations.js";
import { Past, type Run } from "../spec/past.js";
import type { SpecScope } from "../spec/scope.js";
import { type Code, integer, isInteger, long, restored } from "../spec/values.js";
import { isBounded } from "../tracking.js";
import { atClause, type Complaint, claimed, suspended } from "./clauses.js";

/** The calls that check one loop's specification. */
export class LoopChecks {
  /** For annotations inside the loop. */
  readonly scope: SpecScope;
  readonly hasFrames: boolean;
  private readonly before: Past;
  private readonly frames: string[];
  private readonly variants: readonly { clause: Loop["spec"]["variants"][number]; cell: string; value: Code }[];

  constructor(
    outer: SpecScope,
    readonly part: Run & { readonly start: string; readonly source: string },
    private readonly node: Loop | ForEach,
    private readonly isChecked: boolean,
  ) {
    const inside = node.kind === "forEach" ? node.span : node.body.span;
    this.before = new Past(
      outer,
      part,
      undefined,
      ({ span }) => span?.file !== inside.file || span.start < inside.start,
    );
    this.scope = {
      ...outer,
      count: long(`${part.activation()}.count`, 63),
      past: (label) => (label === "LoopInit" ? this.before : outer.past?.(label)),
    };
    const { variants, frames } = isChecked ? node.spec : { variants: [], frames: [] };
    this.variants = variants
      .filter(({ expression }) => isInteger(spec(this.scope, expression)))
      .map((clause) => ({
        clause,
        cell: part.newCell(),
        value: spec(this.scope, clause.expression),
      }));
    this.frames = frames.filter(isBounded).flatMap((clause) => {
      const { frame, lines } = frameOf({ ...this.scope, count: integer(0n) }, clause);
      return [...lines, `${part.activation()}.limit(${frame});`];
    });
    this.hasFrames = this.frames.length > 0;
  }

  /** Complete only once the body has been compiled. */
  start(): string {
    const lines = [
      this.part.start,
      ...suspended([...this.before.lines, ...this.frames]),
      `${this.part.activation()}.run();`,
    ];
    return this.scope.companion.hook("loop", "void", lines);
  }

  /** Before each test. The clauses that name `absent`, the variable of a for-each loop that has ended, are left out. */
  head(absent?: LocalSymbol): string {
    const { companion } = this.scope;
    const count = `${this.part.activation()}.count`;
    const isKnown = ({ expression }: Loop["spec"]["invariants"][number]): boolean =>
      !contains(expression, (each) => each.kind === "local" && each.symbol === absent);
    const complain: Complaint = (_kind, _message, clause) => {
      const messages = ["before entering loop", "at end of loop body"].map((place) =>
        quoted(`loop invariant is false ${place}`),
      );
      return `violated(${count} == 0 ? "LoopInvariantBeforeLoop" : "LoopInvariant", ${count} == 0 ? ${messages.join(" : ")}, ${companion.site(clause)});`;
    };
    const invariants = (this.isChecked ? this.node.spec.invariants : [])
      .filter(isKnown)
      .flatMap(({ expression, span }) =>
        claimed(companion, spec(this.scope, expression), { kind: "", noun: "loop invariant", span }, complain),
      );
    const variants = this.variants
      .filter(({ clause }) => isKnown(clause))
      .flatMap(({ clause: { span }, cell, value }) => {
        const claim = { kind: "LoopDecreases", noun: "loop variant", message: "loop variant does not decrease", span };
        const falls = compared("<", value, restored(`${cell}.get()`, value));
        return [
          ...when(`${count} > 0`, claimed(companion, falls, claim, atClause(companion))),
          ...attempt([`${cell}.set(${value.text});`], `${cell}.fail(problem);`),
        ];
      });
    return companion.hook("head", "void", [`${count}++;`, ...suspended([...invariants, ...variants])]);
  }

  /** A statement for the start of the body, or nothing. */
  entering(): string {
    const { companion } = this.scope;
    const lines = this.variants.flatMap(({ clause: { span }, cell, value }) => {
      const claim = {
        kind: "LoopDecreasesNonNegative",
        noun: "loop variant",
        message: "loop variant is negative",
        span,
      };
      return claimed(
        companion,
        compared(">=", restored(`${cell}.get()`, value), integer(0n)),
        claim,
        atClause(companion),
      );
    });
    return lines.length > 0 ? `${companion.hook("iteration", "void", suspended(lines))}; ` : "";
  }
}
