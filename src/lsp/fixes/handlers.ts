import { type Span, textOf } from "../../source/source-file.js";
import type { MethodDeclaration, Variable } from "../../syntax/tree/declarations.js";
import type { ClassClause, StoreRef } from "../../syntax/tree/specifications.js";
import type { TypeNode } from "../../syntax/tree/types.js";
import { QUIET, type Site } from "../../types/declarations/site.js";
import { eventHeaderOf, SourceClass } from "../../types/declarations/source-class.js";
import { lookUpType, resolveType } from "../../types/declarations/type-resolution.js";
import type { ClassSymbol } from "../../types/model/symbols.js";
import { nodesOfKind } from "../outline.js";
import type { Snapshot } from "../snapshot.js";
import { type Fix, indentAt, insertion, lineEndOf } from "./patches.js";
import { Skeleton } from "./skeleton.js";

type Binding = ClassClause & { readonly kind: "when" };

/** `at` is the text that the fix is offered for. */
export type HandlerFix = Fix & { readonly at: Span };

/** For each `when` whose handler is missing, and each handler whose body is empty. No code is ever replaced. */
export function handlerFixes(snapshot: Snapshot): HandlerFix[] {
  const owners = (snapshot.typed()?.classes ?? []).filter(
    (each): each is SourceClass => each instanceof SourceClass && snapshot.isOwn(each.span.file.path),
  );
  return owners.flatMap((owner) =>
    owner.members.flatMap((member) => {
      if (member.kind === "when") return missingHandler(owner, member) ?? [];
      return member.kind === "method" ? (emptyHandler(owner, member) ?? []) : [];
    }),
  );
}

function missingHandler(owner: SourceClass, { span, event: written, handler }: Binding): HandlerFix | undefined {
  const { file } = span;
  const found = hasMethod(owner, handler.name) ? undefined : skeletonOf(owner, written, "next");
  if (!found) return undefined;
  const { skeleton, event } = found;
  const indent = indentAt(file, span.start);
  const step = indent.slice(indentAt(file, owner.span.start).length) || "  ";
  const thrown = event.thrown.map((each) => skeleton.typeText(each)).join(", ");
  const header = `${skeleton.typeText(event.resultType)} ${handler.name}(${textOf(written.span)} next)`;
  const lines = [`${header}${thrown && ` throws ${thrown}`} {`, ...indented(skeleton.body("next"), step), "}"];
  // A comment after the binding stays with it.
  const end = span.end + (/^[ \t]*\/\/(?!@).*/.exec(file.text.slice(span.end))?.[0].length ?? 0);
  const patch = insertion(file, end, ["", "", ...indented(lines, indent)].join(lineEndOf(file)));
  return { title: `Write ${handler.name} from the outline of ${event.name.name}`, patches: [patch], at: span };
}

function emptyHandler(owner: SourceClass, { name, parameters, body, span }: MethodDeclaration): HandlerFix | undefined {
  const [closure, other] = parameters;
  if (!closure || other || !body || body.statements.length > 0) return undefined;
  const found = skeletonOf(owner, closure.type, closure.name.name);
  if (!found?.event.contract.assumes) return undefined;
  const { file } = span;
  const indent = indentAt(file, name.span.start);
  const step = indent.slice(indentAt(file, owner.span.start).length) || "  ";
  const lines = ["", ...indented(found.skeleton.body(closure.name.name), indent + step), indent];
  const end = body.span.end - 1;
  const start = file.text.slice(0, end).trimEnd().length;
  const patch = { file, start, end, text: lines.join(lineEndOf(file)) };
  return { title: `Write ${name.name} from the outline of ${found.event.name.name}`, patches: [patch], at: span };
}

function skeletonOf(owner: SourceClass, written: TypeNode, closure: string) {
  const type = resolveType(quietly(owner), written);
  const symbol = type.kind === "class" ? type.symbol : undefined;
  if (!(symbol instanceof SourceClass) || symbol.declaration.kind !== "event") return undefined;
  const event = symbol.declaration;
  // A location in a frame is a `variable` too.
  const locals = nodesOfKind<Variable | StoreRef>(event, "variable").flatMap((each) =>
    "name" in each ? each.name.name : [],
  );
  const variables = [...locals, ...eventHeaderOf(symbol).context.map(({ name }) => name)];
  const respell = (name: string, span: Span): string | undefined => {
    if (name === "next") return closure;
    if (variables.includes(name)) return undefined;
    const [there, here] = [symbol, owner].map((each) => classNamed(each, name, span));
    return there === here ? undefined : there?.qualifiedName;
  };
  return { event, skeleton: new Skeleton(event, respell) };
}

function classNamed(where: SourceClass, name: string, span: Span): ClassSymbol | undefined {
  const type = lookUpType(quietly(where), { name, span });
  return type.kind === "class" ? type.symbol : undefined;
}

function quietly({ site }: SourceClass): Site {
  return { ...site, sink: QUIET };
}

function hasMethod(owner: ClassSymbol | undefined, name: string): boolean {
  return !!owner && (owner.methods.some((each) => each.name === name) || hasMethod(owner.superclass?.symbol, name));
}

function indented(lines: readonly string[], indent: string): string[] {
  return lines.map((line) => line && indent + line);
}
