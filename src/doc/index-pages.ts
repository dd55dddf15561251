import { groupedBy } from "../common/grouping.js";
import { type Content, markup } from "../report/markup.js";
import { counted } from "../report/terminal-text.js";
import type { ClassSymbol } from "../types/model/symbols.js";
import type { Context } from "./context.js";
import { link, sections, summaryList } from "./layout.js";
import { byName, labelOf, nestedName, type Package } from "./site.js";

export function typeList({ site, javadoc, proofs }: Context, types: readonly ClassSymbol[]): Content[] {
  return summaryList(
    types.map((type) => ({
      name: markup`${site.linkTo(type)} <small>${type.kind}</small>`,
      summary: javadoc.of(type).summary,
      status: proofs?.badgesOfType(type),
    })),
  );
}

export function indexPage(context: Context, title: string): Content {
  const { site, javadoc, proofs } = context;
  const packages = [...site.packages.values()];
  const lists = packages.map(({ name, page, types }) => {
    const heading = name || (packages.length > 1 ? "The unnamed package" : "Types");
    const { summary } = javadoc.ofNotes(site.comments.ofPackage(name));
    return markup`<section><h2>${link(page, heading)}</h2>${summary && markup`<p>${summary}</p>`}\n${typeList(context, types)}</section>\n`;
  });
  return markup`<header><h1>${title}</h1>
<p class="faint">${counted(site.types.length, "type")}, with ${site.visibility} visibility</p></header>
${proofs?.totals()}${lists}`;
}

export function packagePage(context: Context, { name, types }: Package): Content {
  const { body } = context.javadoc.ofNotes(context.site.comments.ofPackage(name));
  return markup`<header><p class="faint">package</p><h1>${name}</h1></header>
${body && markup`<div class="card member">${body}</div>`}
${sections([{ title: "Types", items: typeList(context, types) }])}`;
}

/** Every type and member by its first letter, for the browser's own search. */
export function namesPage({ site }: Context): Content {
  const entries = site.types
    .flatMap((type) => [
      { label: type.name, address: site.addressOf(type), home: `${type.kind} ${type.qualifiedName}` },
      ...site
        .membersOf(type)
        .map((member) => ({ label: labelOf(member), address: site.addressOf(member, type), home: nestedName(type) })),
    ])
    .sort((a, b) => byName(a.label, b.label));
  const letters = groupedBy(entries, ({ label }) => /^[a-z]/i.exec(label)?.[0].toUpperCase() ?? "Other");
  const lists = [...letters].map(([title, group]) => {
    const items = group.map(
      ({ label, address, home }) => markup`<li><code>${link(address, label)}</code> <small>${home}</small></li>\n`,
    );
    return { title, items: [markup`<ul class="names">${items}</ul>`] };
  });
  return markup`<header><h1>All names</h1></header>\n${sections(lists)}`;
}
