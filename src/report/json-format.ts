import type { CheckResult, VerifyResult } from "./results.js";
import { printableLines } from "./terminal-text.js";

/** Changes only when a field of schema/report.schema.json is removed or changes its meaning. */
const SCHEMA_VERSION = 1;

/** Every location repeats its line, so a file of one long line would otherwise be copied for each. */
const LONGEST_SOURCE_LINE = 10_000;

export function formatJson(result: CheckResult | VerifyResult): string {
  return jsonText({ schemaVersion: SCHEMA_VERSION, ...result });
}

/** JSON leaves some control characters raw. Escaping those too does not change what it parses to. */
export function jsonText(document: object): string {
  const shortened = (key: string, value: unknown): unknown =>
    key === "sourceLine" && typeof value === "string" ? value.slice(0, LONGEST_SOURCE_LINE) : value;
  return `${printableLines(JSON.stringify(document, shortened, 2))}\n`;
}
