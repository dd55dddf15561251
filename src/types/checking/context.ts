import type { Span } from "../../source/source-file.js";
import { QUIET, type Site } from "../declarations/site.js";
import type { Expression } from "../model/expressions.js";
import { ERROR, type JavaType } from "../model/java-type.js";
import type { JumpTarget, Statement } from "../model/statements.js";
import type { LocalSymbol } from "../model/symbols.js";
import type * as syntax from "../syntax-tree.js";

/** A statement that `break` or `continue` may name, or a construct that they may not leave. */
export type Jump =
  | { readonly kind: "loop" | "switch" | "label"; readonly target: JumpTarget; readonly node: syntax.Statement }
  | { readonly kind: "barrier"; readonly construct: string };

/** A place inside a body, an initialiser or a specification. */
export interface Context extends Site {
  /** The type of a returned value. Absent where nothing can return. */
  readonly result?: JavaType;
  /** Checks a returned value, in place of assigning it to `result`. */
  readonly onReturn?: (cx: Context, value: syntax.Expression) => Expression;
  /** Present inside a switch expression. */
  readonly onYield?: (cx: Context, node: syntax.StatementOf<"yield">) => Statement;
  /** Innermost first. */
  readonly jumps: readonly Jump[];
  readonly clause?: "precondition" | "postcondition";
  /** The type of `\result`, which a lambda inside the clause does not change. */
  readonly specResult?: JavaType;
  /** What `\exception` stands for in a `signals` clause. */
  readonly thrown?: LocalSymbol;
  /** In a Ptolemy predicate, where `old` needs no backslash. */
  readonly isPtolemy?: boolean;
  /** In a field's initial value or an initialiser block, which may not read the fields declared from `at` on. */
  readonly initializing?: { readonly at: Span; readonly isStatic: boolean };
}

/** Starts afresh: a local class's members keep the scope around them, and nothing else. */
export function contextAt({ world, sink, file, scope, defaults, isSpec }: Site, result?: JavaType): Context {
  return { world, sink, file, scope, defaults, isSpec, result, jumps: [] };
}

export function inSpec<Place extends Site>(site: Place): Place {
  return site.isSpec ? site : { ...site, isSpec: true };
}

export function quietly<Place extends Site>(site: Place): Place {
  return { ...site, sink: QUIET };
}

export function withJump(cx: Context, jump: Jump): Context {
  return { ...cx, jumps: [jump, ...cx.jumps] };
}

/** Its type is compatible with everything, so nothing more is reported about it. */
export function unsupported(span: Span, construct: string): Expression {
  return { kind: "unsupported", span, construct, type: { kind: "error", construct } };
}

/** Stands in for what has an error that is already reported. */
export function erroneous(span: Span): Expression {
  return { kind: "unsupported", span, construct: "an expression with an error", type: ERROR };
}

export function fail(site: Site, span: Span, message: string): Expression {
  site.sink.error(span, message);
  return { kind: "unsupported", span, construct: `an expression with an error (${message})`, type: ERROR };
}

/** What an operation becomes if one of its operands has no type. */
export function spoiled(span: Span, ...types: readonly JavaType[]): Expression | undefined {
  const missing = types.filter((type) => type.kind === "error");
  if (missing.length === 0) return undefined;
  const construct = missing.find((type) => type.construct)?.construct;
  return construct ? unsupported(span, construct) : erroneous(span);
}
