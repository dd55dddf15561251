import manifest from "../../package.json" with { type: "json" };
import { JdkError } from "../jvm/jdk-error.js";
import { QueueError } from "../queue/queue-error.js";
import { printable, printableLines } from "../report/terminal-text.js";
import { InputError } from "../workspace/inputs.js";
import { Exit, OutputError, UsageError } from "./exit-code.js";
import type { Host, Output } from "./host.js";
import { hidingPasswords } from "./secrets.js";
import { SUBCOMMANDS } from "./subcommands.js";

/** Runs a command line of either form. Resolves to the exit code, and never rejects. */
export async function run(args: readonly string[], given: Host): Promise<number> {
  const host = hidingPasswords(args, given);
  const [first = "help"] = args;
  const hasSubcommand = first === "help" || SUBCOMMANDS.some(({ name }) => name === first);
  try {
    return await (hasSubcommand ? withSubcommand(args, host) : withoutSubcommand(args, host));
  } catch (cause) {
    if (host.signal.aborted) return Exit.cancelled;
    // OpenJML prints everything on standard output.
    return reportFault(cause, hasSubcommand ? host.stderr : host.stdout);
  }
}

async function withSubcommand(args: readonly string[], host: Host): Promise<number> {
  const { runSubcommandLine } = await import("./subcommand-line.js");
  return runSubcommandLine(args, host);
}

async function withoutSubcommand(args: readonly string[], host: Host): Promise<number> {
  const { parseOpenJmlArguments } = await import("./openjml-arguments.js");
  const request = await parseOpenJmlArguments(args, host.env);
  switch (request.settings.about) {
    case "help":
      return withSubcommand(["--help"], host);
    case "version":
      host.stdout.write(`almagest ${manifest.version}\n`);
      return Exit.success;
    default:
      return (await import("./openjml-command.js")).runOpenJmlCommand(request, host);
  }
}

/** Returns the exit code. */
export function reportFault(cause: unknown, output: Output): number {
  const isSystemFault = cause instanceof OutputError || cause instanceof QueueError || cause instanceof JdkError;
  if (isSystemFault || cause instanceof UsageError || cause instanceof InputError) {
    output.write(`error: ${printable(cause.message)}\n`);
    return isSystemFault ? Exit.system : Exit.usage;
  }
  const details = cause instanceof Error ? (cause.stack ?? cause.message) : String(cause);
  output.write(`error: internal error, a bug in Almagest ${manifest.version}: ${printableLines(details)}\n`);
  return Exit.internal;
}
