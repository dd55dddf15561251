import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import {
  createMessageConnection,
  type Diagnostic,
  type Position,
  type Range,
  type TextEdit,
} from "vscode-languageserver-protocol/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import manifest from "../../package.json" with { type: "json" };

// This runs the bundle, which `npm test` builds first.
const COMMAND = fileURLToPath(new URL(`../../${manifest.bin.almagest}`, import.meta.url));

export interface Start {
  /** Written into the workspace folder before the server starts. */
  files?: Record<string, string>;
  settings?: object;
  capabilities?: object;
  args?: string[];
  processId?: number;
}

/** An editor, as far as a server can tell. Documents are named by their path in its folder, or by a URI. */
export class Client {
  readonly folder = realpathSync(mkdtempSync(join(tmpdir(), "almagest-")));
  readonly server;
  readonly connection;
  /** Every notification and request from the server, in order. */
  readonly received = [];
  readonly exited: Promise<number | null>;
  /** What `workspace/configuration` answers. */
  configuration: object | null = null;
  capabilities;
  stdout = Buffer.alloc(0);
  stderr = "";
  readonly #documents = new Map<string, TextDocument>();
  readonly #open = new Set<string>();
  readonly #arrivals = new EventEmitter();

  /** Starts the server, and says nothing to it. */
  constructor(args: string[] = []) {
    this.server = spawn(process.execPath, [COMMAND, "lsp", "--stdio", ...args], { cwd: tmpdir() });
    this.exited = once(this.server, "exit").then(([code]) => code);
    this.server.stdout.on("data", (bytes) => {
      this.stdout = Buffer.concat([this.stdout, bytes]);
    });
    this.server.stderr.on("data", (bytes) => {
      this.stderr += bytes;
    });
    this.connection = createMessageConnection(this.server.stdout, this.server.stdin);
    const note = (method: string, params: unknown) => {
      this.received.push({ method, params });
      this.#arrivals.emit("message");
    };
    this.connection.onNotification(note);
    this.connection.onUnhandledProgress((params) => note("$/progress", params));
    this.connection.onRequest((method, params) => {
      note(method, params);
      return method === "workspace/configuration" ? [this.configuration] : null;
    });
    this.connection.listen();
  }

  static async start({ files = {}, settings, capabilities = {}, args, processId = process.pid }: Start = {}) {
    const client = new Client(args);
    for (const [name, text] of Object.entries(files)) client.write(name, text);
    const rootUri = pathToFileURL(client.folder).href;
    const params = { processId, rootUri, capabilities, initializationOptions: settings };
    client.capabilities = (await client.request("initialize", params)).capabilities;
    await client.notify("initialized", {});
    return client;
  }

  /** Resolves to the server's exit code. */
  async stop() {
    if (this.server.exitCode === null && this.server.signalCode === null) {
      await this.request("shutdown");
      await this.notify("exit");
    }
    const code = await this.exited;
    this.connection.dispose();
    rmSync(this.folder, { recursive: true, force: true });
    return code;
  }

  request(method: string, ...params: unknown[]) {
    return this.connection.sendRequest(method, ...params);
  }

  notify(method: string, ...params: unknown[]) {
    return this.connection.sendNotification(method, ...params);
  }

  uri(name: string) {
    return /^\w\w+:/.test(name) ? name : pathToFileURL(join(this.folder, name)).href;
  }

  /** Changes the disk, and does not tell the server. */
  write(name: string, text: string | Uint8Array) {
    mkdirSync(dirname(join(this.folder, name)), { recursive: true });
    writeFileSync(join(this.folder, name), text);
  }

  document(name: string) {
    const document = this.#documents.get(this.uri(name));
    if (!document) throw new Error(`${name} is not open`);
    return document;
  }

