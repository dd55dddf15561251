import { randomUUID } from "node:crypto";
import {
  accessSync,
  chmodSync,
  constants,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { OutputError } from "../../common/output-error.js";
import { clausesOf } from "../../report/infer-results.js";
import type { InferredLoop } from "../../report/results.js";
import { type Charset, UTF_8, UTF_16BE, UTF_16LE } from "../../source/charsets.js";
import { decodeSource } from "../../source/decode.js";
import type { SourceFile } from "../../source/source-file.js";

export interface Insertion {
  readonly at: number;
  readonly text: string;
}

/** On lines of their own if the loop starts its line, and otherwise just before it. They follow any that are written. */
export function insertionFor({ text, lineStarts }: SourceFile, loop: InferredLoop): Insertion {
  const start = lineStarts[loop.location.line - 1] ?? 0;
  const at = start + loop.location.column - 1;
  const margin = text.slice(start, at);
  if (/\S/.test(margin)) return { at, text: `/*@ ${clausesOf(loop).join(" ")} @*/ ` };
  const [lineEnd = "\n"] = /\r\n?|\n/.exec(text.slice(at)) ?? /\r\n?|\n/.exec(text) ?? [];
  return {
    at,
    text: clausesOf(loop)
      .map((each) => `//@ ${each}${lineEnd}${margin}`)
      .join(""),
  };
}

export function withInsertions(text: string, insertions: readonly Insertion[]): string {
  return insertions
    .toSorted((a, b) => b.at - a.at)
    .reduce((whole, { at, text: added }) => whole.slice(0, at) + added + whole.slice(at), text);
}

/** In an encoding that this cannot write, a name that is not ASCII gets Java's escapes. */
function encoded(text: string, charset: Charset): { bytes: Buffer; text: string } {
  if (charset === UTF_8 || charset.name === UTF_8.name) return { text, bytes: Buffer.from(text) };
  if (charset === UTF_16LE || charset === UTF_16BE) {
    const bytes = Buffer.from(text, "utf16le");
    return { text, bytes: charset === UTF_16BE ? bytes.swap16() : bytes };
  }
  const escaped = text.replace(/\P{ASCII}/gu, (each) =>
    each
      .split("")
      .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)
      .join(""),
  );
  return { text: escaped, bytes: Buffer.from(escaped, "latin1") };
}

/** The most bytes that decode to no more than this many characters. */
function byteOffset(bytes: Uint8Array, charset: Charset, characters: number): number {
  let [low, high] = [0, bytes.length];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (charset.decode(bytes.subarray(0, middle)).length <= characters) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Keeps every byte that the file has. A reader sees the old file or the new one, and a file that has changed is left alone. */
export function writeInsertions(file: SourceFile, insertions: readonly Insertion[], declared?: Charset): void {
  let draft: string | undefined;
  try {
    const path = realpathSync.native(file.path);
    const bytes = readFileSync(path);
    const { file: present, charset = UTF_8 } = decodeSource(path, bytes, declared);
    if (present.text !== file.text) throw new Error("it has changed since it was read");
    const parts = insertions
      .toSorted((a, b) => a.at - b.at)
      .map(({ at, text }) => ({ at, offset: byteOffset(bytes, charset, at), ...encoded(text, charset) }));
    const next = Buffer.concat([
      ...parts.flatMap((each, i) => [bytes.subarray(parts[i - 1]?.offset ?? 0, each.offset), each.bytes]),
      bytes.subarray(parts.at(-1)?.offset),
    ]);
    if (decodeSource(path, next, declared).file.text !== withInsertions(file.text, parts))
      throw new Error(`its encoding, ${charset.name}, cannot take the text`);
    accessSync(path, constants.W_OK);
    draft = join(dirname(path), `.${basename(path).slice(0, 40)}.${randomUUID()}`);
    writeFileSync(draft, next, { flag: "wx", flush: true });
    chmodSync(draft, statSync(path).mode);
    renameSync(draft, path);
  } catch (cause) {
    throw new OutputError(
      `cannot write ${file.path} (${cause instanceof Error ? ("code" in cause ? cause.code : cause.message) : cause})`,
    );
  } finally {
    if (draft) rmSync(draft, { force: true });
  }
}
