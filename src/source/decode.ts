import { type Diagnostic, error, warning } from "./diagnostic.js";
import { type SourceFile, sourceFile } from "./source-file.js";

/** After an error the text is not the program, and should not be parsed. */
export interface Decoded {
  readonly file: SourceFile;
  readonly diagnostics: readonly Diagnostic[];
}

const REPLACEMENT = "\uFFFD";

/**
 * Reads UTF-8, or UTF-16 of either byte order, with or without a byte-order mark.
 *
 * Any other encoding would be a guess, and a wrong guess changes the values of literals. Bytes that are not
 * UTF-8 are therefore tolerated only in plain comments, where they cannot change what the program means.
 */
export function decodeSource(path: string, bytes: Uint8Array): Decoded {
  const encoding = detectEncoding(bytes);
  if (encoding === "utf-32") return unreadable(path, "the file is in UTF-32; save it as UTF-8");
  const text = new TextDecoder(encoding).decode(bytes);
  if (looksBinary(text)) return unreadable(path, "this is a binary file, not Java source");

  const file = sourceFile(path, text);
  if (!text.includes(REPLACEMENT) || isValid(bytes, encoding)) return { file, diagnostics: [] };
  const problem = `this byte is not valid ${encoding.toUpperCase()}`;
  const at = (start: number) => ({ file, start, end: start + 1 });
  const significant = blankPlainComments(text).indexOf(REPLACEMENT);
  const diagnostic =
    significant < 0
      ? warning(at(text.indexOf(REPLACEMENT)), `${problem}; it is in a comment, so it is ignored`)
      : error(at(significant), `${problem}; save the file as UTF-8, or write the character as a \\u escape`);
  return { file, diagnostics: [diagnostic] };
}

/** Text that was decoded elsewhere may still carry its byte-order mark. */
export function withoutByteOrderMark(text: string): string {
  return text.replace(/^\uFEFF/, "");
}

type Encoding = "utf-8" | "utf-16le" | "utf-16be";

/** Without a mark, the zero bytes of the first two characters tell: Java source begins in ASCII. */
function detectEncoding(bytes: Uint8Array): Encoding | "utf-32" {
  const start = Array.from(bytes.subarray(0, 4), (byte) => byte.toString(16).padStart(2, "0")).join(" ");
  if (/^(ff fe 00 00|00 00 fe ff|(?!00).. 00 00 00|00 00 00 (?!00))/.test(start)) return "utf-32";
  if (/^(ff fe|.. 00 .. 00)/.test(start)) return "utf-16le";
  if (/^(fe ff|00 .. 00 ..)/.test(start)) return "utf-16be";
  return "utf-8";
}

/** A NUL is legal in a comment or a literal, so it takes other control characters or bad bytes as well. */
function looksBinary(text: string): boolean {
  const sample = text.slice(0, 4096);
  const odd = sample.match(/[^\P{Cc}\s]|\uFFFD/gu)?.length ?? 0;
  return sample.includes("\0") && odd > sample.length / 10;
}

function isValid(bytes: Uint8Array, encoding: Encoding): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

const LITERAL_OR_COMMENT =
  /"""(?:\\.|[^\\])*?"""|"(?:\\.|[^"\\\r\n])*"|'(?:\\.|[^'\\\r\n])*'|\/\/[^\r\n]*|\/\*.*?(?:\*\/|$)/gs;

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
