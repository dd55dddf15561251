import type { JavaFile } from "../runtime/instrument.js";

export interface JavacMessage {
  readonly severity: "error" | "warning" | "note";
  /** With javac's further lines, such as `symbol:` and `location:`. */
  readonly text: string;
  readonly place?: JavacPlace;
}

export interface JavacPlace {
  readonly file: JavaFile;
  readonly line: number;
  /** From 1, in the text that javac was given. */
  readonly column: number;
}

const HEADER = /^(?:(.+?\.(?:java|class)\)?)(?::(\d+))?: )?(error|warning|Note): (.*)$/s;
const NOISE = /^(?:\d+ (?:errors?|warnings?)$|only showing the first |Usage: javac |use --?help for |Picked up )|^$/;

/** What javac printed, with the user's paths in place of the temporary ones. */
export function messagesIn(output: string, files: ReadonlyMap<string, JavaFile>): JavacMessage[] {
  const groups: string[][] = [];
  const lines = output.split(/\r?\n/);
  for (const [index, line] of lines.entries()) {
    // A line of source may look like anything.
    const isQuoted = isCaret(lines[index + 1]);
    if (!isQuoted && HEADER.test(line)) groups.push([line]);
    else if (isQuoted || !NOISE.test(line)) groups.at(-1)?.push(line);
  }
  return groups.map((group) => messageOf(group, files));
}

function isCaret(line = ""): boolean {
  return /^\s*\^$/.test(line);
}

function messageOf([header = "", ...rest]: string[], files: ReadonlyMap<string, JavaFile>): JavacMessage {
  const [, path, line, kind, first = ""] = HEADER.exec(header) ?? [];
  const caret = rest.findIndex(isCaret);
  const column = caret < 0 ? 1 : (rest[caret]?.length ?? 1);
  const details = caret < 0 ? rest : rest.toSpliced(caret - 1, 2);
  const file = files.get(path ?? "");
  let text = [path && !file ? `${path}: ${first}` : first, ...details].join("\n");
  if (text.includes(".java")) for (const [temporary, each] of files) text = text.split(temporary).join(nameOf(each));
  const severity = kind === "error" || kind === "warning" ? kind : "note";
  return { severity, text, ...(file && { place: { file, line: Number(line ?? 1), column } }) };
}

function nameOf({ source, name }: JavaFile): string {
  return source?.path ?? name;
}

/** In javac's own form, on the user's path and line. */
export function describe({ severity, text, place }: JavacMessage): string {
  return `${place ? `${nameOf(place.file)}:${place.line}: ` : ""}${severity}: ${text}`;
}
