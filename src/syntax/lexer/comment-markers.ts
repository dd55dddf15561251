import { isJmlKeyword } from "../jml/words.js";

export type CommentRole =
  | { readonly kind: "plain"; readonly warning?: string }
  /** `markerLength` covers the keys and the `@` signs. */
  | { readonly kind: "jml"; readonly markerLength: number };

/** Which comments may be JML. With `spaced`, white space must follow the `@`. */
export type Annotations = "all" | "spaced" | "none";

const PLAIN: CommentRole = { kind: "plain" };
const MARKER = /^((?:[+-][A-Za-z_][\w.]*)*)@+/;
const SPACED_MARKER = /^[\s*/]*(?:(?:[+-][A-Za-z_][\w.]*)+\s*)?@+[ \t]*(?:(?:public|protected|private)\s+)?(\w+)/;
const JAVA_ANNOTATION = /^@(?:[A-Z][\w.]*(?:\s*\(.*)?\s*$|formatter:)/s;
const ANNOTATED_FIELD = /^@[A-Z]\w* +[\w.<>?*[\], ]+ \w+;\s*(?:\/\/.*)?$/;
const JAVADOC_TAG = /^@(?:author|deprecated|param|return|see|since|throws|todo|version)\b/;
/** Other tools and plain prose use these after an `@` too. */
const COMMON_WORDS = /^(?:begin|check|code|comment|end|example|ignore|in|returns|use)$/;

/**
 * Whether a comment holds JML that applies under `keys`. `body` is its text without the delimiters, and
 * `continuesClause` says that the JML before it is unfinished.
 */
export function roleOfComment(body: string, keys: ReadonlySet<string>, continuesClause: boolean): CommentRole {
  if (!body.includes("@")) return PLAIN;
  const marker = MARKER.exec(body);
  if (!marker) return { kind: "plain", warning: nearMiss(body) };
  if (!continuesClause && isBannerProse(body)) {
    return { kind: "plain", warning: "this looks like prose, so it is not read as JML" };
  }
  const isTag = (JAVA_ANNOTATION.test(body) || JAVADOC_TAG.test(body)) && !body.includes(";");
  if (!continuesClause && (isTag || isAnnotatedField(body))) {
    return { kind: "plain", warning: "this looks like a Java annotation or a Javadoc tag, so it is not read as JML" };
  }
  return isEnabled(marker[1] ?? "", keys) ? { kind: "jml", markerLength: marker[0].length } : PLAIN;
}

/** The role of a comment that `annotations` rules out. Absent for any other. */
export function roleOfUnread(body: string, annotations: Annotations): CommentRole | undefined {
  if (annotations !== "spaced") return annotations === "none" ? PLAIN : undefined;
  const marker = MARKER.exec(body);
  const word = marker && /^(?:\w+|\S)/.exec(body.slice(marker[0].length))?.[0];
  if (!word) return undefined;
  if (!isJmlKeyword(word)) return PLAIN;
  return { kind: "plain", warning: "this comment is ignored, because white space is required after the '@'" };
}

/** Code that was commented out, as in `//@Inject Clock clock;`. */
function isAnnotatedField(body: string): boolean {
  return ANNOTATED_FIELD.test(body) && !hasJmlWord(body.slice(0, body.indexOf(";")).toLowerCase());
}

/** As in `//@@@ to be removed`. */
function isBannerProse(body: string): boolean {
  return /^@{3,} +[A-Za-z]+:? [^;\n]*$/.test(body) && !hasJmlWord(body.split(/ +/)[1]?.toLowerCase() ?? "");
}

function hasJmlWord(text: string): boolean {
  return text.split(/\W+/).some(isJmlKeyword);
}

/** One of the positive keys, if there are any, must be defined, and none of the negative ones. */
function isEnabled(condition: string, keys: ReadonlySet<string>): boolean {
  const terms = condition.match(/[+-][^+-]+/g) ?? [];
  const isDefined = (term: string): boolean => keys.has(term.slice(1));
  const positive = terms.filter((term) => term.startsWith("+"));
  if (terms.some((term) => term.startsWith("-") && isDefined(term))) return false;
  return positive.length === 0 || positive.some(isDefined);
}

function nearMiss(body: string): string | undefined {
  if (/^[+-]@/.test(body)) return "this comment is ignored: a '+' or '-' before the '@' needs a key, as in '//+ESC@'";
  const word = SPACED_MARKER.exec(body)?.[1];
  if (word === undefined || !isJmlKeyword(word)) return undefined;
  // Prose has no reason to end in a semicolon.
  const mayBeProse = body.startsWith("*") || COMMON_WORDS.test(word);
  if (mayBeProse && !/;[\s@*]*$/.test(body)) return undefined;
  return "this is an ordinary comment and is ignored; in JML the '@' comes directly after '//' or '/*'";
}
