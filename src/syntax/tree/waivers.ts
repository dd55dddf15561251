import type { Span } from "../../source/source-file.js";

/** An annotation that changes which checks are made on its line. */
export interface Waiver {
  readonly keyword: "nowarn" | "allow" | "forbid" | "ignore";
  /** Kinds of failure after `nowarn`, where none means all. Otherwise exception classes. */
  readonly names: readonly string[];
  readonly span: Span;
  readonly line: number;
}
