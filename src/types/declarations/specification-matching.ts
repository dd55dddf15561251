import { textOf } from "../../source/source-file.js";
import { hasModifier } from "../../syntax/tree/modifiers.js";
import type * as syntax from "../syntax-tree.js";
import type { Sink } from "./site.js";

// A `.jml` file is matched with its source before any name is resolved, so types are compared as they are written.

/** The index of the source's declaration of a method or member class, or -1. */
export function counterpartOf(
  spec: syntax.MethodDeclaration | syntax.ClassDeclaration,
  members: readonly syntax.Member[],
  sink: Sink,
): number {
  const matching = (agree: (a: syntax.TypeNode, b: syntax.TypeNode) => boolean): syntax.Member[] =>
    members.filter((own) => {
      if (own.kind !== spec.kind || own.name.name !== spec.name.name) return false;
      return (
        own.kind === "class" ||
        spec.kind === "class" ||
        pairwise(own.parameters, spec.parameters, (a, b) => agree(a.type, b.type))
      );
    });
  const [exact] = matching((a, b) => erasedText(a) === erasedText(b));
  const [found, rival] = exact ? [exact] : matching(maySameErasure);
  if (rival)
    sink.error(
      spec.name.span,
      `${spec.name.name} matches several declarations; write its types as the source file does`,
    );
  return found ? members.indexOf(found) : -1;
}

export function checkClassAgrees(code: syntax.ClassDeclaration, spec: syntax.ClassDeclaration, sink: Sink): void {
  const supertypes = ({ superclass, interfaces }: syntax.ClassDeclaration) => [superclass ?? [], interfaces].flat();
  const isInherited = (type: syntax.TypeNode): boolean =>
    /^(java\.lang\.)?Object$/.test(erasedText(type)) || supertypes(code).some((own) => maySameErasure(own, type));
  const isSameComponent = (a: syntax.Variable, b: syntax.Variable): boolean =>
    a.name.name === b.name.name && maySameErasure(a.type, b.type);
  report(spec.name, sink, {
    kind: code.form === spec.form,
    "type parameters": haveSameTypeParameters(code, spec),
    supertypes: supertypes(spec).every(isInherited),
    components: pairwise(code.components, spec.components, isSameComponent),
  });
  for (const { name, body } of spec.constants) {
    if (!code.constants.some((own) => own.name.name === name.name))
      sink.error(name.span, `constant ${name.name} is not declared in ${code.name.name}`);
    else if (body?.length) sink.error(name.span, `${name.name} cannot have a body in a specification file`);
  }
}

export function checkMethodAgrees(code: syntax.MethodDeclaration, spec: syntax.MethodDeclaration, sink: Sink): void {
  report(spec.name, sink, {
    "result type": maySameErasure(code.resultType, spec.resultType),
    "type parameters": haveSameTypeParameters(code, spec),
    "static modifier": hasModifier(code.modifiers, "static") === hasModifier(spec.modifiers, "static"),
  });
}

export function checkFieldAgrees(code: syntax.Variable, spec: syntax.Variable, sink: Sink): void {
  const initializer = ({ value }: syntax.Variable) => value && textOf(value.span).replace(/\s/g, "");
  report(spec.name, sink, {
    type: maySameErasure(code.type, spec.type),
    initializer: !spec.value || initializer(code) === initializer(spec),
  });
}

function report(name: syntax.Identifier, sink: Sink, agreements: Readonly<Record<string, boolean>>): void {
  const [aspect] = Object.entries(agreements).find(([, agrees]) => !agrees) ?? [];
  if (aspect) sink.error(name.span, `${name.name} differs from the source file in its ${aspect}`);
}

type Generic = Pick<syntax.MethodDeclaration, "typeParameters">;

function haveSameTypeParameters(code: Generic, spec: Generic): boolean {
  return pairwise(code.typeParameters, spec.typeParameters, (a, b) => a.name.name === b.name.name);
}

function pairwise<T>(left: readonly T[], right: readonly T[], agree: (a: T, b: T) => boolean): boolean {
  return left.length === right.length && right.every((b, index) => left[index] !== undefined && agree(left[index], b));
}

/** One name may be qualified further than the other. */
function maySameErasure(a: syntax.TypeNode, b: syntax.TypeNode): boolean {
  const [first, second] = [`.${erasedText(a)}`, `.${erasedText(b)}`];
  return first.endsWith(second) || second.endsWith(first);
}

function erasedText(type: syntax.TypeNode): string {
  if (type.kind === "array") return `${erasedText(type.element)}[]`;
  if (type.kind === "named") return type.qualifier ? `${erasedText(type.qualifier)}.${type.name.name}` : type.name.name;
  return type.kind === "primitive" ? type.name : type.kind;
}