  open(name: string, text: string) {
    const uri = this.uri(name);
    const version = (this.#documents.get(uri)?.version ?? 0) + 1;
    this.#open.add(uri);
    this.#documents.set(uri, TextDocument.create(uri, "java", version, text));
    return this.notify("textDocument/didOpen", { textDocument: { uri, languageId: "java", version, text } });
  }

  async closeAll() {
    for (const uri of this.#open) await this.close(uri);
  }

  close(name: string) {
    this.#open.delete(this.uri(name));
    return this.notify("textDocument/didClose", { textDocument: { uri: this.uri(name) } });
  }

  save(name: string) {
    this.write(name, this.document(name).getText());
    return this.notify("textDocument/didSave", { textDocument: { uri: this.uri(name) } });
  }

  /** Applies edits whose ranges all refer to the present text, as one incremental change. */
  edit(name: string, edits: TextEdit[]) {
    const document = this.document(name);
    const contentChanges = edits
      .toSorted((a, b) => document.offsetAt(a.range.start) - document.offsetAt(b.range.start))
      .reverse()
      .map(({ range, newText }) => ({ range, text: newText }));
    const version = document.version + 1;
    TextDocument.update(document, contentChanges, version);
    return this.notify("textDocument/didChange", { textDocument: { uri: document.uri, version }, contentChanges });
  }

  replace(name: string, text: string, newText: string) {
    return this.edit(name, [{ range: this.rangeOf(name, text), newText }]);
  }

  /** Of the first occurrence. */
  rangeOf(name: string, text: string): Range {
    const document = this.document(name);
    const start = document.getText().indexOf(text);
    if (start < 0) throw new Error(`${name} does not contain ${text}`);
    return { start: document.positionAt(start), end: document.positionAt(start + text.length) };
  }

  /** The parameters of a request at the `|` of `marked`, or else at its start. */
  at(name: string, marked: string): { textDocument: { uri: string }; position: Position } {
    const document = this.document(name);
    const start = document.offsetAt(this.rangeOf(name, marked.replace("|", "")).start);
    return {
      textDocument: { uri: document.uri },
      position: document.positionAt(start + Math.max(marked.indexOf("|"), 0)),
    };
  }

  /** The parameters of the messages of one method, from the `since`th message of all. */
  all(method: string, since = 0) {
    return this.received.slice(since).flatMap((each) => (each.method === method ? [each.params] : []));
  }

  /** Waits until `probe` gives something. */
  async until<T>(probe: () => T | undefined | false): Promise<T> {
    for (;;) {
      const found = probe();
      if (found) return found;
      if (this.server.exitCode !== null) throw new Error(`the server has exited: ${this.stderr}`);
      await Promise.race([once(this.#arrivals, "message"), this.exited]);
    }
  }

  /** The last message about the document's present version. */
  latest(method: string, name: string) {
    const { uri, version } = this.document(name);
    return this.all(method).findLast((each) => each.uri === uri && each.version === version);
  }

  /** The latest for the present version, once there are any and they pass the test. */
  diagnostics(name: string, test = (_: Diagnostic[]) => true): Promise<Diagnostic[]> {
    return this.until(() => {
      const found = this.latest("textDocument/publishDiagnostics", name)?.diagnostics;
      return found && test(found) && found;
    });
  }

  /** Each method's status by its name, once they pass the test. By default, once all have their verdicts. */
  statuses(name: string, test = (all: Record<string, string>) => Object.values(all).every(isVerdict)) {
    return this.until(() => {
      const methods = this.latest("almagest/status", name)?.methods ?? [];
      const all = Object.fromEntries(methods.map((each) => [each.name, each.status]));
      return methods.length > 0 && test(all) && all;
    });
  }

  /** Proves the document now, and gives its diagnostics. */
  async verify(name: string) {
    await this.request("workspace/executeCommand", { command: "almagest.verifyFile", arguments: [this.uri(name)] });
    return this.diagnostics(name);
  }
}

function isVerdict(status: string) {
  return status !== "running" && status !== "stale";
}
