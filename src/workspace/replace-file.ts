import { randomUUID } from "node:crypto";
import { mkdirSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { statIfPresent } from "./file-access.js";

/** A reader sees the old text or the new, never a part. A device or a pipe can only be written to. */
export function replaceFile(path: string, text: string): void {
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
