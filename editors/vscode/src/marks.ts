export const STATUSES = ["failed", "undecided", "running", "stale", "verified", "skipped"] as const;
export type Status = (typeof STATUSES)[number];

interface Position {
  readonly line: number;
  readonly character: number;
}

interface Range {
  readonly start: Position;
  readonly end: Position;
}

/** What the extension reads of the notification `almagest/status`. */
export interface StatusReport {
  readonly uri: string;
  readonly version: number;
  readonly methods: readonly { readonly name: string; readonly nameRange: Range; readonly status: Status }[];
}

export interface Edit {
  readonly range: Range;
  readonly text: string;
}

export interface Mark {
  readonly name: string;
  readonly at: Position;
  readonly status: Status;
}

/** The status of each method of the open documents. A verdict is kept only for the text that it is about. */
export class Marks {
  private readonly byUri = new Map<string, readonly Mark[]>();

  /** Absent until the server has reported on the document. */
  of(uri: string): readonly Mark[] | undefined {
    return this.byUri.get(uri);
  }

  accept(uri: string, currentVersion: number, { version, methods }: StatusReport): void {
    if (version !== currentVersion) return;
    this.byUri.set(
      uri,
      methods.map(({ name, nameRange, status }) => ({ name, at: nameRange.start, status })),
    );
  }

  /** Any edit may change any verdict in the file. The marks stay beside their methods, so that they do not flicker. */
  edit(uri: string, edits: readonly Edit[]): void {
    const marks = this.byUri.get(uri);
    if (!marks || edits.length === 0) return;
    const stale = marks.map((mark): Mark => ({ ...mark, status: "stale" }));
    this.byUri.set(uri, edits.reduce(moved, stale));
  }

  forget(uri: string): void {
    this.byUri.delete(uri);
  }

  clear(): void {
    this.byUri.clear();
  }
}

function isBefore(a: Position, b: Position): boolean {
  return a.line < b.line || (a.line === b.line && a.character < b.character);
}

/** A mark whose place is deleted goes with it. */
function moved(marks: readonly Mark[], { range: { start, end }, text }: Edit): Mark[] {
  const lines = text.split(/\r\n?|\n/);
  const newEnd = (lines.length === 1 ? start.character : 0) + (lines.at(-1)?.length ?? 0);
  return marks.flatMap((mark) => {
    if (isBefore(mark.at, start)) return [mark];
    if (isBefore(mark.at, end)) return [];
    const line = mark.at.line - (end.line - start.line) + lines.length - 1;
    const character = mark.at.character + (mark.at.line === end.line ? newEnd - end.character : 0);
    return [{ ...mark, at: { line, character } }];
  });
}

/** The gutter has room for one mark on a line: the one whose status comes first in `STATUSES`. */
export function worstByLine(marks: readonly Mark[]): Mark[] {
  const bestFirst = marks.toSorted((a, b) => STATUSES.indexOf(b.status) - STATUSES.indexOf(a.status));
  return [...new Map(bestFirst.map((mark) => [mark.at.line, mark])).values()];
}
