export type TokenKind =
  | "name"
  | "keyword"
  | "symbol"
  /** JML's `\result` and its like. */
  | "backslash"
  | "number"
  | "char"
  | "string"
  /** JML's `(* text *)`. */
  | "informal"
  /** These two enclose each run of JML comments, so that the parser cannot take JML for Java by accident. */
  | "jmlStart"
  | "jmlEnd"
  /** The lexer has reported it. */
  | "invalid"
  | "end";

/** Every `>` is a token of its own, as type arguments need; the expression parser joins them. */
export interface Token {
  readonly kind: TokenKind;
  /** As written, with Unicode escapes decoded. Empty for the ends of JML and of the file. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** True of `jmlEnd`, and not of `jmlStart`. */
  readonly inJml: boolean;
  readonly startsLine: boolean;
}

export function words(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/));
}

export const PRIMITIVE_TYPES = words("boolean byte short char int long float double");

export const KEYWORDS = words(`
  abstract assert boolean break byte case catch char class const continue default do double else enum extends false
  final finally float for goto if implements import instanceof int interface long native new null package private
  protected public return short static strictfp super switch synchronized this throw throws transient true try void
  volatile while`);
