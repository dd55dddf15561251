import { extname } from "node:path";
import type { Result } from "../report/findings.js";
import { formatJson } from "../report/json-format.js";
import { type Appearance, printable } from "../report/terminal-text.js";
import type { SourceFile } from "../source/source-file.js";
import { InputError, readInputs } from "../workspace/inputs.js";
import { Exit } from "./exit-code.js";
import { appearanceOf, type Host } from "./host.js";
import { flag, type Option, oneOf, valueOption } from "./options.js";
import type { Request, Settings } from "./settings.js";

type Format = NonNullable<Settings["format"]>;

export const REPORT_OPTIONS: readonly Option[] = [
  valueOption(
    { name: "format", help: "the form of the report (default: text, or by --output's extension)" },
    "format",
    oneOf("text", "json", "sarif", "junit", "html"),
  ),
  valueOption({ name: "output", help: "write the report to this file, and print the text report too" }, "output", {
    argument: "file",
    expected: "a file",
    parse: (text) => (text === "-" ? "" : text),
  }),
  flag({ name: "json", help: "the same as --format json" }, () => ({ format: "json" })),
];

const EXTENSIONS: Readonly<Record<string, Format>> = {
  ".json": "json",
  ".sarif": "sarif",
  ".xml": "junit",
  ".html": "html",
  ".htm": "html",
};

export interface Outcome {
  readonly result: Result;
  readonly exitCode: number;
  text(appearance: Appearance): string;
}

/** Runs `work`, and reports its outcome as the request asks. Resolves to the exit code. */
export async function reporting(request: Request, host: Host, work: () => Promise<Outcome>): Promise<number> {
  const { output } = request.settings;
  const appearance = appearanceOf(host.stdout, host.env);
  if (!output) {
    const outcome = await work();
    host.stdout.write(await formatted(outcome, request.settings, appearance));
    return outcome.exitCode;
  }
  const { checkReportPath } = await import("./report-file.js");
  const { replaceFile } = await import("../workspace/replace-file.js");
  checkReportPath(output, request.paths);
  const outcome = await work();
  host.stdout.write(outcome.text(appearance));
  const report = await formatted(outcome, request.settings, { ...appearance, colour: false });
  try {
    replaceFile(output, report);
    return outcome.exitCode;
  } catch (cause) {
    const reason = cause instanceof Error && "code" in cause ? cause.code : cause;
    host.stderr.write(`error: ${printable(`cannot write the report to ${output} (${reason})`)}\n`);
    return Exit.system;
  }
}

async function formatted({ result, text }: Outcome, settings: Settings, appearance: Appearance): Promise<string> {
  const extension = extname((settings.output ?? "").toLowerCase().replace(/\.sarif\.json$/, ".sarif"));
  switch (settings.format ?? EXTENSIONS[extension] ?? "text") {
    case "text":
      return text(appearance);
    case "json":
      return formatJson(result);
    case "sarif":
      return (await import("../report/sarif-format.js")).formatSarif(result, process.cwd());
    case "junit":
      return (await import("../report/junit-format.js")).formatJunit(result);
    case "html":
      return (await import("../report/html/html-format.js")).formatHtml(result, (path) => sourceAt(path, settings));
  }
}

/** Absent for a file in a jar, or one that has gone. */
function sourceAt(path: string, { encoding }: Settings): SourceFile | undefined {
  try {
    return readInputs([path], encoding).files.find((file) => file.path === path);
  } catch (cause) {
    if (cause instanceof InputError) return undefined;
    throw cause;
  }
}
