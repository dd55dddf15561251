import { closureEventOf } from "../contracts/structure-checks.js";
import { nodesOf } from "../contracts/trees.js";
import { excerptOf } from "../source/source-file.js";
import { isWeaker } from "../types/declarations/modifiers.js";
import { VOID } from "../types/model/java-type.js";
import type { ClassSymbol, FieldSymbol, MethodSymbol } from "../types/model/symbols.js";
import { clauseExpressions, storeRefExpressions } from "../types/model/walk.js";
import { initializerCode } from "../types/rules/code.js";
import { CodeEditor } from "./code.js";
import { type Edit, insertion, marginAt, nested, replacement } from "./edits.js";
import { audienceOf, eventEdits } from "./events.js";
import type { Encoder, Place } from "./place.js";
import { predicatesOf } from "./task.js";

export const CODE_EDITOR: CodeEditor = new CodeEditor((symbol, around) => classEdits(around.encoder, symbol, around));

/** `around` is given for a class inside a method, whose closures go to the class around that. */
export function classEdits(encoder: Encoder, symbol: ClassSymbol, around?: Place): Edit[] {
  const { program, sources } = encoder;
  const syntax = sources.declarationAt(symbol.span);
  if (syntax?.kind === "event") return eventEdits(encoder, symbol, syntax);
  const host = around?.host ?? { symbol, closures: [] };
  const place: Place = { encoder, owner: symbol, host, next: around?.next, isMoved: false, handled: [] };
  const initializers = [...program.initializersOf(symbol, "static"), ...program.initializersOf(symbol, "instance")];
  const edits = [
    ...program
      .classSpecOf(symbol)
      .bindings.map(({ span }) => replacement(span, `/* ${excerptOf(span).replaceAll("*/", "* /")} */`)),
    ...initializers.map(initializerCode).flatMap((root) => CODE_EDITOR.edits(root, { ...place, root })),
    ...symbol.methods.flatMap((method) => methodEdits(method, place)),
    ...program.classes
      .filter((each) => each.enclosing === symbol && each.nesting === "member")
      .flatMap((each) => classEdits(encoder, each, around && place)),
  ];
  if (around || host.closures.length === 0 || !syntax) return edits;
  const margin = marginAt(syntax.span);
  const lines = nested(host.closures.flatMap((closure) => ["", ...closure])).map((line) => line && margin + line);
  const { file, start, end } = syntax.span;
  const lastCode = start + file.text.slice(start, end - 1).trimEnd().length;
  return [...edits, { start: lastCode, end: end - 1, text: `\n${lines.join("\n")}\n${margin}` }];
}

function methodEdits(method: MethodSymbol, outside: Place): Edit[] {
  const { encoder } = outside;
  const body = method.isImplicit ? undefined : encoder.program.bodyOf(method);
  const [closure] = method.parameters;
  const event = closureEventOf(method);
  const next =
    event && closure ? { event: encoder.program.eventOf(event), symbol: closure, outer: outside.next } : outside.next;
  const result = method.kind === "method" ? method.resultType : VOID;
  const place: Place = { ...outside, method, next, handled: method.thrown, result, root: body };
  const clauses = encoder.program.specOf(method).cases.flatMap((each) => each.clauses);
  const isSkipped = event && body && !method.modifiers.has("skipesc");
  return [
    ...(isSkipped ? modifierEdits(encoder, method, "skipesc") : []),
    ...[...clauses.flatMap(clauseExpressions), ...(body ? [body] : [])].flatMap((node) =>
      CODE_EDITOR.edits(node, place),
    ),
  ];
}

export function modifierEdits({ sources }: Encoder, member: FieldSymbol | MethodSymbol, modifier: string): Edit[] {
  const syntax = sources.declarationAt(member.span);
  if (!syntax || syntax.kind === "class" || syntax.kind === "event") return [];
  const weaker = syntax.modifiers.keywords.find(({ name }) => name === "spec_protected");
  if (weaker && modifier === "spec_public") return [replacement(weaker.span, modifier)];
  const first = syntax.kind === "variable" ? syntax.type : syntax.kind === "method" ? syntax.resultType : syntax.name;
  const [variable] = syntax.kind === "variable" ? [] : syntax.typeParameters;
  const start = variable ? first.span.file.text.lastIndexOf("<", variable.span.start) : first.span.start;
  return [insertion(start, sources.startsInJml(first.span) ? `${modifier} ` : `/*@ ${modifier} @*/ `)];
}

/** The members that an event's contract names, and that those who see the event may not see. */
export function hiddenMembers({ program }: Encoder): Set<FieldSymbol | MethodSymbol> {
  const members = program.classes
    .filter(({ kind }) => kind === "event")
    .flatMap((symbol) => {
      const { requires, ensures, relies, frame } = program.eventOf(symbol);
      const locations = frame?.locations ?? [];
      const clauses = [...requires, ...ensures, ...(relies?.requires ?? []), ...(relies?.ensures ?? [])];
      return [...locations, ...nodesOf([...predicatesOf(clauses), ...locations.flatMap(storeRefExpressions)])]
        .flatMap((node): (FieldSymbol | MethodSymbol)[] => {
          if (node.kind === "field") return [node.field];
          return node.kind === "call" || node.kind === "new" ? [node.method] : [];
        })
        .filter(({ specVisibility }) => isWeaker(specVisibility, audienceOf(symbol)));
    });
  return new Set(members);
}
