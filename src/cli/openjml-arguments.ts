import { suggestion } from "../syntax/jml/words.js";
import { isBoogiePath } from "../workspace/inputs.js";
import { withArgumentFiles } from "./argument-files.js";
import { UsageError } from "./exit-code.js";
import type { Host } from "./host.js";
import { noticesOfJoined } from "./javac-options.js";
import { JML_OPTIONS, type ListOption, OPENJML_OPTIONS, optionNamed, Verbosity } from "./openjml-options.js";
import { defaultProperties, type Property, propertiesIn } from "./openjml-properties.js";
import { DEFAULT_WARNINGS, withWarning } from "./openjml-warnings.js";
import { type Request, type Settings, withChanges } from "./settings.js";

export interface OpenJmlRequest extends Request {
  /** Those of the paths that `--dir` or `--dirs` gave. */
  readonly folders: readonly string[];
}

/**
 * Files and options interleave, and the last occurrence of an option wins. One hyphen does as well as two.
 * A value follows as `--x=v` or `--x v`; a flag is turned off by `--no-x` or `--x=false`.
 */
export async function parseOpenJmlArguments(args: readonly string[], env: Host["env"]): Promise<OpenJmlRequest> {
  const reader = new ArgumentReader();
  await reader.readProperties(await defaultProperties(env));
  if (env.NOJML !== undefined) reader.set({ ignoreJml: true });
  if (env.VERBOSE !== undefined) reader.set({ verbosity: Verbosity.verbose });
  await reader.read(withArgumentFiles(args));
  const { paths, folders, settings } = reader;
  return { paths, folders, settings };
}

/** One option as it was written. */
interface Use {
  readonly spelling: string;
  readonly isNegated: boolean;
  /** The text after `=`. */
  readonly attached: string | undefined;
  /** The arguments after it. It removes those that it takes. */
  readonly rest: string[];
}

class ArgumentReader {
  readonly paths: string[] = [];
  readonly folders: string[] = [];
  settings: Settings = {};

  set(changes: Settings): void {
    const notices = [...new Set([...(this.settings.notices ?? []), ...(changes.notices ?? [])])];
    this.settings = { ...withChanges(this.settings, changes), notices };
  }

  async read(args: readonly string[]): Promise<void> {
    const rest = [...args];
    for (let argument = rest.shift(); argument !== undefined; argument = rest.shift()) {
      const notices = noticesOfJoined(argument);
      if (notices) this.set({ notices, javacOptions: [argument] });
      else if (argument === "-h" && !isOperand(rest[0])) this.set({ about: "help" });
      else if (argument.startsWith("-")) await this.readOption(argument, rest);
      else this.paths.push(javaFile(argument));
    }
  }

  async readProperties(properties: readonly Property[]): Promise<void> {
    for (const { name, value, origin } of properties) {
      if (this.readProverProperty(name, value || undefined)) continue;
      const option = optionNamed(name, JML_OPTIONS);
      if (!option || option.isShorthand || option.name === "properties") {
        this.set({ notices: [`${origin}: ${name} is ignored: it is not an option that can be set there`] });
        continue;
      }
      await this.readOption(`--${name}=${value}`, []).catch((cause: unknown) => {
        throw cause instanceof UsageError ? new UsageError(`${origin}: ${cause.message}`) : cause;
      });
    }
  }

  private readProverProperty(name: string, value: string | undefined): boolean {
    const prover = /^prover\.(.+)/.exec(name)?.[1];
    if (prover) this.set({ proverPaths: new Map(this.settings.proverPaths).set(prover, value ?? "") });
    else if (name === "defaultProver") this.set({ defaultProver: value });
    else return false;
    return true;
  }

  private async readOption(argument: string, rest: string[]): Promise<void> {
    const [, spelling = "", attached] = /^([^=]*)(?:=(.*))?$/s.exec(argument) ?? [];
    const written = spelling.replace(/^--?/, "");
    const name = written.replace(/^no-/, "");
    const use = { spelling, isNegated: name !== written, attached, rest };
    const option = optionNamed(name);
    if (!option || (use.isNegated && option.kind === "list" && option.name !== "warn")) {
      const names = OPENJML_OPTIONS.map((each) => `--${each.name}`);
      throw new UsageError(`unknown option: ${spelling}${name.length > 3 ? suggestion(`--${written}`, names) : ""}`);
    }
    if (option.kind === "list") return this.readList(option, use);
    if (use.isNegated && attached !== undefined) throw new UsageError(`${spelling} takes no value`);
    if (option.kind === "flag") this.set(option.apply(truthOf(use) ?? option.isOnByDefault ?? false));
    else if (use.isNegated) this.set(option.negated ?? option.apply(""));
    else this.set(option.apply(attached ?? option.implied ?? argumentOf(use)));
  }

  private async readList({ name }: ListOption, use: Use): Promise<void> {
    if (name === "properties") {
      const path = argumentOf(use);
      if (path !== "") await this.readProperties(await propertiesIn(path));
    } else if (name === "warn") {
      for (const word of argumentOf(use).split(",")) this.changeWarning(word.trim(), !use.isNegated);
    } else {
      const named =
        name === "dir" ? [argumentOf(use)] : [...(use.attached?.split(",") ?? []), ...takeUpToOption(use.rest)];
      const folders = named.filter((folder) => folder !== "");
      this.paths.push(...folders);
      this.folders.push(...folders);
    }
  }

  private changeWarning(word: string, isOn: boolean): void {
    const warnings = withWarning(this.settings.warnings ?? DEFAULT_WARNINGS, word, isOn);
    if (warnings) this.set({ warnings });
    else this.set(word === "list" ? { listWarnings: true } : { notices: [`unknown category of warnings: ${word}`] });
  }
}

function argumentOf({ spelling, attached, rest }: Use): string {
  const value = attached ?? rest.shift();
  if (value === undefined) throw new UsageError(`${spelling} needs a value`);
  return value;
}

/** Absent for the empty value, which restores the default. */
function truthOf({ spelling, isNegated, attached = String(!isNegated) }: Use): boolean | undefined {
  if (!/^(true|false|)$/.test(attached)) throw new UsageError(`${spelling} takes true or false, not '${attached}'`);
  return attached === "" ? undefined : attached === "true";
}

/** javac's `-h` takes a folder for headers. Without one, it asks for help. */
function isOperand(argument: string | undefined): boolean {
  return argument !== undefined && !argument.startsWith("-") && !argument.endsWith(".java");
}

function takeUpToOption(rest: string[]): string[] {
  const end = rest.findIndex((argument) => argument.startsWith("-"));
  return rest.splice(0, end < 0 ? rest.length : end);
}

function javaFile(argument: string): string {
  if (argument.endsWith(".java") || isBoogiePath(argument)) return argument;
  if (argument.endsWith(".jml")) throw new UsageError(`name the .java file, and its .jml file is found: ${argument}`);
  throw new UsageError(`not a command or a .java file: ${argument} (a folder needs --dir; see --help)`);
}
