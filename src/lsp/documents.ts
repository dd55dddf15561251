import { posix, resolve } from "node:path";
import type { TextDocumentContentChangeEvent, TextDocumentItem } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import type { VerifyOptions } from "../workspace/options.js";
import { Jars } from "../workspace/path-entries.js";
import { filePathOf } from "./positions.js";
import { Snapshot } from "./snapshot.js";

interface Open {
  readonly document: TextDocument;
  readonly path: string;
  readonly isFile: boolean;
  snapshot?: Snapshot;
}

/** The open documents. Each method that changes something returns the documents whose snapshots it has ended. */
export class Documents {
  readonly #open = new Map<string, Open>();
  #jars = new Jars();

  constructor(private readonly optionsFor: (path: string | undefined) => VerifyOptions) {}

  get uris(): string[] {
    return [...this.#open.keys()];
  }

  get(uri: string): TextDocument | undefined {
    return this.#open.get(uri)?.document;
  }

  /** The document as it is now. It is the same object until the document, or something that it reads, changes. */
  snapshotOf(uri: string): Snapshot | undefined {
    const open = this.#open.get(uri);
    if (!open) return undefined;
    const { document, path, isFile } = open;
    open.snapshot ??= new Snapshot(
      { uri, version: document.version, path, isFile, text: textOf(document) },
      this.optionsFor(isFile ? path : undefined),
      this.openText,
      this.#jars,
    );
    return open.snapshot;
  }

  isCurrent(snapshot: Snapshot): boolean {
    return this.#open.get(snapshot.uri)?.snapshot === snapshot;
  }

  /** The editor's text of the file at an absolute path, if it is open. */
  readonly openText = (path: string): string | undefined => {
    const open = this.#at(path);
    return open && textOf(open.document);
  };

  /** For a path that came of analysing `from`. An open document keeps the client's spelling. Absent inside a jar. */
  uriOf(path: string, from: Snapshot): string | undefined {
    if (from.isOwn(path)) return from.uri;
    if (path === "" || path.includes("!/")) return undefined;
    return this.#at(resolve(path))?.document.uri ?? URI.file(resolve(path)).toString();
  }

  open({ uri, languageId, version, text }: TextDocumentItem): string[] {
    const path = filePathOf(uri);
    const document = TextDocument.create(uri, languageId, version, text);
    this.#open.set(uri, { document, path: path ?? nameOf(uri), isFile: path !== undefined });
    return [uri, ...(path ? this.revalidate(path) : [])];
  }

  change(uri: string, version: number, changes: TextDocumentContentChangeEvent[]): string[] {
    const open = this.#open.get(uri);
    if (!open) return [];
    TextDocument.update(open.document, changes, version);
    open.snapshot = undefined;
    return [uri, ...this.#end((snapshot) => snapshot.sought.has(open.path))];
  }

  close(uri: string): string[] {
    this.#open.delete(uri);
    if (this.#open.size === 0) this.#jars = new Jars();
    const path = filePathOf(uri);
    return path ? this.revalidate(path) : [];
  }

  /** After a change on disk, or to the one file at `path`. */
  revalidate(path?: string): string[] {
    return this.#end((snapshot) => (path === undefined || snapshot.sought.has(path)) && !snapshot.isUpToDate());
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

  #at(path: string): Open | undefined {
    return [...this.#open.values()].find((open) => open.isFile && open.path === path);
  }
}

/** A space in place of a byte-order mark keeps the columns of the first line. */
function textOf(document: TextDocument): string {
  return document.getText().replace(/^\uFEFF/, " ");
}

function nameOf(uri: string): string {
  const name = posix.basename(uri.replace(/^[^:]*:|[?#].*$/g, "")) || "Untitled";
  return /\.(?:java|jml)$/.test(name) ? name : `${name}.java`;
}
