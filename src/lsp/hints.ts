import type { InlayHint, Range } from "vscode-languageserver";
import { abridged } from "../common/abridged.js";
import { groupedBy } from "../common/grouping.js";
import { valuesText } from "../report/findings.js";
import type { Failure } from "../report/results.js";
import type { Report } from "./report.js";

const LONGEST_LABEL = 100;

/** Values from two counterexamples would contradict each other, so each method shows its first. */
export function hintsIn(report: Report, { start, end }: Range): InlayHint[] {
  return (report.hasResults ? report.methods() : [])
    .flatMap((method) => {
      const failures = report.resultsOf(method).flatMap((result) => result.failures);
      const first = failures.find(({ trace = [] }) => trace.some(({ values }) => values.length > 0));
      return first ? hintsOf(first, report) : [];
    })
    .filter(({ position: { line } }) => start.line <= line && line <= end.line);
}

/** At the end of each line of the path, what is read or set there. */
function hintsOf({ trace = [], message, inputsConfirmed }: Failure, { snapshot }: Report): InlayHint[] {
  const steps = trace.filter(({ location, values }) => values.length > 0 && snapshot.isOwn(location.path));
  const title = inputsConfirmed ? "A counterexample" : "An unconfirmed counterexample";
  return [...groupedBy(steps, ({ location }) => location.line)].map(([line, here]) => {
    const all = here.flatMap(({ values }) => values);
    // A value is said again only once it has changed.
    const text = valuesText(
      all.filter(({ name, value }, i) => all.slice(0, i).findLast((each) => each.name === name)?.value !== value),
    );
    return {
      position: { line: line - 1, character: here[0]?.location.sourceLine.length ?? 0 },
      label: abridged(text, LONGEST_LABEL) + (inputsConfirmed ? "" : " (unconfirmed)"),
      tooltip: `${title} (${message}): ${text}`,
      paddingLeft: true,
    };
  });
}
