import { readdirSync } from "node:fs";
import { join } from "node:path";
import { accessing, statIfPresent } from "./file-access.js";

// Where Maven and Gradle keep things unless they are told otherwise. Their build files are not read.

const BUILD_FILES = ["pom.xml", "build.gradle", "build.gradle.kts", "settings.gradle", "settings.gradle.kts"];
const MAIN_SOURCES = join("src", "main", "java");
const JAR_FOLDERS = [join("target", "dependency"), "libs"];
const NOT_MODULES = ["src", "target", "build", "buildSrc", "node_modules"];

export function isBuildFolder(folder: string): boolean {
  return BUILD_FILES.some((name) => statIfPresent(join(folder, name))?.isFile());
}

/** The main sources of every module. Absent if the folder is not a project that is laid out in the usual way. */
export function conventionalSourceFolders(folder: string): string[] | undefined {
  const folders = inEveryModule(folder, [MAIN_SOURCES]);
  return folders.length > 0 ? folders : undefined;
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
