import { groupedBy } from "../common/grouping.js";
import { findingsIn, methodsOf, placeOf, type Result } from "./findings.js";
import { type Markup, markup } from "./markup.js";
import type { Location, MethodResult, Problem } from "./results.js";
import { shardName } from "./shard-text.js";
import { formatMethod, formatProblem } from "./text-format.js";

// JUnit's XML as CI servers read it: a suite for each class, and a test for each method.

interface TestCase {
  readonly suite: string;
  readonly name: string;
  readonly location?: Location;
  /** An undecided method is an `error`. Were it `skipped`, servers would count the run as passed. */
  readonly outcome?: { readonly element: "failure" | "error"; readonly type: string; readonly message: string };
  readonly text: string;
}

const PLAIN = { colour: false, columns: 100 };
const SOURCE_SUITE = "almagest.check";

export function formatJunit(result: Result): string {
  const cases = [...sourceCases(result), ...strictCases(result), ...methodsOf(result).map(methodCase)];
  const shard = shardName(result);
  const suites = [...groupedBy(cases, ({ suite }) => suite)].map(
    ([name, members]) => markup`  <testsuite name="${name}" ${counts(members)} skipped="0">
${members.map(caseElement)}  </testsuite>
`,
  );
  return markup`<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="${shard ? `Almagest, ${shard}` : "Almagest"}" ${counts(cases)}>
${suites}</testsuites>
`.source;
}

/** Without an error, one test that passes carries the warnings. It also keeps a report from being empty. */
function sourceCases(result: Result): TestCase[] {
  const errors = result.problems.filter(({ severity }) => severity === "error");
  const warnings = result.problems.filter(({ severity }) => severity === "warning");
  if (errors.length > 0) return errors.map(errorCase);
  if (warnings.length === 0 && methodsOf(result).length > 0) return [];
  const text = warnings.map((warning) => formatProblem(warning, PLAIN)).join("\n");
  return [{ suite: SOURCE_SUITE, name: "no syntax or type errors", text }];
}

/** A strict run can fail though every method is verified. */
function strictCases(result: Result): TestCase[] {
  const refused = ("refused" in result && result.refused) || [];
  if (refused.length === 0) return [];
  const outcome = { element: "failure", type: "Strict", message: "the result rests on your own assumptions" } as const;
  const text = refused.map(({ message, location }) => (location ? `${placeOf(location)}: ${message}` : message));
  return [{ suite: SOURCE_SUITE, name: "no assumptions of your own", outcome, text: text.join("\n") }];
}

function errorCase(problem: Problem): TestCase {
  const { location, message } = problem;
  const outcome = { element: "error", type: "SourceError", message } as const;
  return { suite: SOURCE_SUITE, name: placeOf(location), location, outcome, text: formatProblem(problem, PLAIN) };
}

function methodCase(method: MethodResult): TestCase {
  const { className, signature, location, verdict } = method;
  const findings = findingsIn(method);
  const first = findings.find(({ failure }) => failure?.confirmation?.label === "confirmed") ?? findings[0];
  const label = first?.failure?.confirmation?.label;
  const message = `${first?.message}${label ? ` (${label})` : ""}`;
  return {
    suite: className,
    name: signature.startsWith(`${className}.`) ? signature.slice(className.length + 1) : signature,
    location,
    outcome: first && { element: verdict === "failed" ? "failure" : "error", type: first.kind, message },
    text: formatMethod(method, PLAIN),
  };
}

function counts(cases: readonly TestCase[]): Markup {
  const count = (element: string): number => cases.filter(({ outcome }) => outcome?.element === element).length;
  return markup`tests="${cases.length}" failures="${count("failure")}" errors="${count("error")}"`;
}

function caseElement({ suite, name, location, outcome, text }: TestCase): Markup {
  const place = location && markup` file="${location.path}" line="${location.line}"`;
  const opening = markup`    <testcase classname="${suite}" name="${name}"${place} time="0"`;
  if (!outcome && text === "") return markup`${opening}/>\n`;
  const body = outcome
    ? markup`<${outcome.element} type="${outcome.type}" message="${outcome.message}">${text}</${outcome.element}>`
    : markup`<system-out>${text}</system-out>`;
  return markup`${opening}>\n      ${body}\n    </testcase>\n`;
}
