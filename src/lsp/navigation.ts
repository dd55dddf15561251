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
import { groupedBy } from "../common/grouping.js";
import type { Steps } from "../common/steps.js";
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
import { Trees } from "../workspace/trees.js";
import type { Documents } from "./documents.js";
import { completionItems, documentSymbols, flatSymbols, hoverContent, semanticTokens } from "./navigation-forms.js";
import { checkWanted, paced } from "./pacing.js";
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

/**
 * Registers the handlers of the requests that are about names, and returns the capabilities that they give. `onRead` is
 * called when a snapshot may have come to depend on more files.
 */
export function navigation(
  connection: Connection,
  documents: Documents,
  editor: Editor,
  onRead: () => void,
): ServerCapabilities {
  const navigator = new Navigator(documents, editor, onRead);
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
  connection.onCompletion(inPassing(({ code, cursor }) => completionItems(completionAt(code, cursor))));
  connection.onDocumentSymbol(
    inPassing(({ snapshot }) => {
      const outline = outlineOf(snapshot.tree());
      const { hierarchicalDocumentSymbolSupport: isNested, symbolKind } = wants().documentSymbol ?? {};
      const symbols = documentSymbols(outline, symbolKind?.valueSet !== undefined);
      return isNested ? symbols : flatSymbols(symbols, snapshot.uri);
    }),
  );
  const tokens = inPassing(({ code, cursor: { path } }) =>
    semanticTokens(highlightsIn(code.survey({ paths: [path] }), path)),
  );
  connection.languages.semanticTokens.on((params, token) => tokens(params, token) ?? { data: [] });
  connection.onImplementation(
    onDemand(function* (asked) {
      return navigator.locations(asked, yield* implementationsAt(asked.code, asked.cursor));
    }),
  );
  connection.onReferences(
    onDemand(function* (asked, { context }) {
      const names = yield* referencesAt(asked.code, asked.cursor);
      const spans = names
        .filter(({ role }) => context?.includeDeclaration || role !== "declaration")
        .map(({ span }) => span);
      return navigator.locations(asked, spans);
    }),
  );
  connection.onPrepareRename(
    inPassing(({ code, cursor }) => {
      const { span, text } = renameableAt(code, cursor);
      return { range: rangeOfSpan(span), placeholder: text };
    }),
  );
  connection.onRenameRequest(
    onDemand(function* (asked, { newName }) {
      return navigator.edit(asked, yield* rename(asked.code, asked.cursor, newName));
    }),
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

type Query<Given, Result> = (asked: Asked, params: Given) => Result;
type Handler<Given, Result> = (params: Given, token: CancellationToken) => Result;

class Navigator {
  /** A snapshot ends when any file that was read through it changes. */
  readonly #kept = new WeakMap<Snapshot, CodeBase>();

  constructor(
    private readonly documents: Documents,
    private readonly editor: Editor,
    private readonly onRead: () => void,
  ) {}

  /** For what needs only the document's own check. A file that cannot be read has its diagnostic already. */
  readonly inPassing =
    <Given extends Params, Result>(query: Query<Given, Result | undefined>): Handler<Given, Result | null> =>
    (params, token) => {
      checkWanted(token);
      try {
        const asked = this.#asked(params, (snapshot) => {
          const code = this.#kept.get(snapshot) ?? this.#codeBase(snapshot, snapshot.kept.trees, snapshot.reading());
          this.#kept.set(snapshot, code);
          return code;
        });
        return (asked && query(asked, params)) ?? null;
      } catch (cause) {
        if (cause instanceof InputError) return null;
        throw failure(cause);
      } finally {
        this.onRead();
      }
    };

  /** For a search. It reads every file anew, because not all that it needs are watched. */
  readonly onDemand =
    <Given extends Params, Result>(query: Query<Given, Steps<Result>>): Handler<Given, Promise<Result | null>> =>
    async (params, token) => {
      const { documents } = this;
      const asked = this.#asked(params, (snapshot) => this.#codeBase(snapshot, new Trees(snapshot.kept.trees)));
      if (!asked) return null;
      const { edits } = documents;
      const isCurrent = (): boolean => documents.edits === edits && documents.isCurrent(asked.snapshot);
      try {
        return await paced(query(asked, params), token, isCurrent);
      } catch (cause) {
        throw failure(cause);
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
    const changes = [...groupedBy(placed, ({ uri }) => uri)].map(([uri, own]) => ({
      textDocument: { uri, version: this.documents.get(uri)?.version ?? null },
      edits: own.map(({ range, text }) => ({ range, newText: text })),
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

  #asked({ textDocument: { uri }, position }: Params, codeOf: (snapshot: Snapshot) => CodeBase): Asked | undefined {
    const [snapshot, document] = [this.documents.snapshotOf(uri), this.documents.get(uri)];
    if (!snapshot || !document) return undefined;
    const cursor = { path: snapshot.file.path, offset: position ? document.offsetAt(position) : 0 };
    return { snapshot, code: codeOf(snapshot), cursor };
  }

  #codeBase(
    { uri, file, options, kept: { jars } }: Snapshot,
    trees: Trees,
    reading?: ReturnType<Snapshot["reading"]>,
  ): CodeBase {
    const untitled = filePathOf(uri) === undefined ? file : undefined;
    const { folders } = this.editor;
    const open = this.documents.texts;
    // Of two documents that are one file, the last counts.
    if (open.delete(file.path)) open.set(file.path, file.text);
    return new EditedFiles({ options, folders, open, untitled, jars, trees, reading });
  }
}

/** What is not a bug is told to the user. */
function failure(cause: unknown): unknown {
  if (!(cause instanceof InputError || cause instanceof Refusal)) return cause;
  const message = cause instanceof Refusal ? `Cannot rename: ${cause.message}.` : cause.message;
  return new ResponseError(LSPErrorCodes.RequestFailed, message);
}
