import type { Assignment } from "../../types/model/expressions.js";
import { quoted } from "../output/java-text.js";
import { arrayElement, storedElement } from "./arrays.js";
import { spec } from "./expressions.js";
import { ghostCell, targetOf } from "./fields.js";
import { list, notExecutable, type SpecScope, siteOf, variableLike } from "./scope.js";
import { asClamped, type Code, fromStored, long, object, toStored, widened } from "./values.js";

/** An assignment in ghost code or in a model method. */
export interface Store {
  readonly lines: readonly string[];
  /** The cell that is left without a value if the lines fail. */
  readonly cell?: string;
  /** Checks the write against the frames, once checks are on again. */
  readonly frameCheck?: string;
  /** Declares what the other parts share. */
  readonly declarations: readonly string[];
}

/** Each part of the target is evaluated once. */
export function store(scope: SpecScope, node: Assignment): Store {
  const { companion } = scope;
  const { target, span } = node;
  const site = siteOf(scope, span);
  const value = (current: Code): Code => spec({ ...scope, current }, node.value);
  const intoCell = (cell: string): string =>
    `${cell}.set(${toStored(value(fromStored(`${cell}.get()`, target.type)))});`;
  const holder = variableLike(scope, "target", object(""));
  const declarations = [`${companion.declaration(holder.text)} = null;`];
  if (target.kind === "element") {
    const index = variableLike(scope, "index", long(""));
    const stored = storedElement(value(arrayElement(scope, target, holder, index)), target.type);
    return {
      declarations: [...declarations, `${companion.declaration(index.text)} = 0;`],
      lines: [
        `${holder.text} = ${spec(scope, target.array).text};`,
        `${index.text} = ${asClamped(spec(scope, target.index))};`,
        `store(${holder.text}, ${index.text}, ${stored}, ${site});`,
      ],
    };
  }
  if (target.kind === "field" && target.field.modifiers.has("ghost")) {
    const cell = companion.variable("Cell", "cell");
    const { field } = target;
    return {
      cell,
      declarations: [...declarations, `${companion.declaration(cell)} = null;`],
      lines: [
        `${holder.text} = ${targetOf(scope, target)};`,
        `${cell} = ${ghostCell(scope, field, holder.text)};`,
        intoCell(cell),
      ],
      frameCheck: `if (${cell} != null) wroteField(${holder.text}, ${companion.fieldKey(field)}, ${quoted(field.name)}, ${site});`,
    };
  }
  const cell = target.kind === "local" ? scope.cellOf?.(target.symbol) : undefined;
  if (cell) return { cell, declarations: [], lines: [intoCell(cell)] };
  if (target.kind === "local") return { declarations: [], lines: [`discard(${assignmentValue(scope, node).text});`] };
  list(scope, span, "an assignment to this field");
  return { declarations: [], lines: ["unknown();"] };
}

/** An assignment inside an expression, which only a model method's own variables can have. */
export function assignmentValue(scope: SpecScope, node: Assignment): Code {
  const { target } = node;
  const variable = target.kind === "local" && !scope.cellOf?.(target.symbol) ? scope.local(target.symbol) : undefined;
  if (!variable) return notExecutable(scope, node, "an assignment inside an expression");
  const assigned = `(${variable.text} = ${widened(spec({ ...scope, current: variable }, node.value), variable)})`;
  return { ...variable, text: node.form === "postfix" ? `then(${variable.text}, discard(${assigned}))` : assigned };
}
