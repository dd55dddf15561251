import { isStatic } from "../../types/algebra/members.js";
import type { FrameClause, StoreRef } from "../../types/model/specifications.js";
import type { FieldSymbol } from "../../types/model/symbols.js";
import { attempt, block, when } from "../output/java-text.js";
import { spec } from "./expressions.js";
import { bind, list, type SpecScope, scopeOf, siteOf, variableLike } from "./scope.js";
import { asClamped, long, object } from "./values.js";

/** Declares a `Frame` and fills it with the clause's locations. */
export function frameOf(scope: SpecScope, clause: FrameClause): { frame: string; lines: string[] } {
  const { companion } = scope;
  const frame = companion.variable("Frame", "frame");
  const filled = clause.locations.flatMap((location) => {
    const lines = additions(scope, frame, location, []);
    return lines.length > 0 ? attempt(lines, `${frame}.failed(problem);`) : [];
  });
  return { frame, lines: [`${companion.declaration(frame)} = new Frame(${siteOf(scope, clause.span)});`, ...filled] };
}

function additions(scope: SpecScope, frame: string, location: StoreRef, groups: readonly FieldSymbol[]): string[] {
  const { companion } = scope;
  const [range, ...ranges] = location.ranges ?? [];
  if (range) {
    const index = variableLike(scope, range.index.name, long("", 32));
    const from = range.from ? `Math.max(0, ${asClamped(spec(scope, range.from))})` : "0";
    const length = `length(${spec(scope, range.array).text}, ${siteOf(scope, location.span)})`;
    const test = `${index.text} < ${length}${range.to ? ` && ${index.text} <= ${asClamped(spec(scope, range.to))}` : ""}`;
    const inner = additions(bind(scope, [range.index], [index]), frame, { ...location, ranges }, groups);
    return block(
      `for (${companion.declaration(index.text)} = ${from}; ${test}; ${index.text}++)`,
      attempt(inner, `${frame}.failed(problem);`),
    );
  }
  switch (location.kind) {
    case "field":
    case "allFields": {
      const { hierarchy } = companion.compilation.contracts;
      const owner = location.kind === "field" ? location.field.owner : location.of;
      const everyField = (): readonly FieldSymbol[] =>
        location.target ? hierarchy.fieldsOfFamily(owner) : owner.fields.filter(isStatic);
      const fields = location.kind === "field" ? [location.field] : everyField();
      if (!location.target || fields.every(isStatic))
        return fields.flatMap((field) => group(scope, frame, field, "null", groups));
      const target = variableLike(scope, "target", object(""));
      const members = new Set(fields.map((field) => group(scope, frame, field, target.text, groups).join("\n")));
      return [
        `${companion.declaration(target.text)} = ${spec(scope, location.target).text};`,
        ...when(
          `${target.text} != null`,
          [...members].flatMap((lines) => lines.split("\n")),
        ),
      ];
    }
    case "elements": {
      const { array, from, to } = location;
      if (array.type.kind !== "array") return [`${frame}.contents();`];
      const bounds = [from ? asClamped(spec(scope, from)) : "0", to ? asClamped(spec(scope, to)) : "Long.MAX_VALUE"];
      return [`${frame}.elements(${spec(scope, array).text}, ${bounds.join(", ")});`];
    }
    case "unsupported":
      list(scope, location.span, location.construct);
      return ["unknown();"];
    default:
      return [];
  }
}

/** A field, and the rest of its datagroup. */
function group(
  scope: SpecScope,
  frame: string,
  field: FieldSymbol,
  target: string,
  groups: readonly FieldSymbol[],
): string[] {
  const { companion } = scope;
  const { fields, mapped } = companion.compilation.contracts.datagroups.of(field);
  if (groups.includes(field)) {
    for (const { location } of mapped) list(scope, location.span, "a frame that has this recursive maps clause");
    return ["unknown();"];
  }
  const own = fields.map((each) =>
    !each.owner.fromSource && (each.modifiers.has("model") || each.modifiers.has("ghost"))
      ? `${frame}.contents();`
      : `${frame}.field(${isStatic(each) ? "null" : target}, ${companion.fieldKey(each)});`,
  );
  const reached = mapped.flatMap(({ owner, location }) => {
    const inner = { ...scopeOf(companion, owner, target), isQuiet: scope.isQuiet };
    const lines = additions(inner, frame, location, [...groups, field]);
    const isOfOwner = target === "null" ? "true" : `${companion.classOf(owner)}.isInstance(${target})`;
    return when(isOfOwner, attempt(lines, `${frame}.failed(problem);`));
  });
  return [...own, ...reached];
}
