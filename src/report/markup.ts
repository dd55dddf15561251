import { printableLines } from "./terminal-text.js";

/** HTML or XML. Text can enter it only through `markup`, which escapes it. */
export class Markup {
  constructor(readonly source: string) {}
}

/** `false` and `undefined` give nothing, so that a part can be conditional. */
export type Content = Markup | string | number | false | undefined | readonly Content[];

/** A template whose values stay text, in an element or in a quoted attribute. */
export function markup(parts: TemplateStringsArray, ...values: readonly Content[]): Markup {
  return new Markup(parts.map((part, index) => part + sourceOf(values[index])).join(""));
}

function sourceOf(content: Content): string {
  if (content === false || content === undefined) return "";
  if (content instanceof Markup) return content.source;
  return typeof content === "object" ? content.map(sourceOf).join("") : escaped(String(content));
}

const ENTITIES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
  // XML has no way to write these two, or most control characters.
  "\uFFFE": "\\ufffe",
  "\uFFFF": "\\uffff",
};

function escaped(text: string): string {
  return printableLines(text).replace(/[&<>"'\uFFFE\uFFFF]/g, (character) => ENTITIES[character] ?? "");
}
