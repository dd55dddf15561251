import type { Identity } from "./unit-identity.js";

/**
 * A pattern is a simple name, a qualified name or a signature, in which `*` stands for any text and the package may be
 * left out. It may also be a regular expression for the whole signature.
 */
export function matchesAny({ name, className, signature }: Identity, patterns: readonly string[]): boolean {
  const names = [`${className}.${name}`, signature, signature.replace(/(?<=[(,])[\w$.]*\./g, "")];
  return patterns.some((written) => {
    const pattern = written.replace(/\s/g, "");
    const glob = pattern.replace(/[^\w*]/g, (sign) => (sign > "~" ? sign : `\\${sign}`)).replace(/\*+/g, ".*");
    const ending = new RegExp(`(?:^|\\.)${glob}$`);
    return names.some((each) => ending.test(each)) || matchesWholly(pattern, signature);
  });
}

function matchesWholly(expression: string, text: string): boolean {
  try {
    return new RegExp(`^(?:${expression})$`).test(text);
  } catch {
    // Many a name or signature is no regular expression.
    return false;
  }
}
