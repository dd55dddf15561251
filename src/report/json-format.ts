import type { CheckResult, VerifyResult } from "./results.js";
import { printableLines } from "./terminal-text.js";

/** JSON leaves some control characters raw. Escaping those too does not change what it parses to. */
export function formatJson(result: CheckResult | VerifyResult): string {
  return `${printableLines(JSON.stringify(result, undefined, 2))}\n`;
}
