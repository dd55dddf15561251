import type { Span } from "../../source/source-file.js";
import { JAVA_MODIFIERS } from "../../syntax/tree/modifiers.js";
import type * as syntax from "../syntax-tree.js";
import { isAddition } from "./specification-merging.js";

/**
 * The class without the JML on its declarations, which OpenJML does not read once there is a `.jml` file. JML inside
 * bodies stays, and so do Java's annotations. `hidden` has the place of all that was left out.
 */
export function withoutDeclaredJml(declared: syntax.ClassDeclaration): {
  readonly bare: syntax.ClassDeclaration;
  readonly hidden: readonly Span[];
} {
  const hidden: Span[] = [];

  function bareModifiers({ keywords, annotations }: syntax.Modifiers): syntax.Modifiers {
    const java = keywords.filter(({ name }) => JAVA_MODIFIERS.some((modifier) => modifier === name));
    hidden.push(...keywords.filter((keyword) => !java.includes(keyword)).map(({ span }) => span));
    return { keywords: java, annotations };
  }

  function bareType(type: syntax.TypeNode): syntax.TypeNode {
    if (!("modifiers" in type)) return type;
    const modifiers = bareModifiers(type.modifiers);
    return type.kind === "array" ? { ...type, modifiers, element: bareType(type.element) } : { ...type, modifiers };
  }

  function bareVariable<Declared extends syntax.Variable>(variable: Declared): Declared {
    return { ...variable, modifiers: bareModifiers(variable.modifiers), type: bareType(variable.type) };
  }

  function bareMethod(method: syntax.MethodDeclaration): syntax.MethodDeclaration {
    hidden.push(...[...method.spec.cases, ...method.spec.modelPrograms].map(({ span }) => span));
    return {
      ...method,
      spec: { startsWithAlso: false, cases: [], modelPrograms: [] },
      modifiers: bareModifiers(method.modifiers),
      resultType: bareType(method.resultType),
      parameters: method.parameters.map(bareVariable),
    };
  }

  function bareMembers(member: syntax.Member): syntax.Member[] {
    // Ptolemy's declarations are code.
    if (member.kind === "when" || member.kind === "event") return [member];
    if (isAddition(member)) {
      hidden.push(member.span);
      return [];
    }
    if (member.kind === "field") return [{ ...member, variables: member.variables.map(bareVariable) }];
    if (member.kind === "method" || member.kind === "constructor") return [bareMethod(member)];
    return [member.kind === "class" ? bareClass(member) : member];
  }

  function bareClass(type: syntax.ClassDeclaration): syntax.ClassDeclaration {
    return {
      ...type,
      modifiers: bareModifiers(type.modifiers),
      components: type.components.map(bareVariable),
      members: type.members.flatMap(bareMembers),
    };
  }

  return { bare: bareClass(declared), hidden };
}
