import { constants } from "node:os";
import { readTree, withTemporaryFolder } from "../../jvm/folders.js";
import { endingOf, startJava } from "../../jvm/java.js";
import type { Input } from "../inputs.js";
import { build, readProgram } from "./build.js";
import { mainClassOf } from "./main-class.js";
import type { CompileOptions, CompileResult, RunOptions, RunResult } from "./options.js";
import { writeClasses } from "./output.js";

export async function compileInputs(inputs: readonly Input[], options: CompileOptions): Promise<CompileResult> {
  const program = readProgram(inputs, options);
  if ("ok" in program) return program;
  return withTemporaryFolder(async (folder) => {
    const result = await build(program, folder, options);
    if (result.ok) writeClasses(readTree(folder), options.out, program.units);
    return result;
  });
}

export async function runInputs(inputs: readonly Input[], options: RunOptions): Promise<RunResult> {
  const silence = { stdout: "", stderr: "" };
  const program = readProgram(inputs, options);
  if ("ok" in program) return { ...program, ...silence };
  const mainClass = mainClassOf(program, options.main);
  return withTemporaryFolder(async (folder) => {
    const result = await build(program, folder, options, { wantsJavacWarnings: false });
    if (!result.ok) return { ...result, ...silence };
    options.onCompiled?.(result);
    const { args, stdio, input, signal } = options;
    const classPath = [folder, ...program.classPath];
    const child = startJava(program.jdk, { classPath, mainClass, args, stdio, signal, jvmOptions: flagsFor(options) });
    // A program need not read its input.
    child.stdin?.on("error", () => {}).end(input);
    const ending = endingOf(child);
    options.onStarted?.((name) => child.kill(name as NodeJS.Signals));
    const { exitCode, signal: killer = "SIGKILL", stdout, stderr } = await ending;
    return { ...result, exitCode: exitCode ?? 128 + constants.signals[killer], stdout, stderr };
  });
}

function flagsFor({ mode, violationExit, asJavaAssert, javacOptions = [], jvmOptions = [] }: RunOptions): string[] {
  return [
    ...(mode ? [`-Dorg.jmlspecs.openjml.rac=${mode}`] : []),
    ...(violationExit === undefined ? [] : [`-Dorg.jmlspecs.openjml.racexitcode=${violationExit}`]),
    ...(asJavaAssert || mode === "javaassert" ? ["-ea"] : []),
    ...javacOptions.filter((option) => option === "--enable-preview"),
    ...jvmOptions,
  ];
}
