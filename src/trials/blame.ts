// Some violations are the fault of the input, though only a run can show it. Such a trial is refused.

import { isOnlyCopied } from "../contracts/model-programs.js";
import { nodesOf } from "../contracts/trees.js";
import type { Span } from "../source/source-file.js";
import { type Catalogue, hasHiddenState } from "./catalogue.js";
import type { Call } from "./inputs.js";
import type { Outcome, Place, Violation } from "./outcome.js";

export function isStandInFile(path: string | undefined): boolean {
  return path?.endsWith("$$StandIn.java") ?? false;
}

/** An object that no constructor could have made would fail through no fault of the method. */
export function refusalOf(catalogue: Catalogue, { objects }: Call): Outcome | undefined {
  const blanks = objects.flatMap((each) => (each.kind === "object" && catalogue.classNamed(each.type)) || []);
  const unfit = blanks.find(hasHiddenState);
  return unfit && { kind: "refused", reason: `no value of type ${unfit.name} could be made` };
}

/** What follows a fault of the input is not the program's fault either. */
export function withoutFaultsOfInput(catalogue: Catalogue, call: Call, outcome: Outcome): Outcome {
  if (outcome.kind !== "violated") return outcome;
  const excuses = outcome.violations.map((violation) => excuseFor(catalogue, call, violation));
  const end = excuses.findIndex(Boolean);
  const [first, ...rest] = end < 0 ? outcome.violations : outcome.violations.slice(0, end);
  return first ? { kind: "violated", violations: [first, ...rest] } : { kind: "refused", reason: excuses[0] ?? "" };
}

function excuseFor(catalogue: Catalogue, call: Call, violation: Violation): string | undefined {
  if (isStandInFile(violation.place?.path)) return "no stand-in kept to its contract";
  return isOwedByCaller(catalogue, call, violation) ? "its model program asks more of a caller" : undefined;
}

/** A method that has only a model program owes its refining statements. The rest of its checks are its caller's. */
function isOwedByCaller(catalogue: Catalogue, call: Call, { kind, place }: Violation): boolean {
  const { contracts } = catalogue;
  const method = catalogue.methodNamed(call.method);
  const body = method && method.owner.kind !== "event" && contracts.program.bodyOf(method);
  if (!place || !body || !isOnlyCopied(contracts, method, method.owner)) return false;
  const isRefining = nodesOf([body]).some(
    (node) =>
      node.kind === "specification" &&
      node.body &&
      (holds(node.body.span, place) || (holds(node.span, place) && !/^(Precondition|Undefined)/.test(kind))),
  );
  return !isRefining && holds({ ...body.span, start: method.span?.start ?? body.span.start }, place);
}

function holds({ file, start, end }: Span, { path, line, column = 1 }: Place): boolean {
  const offset = (file.lineStarts[line - 1] ?? -Infinity) + column - 1;
  return file.path === path && start <= offset && offset < end;
}
