import {
  type CancellationToken,
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  type Connection,
  LSPErrorCodes,
  type Range,
  ResponseError,
  type ServerCapabilities,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { groupedBy } from "../common/grouping.js";
import type { Board } from "./board.js";
import type { Configuration } from "./configuration.js";
import type { Documents } from "./documents.js";
import type { Fix, Patch } from "./fixes/patches.js";
import type { QuickFixes } from "./fixes/quick-fixes.js";
import { keyOf } from "./methods.js";
import { cancelled, modified } from "./pacing.js";
import { rangeOfSpan } from "./positions.js";
import type { Prover } from "./prover.js";
import type { Report } from "./report.js";

/** What the client hands back to get the edit of an action that was offered without one. */
interface Deferred {
  readonly uri: string;
  readonly version: number;
  readonly range: Range;
  readonly key: string;
}

export class CodeActions {
  readonly #fixes = new WeakMap<Report, QuickFixes>();

  constructor(
    private readonly documents: Documents,
    private readonly board: Board,
    private readonly prover: Prover,
    private readonly configuration: Configuration,
  ) {}

  register(connection: Connection): ServerCapabilities {
    connection.onCodeAction((params, token) =>
      this.#whileCurrent(params.textDocument.uri, token, (report) => this.#offer(report, params)),
    );
    connection.onCodeActionResolve(async (action, token) => {
      const deferred: Deferred | undefined = action.data;
      if (!deferred) return action;
      const resolved = await this.#whileCurrent(deferred.uri, token, (report) => this.#resolve(report, deferred));
      if (resolved) return { ...action, edit: resolved };
      throw new ResponseError(LSPErrorCodes.RequestFailed, "No invariants were found that verify as written.");
    });
    return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix], resolveProvider: true } };
  }

  async #offer(report: Report, { range, context }: CodeActionParams): Promise<CodeAction[]> {
    if (context.only?.every((kind) => kind !== CodeActionKind.QuickFix && kind !== CodeActionKind.Empty)) return [];
    const { uri, version } = report.snapshot;
    const fixes = await this.#fixesOf(report);
    const mayDefer = this.configuration.client.textDocument?.codeAction?.resolveSupport?.properties.includes("edit");
    const invariants = fixes.helpedAt(range).map(async (result): Promise<CodeAction[]> => {
      const action = { title: `Insert the inferred invariants of ${result.name}`, kind: CodeActionKind.QuickFix };
      const data: Deferred = { uri, version, range, key: keyOf(result) };
      if (mayDefer) return [{ ...action, data }];
      const edit = await this.#resolve(report, data);
      return edit ? [{ ...action, edit }] : [];
    });
    const [found, ...more] = await Promise.all([fixes.at(range), ...invariants]);
    // Several problems often have one repair.
    const keyOfFix = ({ title, patches }: Fix): string => `${title} ${patches.map(({ start }) => start)}`;
    const actions = [...groupedBy(found, keyOfFix).values()].flatMap((alike): CodeAction[] => {
      const [fix] = alike;
      const edit = fix && this.#editOf(fix.patches, report);
      const diagnostics = alike.flatMap(({ diagnostic }) => diagnostic ?? []);
      return edit ? [{ title: fix.title, kind: CodeActionKind.QuickFix, diagnostics, edit }] : [];
    });
    return [...actions, ...more.flat()];
  }

  async #resolve(report: Report, { version, range, key }: Deferred): Promise<WorkspaceEdit | undefined> {
    const fixes = await this.#fixesOf(report);
    const result = fixes.helpedAt(range).find((each) => keyOf(each) === key);
    if (version !== report.snapshot.version || !result) throw modified();
    return this.#editOf(await fixes.inferred.invariants(result), report);
  }

  /** An edit for text that has changed would damage it. */
  async #whileCurrent<T>(
    uri: string,
    token: CancellationToken,
    work: (report: Report) => Promise<T>,
  ): Promise<T | null> {
    const report = this.board.reportOf(uri);
    if (!report) return null;
    const cancellation = new Promise<never>((_, reject) => token.onCancellationRequested(() => reject(cancelled())));
    const answer = await Promise.race([work(report), cancellation]);
    if (!this.documents.isCurrent(report.snapshot)) throw modified();
    return answer;
  }

  async #fixesOf(report: Report): Promise<QuickFixes> {
    const { QuickFixes } = await import("./fixes/quick-fixes.js");
    const fixes = this.#fixes.get(report) ?? new QuickFixes(report, this.documents, this.prover);
    this.#fixes.set(report, fixes);
    return fixes;
  }

  /** Absent unless every file is the user's to change. */
  #editOf(patches: readonly Patch[], { snapshot }: Report): WorkspaceEdit | undefined {
    // Fields that are declared together share a modifier.
    const distinct = new Map(patches.map((each) => [JSON.stringify([each.file.path, each.start, each.text]), each]));
    const byUri = groupedBy(
      distinct.values(),
      ({ file }) => (!file.isStock && this.documents.uriOf(file.path, snapshot)) || "",
    );
    if (byUri.size === 0 || byUri.has("")) return undefined;
    const changes = [...byUri].map(([uri, own]) => ({
      textDocument: { uri, version: this.documents.get(uri)?.version ?? null },
      edits: own.map((patch) => ({ range: rangeOfSpan(patch), newText: patch.text })),
    }));
    if (this.configuration.client.workspace?.workspaceEdit?.documentChanges) return { documentChanges: changes };
    return { changes: Object.fromEntries(changes.map(({ textDocument, edits }) => [textDocument.uri, edits])) };
  }
}
