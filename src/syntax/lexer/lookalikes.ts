/** What word processors, slides and PDFs put in place of ASCII: each character, its name, and what was meant. */
const LOOKALIKES: Readonly<Record<string, readonly [name: string, meant: string]>> = {
  "“": ["a left double quotation mark", '"'],
  "”": ["a right double quotation mark", '"'],
  "„": ["a low double quotation mark", '"'],
  "«": ["a left angle quotation mark", '" or <<'],
  "»": ["a right angle quotation mark", '" or >>'],
  "″": ["a double prime", '"'],
  "‘": ["a left single quotation mark", "'"],
  "’": ["a right single quotation mark", "'"],
  "‚": ["a low single quotation mark", "'"],
  "′": ["a prime", "'"],
  "´": ["an acute accent", "'"],
  "\u2010": ["a typographic hyphen", "-"],
  "\u2011": ["a non-breaking hyphen", "-"],
  "\u2012": ["a figure dash", "-"],
  "\u2013": ["an en dash", "-"],
  "\u2014": ["an em dash", "- or --"],
  "\u2015": ["a horizontal bar", "-"],
  "\u2212": ["a minus sign", "-"],
  "\u00a0": ["a no-break space", "an ordinary space"],
  "\u202f": ["a narrow no-break space", "an ordinary space"],
  "\u00ad": ["a soft hyphen", ""],
  "\u200b": ["a zero-width space", ""],
  "\ufeff": ["a byte-order mark", ""],
  "…": ["an ellipsis", ".. or ..."],
  "×": ["a multiplication sign", "*"],
  "∗": ["an asterisk operator", "*"],
  "÷": ["a division sign", "/"],
  "≤": ["a less-than-or-equal sign", "<="],
  "≥": ["a greater-than-or-equal sign", ">="],
  "≠": ["a not-equal sign", "!="],
  "¬": ["a not sign", "!"],
  "∧": ["a logical and", "&&"],
  "∨": ["a logical or", "||"],
  "→": ["an arrow", "-> or ==>"],
  "⇒": ["a double arrow", "==>"],
  "⇔": ["a two-way double arrow", "<==>"],
  "∀": ["a for-all sign", "\\forall"],
  "∃": ["a there-exists sign", "\\exists"],
};

/** javac's message, and then the character's name and its repair where they are known. */
export function illegalCharacterMessage(char: string): string {
  const shown = char.replace(/[^!-~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  const [name, meant] = LOOKALIKES[char] ?? byCategory(char) ?? [];
  const explanation = name ? `, ${name}; ${meant ? `write ${meant} instead` : "remove it"}` : "";
  return `illegal character: '${shown}'${explanation}`;
}

function byCategory(char: string): readonly [string, string] | undefined {
  if (/\p{Zs}/u.test(char)) return ["a typographic space", "an ordinary space"];
  if (/\p{Cf}/u.test(char)) return ["an invisible formatting character", ""];
  if (/[\uff01-\uff5e]/.test(char)) return ["a full-width form", char.normalize("NFKC")];
  return undefined;
}
