import { eventContract } from "../contracts/events.js";
import { any } from "../show/formula.js";
import type { EventDeclaration as EventSyntax } from "../syntax/tree/declarations.js";
import { rawType } from "../types/model/java-type.js";
import type { EventDeclaration } from "../types/model/specifications.js";
import type { ClassSymbol, LocalSymbol } from "../types/model/symbols.js";
import { choice } from "./announcements.js";
import { copyingConstructor, isCopyOf, perform, throwsClause } from "./closures.js";
import { OBJECT_METHODS } from "./code.js";
import { braced, type Edit, replacement, replacementByLines } from "./edits.js";
import { type Encoder, helperCall, markedType, type Place, printerAt } from "./place.js";
import { conjunction, contractLines, eventTask, predicatesOf } from "./task.js";

/** The visibility of the members of an event's class. */
export function audienceOf(event: ClassSymbol): "public" | "package" {
  return event.visibility === "public" || event.visibility === "protected" ? "public" : "package";
}

/** Replaces an event with its class. An heir's class has the whole context and extends nothing. */
export function eventEdits(encoder: Encoder, symbol: ClassSymbol, syntax: EventSyntax): Edit[] {
  const event = encoder.program.eventOf(symbol);
  const place: Place = {
    encoder,
    owner: symbol,
    host: { symbol, closures: [] },
    isMoved: false,
    handled: event.thrown,
  };
  const modifier = audienceOf(symbol) === "public" ? "public " : "";
  const typed = ({ type, nullness, name }: LocalSymbol): string => `${markedType(place, type, nullness)} ${name}`;
  const accessors = event.context
    .filter(({ name }) => name !== "invoke" && !OBJECT_METHODS.includes(name))
    .map((each) => [
      `//@ ${modifier}normal_behavior ensures ${isCopyOf("\\result", each)};`,
      `${modifier}/*@ pure @*/ ${typed(each)}() { return ${each.name}; }`,
    ]);
  const members = [
    event.context.map((each) => `${modifier}final ${typed(each)};`),
    copyingConstructor(place, modifier, symbol.name, event.context),
    ...accessors,
    invokeMethod(event, place, modifier),
    ...unspecifiedMethods(event, place, modifier),
    ...place.host.closures,
  ].filter((lines) => lines.length > 0);
  const { keywords, annotations } = syntax.modifiers;
  const needsStatic = symbol.enclosing && !keywords.some(({ name }) => name === "static");
  const lines = braced(
    `${needsStatic ? "static " : ""}class ${symbol.name}`,
    members.flatMap((member, i) => (i === 0 ? member : ["", ...member])),
  );
  // What these say of the event's result is now said of `invoke`.
  const ofResult = [
    ...keywords.filter(({ name }) => name === "nullable" || name === "non_null" || name === "non_null_elements"),
    ...annotations.filter(({ name }) => /^N(onNull|ullable)$/.test(name.at(-1)?.name ?? "")),
  ];
  return [...ofResult.map(({ span }) => replacement(span, "")), replacementByLines(syntax.span, lines)];
}

function invokeMethod(event: EventDeclaration, outside: Place, modifier: string): string[] {
  const { symbol, resultType, resultNullness, assumes } = event;
  const { body } = eventContract(outside.encoder.program, symbol);
  const nullness = { nonNull: true, nonNullElements: false };
  const next: LocalSymbol = {
    kind: "local",
    role: "variable",
    name: "next",
    type: rawType(symbol),
    nullness,
    isFinal: true,
  };
  const place: Place = { ...outside, next: { event, symbol: next }, root: assumes };
  const common = eventTask(event);
  const variable = resultType.kind === "void" ? undefined : outside.encoder.sources.sharedName("result");
  const handlers = {
    ...common,
    name: "Assumes",
    comment: assumes ? "The assumes block, under the handlers' contract." : "Stands for the next handler.",
    requires: predicatesOf([...event.requires, ...body.requires]),
    ensures: predicatesOf(event.ensures),
    body: assumes,
  };
  const announced = {
    ...common,
    name: "Relies",
    comment: "Stands for the announced body.",
    requires: predicatesOf(body.requires),
    ensures: predicatesOf(body.ensures),
  };
  const printer = printerAt(outside, { variables: event.context.map(({ name }) => name) });
  const result = markedType(place, resultType, resultNullness);
  return [
    ...contractLines(
      conjunction(printer, handlers.requires),
      any([conjunction(printer, handlers.ensures), conjunction(printer, announced.ensures)]),
      common.frame.map((location) => printer.location(location)),
    ),
    ...braced(`${modifier}${result} invoke()${throwsClause(place, event.thrown)}`, [
      `${symbol.name} next = this;`,
      ...(variable ? [`${result} ${variable};`] : []),
      ...choice(
        helperCall(place, symbol, "choose"),
        perform(handlers, place, variable),
        perform(announced, place, variable),
      ),
      ...(variable ? [`return ${variable};`] : []),
    ]),
  ];
}

/** Their contracts leave the result open. They are not pure, since a pure method gives the same answer each time. */
function unspecifiedMethods({ symbol, resultType, resultNullness }: EventDeclaration, place: Place, modifier: string) {
  const method = (header: string): string[] => [
    `//@ ${modifier}normal_behavior assignable \\nothing;`,
    `${modifier}static /*@ helper @*/ ${header}`,
  ];
  const choose = method(`boolean ${helperCall(place, symbol, "choose")} { return java.lang.Math.random() < 0.5; }`);
  if (resultType.kind === "void") return [choose];
  const type = markedType(place, resultType, resultNullness);
  return [choose, method(`native ${type} ${helperCall(place, symbol, "anyResult")};`)];
}
