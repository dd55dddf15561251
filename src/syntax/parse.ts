import type { Diagnostic } from "../source/diagnostic.js";
import type { SourceFile } from "../source/source-file.js";
import { Cursor } from "./cursor.js";
import { compilationUnit } from "./java/compilation-unit.js";
import { extensionWarnings } from "./jml/strict.js";
import { idleNamesIn, withoutWaivers } from "./jml/waivers.js";
import type { Annotations } from "./lexer/comment-markers.js";
import { type Range, tokenize } from "./lexer/lexer.js";
import type { CompilationUnit } from "./tree/declarations.js";

export interface ParseOptions {
  /** The keys defined for conditional annotations such as `//+ESC@`, besides `OPENJML`. By default, `ESC`. */
  readonly keys?: Iterable<string>;
  readonly annotations?: Annotations;
  /** Warn of OpenJML's extensions. */
  readonly standardJml?: boolean;
  /** The parts of the text to read, in order. By default, all of it. */
  readonly only?: readonly Range[];
}

export interface Parsed {
  /** After an error, whatever could still be read. */
  readonly unit: CompilationUnit;
  /** In the order of the text. */
  readonly diagnostics: readonly Diagnostic[];
}

/** Reads a `.java` or `.jml` file: Java 21, with JML in its comments and Ptolemy in its code. */
export function parse(file: SourceFile, options: ParseOptions = {}): Parsed {
  const keys = keysOf(options);
  const lexed = tokenize(file, keys, options.only, options.annotations);
  const { tokens, waivers } = withoutWaivers(file, lexed.tokens);
  const cursor = new Cursor(file, tokens, keys);
  const unit = { ...compilationUnit(cursor), ...(waivers.length > 0 && { waivers }) };
  const extensions = options.standardJml ? extensionWarnings(file, lexed.tokens) : [];
  const diagnostics = [
    ...lexed.diagnostics,
    ...waivers.flatMap(idleNamesIn),
    ...cursor.diagnostics,
    ...extensions,
  ].sort((a, b) => a.span.start - b.span.start);
  return { unit, diagnostics };
}

export function keysOf({ keys = ["ESC"] }: ParseOptions): ReadonlySet<string> {
  return new Set(["OPENJML", "ALMAGEST", ...keys]);
}
