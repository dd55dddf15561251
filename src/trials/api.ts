// The signatures of this folder's entry points, for those who build on them while the harness is being written.
// Each will be exported under the same name from the file that its comment names, and this file will go.

import type { Contracts } from "../contracts/contracts.js";
import type { MethodSymbol } from "../types/model/symbols.js";
import type { Call } from "./inputs.js";
import type {
  AnalysedProgram,
  Finding,
  SearchOptions,
  SearchResult,
  Session,
  SessionOptions,
  Wanted,
} from "./session.js";

/** `open-session.ts`. Throws if there is no JDK, or if the program does not compile. */
export declare function openSession(program: AnalysedProgram, options?: SessionOptions): Promise<Session>;

/** `search.ts`. For a class's static initialisation, run the call that names `INITIALIZER`. */
export declare function search(session: Session, method: MethodSymbol, options?: SearchOptions): Promise<SearchResult>;

/** `shrink.ts`. By default it keeps the violation's kind, place and clause. */
export declare function shrink(session: Session, finding: Finding, wanted?: Wanted): Promise<Finding>;

/** `call-text.ts`. Java statements, one to a line, of which the last is the call. */
export declare function callText(contracts: Contracts, call: Call): string[];

/** `junit.ts`. One class for each top-level class that has a call. `path` is relative, and follows the package. */
export declare function junitClasses(
  contracts: Contracts,
  tests: readonly { readonly call: Call; readonly comment?: string }[],
  suffix?: string,
): { readonly path: string; readonly text: string }[];
