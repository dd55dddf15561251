import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { completed } from "../../../src/contracts/completed-program.js";
import { type CompileOptions, compileProgram, mainMethodsOf } from "../../../src/explore/compile/program.js";
import { withoutContracts } from "../../../src/explore/library/sources.js";
import type { Program } from "../../../src/explore/machine/program.js";
import { type Run, runSequentially } from "../../../src/explore/machine/run.js";
import { jdkIndex } from "../../../src/workspace/bundled-library.js";
import { runJavaFolder } from "../../library/jdk.js";
import { legal, present } from "../../types/checking.js";

/** The text of each program, by the name of its main class. */
export type Programs = Readonly<Record<string, string>>;

const jdk = withoutContracts(jdkIndex());

/** The code alone, with no checks of specifications. */
export function compiled(text: string, options: Partial<CompileOptions> = {}): Program {
  const program = completed(legal({ "Main.java": text }, { nullableByDefault: true }, jdk));
  const main = present(mainMethodsOf(program.classes)[0]);
  return compileProgram(program, { jdk: jdkIndex(), main, ...options });
}

export function runOnMachine(text: string, options: Partial<CompileOptions> = {}): Run {
  return runSequentially(compiled(text, options));
}

/** The lines that it prints, and then how it ends. */
export function machineTranscript(text: string): string[] {
  const { out, outcome, violation, omissions } = runOnMachine(text);
  const thrown = /\bjava(\.\w+)+/.exec(violation?.message ?? "")?.[0];
  const end = [thrown ?? violation?.message ?? outcome, ...omissions.map(({ message }) => message)];
  return `${out}${end.join(" ")}`.split("\n");
}

/** The same from the JVM, with one `javac` and one `java` for all. */
export function jvmTranscripts(programs: Programs): Record<string, string[]> {
  const folder = mkdtempSync(join(tmpdir(), "almagest-"));
  try {
    const driver = readFileSync(join(import.meta.dirname, "Driver.java"), "utf8");
    for (const [name, text] of Object.entries({ ...programs, Driver: driver }))
      writeFileSync(join(folder, `${name}.java`), text);
    const names = Object.keys(programs);
    const lines = runJavaFolder(folder, "", [
      "-ea",
      "-Duser.language=en",
      "-Duser.country=US",
      "-XX:TieredStopAtLevel=1",
      "Driver",
      ...names,
    ]);
    const transcripts = lines.join("\n").split("\n=====\n");
    return Object.fromEntries(names.map((name, index) => [name, transcripts[index].split("\n")]));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
