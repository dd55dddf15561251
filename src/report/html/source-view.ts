import { groupedBy } from "../../common/grouping.js";
import type { SourceFile } from "../../source/source-file.js";
import { type Finding, type Status, statusOf } from "../findings.js";
import { type Content, type Markup, markup } from "../markup.js";
import type { Location, MethodResult } from "../results.js";
import { highlightedLines } from "./highlight.js";
import { badge } from "./page.js";

export const STATUSES: readonly Status[] = ["verified", "failed", "undecided", "bounded"];

/** The `id` of a location's line, if its file is on the page. */
export type Anchors = (location: Pick<Location, "path" | "line">) => string | undefined;

export function anchorsFor(files: readonly SourceFile[]): Anchors {
  const numbers = new Map(files.map(({ path }, index) => [path, index + 1]));
  return ({ path, line }) => (numbers.has(path) ? `file${numbers.get(path)}-${line}` : undefined);
}

export function linkTo(anchor: string | undefined, label: Content): Markup {
  return anchor ? markup`<a href="#${anchor}">${label}</a>` : markup`<a class="faint">${label}</a>`;
}

export interface NumberedFinding extends Finding {
  readonly id: string;
}

export function countStatus(methods: readonly MethodResult[], status: Status): number {
  return methods.filter((method) => statusOf(method) === status).length;
}

/** A file's text, with the methods and findings that lie in it marked on their lines. */
export function sourceView(
  file: SourceFile,
  methods: readonly MethodResult[],
  findings: readonly NumberedFinding[],
  anchorOf: Anchors,
  isOpen: boolean,
): Markup {
  const methodsAt = groupedBy(methods, ({ location }) => location.line);
  const findingsAt = groupedBy(findings, ({ location }) => location.line);
  const lines = highlightedLines(file).map((code, index) => {
    const line = index + 1;
    const found = findingsAt.get(line) ?? [];
    if (file.lineStarts[index] === file.text.length && found.length === 0) return undefined;
    const marks = [
      ...(methodsAt.get(line) ?? []).map(methodMark),
      ...found.map(({ id, status, kind }) => markup` <a href="#${id}">${badge(status, kind)}</a>`),
    ];
    const worst = found.find(({ status }) => status === "failed" || status === "error") ?? found[0];
    const classes = worst ? `line marked ${worst.status}` : "line";
    const margin = marks.length > 0 && markup`<span class="marks">${marks}</span>`;
    return markup`<div class="${classes}" id="${anchorOf({ path: file.path, line })}" data-line="${line}"><code>${code}</code>${margin}</div>\n`;
  });
  const totals = STATUSES.map((status) => {
    const count = countStatus(methods, status);
    return count > 0 && markup` ${badge(status, `${count} ${status}`)}`;
  });
  return markup`<details class="card file"${isOpen && markup` open`}><summary><h2>${file.path}</h2>${totals}</summary>
<div class="source">${lines}</div></details>
`;
}

/** An implicit constructor or initialiser stands on its class's line, so it says what it is. */
function methodMark(method: MethodResult): Markup {
  const status = statusOf(method);
  const label = method.kind === "method" ? status : `${method.kind} ${status}`;
  return markup` <span title="${method.signature}">${badge(status, label)}</span>`;
}
