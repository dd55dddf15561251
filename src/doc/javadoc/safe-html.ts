import { type DefaultTreeAdapterTypes as Html, parseFragment } from "parse5";
import { type Content, Markup, markup } from "../../report/markup.js";
import { words } from "../../syntax/lexer/token.js";

// The author's HTML is parsed as a browser would parse it, and written anew. None of it is copied except as text.

/** A string is the author's HTML. `Markup` is ours, made from an inline tag. */
export type Part = string | Markup;

const INLINE = words("abbr b cite code del dfn em i ins kbd mark q s samp small span strong sub sup u var");
const BLOCKS = words("blockquote caption dd div dl dt li ol p pre table tbody td tfoot th thead tr ul");
const EMPTY = words("br hr wbr");
const RENAMED: ReadonlyMap<string, string> = new Map([
  ...["h1", "h2", "h3", "h4", "h5", "h6"].map((name) => [name, "h4"] as const),
  ...["a", "big", "font", "colgroup", "col"].map((name) => [name, "span"] as const),
  ...["center", "section", "figure", "figcaption"].map((name) => [name, "div"] as const),
  ["tt", "code"],
  ["strike", "s"],
]);
/** Outside its list, an item would close the elements of the page around it. */
const LISTS: ReadonlyMap<string, RegExp> = new Map([
  ["li", /^[ou]l$/],
  ["dd", /^dl$/],
  ["dt", /^dl$/],
]);
const DEEPEST = 64;
/** The parser takes quadratic time on deep nesting. A comment with more tags than this is shown as text. */
const MOST_TAGS = 20_000;
const PLACE = /\uE000(\d+)\uE001/;
/** The comment's own use of that character gets the place after the last part. */
const OWN_MARK = /\uE000|&#(?:x0*e000(?![\da-f])|0*57344(?!\d));?/gi;

export function safeHtml(parts: readonly Part[]): Content {
  return rebuilt(joined(parts), parts);
}

/** Up to the first full stop or block. */
export function firstSentence(parts: readonly Part[]): Content {
  const source = joined(parts).replace(/^\s*<p>/i, "");
  const end = /(?<=\.)\s|<(?:p|pre|h\d|ul|ol|dl|table|div|blockquote|hr)\b/i.exec(source)?.index;
  return rebuilt(source.slice(0, end).trim(), parts);
}

function joined(parts: readonly Part[]): string {
  const place = (index: number): string => `\uE000${index}\uE001`;
  return parts
    .map((part, i) => (typeof part === "string" ? part.replace(OWN_MARK, place(parts.length)) : place(i)))
    .join("");
}

function rebuilt(source: string, parts: readonly Part[]): Content {
  const text = (value: string): Content =>
    value
      .split(PLACE)
      .map((piece, i) => (i % 2 === 0 ? piece : Number(piece) < parts.length ? parts[Number(piece)] : "\uE000"));
  const written = (place: { startOffset: number; endOffset: number } | null | undefined): Content =>
    place ? text(source.slice(place.startOffset, place.endOffset)) : undefined;

  function view(node: Html.ChildNode, depth: number): Content {
    if ("value" in node) return text(node.value);
    if (!("tagName" in node)) return undefined;
    const place = node.sourceCodeLocation;
    if (depth > DEEPEST) return written(place) ?? "…";
    const children = ("content" in node ? node.content : node).childNodes.map((child) => view(child, depth + 1));
    return elementView(node, children) ?? [written(place?.startTag), children, written(place?.endTag)];
  }

  if (!/[<&]/.test(source) || source.split("<").length > MOST_TAGS) return text(source);
  return parseFragment(source, { sourceCodeLocationInfo: true }).childNodes.map((node) => view(node, 0));
}

/** Absent for an element that is not allowed. */
function elementView({ tagName, attrs, parentNode }: Html.Element, children: Content): Content {
  const attribute = (wanted: string): string => attrs.find(({ name }) => name === wanted)?.value.trim() ?? "";
  if (tagName === "img") return markup`<span class="faint">[${attribute("alt") || "image"}]</span>`;
  if (tagName === "a" && /^(?:https?:\/\/|mailto:)[^\s\uE000]+$/i.test(attribute("href")))
    return markup`<a href="${attribute("href")}" rel="noreferrer">${children}</a>`;
  const isStray = LISTS.get(tagName)?.test(parentNode?.nodeName ?? "") === false;
  const name = isStray ? "div" : (RENAMED.get(tagName) ?? tagName);
  if (EMPTY.has(name)) return new Markup(`<${name}>`);
  if (!INLINE.has(name) && !BLOCKS.has(name) && name !== "h4") return undefined;
  const numbers = ["colspan", "rowspan", "start"].map(
    (key) => /^\d{1,3}$/.test(attribute(key)) && markup` ${key}="${attribute(key)}"`,
  );
  return markup`<${name}${numbers}>${children}</${name}>`;
}
