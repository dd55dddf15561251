import { type Diagnostic, error } from "../../source/diagnostic.js";
import type { SourceFile } from "../../source/source-file.js";
import type { Dialect } from "../model.js";
import { Cursor, SyntaxFault } from "./cursor.js";
import { parseDeclaration } from "./declarations.js";
import type { Declaration } from "./tree.js";

export interface ParsedFile {
  readonly declarations: readonly Declaration[];
  readonly errors: readonly Diagnostic[];
  /** The offset of the error that ended the parse, or infinity. */
  readonly reached: number;
  /** Whether it has something that only the 2005 dialect has. */
  readonly saw2005: boolean;
}

export const TOO_DEEP = "this is nested too deeply, or is too long a chain; split it into smaller parts";

/** As in Boogie, `#if FILE_0` holds in the file whose `position` is 0, and so on. No other symbol is defined. */
export function parseBoogie(file: SourceFile, position: number, dialect: Dialect): ParsedFile {
  const cursor = new Cursor(file, dialect, `FILE_${position}`);
  const declarations: Declaration[][] = [];
  let reached = Infinity;
  try {
    while (cursor.peek().kind !== "end") declarations.push(parseDeclaration(cursor));
  } catch (thrown) {
    if (thrown instanceof SyntaxFault) cursor.errors.push(thrown.diagnostic);
    else if (thrown instanceof RangeError) cursor.errors.push(error(cursor.here(), TOO_DEEP));
    else throw thrown;
    reached = cursor.start;
  }
  return { declarations: declarations.flat(), errors: cursor.errors, reached, saw2005: cursor.saw2005 };
}
