import { randomUUID } from "node:crypto";
import { mkdirSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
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

/** A reader sees the old report or the new, never a part. A device or a pipe can only be written to. */
export function writeReportFile(path: string, text: string): void {
  const present = statIfPresent(path);
  if (present && !present.isFile()) {
    writeFileSync(path, text);
    return;
  }
  const target = present ? realpathSync.native(path) : path;
  mkdirSync(dirname(target), { recursive: true });
  const draft = join(dirname(target), `.${basename(target).slice(0, 40)}.${randomUUID()}`);
  try {
    writeFileSync(draft, text, { flag: "wx", mode: present?.mode });
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}
