import { randomUUID } from "node:crypto";
import { lstatSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { digest } from "../../common/digest.js";
import { OutputError } from "../../common/output-error.js";
import type { DocResult } from "./options.js";

// Each page ends with a digest of its name and text. Only a file whose digest is right is ever replaced or removed.

const SEAL = "<!-- Written by almagest doc: ";

function sealed(name: string, html: string): string {
  return `${html}${SEAL}${digest(`${name}\n${html}`)} -->\n`;
}

function stateOf(folder: string, name: string): "absent" | "ours" | "edited" | "foreign" {
  const path = join(folder, name);
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats) return "absent";
  if (!stats.isFile()) return "foreign";
  // Git may have changed the line ends.
  const text = readFileSync(path, "utf8").replaceAll("\r\n", "\n");
  const end = text.lastIndexOf(SEAL);
  if (end < 0) return "foreign";
  return text === sealed(name, text.slice(0, end)) ? "ours" : "edited";
}

function attempt<T>(verb: string, path: string, action: () => T): T {
  try {
    return action();
  } catch (cause) {
    if (cause instanceof Error && "code" in cause) throw new OutputError(`cannot ${verb} ${path} (${cause.code})`);
    throw cause;
  }
}

/** The pages and other HTML files that are there, by the names that they have on disk. */
function htmlFilesIn(folder: string): string[] {
  const stats = attempt("write to", folder, () => statSync(folder, { throwIfNoEntry: false }));
  if (stats && !stats.isDirectory()) throw new OutputError(`cannot write to ${folder}, which is not a folder`);
  return stats ? attempt("read", folder, () => readdirSync(folder)).filter((name) => /\.html$/i.test(name)) : [];
}

/** Throws if a page would take the place of a file that is not ours, here or on a file system that ignores case. */
export function checkFolder(folder: string, names: readonly string[]): void {
  const wanted = new Set(names.map((name) => name.toLowerCase()));
  for (const name of htmlFilesIn(folder).filter((each) => wanted.has(each.toLowerCase()))) {
    const path = join(folder, name);
    const state = attempt("read", path, () => stateOf(folder, name));
    if (state === "ours" || state === "absent") continue;
    const reason = state === "edited" ? "has been edited since almagest doc wrote it" : "almagest doc did not write";
    throw new OutputError(`will not overwrite ${path}, which ${reason}; move it, or choose another folder`);
  }
}

/** Stale pages go first: they may show more than this audience should see, or differ from a new one only in case. */
export function writePages(
  folder: string,
  pages: ReadonlyMap<string, string>,
): Pick<DocResult, "written" | "removed" | "kept"> {
  checkFolder(folder, [...pages.keys()]);
  attempt("create", folder, () => mkdirSync(folder, { recursive: true }));
  const others = htmlFilesIn(folder)
    .filter((name) => !pages.has(name))
    .map((name) => ({ path: join(folder, name), state: stateOfOther(folder, name) }));
  const [removed = [], kept = []] = ["ours", "edited"].map((wanted) =>
    others.filter(({ state }) => state === wanted).map(({ path }) => path),
  );
  for (const path of removed) attempt("remove", path, () => rmSync(path));
  for (const [name, html] of pages) attempt("write", join(folder, name), () => replace(folder, name, html));
  return { written: [...pages.keys()].map((name) => join(folder, name)), removed, kept };
}

/** A file that cannot be read is not known to be ours. */
function stateOfOther(folder: string, name: string): ReturnType<typeof stateOf> {
  try {
    return stateOf(folder, name);
  } catch {
    return "foreign";
  }
}

/** Half a page would have no digest, and would block the next run. */
function replace(folder: string, name: string, html: string): void {
  const draft = join(folder, `.${randomUUID()}`);
  try {
    writeFileSync(draft, sealed(name, html), { flag: "wx" });
    renameSync(draft, join(folder, name));
  } finally {
    rmSync(draft, { force: true });
  }
}
