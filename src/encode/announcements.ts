import { eventContract } from "../contracts/events.js";
import { assignmentsIn, nodesOf, withoutConversions } from "../contracts/trees.js";
import { sameType } from "../types/algebra/subtyping.js";
import type { Announce, Expression } from "../types/model/expressions.js";
import { BOOLEAN, type JavaType } from "../types/model/java-type.js";
import type { EventDeclaration } from "../types/model/specifications.js";
import type { LocalSymbol } from "../types/model/symbols.js";
import { isChecked, isCovered } from "../types/rules/checked-exceptions.js";
import { capturesOf, obstacleTo } from "./captures.js";
import { perform, widest } from "./closures.js";
import { braced, chained, linesOf, wrapped } from "./edits.js";
import { helperCall, markedType, type Place, typeAt } from "./place.js";
import { eventTask, predicatesOf, type Task } from "./task.js";

/** Statements that stand for an expression, and the variable in which they leave its value. */
export interface Expansion {
  readonly lines: readonly string[];
  readonly variable?: string;
}

/** Absent for an expression that is no announcement, and no `invoke` that needs statements around it. */
export function expand(node: Expression, place: Place): Expansion | undefined {
  if ((node.kind !== "announce" && node.kind !== "invoke") || place.encoder.sources.startsInJml(node.span))
    return undefined;
  const event = place.encoder.program.eventOf(node.event);
  const unhandled = widest(event.thrown.filter((type) => isChecked(type) && !isCovered(type, place.handled)));
  if (node.kind === "invoke" && unhandled.length === 0) return undefined;
  const variable = event.resultType.kind === "void" ? undefined : place.encoder.sources.freshName("result");
  const inside = { ...place, handled: [...place.handled, ...unhandled] };
  const lines =
    node.kind === "announce"
      ? announcement(node, inside, variable)
      : [`${variable ? `${variable} = ` : ""}${place.next?.symbol.name}.invoke();`];
  const declaration = variable ? [`${markedType(place, event.resultType, event.resultNullness)} ${variable};`] : [];
  return { lines: [...declaration, ...unchecked(lines, unhandled, place)], variable };
}

/** Ptolemy lets an event's checked exceptions pass undeclared. Java does not. */
function unchecked(lines: readonly string[], types: readonly JavaType[], place: Place): readonly string[] {
  if (types.length === 0) return lines;
  const name = place.encoder.sources.freshName("undeclared");
  const clause = `catch (${types.map((type) => typeAt(place, type)).join(" | ")} ${name})`;
  return chained(braced("try", lines), braced(clause, [`throw new RuntimeException(${name});`]));
}

/** `if (choose()) { first } else { second }` */
export function choice(test: string, first: readonly string[], second: readonly string[]): string[] {
  return chained(braced(`if (${test})`, first), braced("else", second));
}

function announcement(node: Announce, place: Place, variable: string | undefined): string[] {
  const { event, body } = eventContract(place.encoder.program, node.event);
  const { name } = event.symbol;
  const handlers = (values: Arguments): Task => ({
    ...eventTask(event),
    substitution: values.substitution,
    name: `${name}Handlers`,
    comment: `Stands for the handlers of ${name}.`,
    requires: [...values.nonNull, ...predicatesOf(event.requires)],
    ensures: predicatesOf(event.ensures),
  });
  // A stub that stayed in place would change nothing, so its values go into variables that a closure can hold.
  const direct = bindArguments(node, event, place, false);
  const isTied = obstacleTo(handlers(direct), place, capturesOf(handlers(direct), place)) !== undefined;
  const values = isTied ? bindArguments(node, event, place, true) : direct;
  const announced: Task = {
    ...handlers(values),
    name: `${name}Body`,
    comment: `The body of an announcement of ${name}.`,
    requires: [...values.nonNull, ...predicatesOf(body.requires)],
    ensures: predicatesOf(body.ensures),
    body: node.body,
  };
  const test = helperCall(place, event.symbol, "choose");
  return [
    `// announce ${name}`,
    ...values.declarations(),
    ...choice(test, perform(handlers(values), place, variable), perform(announced, place, variable)),
  ];
}

interface Arguments {
  readonly substitution: Map<LocalSymbol, Expression>;
  /** What the context's nullness demands of the values. */
  readonly nonNull: readonly Expression[];
  declarations(): string[];
}

const SUBSTITUTABLE = [
  "literal",
  "local",
  "this",
  "field",
  "element",
  "length",
  "unary",
  "binary",
  "logical",
  "convert",
];

/** An argument is substituted for its context variable, unless it runs code. Then a new variable holds it. */
function bindArguments(node: Announce, event: EventDeclaration, place: Place, bindsAll: boolean): Arguments {
  const runsCode = (arg: Expression): boolean => nodesOf([arg]).some(({ kind }) => !SUBSTITUTABLE.includes(kind));
  // Code may change what an earlier argument reads, though only an assignment changes a variable.
  const isSteady = (arg: Expression): boolean =>
    ["literal", "this"].includes(arg.kind) || (arg.kind === "local" && assignmentsIn(node.args).length === 0);
  const bound: [LocalSymbol, Expression][] = [];
  const substitution = new Map<LocalSymbol, Expression>();
  for (const [i, context] of event.context.entries()) {
    const arg = node.args[i];
    if (!arg) continue;
    if (bindsAll || (node.args.some(runsCode) && !isSteady(arg))) {
      const name = place.encoder.sources.freshName(`${context.name}Value`);
      const symbol: LocalSymbol = { ...context, role: "variable", name, span: undefined };
      bound.push([symbol, arg]);
      substitution.set(context, { kind: "local", symbol, type: symbol.type, span: arg.span });
    } else substitution.set(context, withType(arg, context.type, node));
  }
  const declarations = (): string[] =>
    bound.flatMap(([{ name, type }, arg]) =>
      wrapped(`${typeAt(place, type)} ${name} = `, linesOf(place.encoder.rewrite(arg, place)), ";"),
    );
  const nonNull = [...substitution].filter(([{ nullness }, value]) => nullness.nonNull && mayBeNull(value));
  return { substitution, declarations, nonNull: nonNull.map(([symbol]) => isNotNull(symbol, node)) };
}

/** Casts a value, so that the predicates select the members and operators that they were checked with. */
function withType(value: Expression, type: JavaType, { span }: Announce): Expression {
  const isImplicit = value.kind === "convert" && value.span === value.operand.span;
  const written = isImplicit ? withoutConversions(value) : value;
  if (sameType(written.type, type)) return value;
  return { kind: "convert", how: "cast", operand: value, type, span };
}

function mayBeNull(value: Expression): boolean {
  if (value.kind === "convert") return value.how !== "box" && mayBeNull(value.operand);
  if (value.kind === "local") return !value.symbol.nullness.nonNull;
  if (value.kind === "field") return !value.field.nullness.nonNull;
  return value.kind === "literal" ? value.value === null : value.kind !== "this";
}

function isNotNull(symbol: LocalSymbol, { span }: Announce): Expression {
  const left: Expression = { kind: "local", symbol, type: symbol.type, span };
  const right: Expression = { kind: "literal", value: null, type: { kind: "null" }, span };
  return { kind: "binary", operator: "!=", left, right, type: BOOLEAN, span };
}
