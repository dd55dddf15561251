import type { ModifierName } from "../../syntax/tree/modifiers.js";
import type { WrittenOption } from "../model/symbols.js";
import type * as syntax from "../syntax-tree.js";

/** The options in the strings of an `@Options`. A value follows its name after `=`, or as the next word. */
export function optionsIn({ args }: syntax.Annotation): WrittenOption[] {
  const options: WrittenOption[] = [];
  for (const node of args.flatMap(({ value }) => (value.kind === "values" ? value.values : [value]))) {
    const { span } = node;
    const text = node.kind === "literal" && typeof node.value === "string" ? node.value : "an expression";
    for (const word of text.match(/\S+/g) ?? []) {
      const last = options.at(-1);
      if (last && last.value === undefined && !word.startsWith("-")) {
        options.splice(-1, 1, { ...last, value: word });
        continue;
      }
      const [, written = "", value] = /^-*([^=]*)(?:=(.*))?$/.exec(word) ?? [];
      options.push({ name: written.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`), value, span });
    }
  }
  return options;
}

const MATH_MODIFIERS: readonly ModifierName[] = [
  ...(["code_java_math", "code_safe_math", "code_bigint_math"] as const),
  ...(["spec_java_math", "spec_safe_math", "spec_bigint_math"] as const),
];

/** An arithmetic mode is part of a contract's meaning, so callers must see it as they see the modifier. */
export function modifierFor({ name, value }: WrittenOption): ModifierName | undefined {
  return MATH_MODIFIERS.find((modifier) => modifier === name.replace(/-math$/, `_${value}_math`));
}
