import { parseAttributes } from "./attributes.js";
import type { Cursor } from "./cursor.js";
import { strayJumps } from "./jumps.js";
import { parseBlocks, parseClause, parseMeasure, parseStatements } from "./statements.js";
import type { ClauseNode, Declaration, Measure, Name, SignatureNode, VariableNode } from "./tree.js";
import { parseTypeParameters } from "./types.js";
import { parseParameters, parseVariables } from "./variables.js";

export function parseProcedure(cursor: Cursor): Declaration[] {
  const isPure = cursor.acceptWord("pure");
  cursor.expect("procedure");
  const signature = parseSignature(cursor);
  const hasBody = !cursor.accept(";");
  const procedure: Declaration = { kind: "procedure", ...signature, isPure, ...parseContract(cursor) };
  if (!hasBody && cursor.at("{")) cursor.fail("a procedure with a body has no ';' after its signature");
  if (!hasBody) return [procedure];
  if (!cursor.at("{")) cursor.expected("a body, or a ';' after the signature");
  const copies = (variables: readonly VariableNode[]) => variables.map((each) => ({ ...each, where: undefined }));
  const { inputs, outputs } = signature;
  return [procedure, parseBody(cursor, { ...signature, inputs: copies(inputs), outputs: copies(outputs) })];
}

export function parseImplementation(cursor: Cursor): Declaration {
  cursor.expect("implementation");
  return parseBody(cursor, parseSignature(cursor, "a parameter of an implementation"));
}

function parseSignature(cursor: Cursor, withoutWhere?: string): SignatureNode {
  return {
    attributes: parseAttributes(cursor),
    name: cursor.name(),
    typeParameters: parseTypeParameters(cursor),
    inputs: parseParameters(cursor, withoutWhere),
    outputs: cursor.accept("returns") ? parseParameters(cursor, withoutWhere) : [],
  };
}

function parseContract(cursor: Cursor) {
  const requires: ClauseNode[] = [];
  const ensures: ClauseNode[] = [];
  const modifies: Name[][] = [];
  const measures: Measure[] = [];
  for (;;) {
    const isFree = cursor.accept("free");
    if (cursor.at("requires")) requires.push(parseClause(cursor, isFree));
    else if (cursor.at("ensures")) ensures.push(parseClause(cursor, isFree));
    else if (cursor.atWord("measure")) measures.push(parseMeasure(cursor));
    else if (isFree) cursor.expected("'requires' or 'ensures'");
    else if (cursor.accept("modifies")) modifies.push(cursor.listUntil(";", () => cursor.name("a global variable")));
    else break;
  }
  const civl = ["refines", "preserves", "asserts", "creates"].find((word) => cursor.atWord(word));
  if (civl) cursor.refuseCivl(`'${civl}'`);
  return { requires, ensures, modifies: modifies.flat(), measures };
}

function parseBody(cursor: Cursor, signature: SignatureNode): Declaration {
  cursor.expect("{");
  const locals = parseVariables(cursor);
  const statements = cursor.isCurrent ? parseStatements(cursor) : parseBlocks(cursor, "}");
  const end = cursor.here();
  cursor.next();
  for (const stray of strayJumps(statements)) cursor.errors.push(stray);
  return { kind: "implementation", ...signature, locals, statements, end };
}
