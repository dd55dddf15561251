import { UsageError } from "./exit-code.js";
import { OPENJML_OPTIONS, type OpenJmlOption, UNSUPPORTED_OPTIONS, unsupported } from "./openjml-options.js";
import type { Request, Settings } from "./options.js";

/**
 * Files and options interleave, and the last occurrence of an option wins. One hyphen does as well as two.
 * A value follows as `--x=v` or `--x v`; a flag is turned off by `--no-x` or `--x=false`.
 */
export function parseOpenJmlArguments(args: readonly string[]): Request {
  const rest = [...args];
  const paths: string[] = [];
  let settings: Settings = {};

  for (let argument = rest.shift(); argument !== undefined; argument = rest.shift()) {
    if (!argument.startsWith("-")) {
      paths.push(javaFile(argument));
      continue;
    }
    const [spelling, attached] = splitAtEquals(argument);
    const { option, isNegated } = findOption(spelling);
    const nextValue = (): string => {
      const value = attached ?? rest.shift();
      if (value === undefined) throw new UsageError(`${spelling} needs a value`);
      return value;
    };

    if (isNegated && attached !== undefined) throw new UsageError(`${spelling} takes no value`);
    if (option.kind === "flag") settings = { ...settings, ...option.apply(!isNegated && truthOf(spelling, attached)) };
    else if (option.kind === "value") settings = { ...settings, ...option.apply(isNegated ? "" : nextValue()) };
    else if (option.many) paths.push(...(attached ? attached.split(",") : []), ...takeUpToOption(rest));
    else paths.push(nextValue());
  }
  return { paths, settings };
}

function splitAtEquals(argument: string): [spelling: string, value?: string] {
  const equals = argument.indexOf("=");
  return equals < 0 ? [argument] : [argument.slice(0, equals), argument.slice(equals + 1)];
}

function findOption(spelling: string): { readonly option: OpenJmlOption; readonly isNegated: boolean } {
  const written = spelling.replace(/^--?/, "").replace(/^(Xlint|g):.*/, "$1");
  const name = written.replace(/^no-/, "");
  const isNegated = name !== written;
  const option = OPENJML_OPTIONS.find((known) => known.name === name || known.aliases?.includes(name));
  if (option && !(isNegated && option.kind === "paths")) return { option, isNegated };
  throw UNSUPPORTED_OPTIONS.has(name) ? unsupported(spelling) : new UsageError(`unknown option: ${spelling}`);
}

/** The empty value restores the default, which for a flag that has an effect is off. */
function truthOf(spelling: string, value = "true"): boolean {
  if (!/^(true|false|)$/.test(value)) throw new UsageError(`${spelling} takes true or false, not '${value}'`);
  return value === "true";
}

function takeUpToOption(rest: string[]): string[] {
  const end = rest.findIndex((argument) => argument.startsWith("-"));
  return rest.splice(0, end < 0 ? rest.length : end);
}

function javaFile(argument: string): string {
  if (argument.endsWith(".java")) return argument;
  throw new UsageError(`not a command or a .java file: ${argument} (a folder needs --dir; see --help)`);
}
