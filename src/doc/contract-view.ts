import type { MethodCase } from "../contracts/cases.js";
import type { OwnedModelProgram } from "../contracts/method-contracts.js";
import { type Content, type Markup, markup } from "../report/markup.js";
import { visiblePrograms } from "../show/contract.js";
import type { MethodView } from "../show/method-view.js";
import { clauseText, type ShownCase, type ShownClause } from "../show/shown-case.js";
import type { Expression } from "../types/model/expressions.js";
import type { Block } from "../types/model/statements.js";
import type { MethodSymbol } from "../types/model/symbols.js";
import type { TypeContext } from "./context.js";
import { separated } from "./layout.js";

/** A clause as marked text. One that has a `remark` was not written as it stands. */
export interface Line {
  readonly text: string;
  readonly remark?: string;
  readonly expressions?: readonly Expression[];
}

const WITHHELD = "names something less visible";
const REMARKS = { default: "by default", implied: "implied" } as const;

/** A clause that names something hidden keeps only its keyword: the reader must not take the contract for whole. */
export function clauseList({ code }: TypeContext, lines: readonly Line[]): Markup {
  const shown = lines.map((line) =>
    code.namesHidden(line.text, line.expressions)
      ? { text: `${/^(?:(?:public|protected|private|static) )*\w+/.exec(line.text)?.[0] ?? ""} …;`, remark: WITHHELD }
      : line,
  );
  const items = shown
    .filter(({ text, remark }, i) => remark !== WITHHELD || shown[i - 1]?.text !== text)
    .map(({ text, remark }) =>
      remark
        ? markup`<li class="unwritten"><code>${code.view(text)}</code> <small>${remark}</small></li>`
        : markup`<li><code>${code.view(text)}</code></li>`,
    );
  return markup`<ul class="clauses">${items}</ul>`;
}

export function caseBox(labels: readonly Content[], content: Content): Markup {
  return markup`<div class="case"><p>${separated(labels.filter(Boolean), " · ")}</p>${content}</div>\n`;
}

/** An `assumes` block or a model program. */
export function blockView(context: TypeContext, keyword: string, block: Block): Markup {
  const text = context.code.quoted(block);
  if (text === undefined) return clauseList(context, [{ text: `${keyword} { … }`, remark: WITHHELD }]);
  return markup`<pre>${context.code.view(`${keyword} ${text}`)}</pre>`;
}

/** The effective contract. Where nobody wrote any of it, it starts folded. */
export function contractView(context: TypeContext, view: MethodView): Content {
  const cases = view.contract.cases.flatMap((flat) =>
    view.effectiveCases((each) => each === flat).map((shown) => ({ flat, shown })),
  );
  const programs = visiblePrograms(view).map((program) => programView(context, view, program));
  const boxes = cases.map(({ flat, shown }, i) =>
    caseBox(
      [cases.length > 1 ? `Case ${i + 1}` : "Contract", ...caseLabels(context, view, flat, shown)],
      clauseList(
        context,
        shown.clauses.flatMap((clause) => linesOf(context, clause)),
      ),
    ),
  );
  if (boxes.length + programs.length === 0) return markup`<p class="faint">Its contract is less visible.</p>`;
  if (programs.length > 0 || !cases.every(({ flat }) => view.isDefault(flat))) return [boxes, programs];
  return markup`<details class="defaults"><summary>Default contract</summary>${boxes}</details>`;
}

function caseLabels(context: TypeContext, view: MethodView, flat: MethodCase, shown: ShownCase): Content[] {
  if (view.isDefault(flat)) return ["by default, for callers that see no written case"];
  const isLessVisible = flat.visibility !== view.member.method.visibility && flat.origin === view.member.method;
  return [isLessVisible && flat.visibility, shown.isCode && "not inherited", inheritance(context, view, flat.origin)];
}

function inheritance({ site }: TypeContext, { member }: MethodView, origin: MethodSymbol): Content {
  if (origin.owner === member.owner) return false;
  const isNameable = site.isShown(origin.owner) && site.isShown(origin);
  return isNameable ? markup`inherited from ${site.linkTo(origin)}` : "inherited";
}

function programView(context: TypeContext, view: MethodView, { origin, body }: OwnedModelProgram): Markup {
  const names = ({ parameters }: MethodSymbol): string => parameters.map(({ name }) => name).join(", ");
  const renaming = names(origin) !== names(view.member.method) && `where the parameters are ${names(origin)}`;
  const labels = ["Model program", inheritance(context, view, origin), renaming];
  return caseBox(labels, blockView(context, "model_program", body));
}

function linesOf(context: TypeContext, clause: ShownClause): Line[] {
  if (clause.kind === "nested") return clause.cases.flat().flatMap((inner) => linesOf(context, inner));
  const remark = clause.note ?? (clause.unwritten && REMARKS[clause.unwritten]);
  if (clause.kind !== "assignable" && clause.kind !== "accessible") return [{ text: clauseText(clause), remark }];
  const locations = clause.locations.filter((each) => !context.code.namesHidden(each));
  return locations.length === clause.locations.length
    ? [{ text: clauseText(clause), remark }]
    : [{ text: clauseText({ ...clause, locations: [...locations, "…"] }), remark: WITHHELD }];
}
