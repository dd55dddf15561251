import type { Diagnostic, Remedy } from "../../source/diagnostic.js";
import type { Span } from "../../source/source-file.js";
import type { CheckedProgram } from "../model/program.js";

export interface RuleOptions {
  /** Makes it an error, not a warning, that code which cannot see an invariant can break it. */
  readonly strictVisibility?: boolean;
  /** When false, a specification may call any library method. */
  readonly purityCheck?: boolean;
}

/** Absent for a declaration that has no source. */
export function adding(kind: "pure" | "spec_public", { span }: { readonly span?: Span }): Remedy | undefined {
  return span && { kind, name: span };
}

/** The program that the rules are about, and what they have found. */
export class RuleContext {
  readonly diagnostics: Diagnostic[] = [];
  private readonly reported = new Set<string>();

  constructor(
    readonly program: CheckedProgram,
    readonly options: RuleOptions = {},
  ) {}

  error(span: Span | undefined, message: string, remedy?: Remedy): void {
    this.add("error", span, message, remedy);
  }

  warn(span: Span | undefined, message: string, remedy?: Remedy): void {
    this.add("warning", span, message, remedy);
  }

  /** A breach of a visibility rule that most JML programs ignore. */
  breach(span: Span, message: string): void {
    this.add(this.options.strictVisibility ? "error" : "warning", span, message);
  }

  /** A node may be seen twice: `a < b < c` shares `b`, and a loop's body is analysed again. */
  private add(severity: Diagnostic["severity"], span: Span | undefined, message: string, remedy?: Remedy): void {
    const key = `${span?.file.path}:${span?.start}:${message}`;
    if (span && !this.reported.has(key)) this.diagnostics.push({ severity, span, message, ...(remedy && { remedy }) });
    this.reported.add(key);
  }
}
