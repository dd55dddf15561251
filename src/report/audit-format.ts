import type { Audit, AuditEntry, AuditGroup } from "./audit.js";
import type { Location } from "./results.js";
import { type Appearance, counted, paint, printable } from "./terminal-text.js";
import { formatProblem } from "./text-format.js";
import { TRUST_KINDS } from "./trust.js";
import { countSeverity, indented, joinLines } from "./wording.js";

export function formatAudit(audit: Audit, look: Appearance): string {
  const problems = audit.problems.map((problem) => formatProblem(problem, look));
  const errors = countSeverity(audit.problems, "error");
  const paragraphs =
    errors > 0
      ? [[`${counted(errors, "error")}; nothing was audited`]]
      : [...audit.groups.map((group) => groupLines(group, look)), unverifiedLines(audit, look), [summary(audit)]];
  return [...problems, ...paragraphs.filter((lines) => lines.length > 0).map(joinLines)].join("\n");
}

function groupLines({ kind, isOwn, entries }: AuditGroup, look: Appearance): string[] {
  const title = paint(look, "strong", counted(entries.length, TRUST_KINDS[kind].noun));
  return [`${title}${isOwn ? " (your own)" : ""}:`, ...indented(entries.flatMap((each) => entryLines(each, look)))];
}

function entryLines({ message, location, methods }: AuditEntry, look: Appearance): string[] {
  const users = methods.map((signature) => paint(look, "faint", `used by ${printable(signature)}`));
  return [placed(location, message), ...indented(users)];
}

function unverifiedLines({ unverified }: Audit, look: Appearance): string[] {
  if (unverified.length === 0) return [];
  const entries = unverified.map(({ signature, location, verdict, boundedBy }) =>
    placed(location, `${signature}: ${boundedBy === undefined ? verdict : "bounded"}`),
  );
  const title = paint(look, "bad", counted(unverified.length, "unverified method"));
  return [`${title}, on which any caller rests:`, ...indented(entries)];
}

function summary({ methodCount, unverified, groups }: Audit): string {
  const count = (some: readonly AuditGroup[]): number => some.reduce((sum, { entries }) => sum + entries.length, 0);
  const verified = `${methodCount - unverified.length} of ${counted(methodCount, "method")} verified`;
  if (groups.length === 0) return `${verified}, with nothing taken on trust`;
  const own = count(groups.filter(({ isOwn }) => isOwn));
  return `${verified}, with ${counted(count(groups), "thing")} taken on trust: ${own} of your own`;
}

function placed(location: Location | undefined, text: string): string {
  return printable(location ? `${location.path}:${location.line}:${location.column}: ${text}` : text);
}
