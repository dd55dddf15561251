import { withoutConversions } from "../../contracts/trees.js";
import type { Expression, ExpressionOf } from "../../types/model/expressions.js";
import type { JavaType } from "../../types/model/java-type.js";
import type { Block, ForEach, JumpTarget, Loop, Statement, SwitchCase } from "../../types/model/statements.js";
import type { LocalSymbol, MethodSymbol } from "../../types/model/symbols.js";
import { block } from "../output/java-text.js";
import { compared } from "./arithmetic.js";
import { store } from "./assignments.js";
import { spec } from "./expressions.js";
import { zeroOf } from "./fields.js";
import { all, some } from "./logic.js";
import { matches } from "./patterns.js";
import { list, type SpecScope, siteOf, variableLike } from "./scope.js";
import { type Code, fromJava, isInteger, object, ofUnboundedType, truth, widened } from "./values.js";

// The statements of model methods and of switch expressions. Each jump is guarded by `if (true)`, so that javac finds
// nothing unreachable, and each variable is declared at the top with a value.

class ModelCode {
  readonly scope: SpecScope;
  private readonly locals = new Map<LocalSymbol, Code>();
  private readonly declarations: string[] = [];

  constructor(
    outer: SpecScope,
    private readonly result: Code,
  ) {
    this.scope = { ...outer, local: (symbol) => this.locals.get(symbol) ?? outer.local(symbol) };
  }

  lifted(hint: string, lines: readonly string[]): Code {
    const last = `return (${this.result.form}) (Object) lacking("it ends without a result");`;
    return {
      ...this.result,
      text: this.scope.companion.lift(hint, this.result.form, [...this.declarations, ...lines, last]),
    };
  }

  private variable(name: string, type: JavaType): Code {
    const variable = variableLike(this.scope, name, ofUnboundedType("", type));
    this.declarations.push(`${this.scope.companion.declaration(variable.text)} = ${widened(zeroOf(type), variable)};`);
    return variable;
  }

  private declare(symbol: LocalSymbol, value?: Code): string[] {
    const variable = this.variable(symbol.name, symbol.type);
    this.locals.set(symbol, variable);
    return value ? [`${variable.text} = ${widened(value, variable)};`] : [];
  }

  private label(target: JumpTarget, kind: "break" | "continue"): string {
    const { companion } = this.scope;
    return companion.once(target, kind, () => companion.freshName(kind));
  }

  all(nodes: readonly Statement[]): string[] {
    return nodes.flatMap((node) => this.statement(node));
  }

  private statement(node: Statement): string[] {
    const { scope } = this;
    switch (node.kind) {
      case "block":
        return this.all(node.statements);
      case "declare":
        return this.declare(node.symbol, node.value && spec(scope, node.value));
      case "expression":
      case "set": {
        if (node.expression.kind !== "assign")
          return node.kind === "set" ? [] : [`discard(${spec(scope, node.expression).text});`];
        const { declarations, lines } = store(scope, node.expression);
        return [...declarations, ...lines];
      }
      case "if":
        return [
          ...block(`if (${spec(scope, node.test).text})`, this.statement(node.ifTrue)),
          ...(node.ifFalse ? block("else", this.statement(node.ifFalse)) : []),
        ];
      case "loop":
        return this.loop(node);
      case "forEach":
        return this.forEach(node);
      case "labelled":
        return block(`${this.label(node.target, "break")}:`, this.statement(node.body));
      case "break":
      case "continue":
        return [`if (true) break ${this.label(node.target, node.kind)};`];
      case "return":
      case "yield":
        return [`if (true) return ${node.value ? widened(spec(scope, node.value), this.result) : "null"};`];
      case "throw":
        return [`if (true) throw thrown(${spec(scope, node.value).text}, ${siteOf(scope, node.span)});`];
      case "switch":
        return this.switch(node.selector, node.cases, node.target);
      case "assert":
      case "assume":
      case "check":
      case "javaAssert":
        list(scope, node.span, "an assertion inside a model method");
        return [];
      default:
        list(scope, node.span, "this statement of a model method");
        return ["unknown();"];
    }
  }

  private iteration({ target, body }: Loop | ForEach): string[] {
    return ["spend(1);", ...block(`${this.label(target, "continue")}:`, this.statement(body))];
  }

  private loop(node: Loop): string[] {
    const start = this.all(node.initializers);
    const label = this.label(node.target, "break");
    const test = [`if (!${node.test ? spec(this.scope, node.test).text : "true"}) break ${label};`];
    const turn = [...this.iteration(node), ...this.all(node.updates)];
    return [...start, ...block(`${label}: while (true)`, node.form === "do" ? [...turn, ...test] : [...test, ...turn])];
  }

  private forEach(node: ForEach): string[] {
    const { scope } = this;
    const member = variableLike(scope, "member", object(""));
    const members = `membersOf(present(${spec(scope, node.source).text}, ${siteOf(scope, node.source.span)}))`;
    const current = fromJava(member.text, withoutConversions(node.element).type);
    const heading = `${this.label(node.target, "break")}: for (${scope.companion.declaration(member.text)} : ${members})`;
    return block(heading, [
      ...this.declare(node.variable, spec({ ...scope, current }, node.element)),
      ...this.iteration(node),
    ]);
  }

  /** Finds the number of the case, and then runs the bodies from there on. */
  switch(selector: Expression, cases: readonly SwitchCase[], target: JumpTarget): string[] {
    const { scope } = this;
    const value = this.variable("selector", selector.type);
    const chosen = scope.companion.freshName("chosen");
    const label = this.label(target, "break");
    const tests = cases.flatMap((each, i) =>
      each.constants.length > 0 || each.pattern ? `${this.selects(value, each).text} ? ${i} : ` : [],
    );
    const fallback = cases.findIndex(({ isDefault }) => isDefault);
    const bodies = cases.flatMap(({ body, isArrow }, i) =>
      block(`if (${chosen} <= ${i})`, [...this.all(body), ...(isArrow ? [`break ${label};`] : [])]),
    );
    return block(`${label}:`, [
      `${value.text} = ${widened(spec(scope, selector), value)};`,
      `int ${chosen} = ${tests.join("")}${fallback < 0 ? cases.length : fallback};`,
      ...bodies,
    ]);
  }

  private selects(value: Code, { constants, pattern, guard, span }: SwitchCase): Code {
    const { scope } = this;
    if (pattern) return all(scope, [matches(scope, value, pattern, span), ...(guard ? [spec(scope, guard)] : [])]);
    return some(
      scope,
      constants.map((each) => {
        const constant = spec(scope, each);
        if (constant.form === "Object") return truth(`Values.same(${constant.text}, ${value.text})`);
        return compared(
          "==",
          isInteger(value) ? value : fromJava(`unboxable(${value.text}, ${siteOf(scope, span)})`, each.type),
          constant,
        );
      }),
    );
  }
}

export function modelBody(scope: SpecScope, method: MethodSymbol, body: Block): Code {
  const code = new ModelCode(scope, ofUnboundedType("", method.resultType));
  return code.lifted(method.name, [
    ...code.all(body.statements),
    ...(method.resultType.kind === "void" ? ["if (true) return null;"] : []),
  ]);
}

export function switchValue(scope: SpecScope, node: ExpressionOf<"switch">): Code {
  const code = new ModelCode(scope, ofUnboundedType("", node.type));
  return code.lifted("switch", code.switch(node.selector, node.cases, {}));
}
