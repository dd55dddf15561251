import { JML_FILE, JML_INJECTION } from "./jml.js";
import { PTOLEMY_INJECTION } from "./ptolemy.js";
import type { Grammar } from "./rule.js";

/** Packaging writes these as JSON. They take their words from the parser's tables. */
export const GRAMMARS: readonly Grammar[] = [JML_FILE, JML_INJECTION, PTOLEMY_INJECTION];
