import type { Span } from "../../../source/source-file.js";
import { isStatic } from "../../algebra/members.js";
import { ancestorsOf } from "../../algebra/substitution.js";
import type { CheckedProgram } from "../../model/program.js";
import type { ClassSymbol, MethodSymbol } from "../../model/symbols.js";
import type { RuleContext } from "../rule-context.js";
import { assign } from "./flow.js";
import { checkOverride } from "./functions.js";
import { type Scope, targetOf } from "./scope.js";
import { checkCode } from "./statements.js";
import { resultOf } from "./values.js";

/**
 * The Universe type system. Static fields and exceptions have no owner, which makes them peers of every object
 * that has none. Only code that an owned object can run must keep them apart, so the rest is unaffected by the
 * modifiers elsewhere. That code is found by checking again until no more turns up.
 */
export function checkOwnership(cx: RuleContext): void {
  if (!cx.program.usesOwnership) return;
  const owned = new Set<ClassSymbol | MethodSymbol>();
  for (;;) {
    const known = owned.size;
    const { errors } = new Pass(cx.program, owned).run();
    if (owned.size > known) continue;
    for (const { span, message } of errors) cx.error(span, message);
    return;
  }
}

class Pass {
  readonly errors: { readonly span: Span; readonly message: string }[] = [];

  constructor(
    private readonly program: CheckedProgram,
    private readonly owned: Set<ClassSymbol | MethodSymbol>,
  ) {}

  run(): this {
    for (const owner of this.program.classes.filter(({ kind }) => kind !== "event")) {
      this.checkInitializers(owner, "static");
      this.checkInitializers(owner, "instance");
      this.checkOverrides(owner);
      for (const method of owner.methods) this.checkBody(method);
    }
    return this;
  }

  private scope(self: ClassSymbol, isOwned: boolean): Scope {
    return {
      program: this.program,
      self,
      unowned: isOwned ? "unowned" : "peer",
      locals: new Set(),
      error: (span, message) => this.errors.push({ span, message }),
      enterOwned: (code) => {
        for (const each of "owner" in code ? [code] : ancestorsOf(code)) this.owned.add(each);
      },
    };
  }

  private checkInitializers(owner: ClassSymbol, which: "static" | "instance"): void {
    const scope = this.scope(owner, which === "instance" && this.owned.has(owner));
    for (const each of this.program.initializersOf(owner, which)) {
      if (each.kind === "block") checkCode(scope, each);
      else assign(scope, each.value, targetOf(scope, "self", each.field, `field ${each.field.name}`));
    }
  }

  private checkBody(method: MethodSymbol): void {
    const body = this.program.bodyOf(method);
    if (!body) return;
    const scope = this.scope(
      method.owner,
      this.owned.has(method) || (!isStatic(method) && this.owned.has(method.owner)),
    );
    const result = targetOf(scope, "self", resultOf(method), `the result of ${method.name}`);
    checkCode({ ...scope, locals: new Set(method.parameters), result }, body);
  }

  /** An inherited method may implement an interface that only `owner` adds. */
  private checkOverrides(owner: ClassSymbol): void {
    const scope = this.scope(owner, this.owned.has(owner));
    for (const method of ancestorsOf(owner).flatMap((each) => (each.fromSource ? each.methods : []))) {
      const isOwn = method.owner === owner;
      const span = isOwn ? method.span : owner.span;
      for (const overridden of this.program.overriddenBy(method, owner)) {
        if (this.owned.has(overridden)) this.owned.add(method);
        const isNew = isOwn || !this.program.overriddenBy(method).includes(overridden);
        if (span && isNew) checkOverride(scope, span, method, overridden);
      }
    }
  }
}
