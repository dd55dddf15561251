import { readdirSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { accessing, statIfPresent } from "./file-access.js";

// Where Maven and Gradle keep things unless they are told otherwise. Their build files are not read.

const BUILD_FILES = ["pom.xml", "build.gradle", "build.gradle.kts", "settings.gradle", "settings.gradle.kts"];
const MAIN_SOURCES = join("src", "main", "java");
const JAR_FOLDERS = [join("target", "dependency"), "libs"];
/** How many folders with no build file may lie between a module's sources and its project. */
const MAX_GROUPING_DEPTH = 2;
const NOT_MODULES = ["src", "target", "build", "buildSrc", "node_modules"];

export function isBuildFolder(folder: string): boolean {
  return BUILD_FILES.some((name) => statIfPresent(join(folder, name))?.isFile());
}

/** The main sources of every module. Absent if the folder is not a project that is laid out in the usual way. */
export function conventionalSourceFolders(folder: string): string[] | undefined {
  const folders = inEveryModule(folder, [MAIN_SOURCES]);
  if (folders.length === 0) return undefined;
  // Were a module with a plain `src` passed over, a run would succeed without having seen it.
  const isPlain = (sources: string): boolean =>
    isBuildFolder(dirname(sources)) && !["main", "test"].some((name) => statIfPresent(join(sources, name)));
  return [...folders, ...inEveryModule(folder, ["src"]).filter(isPlain)];
}

/** The build folders around a folder such as `src/main/java` or `src/test/java`, innermost first. */
export function buildFoldersAround(packageRoot: string): string[] {
  if (!/[\\/]src[\\/][^\\/]+[\\/]java$/.test(resolve(packageRoot))) return [];
  const found: string[] = [];
  let folder = resolve(packageRoot, "..", "..", "..");
  for (let gap = 0; gap <= MAX_GROUPING_DEPTH && folder !== dirname(folder); folder = dirname(folder)) {
    const isBuild = isBuildFolder(folder);
    if (isBuild) found.push(relative(".", folder) || ".");
    gap = isBuild ? 0 : gap + 1;
    if (statIfPresent(join(folder, ".git"))) break;
  }
  return found;
}

/** Class-path entries for the jars that lie in the project. */
export function conventionalClassPath(folder: string): string[] {
  return inEveryModule(folder, JAR_FOLDERS).map((jars) => join(jars, "*"));
}

function inEveryModule(project: string, subfolders: readonly string[]): string[] {
  return (isBuildFolder(project) ? possibleModules(project) : [])
    .flatMap((module) => subfolders.map((subfolder) => join(module, subfolder)))
    .filter((path) => statIfPresent(path)?.isDirectory());
}

/** A Gradle module needs no build file of its own, so any folder may be one. */
function possibleModules(folder: string): string[] {
  const children = accessing(folder, () => readdirSync(folder, { withFileTypes: true }))
    .filter((entry) => entry.isDirectory() && !entry.name.startsWith("."))
    .map(({ name }) => name)
    .filter((name) => !NOT_MODULES.includes(name) || (name !== "buildSrc" && isBuildFolder(join(folder, name))));
  return [folder, ...children.sort().flatMap((name) => possibleModules(join(folder, name)))];
}
