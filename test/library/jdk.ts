import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect } from "vitest";

const tool = (name: string) => (process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin", name) : name);

const modules = spawnSync(tool("java"), ["--list-modules"]).stdout?.toString() ?? "";

export const jdkVersion = Number(/jdk\.compiler@(\d+)/.exec(modules)?.[1] ?? 0);
export const hasJdk = jdkVersion >= 17;

function linesOf(program: string, args: string[], input = ""): string[] {
  const { stdout, stderr, status } = spawnSync(tool(program), args, { input, encoding: "utf8", maxBuffer: 2 ** 26 });
  expect(status, stderr).toBe(0);
  return stdout.trim().split(/\r?\n/);
}

/** The lines that a Java program in this folder prints. */
export function runJava(file: string, input: string, ...args: string[]): string[] {
  const flags = ["-Xmx128m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"];
  return linesOf("java", [...flags, join(import.meta.dirname, file), ...args], input);
}

/** The same for a program that fills a subfolder. `command` has the JVM's options, the main class and its arguments. */
export function runJavaFolder(folder: string, input: string, command: string[]): string[] {
  const sources = resolve(import.meta.dirname, folder);
  const classes = mkdtempSync(join(tmpdir(), "almagest-"));
  try {
    const files = readdirSync(sources).map((name) => join(sources, name));
    linesOf("javac", ["-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC", "-d", classes, ...files]);
    return linesOf("java", ["-Xmx256m", "-XX:+UseSerialGC", "-cp", classes, ...command], input);
  } finally {
    rmSync(classes, { recursive: true });
  }
}
