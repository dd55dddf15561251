import { expect } from "vitest";
import { positionAt, sourceFile } from "../../src/source/source-file.js";
import { type Parsed, type ParseOptions, parse } from "../../src/syntax/parse.js";
import type { Member, MethodDeclaration } from "../../src/syntax/tree/declarations.js";
import type { Expression } from "../../src/syntax/tree/expressions.js";
import type { Statement } from "../../src/syntax/tree/statements.js";

export function parseText(text: string, options?: ParseOptions): Parsed {
  return parse(sourceFile("T.java", text), options);
}

/** Each diagnostic as `line: message`. */
export function reported(text: string, severity: "error" | "warning" = "error"): string[] {
  return parseText(text)
    .diagnostics.filter((each) => each.severity === severity)
    .map(({ span, message }) => `${positionAt(span.file, span.start).line}: ${message}`);
}

export function membersOf(body: string, options?: ParseOptions): readonly Member[] {
  const { unit, diagnostics } = parseText(`class T { ${body}\n}`, options);
  expect(diagnostics.filter(({ severity }) => severity === "error").map(({ message }) => message)).toEqual([]);
  const [type] = unit.types;
  return type?.kind === "class" ? type.members : [];
}

export function methodOf(body: string, options?: ParseOptions): MethodDeclaration {
  const method = membersOf(body, options).find((member) => member.kind === "method" || member.kind === "constructor");
  if (!method) throw new Error("no method was read");
  return method as MethodDeclaration;
}

export function statementsOf(code: string): readonly Statement[] {
  return methodOf(`void m() { ${code}\n}`).body?.statements ?? [];
}

export function expressionOf(code: string, language: "java" | "jml" = "java"): Expression {
  const [statement] = statementsOf(language === "java" ? `return ${code};` : `/*@ assert ${code}; @*/`);
  const found = statement?.kind === "return" ? statement.value : statement?.kind === "assert" && statement.test;
  if (!found) throw new Error("no expression was read");
  return found;
}

/** A tree as nested lists: each node's kind or operator, then whatever it has that is not empty or false. */
export function outline(node: unknown): string {
  if (Array.isArray(node)) return node.map(outline).filter(Boolean).join(" ");
  if (typeof node !== "object" || node === null) return node === undefined || node === false ? "" : String(node);
  const { kind, operator, span: _span, ...rest } = node as Record<string, unknown>;
  if (kind === "literal") return String(rest.value);
  const parts = outline(Object.entries(rest).map(([key, value]) => (value === true ? key : value)));
  const isPlain =
    kind === undefined || kind === "name" || ((kind === "named" || kind === "primitive") && !/ /.test(parts));
  return isPlain ? parts : `(${outline([kind === "binary" || kind === "unary" ? "" : kind, operator, parts])})`;
}
