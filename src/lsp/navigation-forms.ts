import {
  type CompletionItem,
  CompletionItemKind,
  type DocumentSymbol,
  type MarkupContent,
  MarkupKind,
  type SemanticTokens,
  SemanticTokensBuilder,
  type SymbolInformation,
  SymbolKind,
} from "vscode-languageserver";
import type { Completion } from "../navigate/completion.js";
import { CATEGORIES, type Category, type Highlight, TRAITS } from "../navigate/highlights.js";
import type { Hover } from "../navigate/hover.js";
import type { OutlineEntry } from "../navigate/outline.js";
import { textOf } from "../source/source-file.js";
import { positionOf, rangeOfSpan } from "./positions.js";

// The answers of `src/navigate`, in the protocol's forms.

/** All of the user's text is inside a fence that nothing in it can close. */
export function hoverContent({ code, remark }: Hover, formats: readonly MarkupKind[] = []): MarkupContent {
  const [kind = MarkupKind.PlainText] = formats.filter(MarkupKind.is);
  const longestRun = [...code.matchAll(/`+/g)].reduce((most, [run]) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longestRun + 1);
  const block = kind === MarkupKind.Markdown ? `${fence}java\n${code}\n${fence}` : code;
  return { kind, value: remark ? `${block}\n\n${remark}` : block };
}

/** Only kinds of the protocol's first version, which every client knows. */
const ITEM_KINDS: Partial<Record<Category, CompletionItemKind>> = {
  namespace: CompletionItemKind.Module,
  interface: CompletionItemKind.Interface,
  decorator: CompletionItemKind.Interface,
  enum: CompletionItemKind.Enum,
  parameter: CompletionItemKind.Variable,
  variable: CompletionItemKind.Variable,
  property: CompletionItemKind.Field,
  enumMember: CompletionItemKind.Value,
  method: CompletionItemKind.Method,
  keyword: CompletionItemKind.Keyword,
};

/** The range is given because editors disagree on whether a backslash is part of a word. */
export function completionItems({ typed, proposals }: Completion): CompletionItem[] {
  const range = rangeOfSpan(typed);
  return proposals.map(({ name, category, detail }, index) => ({
    label: name,
    kind: ITEM_KINDS[category] ?? CompletionItemKind.Class,
    detail,
    sortText: String(index).padStart(String(proposals.length).length, "0"),
    textEdit: { range, newText: name },
  }));
}

/** A token of several lines is given line by line, which any client can show. */
export function semanticTokens(highlights: readonly Highlight[]): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const { span, category, traits } of highlights) {
    const bits = traits.reduce((sum, trait) => sum | (1 << TRAITS.indexOf(trait)), 0);
    for (const part of textOf(span).matchAll(/[^\r\n]+/g)) {
      const { line, character } = positionOf(span.file, span.start + part.index);
      builder.push(line, character, part[0].length, CATEGORIES.indexOf(category), bits);
    }
  }
  return { data: builder.build().data };
}

const SYMBOL_KINDS: Readonly<Record<OutlineEntry["kind"], SymbolKind>> = {
  class: SymbolKind.Class,
  record: SymbolKind.Class,
  interface: SymbolKind.Interface,
  annotation: SymbolKind.Interface,
  enum: SymbolKind.Enum,
  event: SymbolKind.Event,
  method: SymbolKind.Method,
  constructor: SymbolKind.Constructor,
  field: SymbolKind.Field,
  constant: SymbolKind.Constant,
  clause: SymbolKind.Property,
};

/** A client that lists no kinds knows only those of the protocol's first version. */
export function documentSymbols(entries: readonly OutlineEntry[], knowsLaterKinds: boolean): DocumentSymbol[] {
  return entries.map(({ kind, name, detail, span, nameSpan, children }) => ({
    name,
    detail,
    kind: knowsLaterKinds || SYMBOL_KINDS[kind] <= SymbolKind.Array ? SYMBOL_KINDS[kind] : SymbolKind.Class,
    range: rangeOfSpan(span),
    selectionRange: rangeOfSpan(nameSpan),
    children: documentSymbols(children, knowsLaterKinds),
  }));
}

export function flatSymbols(
  symbols: readonly DocumentSymbol[],
  uri: string,
  containerName?: string,
): SymbolInformation[] {
  return symbols.flatMap(({ kind, name, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flatSymbols(children, uri, name),
  ]);
}
