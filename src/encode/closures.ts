import { assignedLocals } from "../contracts/trees.js";
import { literalText } from "../show/literal-text.js";
import { isPrimitive } from "../types/algebra/primitives.js";
import { canCompleteNormally } from "../types/checking/completion.js";
import type { JavaType } from "../types/model/java-type.js";
import type { Statement } from "../types/model/statements.js";
import type { LocalSymbol } from "../types/model/symbols.js";
import { checkedExceptionsOf, isCovered } from "../types/rules/checked-exceptions.js";
import { type Capture, capturesOf, obstacleTo, typeVariablesAt } from "./captures.js";
import { braced, isWithin, linesOf, wrapped } from "./edits.js";
import { helperCall, markedType, type Place, printerAt, typeAt } from "./place.js";
import { conjunction, contentsOf, contractLines, type Task } from "./task.js";

/**
 * The statements that run a task, which leave its result in `variable`. They use a new closure class, unless
 * something ties the task to its place.
 */
export function perform(task: Task, place: Place, variable?: string): string[] {
  const captures = capturesOf(task, place);
  const obstacle = obstacleTo(task, place, captures);
  return obstacle ? performInPlace(task, place, obstacle, variable) : useClosure(task, place, captures, variable);
}

/** Declares the class. The statements instantiate it, copy the variables in, call it and copy them back. */
export function useClosure(task: Task, place: Place, captures: readonly Capture[], variable?: string): string[] {
  const { sources } = place.encoder;
  const name = sources.freshName(task.name);
  const slot = place.host.closures.push([]) - 1;
  place.host.closures[slot] = closureClass(name, task, place, captures);
  const variables = typeVariablesAt(place, captures, task.body).map((each) => each.name);
  const type = variables.length > 0 ? `${name}<${variables.join(", ")}>` : name;
  const printer = printerAt(place, { variables: [] });
  const values = captures.filter(isCopied).map(({ value }) => printer.text(value));
  const closure = sources.sharedName("closure");
  return [
    `${type} ${closure} = new ${type}(${values.join(", ")});`,
    `${variable ? `${variable} = ` : ""}${closure}.${sources.sharedName("execute")}();`,
    ...captures.filter((each) => each.isAssigned).map((each) => `${each.name} = ${closure}.${each.name};`),
  ];
}

/** A constant stays one, as a `case` label needs. */
function isCopied({ symbol }: Capture): boolean {
  return symbol?.constant === undefined;
}

type Field = Pick<LocalSymbol, "name" | "type" | "nullness">;

/** NaN is not equal to its own copy. */
export function isCopyOf(copy: string, { name, type }: Field): string {
  const orNaN = isPrimitive(type, "float", "double") ? ` || ${copy} != ${copy} && ${name} != ${name}` : "";
  return `${copy} == ${name}${orNaN}`;
}

/** A constructor that copies each parameter to the field of its name. */
export function copyingConstructor(place: Place, modifier: string, name: string, fields: readonly Field[]): string[] {
  const copies = fields.map((each) => isCopyOf(`this.${each.name}`, each));
  const parameters = fields.map((each) => `${markedType(place, each.type, each.nullness)} ${each.name}`);
  return [
    `//@ ${modifier}normal_behavior`,
    ...(fields.length > 0 ? copies : ["true"]).map((each) => `//@   ensures ${each};`),
    ...braced(
      `${modifier}/*@ pure @*/ ${name}(${parameters.join(", ")})`,
      fields.map((each) => `this.${each.name} = ${each.name};`),
    ),
  ];
}

/** Leaves out each that another covers. */
export function widest(types: readonly JavaType[]): JavaType[] {
  return types.reduce<JavaType[]>(
    (kept, type) => (isCovered(type, kept) ? kept : kept.filter((each) => !isCovered(each, [type])).concat(type)),
    [],
  );
}

export function throwsClause(place: Place, thrown: readonly JavaType[]): string {
  return thrown.length > 0 ? ` throws ${thrown.map((type) => typeAt(place, type)).join(", ")}` : "";
}

