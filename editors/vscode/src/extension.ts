import { commands, type ExtensionContext, extensions, Uri, window, workspace } from "vscode";
import { Display, isServed } from "./display.js";
import { Marks } from "./marks.js";
import { Server } from "./server.js";
import { SECTION } from "./settings.js";
import type { ServerState } from "./summary.js";

export function activate(context: ExtensionContext): void {
  const log = window.createOutputChannel("Almagest", { log: true });
  const display = new Display(context.extensionUri);
  const marks = new Marks();
  let state: ServerState = workspace.isTrusted ? "starting" : "untrusted";
  const show = (): void => display.show(state, marks);

  const server = new Server(context.asAbsolutePath("server/dist/almagest.js"), log, {
    onState(next) {
      state = next;
      // With no server to withdraw them, verdicts would outlive a change to another file.
      if (state !== "running") marks.clear();
      show();
    },
    onStatus(report) {
      const uri = Uri.parse(report.uri).toString();
      const document = workspace.textDocuments.find((each) => each.uri.toString() === uri);
      if (document) marks.accept(uri, document.version, report);
      show();
    },
  });

  async function start(): Promise<void> {
    if (workspace.isTrusted) await server.start();
  }

  async function verify(): Promise<void> {
    const document = window.activeTextEditor?.document;
    if (!document || !isServed(document)) {
      void window.showInformationMessage("Open a Java or JML file to verify it.");
      return;
    }
    if (state === "stopped") await start();
    await server.verify(document.uri);
  }

  context.subscriptions.push(
    { dispose: () => server.stop() },
    display,
    log,
    commands.registerCommand("almagest.verify", verify),
    commands.registerCommand("almagest.restart", start),
    commands.registerCommand("almagest.showLog", () => log.show()),
    window.onDidChangeActiveTextEditor(show),
    window.onDidChangeVisibleTextEditors(show),
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (!isServed(document)) return;
      marks.edit(document.uri.toString(), contentChanges);
      show();
    }),
    workspace.onDidCloseTextDocument(({ uri }) => {
      marks.forget(uri.toString());
      show();
    }),
    workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration(`${SECTION}.nodePath`)) void start();
      else if (change.affectsConfiguration(SECTION)) void server.sendSettings();
      show();
    }),
    workspace.onDidGrantWorkspaceTrust(start),
    extensions.onDidChange(() => server.sendSettings()),
  );
  show();
  void start();
}
