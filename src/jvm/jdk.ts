import { spawnSync } from "node:child_process";
import { accessSync, constants, readFileSync, realpathSync, statSync } from "node:fs";
import { delimiter, dirname, join, resolve } from "node:path";
import { JdkError } from "./jdk-error.js";

export type Environment = Readonly<Record<string, string | undefined>>;

export interface Jdk {
  readonly java: string;
  readonly javac: string;
  /** As in `17.0.15`. */
  readonly version: string;
  /** As in 17. */
  readonly release: number;
  /** What its programs are started with. */
  readonly env: Environment;
}

const ADVICE =
  "Install a JDK, such as Temurin 21 from https://adoptium.net (Debian and Ubuntu: apt install default-jdk; " +
  "macOS: brew install --cask temurin), and put its bin folder on PATH or set JAVA_HOME";

/** The JDK that JAVA_HOME names, or else the first on PATH. Throws `JdkError` if there is none. */
export function findJdk(env: Environment = process.env): Jdk {
  const onPath = (env.PATH ?? env.Path ?? "").split(delimiter).filter(Boolean);
  const folders = [...(env.JAVA_HOME ? [join(env.JAVA_HOME, "bin")] : []), ...onPath];
  for (const folder of folders) {
    const jdk = jdkIn(folder, env);
    if (jdk) return jdk;
  }
  const runtime = folders.map((folder) => programIn(folder, "java")).find(Boolean);
  const notHome = env.JAVA_HOME ? `in JAVA_HOME (${env.JAVA_HOME}) or ` : "";
  const problem = runtime
    ? `${runtime} is a Java runtime with no working compiler (javac)`
    : `no JDK was found ${notHome}on PATH`;
  throw new JdkError(`${problem}. ${ADVICE}`);
}

function jdkIn(folder: string, env: Environment): Jdk | undefined {
  const found = programIn(folder, "javac");
  if (!found) return undefined;
  // The `java` on PATH may be of an older release than the `javac` there. The one beside the real file is not.
  const real = dirname(realpathSync(found));
  const [javac, java] = [programIn(real, "javac") ?? found, programIn(real, "java") ?? programIn(folder, "java")];
  const version = java && (recordedVersion(dirname(real)) ?? reportedVersion(javac, env));
  if (!version) return undefined;
  return { java, javac, version, release: Number.parseInt(version.replace(/^1\./, ""), 10), env };
}

function programIn(folder: string, name: string): string | undefined {
  const path = resolve(folder, process.platform === "win32" ? `${name}.exe` : name);
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile() ? path : undefined;
  } catch {
    return undefined;
  }
}

function recordedVersion(home: string): string | undefined {
  try {
    return /^JAVA_VERSION="(\d[^"]*)"/m.exec(readFileSync(join(home, "release"), "utf8"))?.[1];
  } catch {
    return undefined;
  }
}

/** For a version manager's shim, and for the stub that macOS has even with no JDK. */
function reportedVersion(javac: string, env: Environment): string | undefined {
  const { stdout, stderr } = spawnSync(javac, ["-version"], { env, encoding: "utf8", timeout: 30_000 });
  return /^javac (\d\S*)/m.exec(`${stdout}\n${stderr}`)?.[1];
}

/** Flags for a JVM that will not run for long. */
export function quickStartFlags({ env }: Jdk): string[] {
  // The JVM refuses to start with two collectors.
  const hasCollector = /-XX:\+Use\w+GC\b/.test(`${env.JAVA_TOOL_OPTIONS} ${env._JAVA_OPTIONS} ${env.JDK_JAVA_OPTIONS}`);
  return ["-XX:TieredStopAtLevel=1", "-XX:-UsePerfData", ...(hasCollector ? [] : ["-XX:+UseSerialGC"])];
}
