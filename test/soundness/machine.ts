import type { ChildProcess } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { packageRoot } from "../../src/common/package-root.js";
import { compileProgram } from "../../src/jvm/compile-program.js";
import { readTree, writeTree } from "../../src/jvm/folders.js";
import { startJava } from "../../src/jvm/java.js";
import { describe } from "../../src/jvm/javac-messages.js";
import { findJdk, quickStartFlags } from "../../src/jvm/jdk.js";
import { instrument, type JavaFile } from "../../src/runtime/instrument.js";
import { analyse } from "../../src/workspace/analysis.js";
import type { Draft } from "./generator/program.js";
import { inputOf } from "./judge.js";

export interface Run {
  /** Those that met their preconditions. */
  calls?: string;
  violation?: string;
  /** Why the program was not run. */
  uncompiled?: string;
  /** A clause that the checks left out. */
  unchecked?: string;
  /** A method, and then a clause which says that one of its runs cannot happen. */
  denial?: string;
}

/** The run-time twin of what "verified" means. */
const EVERY_CHECK = { javaChecks: true, defaults: "everywhere", countsSteps: true } as const;

function withChecks(draft: Draft, text: string, run: Run): readonly JavaFile[] {
  try {
    const { contracts, units } = analyse([inputOf(draft, text)]);
    const { files, diagnostics } = instrument(contracts, units, EVERY_CHECK);
    // An accessible clause is never checked by itself. It shows in the claims that are proved from it.
    const notable = diagnostics.filter(({ message }) => !message.includes("accessible"));
    for (const { severity, message } of notable) run[severity === "error" ? "uncompiled" : "unchecked"] = message;
    return files;
  } catch (crash) {
    run.uncompiled = crash.stack;
    return [];
  }
}

/** One JVM, which compiles programs with their checks and runs them. */
export class Machine {
  readonly #answers: AsyncIterator<string>;

  private constructor(
    private readonly folder: string,
    private readonly server: ChildProcess,
  ) {
    this.#answers = createInterface({ input: server.stdout })[Symbol.asyncIterator]();
  }

  static async start(): Promise<Machine> {
    const jdk = findJdk();
    const folder = mkdtempSync(join(tmpdir(), "almagest-soundness-"));
    const sources = readTree(join(packageRoot(), "test", "soundness", "driver"), ".java");
    const files = [...sources].map(([name, text]) => ({ packageName: "", name, text: String(text) }));
    const out = join(folder, "classes");
    const { ok, messages } = await compileProgram(jdk, { files }, { out });
    if (!ok) throw new Error(messages.map(describe).join("\n"));
    const jvmOptions = [...quickStartFlags(jdk), "-Xmx1g", "-Xss16m"];
    const stdio = ["pipe", "pipe", "inherit"] as const;
    return new Machine(folder, startJava(jdk, { classPath: [out], mainClass: "Server", jvmOptions, stdio }));
  }

  async run(programs: readonly { readonly draft: Draft; readonly text: string }[]): Promise<Run[]> {
    const folder = mkdtempSync(join(this.folder, "batch"));
    const runs = new Map<string, Run>();
    for (const { draft, text } of programs) {
      const run = {};
      runs.set(draft.packageName, run);
      const files = withChecks(draft, text, run);
      writeTree(folder, new Map(files.map((file) => [`${draft.packageName}/${file.name}`, Buffer.from(file.text)])));
    }
    const ready = [...runs].filter(([, { uncompiled }]) => !uncompiled).map(([name]) => name);
    this.server.stdin.write(`${[folder, ...ready].join("\t")}\n`);
    for (let answer = await this.#answers.next(); answer.value !== ""; answer = await this.#answers.next()) {
      if (answer.done) throw new Error("the JVM has ended");
      const [name, word, text] = answer.value.split("\t");
      runs.get(name)[word] = text;
    }
    rmSync(folder, { recursive: true });
    return [...runs.values()];
  }

  close(): void {
    this.server.kill();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
