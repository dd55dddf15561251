import { spawn } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { basename, delimiter, dirname, join, resolve } from "node:path";
import type { JavaFile } from "../runtime/instrument.js";
import { stubsFor } from "./annotation-stubs.js";
import { withTemporaryFolder, writeTree } from "./folders.js";
import { endingOf } from "./java.js";
import { type JavacMessage, messagesIn } from "./javac-messages.js";
import { type Jdk, quickStartFlags } from "./jdk.js";
import { JdkError } from "./jdk-error.js";

export interface JavacOptions {
  /** Where the class files go. */
  readonly out: string;
  readonly classPath?: readonly string[];
  /** More of javac's own options. */
  readonly javacOptions?: readonly string[];
  readonly signal?: AbortSignal;
}

export interface JavacResult {
  readonly ok: boolean;
  readonly messages: readonly JavacMessage[];
}

/** The messages are parsed, so they must be in English and in UTF-8. Generated expressions can be deep. */
const JVM_FLAGS = [
  "-Xss16m",
  "-Duser.language=en",
  ...["file", "stdout", "stderr", "sun.stdout", "sun.stderr"].map((name) => `-D${name}.encoding=UTF-8`),
];

/** Past this many characters of source, the optimising compiler repays its cost. */
const LONG_COMPILATION = 4_000_000;

/** Compiles these files and no others. */
export function javac(jdk: Jdk, files: readonly JavaFile[], options: JavacOptions): Promise<JavacResult> {
  const { out, classPath = [], javacOptions = [], signal } = options;
  return withTemporaryFolder(async (folder) => {
    mkdirSync(out, { recursive: true });
    if (files.length === 0) return { ok: true, messages: [] };
    // Each has a folder to itself, since two may have the same package and name.
    const placed = new Map(files.map((file, index) => [join(String(index), file.name), file]));
    writeTree(folder, new Map([...placed].map(([path, { text }]) => [path, Buffer.from(text)])));
    const byPath = new Map([...placed].map(([path, file]) => [join(folder, path), file]));
    const stubs = writeStubs(join(folder, "stubs"), stubsFor(files));
    const line = [
      ...(javacOptions.some((option) => /^--?proc/.test(option)) ? [] : ["-proc:none"]),
      ...javacOptions.filter((option) => !option.startsWith("-J")),
      ...[
        "-encoding",
        "UTF-8",
        "-d",
        resolve(out),
        "-cp",
        [stubs, ...classPath.flatMap(withoutWildcard)].join(delimiter),
      ],
      // Otherwise a source on the class path would be compiled, with no checks.
      ...(files.some(({ name }) => name === "module-info.java") ? [] : ["-sourcepath", stubs]),
      "-implicit:none",
      ...byPath.keys(),
    ];
    const argumentFile = join(folder, "arguments");
    writeFileSync(argumentFile, line.map(quoted).join("\n"));
    const isLong = files.reduce((sum, { text }) => sum + text.length, 0) > LONG_COMPILATION;
    const launcherFlags = [
      ...[...(isLong ? [] : quickStartFlags(jdk)), ...JVM_FLAGS].map((flag) => `-J${flag}`),
      ...javacOptions.filter((option) => option.startsWith("-J")),
    ];
    const child = spawn(jdk.javac, [...launcherFlags, `@${argumentFile}`], {
      // In the POSIX locale, the JVM cannot name a file that is not ASCII.
      env: process.platform === "linux" ? { ...jdk.env, LC_ALL: "C.UTF-8" } : jdk.env,
      stdio: ["ignore", "pipe", "pipe"],
      signal,
      killSignal: "SIGKILL",
      windowsHide: true,
    });
    const { exitCode, signal: killer, stdout, stderr } = await endingOf(child);
    const messages = messagesIn(`${stderr}\n${stdout}`, byPath);
    if (exitCode === 0 || messages.some(({ severity }) => severity === "error")) return { ok: !exitCode, messages };
    throw new JdkError(`${jdk.javac} failed (${killer ?? `exit code ${exitCode}`}): ${`${stderr}${stdout}`.trim()}`);
  });
}

/** Of a source and a class file, javac takes the newer. So these yield to a jar that has the real class. */
function writeStubs(folder: string, stubs: readonly JavaFile[]): string {
  const tree = new Map(stubs.map((stub) => [join(...stub.packageName.split("."), stub.name), Buffer.from(stub.text)]));
  writeTree(folder, tree);
  for (const path of tree.keys()) utimesSync(join(folder, path), 0, 0);
  return folder;
}

/** The launcher expands `lib/*`, but not in an argument file. */
function withoutWildcard(entry: string): string[] {
  if (basename(entry) !== "*") return [entry];
  const folder = dirname(entry);
  const names = existsSync(folder) && statSync(folder).isDirectory() ? readdirSync(folder).sort() : [];
  return names.filter((name) => /\.jar$/i.test(name)).map((name) => join(folder, name));
}

function quoted(argument: string): string {
  return `"${argument.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n").replaceAll("\r", "\\r")}"`;
}
