import type { Span } from "../../source/source-file.js";

/** Abandons the unit being lowered, which is then undecided. */
export class Unsupported extends Error {
  constructor(
    readonly construct: string,
    readonly span?: Span,
  ) {
    super(construct);
  }
}
