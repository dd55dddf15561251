import { speaksOfExceptions } from "../contracts/cases.js";
import type { Evidence } from "./advice.js";
import { hasOneCase } from "./entry-text.js";
import { expressionAt } from "./run.js";

/** For the failures that come from one of JML's defaults, which nothing in the source shows. */
export function defaultsAdvice(evidence: Evidence): string[] {
  const nullable = (what: string): string[] => [
    `References are non-null by default. If null is intended, mark ${what} \`/*@ nullable @*/\`.`,
  ];
  switch (evidence.obligation.kind) {
    case "NullField":
      return nullable("the field");
    case "PossiblyNullInitialization":
      return nullable("the declaration");
    case "PossiblyNullReturn":
      return hasOneCase(evidence) ? nullable("the method") : [];
    case "ExceptionalPostcondition":
    case "ExceptionList":
      return throwingCallee(evidence);
    default:
      return [];
  }
}

function throwingCallee({ contracts, obligation, run }: Evidence): string[] {
  const node = expressionAt(run.events, obligation.span);
  const thrown = run.events.findLast((event) => event.kind === "throw")?.span;
  // The span of a `throw` statement holds a `new` too.
  if ((node?.kind !== "call" && node?.kind !== "new") || thrown?.start !== node.span.start) return [];
  const { method } = node;
  if (!method.owner.fromSource || method.isImplicit || contracts.methods.of(method).cases.some(speaksOfExceptions))
    return [];
  return [
    `The contract of \`${method.name}\` does not rule out exceptions. If it throws none, give it \`normal_behavior\`.`,
  ];
}
