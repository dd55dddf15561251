import { readFileSync, statSync } from "node:fs";
import { posix, resolve } from "node:path";
import type { TextDocumentContentChangeEvent, TextDocumentItem } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import type { VerifyOptions } from "../workspace/options.js";
import { Jars } from "../workspace/path-entries.js";
import { realPathOf } from "../workspace/source-trees.js";
import { Trees } from "../workspace/trees.js";
import { filePathOf } from "./positions.js";
import { type Kept, Snapshot } from "./snapshot.js";

interface Open {
  readonly document: TextDocument;
  readonly path: string;
  /** Absent for a document that is no file. */
  readonly realPath?: string;
  /** Whether its text may differ from the disk's. */
  isEdited: boolean;
  snapshot?: Snapshot;
}

/** The open documents. Each method that changes something returns the documents whose snapshots it has ended. */
export class Documents {
  readonly #open = new Map<string, Open>();
  #kept = nothingKept();
  #edits = 0;

  constructor(private readonly optionsFor: (path: string | undefined) => VerifyOptions) {}

  get uris(): string[] {
    return [...this.#open.keys()];
  }

  /** Grows whenever the text of any file may have changed in the editor. */
  get edits(): number {
    return this.#edits;
  }

  get(uri: string): TextDocument | undefined {
    return this.#open.get(uri)?.document;
  }

  /** The document as it is now. It is the same object until the document, or something that it reads, changes. */
  snapshotOf(uri: string): Snapshot | undefined {
    const open = this.#open.get(uri);
    if (!open) return undefined;
    const { document, path, realPath } = open;
    const isFile = realPath !== undefined;
    open.snapshot ??= new Snapshot(
      { uri, version: document.version, path, isFile, text: textOf(document) },
      this.optionsFor(isFile ? path : undefined),
      this.openText,
      this.#kept,
    );
    return open.snapshot;
  }

  isCurrent(snapshot: Snapshot): boolean {
    return this.#open.get(snapshot.uri)?.snapshot === snapshot;
  }

  /** The editor's text of a file, if it is open under any of its paths. */
  readonly openText = (realPath: string): string | undefined => {
    const open = this.#at(realPath);
    return open && textOf(open.document);
  };

  /** Those of the open files, by the paths that the editor gave. */
  get texts(): Map<string, string> {
    const files = [...this.#open.values()].filter(({ realPath }) => realPath !== undefined);
    return new Map(files.map(({ path, document }) => [path, textOf(document)]));
  }

  /** For a path that came of analysing `from`. An open document keeps the client's spelling. Absent inside a jar. */
  uriOf(path: string, from: Snapshot): string | undefined {
    if (from.isOwn(path)) return from.uri;
    if (path === "" || path.includes("!/")) return undefined;
    return this.#at(realPathOf(resolve(path)))?.document.uri ?? URI.file(resolve(path)).toString();
  }

  open({ uri, languageId, version, text }: TextDocumentItem): string[] {
    const path = filePathOf(uri);
    const document = TextDocument.create(uri, languageId, version, text);
    const realPath = path && realPathOf(path);
    const isEdited = path !== undefined && !isSaved(path, text);
    if (isEdited) this.#edits++;
    this.#open.set(uri, { document, path: path ?? nameOf(uri), realPath, isEdited });
    return [uri, ...(realPath ? this.revalidate(realPath) : [])];
  }

  change(uri: string, version: number, changes: TextDocumentContentChangeEvent[]): string[] {
    const open = this.#open.get(uri);
    if (!open) return [];
    TextDocument.update(open.document, changes, version);
    this.#edits++;
    open.isEdited = true;
    open.snapshot = undefined;
    const { realPath } = open;
    return [uri, ...(realPath ? this.#end((snapshot) => snapshot.sought.has(realPath)) : [])];
  }

  close(uri: string): string[] {
    const { realPath, isEdited } = this.#open.get(uri) ?? {};
    // Its changes may have been discarded.
    if (isEdited) this.#edits++;
    this.#open.delete(uri);
    if (this.#open.size === 0) this.#kept = nothingKept();
    return realPath ? this.revalidate(realPath) : [];
  }

  /** After a change on disk, or to the one file whose real path is `path`. */
  revalidate(path?: string): string[] {
    const isEnded = (snapshot: Snapshot): boolean => snapshot.couldNotRead || !snapshot.isUpToDate();
    return this.#end((snapshot) => (path === undefined || snapshot.sought.has(path)) && isEnded(snapshot));
  }

  /** With no sign of a change, a snapshot that could not be read is not tried again. */
  confirm(): string[] {
    return this.#end((snapshot) => !snapshot.couldNotRead && !snapshot.isUpToDate());
  }

  /** After a change to the options. */
  reset(): string[] {
    this.#end(() => true);
    return this.uris;
  }

  #end(isEnded: (snapshot: Snapshot) => boolean): string[] {
    const ended = [...this.#open].filter(([, { snapshot }]) => snapshot && isEnded(snapshot));
    for (const [, open] of ended) open.snapshot = undefined;
    return ended.map(([uri]) => uri);
  }

  #at(realPath: string): Open | undefined {
    return [...this.#open.values()].find((open) => open.realPath === realPath);
  }
}

function isSaved(path: string, text: string): boolean {
  try {
    return statSync(path).isFile() && readFileSync(path, "utf8") === text;
  } catch {
    return false;
  }
}

function nothingKept(): Kept {
  return { jars: new Jars(), trees: new Trees() };
}

/** A space in place of a byte-order mark keeps the columns of the first line. */
function textOf(document: TextDocument): string {
  return document.getText().replace(/^\uFEFF/, " ");
}

function nameOf(uri: string): string {
  const name = posix.basename(uri.replace(/^[^:]*:|[?#].*$/g, "")) || "Untitled";
  return /\.(?:java|jml)$/.test(name) ? name : `${name}.java`;
}
