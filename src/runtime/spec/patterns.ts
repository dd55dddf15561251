import type { Span } from "../../source/source-file.js";
import type { Pattern } from "../../types/model/expressions.js";
import { BOOLEAN, isReference } from "../../types/model/java-type.js";
import type { LocalSymbol } from "../../types/model/symbols.js";
import { all } from "./logic.js";
import { notExecutable, type SpecScope, siteOf } from "./scope.js";
import { type Code, fromJava, ofType, truth } from "./values.js";

/** Evaluation has no effects, so a pattern's variable stands for the code of what it matched. */
export function matches(scope: SpecScope, value: Code, pattern: Pattern, span: Span): Code {
  const { companion } = scope;
  if (pattern.kind === "binding") {
    if (pattern.symbol) companion.matched.set(pattern.symbol, value.text);
    if (pattern.isUnconditional) return truth("true");
    if (!isReference(pattern.type)) return notExecutable(scope, { span, type: BOOLEAN }, "a primitive pattern");
  }
  const isInstance = truth(`${companion.type(pattern.type)}.isInstance(${value.text})`);
  if (pattern.kind === "binding") return isInstance;
  const parts = pattern.accessors.flatMap(({ method, type }, i) => {
    const component = pattern.components[i];
    const read = `${companion.memberOf(method)}.invoke(${siteOf(scope, span)}, ${value.text}, new Object[0])`;
    return component ? matches(scope, fromJava(read, type), component, span) : [];
  });
  return all(scope, [isInstance, ...parts]);
}

export function patternValue({ companion }: SpecScope, symbol: LocalSymbol): Code | undefined {
  const text = companion.matched.get(symbol);
  return text === undefined ? undefined : ofType(text, symbol.type);
}
