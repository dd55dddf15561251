import { resolve } from "node:path";
import {
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  type Location,
  LSPErrorCodes,
  type Position,
  ResponseError,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { URI } from "vscode-uri";
import type { CodeBase, Cursor } from "../navigate/code-base.js";
import { completionAt } from "../navigate/completion.js";
import { CATEGORIES, highlightsIn, TRAITS } from "../navigate/highlights.js";
import { hoverAt } from "../navigate/hover.js";
import { outlineOf } from "../navigate/outline.js";
import { definitionsAt, implementationsAt, referencesAt, referencesInFile } from "../navigate/references.js";
import { Refusal } from "../navigate/refusal.js";
import { type Renaming, rename, renameableAt } from "../navigate/rename.js";
import type { Span } from "../source/source-file.js";
import { EditedFiles } from "../workspace/code-base.js";
import { InputError } from "../workspace/file-access.js";
import type { Documents } from "./documents.js";
import { completionItems, documentSymbols, flatSymbols, hoverContent, semanticTokens } from "./navigation-forms.js";
import { filePathOf, rangeOfSpan } from "./positions.js";
import type { Snapshot } from "./snapshot.js";

/** What is known of the client once it has initialised. */
export interface Editor {
  readonly client: ClientCapabilities;
  readonly folders: readonly string[];
}

interface Asked {
  readonly snapshot: Snapshot;
  readonly code: CodeBase;
  readonly cursor: Cursor;
}

interface Params {
  readonly textDocument: TextDocumentIdentifier;
  readonly position?: Position;
}

/** Registers the handlers of the requests that are about names, and returns the capabilities that they give. */
export function navigation(connection: Connection, documents: Documents, editor: Editor): ServerCapabilities {
  const navigator = new Navigator(documents, editor);
  const { inPassing, onDemand } = navigator;
  const wants = (): NonNullable<ClientCapabilities["textDocument"]> => editor.client.textDocument ?? {};

  connection.onHover(
    inPassing(({ code, cursor }) => {
      const hover = hoverAt(code, cursor);
      return hover && { range: rangeOfSpan(hover.span), contents: hoverContent(hover, wants().hover?.contentFormat) };
    }),
  );
  connection.onDefinition(inPassing((asked) => navigator.locations(asked, definitionsAt(asked.code, asked.cursor))));
  connection.onDocumentHighlight(
    inPassing(({ code, cursor }) => referencesInFile(code, cursor).map(({ span }) => ({ range: rangeOfSpan(span) }))),
  );
  connection.onCompletion(
    // What is being typed may need a file that the snapshot has not read, and so does not follow.
    inPassing(({ snapshot, cursor }) => completionItems(completionAt(navigator.codeBase(snapshot), cursor))),
  );
  connection.onDocumentSymbol(
    inPassing(({ snapshot }) => {
      const outline = outlineOf(snapshot.tree());
      const isNested = wants().documentSymbol?.hierarchicalDocumentSymbolSupport;
      return isNested ? documentSymbols(outline) : flatSymbols(outline, snapshot.uri);
    }),
  );
  const tokens = inPassing(({ code, cursor: { path } }) =>
    semanticTokens(highlightsIn(code.survey({ paths: [path] }), path)),
  );
  connection.languages.semanticTokens.on((params, token) => tokens(params, token) ?? { data: [] });
  connection.onImplementation(
    onDemand((asked) => navigator.locations(asked, implementationsAt(asked.code, asked.cursor))),
  );
  connection.onReferences(
    onDemand((asked, { context }) => {
      const names = referencesAt(asked.code, asked.cursor);
      const spans = names
        .filter(({ role }) => context?.includeDeclaration || role !== "declaration")
        .map(({ span }) => span);
      return navigator.locations(asked, spans);
    }),
  );
  connection.onPrepareRename(
    onDemand(({ code, cursor }) => {
      const { span, text } = renameableAt(code, cursor);
      return { range: rangeOfSpan(span), placeholder: text };
    }),
  );
  connection.onRenameRequest(
    onDemand((asked, { newName }) => navigator.edit(asked, rename(asked.code, asked.cursor, newName))),
  );

  return {
    hoverProvider: true,
    definitionProvider: true,
    implementationProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    documentSymbolProvider: true,
    completionProvider: { triggerCharacters: [".", "\\"] },
    semanticTokensProvider: { legend: { tokenTypes: [...CATEGORIES], tokenModifiers: [...TRAITS] }, full: true },
    // The options may go only to a client that knows them, which is not known yet.
    get renameProvider() {
      return wants().rename?.prepareSupport ? { prepareProvider: true } : true;
    },
  };
}

type Query<Given, Result> = (asked: Asked, params: Given) => Result | undefined;
type Handler<Given, Result> = (params: Given, token: CancellationToken) => Result | null;

class Navigator {
  /** A snapshot ends when any file that was read through it changes. */
  readonly #kept = new WeakMap<Snapshot, CodeBase>();

  constructor(
    private readonly documents: Documents,
    private readonly editor: Editor,
  ) {}

  /** For what an editor asks unbidden. A file that cannot be read has its diagnostic already. */
  readonly inPassing =
    <Given extends Params, Result>(query: Query<Given, Result>): Handler<Given, Result> =>
    (params, token) => {
      try {
        return this.#answer(query, params, token, (snapshot) => {
          const code = this.#kept.get(snapshot) ?? this.codeBase(snapshot, snapshot.reading());
          this.#kept.set(snapshot, code);
          return code;
        });
      } catch (cause) {
        if (cause instanceof InputError) return null;
        throw cause;
      }
    };

  /** For what the user asks. It reads every file anew, because not all that it needs are watched. */
  readonly onDemand =
    <Given extends Params, Result>(query: Query<Given, Result>): Handler<Given, Result> =>
    (params, token) => {
      try {
        return this.#answer(query, params, token, (snapshot) => this.codeBase(snapshot));
      } catch (cause) {
        if (!(cause instanceof InputError || cause instanceof Refusal)) throw cause;
        const message = cause instanceof Refusal ? `Cannot rename: ${cause.message}.` : cause.message;
        throw new ResponseError(LSPErrorCodes.RequestFailed, message);
      }
    };

  locations({ snapshot }: Asked, spans: readonly Span[]): Location[] {
    return spans.flatMap((span) => {
      const uri = this.#uriOf(span.file.path, snapshot);
      return uri ? [{ uri, range: rangeOfSpan(span) }] : [];
    });
  }

  edit(asked: Asked, { edits, moves }: Renaming): WorkspaceEdit {
    const { documentChanges, resourceOperations } = this.editor.client.workspace?.workspaceEdit ?? {};
    const [move] = moves;
    if (move && !(documentChanges && resourceOperations?.includes("rename"))) {
      throw new Refusal(`${move.from} would have to be renamed too, and this editor cannot rename files`);
    }
    const placed = edits.flatMap(({ span, text }) => this.locations(asked, [span]).map((each) => ({ ...each, text })));
    const changes = [...new Set(placed.map(({ uri }) => uri))].map((uri) => ({
      textDocument: { uri, version: this.documents.get(uri)?.version ?? null },
      edits: placed.filter((each) => each.uri === uri).map(({ range, text }) => ({ range, newText: text })),
    }));
    if (!documentChanges)
      return { changes: Object.fromEntries(changes.map((each) => [each.textDocument.uri, each.edits])) };
    const renames = moves.map(({ from, to }) => ({
      kind: "rename" as const,
      oldUri: this.#uriOf(from, asked.snapshot) ?? URI.file(from).toString(),
      newUri: URI.file(to).toString(),
    }));
    return { documentChanges: [...changes, ...renames] };
  }

  #uriOf(path: string, snapshot: Snapshot): string | undefined {
    return resolve(path) === resolve(snapshot.file.path) ? snapshot.uri : this.documents.uriOf(path, snapshot);
  }

  #answer<Given extends Params, Result>(
    query: Query<Given, Result>,
    params: Given,
    token: CancellationToken,
    codeOf: (snapshot: Snapshot) => CodeBase,
  ): Result | null {
    if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, "cancelled");
    const { textDocument, position } = params;
    const [snapshot, document] = [this.documents.snapshotOf(textDocument.uri), this.documents.get(textDocument.uri)];
    if (!snapshot || !document) return null;
    const cursor = { path: snapshot.file.path, offset: position ? document.offsetAt(position) : 0 };
    return query({ snapshot, code: codeOf(snapshot), cursor }, params) ?? null;
  }

  codeBase({ uri, file, options }: Snapshot, reading?: ReturnType<Snapshot["reading"]>): CodeBase {
    const { uris, openText } = this.documents;
    const paths = uris.flatMap((each) => filePathOf(each) ?? []);
    const open = new Map(paths.map((path) => [path, openText(path) ?? ""]));
    const untitled = filePathOf(uri) === undefined ? file : undefined;
    return new EditedFiles({ options, folders: this.editor.folders, open, untitled, reading });
  }
}
