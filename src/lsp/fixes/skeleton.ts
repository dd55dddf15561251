import { type Span, textOf } from "../../source/source-file.js";
import type { EventDeclaration } from "../../syntax/tree/declarations.js";
import type { Expression } from "../../syntax/tree/expressions.js";
import type { Statement, StatementOf } from "../../syntax/tree/statements.js";
import type { NamedTypeNode, TypeNode } from "../../syntax/tree/types.js";
import { nodesOfKind } from "../outline.js";
import { indentAt, insertion, type Patch } from "./patches.js";

type Name = Expression & { readonly kind: "name" };

/** An event's text, as a handler must write it. */
export class Skeleton {
  readonly #patches: Patch[];

  /** `respell` gives what a simple name of the event's is called in the handler, if that differs. */
  constructor(
    private readonly event: EventDeclaration,
    respell: (name: string, span: Span) => string | undefined,
  ) {
    const names = nodesOfKind<Name | NamedTypeNode>(event, "name", "named").flatMap((node) => {
      if (node.kind === "name") return node;
      return node.qualifier ? [] : node.name;
    });
    this.#patches = names.flatMap(({ name, span }) => {
      const text = respell(name, span);
      return text === undefined ? [] : { ...span, text };
    });
    const { assumes } = event.contract;
    if (assumes) this.#patches.push(...this.#patchesIn(assumes));
  }

  typeText({ span }: TypeNode): string {
    return this.#textOf(span);
  }

  /** The lines of the body, with no common indentation. With no `assumes` block, it only passes the event on. */
  body(closure: string): string[] {
    const { assumes } = this.event.contract;
    if (!assumes) return [`${this.#hasResult ? "return " : ""}${closure}.invoke();`];
    const { file, start, end } = assumes.span;
    const [first = "", ...rest] = this.#textOf({ file, start: start + 1, end: end - 1 }).split(/\r\n?|\n/);
    const margins = rest.filter((line) => line.trim() !== "").map((line) => line.length - line.trimStart().length);
    const lines = [first.trim(), ...rest.map((line) => line.slice(Math.min(...margins)).trimEnd())];
    return lines.slice(lines.findIndex(Boolean), lines.findLastIndex(Boolean) + 1);
  }

  get #hasResult(): boolean {
    return this.event.resultType.kind !== "void";
  }

  /** Specification statements get bodies, each `either` its first choice, and the last statement returns. */
  #patchesIn(assumes: Statement): Patch[] {
    const last = new Set(this.#hasResult ? lastStatementsOf(assumes) : []);
    const { file } = assumes.span;
    return nodesOfKind<StatementOf<"specification" | "either" | "expression">>(
      assumes,
      "specification",
      "either",
      "expression",
    ).flatMap((statement): Patch[] => {
      const { start, end } = statement.span;
      if (statement.kind === "expression") return last.has(statement) ? [insertion(file, start, "return ")] : [];
      if (statement.kind === "either") {
        const [chosen = statement, ...others] = statement.choices;
        const alternatives = others.map(({ span }) => textOf(span).replace(/\s+/g, " ")).join(" or ");
        const indent = indentAt(file, start);
        const remark = `// The event also allows: ${alternatives}\n${indent}`;
        return [
          { file, start, end: chosen.span.start, text: remark },
          { file, start: chosen.span.end, end, text: "" },
        ];
      }
      if (statement.body || statement.dialect !== "ptolemy") return [];
      const returns = this.#hasResult && (last.has(statement) || textOf(statement.span).includes("\\result"));
      const body = returns ? `{ return ${placeholderFor(this.event.resultType)}; }` : "{ }";
      return [insertion(file, start, "refining "), { file, start: end - 1, end, text: ` ${body}` }];
    });
  }

  /** A patch inside text that another has replaced is dropped. */
  #textOf({ file, start, end }: Span): string {
    const inside = this.#patches.filter((each) => start <= each.start && each.end <= end);
    let text = "";
    let at = start;
    for (const patch of inside.sort((a, b) => a.start - b.start || a.end - b.end)) {
      if (patch.start < at) continue;
      text += file.text.slice(at, patch.start) + patch.text;
      at = patch.end;
    }
    return text + file.text.slice(at, end);
  }
}

function lastStatementsOf(statement: Statement | undefined): Statement[] {
  if (statement?.kind === "block") return lastStatementsOf(statement.statements.at(-1));
  if (statement?.kind === "if") return [statement.ifTrue, statement.ifFalse].flatMap(lastStatementsOf);
  if (statement?.kind === "either") return lastStatementsOf(statement.choices[0]);
  return statement ? [statement] : [];
}

function placeholderFor(type: TypeNode): string {
  if (type.kind !== "primitive") return "null";
  return type.name === "boolean" ? "false" : "0";
}
