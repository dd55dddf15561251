import type { MethodResult } from "../report/results.js";
import { printable, printableLines } from "../report/terminal-text.js";
import { SelectionError } from "../show/selection.js";
import { analyse } from "../workspace/analysis.js";
import { contractsText, coreText } from "../workspace/showing.js";
import { checkOptionsOf } from "./operations.js";
import { writeOutput } from "./output-file.js";
import type { Request } from "./settings.js";

type Method = Pick<MethodResult, "name" | "signature">;

/** What `--smt` writes and `--show` prints. */
export class Dumps {
  /** By signature. Proofs overlap, so the queries are kept until they can be put in order. */
  private readonly queries = new Map<string, string[]>();

  constructor(private readonly request: Request) {}

  readonly record = (script: string, { signature }: Method): void => {
    const scripts = this.queries.get(signature) ?? [];
    scripts.push(script);
    this.queries.set(signature, scripts);
  };

  /** Writes the files, and returns the text to print. `methods` is absent if nothing was to be verified. */
  finish(methods?: readonly Method[]): string {
    const { smtFile, views = [] } = this.request.settings;
    if (smtFile) this.writeQueries(smtFile, methods ?? []);
    const queries = views.includes("smt") ? (methods ?? []).map((method) => this.scriptOf(method)) : [];
    return printableLines([...this.programViews(methods), ...queries].join(""));
  }

  private scriptOf({ signature }: Method): string {
    const scripts = this.queries.get(signature) ?? [];
    return scripts.map((script) => `; ${printable(signature)}\n${script}\n(reset)\n`).join("");
  }

  private writeQueries(pattern: string, methods: readonly Method[]): void {
    const files = new Map<string, string>();
    for (const method of methods.filter(({ signature }) => this.queries.has(signature))) {
      const path = pattern.replace(/%[_%]/g, (mark) =>
        (mark === "%_" ? method.name : method.signature).replace(/[<>:"/\\|?*]/g, "_"),
      );
      files.set(path, (files.get(path) ?? "") + this.scriptOf(method));
    }
    for (const [path, text] of files) writeOutput("--smt", path, text);
  }

  private programViews(methods: readonly Method[] | undefined): string[] {
    const { paths, settings } = this.request;
    const showsContracts = settings.views?.includes("program");
    const showsIvl = methods && settings.views?.some((view) => view === "translated" || view === "bb");
    const contracts = showsContracts || showsIvl ? analyse(paths, checkOptionsOf(settings)).contracts : undefined;
    if (!contracts) return [];
    const isNarrowed = methods && (settings.methods || settings.exclude);
    return (isNarrowed ? methods.map(({ signature }) => signature) : [undefined]).flatMap((name) => {
      try {
        return [
          showsContracts ? contractsText(contracts, name, {}) : "",
          showsIvl ? coreText(contracts, name, settings).text : "",
        ];
      } catch (cause) {
        // An initialiser or an event has no name by which to show its contract.
        if (cause instanceof SelectionError) return [];
        throw cause;
      }
    });
  }
}
