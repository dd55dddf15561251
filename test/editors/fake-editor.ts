import { EventEmitter } from "node:events";
import { basename } from "node:path";
import { URI, Utils } from "vscode-uri";
import manifest from "../../editors/vscode/package.json" with { type: "json" };

export const State = { Stopped: 1, Running: 2, Starting: 3 };

/** The parts of `vscode` and of its language client that the extension uses, with what it did to them. */
export function fakeEditor({ isTrusted = true, installed = [], settings = {} } = {}) {
  const events = new EventEmitter();
  const event = (name) => (listener) => events.on(name, listener);
  const commands = new Map();
  const gutter = new Map();
  const clients = [];
  const messages = [];
  const item = {
    show: () => Object.assign(item, { isShown: true }),
    hide: () => Object.assign(item, { isShown: false }),
  };
  const document = { uri: URI.file("/a b/A.java"), languageId: "java", version: 1 };
  const editor = { document, setDecorations: (status, ranges) => gutter.set(status, ranges) };
  const { properties } = manifest.contributes.configuration;

  const vscode = {
    Uri: { parse: URI.parse, joinPath: Utils.joinPath },
    Range: class {
      constructor(readonly line) {}
    },
    ThemeColor: class {},
    OverviewRulerLane: {},
    StatusBarAlignment: {},
    commands: { registerCommand: (name, run) => commands.set(name, run) },
    extensions: { getExtension: (id) => installed.find((each) => each === id), onDidChange: event("extensions") },
    window: {
      activeTextEditor: editor,
      visibleTextEditors: [editor],
      createOutputChannel: () => ({ error: (message) => messages.push(message) }),
      createStatusBarItem: () => item,
      createTextEditorDecorationType: ({ gutterIconPath }) => basename(gutterIconPath.path, ".svg"),
      showInformationMessage: (message) => messages.push(message),
      onDidChangeActiveTextEditor: event("active"),
      onDidChangeVisibleTextEditors: event("visible"),
    },
    workspace: {
      isTrusted,
      textDocuments: [document],
      getConfiguration: (section) => ({ get: (name) => settings[name] ?? properties[`${section}.${name}`].default }),
      onDidChangeTextDocument: event("edit"),
      onDidCloseTextDocument: event("close"),
      onDidChangeConfiguration: event("settings"),
      onDidGrantWorkspaceTrust: event("trust"),
    },
  };

  class LanguageClient extends EventEmitter {
    state = State.Stopped;
    sent = [];
    code2ProtocolConverter = { asUri: String };
    constructor(
      _id,
      _name,
      readonly program,
      readonly options,
    ) {
      super();
      clients.push(this);
    }
    become(newState) {
      this.state = newState;
      this.emit("state", { newState });
    }
    async start() {
      this.become(State.Starting);
      await Promise.resolve();
      this.become(this.program.command === "missing" ? State.Stopped : State.Running);
      if (!this.isRunning()) throw new Error("no such program");
    }
    dispose = async () => this.become(State.Stopped);
    isRunning = () => this.state === State.Running;
    onDidChangeState = (listener) => this.on("state", listener);
    onNotification = (method, listener) => this.on(method, listener);
    sendRequest = async (_type, params) => this.sent.push(params);
    sendNotification = this.sendRequest;
  }

  return {
    vscode,
    LanguageClient,
    clients,
    commands,
    document,
    item,
    messages,
    /** As `line:status`. */
    gutter: () => [...gutter].flatMap(([status, ranges]) => ranges.map(({ line }) => `${line}:${status}`)).sort(),
    /** Resolves when the extension has reacted. */
    async fire(name, value) {
      events.emit(name, value);
      await new Promise(setImmediate);
    },
    set(name, value) {
      settings[name] = value;
      return this.fire("settings", { affectsConfiguration: (section) => `almagest.${name}`.startsWith(section) });
    },
  };
}
