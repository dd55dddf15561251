import { compileProgram, type ProgramOptions } from "../../jvm/compile-program.js";
import { withTemporaryFolder } from "../../jvm/folders.js";
import type { JavacResult } from "../../jvm/javac.js";
import type { JavacMessage, JavacPlace } from "../../jvm/javac-messages.js";
import type { Jdk } from "../../jvm/jdk.js";
import type { Instrumented } from "../../runtime/instrument.js";
import type { Diagnostic } from "../../source/diagnostic.js";
import { lineText, type SourceFile, type Span, sourceFile } from "../../source/source-file.js";
import type { CompileResult } from "./options.js";

export interface Findings extends Pick<CompileResult, "remarks" | "isInternalError"> {
  readonly diagnostics: readonly Diagnostic[];
}

export interface Versions {
  readonly checked: Instrumented;
  /** The same program with no checks. Absent if `checked` has none. */
  readonly plain?: () => Instrumented;
  readonly wantsWarnings: boolean;
}

const LINT = /^-(?:deprecation$|Xlint|Xdoclint)/;
const PAST_A_LIMIT = /^(?:code too large|too many (?:constants|local variables|parameters)|constant string too long)/;
const BUG = "internal error, a bug in Almagest: the Java that it wrote here does not compile";

/**
 * Compiles the program with its checks. If javac has anything to say, it is asked again about the program without
 * them. What it says then is the user's concern, and any other error is ours.
 */
export async function compileVersions(jdk: Jdk, versions: Versions, options: ProgramOptions): Promise<Findings> {
  const { checked, plain, wantsWarnings } = versions;
  if (!plain) return usersFindings(jdk, await compileProgram(jdk, checked, options), wantsWarnings);
  const { javacOptions = [] } = options;
  const unlinted = javacOptions.filter((option) => !LINT.test(option));
  const first = await compileProgram(jdk, checked, { ...options, javacOptions: unlinted });
  const mayWarn = first.messages.length > 0 || unlinted.length < javacOptions.length;
  if (first.ok && !(wantsWarnings && mayWarn)) return { diagnostics: [], remarks: [] };
  const second = await withTemporaryFolder((out) => compileProgram(jdk, plain(), { ...options, out }));
  return first.ok || !second.ok ? usersFindings(jdk, second, wantsWarnings) : ourFindings(first);
}

/** Even with no checks, Ptolemy's constructs are rewritten. */
function usersFindings(jdk: Jdk, { messages }: JavacResult, wantsWarnings: boolean): Findings {
  const errors = messages.filter(({ severity }) => severity === "error");
  if (errors.length > 0 && errors.every(({ place }) => place && !isAsWritten(place)))
    return ourFindings({ ok: false, messages });
  const shown = (wantsWarnings ? messages : errors).filter(({ place }) => !place || isAsWritten(place));
  return {
    diagnostics: shown.flatMap(({ severity, text, place }) => {
      if (!place) return [];
      const [message = "", ...details] = text.split("\n").map((line) => line.trim().replace(/\s+/g, " "));
      const hint = [...details, ...(severity === "error" ? [`reported by javac ${jdk.version}`] : [])]
        .join("; ")
        .replaceAll(":;", ":");
      return { severity: severity === "error" ? severity : "warning", span: spanAt(place), message, hint };
    }),
    remarks: remarksIn(shown),
  };
}

function ourFindings({ messages }: JavacResult): Findings {
  const errors = messages.filter(({ severity }) => severity === "error");
  return {
    diagnostics: errors.flatMap(({ text, place }) => (place ? ourError(text, spanAt(place)) : [])),
    remarks: remarksIn(errors),
    ...(errors.some(({ text }) => !PAST_A_LIMIT.test(text)) && { isInternalError: true }),
  };
}

function ourError(text: string, span: Span): Diagnostic {
  const [message, hint] = PAST_A_LIMIT.test(text)
    ? [`with its checks, this is past a limit of the JVM: ${text}`, "split it, or mark it skiprac"]
    : [BUG, `javac says: ${text.replace(/\s+/g, " ")}`];
  return { severity: "error", span, message, hint };
}

function remarksIn(messages: readonly JavacMessage[]): Findings["remarks"] {
  return messages.flatMap(({ severity, text, place }) => (place ? [] : { severity, message: text }));
}

function isAsWritten({ file: { name, text, source }, line }: JavacPlace): boolean {
  return (
    source !== undefined && (text === source.text || lineText(sourceFile(name, text), line) === lineText(source, line))
  );
}

/** The word at javac's column, or the whole line where that has been rewritten. */
function spanAt(place: JavacPlace): Span {
  const file: SourceFile = place.file.source ?? sourceFile(place.file.name, place.file.text);
  const line = Math.min(place.line, file.lineStarts.length);
  const [lineStart = 0, text] = [file.lineStarts[line - 1], lineText(file, line)];
  if (place.file.source && !isAsWritten(place))
    return { file, start: lineStart + text.length - text.trimStart().length, end: lineStart + text.length };
  const column = Math.min(place.column - 1, text.length);
  const length = /^(?:[\p{L}\p{N}_$]+|.)/u.exec(text.slice(column))?.[0].length ?? 0;
  return { file, start: lineStart + column, end: lineStart + column + length };
}
