import { extensions, workspace } from "vscode";

export const SECTION = "almagest";

const FOR_SERVER = ["verify", "delay", "timeout", "infer", "inlayHints", "classPath", "sourcePath", "specsPath"];

/** These report Java's errors themselves. */
const JAVA_EXTENSIONS = ["redhat.java", "oracle.oracle-java"];

export function serverSettings(): Record<string, unknown> {
  const section = workspace.getConfiguration(SECTION);
  const given = FOR_SERVER.map((name) => [name, section.get(name)]);
  const javaErrors = section.get("javaErrors") ?? !JAVA_EXTENSIONS.some((id) => extensions.getExtension(id));
  return { ...Object.fromEntries(given), javaErrors };
}

export function showsGutterMarks(): boolean {
  return workspace.getConfiguration(SECTION).get("gutterMarks", true);
}

export function nodeProgram(): string {
  return workspace.getConfiguration(SECTION).get("nodePath", "") || process.execPath;
}
