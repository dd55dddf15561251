import type { Readable, Writable } from "node:stream";
import { DiagnosticSeverity, type ServerCapabilities, TextDocumentSyncKind } from "vscode-languageserver";
import manifest from "../../package.json" with { type: "json" };
import type { VerifyOptions } from "../workspace/options.js";
import { connect } from "./connection.js";
import { Documents } from "./documents.js";
import { rangeOfSpan } from "./positions.js";
import { DEFAULT_SETTINGS, optionsFrom } from "./settings.js";

/** Serves one client until it leaves, and resolves to whether it asked for a shutdown first. */
export async function serve(
  input: Readable,
  output: Writable,
  { signal, ...defaults }: VerifyOptions,
): Promise<boolean> {
  const { connection, ended } = connect(input, output, signal);
  const documents = new Documents(() => optionsFrom(DEFAULT_SETTINGS, defaults, "."));
  // Each registers its handlers, and returns the capabilities that they give.
  const features: ServerCapabilities[] = [];

  const check = (uris: readonly string[]): void => {
    for (const snapshot of uris.flatMap((uri) => documents.snapshotOf(uri) ?? [])) {
      const diagnostics = snapshot
        .analysis()
        .diagnostics.filter(({ span }) => snapshot.isOwn(span.file.path))
        .map(({ span, message, severity }) => ({
          range: rangeOfSpan(span),
          message,
          severity: severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
        }));
      void connection.sendDiagnostics({ uri: snapshot.uri, version: snapshot.version, diagnostics });
    }
  };
  connection.onInitialize(() => ({
    serverInfo: { name: "almagest", version: manifest.version },
    capabilities: Object.assign({ textDocumentSync: TextDocumentSyncKind.Incremental }, ...features),
  }));
  connection.onDidOpenTextDocument(({ textDocument }) => check(documents.open(textDocument)));
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) =>
    check(documents.change(uri, version, contentChanges)),
  );
  connection.onDidCloseTextDocument(({ textDocument }) => check(documents.close(textDocument.uri)));
  connection.listen();
  return ended;
}
