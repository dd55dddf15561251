import { type Charset, REPLACEMENT, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252 } from "./charsets.js";
import { type Diagnostic, error, warning } from "./diagnostic.js";
import { type SourceFile, type Span, sourceFile } from "./source-file.js";

/** After an error the text is not the program, and should not be parsed. */
export interface Decoded {
  readonly file: SourceFile;
  readonly diagnostics: readonly Diagnostic[];
  /** What the bytes were read as. */
  readonly charset?: Charset;
}

export const MAX_SOURCE_BYTES = 16 * 2 ** 20;

/**
 * A byte-order mark decides the encoding; then `declared`; then the bytes themselves, which may show UTF-16, UTF-8
 * or else Windows-1252.
 *
 * A wrong guess changes the values of literals, so the last is never silent, and is not made for a file that is
 * partly UTF-8. Invalid bytes are tolerated only in plain comments, where they cannot change what the program means.
 */
export function decodeSource(path: string, bytes: Uint8Array, declared?: Charset): Decoded {
  if (bytes.length > MAX_SOURCE_BYTES) return tooLarge(path);
  const start = Array.from(bytes.subarray(0, 4), (byte) => byte.toString(16).padStart(2, "0")).join(" ");
  if (UTF_32_START.test(start)) return unreadable(path, "the file is in UTF-32; save it as UTF-8");
  const known = charsetShownBy(start) ?? declared;
  const charset = known ?? UTF_8;
  const text = charset.decode(bytes);
  if (looksBinary(text)) return unreadable(path, "this is a binary file, not Java source");

  const file = sourceFile(path, text);
  if (!text.includes(REPLACEMENT) || charset.accepts(bytes)) return { file, diagnostics: [], charset };
  const isPartlyUtf8 = /[^\p{ASCII}\uFFFD]/u.test(text);
  if (!known && !isPartlyUtf8 && WINDOWS_1252.accepts(bytes)) return guessed(path, bytes);
  const problem = `this byte is not valid ${charset.name}`;
  const significant = blankPlainComments(text).indexOf(REPLACEMENT);
  const diagnostic =
    significant < 0
      ? warning(characterAt(file, text.indexOf(REPLACEMENT)), `${problem}; it is in a comment, so it is ignored`)
      : error(
          characterAt(file, significant),
          `${problem}; name the file's encoding with -encoding, or save it as UTF-8`,
        );
  return { file, diagnostics: [diagnostic], charset };
}

/** The warning points at the first character whose reading matters, if one does. */
function guessed(path: string, bytes: Uint8Array): Decoded {
  const file = sourceFile(path, WINDOWS_1252.decode(bytes));
  const significant = blankPlainComments(file.text).search(/\P{ASCII}/u);
  const at = significant < 0 ? file.text.search(/\P{ASCII}/u) : significant;
  const message = `the file is not UTF-8, so it is read as Windows-1252, where this is '${file.text[at]}'; name its encoding with -encoding`;
  return { file, diagnostics: [warning(characterAt(file, at), message)], charset: WINDOWS_1252 };
}

function characterAt(file: SourceFile, start: number): Span {
  return { file, start, end: start + 1 };
}

export function tooLarge(path: string): Decoded {
  return unreadable(path, `the file is larger than the limit of ${MAX_SOURCE_BYTES / 2 ** 20} MiB`);
}

/** Text that was decoded elsewhere may still carry its byte-order mark. */
export function withoutByteOrderMark(text: string): string {
  return text.replace(/^\uFEFF/, "");
}

const UTF_32_START = /^(ff fe 00 00|00 00 fe ff|(?!00).. 00 00 00|00 00 00 (?!00))/;

/** Without a mark, the zero bytes of the first two characters tell: Java source begins in ASCII. */
function charsetShownBy(start: string): Charset | undefined {
  if (/^(ff fe|.. 00 .. 00)/.test(start)) return UTF_16LE;
  if (/^(fe ff|00 .. 00 ..)/.test(start)) return UTF_16BE;
  return start.startsWith("ef bb bf") ? UTF_8 : undefined;
}

/** A NUL is legal in a comment or a literal, so it takes other control characters or bad bytes as well. */
function looksBinary(text: string): boolean {
  const sample = text.slice(0, 4096);
  const odd = sample.match(/[^\P{Cc}\s]|\uFFFD/gu)?.length ?? 0;
  return sample.includes("\0") && odd > sample.length / 10;
}

// A literal that is not closed matches too, so that no text is searched twice.
const LITERAL_OR_COMMENT =
  /"""[^"\\]*(?:(?:\\.|"(?!""))[^"\\]*)*(?:""")?|"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"?|'[^'\\\r\n]*(?:\\.[^'\\\r\n]*)*'?|\/\/[^\r\n]*|\/\*.*?(?:\*\/|$)/gs;

/** A comment that may hold JML, or whose end a Unicode escape may move, is not plain. */
function blankPlainComments(text: string): string {
  return text.replace(LITERAL_OR_COMMENT, (token) => {
    const isPlain = token.startsWith("/") && !/^\/[/*][\s\w+-]*@|\\u/.test(token);
    return isPlain ? " ".repeat(token.length) : token;
  });
}

function unreadable(path: string, message: string): Decoded {
  const file = sourceFile(path, "");
  return { file, diagnostics: [error({ file, start: 0, end: 0 }, message)] };
}
