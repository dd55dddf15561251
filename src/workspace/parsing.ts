import { type Diagnostic, error } from "../source/diagnostic.js";
import { type ParseOptions, parse } from "../syntax/parse.js";
import type { CompilationUnit } from "../syntax/tree/declarations.js";
import { type GivenFiles, type Input, isBoogiePath, readInputs } from "./inputs.js";
import type { CheckOptions } from "./options.js";
import type { Parser } from "./trees.js";

/** The given files as trees, with what is wrong in their text and syntax. */
export function parseInputs(
  inputs: readonly Input[],
  options: CheckOptions,
  read: GivenFiles = readInputs(inputs, options.encoding),
  parser: Parser = parse,
): { units: CompilationUnit[]; diagnostics: Diagnostic[] } {
  const boogie = read.files.filter(({ path }) => isBoogiePath(path));
  const refusal =
    "this command takes Java; a Boogie program is for check, verify, audit, infer, 'show ivl' and 'show core'";
  if (boogie.length > 0)
    return { units: [], diagnostics: boogie.map((file) => error({ file, start: 0, end: 0 }, refusal)) };
  const parsed = read.files
    .filter(({ path }) => options.annotations !== "none" || !path.endsWith(".jml"))
    .map((file) => parser(file, parseOptionsOf(options)));
  return {
    units: parsed.map((each) => each.unit),
    diagnostics: [...read.diagnostics, ...parsed.flatMap((each) => each.diagnostics)],
  };
}

export function parseOptionsOf({ keys = [], withoutEscKey, annotations, standardJml }: CheckOptions): ParseOptions {
  const defined = [...keys, ...(withoutEscKey ? [] : ["ESC"]), ...(standardJml ? ["STRICT"] : [])];
  return { keys: defined, annotations, standardJml };
}
