// A program test is a .java file, or a folder of them, with what should go wrong written beside the offending line:
//
//   return a / b; // fails: PossiblyDivideByZero
//   next.invoke(); // fails: Precondition by handler, InvariantEntrance
//   for (var x : list) { // undecided: for-each loop
//   int x = "one"; // error: incompatible types
//   // options: {"codeMath": "java"}
//
// Anything else must verify. After `undecided:` and `error:` comes a part of the message. `warning:` and `trusted:`
// work the same way, but a warning or an assumption that is not expected is no difference.

const MARKER = /\/\/ (fails|undecided|error|warning|trusted): (.*?)\s*(?:@?\*\/)?$/;

export function optionsIn(text) {
  return JSON.parse(/^\/\/ options: (.*)$/m.exec(text)?.[1] ?? "{}");
}

export function expectationsIn(path, text) {
  return text.split(/\r?\n/).flatMap((line, i) => {
    const [, outcome, rest] = MARKER.exec(line) ?? [];
    const details = outcome === "fails" ? rest.split(/,\s*/) : outcome ? [rest] : [];
    return details.map((detail) => ({ place: `${path}:${i + 1}`, outcome, detail }));
  });
}

function findingsIn({ problems, methods, assumptions }) {
  const finding = ({ path, line }, outcome, detail) => ({ place: `${path}:${line}`, outcome, detail });
  return [
    ...problems.map((each) => finding(each.location, each.severity, each.message)),
    ...assumptions.filter((each) => each.location).map((each) => finding(each.location, "trusted", each.message)),
    ...methods.flatMap((method) => [
      ...method.failures.map((each) =>
        finding(each.location, "fails", each.party ? `${each.kind} by ${each.party}` : each.kind),
      ),
      ...method.undecided.map((each) => finding(each.location, "undecided", each.message)),
    ]),
  ];
}

function meets(finding, { place, outcome, detail }) {
  if (finding.place !== place || finding.outcome !== outcome) return false;
  return outcome === "fails"
    ? [finding.detail, finding.detail.split(" ")[0]].includes(detail)
    : finding.detail.includes(detail);
}

/** Empty when the result is exactly what was expected. */
export function differences(expectations, result) {
  const findings = findingsIn(result);
  const text = ({ place, outcome, detail }) => `${place} ${outcome}: ${detail}`;
  return [
    ...expectations.filter((each) => !findings.some((one) => meets(one, each))).map((each) => `missing ${text(each)}`),
    ...findings
      .filter((one) => !["warning", "trusted"].includes(one.outcome) && !expectations.some((each) => meets(one, each)))
      .map((one) => `unexpected ${text(one)}`),
  ];
}
