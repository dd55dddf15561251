import type { MethodResult, Problem } from "../../report/results.js";
import type { VerifyOptions } from "../options.js";

export interface DocOptions
  extends Omit<VerifyOptions, "shard" | "stability" | "strict" | "confirm" | "junit" | "profile"> {
  /** The folder for the pages. By default, `almagest-doc`. */
  readonly out?: string;
  /** Show only what this audience sees. By default `protected`, or `package` if no type is public. */
  readonly visibility?: "public" | "protected" | "package" | "private";
  /** The heading of the index. */
  readonly title?: string;
  /** When false, nothing is verified and the pages have no proof status. */
  readonly proofs?: boolean;
}

export interface DocResult {
  /** True when the pages were written, whatever the proofs gave. After an error no file is touched. */
  readonly ok: boolean;
  readonly problems: readonly Problem[];
  /** The audience of the pages. Absent after an error. */
  readonly visibility?: DocOptions["visibility"];
  /** The paths of the pages, the index first. */
  readonly written: readonly string[];
  /** The pages of earlier runs that this one has no use for. */
  readonly removed: readonly string[];
  /** Such pages that were left in place, because someone has edited or renamed them. */
  readonly kept: readonly string[];
  /** The verdicts, as `verify` gives them. Absent without proofs. */
  readonly methods?: readonly MethodResult[];
}
