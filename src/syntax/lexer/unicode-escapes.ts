/** Text whose Unicode escapes are decoded (JLS 3.3), which Java does before it looks for comments or tokens. */
export interface Translated {
  readonly text: string;
  /** The original offset of each character and of the end. Absent if nothing moved. */
  readonly offsets?: readonly number[];
  /** The original offsets of malformed escapes. */
  readonly malformed: readonly number[];
}

// A pair of backslashes is matched so that its second cannot start an escape.
const ESCAPE = /\\\\|\\u+([0-9a-fA-F]{4})?/g;

export function translateEscapes(original: string): Translated {
  if (!original.includes("\\u")) return { text: original, malformed: [] };
  const offsets: number[] = [];
  const malformed: number[] = [];
  let copied = 0;
  const text = original.replace(ESCAPE, (match: string, digits: string | undefined, at: number) => {
    if (digits === undefined) {
      if (match !== "\\\\") malformed.push(at);
      return match;
    }
    while (copied <= at) offsets.push(copied++);
    copied = at + match.length;
    return String.fromCharCode(Number.parseInt(digits, 16));
  });
  while (copied <= original.length) offsets.push(copied++);
  return { text, offsets, malformed };
}
