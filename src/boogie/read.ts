import type { Diagnostic } from "../source/diagnostic.js";
import { type SourceFile, textOf } from "../source/source-file.js";
import { type CheckedProgram, checkProgram } from "./check/program.js";
import { predefinedType } from "./check/written-types.js";
import type { Dialect } from "./model.js";
import { type ParsedFile, parseBoogie } from "./syntax/parse.js";

/**
 * Parses and checks the files as one program. Only the errors of the first phase that has any are given: syntax, names
 * or types.
 *
 * Unless a dialect is forced, what today's Boogie accepts is today's Boogie. A text is of 2005 only if it keeps to that
 * grammar, and uses something that only that dialect has.
 */
export function readBoogie(files: readonly SourceFile[], options: { readonly dialect?: Dialect } = {}): CheckedProgram {
  const first = read(files, options.dialect ?? "current");
  if (first.program) return inOrder(files, first);
  const second = read(files, first.dialect === "current" ? "2005" : "current");
  const [chosen, other] = !options.dialect && isOf2005(second, first) ? [second, first] : [first, second];
  const { diagnostics, program } = inOrder(files, chosen);
  if (!other.program) return { diagnostics, program };
  const advice = `${other.dialect === "2005" ? "the 2005 dialect" : "today's Boogie"} accepts this program`;
  const hint = `${advice}: to read it so, give --dialect ${other.dialect}`;
  return { diagnostics: diagnostics.map((each, i) => (i === 0 ? { ...each, hint } : each)) };
}

interface Reading extends CheckedProgram {
  readonly dialect: Dialect;
  readonly parsed: readonly ParsedFile[];
}

function read(files: readonly SourceFile[], dialect: Dialect): Reading {
  const parsed = files.map((file, i) => parseBoogie(file, i, dialect));
  const errors = parsed.flatMap((file) => file.errors);
  const declarations = parsed.flatMap((file) => file.declarations);
  const checked: CheckedProgram = errors.length > 0 ? { diagnostics: errors } : checkProgram(declarations, dialect);
  return { ...checked, dialect, parsed };
}

/** A syntax error of 2005 counts against that dialect only if today's grammar gets further. */
function isOf2005(older: Reading, current: Reading): boolean {
  const getsAsFar = ({ reached }: ParsedFile, i: number) =>
    reached === Infinity || reached > (current.parsed[i]?.reached ?? 0);
  const lacksNewerType = older.diagnostics.some(({ span }) => predefinedType(textOf(span)));
  return older.parsed.some(({ saw2005 }) => saw2005) && older.parsed.every(getsAsFar) && !lacksNewerType;
}

/** One error in text that several declarations share, such as the type in `x, y: T`, is given once. */
function inOrder(files: readonly SourceFile[], { diagnostics, program }: CheckedProgram): CheckedProgram {
  const ranks = new Map(files.map((file, i) => [file, i]));
  const rank = ({ span }: Diagnostic) => ranks.get(span.file) ?? 0;
  const distinct = new Map(diagnostics.map((each) => [`${rank(each)} ${each.span.start} ${each.message}`, each]));
  return {
    diagnostics: [...distinct.values()].sort((a, b) => rank(a) - rank(b) || a.span.start - b.span.start),
    program,
  };
}
