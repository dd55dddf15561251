import { createHash } from "node:crypto";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import manifest from "../../package.json" with { type: "json" };
import { type Finding, findingsOf, type Result, titleOf, valuesText } from "./findings.js";
import { jsonText } from "./json-format.js";
import type { Location, MethodResult, Step } from "./results.js";
import { shardName } from "./shard-text.js";
import { confirmationLines } from "./wording.js";

// SARIF 2.1.0. Section numbers are those of the OASIS standard.

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";
const ROOT = "SRCROOT";

const RULE_DESCRIPTIONS: Readonly<Record<string, string>> = {
  SourceError: "The source has a syntax or type error",
  SourceWarning: "The source may not mean what was intended",
  Unsupported: "A method is undecided, because it uses a construct that is not supported",
  OutOfBudget: "A method is undecided, because the solver ran out of budget",
  InternalError: "A method is undecided, because of an internal error",
  StoredProof: "A method is undecided, because a stored proof is stale, refused or not checked",
  Bounded: "A method was checked only up to a bound on its loops",
};

/** Files under the folder `root` are named relative to it, as code-scanning services expect. */
export function formatSarif(result: Result, root: string): string {
  const findings = findingsOf(result);
  const kinds = [...new Set(findings.map(({ kind }) => kind))];
  const rules = kinds.map((id) => ({
    id,
    shortDescription: { text: RULE_DESCRIPTIONS[id] ?? `An obligation of the kind ${id} could not be proved` },
  }));
  const fingerprintOf = fingerprints();
  const shard = shardName(result);
  const run = {
    tool: { driver: { name: "Almagest", version: manifest.version, rules } },
    invocations: [{ executionSuccessful: !kinds.includes("InternalError") }],
    // In a category of its own, so that one shard's results do not replace another's.
    ...(shard && { automationDetails: { id: `almagest/${shard.replace("/", " of ")}/` } }),
    originalUriBaseIds: { [ROOT]: { uri: pathToFileURL(root + sep).href } },
    columnKind: "utf16CodeUnits",
    results: findings.map((finding) => ({
      ruleId: finding.kind,
      ruleIndex: kinds.indexOf(finding.kind),
      ...resultOf(finding, root),
      partialFingerprints: { "almagest/v1": fingerprintOf(finding) },
    })),
  };
  return jsonText({ $schema: SCHEMA, version: "2.1.0", runs: [run] });
}

function resultOf(finding: Finding, root: string): object {
  const { status, location, method, related, failure } = finding;
  const steps = failure?.trace?.map((step, index) => flowLocation(step, index, root)) ?? [];
  return {
    level: status === "error" || status === "failed" ? "error" : "warning",
    message: messageOf(descriptionOf(finding)),
    locations: [{ ...located(location, root), ...(method && { logicalLocations: [logicalLocation(method)] }) }],
    ...(related.length > 0 && {
      relatedLocations: related.map((each, id) => ({
        id,
        ...located(each.location, root),
        message: messageOf(each.message),
      })),
    }),
    ...(steps.length > 0 && { codeFlows: [{ threadFlows: [{ locations: steps }] }] }),
    properties: { status, ...(failure?.confirmation && { confirmation: failure.confirmation.label }) },
  };
}

function descriptionOf({ message, method, notes, advice, failure }: Finding): string {
  const inputs = failure?.inputs.length
    ? [`Inputs${failure.inputsConfirmed ? "" : " (unconfirmed)"}: ${valuesText(failure.inputs)}`]
    : [];
  const unit = method ? [`In ${method.kind} ${method.signature}`] : [];
  return [message, ...unit, ...inputs, ...notes, ...advice, ...(failure ? confirmationLines(failure) : [])].join("\n");
}

/** The kinds of §3.38.8. */
const STEP_KINDS: Readonly<Record<Step["kind"], readonly string[] | undefined>> = {
  entry: ["enter", "function"],
  statement: undefined,
  branch: ["branch"],
  loop: ["branch"],
  call: ["call"],
  exit: ["exit", "function"],
  failure: ["danger"],
};

function flowLocation(step: Step, index: number, root: string): object {
  const { kind, location, values } = step;
  const text = values.length > 0 ? `${titleOf(step)}: ${valuesText(values)}` : titleOf(step);
  return {
    location: { ...located(location, root), message: messageOf(text) },
    kinds: STEP_KINDS[kind],
    executionOrder: index + 1,
    importance: kind === "failure" ? "essential" : "important",
    ...(values.length > 0 && { state: Object.fromEntries(values.map(({ name, value }) => [name, messageOf(value)])) }),
  };
}

/** Braces would make a placeholder (§3.11.5), and `[text](target)` a link (§3.11.6). */
function messageOf(text: string): { text: string } {
  const plain = text.includes("](") ? text.replace(/[[\]\\]/g, "\\$&") : text;
  return { text: plain.replace(/[{}]/g, "$&$&") };
}

function located({ path, line, column, endLine, endColumn }: Location, root: string): object {
  const region = { startLine: line, startColumn: column, endLine, endColumn };
  return { physicalLocation: { artifactLocation: artifactLocation(path, root), region } };
}

function artifactLocation(path: string, root: string): object {
  const absolute = resolve(root, path);
  const inside = relative(root, absolute);
  const names = inside.split(sep);
  if (names[0] === ".." || isAbsolute(inside)) return { uri: pathToFileURL(absolute).href };
  return { uri: names.map(encodeURIComponent).join("/"), uriBaseId: ROOT };
}

function logicalLocation({ name, signature }: MethodResult): object {
  return { name, fullyQualifiedName: signature, kind: "function" };
}

/** A fingerprint lets a service follow a finding when lines move. Findings that look alike are numbered. */
function fingerprints(): (finding: Finding) => string {
  const counts = new Map<string, number>();
  return ({ kind, message, method, location }) => {
    const text = location.sourceLine.slice(location.column - 1, location.column + 80).trim();
    const identity = JSON.stringify([kind, message, method?.signature, text]);
    const count = (counts.get(identity) ?? 0) + 1;
    counts.set(identity, count);
    return `${createHash("sha256").update(identity).digest("hex").slice(0, 16)}:${count}`;
  };
}
