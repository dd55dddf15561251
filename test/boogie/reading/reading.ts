import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { readBoogie } from "../../../src/boogie/read.js";
import { freeVariables, partsOf, substitute, substitutionOf, typeText } from "../../../src/boogie/types.js";
import { sourceFile, textOf } from "../../../src/source/source-file.js";

export const sample = (name: string) => readFileSync(new URL(`samples/${name}.bpl`, import.meta.url), "utf8");

export const read = (text: string, dialect?) => readBoogie([sourceFile("a.bpl", text)], { dialect });

/** Each as the text that it points at, and its message. */
export const problems = (text: string, dialect?) =>
  read(text, dialect).diagnostics.map(({ span, message }) => `${textOf(span)} | ${message}`);

export function accepted(text: string, dialect?) {
  const { diagnostics, program } = read(text, dialect);
  expect(diagnostics.filter(({ severity }) => severity === "error").map(({ message }) => message)).toEqual([]);
  expect(typeFaults(program)).toEqual([]);
  return program;
}

/** With every operation in parentheses, and every type argument. */
export function shown(node): string {
  const all = (nodes) => nodes.map(shown).join(", ");
  const types = node.typeArguments?.length ? `<${node.typeArguments.map(typeText).join(", ")}>` : "";
  const forms = {
    variable: () => node.variable.name,
    real: () => `${node.numerator}/${node.denominator}`,
    unary: () => `${node.operator}(${shown(node.operand)})`,
    cast: () => `cast(${shown(node.operand)}, ${typeText(node.type)})`,
    binary: () => `(${shown(node.left)} ${node.operator} ${shown(node.right)})`,
    conditional: () => `(if ${shown(node.test)} then ${shown(node.ifTrue)} else ${shown(node.ifFalse)})`,
    apply: () => `${node.callee.name}${types}(${all(node.args)})`,
    select: () => `${shown(node.map)}${types}[${all(node.keys)}]`,
    update: () => `${shown(node.map)}${types}[${all(node.keys)} := ${shown(node.value)}]`,
    extract: () => `${shown(node.operand)}[${node.high}:${node.low}]`,
    let: () => `(var ${node.variables.map(({ name }) => name).join(", ")} := ${all(node.values)}; ${shown(node.body)})`,
    assign: () => `${node.targets.map(({ name }) => name).join(", ")} := ${all(node.values)}`,
    assert: () => `assert ${shown(node.condition)}`,
  };
  return forms[node.kind]?.() ?? String(node.value);
}

/** A text that two types share just if they are equal. */
function canonical(type, depth = 0): string {
  if (type.kind !== "map")
    return "args" in type ? `(${[type.name, ...type.args.map((arg) => canonical(arg, depth))]})` : typeText(type);
  const numbered = type.parameters.map((_, i) => ({ kind: "variable", name: `${depth}.${i}` }));
  const parts = partsOf(type).map((part) => substitute(part, substitutionOf(type.parameters, numbered)));
  return `[${parts.map((part) => canonical(part, depth + 1))}]`;
}

/** The types that a node's parts must have, and then those that they have. */
function demands(node) {
  const typesOf = (nodes) => nodes.map(({ type }) => type);
  const applied = (parameters, types) =>
    parameters.length === node.typeArguments.length
      ? types.map((type) => substitute(type, substitutionOf(parameters, node.typeArguments)))
      : [];
  const { callee, map } = node;
  const rules = {
    apply: () => [applied(callee.typeParameters, [...typesOf(callee.parameters), callee.result]), [...node.args, node]],
    call: () => [applied(callee.typeParameters, typesOf(callee.inputs)), node.args],
    select: () => [applied(map.type.parameters, partsOf(map.type)), [...node.keys, node]],
    update: () => [
      [...applied(map.type.parameters, partsOf(map.type)), map.type],
      [...node.keys, node.value, node],
    ],
    assign: () => [typesOf(node.targets), node.values],
    let: () => [typesOf([...node.variables, node]), [...node.values, node.body]],
    conditional: () => [
      [node.type, node.type],
      [node.ifTrue, node.ifFalse],
    ],
    lambda: () => [partsOf(node.type), [...node.variables, node.body]],
    variable: () => [[node.variable.type], [node]],
  };
  const [wanted, parts] = rules[node.kind]?.() ?? [[], []];
  return [wanted, typesOf(parts)];
}

/** Checks the promises of the model again, without inference. */
export function typeFaults(program): string[] {
  const faults = [];
  const reached = new Set([program]);
  for (const node of reached) {
    for (const [key, part] of Object.entries(node))
      if (typeof part === "object" && key !== "span" && key !== "end") reached.add(part);
    if (!node.span) continue;
    const [wanted, found] = demands(node).map((types) => types.map((type) => canonical(type)).join(" "));
    if (wanted !== found) faults.push(`${textOf(node.span)}: ${found} for ${wanted}`);
    const types = [node.type ?? [], node.typeArguments ?? []].flat();
    const isUnfinished =
      freeVariables(types).some(({ name }) => name.startsWith("?")) ||
      types.some((type) => typeText(type).includes("<error>"));
    if (isUnfinished) faults.push(`${textOf(node.span)}: unfinished`);
  }
  return faults;
}
