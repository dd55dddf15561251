import { atom, type Formula } from "../show/formula.js";
import { Printer } from "../show/printer.js";
import { className, typeName } from "../show/type-name.js";
import type { Expression } from "../types/model/expressions.js";
import { isReference, type JavaType } from "../types/model/java-type.js";
import type { CheckedProgram } from "../types/model/program.js";
import type { EventDeclaration } from "../types/model/specifications.js";
import type { ClassSymbol, LocalSymbol, MethodSymbol, Nullness } from "../types/model/symbols.js";
import type { TreeNode } from "../types/model/walk.js";
import type { Sources } from "./sources.js";

export interface Encoder {
  readonly program: CheckedProgram;
  readonly sources: Sources;
  /** Whether an unmarked reference is nullable anywhere in the program. */
  readonly hasNullableDefault: boolean;
  /** The text of `node`, with the Ptolemy in it encoded. */
  rewrite(node: TreeNode, place: Place): string;
}

/** Where a piece of code stands. */
export interface Place {
  readonly encoder: Encoder;
  readonly owner: ClassSymbol;
  readonly method?: MethodSymbol;
  /** The nearest class that is not inside a method, and the closure classes that are to be added to it. */
  readonly host: { readonly symbol: ClassSymbol; readonly closures: string[][] };
  /** The event of the enclosing handler or `assumes` block, and the variable that holds its closure. */
  readonly next?: { readonly event: EventDeclaration; readonly symbol: LocalSymbol; readonly outer?: Place["next"] };
  /** Whether the code has been moved into a closure class, where `this` is a field. */
  readonly isMoved: boolean;
  /** The exceptions that are caught or declared here. */
  readonly handled: readonly JavaType[];
  /** The type of what `return` gives, where a closure can give it instead. */
  readonly result?: JavaType;
  /** In an announced body that stays in place, `return` sets a variable and leaves a labelled block. */
  readonly exit?: { readonly label: string; readonly variable?: string };
  /** The whole method body, initialiser or `assumes` block. */
  readonly root?: TreeNode;
}

/** The values of an event's context variables at an announcement. */
export type Substitution = ReadonlyMap<LocalSymbol, Expression>;

export function typeAt({ encoder, owner }: Place, type: JavaType): string {
  return typeName(type, { program: encoder.program, owner });
}

/** A type with its nullness, as a declaration has it. */
export function markedType(place: Place, type: JavaType, { nonNull }: Nullness): string {
  const isPlain = !isReference(type) || (nonNull && !place.encoder.hasNullableDefault);
  return (isPlain ? "" : `/*@ ${nonNull ? "non_null" : "nullable"} @*/ `) + typeAt(place, type);
}

/** A call of one of the static methods that an event's class gets. */
export function helperCall({ encoder, owner }: Place, event: ClassSymbol, helper: "choose" | "anyResult"): string {
  const prefix = owner === event ? "" : `${className(event, { program: encoder.program, owner })}.`;
  return `${prefix}${encoder.sources.sharedName(helper)}()`;
}

/** The field of a closure that holds `this`, or an enclosing instance. */
export function selfName({ encoder, owner }: Place, of: ClassSymbol): string {
  return encoder.sources.sharedName(of === owner ? "self" : `outer${of.name}`);
}

/** The variable through which a context variable is read. */
export function closureHolding(next: Place["next"], context: LocalSymbol): LocalSymbol | undefined {
  return next && (next.event.context.includes(context) ? next.symbol : closureHolding(next.outer, context));
}

export interface Printing {
  readonly variables: Iterable<string>;
  readonly substitution?: Substitution;
  /** The variable that stands for `\result`. */
  readonly result?: string;
}

export function printerAt(place: Place, { variables, substitution, result }: Printing): Printer {
  const names = new Set(variables);
  const setting = { program: place.encoder.program, owner: place.owner, variables: names, isNested: true };
  const replace = (node: Expression, values?: Substitution): Formula | undefined => {
    if (node.kind === "this" && place.isMoved) return atom(selfName(place, node.of));
    if (node.kind === "result" && result) return atom(result);
    if (node.kind !== "local") return undefined;
    // A handler may announce its own event, so a value may itself name context variables.
    const value = values?.get(node.symbol);
    if (value) return new Printer({ ...setting, replace }).formula(value);
    const holder = closureHolding(place.next, node.symbol);
    return holder && atom(`${holder.name}.${node.symbol.name}`);
  };
  return new Printer({ ...setting, replace: (node) => replace(node, substitution) });
}
