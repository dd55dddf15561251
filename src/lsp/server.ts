import type { Readable, Writable } from "node:stream";
import {
  type Connection,
  ErrorCodes,
  ResponseError,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import manifest from "../../package.json" with { type: "json" };
import type { VerifyOptions } from "../workspace/options.js";
import { Board, lensesOf, statusOf, VERIFY_FILE } from "./board.js";
import { CodeActions } from "./code-actions.js";
import { Configuration } from "./configuration.js";
import { connect } from "./connection.js";
import { DiskWatcher } from "./disk-watcher.js";
import { Documents } from "./documents.js";
import { hintsIn } from "./hints.js";
import { navigation } from "./navigation.js";
import { Prover } from "./prover.js";
import { Scheduler } from "./scheduler.js";

/** Serves one client until it leaves, and resolves to whether it asked for a shutdown first. */
export async function serve(
  input: Readable,
  output: Writable,
  { signal, ...defaults }: VerifyOptions,
): Promise<boolean> {
  const { connection, ended } = connect(input, output, signal);
  const configuration = new Configuration(connection, defaults, () => scheduler.invalidated(documents.reset()));
  const documents = new Documents((path) => configuration.optionsFor(path));
  const board = new Board(connection, documents, configuration);
  const prover = new Prover(connection, board, defaults);
  const disk = new DiskWatcher(connection, documents, (affected) => scheduler.invalidated(affected));
  const scheduler: Scheduler = new Scheduler(board, prover, configuration, () => disk.update());
  // Each registers its handlers, and returns the capabilities that they give.
  const features: ServerCapabilities[] = [
    synchronise(connection, documents, scheduler),
    showResults(connection, board, configuration),
    takeCommands(connection, board, scheduler),
    navigation(connection, documents, configuration, () => disk.update()),
    new CodeActions(documents, board, prover, configuration).register(connection),
  ];

  let isStopped = false;
  const stop = (): Promise<void> => {
    isStopped = true;
    scheduler.close();
    disk.close();
    board.close();
    return prover.close();
  };
  connection.onInitialize((params) => {
    configuration.initialize(params);
    const workspace = { workspaceFolders: { supported: true, changeNotifications: true } };
    return {
      serverInfo: { name: "almagest", version: manifest.version },
      capabilities: Object.assign({ positionEncoding: "utf-16", workspace }, ...features),
    };
  });
  connection.onInitialized(async () => {
    if (configuration.client.workspace?.didChangeWatchedFiles?.dynamicRegistration) disk.enlistClient();
    await configuration.start();
    if (!isStopped) scheduler.start(documents.uris);
  });
  connection.onShutdown(stop);
  connection.listen();
  return ended.finally(stop);
}

function synchronise(connection: Connection, documents: Documents, scheduler: Scheduler): ServerCapabilities {
  connection.onDidOpenTextDocument(({ textDocument }) =>
    scheduler.opened(textDocument.uri, documents.open(textDocument)),
  );
  connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) => {
    if (documents.get(uri)) scheduler.edited(uri, documents.change(uri, version, contentChanges));
  });
  connection.onDidSaveTextDocument(({ textDocument: { uri } }) => scheduler.saved(uri, documents.uris));
  connection.onDidCloseTextDocument(({ textDocument: { uri } }) => scheduler.closed(uri, documents.close(uri)));
  return { textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true } };
}

function showResults(connection: Connection, board: Board, configuration: Configuration): ServerCapabilities {
  connection.onCodeLens(({ textDocument }) => {
    const report = board.reportOf(textDocument.uri);
    return report && lensesOf(report);
  });
  connection.languages.inlayHint.on(({ textDocument, range }) => {
    const report = board.reportOf(textDocument.uri);
    return report && configuration.settings.inlayHints ? hintsIn(report, range) : [];
  });
  return { codeLensProvider: {}, inlayHintProvider: true };
}

/** The command answers with the document's status once its proofs have ended. */
function takeCommands(connection: Connection, board: Board, scheduler: Scheduler): ServerCapabilities {
  connection.onExecuteCommand(async ({ command, arguments: args }, token) => {
    const [uri]: unknown[] = args ?? [];
    if (command !== VERIFY_FILE) throw new ResponseError(ErrorCodes.InvalidParams, `There is no command ${command}.`);
    if (typeof uri !== "string" || !board.reportOf(uri))
      throw new ResponseError(ErrorCodes.InvalidParams, `${VERIFY_FILE} takes the URI of an open document.`);
    const listener = token.onCancellationRequested(() => scheduler.cancel(uri));
    await scheduler.verify(uri);
    listener.dispose();
    const report = board.reportOf(uri);
    return report && statusOf(report);
  });
  return { executeCommandProvider: { commands: [VERIFY_FILE] } };
}
