import { type Diagnostic, error } from "../../source/diagnostic.js";
import type { Axiom, BoogieProgram, Dialect, Variable } from "../model.js";
import { TOO_DEEP } from "../syntax/parse.js";
import { type Declaration, hasFlag, type OfKind } from "../syntax/tree.js";
import { checkAttributes } from "./attributes.js";
import { declareDatatype, functionsOf, requireValues } from "./datatypes.js";
import { checkCondition } from "./expressions.js";
import { type Definitions, declareFunction, refuseEndlessExpansion } from "./functions.js";
import { withoutReplaced } from "./namespaces.js";
import { checkImplementation, declareProcedure } from "./procedures.js";
import { Checker, type Scope, type TypeSymbol } from "./scope.js";
import { expandSynonyms } from "./synonyms.js";
import { completeVariables, type Declared, makeVariable } from "./variables.js";

export interface CheckedProgram {
  readonly diagnostics: readonly Diagnostic[];
  /** Only if there is no error. */
  readonly program?: BoogieProgram;
}

export function checkProgram(declarations: readonly Declaration[], dialect: Dialect): CheckedProgram {
  const checker = new Checker(dialect);
  try {
    const program = checkDeclarations(checker, withoutReplaced(checker, declarations));
    const errors = [checker.nameErrors, checker.typeErrors].find(({ length }) => length > 0);
    return errors ? { diagnostics: errors } : { diagnostics: checker.warnings, program };
  } catch (thrown) {
    if (!(thrown instanceof RangeError) || !checker.place) throw thrown;
    return { diagnostics: [error(checker.place, TOO_DEEP)] };
  }
}

function ofKind<Kind extends Declaration["kind"]>(declarations: readonly Declaration[], ...kinds: Kind[]) {
  return declarations.filter((each): each is OfKind<Declaration, Kind> => kinds.some((kind) => kind === each.kind));
}

function checkDeclarations(checker: Checker, all: readonly Declaration[]): BoogieProgram {
  const scope: Scope = { checker, variables: { own: new Map() } };
  const declarations = all.filter((each) => !hasFlag(each, "ignore"));
  for (const each of all) if ("name" in each && hasFlag(each, "ignore")) checker.ignored.add(each.name.text);
  const types = declareTypes(scope, all);
  const datatypes = types.map(({ symbol }) => symbol);
  requireValues(checker, datatypes);
  const variables = declareGlobals(scope, ofKind(declarations, "constant", "global"));
  const definitions: Definitions = { expanded: new Map(), axioms: [] };
  const functions = ofKind(declarations, "function").map((node) => declareFunction(scope, node, definitions));
  const procedures = ofKind(declarations, "procedure").map((node) => declareProcedure(scope, node));
  const constructors = datatypes.flatMap((datatype) => datatype.constructors.map(({ make }) => make));
  for (const symbol of [...functions.map((each) => each.symbol), ...constructors]) enter(checker.functions, symbol);
  for (const { symbol } of procedures) enter(checker.procedures, symbol);
  const builtIn = checker.dialect === "2005" ? declareNull(scope, all) : [];

  for (const node of ofKind(declarations, "type")) checkAttributes(scope, node);
  const symbols = [...builtIn, ...completeVariables(scope, variables)];
  for (const { complete } of [...types, ...functions, ...procedures]) complete();
  const axioms = ofKind(declarations, "axiom").map((node): Axiom => {
    const condition = checkCondition({ ...scope, stateless: "an axiom" }, node.condition, "an axiom");
    return { condition, attributes: checkAttributes(scope, node), span: node.span };
  });
  const implementations = ofKind(declarations, "implementation").flatMap(
    (node) => checkImplementation(scope, node) ?? [],
  );
  if (checker.typeErrors.length === 0) refuseEndlessExpansion(checker, definitions);
  return {
    dialect: checker.dialect,
    constants: symbols.filter(({ role }) => role === "constant"),
    globals: symbols.filter(({ role }) => role === "global"),
    functions: [...functions.map(({ symbol }) => symbol), ...datatypes.flatMap(functionsOf)],
    datatypes,
    axioms: [...axioms, ...definitions.axioms],
    procedures: procedures.map(({ symbol }) => symbol),
    implementations,
  };
}

/** Of duplicates, which have been reported, the first counts. */
function enter<Symbol extends { readonly name: string }>(table: Map<string, Symbol>, symbol: Symbol): void {
  if (!table.has(symbol.name)) table.set(symbol.name, symbol);
}

/** Gives the datatypes. */
function declareTypes(scope: Scope, declarations: readonly Declaration[]) {
  const { checker } = scope;
  const symbols = ofKind(declarations, "type").flatMap((declaration): TypeSymbol[] => {
    const symbol = { declaration };
    const isIgnored = hasFlag(declaration, "ignore");
    if (isIgnored && (declaration.synonymOf || declaration.constructors)) return [];
    if (!checker.types.has(declaration.name.text)) checker.types.set(declaration.name.text, symbol);
    return [symbol];
  });
  const synonyms = symbols.filter(({ declaration }) => declaration.synonymOf);
  expandSynonyms(scope, synonyms);
  const written = symbols.flatMap(({ declaration }) => declaration.constructors ?? []);
  const taken = new Set([...ofKind(declarations, "function"), ...written].map(({ name }) => name.text));
  const freshName = (name: string): string => {
    if (taken.has(name)) return freshName(`${name}'`);
    taken.add(name);
    return name;
  };
  return symbols.flatMap((type) => {
    if (!type.declaration.constructors) return [];
    const declared = declareDatatype(scope, type.declaration, freshName);
    type.datatype = declared.symbol;
    return declared;
  });
}

function declareGlobals(scope: Scope, nodes: readonly OfKind<Declaration, "global">[]): Declared[] {
  return nodes.map((node) => {
    const declared = makeVariable(scope, node, node.kind);
    const { variable } = declared;
    const isName = scope.checker.dialect === "2005" && variable.type.kind === "named" && variable.type.name === "name";
    if (node.kind === "constant") variable.isUnique = node.isUnique || isName;
    enter(scope.variables.own, variable);
    return declared;
  });
}

/** Its place is the start of the program. */
function declareNull(scope: Scope, [first]: readonly Declaration[]): Variable[] {
  if (!first) return [];
  const { file } = first.kind === "axiom" ? first.span : first.name.span;
  const type = { kind: "named", name: "ref", args: [] } as const;
  const constant: Variable = { role: "constant", name: "null", type, attributes: [], span: { file, start: 0, end: 0 } };
  enter(scope.variables.own, constant);
  return [constant];
}
