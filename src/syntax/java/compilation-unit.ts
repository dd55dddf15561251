import type { Diagnostic } from "../../source/diagnostic.js";
import type { Cursor } from "../cursor.js";
import { endClause } from "../jml/clauses.js";
import { words } from "../lexer/token.js";
import { skipModifiers } from "../lookahead.js";
import { recover } from "../recovery.js";
import type { CompilationUnit, Import, TypeDeclaration } from "../tree/declarations.js";
import { crossJmlBoundary } from "./blocks.js";
import { memberList } from "./members.js";
import { modifiers } from "./modifiers.js";
import { qualifiedName } from "./types.js";

const NOT_A_TYPE = "class, interface, enum, or record expected";
const DIRECTIVES = words("requires exports opens uses provides");

export function compilationUnit(c: Cursor): CompilationUnit {
  skipIllegalCharacters(c);
  const header = recovering(c, packageClause);
  const imports: Import[] = [];
  for (;;) {
    crossJmlBoundary(c);
    skipIllegalCharacters(c);
    if (c.accept(";")) continue;
    if (!c.at("import") && !(c.token.inJml && c.at("model") && c.peek().text === "import")) break;
    const found = recovering(c, importDeclaration);
    if (found) imports.push(found);
  }
  recovering(c, moduleDeclaration);
  return { file: c.file, ...header, imports, types: typeDeclarations(c) };
}

/** The lexer has reported them. */
function skipIllegalCharacters(c: Cursor): void {
  while (c.atKind("invalid") && !c.token.inJml) c.advance();
}

function recovering<Result>(c: Cursor, parse: (cursor: Cursor) => Result): Result | undefined {
  const start = c.index;
  const result = parse(c);
  if (!c.failed) return result;
  recover(c, start);
  return undefined;
}

function packageClause(c: Cursor): Pick<CompilationUnit, "packageName" | "packageAnnotations"> | undefined {
  if (c.tokenAt(skipModifiers(c, c.index)).text !== "package") return undefined;
  const { keywords, annotations } = modifiers(c);
  const [keyword] = keywords;
  if (keyword) c.report(keyword.span, `modifier ${keyword.name} not allowed here`);
  c.expect("package");
  const name = qualifiedName(c);
  c.expect(";");
  return { packageName: name, ...(annotations.length > 0 && { packageAnnotations: annotations }) };
}

function importDeclaration(c: Cursor): Import {
  const first = c.token;
  c.accept("model");
  c.advance();
  if (c.at("module") && c.peek().kind === "name") c.fail("module imports are newer than Java 21");
  const isStatic = c.accept("static");
  const name = qualifiedName(c);
  const isOnDemand = c.accept(".") && c.accept("*");
  if (first.inJml) endClause(c);
  else c.expect(";");
  return { span: c.spanFrom(first), name, isStatic, isOnDemand, isModel: first.inJml };
}

/** Only its form is checked: a module declares nothing that is verified. */
function moduleDeclaration(c: Cursor): void {
  let keyword = skipModifiers(c, c.index);
  if (c.tokenAt(keyword).text === "open") keyword++;
  if (c.tokenAt(keyword).text !== "module" || c.tokenAt(keyword + 1).kind !== "name") return;
  if (c.tokenAt(keyword + 1).text === "event" && c.tokenAt(keyword + 2).kind === "name") return;
  c.moveTo(keyword + 1);
  qualifiedName(c);
  c.expect("{");
  while (DIRECTIVES.has(c.token.text)) {
    const isRequires = c.advance().text === "requires";
    while (isRequires && (c.at("static") || (c.at("transitive") && c.peek().kind !== "symbol"))) c.advance();
    qualifiedName(c);
    if (c.accept("to") || c.accept("with")) c.separated(",", qualifiedName);
    c.expect(";");
  }
  c.expect("}");
}

function typeDeclarations(c: Cursor): TypeDeclaration[] {
  const earlier = c.diagnostics.length;
  const types: TypeDeclaration[] = [];
  for (;;) {
    for (const member of memberList(c, { isFile: true })) {
      if (member.kind === "class" || member.kind === "event") types.push(member);
      else c.report(member.span, NOT_A_TYPE);
    }
    if (!c.at("}")) break;
    c.report(c.spanOf(c.advance()), NOT_A_TYPE);
  }
  const found = withoutFollowers(c.diagnostics.splice(earlier), types);
  for (const diagnostic of found) c.diagnostics.push(diagnostic);
  if (found.some(({ severity }) => severity === "error")) return types;
  for (const { name, span } of types.flatMap((type) => type.modifiers.keywords)) {
    if (/^(private|protected|static)$/.test(name)) c.report(span, `modifier ${name} not allowed here`);
  }
  return types;
}

/** Whatever stands between two types mostly follows from one slip, so only the first error there is kept. */
function withoutFollowers(diagnostics: readonly Diagnostic[], types: readonly TypeDeclaration[]): Diagnostic[] {
  const faultyGaps = new Set<number>();
  const inOrder = diagnostics.toSorted((a, b) => a.span.start - b.span.start);
  return inOrder.filter(({ severity, span: { start } }) => {
    const gap = types.findLastIndex(({ span }) => span.start <= start);
    if (severity !== "error" || start <= (types[gap]?.span.end ?? -1)) return true;
    const isFirst = !faultyGaps.has(gap);
    faultyGaps.add(gap);
    return isFirst;
  });
}
