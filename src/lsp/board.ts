import { type CodeLens, type Connection, type Diagnostic, NotificationType } from "vscode-languageserver";
import { abridged } from "../common/abridged.js";
import type { Configuration } from "./configuration.js";
import { blockedBy, Diagnostics, withoutJavaErrors } from "./diagnostics.js";
import type { Documents } from "./documents.js";
import { type Method, type Place, placesIn, type Status } from "./methods.js";
import { Report } from "./report.js";

export const VERIFY_FILE = "almagest.verifyFile";

export interface StatusParams {
  readonly uri: string;
  readonly version: number;
  readonly methods: readonly (Place & { readonly status: Status })[];
}

const STATUS = new NotificationType<StatusParams>("almagest/status");
/** Results that come faster than this are sent together. */
const BATCH_MILLISECONDS = 50;
const LONGEST_TITLE = 120;

/** What the client was last told of a document. */
interface Shown {
  report: Report;
  version?: number;
  checks: readonly Diagnostic[];
  diagnostics?: string;
  status?: string;
  /** Whether this report's check has been shown. */
  isChecked?: boolean;
}

/** Holds each document's report, and shows it to the client. Only a current snapshot has one. */
export class Board {
  readonly #shown = new Map<string, Shown>();
  readonly #waiting = new Set<Report>();
  #batch: NodeJS.Timeout | undefined;
  #refresh: NodeJS.Timeout | undefined;
  #areTokensStale = false;

  constructor(
    private readonly connection: Connection,
    private readonly documents: Documents,
    private readonly configuration: Configuration,
  ) {}

  /** Absent if the document is not open. */
  reportOf(uri: string): Report | undefined {
    const snapshot = this.documents.snapshotOf(uri);
    const shown = this.#shown.get(uri);
    if (shown?.report.snapshot === snapshot) return shown?.report;
    shown?.report.end();
    if (!snapshot) return undefined;
    const report = new Report(snapshot);
    this.#shown.set(uri, { checks: [], ...shown, report, isChecked: false });
    return report;
  }

  forget(uri: string): void {
    this.#shown.get(uri)?.report.end();
    if (this.#shown.delete(uri)) unawaited(this.connection.sendDiagnostics({ uri, diagnostics: [] }));
  }

  /** Sends what has changed. The diagnostics go first, so that they are complete when a verdict arrives. */
  show(report: Report): void {
    const { uri, version } = report.snapshot;
    const shown = this.#shown.get(uri);
    this.#waiting.delete(report);
    if (shown?.report !== report || !this.documents.isCurrent(report.snapshot)) return;
    const writer = new Diagnostics(report.snapshot, this.documents);
    if (report.problems) {
      const { javaErrors } = this.configuration.settings;
      shown.checks = writer.ofProblems(
        javaErrors ? report.problems : withoutJavaErrors(report.problems, report.snapshot),
      );
      // A client asks again by itself only when the document's own text has changed.
      this.#areTokensStale ||= !shown.isChecked && shown.version === version;
      shown.isChecked = true;
      shown.version = version;
    }
    // When only another file has changed, the proofs go at once and the rest stays until the check.
    if (shown.version === version) {
      const params = { uri, version, diagnostics: [...shown.checks, ...writer.ofProofs(report)] };
      const text = JSON.stringify(params);
      if (text !== shown.diagnostics) unawaited(this.connection.sendDiagnostics(params));
      shown.diagnostics = text;
    }
    const status = statusOf(report);
    const text = JSON.stringify(status);
    if (text !== shown.status) unawaited(this.connection.sendNotification(STATUS, status));
    shown.status = text;
    this.#refreshSoon();
  }

  showSoon(report: Report): void {
    this.#waiting.add(report);
    this.#batch ??= setTimeout(() => {
      this.#batch = undefined;
      for (const each of this.#waiting) this.show(each);
    }, BATCH_MILLISECONDS);
  }

  /** Has the client ask again for code lenses, inlay hints and, after a change elsewhere, semantic tokens. */
  #refreshSoon(): void {
    this.#refresh ??= setTimeout(() => {
      this.#refresh = undefined;
      const { codeLens, inlayHint, semanticTokens } = this.configuration.client.workspace ?? {};
      if (codeLens?.refreshSupport) unawaited(this.connection.sendRequest("workspace/codeLens/refresh"));
      if (inlayHint?.refreshSupport) unawaited(this.connection.languages.inlayHint.refresh());
      if (semanticTokens?.refreshSupport && this.#areTokensStale)
        unawaited(this.connection.sendRequest("workspace/semanticTokens/refresh"));
      this.#areTokensStale = false;
    }, BATCH_MILLISECONDS);
  }

  close(): void {
    clearTimeout(this.#batch);
    clearTimeout(this.#refresh);
    for (const { report } of this.#shown.values()) report.end();
    this.#shown.clear();
  }
}

/** Nothing hangs on the answer, and a client that has gone is noticed elsewhere. */
export function unawaited(sending: Promise<unknown>): void {
  sending.catch(() => {});
}

function isSound(report: Report): boolean {
  return report.problems !== undefined && report.errors.length === 0;
}

export function statusOf(report: Report): StatusParams {
  const { uri, version } = report.snapshot;
  const methods = isSound(report)
    ? report.methods().map((method) => {
        const { name, range, nameRange } = method;
        return { name, range, nameRange, status: report.statusOf(method) };
      })
    : placesIn(report.snapshot).map((place) => ({ ...place, status: "stale" as const }));
  return { uri, version, methods };
}

export function lensesOf(report: Report): CodeLens[] {
  const lens = ({ nameRange }: Place, title: string): CodeLens => ({
    range: nameRange,
    command: { title: abridged(title, LONGEST_TITLE), command: VERIFY_FILE, arguments: [report.snapshot.uri] },
  });
  if (isSound(report)) return report.methods().map((method) => lens(method, titleOf(method, report)));
  const [error] = report.errors;
  return placesIn(report.snapshot).map((place, i) => lens(place, error && i === 0 ? blockedBy(error) : "stale"));
}

function titleOf(method: Method, report: Report): string {
  const status = report.statusOf(method);
  const isHelped = status === "verified" && report.resultsOf(method).some(({ inferred }) => inferred?.length);
  const title = isHelped ? "verified, with inferred invariants" : status;
  if (method.range !== method.nameRange) return title;
  // It stands at the name of its class.
  const symbol = method.units[0]?.method;
  if (!symbol) return `static initialisation: ${title}`;
  return `${symbol.kind === "constructor" ? "default constructor" : symbol.name}: ${title}`;
}
