import { Command, CommanderError } from "commander";
import { printableLines } from "../report/terminal-text.js";
import { isBuildFolder } from "../workspace/build-conventions.js";
import { Exit, UsageError } from "./exit-code.js";
import type { Host } from "./host.js";
import { OPENJML_OPTIONS, type OpenJmlOption } from "./openjml-options.js";
import { type Settings, withChanges } from "./settings.js";
import { PATH_OPTIONS } from "./shared-options.js";
import { SUBCOMMANDS, type Subcommand } from "./subcommands.js";

const PATHS = ["[paths...]", "files, and folders of .java files (default: the Maven or Gradle project here)"] as const;

/** Runs `almagest SUBCOMMAND …`, or prints help. Resolves to the exit code. */
export async function runSubcommandLine(args: readonly string[], host: Host): Promise<number> {
  let exitCode: number = Exit.success;
  const startsProgram = args.includes("--") && SUBCOMMANDS.some((each) => each.name === args[0] && each.startsProgram);
  const end = startsProgram ? args.indexOf("--") : args.length;
  const program = new Command("almagest")
    .description("A verifier for Java with JML contracts, and for PtolemyRely.")
    .usage("<command> [options] <paths...>")
    .option("--version", "print the version")
    .addHelpText("after", openJmlHelp)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => host.stdout.write(text),
      writeErr: (text) => host.stderr.write(printableLines(text)),
    });
  for (const subcommand of SUBCOMMANDS) {
    define(program, subcommand, async (paths, settings) => {
      exitCode = await subcommand.run(
        {
          paths: paths.length > 0 || subcommand.readsNoFiles ? paths : [currentProject()],
          settings: {
            ...settings,
            searchPackageRoots: !settings.sourcePath,
            ...(startsProgram && { args: args.slice(end + 1) }),
          },
        },
        host,
      );
    });
  }
  try {
    await program.enablePositionalOptions().parseAsync(withFullSpellings(args.slice(0, end)), { from: "user" });
    return exitCode;
  } catch (cause) {
    if (cause instanceof CommanderError) return cause.exitCode === 0 ? Exit.success : Exit.usage;
    throw cause;
  }
}

function currentProject(): string {
  if (isBuildFolder(".")) return ".";
  throw new UsageError("name the files or folders to read: the current folder has no Maven or Gradle build file");
}

/** Commander has no options of one hyphen and several letters, which is how javac spells `-cp`. */
function withFullSpellings(args: readonly string[]): string[] {
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  return args.map((argument, index) => {
    const [, name = "", value = ""] = (index < end && /^--?([^=]+)(=.*)?$/s.exec(argument)) || [];
    const option = PATH_OPTIONS.find((each) => each.name === name || each.aliases?.includes(name));
    return option ? `--${option.name}${value}` : argument;
  });
}

function define(
  program: Command,
  { name, summary, options, operands = [PATHS] }: Subcommand,
  run: (paths: string[], settings: Settings) => Promise<void>,
): void {
  let settings: Settings = {};
  const command = program.command(name).description(summary);
  for (const [syntax, help] of operands) command.argument(syntax, help);
  for (const option of options) {
    command.option(synopsis(option), option.help).on(`option:${option.name}`, (text: string) => {
      settings = withChanges(settings, option.kind === "flag" ? option.apply(true) : option.apply(text));
    });
  }
  command.action(() => run(command.args, settings));
}

function synopsis(option: OpenJmlOption): string {
  const names = `${option.short ? `-${option.short}, ` : ""}--${option.name}`;
  return option.kind === "flag" ? names : `${names} <${option.argument}>`;
}

function openJmlHelp(): string {
  const listed = OPENJML_OPTIONS.filter((option) => option.help);
  const width = Math.max(...listed.map((option) => synopsis(option).length));
  return [
    "",
    "With no command, almagest takes OpenJML's command line and prints OpenJML's format:",
    "  almagest [options] <files.java...>",
    "",
    ...listed.map((option) => `  ${synopsis(option).padEnd(width)}  ${option.help}`),
    "",
    "Exit codes: 0 success, 1 errors in the source, 2 bad command line, 3 system error,",
    "4 internal error, 5 cancelled, 6 a method failed or is undecided.",
  ].join("\n");
}
