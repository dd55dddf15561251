import type { Span } from "../../source/source-file.js";
import type { Expression } from "../../types/model/expressions.js";
import { BOOLEAN, type JavaType } from "../../types/model/java-type.js";
import type { ArithmeticMode, ClassSymbol, LocalSymbol, MethodSymbol } from "../../types/model/symbols.js";
import type { Companion } from "../output/companion.js";
import { isUsers } from "../tracking.js";
import type { Past } from "./past.js";
import { type Code, ofType, restored } from "./values.js";

/** What the names of a specification stand for in the class of checks. */
export interface SpecScope {
  readonly companion: Companion;
  readonly math: ArithmeticMode;
  /** The class whose object `self` is. */
  readonly owner: ClassSymbol;
  readonly self?: string;
  /** An enclosing instance, where the user's file can name it. */
  readonly outer?: (of: ClassSymbol) => string | undefined;
  readonly local: (symbol: LocalSymbol) => Code | undefined;
  /** The cell of a ghost local. */
  readonly cellOf?: (symbol: LocalSymbol) => string | undefined;
  readonly result?: Code;
  readonly count?: Code;
  /** The earlier value of the variable being assigned. */
  readonly current?: Code;
  /** With no label, the state that `\old` means. */
  readonly past?: (label?: string) => Past | undefined;
  /** Parts that have been evaluated already. */
  readonly replaced?: ReadonlyMap<Expression, Code>;
  /** The user's text that led into a library's specification. */
  readonly blame?: Span;
  /** What cannot be executed here is not listed, because it is listed or checked elsewhere. */
  readonly isQuiet?: boolean;
}

/** A scope with no locals, for the clauses of a class or a method. */
export function scopeOf(companion: Companion, declared: ClassSymbol | MethodSymbol, self?: string): SpecScope {
  const math = declared.specMath ?? companion.compilation.options.specMath ?? "bigint";
  return { companion, math, owner: "owner" in declared ? declared.owner : declared, self, local: () => undefined };
}

export function bind(
  scope: SpecScope,
  symbols: readonly LocalSymbol[],
  values: readonly (Code | undefined)[],
): SpecScope {
  return {
    ...scope,
    local: (symbol) => (symbols.includes(symbol) ? values[symbols.indexOf(symbol)] : scope.local(symbol)),
  };
}

/** A new variable for values held like the model. */
export function variableLike({ companion }: SpecScope, hint: string, model: Code): Code {
  return { ...model, text: companion.variable(model.form, hint) };
}

/** Lists the construct, and gives code that abandons the clause. */
export function notExecutable(scope: SpecScope, { span, type }: { span: Span; type: JavaType }, what: string): Code {
  list(scope, span, what);
  return unknownValue(type);
}

/** What has no type here spoils the expressions around it, up to a condition. */
export function unknownValue(type: JavaType): Code {
  return restored("(Object) unknown()", ofType("", type.kind === "error" ? BOOLEAN : type));
}

export function list({ companion, isQuiet, blame }: SpecScope, span: Span, what: string): void {
  if (isQuiet) return;
  if (isUsers(span)) companion.compilation.notExecutable(span, what);
  else if (blame) companion.compilation.notExecutable(blame, "a part of the library's contract that this relies on");
}

/** The site of a fault inside an expression. One in a library's specification is shown at the user's text. */
export function siteOf({ companion, blame }: SpecScope, span: Span): string {
  return companion.site(isUsers(span) ? span : (blame ?? span));
}
