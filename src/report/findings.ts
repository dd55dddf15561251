import type { CheckResult, Failure, Location, MethodResult, Problem, Step, VerifyResult } from "./results.js";
import { PARTIES } from "./wording.js";

// Problems, failures and undecided obligations in one shape, for the formats that treat them alike.

export type Result = CheckResult | VerifyResult;

export type Status = MethodResult["verdict"] | "bounded";

export interface Finding {
  readonly status: Problem["severity"] | Exclude<Status, "verified">;
  /** A failure's kind, or a name of the same style. */
  readonly kind: string;
  readonly message: string;
  readonly location: Location;
  readonly method?: MethodResult;
  readonly related: Problem["related"];
  readonly comparison?: Problem["comparison"];
  readonly notes: readonly string[];
  readonly advice: readonly string[];
  readonly failure?: Failure;
}

export function statusOf({ verdict, boundedBy }: MethodResult): Status {
  return verdict === "undecided" && boundedBy !== undefined ? "bounded" : verdict;
}

export function methodsOf(result: Result): readonly MethodResult[] {
  return "methods" in result ? result.methods : [];
}

export function findingsOf(result: Result): Finding[] {
  return [...result.problems.map(problemFinding), ...methodsOf(result).flatMap(findingsIn)];
}

function problemFinding({ severity, hint, ...rest }: Problem): Finding {
  const kind = severity === "error" ? "SourceError" : "SourceWarning";
  return { ...rest, status: severity, kind, notes: [], advice: hint ? [hint] : [] };
}

const UNDECIDED_KINDS = {
  unsupported: "Unsupported",
  budget: "OutOfBudget",
  internal: "InternalError",
  proof: "StoredProof",
} as const;

/** There is at least one for a method that is not verified. */
export function findingsIn(method: MethodResult): Finding[] {
  const status = statusOf(method);
  if (status === "verified") return [];
  const isBounded = status === "bounded";
  const plain = { method, related: [], notes: [], advice: [] };
  const found: Finding[] = [
    ...method.failures.map((failure) => failureFinding(method, failure)),
    ...method.undecided.map(
      ({ cause, message, location }): Finding => ({
        ...plain,
        status: isBounded ? "bounded" : "undecided",
        kind: isBounded ? "Bounded" : UNDECIDED_KINDS[cause],
        message,
        location,
      }),
    ),
  ];
  if (found.length > 0) return found;
  const message = isBounded ? `no failure within ${method.boundedBy} iterations of each loop` : "it is not verified";
  return [{ ...plain, status, kind: isBounded ? "Bounded" : "Unverified", message, location: method.location }];
}

function failureFinding(method: MethodResult, failure: Failure): Finding {
  const { kind, message, location, clause, party, notes, advice = [], falseParts = [] } = failure;
  const related = [
    ...(clause && placeOf(clause) !== placeOf(location) && falseParts.length === 0
      ? [{ message: "required here", location: clause }]
      : []),
    ...falseParts.map((part) => ({ message: `this part is false: ${part.text}`, location: part.location })),
  ];
  const blame = party ? [`at fault: ${PARTIES[party]}`] : [];
  return { status: "failed", kind, message, location, method, related, notes: [...blame, ...notes], advice, failure };
}

export function placeOf({ path, line, column }: Location): string {
  return `${path}:${line}:${column}`;
}

const STEP_TITLES: Readonly<Record<Step["kind"], string>> = {
  entry: "on entry",
  statement: "statement",
  branch: "branch",
  loop: "loop",
  call: "call",
  exit: "on exit",
  failure: "the failure",
};

export function titleOf({ kind, message }: Step): string {
  return message ?? STEP_TITLES[kind];
}

export function valuesText(values: Step["values"]): string {
  return values.map(({ name, value }) => `${name} = ${value}`).join(", ");
}
