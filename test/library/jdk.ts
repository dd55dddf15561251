import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect } from "vitest";

const JAVA = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin", "java") : "java";

export const hasJdk = /jdk\.compiler@(1[7-9]|[2-9]\d)/.test(
  spawnSync(JAVA, ["--list-modules"]).stdout?.toString() ?? "",
);

/** The lines that a Java program in this folder prints. */
export function runJava(file: string, input: string, ...args: string[]): string[] {
  const flags = ["-Xmx128m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"];
  const { stdout, stderr, status } = spawnSync(JAVA, [...flags, join(import.meta.dirname, file), ...args], {
    input,
    encoding: "utf8",
  });
  expect(status, stderr).toBe(0);
  return stdout.trim().split(/\r?\n/);
}
