import { mkdtempSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parse } from "parse5";
import { expect, inject } from "vitest";
import { documentInputs } from "../../src/workspace/documenting/document-inputs.js";

export const SHOP = join(import.meta.dirname, "shop");

export function inputsOf(files) {
  return Object.entries(files).map(([path, text]) => ({ path, text }));
}

export function elementsIn(node) {
  return (node.childNodes ?? []).flatMap((child) => (child.tagName ? [child, ...elementsIn(child)] : []));
}

export const attribute = (element, wanted) => element.attrs.find(({ name }) => name === wanted)?.value;

function textIn(node) {
  const text = node.value ?? (node.childNodes ?? []).map(textIn).join("");
  return node.tagName === "style" ? "" : /^(li|p|div|dt|dd|pre|h\d)$/.test(node.tagName) ? ` ${text} ` : text;
}

/** Writes the pages, without proofs unless `prove` gives them, and reads them back. */
export async function documented(inputs, options = {}, prove = undefined) {
  const out = mkdtempSync(join(inject("scratch"), "out-"));
  const result = await documentInputs(inputs, { out, proofs: prove !== undefined, ...options }, prove);
  expect(result.problems.filter(({ severity }) => severity === "error")).toEqual([]);
  const pages = new Map(result.written.map((path) => [basename(path), readFileSync(path, "utf8")]));
  /** `address` is a page's name, with or without `#anchor`. */
  const nodeAt = (address) => {
    const [name, id] = address.split("#");
    const page = parse(pages.get(name));
    return id ? elementsIn(page).find((each) => attribute(each, "id") === id) : page;
  };
  return {
    ...result,
    out,
    pages,
    nodeAt,
    all: [...pages.values()].join(""),
    text: (address) => textIn(nodeAt(address)).replace(/\s+/g, " "),
    links: (address) => elementsIn(nodeAt(address)).flatMap((each) => attribute(each, "href") ?? []),
  };
}
