import type { Implementation, Procedure, Signature, Variable } from "../model.js";
import type { Declaration, OfKind, SignatureNode } from "../syntax/tree.js";
import { substitute, substitutionOf } from "../types.js";
import { checkAttributes } from "./attributes.js";
import { type Checker, counted, type Draft, required, type Scope } from "./scope.js";
import { type ResolvedSignature, resolveSignature } from "./signatures.js";
import { checkBody, checkClause, checkMeasure } from "./statements.js";
import { bindVariable, completeVariables, type Declared, resolveVariable } from "./variables.js";

const PURE = "a pure procedure";

function signatureOf({ name }: SignatureNode, { typeParameters, inputs, outputs }: ResolvedSignature): Signature {
  const variables = (declared: readonly Declared[]) => declared.map(({ variable }) => variable);
  const { text, span } = name;
  return { name: text, typeParameters, inputs: variables(inputs), outputs: variables(outputs), attributes: [], span };
}

function bindParameters(scope: Scope, parameters: readonly Declared[]): void {
  for (const { variable } of parameters) bindVariable(scope, variable);
  completeVariables(scope, parameters);
}

/** Gives what a call needs. `complete` checks the rest, once every global name is known. */
export function declareProcedure(scope: Scope, node: OfKind<Declaration, "procedure">) {
  const { checker } = scope;
  const signature = resolveSignature(scope, node);
  const modifies = checkModifies(scope, node);
  const symbol: Draft<Procedure> = { ...signatureOf(node, signature), requires: [], modifies, ensures: [] };
  if (node.isPure) checker.pureProcedures.add(symbol);
  const complete = () => {
    const inner = { ...signature.inner, stateless: node.isPure ? PURE : undefined };
    bindParameters(inner, signature.inputs);
    symbol.requires = node.requires.map((clause) => checkClause(inner, clause, "a precondition"));
    const [measure] = node.measures.map((each) => checkMeasure(inner, each));
    if (measure) symbol.unsupported = { construct: measure.construct, span: measure.span };
    bindParameters(inner, signature.outputs);
    const atExit = { ...inner, allowsOld: !node.isPure };
    symbol.ensures = node.ensures.map((clause) => checkClause(atExit, clause, "a postcondition"));
    symbol.attributes = checkAttributes(signature.inner, node);
  };
  return { symbol, complete };
}

function checkModifies(scope: Scope, { isPure, modifies }: OfKind<Declaration, "procedure">): Variable[] {
  if (isPure && modifies[0]) scope.checker.nameError(modifies[0].span, `${PURE} cannot modify anything`);
  const variables = (isPure ? [] : modifies).flatMap((name) => {
    const variable = resolveVariable(scope, name);
    if (variable?.role === "constant")
      scope.checker.typeError(name.span, `the constant '${name.text}' cannot be modified`);
    return variable ?? [];
  });
  return [...new Set(variables)];
}

export function checkImplementation(
  scope: Scope,
  node: OfKind<Declaration, "implementation">,
): Implementation | undefined {
  const { checker } = scope;
  const procedure = required(checker, checker.procedures.get(node.name.text), node.name, "procedure");
  const resolved = resolveSignature(scope, node);
  const signature = signatureOf(node, resolved);
  const isPure = procedure && checker.pureProcedures.has(procedure);
  bindParameters(resolved.inner, [...resolved.inputs, ...resolved.outputs]);
  if (procedure) requireSameSignature(checker, signature, procedure);
  const inner: Scope = {
    ...resolved.inner,
    stateless: isPure ? PURE : undefined,
    allowsOld: !isPure && checker.dialect === "current",
    frame: procedure && { procedure, modifies: new Set(procedure.modifies) },
  };
  const body = checkBody(inner, node);
  const attributes = checkAttributes(resolved.inner, node);
  return procedure && { ...signature, ...body, attributes, procedure, end: node.end };
}

function requireSameSignature(checker: Checker, own: Signature, declared: Signature): void {
  const hasSameCount = (noun: string, { length }: readonly unknown[], expected: readonly unknown[]) => {
    if (length === expected.length) return true;
    checker.typeError(own.span, `the procedure '${own.name}' has ${counted(expected.length, noun)}, not ${length}`);
    return false;
  };
  if (!hasSameCount("type parameter", own.typeParameters, declared.typeParameters)) return;
  const renaming = substitutionOf(declared.typeParameters, own.typeParameters);
  for (const side of ["inputs", "outputs"] as const) {
    if (!hasSameCount(side.slice(0, -1), own[side], declared[side])) continue;
    for (const [i, { name, type, span }] of own[side].entries()) {
      const expected = substitute(declared[side][i]?.type ?? type, renaming);
      if (checker.unifier.unify(type, expected)) continue;
      checker.typeError(
        span,
        `'${name}' must be ${checker.show(expected)}, as in the procedure, not ${checker.show(type)}`,
      );
    }
  }
}
