import { attempt } from "../output/java-text.js";
import type { SpecScope } from "./scope.js";
import { type Code, truth } from "./values.js";

export function not({ text }: Code): Code {
  return truth(`(!${text})`);
}

/**
 * `&&` or `||`. Where the left side cannot be executed, the right may still decide. It may also be undefined, since
 * its guard is missing, and that is then no fault.
 */
export function connected({ companion }: SpecScope, operator: "&&" | "||", left: Code, right: Code): Code {
  if (!companion.mayBeUnknown(left.text)) return truth(`(${left.text} ${operator} ${right.text})`);
  const decisive = operator === "||";
  const decides = ({ text }: Code): string => `if (${text} == ${decisive}) return ${decisive};`;
  const second = truth(companion.lift("operand", "boolean", [`return ${right.text};`]));
  return truth(
    companion.lift("either", "boolean", [
      `try { ${decides(left)} } catch (Unevaluable.Unknown first) {`,
      ...attempt([decides(second)], "throw first;"),
      "throw first; }",
      `return ${second.text};`,
    ]),
  );
}

export function all(scope: SpecScope, parts: readonly Code[]): Code {
  return parts.length === 0 ? truth("true") : parts.reduceRight((right, left) => connected(scope, "&&", left, right));
}

export function some(scope: SpecScope, parts: readonly Code[]): Code {
  return parts.length === 0 ? truth("false") : parts.reduceRight((right, left) => connected(scope, "||", left, right));
}
