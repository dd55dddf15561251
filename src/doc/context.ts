import type { ClassSymbol } from "../types/model/symbols.js";
import type { CodeView } from "./code-view.js";
import type { EventUses } from "./event-uses.js";
import type { Javadoc } from "./javadoc/javadoc.js";
import type { ProofView } from "./proof-view.js";
import type { Site } from "./site.js";

/** What every page draws on. */
export interface Context {
  readonly site: Site;
  readonly javadoc: Javadoc;
  readonly events: EventUses;
  /** Absent where proofs are left out. */
  readonly proofs?: ProofView;
}

/** The same, on the page of one type. */
export interface TypeContext extends Context {
  readonly owner: ClassSymbol;
  readonly code: CodeView;
}
