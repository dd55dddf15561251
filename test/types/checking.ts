import { expect } from "vitest";
import type { Library } from "../../src/classpath/library.js";
import { positionAt, sourceFile } from "../../src/source/source-file.js";
import { parse } from "../../src/syntax/parse.js";
import type { Expression } from "../../src/types/model/expressions.js";
import { typeText } from "../../src/types/model/java-type.js";
import type { CheckedProgram } from "../../src/types/model/program.js";
import type { Statement } from "../../src/types/model/statements.js";
import type { MethodSymbol } from "../../src/types/model/symbols.js";
import { childrenOf, isExpression, type TreeNode } from "../../src/types/model/walk.js";
import { type TypeCheckOptions, type TypeCheckResult, typeCheck } from "../../src/types/type-check.js";
import { openBundledLibrary } from "../../src/workspace/bundled-library.js";
import { treeFaults } from "./tree-faults.js";

export const LIBRARY = openBundledLibrary();

const IMPORTS = "import java.util.*; import java.util.function.*; import java.util.stream.*;";

/** One file's text, which gets the common imports on its first line, or several files by name. */
export type Sources = string | Readonly<Record<string, string>>;

function filesOf(sources: Sources): [path: string, text: string][] {
  return Object.entries(typeof sources === "string" ? { "A.java": IMPORTS + sources } : sources);
}

export function check(sources: Sources, options: TypeCheckOptions = {}, library: Library = LIBRARY): TypeCheckResult {
  const parsed = filesOf(sources).map(([path, text]) => parse(sourceFile(path, text)));
  expect(parsed.flatMap(({ diagnostics }) => diagnostics.filter((each) => each.severity === "error"))).toEqual([]);
  const units = parsed.map(({ unit }) => unit);
  return typeCheck(units, library, options);
}

/** Expects exactly the errors that are written beside their lines, as `// error: part of the message`. */
export function expectErrors(sources: Sources): void {
  const found = check(sources).diagnostics.map(({ span, message }) => [
    `${span.file.path}:${positionAt(span.file, span.start).line}`,
    message,
  ]);
  const expected = filesOf(sources).flatMap(([path, text]) =>
    text.split("\n").flatMap((line, index) => {
      const message = /\/\/ error: (.*)/.exec(line)?.[1];
      return message ? [[`${path}:${index + 1}`, expect.stringContaining(message)]] : [];
    }),
  );
  expect(found).toEqual(expected);
}

/** A program that must have no errors. */
export function legal(sources: Sources, options: TypeCheckOptions = {}, library: Library = LIBRARY): CheckedProgram {
  const { program, diagnostics } = check(sources, options, library);
  expect(diagnostics.map(({ message }) => message)).toEqual([]);
  return program;
}

/** A legal program whose whole tree is well formed and has a node for everything. */
export function wellFormed(sources: Sources): CheckedProgram {
  const program = legal(sources);
  expect(treeFaults(program).map(({ problem }) => problem)).toEqual([]);
  return program;
}

export function present<Value>(value: Value | undefined): Value {
  if (value === undefined) throw new Error("a value is missing");
  return value;
}

/** `path` is like `A.m`. */
export function methodAt(program: CheckedProgram, path: string): MethodSymbol {
  const dot = path.lastIndexOf(".");
  return present(program.findClass(path.slice(0, dot))?.methods.find(({ name }) => name === path.slice(dot + 1)));
}

export function statementsAt(program: CheckedProgram, path: string): readonly Statement[] {
  return present(program.bodyOf(methodAt(program, path))).statements;
}

/** The last statement of `void m(parameters) { code }` in a class with `members`, as `outline` writes it. */
export function outlineOf(parameters: string, code: string, members = ""): string {
  const program = wellFormed(`class A { ${members}\n void m(${parameters}) { ${code} } }`);
  const last = present(statementsAt(program, "A.m").at(-1));
  return outline(present(last.kind === "declare" || last.kind === "expression" ? childrenOf(last)[0] : last));
}

/** A tree in prefix form, with every node that it has. */
export function outline(node: TreeNode): string {
  const label = isExpression(node) ? labelOf(node) : node.kind;
  const children = childrenOf(node);
  return children.length > 0 ? `(${label} ${children.map(outline).join(" ")})` : label;
}

function labelOf(node: Expression): string {
  switch (node.kind) {
    case "literal":
      return typeof node.value === "string" ? JSON.stringify(node.value) : String(node.value);
    case "local":
      return node.symbol.name;
    case "this":
      return `${node.of.name}.this`;
    case "field":
      return `.${node.field.name}`;
    case "convert":
      return `${node.how}:${typeText(node.type)}`;
    case "assign":
      return node.form;
    case "call":
    case "new":
      return `${node.method.name}[${node.method.parameters.map(({ type }) => typeText(type)).join()}]`;
    case "quantified":
      return `${node.quantifier}:${typeText(node.type)}`;
    case "unsupported":
      return `unsupported:${node.construct}`;
    default:
      return "operator" in node ? node.operator : node.kind;
  }
}
