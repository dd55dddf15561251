import { eventContract, lineageOf } from "../contracts/events.js";
import { type Content, markup } from "../report/markup.js";
import { listText } from "../show/shown-case.js";
import type { EventClauses } from "../types/model/specifications.js";
import type { ClassSymbol } from "../types/model/symbols.js";
import { storeRefExpressions } from "../types/model/walk.js";
import type { TypeContext } from "./context.js";
import { blockView, caseBox, clauseList, type Line } from "./contract-view.js";
import { typed } from "./declarations.js";
import type { EventUse } from "./event-uses.js";
import { type Row, type Section, summaryList } from "./layout.js";

export function eventSections(context: TypeContext): Section[] {
  const { site, owner, events, javadoc, code } = context;
  const { program } = site.contracts;
  const lineage = lineageOf(eventContract(program, owner)).map(({ event }) => event.symbol);
  const variables = program.eventOf(owner).context.map(({ type, nullness, name, span }) => ({
    name: markup`<code>${code.view(`${typed(code.printer(), type, nullness)} ${name}`)}</code>`,
    summary: javadoc.ofNotes(site.comments.at(span), owner).summary,
  }));
  const subevents = site.types
    .filter((type) => type.kind === "event" && program.eventOf(type).parent === owner)
    .map((type) => ({ name: site.linkTo(type), summary: javadoc.of(type).summary }));
  // The handlers of an event's ancestors run for it too.
  const handlers = lineage.flatMap((each) => events.handlers.filter(({ event }) => event === each));
  return [
    { title: "Context", items: summaryList(variables) },
    { title: "Contract", items: contractBoxes(context) },
    {
      title: "Announcers",
      items: useList(
        context,
        events.announcers.filter(({ event }) => event === owner),
      ),
    },
    { title: "Handlers", items: useList(context, handlers) },
    { title: "Subevents", items: summaryList(subevents) },
  ];
}

function contractBoxes(context: TypeContext): Content[] {
  const { site, owner, code } = context;
  const event = site.contracts.program.eventOf(owner);
  const printer = code.printer({ variables: new Set(event.context.map(({ name }) => name)) });
  const lines = (clauses: EventClauses, keyword: keyof EventClauses): Line[] =>
    clauses[keyword].length > 0
      ? clauses[keyword].map(({ expression }) => ({
          text: `${keyword} ${printer.text(expression)};`,
          expressions: [expression],
        }))
      : [{ text: `${keyword} true;`, remark: "by default" }];
  const frame: Line = event.frame
    ? {
        text: `assignable ${listText(event.frame.locations.map((each) => printer.location(each)))};`,
        expressions: event.frame.locations.flatMap(storeRefExpressions),
      }
    : { text: "assignable \\everything;", remark: "by default" };
  const { relies, assumes } = event;
  const ofHandlers = [
    clauseList(context, [...lines(event, "requires"), frame]),
    assumes && blockView(context, "assumes", assumes),
    clauseList(context, lines(event, "ensures")),
  ];
  if (!relies) return [caseBox(["For handlers, and for the announced code"], ofHandlers)];
  return [
    caseBox(
      [markup`For the announced code (<code>relies</code>)`],
      clauseList(context, [...lines(relies, "requires"), frame, ...lines(relies, "ensures")]),
    ),
    caseBox(["For handlers"], ofHandlers),
  ];
}

function useList(context: TypeContext, uses: readonly EventUse[]): Content[] {
  const rows = uses.flatMap((use) => useRow(context, use) ?? []);
  const others = uses.length - rows.length;
  const remark = uses.length === 0 ? "None in these sources." : others > 0 && `${others} not shown on these pages.`;
  return [...summaryList(rows), remark && markup`<p class="faint">${remark}</p>`];
}

function useRow({ site, owner: page, javadoc, proofs }: TypeContext, use: EventUse): Row | undefined {
  const { event, owner, method } = use;
  if (method && site.addressOf(method)) {
    const through = event !== page && site.isShown(event) && markup`Handles ${site.linkTo(event)}. `;
    return {
      name: site.linkTo(method),
      summary: [through, javadoc.of(method).summary],
      status: proofs?.badgeOf({ owner, method }),
    };
  }
  let home: ClassSymbol | undefined = owner;
  while (home && !site.addressOf(home)) home = home.enclosing;
  if (!home || !site.sees("private")) return undefined;
  return { name: site.linkTo(home), summary: "In an initialiser or a local class." };
}
