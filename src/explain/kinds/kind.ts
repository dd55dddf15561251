/** What `almagest explain` says of one kind of failure. */
export interface KindGuide {
  readonly kind: string;
  /** One line, for the list. */
  readonly summary: string;
  readonly explanation: string;
  /**
   * The members of a class, as a diff: a line that starts with `-` is only in the failing version, and one that starts
   * with `+` only in the repair.
   */
  readonly example: string;
  /** The example declares its own classes or events. */
  readonly isWholeFile?: boolean;
  /** It is reported only under `--check-feasibility` with this value. */
  readonly feasibility?: string;
  /** It is reported by `explore`, and not by `verify`. */
  readonly isExplored?: boolean;
}

export function exampleSource({ example, isWholeFile }: KindGuide, version: "failing" | "repaired"): string {
  const lines = example
    .split("\n")
    .slice(1)
    .filter((line) => !line.startsWith(version === "failing" ? "+" : "-"))
    .map((line) => line.slice(2));
  return (isWholeFile ? lines : ["class Example {", ...lines.map((line) => line && `  ${line}`), "}"]).join("\n");
}
