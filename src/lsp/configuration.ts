import { sep } from "node:path";
import { setTimeout } from "node:timers/promises";
import {
  type ClientCapabilities,
  type Connection,
  DidChangeConfigurationNotification,
  type InitializeParams,
  MessageType,
  ShowMessageNotification,
  type WorkspaceFoldersChangeEvent,
} from "vscode-languageserver";
import { conventionalSourceFolders } from "../workspace/build-conventions.js";
import { InputError } from "../workspace/file-access.js";
import type { VerifyOptions } from "../workspace/options.js";
import { filePathOf } from "./positions.js";
import { DEFAULT_SETTINGS, optionsFrom, SECTION, type Settings, settingsFrom } from "./settings.js";

/** How long the first check waits for the client's settings. */
const PATIENCE_MILLISECONDS = 2000;

/** What the client can do, and what its user wants. */
export class Configuration {
  client: ClientCapabilities = {};
  settings: Settings = DEFAULT_SETTINGS;
  #folders: string[] = [];
  readonly #layers: Record<"initial" | "pushed" | "pulled", unknown> = { initial: {}, pushed: {}, pulled: {} };
  #complaints: readonly string[] = [];

  constructor(
    private readonly connection: Connection,
    private readonly defaults: VerifyOptions,
    private readonly onChange: () => void,
  ) {}

  get folders(): readonly string[] {
    return this.#folders;
  }

  initialize({ capabilities, initializationOptions, workspaceFolders, rootUri }: InitializeParams): void {
    this.client = capabilities;
    const uris = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []);
    this.#folders = uris.flatMap((uri) => filePathOf(uri) ?? []);
    this.#layers.initial = initializationOptions;
    this.#update();
  }

  /** Resolves once the settings are known. */
  async start(): Promise<void> {
    const { workspace = {} } = this.client;
    this.connection.onDidChangeConfiguration((params) => {
      this.#layers.pushed = params?.settings ?? this.#layers.pushed;
      void this.#pull();
    });
    if (workspace.workspaceFolders) this.connection.workspace.onDidChangeWorkspaceFolders(this.#changeFolders);
    if (workspace.didChangeConfiguration?.dynamicRegistration)
      this.connection.client.register(DidChangeConfigurationNotification.type, { section: SECTION }).catch(() => {});
    await Promise.race([this.#pull(), setTimeout(PATIENCE_MILLISECONDS)]);
  }

  /** For the file at a path, or else for a document that is no file, which may use the first folder's classes. */
  optionsFor(path: string | undefined): VerifyOptions {
    const around = this.#folders.filter((folder) => path?.startsWith(folder + sep));
    const [folder = this.#folders[0]] = around.sort((a, b) => b.length - a.length);
    const options = optionsFrom(this.settings, this.defaults, folder ?? ".");
    if (path !== undefined || folder === undefined || options.sourcePath) return options;
    return { ...options, sourcePath: [...sourceFoldersOf(folder), ...(options.classPath ?? [])] };
  }

  readonly #changeFolders = ({ added, removed }: WorkspaceFoldersChangeEvent): void => {
    const gone = removed.map(({ uri }) => filePathOf(uri));
    const kept = this.#folders.filter((folder) => !gone.includes(folder));
    this.#folders = [...kept, ...added.flatMap(({ uri }) => filePathOf(uri) ?? [])];
    this.onChange();
  };

  async #pull(): Promise<void> {
    if (this.client.workspace?.configuration)
      this.#layers.pulled = await this.connection.workspace.getConfiguration(SECTION).catch(() => undefined);
    this.#update();
  }

  #update(): void {
    const { settings, complaints } = settingsFrom(Object.values(this.#layers));
    for (const message of complaints.filter((each) => !this.#complaints.includes(each)))
      this.connection
        .sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message })
        .catch(() => {});
    this.#complaints = complaints;
    if (JSON.stringify(settings) === JSON.stringify(this.settings)) return;
    this.settings = settings;
    this.onChange();
  }
}

function sourceFoldersOf(folder: string): string[] {
  try {
    return conventionalSourceFolders(folder) ?? [folder];
  } catch (cause) {
    if (cause instanceof InputError) return [folder];
    throw cause;
  }
}
