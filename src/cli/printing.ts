import { existsSync, mkdirSync, realpathSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { printable, printableLines } from "../report/terminal-text.js";
import { formatCheck } from "../report/text-format.js";
import { SelectionError } from "../show/selection.js";
import { commentText } from "../show/shown-case.js";
import type { Diagnostic } from "../source/diagnostic.js";
import { analyse, type SoundAnalysis } from "../workspace/analysis.js";
import { type EncodedFile, encodeProgram } from "../workspace/encoding.js";
import { type Input, isBoogiePath, readInputs } from "../workspace/inputs.js";
import { problemOf } from "../workspace/locations.js";
import { programsText } from "../workspace/program-views.js";
import { contractsText, coreText, ivlText, loopsText, obligationsText } from "../workspace/showing.js";
import { Exit, UsageError } from "./exit-code.js";
import { appearanceOf, type Host } from "./host.js";
import type { Request, Settings } from "./settings.js";

// The commands whose output is a text to keep. Everything else that they say goes to standard error.

const VIEW_OPTIONS: Readonly<Record<string, readonly (keyof Settings)[]>> = {
  contract: ["visibility", "steps"],
  obligations: [],
  loops: [],
  ivl: ["codeMath", "specMath", "arithmeticFailure"],
  core: ["codeMath", "specMath", "arithmeticFailure"],
  smt: ["codeMath", "specMath", "arithmeticFailure", "allHypotheses"],
};

/** Reports errors, and gives nothing if there are any. */
function analysed(inputs: readonly Input[], settings: Settings, host: Host): SoundAnalysis | undefined {
  const { diagnostics, contracts, units } = analyse(inputs, settings);
  if (contracts && units) return { contracts, units };
  reportErrors(diagnostics, host);
  return undefined;
}

function reportErrors(diagnostics: readonly Diagnostic[], host: Host): void {
  const result = { ok: false, problems: diagnostics.map(problemOf) };
  host.stderr.write(formatCheck(result, appearanceOf(host.stderr, host.env)));
}

function checkView(view: string, settings: Settings): void {
  if (!Object.hasOwn(VIEW_OPTIONS, view))
    throw new UsageError(`show takes contract, obligations, ivl, core, loops or smt, not '${view}'`);
  for (const [other, keys] of Object.entries(VIEW_OPTIONS)) {
    const stray = keys.find((key) => settings[key] !== undefined && !VIEW_OPTIONS[view]?.includes(key));
    const option = stray?.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    if (option) throw new UsageError(`--${option} belongs to 'show ${other}'`);
  }
}

function isPath(operand: string): boolean {
  return /[/\\]|\.(java|jml|bpl)$/.test(operand) || existsSync(operand);
}

/** The name of a class or method may come before the paths. */
export function nameAndPaths(operands: readonly string[]): { name?: string; paths: readonly string[] } {
  const name = operands[0] === undefined || isPath(operands[0]) ? undefined : operands[0];
  const paths = operands.slice(name === undefined ? 0 : 1);
  return { name, paths: paths.length > 0 ? paths : ["."] };
}

export async function runShow({ paths: [view = "", ...operands], settings }: Request, host: Host): Promise<number> {
  checkView(view, settings);
  const { name, paths } = nameAndPaths(operands);
  if (view === "smt") return (await import("./proving.js")).runShowSmt(name, paths, settings, host);
  const print = (text: string, isComplete = true): number => {
    host.stdout.write(printableLines(text));
    return isComplete ? Exit.success : Exit.unverified;
  };
  try {
    if ((view === "ivl" || view === "core") && paths.some(isBoogiePath)) {
      const { analyseBoogie } = await import("../workspace/boogie/reading.js");
      const { implementationSections } = await import("../workspace/boogie/showing.js");
      const { diagnostics, program } = analyseBoogie(readInputs(paths, settings.encoding), settings);
      if (!program) {
        reportErrors(diagnostics, host);
        return Exit.rejected;
      }
      const { text, isComplete } = programsText(view, implementationSections(program, name));
      return print(text, isComplete);
    }
    const contracts = analysed(paths, settings, host)?.contracts;
    if (!contracts) return Exit.rejected;
    if (view === "contract") return print(contractsText(contracts, name, settings));
    if (view === "obligations") return print(obligationsText(contracts, name));
    if (view === "loops") return print(loopsText(contracts, name));
    const { text, isComplete } = (view === "core" ? coreText : ivlText)(contracts, name, settings);
    return print(text, isComplete);
  } catch (cause) {
    throw cause instanceof SelectionError ? new UsageError(cause.message) : cause;
  }
}

export function runEncode({ paths, settings }: Request, host: Host): number {
  const analysis = analysed(paths, settings, host);
  if (!analysis) return Exit.rejected;
  const { files, asOneFile } = encodeProgram(analysis, settings);
  const single = settings.out === undefined ? asOneFile() : undefined;
  if (settings.out !== undefined) {
    if (!writeFiles(settings.out, files, host)) return Exit.system;
  } else {
    const text = single ?? files.map((file) => `// File ${commentText(file.path)}\n${file.text}`).join("\n");
    host.stdout.write(host.stdout.isTerminal ? printableLines(text.replaceAll("\r\n", "\n")) : text);
    if (single === undefined && files.length > 1)
      host.stderr.write("note: these files cannot be joined into one; --out FOLDER writes each by itself\n");
  }
  if (single !== undefined || analysed(files, settings, host)) return Exit.success;
  host.stderr.write("error: the encoding has the errors above, which the program itself does not have\n");
  return Exit.internal;
}

function writeFiles(folder: string, files: readonly EncodedFile[], host: Host): boolean {
  const sources = new Set(files.map(({ source }) => realpathSync(source)));
  const targets = files.map(({ path, text }) => ({ path: join(folder, path), text }));
  const clash = targets.find(({ path }) => existsSync(path) && sources.has(realpathSync(path)));
  const twin = targets.find(({ path }, i) => targets.findIndex((other) => other.path === path) < i);
  if (twin) throw new UsageError(`two source files would both be written to ${twin.path}`);
  if (clash) throw new UsageError(`--out would overwrite the source file ${clash.path}`);
  for (const { path, text } of targets) {
    try {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    } catch (cause) {
      const reason = cause instanceof Error && "code" in cause ? cause.code : cause;
      host.stderr.write(`error: cannot write ${printable(path)} (${reason})\n`);
      return false;
    }
  }
  return true;
}
