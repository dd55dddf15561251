import { htmlPage } from "../report/html/page.js";
import { type Content, markup } from "../report/markup.js";
import type { Diagnostic } from "../source/diagnostic.js";
import type { Context } from "./context.js";
import { DOC_STYLE } from "./doc-style.js";
import { eventUsesOf } from "./event-uses.js";
import { indexPage, namesPage, packagePage } from "./index-pages.js";
import { Javadoc } from "./javadoc/javadoc.js";
import { link } from "./layout.js";
import { INDEX_PAGE, NAMES_PAGE } from "./page-names.js";
import { type Proofs, ProofView } from "./proof-view.js";
import { nestedName, type Site } from "./site.js";
import { typePage } from "./type-page.js";

export interface Pages {
  /** The HTML by its file's name, the index first. */
  readonly pages: ReadonlyMap<string, string>;
  readonly warnings: readonly Diagnostic[];
}

export function pagesOf(site: Site, { title = "Documentation", proofs }: { title?: string; proofs?: Proofs }): Pages {
  const javadoc = new Javadoc(site);
  const events = eventUsesOf(site.contracts);
  const context: Context = { site, javadoc, events, proofs: proofs && new ProofView(site, proofs) };
  const pages = new Map<string, string>();
  const add = (name: string | undefined, heading: string | undefined, content: Content, parent?: Content): void => {
    if (name === undefined) return;
    const body = markup`<nav class="top" aria-label="Site">${link(INDEX_PAGE, title)} ${parent} ${link(NAMES_PAGE, "All names")}</nav>
<main>${content}</main>`;
    pages.set(name, htmlPage({ title: heading ? `${heading} · ${title}` : title, body, style: DOC_STYLE }));
  };
  add(INDEX_PAGE, undefined, indexPage(context, title));
  add(NAMES_PAGE, "All names", namesPage(context));
  for (const each of site.packages.values()) {
    add(each.page, each.name, packagePage(context, each));
    const parent = each.page && markup`<span>/</span> ${link(each.page, each.name)}`;
    for (const type of each.types) add(site.addressOf(type), nestedName(type), typePage(context, type), parent);
  }
  return { pages, warnings: javadoc.warnings };
}