function closureClass(name: string, task: Task, site: Place, captures: readonly Capture[]): string[] {
  const { sources, program } = site.encoder;
  const { body, resultType, substitution } = task;
  const thrown = widest([...task.thrown, ...(body ? checkedExceptionsOf(program, body) : [])]);
  const place: Place = { ...site, isMoved: true, handled: thrown, result: resultType, exit: undefined };
  const variables = captures.map((each) => each.name);
  const printer = printerAt(place, { variables, substitution });
  const named = body && !task.isFrameWritten ? captures.flatMap(({ value }) => contentsOf(value)) : [];
  const frame = [
    ...captures.filter((each) => each.isAssigned).map((each) => each.name),
    ...[...task.frame, ...named].map((location) => printer.location(location)),
  ];
  const fields = captures.map(({ name: field, type, nullness, symbol, isAssigned }) =>
    symbol?.constant === undefined
      ? `private ${isAssigned ? "" : "final "}${markedType(place, type, nullness)} ${field};`
      : `private static final ${typeAt(place, type)} ${field} = ${literalText(symbol.constant, type).text};`,
  );
  const header = `private ${markedType(place, resultType, task.resultNullness)} ${sources.sharedName("execute")}()`;
  const parameters = typeVariablesAt(site, captures, body).map((each) => printer.typeParameter(each));
  const isInInterface = ["interface", "annotation"].includes(site.host.symbol.kind);
  const heading = `${isInInterface ? "" : "private "}static final class ${name}`;
  return [
    `// ${task.comment}`,
    ...braced(heading + (parameters.length > 0 ? `<${parameters.join(", ")}>` : ""), [
      ...(fields.length > 0 ? [...fields, ""] : []),
      ...copyingConstructor(place, "private ", name, captures.filter(isCopied)),
      "",
      ...contractLines(conjunction(printer, task.requires), conjunction(printer, task.ensures), frame),
      ...wrapped(
        `${header}${throwsClause(place, thrown)} `,
        body ? methodBody(task, body, place) : stubBody(task, place, variables),
      ),
    ]),
  ];
}

function anyResult({ event, resultType }: Task, place: Place): string | undefined {
  return event && resultType.kind !== "void" ? helperCall(place, event, "anyResult") : undefined;
}

/** The lines of a block. An announcement with no body has no braces either. */
function blockLines(body: Statement, place: Place): string[] {
  const text = place.encoder.rewrite(body, place);
  return text.startsWith("{") ? linesOf(text) : ["{ }"];
}

function methodBody(task: Task, body: Statement, place: Place): string[] {
  const lines = blockLines(body, place);
  const result = canCompleteNormally(body) ? anyResult(task, place) : undefined;
  return result ? braced("", [...lines, `return ${result};`]) : lines;
}

function stubBody(task: Task, place: Place, variables: readonly string[]): string[] {
  if (!anyResult(task, place)) return braced("", stubLines(task, place, variables));
  const result = place.encoder.sources.sharedName("stubResult");
  const declaration = `${markedType(place, task.resultType, task.resultNullness)} ${result};`;
  return braced("", [declaration, ...stubLines(task, place, variables, result), `return ${result};`]);
}

function stubLines(task: Task, place: Place, variables: readonly string[], result?: string): string[] {
  const printer = printerAt(place, { variables, substitution: task.substitution, result });
  return [
    `//@ assert ${conjunction(printer, task.requires).text};`,
    ...(result ? [`${result} = ${anyResult(task, place)};`] : []),
    `//@ assume ${conjunction(printer, task.ensures).text};`,
  ];
}

/** JML's own `refining` statement does a closure's work. A `return` in an event's body leaves only that body. */
export function performInPlace(task: Task, place: Place, obstacle: string, variable?: string): string[] {
  const { body, substitution } = task;
  const variables = capturesOf(task, place).map((each) => each.name);
  const comment = `// ${task.comment} It stays in place, because ${obstacle}.`;
  if (!body) return [comment, ...stubLines(task, place, variables, variable)];
  const printer = printerAt(place, { variables, substitution, result: variable });
  const assigned = [...assignedLocals([body])].filter(({ span }) => !span || !isWithin(span, body.span));
  const frame = [
    ...(variable ? [variable] : []),
    ...assigned.map(({ name }) => name),
    ...task.frame.map((location) => printer.location(location)),
  ];
  const [requires, ensures] = [conjunction(printer, task.requires), conjunction(printer, task.ensures)];
  const contract = contractLines(requires, ensures, task.isFrameWritten ? frame : undefined);
  const label = task.event && place.encoder.sources.freshName("body");
  const lines = blockLines(body, label ? { ...place, exit: { label, variable }, result: undefined } : place);
  return [
    comment,
    ...(variable ? [`${variable} = ${anyResult(task, place)};`] : []),
    "//@ refining",
    ...contract,
    // `if (true)` lets the code after a body that always throws count as reachable.
    ...wrapped(label ? `${label}: if (true) ` : "", lines),
  ];
}
