import { groupedBy } from "../../common/grouping.js";
import { lineText, type SourceFile } from "../../source/source-file.js";
import { findingsOf, methodsOf, placeOf, type Result, statusOf } from "../findings.js";
import { type Content, type Markup, markup } from "../markup.js";
import type { Assumption, Location, MethodResult } from "../results.js";
import { shardRemark } from "../shard-text.js";
import { counted } from "../terminal-text.js";
import { confirmationCounts, countSeverity } from "../wording.js";
import { findingView } from "./finding-view.js";
import { badge, htmlPage } from "./page.js";
import { REPORT_SCRIPT } from "./report-script.js";
import { REPORT_STYLE } from "./report-style.js";
import { type Anchors, anchorsFor, countStatus, linkTo, STATUSES, sourceView } from "./source-view.js";

/** With more files than this, those without a finding start folded. */
const FEW_FILES = 3;

/** One page that needs no other file. A file that `sourceOf` lacks is shown only in excerpts. */
export function formatHtml(result: Result, sourceOf: (path: string) => SourceFile | undefined): string {
  const methods = methodsOf(result);
  const all = findingsOf(result);
  const findings = [
    ...all.filter(({ status }) => status !== "warning"),
    ...all.filter(({ status }) => status === "warning"),
  ].map((finding, index) => ({ ...finding, id: `finding${index + 1}` }));
  const byFile = <Item extends { readonly location: Location }>(items: readonly Item[]): Map<string, Item[]> =>
    groupedBy(items, ({ location }) => location.path);
  const files = [...byFile([...findings, ...methods])].flatMap(([path, items]) => {
    const file = sourceOf(path);
    return file && items.every(({ location }) => isAsVerified(file, location)) ? [file] : [];
  });
  const anchorOf = anchorsFor(files);
  const methodsIn = byFile(methods);
  const findingsIn = byFile(findings);
  const sources = files.map((file) => {
    const isOpen = findingsIn.has(file.path) || files.length <= FEW_FILES;
    return sourceView(file, methodsIn.get(file.path) ?? [], findingsIn.get(file.path) ?? [], anchorOf, isOpen);
  });
  const panel = markup`<aside aria-label="Findings">
<p class="keys faint" hidden><kbd>n</kbd> <kbd>p</kbd> next and previous finding &nbsp; <kbd>←</kbd> <kbd>→</kbd> step through its path</p>
${findings.map((finding) => findingView(finding, anchorOf))}</aside>`;
  const body = [
    header(result),
    methodIndex(methods, anchorOf),
    "assumptions" in result && trustIndex(result.assumptions, anchorOf),
    markup`<main>${findings.length > 0 && panel}${sources.length > 0 && markup`<div>${sources}</div>`}</main>`,
  ];
  return htmlPage({ title: `${headline(result)} · Almagest`, body, style: REPORT_STYLE, script: REPORT_SCRIPT });
}

/** The file may have been edited during the run, and verdicts must not be shown on other text. */
function isAsVerified(file: SourceFile, { line, sourceLine }: Location): boolean {
  const text = lineText(file, line);
  return text.length === sourceLine.length && text.slice(0, 1000) === sourceLine.slice(0, 1000);
}

function headline(result: Result): string {
  const errors = countSeverity(result.problems, "error");
  const methods = methodsOf(result);
  if (errors > 0) return counted(errors, "error");
  if (!("methods" in result)) return "No errors";
  return `${countStatus(methods, "verified")} of ${counted(methods.length, "method")} verified`;
}

function header(result: Result): Markup {
  const methods = methodsOf(result);
  const statuses = STATUSES.map((status) => ({ status, count: countStatus(methods, status), label: status })).filter(
    ({ status, count }) => methods.length > 0 && (count > 0 || status !== "bounded"),
  );
  const severities = (["error", "warning"] as const)
    .map((status) => ({ status, count: countSeverity(result.problems, status) }))
    .filter(({ count }) => count > 0 || methods.length === 0)
    .map((each) => ({ ...each, label: each.count === 1 ? each.status : `${each.status}s` }));
  const tiles = [...statuses, ...severities].map(
    ({ status, count, label }) => markup`<li class="${count > 0 ? status : "none"}"><b>${count}</b> ${label}</li>`,
  );
  const bar = statuses.map(
    ({ status, count }) => count > 0 && markup`<span class="${status}" style="flex: ${count}"></span>`,
  );
  const remarks = [shardRemark(result), confirmationCounts(methods)].map(
    (each) => each !== undefined && markup`<p>${each}.</p>`,
  );
  const isWrong = countStatus(methods, "failed") + countSeverity(result.problems, "error") > 0;
  return markup`<header class="${result.ok ? "verified" : isWrong ? "failed" : "undecided"}">
<p class="faint">almagest ${"methods" in result ? "verify" : "check"}</p>
<h1>${headline(result)}</h1>${remarks}
<ul class="totals">${tiles}</ul>
${methods.length > 0 && markup`<div class="bar">${bar}</div>`}
</header>
`;
}

function methodIndex(methods: readonly MethodResult[], anchorOf: Anchors): Content {
  const rows = methods.map((method) => {
    const { signature, location, boundedBy } = method;
    const bound =
      boundedBy !== undefined && markup` <span class="faint">up to ${counted(boundedBy, "iteration")}</span>`;
    return markup`${badge(statusOf(method))} <code>${linkTo(anchorOf(location), signature)}</code>${bound}`;
  });
  return index("Methods", rows);
}

function trustIndex(assumptions: readonly Assumption[], anchorOf: Anchors): Content {
  const rows = assumptions.map(
    ({ kind, message, location }) =>
      markup`${badge("warning", kind)} ${message} ${location && linkTo(anchorOf(location), placeOf(location))}`,
  );
  return index("Taken on trust", rows);
}

function index(title: string, rows: readonly Markup[]): Content {
  if (rows.length === 0) return undefined;
  return markup`<details class="card"><summary><h2>${title} <span class="faint">${rows.length}</span></h2></summary>
<ul class="index">${rows.map((row) => markup`<li>${row}</li>\n`)}</ul></details>
`;
}
