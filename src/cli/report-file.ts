import { realpathSync } from "node:fs";
import { statIfPresent } from "../workspace/file-access.js";
import { UsageError } from "./exit-code.js";

const PROGRAM_FILE = /\.(java|jml|class|jar)$/i;

/** Throws if a report at `path` would replace one of the `inputs`, or anything else that a program is made of. */
export function checkReportPath(path: string, inputs: readonly string[], option = "--output"): void {
  const present = statIfPresent(path);
  if (present?.isDirectory() || /[\\/]$/.test(path))
    throw new UsageError(`${option} takes a file, not the folder ${path}`);
  const real = present?.isFile() ? realpathSync.native(path) : undefined;
  const isInput = (input: string): boolean => statIfPresent(input) !== undefined && realpathSync.native(input) === real;
  if (PROGRAM_FILE.test(path) || (real && (PROGRAM_FILE.test(real) || inputs.some(isInput)))) {
    throw new UsageError(`${option} will not write a report to ${path}, which names a source or class file`);
  }
}
