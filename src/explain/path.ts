import { withoutConversions } from "../contracts/trees.js";
import { isWithin } from "../lower/tracing/tracer.js";
import type { NamedValue, Step } from "../report/results.js";
import { LABELLED, SHOWN } from "../report/wording.js";
import type { Span } from "../source/source-file.js";
import type { Expression } from "../types/model/expressions.js";
import type { Catch, Statement } from "../types/model/statements.js";
import { locationOf } from "../workspace/locations.js";
import type { Notation } from "./notation.js";
import { distinctValues, nameOf, readings } from "./readings.js";
import type { Event, Run } from "./run.js";
import { type Input, truthOf, type Value } from "./values.js";

/** What to do when an expression gets its value. */
type Reaction = (value: Value | undefined) => void;

const ARBITRARY_ITERATION = "an arbitrary iteration";
const AFTER_CALL = "after the call";

/** Turns the events of a run into steps that follow the source. */
export class PathWriter {
  private readonly steps: Step[] = [];
  private readonly values = new Map<Expression, Value | undefined>();
  private readonly reactions = new Map<Expression, Reaction>();
  private readonly catches = new Map<Statement, Catch>();
  private readonly tests: Span[] = [];
  private lastThrown: Value | undefined;

  constructor(private readonly notation: Notation) {}

  write({ inputs, events }: Run, entry: Span): Step[] {
    this.add("entry", entry, undefined, this.entryValues(inputs));
    for (const event of events) this.follow(event);
    return this.steps;
  }

  private entryValues(inputs: readonly Input[]): NamedValue[] {
    const firstNames = new Map<string, string>();
    return inputs.flatMap(({ name, value }) => {
      const text = this.notation.text(value);
      if (value.kind === "object" && name === "this" && value.fields.length === 0 && !firstNames.has(value.identity))
        return [];
      if (!("identity" in value) || value.kind === "box") return { name, value: text };
      const alias = value.kind !== "object" && firstNames.get(value.identity);
      if (!alias) firstNames.set(value.identity, name);
      return { name, value: alias ? `${text} (the same object as ${alias})` : text };
    });
  }

  private follow(event: Event): void {
    if (event.kind === "statement") this.begin(event.node);
    else if (event.kind === "code") this.evaluated(event.node, event.value);
    else if (event.kind === "throw") this.thrown(event.span, event.value);
    else if (event.kind === "loop") {
      const values = event.variables.map(({ name, value }) => this.named(name, value));
      this.add("loop", event.node.span, ARBITRARY_ITERATION, values.flat());
    } else if (event.kind === "effects") this.changed(event.node, event.changed);
  }

  private changed(node: Expression | Statement, changed: readonly Input[]): void {
    const values = changed.flatMap(({ name, value }) => this.named(name, value));
    const last = this.steps.at(-1);
    if (values.length === 0) return;
    if (node.kind === "call") this.add("call", node.span, AFTER_CALL, values);
    else if (last?.kind === "loop") this.steps.splice(-1, 1, { ...last, values: [...last.values, ...values] });
  }

  private begin(node: Statement): void {
    const handler = this.catches.get(node);
    if (handler) this.add("branch", handler.span, "caught", this.named(handler.parameter.name, this.lastThrown));
    switch (node.kind) {
      case "declare":
        this.on(node.value, (value) =>
          this.add("statement", node.span, undefined, this.named(node.symbol.name, value)),
        );
        break;
      case "if":
        this.onTest(node.test, "the condition is true", "the condition is false");
        break;
      case "loop":
        this.onTest(node.test, "the loop goes on", "the loop ends");
        break;
      case "forEach":
        this.on(node.element, (value) =>
          this.add("branch", node.span, "the loop goes on", this.named(node.variable.name, value)),
        );
        break;
      case "switch":
        this.on(node.selector, (value) =>
          this.add("branch", node.selector.span, undefined, this.named(nameOf(node.selector), value)),
        );
        break;
      case "return":
        if (!node.value) this.add("exit", node.span);
        this.on(node.value, (value) => this.add("exit", node.span, undefined, this.named("\\result", value)));
        break;
      case "block":
        for (const each of node.hint?.keyword === "show" ? node.hint.expressions : [])
          this.on(each, (value) => this.add("statement", each.span, SHOWN, this.named(nameOf(each), value)));
        break;
      case "try":
        for (const clause of node.catches) this.catches.set(clause.body, clause);
        break;
      case "constructorCall":
        if (node.which === "this" || node.args.length > 0) this.add("call", node.span);
        break;
      case "break":
      case "continue":
      case "yield":
      case "assume":
      case "havoc":
      case "specification":
        this.add("statement", node.span);
        break;
      default:
    }
  }

  private evaluated(node: Expression, value: Value | undefined): void {
    this.values.set(node, value);
    if (node.valueLabel) {
      const { name, span, onlyIf } = node.valueLabel;
      if (value && (onlyIf === undefined || onlyIf === truthOf(value)))
        this.add("statement", span, LABELLED, this.named(name, value));
    } else if (node.kind === "assign") {
      const stored = this.named(this.targetName(node.target), this.values.get(node.value));
      this.add("statement", node.span, undefined, stored);
    } else if (node.kind === "call" && !this.isShownLater(node)) {
      this.add("call", node.span, undefined, this.named(nameOf(node), value));
    } else if (node.kind === "announce" || node.kind === "invoke") {
      this.add("call", node.span, "the handlers do anything that the event's contract allows");
    }
    this.reactions.get(node)?.(value);
  }

  /** Whether the step of the enclosing statement shows the call's result. */
  private isShownLater(call: Expression): boolean {
    return this.reactions.has(call) || this.tests.some((test) => isWithin(call.span, test));
  }

  /** `a[i]` becomes `a[2]`. */
  private targetName(target: Expression): string {
    const index = target.kind === "element" ? this.values.get(target.index) : undefined;
    if (target.kind !== "element" || !index) return nameOf(target);
    return `${this.targetName(withoutConversions(target.array))}[${this.notation.text(index)}]`;
  }

  private thrown(span: Span, value: Value | undefined): void {
    const previous = this.lastThrown;
    this.lastThrown = value;
    if (value?.kind === "object" && previous?.kind === "object" && value.identity === previous.identity) return;
    const name = value?.kind === "object" ? value.symbol.name : "Throwable";
    this.add("exit", span, `throws ${name === "Throwable" ? "an exception" : name}`);
  }

  private on(node: Expression | undefined, reaction: Reaction): void {
    if (node) this.reactions.set(node, reaction);
  }

  private onTest(test: Expression | undefined, ifTrue: string, ifFalse: string): void {
    if (!test) return;
    this.tests.push(test.span);
    this.on(test, (value) => {
      const truth = truthOf(value);
      const message = truth === undefined ? undefined : truth ? ifTrue : ifFalse;
      this.add("branch", test.span, message, readings(test, this.values, this.notation));
    });
  }

  private named(name: string, value: Value | undefined): NamedValue[] {
    return value ? [{ name, value: this.notation.text(value) }] : [];
  }

  private add(kind: Step["kind"], span: Span, message?: string, values: readonly NamedValue[] = []): void {
    // The code of a library's model program has no place to show.
    if (!span.file.path) return;
    this.steps.push({ kind, location: locationOf(span), ...(message && { message }), values: distinctValues(values) });
  }
}
