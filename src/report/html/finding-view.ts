import { placeOf, titleOf } from "../findings.js";
import { type Content, type Markup, markup } from "../markup.js";
import type { Confirmation, Failure, Location, NamedValue, Step } from "../results.js";
import { badge } from "./page.js";
import { type Anchors, linkTo, type NumberedFinding } from "./source-view.js";

/** How much of an overlong line is kept on either side of a place's start. */
const CONTEXT = 160;

export function findingView(finding: NumberedFinding, anchorOf: Anchors): Markup {
  const { id, status, kind, message, location, method, related, comparison = [], notes, advice, failure } = finding;
  const place = (at: Location): Markup => linkTo(anchorOf(at), placeOf(at));
  const confirmation = failure?.confirmation;
  const label = confirmation && markup` ${badge(toneOf(confirmation), confirmation.label)}`;
  const parts = [
    markup`<h3>${place(location)}</h3>${excerpt(location)}`,
    related.map((each) => markup`<h3>${each.message} · ${place(each.location)}</h3>${excerpt(each.location)}`),
    comparison.map(({ title, text }) => markup`<h3>${title}</h3><pre>${text || "(nothing)"}</pre>`),
    notes.map((note) => markup`<p>${note}</p>`),
    advice.map((sentence) => markup`<p class="advice">${sentence}</p>`),
    confirmation && confirmationView(confirmation),
    failure && counterexample(failure, anchorOf),
  ];
  return markup`<details class="card finding ${status}" id="${id}" data-at="${anchorOf(location)}">
<summary>${badge(status)}${label} <span class="faint">${kind}</span><b>${message}</b><code class="faint">${method?.signature ?? placeOf(location)}</code></summary>
<div>${parts}</div></details>
`;
}

function toneOf({ label }: Confirmation): string {
  return label === "confirmed" ? "failed" : "undecided";
}

function confirmationView({ label, message, call }: Confirmation): Markup {
  return markup`<h3>On the JVM</h3><p><b>${label}:</b> ${message}</p>${call && markup`<pre>${call.join("\n")}</pre>`}`;
}

function excerpt({ sourceLine, line, column, endLine, endColumn }: Location): Content {
  if (sourceLine === "") return undefined;
  const start = column - 1;
  const to = Math.min(start + CONTEXT, sourceLine.length);
  const end = endLine === line ? Math.min(endColumn - 1, to) : to;
  const before = (start > CONTEXT ? "…" : "") + sourceLine.slice(Math.max(start - CONTEXT, 0), start).trimStart();
  const after = sourceLine.slice(end, to) + (to < sourceLine.length ? "…" : "");
  return markup`<pre>${before}<mark>${sourceLine.slice(start, end)}</mark>${after}</pre>`;
}

function counterexample({ inputs, inputsConfirmed, trace = [] }: Failure, anchorOf: Anchors): Content {
  const doubt = !inputsConfirmed && " (unconfirmed: the values may not meet every quantified or nonlinear fact)";
  return [
    trace.length === 0 && inputs.length > 0 && markup`<h3>Inputs${doubt}</h3>${inputs.map(valueView)}`,
    trace.length > 0 &&
      markup`<h3>Path to the failure${doubt}</h3>
<div class="controls" hidden>
<button data-move="first" title="Home">First</button>
<button data-move="back" title="Left arrow">Back</button>
<button data-move="forward" title="Right arrow">Forward</button>
<button data-move="last" title="End">Last</button>
<output></output>
</div>
<ol class="trace">${trace.map((step) => stepView(step, anchorOf))}</ol>`,
  ];
}

function stepView(step: Step, anchorOf: Anchors): Markup {
  const { kind, message, location, values } = step;
  const anchor = anchorOf(location);
  const code = location.sourceLine.slice(Math.max(location.column - 1 - CONTEXT, 0), location.column + CONTEXT).trim();
  const title = (message !== undefined || kind !== "statement") && markup`<span class="faint">${titleOf(step)}</span>`;
  const elsewhere = !anchor && markup`<span class="faint">${location.path}</span>`;
  return markup`<li data-at="${anchor}">${linkTo(anchor, location.line)}<div>${elsewhere}<code>${code}</code>${title}${values.map(valueView)}</div></li>\n`;
}

function valueView({ name, value }: NamedValue): Markup {
  return markup`<code class="value">${name} = <b>${value}</b></code>`;
}
