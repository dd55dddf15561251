import { join } from "node:path";
import { packageRoot } from "../common/package-root.js";
import { folderEntry, type PathEntry } from "./path-entries.js";

export function bundledSpecifications(): PathEntry {
  return folderEntry(join(packageRoot(), "specs"));
}
