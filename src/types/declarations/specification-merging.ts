import { hasModifier, JAVA_MODIFIERS } from "../../syntax/tree/modifiers.js";
import type * as syntax from "../syntax-tree.js";
import type { Sink } from "./site.js";
import { checkClassAgrees, checkFieldAgrees, checkMethodAgrees, counterpartOf } from "./specification-matching.js";

/** The specification file adds to what the source says, so nothing that either says is lost. */
export function mergeClass(
  code: syntax.ClassDeclaration,
  spec: syntax.ClassDeclaration,
  sink: Sink,
): syntax.ClassDeclaration {
  const members = [...code.members];
  const absent = (name: syntax.Identifier, what: string): void =>
    sink.error(name.span, `${what} ${name.name} is not declared in class ${code.name.name}`);
  checkClassAgrees(code, spec, sink);
  for (const member of spec.members) {
    if (isAddition(member)) members.push(member);
    else if (member.kind === "field") {
      for (const variable of member.variables) if (!mergeField(members, variable, sink)) absent(variable.name, "field");
    } else if (member.kind === "method" || member.kind === "constructor" || member.kind === "class") {
      const index = counterpartOf(member, members, sink);
      const own = members[index];
      if (own?.kind === "class" && member.kind === "class") members[index] = mergeClass(own, member, sink);
      else if (own && "spec" in own && member.kind !== "class") members[index] = mergeMethod(own, member, sink);
      else absent(member.name, member.kind);
    }
  }
  const components = code.components.map((own, index) => {
    const written = spec.components[index];
    return written ? mergeVariable(own, written) : own;
  });
  return { ...code, members, components, modifiers: mergeModifiers(code.modifiers, spec.modifiers) };
}

/** Whether a member exists only in specifications. */
export function isAddition(member: syntax.Member): boolean {
  if (member.kind === "initializer") return false;
  const isDeclaration = ["method", "constructor", "class"].includes(member.kind);
  const declared = member.kind === "field" ? member.variables[0] : isDeclaration ? member : undefined;
  if (!declared || !("modifiers" in declared)) return true;
  return hasModifier(declared.modifiers, "ghost") || hasModifier(declared.modifiers, "model");
}

function mergeField(members: syntax.Member[], spec: syntax.Variable, sink: Sink): boolean {
  const isSame = (variable: syntax.Variable): boolean => variable.name.name === spec.name.name;
  const index = members.findIndex((member) => member.kind === "field" && member.variables.some(isSame));
  const field = members[index];
  if (field?.kind !== "field") return false;
  for (const own of field.variables.filter(isSame)) checkFieldAgrees(own, spec, sink);
  members[index] = {
    ...field,
    variables: field.variables.map((own) => (isSame(own) ? mergeVariable(own, spec) : own)),
  };
  return true;
}

function mergeVariable<Declared extends syntax.Variable>(code: Declared, spec: syntax.Variable): Declared {
  return { ...code, type: mergeType(code.type, spec.type), modifiers: mergeModifiers(code.modifiers, spec.modifiers) };
}

/** Nullness may be written inside a type. */
function mergeType(code: syntax.TypeNode, spec: syntax.TypeNode): syntax.TypeNode {
  if (!("modifiers" in code && "modifiers" in spec)) return code;
  const modifiers = mergeModifiers(code.modifiers, spec.modifiers);
  if (code.kind !== "array" || spec.kind !== "array") return { ...code, modifiers };
  return { ...code, modifiers, element: mergeType(code.element, spec.element) };
}

function mergeMethod(
  code: syntax.MethodDeclaration,
  spec: syntax.MethodDeclaration,
  sink: Sink,
): syntax.MethodDeclaration {
  checkMethodAgrees(code, spec, sink);
  if (spec.body) sink.error(spec.name.span, `${spec.name.name} cannot have a body in a specification file`);
  const parameters = code.parameters.map((own, index) => {
    const written = spec.parameters[index] ?? own;
    if (written.name.name !== own.name.name) {
      sink.error(written.name.span, `parameter ${written.name.name} is named ${own.name.name} in the source file`);
    }
    return mergeVariable(own, written);
  });
  return {
    ...code,
    parameters,
    resultType: mergeType(code.resultType, spec.resultType),
    modifiers: mergeModifiers(code.modifiers, spec.modifiers),
    spec: {
      startsWithAlso: code.spec.startsWithAlso || spec.spec.startsWithAlso,
      cases: [...spec.spec.cases, ...code.spec.cases],
      modelPrograms: [...spec.spec.modelPrograms, ...code.spec.modelPrograms],
    },
  };
}

/** Java's modifiers are the source's alone. */
function mergeModifiers(code: syntax.Modifiers, spec: syntax.Modifiers): syntax.Modifiers {
  const isJava = (name: string): boolean => JAVA_MODIFIERS.some((modifier) => modifier === name);
  const added = spec.keywords.filter(({ name }) => !isJava(name) && !hasModifier(code, name));
  return { keywords: [...code.keywords, ...added], annotations: [...code.annotations, ...spec.annotations] };
}
