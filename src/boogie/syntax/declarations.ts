import { parseAttributes } from "./attributes.js";
import type { Cursor } from "./cursor.js";
import { parseExpression } from "./expressions.js";
import { parseImplementation, parseProcedure } from "./procedures.js";
import { finish } from "./statements.js";
import { type Declaration, hasFlag, type Name, type TypeNode, type VariableNode } from "./tree.js";
import { parseType, parseTypeParameters } from "./types.js";
import { parseGroup, parseParameters, parseVariables } from "./variables.js";

const CIVL_WORDS = ["yield", "action", "atomic", "left", "right", "both", "async"];

export function parseDeclaration(cursor: Cursor): Declaration[] {
  if (cursor.at("type")) return parseTypes(cursor);
  if (cursor.atWord("datatype")) return [parseDatatype(cursor)];
  if (cursor.at("const")) return parseConstants(cursor);
  if (cursor.at("var")) return parseVariables(cursor).map((each) => ({ kind: "global", ...each, isUnique: false }));
  if (cursor.at("function") || cursor.atWord("revealed")) return parseFunctions(cursor);
  if (cursor.at("axiom") || cursor.atWord("hideable")) return [parseAxiom(cursor)];
  if (cursor.at("implementation")) return [parseImplementation(cursor)];
  const civl = CIVL_WORDS.find((word) => cursor.atWord(word) || (cursor.atWord("pure") && cursor.atWord(word, 1)));
  if (civl) cursor.refuseCivl(`'${civl}'`);
  if (cursor.at("invariant")) cursor.refuseCivl("an 'invariant' declaration");
  if (cursor.at("procedure") || cursor.atWord("pure")) return parseProcedure(cursor);
  return cursor.expected("a declaration");
}

function parseTypes(cursor: Cursor): Declaration[] {
  cursor.next();
  const attributes = parseAttributes(cursor);
  const types = cursor.list((): Declaration => {
    const name = cursor.name();
    const typeParameters: Name[] = [];
    while (cursor.isCurrent && cursor.atName()) typeParameters.push(cursor.name());
    if (cursor.at("=")) cursor.onlyCurrent("type synonyms");
    const synonymOf = cursor.accept("=") ? parseType(cursor) : undefined;
    return { kind: "type", attributes, name, typeParameters, synonymOf };
  });
  cursor.expect(";");
  return types;
}

function parseDatatype(cursor: Cursor): Declaration {
  cursor.next();
  const attributes = parseAttributes(cursor);
  const name = cursor.name();
  const typeParameters = parseTypeParameters(cursor);
  cursor.expect("{");
  const constructors = cursor.list(() => ({
    name: cursor.name("a constructor"),
    fields: parseParameters(cursor, "a field"),
  }));
  cursor.expect("}");
  return { kind: "type", attributes, name, typeParameters, constructors };
}

function parseConstants(cursor: Cursor): Declaration[] {
  cursor.next();
  const attributes = parseAttributes(cursor);
  const isUnique = cursor.accept("unique");
  const group = () => parseGroup(cursor, attributes, "a constant");
  const constants = cursor.isCurrent ? group() : cursor.list(group).flat();
  if (cursor.atWord("extends"))
    cursor.fail("'extends' is no longer part of Boogie; state the order in axioms, with '<:'");
  const axioms = parseUses(cursor);
  if (!axioms) cursor.expect(";");
  return [...constants.map((each): Declaration => ({ kind: "constant", ...each, isUnique })), ...(axioms ?? [])];
}

function parseUses(cursor: Cursor): Declaration[] | undefined {
  if (!cursor.acceptWord("uses")) return undefined;
  cursor.expect("{");
  const axioms: Declaration[] = [];
  while (!cursor.accept("}")) axioms.push(parseAxiom(cursor));
  return axioms;
}

function parseAxiom(cursor: Cursor): Declaration {
  cursor.acceptWord("hideable");
  const start = cursor.start;
  cursor.expect("axiom");
  const attributes = parseAttributes(cursor);
  return { kind: "axiom", attributes, condition: parseExpression(cursor), span: finish(cursor, start) };
}

function parseFunctions(cursor: Cursor): Declaration[] {
  cursor.acceptWord("revealed");
  cursor.expect("function");
  const attributes = parseAttributes(cursor);
  const name = cursor.name();
  const names = [name];
  while (!cursor.isCurrent && cursor.accept(",")) names.push(cursor.name());
  cursor.saw2005 ||= names.length > 1;
  const typeParameters = parseTypeParameters(cursor);
  cursor.expect("(");
  const written = cursor.listUntil(")", () => parseFunctionParameter(cursor));
  const inputs = cursor.isCurrent ? withSharedTypes(cursor, written) : written;
  const outputs = [parseResult(cursor)];
  if (cursor.at("{")) cursor.onlyCurrent("function bodies");
  const body = cursor.accept("{") ? parseExpression(cursor) : undefined;
  if (body) cursor.expect("}");
  const axioms = parseUses(cursor);
  if (!body && !axioms) cursor.expect(";");
  if (body && hasFlag({ attributes }, "define")) {
    if (hasFlag({ attributes }, "inline")) cursor.note(name.span, "a function cannot be both {:inline} and {:define}");
    else if (typeParameters.length > 0) cursor.note(name.span, "a {:define} function cannot have type parameters");
  }
  const shared = { kind: "function", attributes, typeParameters, inputs, outputs, body } as const;
  return [...names.map((each) => ({ ...shared, name: each })), ...(axioms ?? [])];
}

function parseResult(cursor: Cursor): VariableNode {
  if (cursor.isCurrent && cursor.accept(":")) return unnamed(parseType(cursor));
  if (!cursor.accept("returns")) cursor.expected(cursor.isCurrent ? "':' or 'returns'" : "'returns'");
  cursor.expect("(");
  const result = parseFunctionParameter(cursor);
  cursor.expect(")");
  return result;
}

function unnamed(type: TypeNode): VariableNode {
  return { name: { text: "", span: type.span }, type, attributes: [] };
}

function asName(type: TypeNode): Name | undefined {
  return type.kind === "named" && type.args.length === 0 ? type.name : undefined;
}

/** `x: T`, or `T` alone. */
function parseFunctionParameter(cursor: Cursor): VariableNode {
  const attributes = parseAttributes(cursor);
  if (cursor.atName() && cursor.at(":", 1)) {
    const name = cursor.name();
    cursor.next();
    return { name, type: parseType(cursor), attributes };
  }
  const type = parseType(cursor);
  if (!cursor.isCurrent || !cursor.accept(":")) return { ...unnamed(type), attributes };
  cursor.note(type.span, "expected a parameter's name before the ':'");
  return { ...unnamed(parseType(cursor)), attributes };
}

/** Once one parameter has a name, all have: the `x` of `f(x, y: int)` is no type. */
function withSharedTypes(cursor: Cursor, parameters: readonly VariableNode[]): readonly VariableNode[] {
  if (parameters.every(({ name }) => name.text === "")) return parameters;
  const result: VariableNode[] = [];
  let shared: TypeNode | undefined;
  for (const parameter of parameters.toReversed()) {
    const isComplete = parameter.name.text !== "";
    if (isComplete) shared = parameter.type;
    const name = isComplete ? parameter.name : asName(parameter.type);
    if (!shared) {
      cursor.note(parameter.type.span, "this parameter needs both a name and a type, since another has both");
      return parameters;
    }
    if (name) result.push({ ...parameter, name, type: shared });
    else cursor.note(parameter.type.span, "this parameter needs a name, since another has one");
  }
  return result.reverse();
}
