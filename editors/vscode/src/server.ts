import { type LogOutputChannel, type Uri, workspace } from "vscode";
import {
  DidChangeConfigurationNotification,
  ExecuteCommandRequest,
  LanguageClient,
  State,
} from "vscode-languageclient/node";
import { LANGUAGES, SCHEMES } from "./display.js";
import type { StatusReport } from "./marks.js";
import { nodeProgram, SECTION, serverSettings } from "./settings.js";
import type { ServerState } from "./summary.js";

export interface Listener {
  onState(state: ServerState): void;
  onStatus(report: StatusReport): void;
}

function stateOf(state: State): ServerState {
  if (state === State.Running) return "running";
  return state === State.Starting ? "starting" : "stopped";
}

/** The language server's process. The client library starts it again after a crash, a few times. */
export class Server {
  private client: LanguageClient | undefined;
  /** Starts and stops take turns, so that two restarts cannot leave two servers. */
  private turn: Promise<void> = Promise.resolve();

  constructor(
    private readonly script: string,
    private readonly log: LogOutputChannel,
    private readonly listener: Listener,
  ) {}

  /** Ends the running server first, if there is one. */
  start(): Promise<void> {
    void this.stop();
    return this.inTurn(() => {
      this.client = this.createClient();
      return this.client.start();
    });
  }

  stop(): Promise<void> {
    return this.inTurn(async () => {
      const { client } = this;
      this.client = undefined;
      // One that is coming back from a crash can be stopped only once it has started.
      if (client?.state === State.Starting) await client.start();
      if (client?.isRunning()) await client.dispose();
    });
  }

  async verify(uri: Uri): Promise<void> {
    const client = await this.running();
    await client?.sendRequest(ExecuteCommandRequest.type, {
      command: "almagest.verifyFile",
      arguments: [client.code2ProtocolConverter.asUri(uri)],
    });
  }

  async sendSettings(): Promise<void> {
    const client = await this.running();
    await client?.sendNotification(DidChangeConfigurationNotification.type, {
      settings: { [SECTION]: serverSettings() },
    });
  }

  private async running(): Promise<LanguageClient | undefined> {
    await this.turn;
    return this.client?.isRunning() ? this.client : undefined;
  }

  /** The client library has already told the user of a failure to start. */
  private inTurn(step: () => Promise<void>): Promise<void> {
    this.turn = this.turn.then(step).catch((cause: unknown) => this.log.error(String(cause)));
    return this.turn;
  }

  private createClient(): LanguageClient {
    const folder = workspace.workspaceFolders?.find(({ uri }) => uri.scheme === "file");
    // The editor's own program is Electron, which this variable turns into Node.
    const options = { cwd: folder?.uri.fsPath, env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" } };
    const client = new LanguageClient(
      SECTION,
      "Almagest",
      { command: nodeProgram(), args: [this.script, "lsp", "--stdio"], options },
      {
        documentSelector: LANGUAGES.flatMap((language) => SCHEMES.map((scheme) => ({ language, scheme }))),
        outputChannel: this.log,
        initializationOptions: serverSettings,
        middleware: {
          workspace: {
            configuration: ({ items }) => items.map(({ section }) => (section === SECTION ? serverSettings() : null)),
            didChangeConfiguration: () => this.sendSettings(),
          },
        },
      },
    );
    client.onDidChangeState(({ newState }) => this.listener.onState(stateOf(newState)));
    client.onNotification("almagest/status", (report: StatusReport) => this.listener.onStatus(report));
    return client;
  }
}
