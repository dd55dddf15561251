import type { Span } from "../../source/source-file.js";
import { isStatic } from "../../types/algebra/members.js";
import type { ExpressionOf } from "../../types/model/expressions.js";
import type { Block } from "../../types/model/statements.js";
import type { MethodSymbol } from "../../types/model/symbols.js";
import type { TreeNode } from "../../types/model/walk.js";
import { MethodChecks } from "../checks/methods.js";
import { shareLocals } from "../events/shared-locals.js";
import { LIBRARY, when, withFinally } from "../output/java-text.js";
import { Past } from "../spec/past.js";
import type { SpecScope } from "../spec/scope.js";
import { type Code, fromJava, object } from "../spec/values.js";
import { Body } from "./body.js";
import { expression } from "./expressions.js";
import { lambdaResult } from "./returns.js";
import type { CodeScope } from "./scope.js";
import { sequence } from "./statements.js";

/** Wraps a body in `try`, so that its checks run however it ends. */
export class Wrapping {
  readonly body: Body;
  readonly scope: CodeScope;
  readonly checks?: MethodChecks;
  private readonly start: Past;
  private entry: readonly string[] = [];
  private exit: readonly string[] = [];

  /** With no method, it is an initialiser's. */
  constructor(outer: CodeScope, span: Span, code: TreeNode, method?: MethodSymbol, isLambda = false) {
    const { companion, withDefaults } = outer;
    const body = new Body(companion, span, isLambda);
    const parameters = method?.parameters ?? [];
    const self = method?.kind === "constructor" ? undefined : outer.spec.self;
    const roots = (): Code[] => [
      ...(self && method && !isStatic(method) ? [object(self)] : []),
      ...parameters.flatMap((each) => outer.spec.local(each) ?? []).filter(({ form }) => form === "Object"),
    ];
    // At the start a shared parameter is still in its own variable.
    const given = parameters.map(outer.spec.local);
    const atStart: SpecScope = {
      ...outer.spec,
      self,
      local: (symbol) => given[parameters.indexOf(symbol)] ?? outer.spec.local(symbol),
    };
    this.start = new Past(
      atStart,
      body,
      roots,
      (symbol) =>
        symbol.role === "context" ||
        symbol.span?.file !== span.file ||
        symbol.span.start < span.start ||
        parameters.includes(symbol),
    );
    const past = (label?: string): Past | undefined =>
      label === undefined || label === "Pre" || label === "Old" ? this.start : body.labels.get(label);
    this.body = body;
    this.scope = { ...outer, body, spec: { ...outer.spec, past }, labels: undefined, beforeBreak: undefined };
    if (method && outer.checks.assumptions)
      this.checks = new MethodChecks({
        method,
        scope: { ...this.scope.spec, local: atStart.local },
        run: body,
        start: this.start,
        withDefaults,
        isLambda,
      });
    shareLocals(this.scope, code, parameters);
  }

  /** To be called once the code has been gone through. */
  finish(result: Code | undefined, { isProved = false, isCalledSafely = false } = {}): void {
    const { body, checks, start } = this;
    const promises = checks && !isProved ? checks.promises(result, body.touched) : [];
    this.exit = [...when(`${body.activation()}.thrown() != null`, body.accidents), ...promises];
    const kept = [...start.lines, ...(checks && !isProved ? [...checks.savings(), ...checks.frames()] : [])];
    this.entry = [
      ...(checks && !isCalledSafely ? checks.demands() : []),
      ...when(`${body.activation()}.isChecked()`, kept),
    ];
    body.keepsResult = result !== undefined && this.exit.some((line) => line.includes(result.text));
    body.isWrapped = this.entry.length > 0 || this.exit.length > 0 || body.hasState;
  }

  /** An expression that makes the activation and checks the start. */
  entering(): string {
    const { companion } = this.scope;
    const run = this.body.activation();
    const checks = [`if (${run}.startEntry())`, ...withFinally(this.entry, `${run}.endEntry();`)];
    return companion.hook("enter", "Activation", [
      `${companion.declaration(run)} = new Activation(${companion.name}.class);`,
      ...checks,
      `return ${run};`,
    ]);
  }

  /** The text before the code. The activation has been made already if `isEntered`. */
  opening(extra = "", isEntered = false): string {
    const { name, isWrapped, declarations } = this.body;
    const declared = declarations.map((each) => ` ${each}`).join("");
    if (!isWrapped) return declared;
    const run = isEntered ? `${name}.run();` : `final ${LIBRARY}.Activation ${name} = ${this.entering()}.run();`;
    return `${declared} ${run}${extra} try {`;
  }

  closing(): string {
    const { name, isWrapped } = this.body;
    if (!isWrapped) return "";
    const run = this.body.activation();
    const checks = [`if (${run}.startExit())`, ...withFinally(this.exit, `${run}.endExit();`)];
    const last = this.exit.length > 0 ? this.scope.companion.hook("exit", "void", checks) : `${name}.end()`;
    const thrown = `${name}$thrown`;
    return `} catch (java.lang.Throwable ${thrown}) { ${name}.threw(${thrown}); throw ${thrown}; } finally { ${last}; } `;
  }
}

export function initializerBlock(outer: CodeScope, node: Block): void {
  const { text } = outer;
  const wrapping = new Wrapping(outer, node.span, node);
  const inside = (): void => sequence(wrapping.scope, node.statements);
  text.wrap(
    { start: node.span.start + 1, end: node.span.end - 1 },
    () => wrapping.opening(),
    inside,
    () => wrapping.closing(),
  );
  wrapping.finish(undefined);
}

export function lambda(outer: CodeScope, node: ExpressionOf<"lambda">): void {
  const { text, companion } = outer;
  const { body: code } = node;
  const method = companion.compilation.contracts.program.methodOf(node);
  const wrapping = new Wrapping({ ...outer, provided: [], isBuilding: false }, code.span, code, method, true);
  const { body } = wrapping;
  const scope: CodeScope = {
    ...wrapping.scope,
    exit: { kind: "lambda", type: method.resultType, resultName: "", pending: [] },
  };
  const { start, end } = code.span;
  if (code.kind === "block") {
    text.wrap(
      { start: start + 1, end: end - 1 },
      () => wrapping.opening(),
      () => sequence(scope, code.statements),
      () => wrapping.closing(),
    );
  } else {
    const isBlock = (): boolean => body.isWrapped || body.declarations.length > 0;
    const inside = (): void => {
      if (code.kind === "expression") expression(scope, code.expression);
      else if (code.kind === "return" && code.value) lambdaResult(scope, code.value, start, end);
    };
    const keyword = code.kind === "return" ? " return " : " ";
    text.wrap(
      code.span,
      () => (isBlock() ? `{${wrapping.opening()}${keyword}` : ""),
      inside,
      () => (isBlock() ? `; ${wrapping.closing()}}` : ""),
    );
  }
  wrapping.finish(
    method.resultType.kind === "void" ? undefined : fromJava(`${body.activation()}.result()`, method.resultType),
  );
}
