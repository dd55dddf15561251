import type { Axiom, Block, Command, FunctionDeclaration, Program, Sort, Term, Variable } from "./language.js";
import { COMPARISON_LEVEL, CONVERSIONS, INFIX_LEVELS, isReserved, PLAIN_NAME } from "./notation.js";
import { sortText } from "./terms.js";

const UNARY_LEVEL = INFIX_LEVELS.length;
const POSTFIX_LEVEL = UNARY_LEVEL + 1;

/** Text that `parseProgram` reads back as an equal program. A shared term is written out at each use. */
export function printProgram({ constants, functions, axioms, procedure }: Program): string {
  return [
    ...constants.map((constant) => `const ${declaration(constant)};`),
    ...functions.map(printFunction),
    ...axioms.map(printAxiom),
    `procedure ${name(procedure.name)} {`,
    ...procedure.variables.map((variable) => `  var ${declaration(variable)};`),
    ...procedure.blocks.flatMap(printBlock),
    "}\n",
  ].join("\n");
}

export function printTerm(term: Term): string {
  return atLevel(term, 0);
}

function name(text: string): string {
  return PLAIN_NAME.exec(text)?.[0] === text && !isReserved(text) ? text : JSON.stringify(text);
}

function printSort(sort: Sort): string {
  if (sort.kind === "map") return `[${printSort(sort.key)}]${printSort(sort.value)}`;
  return sort.kind === "named" ? name(sort.name) : sortText(sort);
}

function declaration(variable: Variable): string {
  return `${name(variable.name)}: ${printSort(variable.sort)}`;
}

function list(terms: readonly Term[]): string {
  return terms.map(printTerm).join(", ");
}

function printFunction(each: FunctionDeclaration): string {
  const signature = `function ${name(each.name)}(${each.parameters.map(declaration).join(", ")}): ${printSort(each.result)}`;
  return each.body ? `${signature} { ${printTerm(each.body)} }` : `${signature};`;
}

function printAxiom({ about, condition }: Axiom): string {
  return `axiom ${about.length > 0 ? `about ${about.map(name).join(", ")}: ` : ""}${printTerm(condition)};`;
}

function printBlock({ label, commands, successors }: Block): string[] {
  const transfer = successors.length > 0 ? `goto ${successors.map(name).join(", ")}` : "return";
  return [`${name(label)}:`, ...[...commands.map(printCommand), transfer].map((line) => `  ${line.trimEnd()};`)];
}

function printCommand(command: Command): string {
  switch (command.kind) {
    case "assign":
      return `${name(command.target.name)} := ${printTerm(command.value)}`;
    case "havoc":
      return `havoc ${list(command.targets)}`;
    case "assume":
      return `assume ${printTerm(command.condition)}`;
    case "invariant":
      return `invariant {${command.entryId}, ${command.id}} ${printTerm(command.condition)}`;
    case "trace":
      return `trace {${command.id}} ${list(command.values)}`;
    default:
      return `${command.kind} {${command.id}} ${printTerm(command.condition)}`;
  }
}

function atLevel(term: Term, level: number): string {
  switch (term.kind) {
    case "variable":
      return name(term.name);
    case "literal": {
      const text = Object.is(term.value, -0) ? "-0" : String(term.value);
      return term.sort.kind === "bool" || term.sort.kind === "int" ? text : `${sortText(term.sort)}(${text})`;
    }
    case "apply":
      return `${name(term.name)}(${list(term.args)})`;
    case "operation": {
      const [text, ownLevel] = printOperation(term);
      return ownLevel < level ? `(${text})` : text;
    }
    default: {
      const triggers = term.triggers.map((trigger) => `{ ${list(trigger)} } `).join("");
      return `(${term.kind} ${term.variables.map(declaration).join(", ")} :: ${triggers}${printTerm(term.body)})`;
    }
  }
}

function printOperation({ operator, args, sort }: Extract<Term, { kind: "operation" }>): [string, number] {
  const level = INFIX_LEVELS.findIndex((operators) => operators[operator]);
  if (level >= 0 && args.length > 1) {
    const grouping = operator === "implies" ? 1 : level > COMPARISON_LEVEL ? 0 : undefined;
    const operands = args.map((arg, i) => atLevel(arg, i === grouping ? level : level + 1));
    return [operands.join(` ${INFIX_LEVELS[level]?.[operator]} `), level];
  }
  const [first, ...rest] = args;
  if (first && operator === "not") return [`!${atLevel(first, UNARY_LEVEL)}`, UNARY_LEVEL];
  // `-1` is a literal, so the negation of one is written as a call.
  if (first && operator === "negate" && first.kind !== "literal")
    return [`-${atLevel(first, UNARY_LEVEL)}`, UNARY_LEVEL];
  if (first && (operator === "select" || operator === "store"))
    return [`${atLevel(first, POSTFIX_LEVEL)}[${rest.map(printTerm).join(" := ")}]`, POSTFIX_LEVEL];
  return [`${operator}${CONVERSIONS.has(operator) ? `<${printSort(sort)}>` : ""}(${list(args)})`, POSTFIX_LEVEL];
}
