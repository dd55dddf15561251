// A program is a list of lines, each with forms from the boldest to the safest. A line that the verifier objects to
// retreats to its next form. So what is left in the end is the boldest program that the verifier accepts.

export interface Line {
  readonly forms: readonly string[];
  /** Shared by lines that must agree, such as an event's statement and a handler's copy of it. */
  readonly choice: { index: number };
  /** Bold lines elsewhere that may break this clause. They retreat before it does. */
  readonly suspects?: Line[];
  /** The place for a clause about one run of this method, as in `A.m0`. */
  readonly slotOf?: string;
}

export type Text = string | Line | readonly Text[];

export function line(...forms: readonly (string | false | undefined)[]): Line {
  return { forms: [...new Set(forms.filter((form) => typeof form === "string"))], choice: { index: 0 } };
}

/** A clause or statement that is dropped when all its forms have failed. */
export function optional(...forms: readonly (string | false | undefined)[]): Line {
  return line(...forms, "");
}

export function mirrored(original: Line, change: (form: string) => string): Line {
  return { ...original, forms: original.forms.map(change) };
}

export function linesOf(text: Text): Line[] {
  if (typeof text === "string") return [line(text)];
  return "forms" in text ? [text] : text.flatMap(linesOf);
}

export function sourceOf(lines: readonly Line[], added?: { method: string; clause: string }): string {
  let depth = 0;
  const indented = lines.map(({ forms, choice, slotOf }) => {
    const text = added && slotOf === added.method ? `//@ ${added.clause}` : forms[choice.index];
    if (text.startsWith("}")) depth--;
    const indent = text && "  ".repeat(depth);
    if (text.endsWith("{")) depth++;
    return indent + text;
  });
  return `${indented.join("\n")}\n`;
}

function canRetreat({ forms, choice }: Line): boolean {
  return choice.index < forms.length - 1;
}

/** Each fault lists the numbers of the lines that may be to blame, the likeliest first. False if none can retreat. */
export function retreat(lines: readonly Line[], faults: readonly (readonly number[])[]): boolean {
  const blamed = faults.flatMap((numbers) => {
    const first = numbers.map((number) => lines[number - 1]).find(canRetreat);
    const suspects = first?.suspects?.filter(({ choice }) => choice.index === 0) ?? [];
    return suspects.length > 0 ? suspects : (first ?? []);
  });
  for (const choice of new Set(blamed.map((each) => each.choice))) choice.index++;
  return blamed.length > 0;
}
