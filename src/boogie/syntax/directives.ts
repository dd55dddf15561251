import { type Diagnostic, error } from "../../source/diagnostic.js";
import { lineText, type SourceFile, type Span } from "../../source/source-file.js";

interface Conditional {
  readonly span: Span;
  /** `waiting` until a branch is chosen, and `done` after it. */
  state: "waiting" | "reading" | "done";
  hasElse: boolean;
}

/** The text with blanks for `#if` lines and for what they leave out, so that offsets stay. One symbol is `defined`. */
export function includedText(file: SourceFile, defined: string, errors: Diagnostic[]): string {
  if (!/#(if|els|endif)/.test(file.text)) return file.text;
  const open: Conditional[] = [];
  const isReading = () => (open.at(-1)?.state ?? "reading") === "reading";
  const lines = file.lineStarts.map((start, i) => {
    const line = lineText(file, i + 1);
    const span = { file, start, end: start + line.length };
    const [, word, condition = ""] = /^#(if|elsif|else$|endif$)(.*)/.exec(line.trim()) ?? [];
    const innermost = open.at(-1);
    if (word === "if") open.push({ span, hasElse: false, state: isReading() ? stateOf(condition, defined) : "done" });
    else if (word && !innermost) errors.push(error(span, `this '#${word}' has no '#if'`));
    else if (word === "endif") open.pop();
    else if (word && innermost) {
      if (innermost.hasElse) errors.push(error(span, `'#${word}' cannot follow '#else'`));
      innermost.hasElse = word === "else";
      if (innermost.state !== "waiting") innermost.state = "done";
      else innermost.state = innermost.hasElse ? "reading" : stateOf(condition, defined);
    }
    const kept = word || !isReading() ? " ".repeat(line.length) : line;
    return kept + file.text.slice(span.end, file.lineStarts[i + 1]);
  });
  const unclosed = open.at(-1);
  if (unclosed) errors.push(error(unclosed.span, "this '#if' has no '#endif'"));
  return lines.join("");
}

function stateOf(condition: string, defined: string): Conditional["state"] {
  const symbol = condition.replace(/^[\s!]*/, "");
  const negations = condition.slice(0, condition.length - symbol.length).split("!").length - 1;
  return (symbol === defined) === (negations % 2 === 0) ? "reading" : "waiting";
}

/** What is wrong with a line that starts with `#`. A `#line` has no effect: places are those of the file itself. */
export function pragmaFault(line: string): string | undefined {
  if (!/^#line(\s|$)/.test(line)) return "unknown pragma; a name that starts with '#' cannot be in the first column";
  return /^#line\s+[-+]?\d+(\s|$)/.test(line) ? undefined : "'#line' takes a line number, and then perhaps a file name";
}
