import type { TypeVariable } from "../model.js";
import type { SignatureNode } from "../syntax/tree.js";
import { innerScope, type Scope } from "./scope.js";
import { inOrderOfUse } from "./unifier.js";
import { type Declared, makeVariable } from "./variables.js";
import { bindTypeParameters, requireOccurrences } from "./written-types.js";

export interface ResolvedSignature {
  /** With the type parameters, and an empty level for the variables. */
  readonly inner: Scope;
  readonly typeParameters: readonly TypeVariable[];
  readonly inputs: readonly Declared[];
  readonly outputs: readonly Declared[];
}

export function resolveSignature(scope: Scope, node: SignatureNode, isFunction = false): ResolvedSignature {
  const { inner, parameters } = bindTypeParameters(scope, node.typeParameters);
  const inputs = node.inputs.map((input) => makeVariable(inner, input, isFunction ? "bound" : "input"));
  const outputs = node.outputs.map((output) => makeVariable(inner, output, isFunction ? "bound" : "output"));
  const types = [...inputs, ...outputs].map(({ variable }) => variable.type);
  requireOccurrences(inner, node.typeParameters, parameters, types, "the type of a parameter or result");
  return { inner: innerScope(inner), typeParameters: inOrderOfUse(parameters, types), inputs, outputs };
}
