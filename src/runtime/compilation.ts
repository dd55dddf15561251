import type { Contracts } from "../contracts/contracts.js";
import { type Diagnostic, error, warning } from "../source/diagnostic.js";
import type { Span } from "../source/source-file.js";
import type { ClassSymbol } from "../types/model/symbols.js";
import type { RuntimeOptions } from "./options.js";
import { tracksWrites } from "./tracking.js";

/** What the files of one program share while they are instrumented. */
export class Compilation {
  /** The options that the library needs, as its `Site` reads them. */
  readonly flags: string;
  /** Whether writes and allocations are followed, for frames and `\fresh`. */
  readonly tracksWrites: boolean;
  /** The classes that get a method which returns `this`. It also tells a local class from its namesakes. */
  readonly withSelfMethod = new Set<ClassSymbol>();
  /** The inner classes that get a method which returns the enclosing instance. */
  readonly withOuterMethod = new Set<ClassSymbol>();
  private readonly listed = new Map<string, Diagnostic>();

  constructor(
    readonly contracts: Contracts,
    readonly options: RuntimeOptions,
  ) {
    const { showSource = "source", asJavaAssert, preconditionEntry, checkAssumptions = true, checks = true } = options;
    const shown = { none: "", line: "l", source: "ls" }[showSource];
    this.flags = `${shown}${asJavaAssert ? "a" : ""}${preconditionEntry ? "e" : ""}${checkAssumptions ? "m" : ""}`;
    this.tracksWrites = checks && tracksWrites(contracts);
  }

  get diagnostics(): Diagnostic[] {
    const byPlace = (a: Diagnostic, b: Diagnostic): number =>
      a.span.file.path.localeCompare(b.span.file.path) || a.span.start - b.span.start;
    return [...this.listed.values()].sort(byPlace);
  }

  notExecutable(span: Span, what: string): void {
    this.report(span, `not checked at run time: ${what}`);
  }

  report(span: Span, message: string, severity: Diagnostic["severity"] = "warning"): void {
    const diagnostic = (severity === "error" ? error : warning)(span, message);
    this.listed.set(`${span.file.path} ${span.start} ${message}`, diagnostic);
  }

  selfMethodOf(symbol: ClassSymbol): string {
    this.withSelfMethod.add(symbol);
    return `$self${symbol.span?.start}`;
  }

  outerMethodOf(symbol: ClassSymbol): string {
    this.withOuterMethod.add(symbol);
    if (symbol.enclosing?.nesting === "anonymous") this.selfMethodOf(symbol.enclosing);
    return `$outer${symbol.span?.start}`;
  }
}
