import { type Content, type Markup, markup } from "../report/markup.js";

// The pieces that the pages are made of. Each gives nothing if it would be empty.

export function link(address: string | undefined, label: Content): Markup {
  return address === undefined ? markup`${label}` : markup`<a href="${address}">${label}</a>`;
}

export function separated(items: readonly Content[], separator = ", "): Content[] {
  return items.map((item, i) => [i > 0 && separator, item]);
}

export type Fact = readonly [title: string, values: readonly Content[]];

export function facts(rows: readonly Fact[]): Content {
  const shown = rows
    .filter(([, values]) => values.length > 0)
    .map(([title, values]) => markup`<dt>${title}</dt>${values.map((value) => markup`<dd>${value}</dd>`)}\n`);
  return shown.length > 0 && markup`<dl class="facts">${shown}</dl>`;
}

/** A fact whose values run on in one line. */
export function listFact(title: string, items: readonly Content[]): Fact {
  return [title, items.length > 0 ? [separated(items)] : []];
}

export interface Section {
  readonly title: string;
  readonly items: readonly Content[];
}

/** No member's anchor has a hyphen. */
function idOf(title: string): string {
  return `section-${title.toLowerCase().replaceAll(" ", "-")}`;
}

/** The sections that have something in them, after a line of links to them. */
export function sections(all: readonly Section[]): Content {
  const shown = all.filter(({ items }) => items.length > 0);
  const links = shown.map(({ title }) => link(`#${idOf(title)}`, title));
  return [
    shown.length > 2 && markup`<nav class="contents" aria-label="On this page">${separated(links, " ")}</nav>\n`,
    shown.map(({ title, items }) => markup`<section id="${idOf(title)}"><h2>${title}</h2>\n${items}</section>\n`),
  ];
}

export interface Row {
  readonly name: Content;
  readonly summary: Content;
  readonly status?: Content;
}

export function summaryList(rows: readonly Row[]): Content[] {
  const items = rows.map(
    ({ name, summary, status }) => markup`<li><span>${name}</span><span>${summary}</span><span>${status}</span></li>\n`,
  );
  return rows.length > 0 ? [markup`<ul class="card summaries">${items}</ul>\n`] : [];
}
