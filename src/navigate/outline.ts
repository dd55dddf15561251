import { excerptOf, type Span } from "../source/source-file.js";
import { hasModifier } from "../syntax/tree/modifiers.js";
import type * as syntax from "../types/syntax-tree.js";

export interface OutlineEntry {
  readonly kind: syntax.ClassDeclaration["form"] | "event" | "method" | "constructor" | "field" | "constant" | "clause";
  readonly name: string;
  readonly detail?: string;
  /** With the specification. */
  readonly span: Span;
  readonly nameSpan: Span;
  readonly children: readonly OutlineEntry[];
}

const LISTED_CLAUSES: readonly string[] = ["invariant", "initially", "axiom", "constraint", "represents", "when"];

/** The declarations of a file, from its syntax alone. */
export function outlineOf(unit: syntax.CompilationUnit): OutlineEntry[] {
  return unit.types.flatMap(entriesOf);
}

function entriesOf(member: syntax.Member): OutlineEntry[] {
  switch (member.kind) {
    case "class": {
      const constants = member.constants.flatMap((each) =>
        entry("constant", each, undefined, each.body?.flatMap(entriesOf)),
      );
      const children = [...member.components.flatMap(variable), ...constants, ...member.members.flatMap(entriesOf)];
      return entry(member.form, member, markOf(member), children);
    }
    case "event":
      return entry("event", member, excerptOf(member.resultType.span), member.context.flatMap(variable));
    case "field":
      return member.variables.flatMap(variable);
    case "method":
    case "constructor": {
      const types = member.parameters.map(({ type }) => typeTextOf(type)).join(", ");
      const span = { ...member.span, start: startWithSpecification(member) };
      return entry(member.kind, { name: member.name, span }, [markOf(member), `(${types})`].filter(Boolean).join(" "));
    }
    default: {
      if (!LISTED_CLAUSES.includes(member.kind)) return [];
      const { span } = member;
      return [{ kind: "clause", name: excerptOf(span).replace(/;$/, ""), span, nameSpan: span, children: [] }];
    }
  }
}

export function startWithSpecification(member: syntax.Member): number {
  const specification = "spec" in member ? [...member.spec.cases, ...member.spec.modelPrograms] : [];
  return Math.min(...[member, ...specification].map(({ span }) => span.start));
}

function variable(node: syntax.Variable): OutlineEntry[] {
  return entry("field", node, [markOf(node), typeTextOf(node.type)].filter(Boolean).join(" "));
}

/** The brackets of `int a[]` lie beyond the name. */
function typeTextOf(type: syntax.TypeNode): string {
  return type.kind === "array" ? `${typeTextOf(type.element)}[]` : excerptOf(type.span);
}

function markOf({ modifiers }: { readonly modifiers: syntax.Modifiers }): string | undefined {
  return (["ghost", "model"] as const).find((each) => hasModifier(modifiers, each));
}

/** After an error a declaration may have no name. */
function entry(
  kind: OutlineEntry["kind"],
  { name, span }: { readonly name: syntax.Identifier; readonly span: Span },
  detail?: string,
  children: readonly OutlineEntry[] = [],
): OutlineEntry[] {
  const whole = { ...span, start: Math.min(span.start, name.span.start), end: Math.max(span.end, name.span.end) };
  return name.name === "" ? [] : [{ kind, name: name.name, detail, span: whole, nameSpan: name.span, children }];
}
