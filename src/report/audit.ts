import type { Assumption, MethodResult, Problem, VerifyResult } from "./results.js";
import { TRUST_KINDS } from "./trust.js";

export interface AuditEntry extends Omit<Assumption, "kind" | "isOwn"> {
  /** The signatures of the methods whose own proofs use it. Their callers rest on it too. */
  readonly methods: readonly string[];
}

export interface AuditGroup {
  readonly kind: Assumption["kind"];
  /** Whether `strict` refuses these. */
  readonly isOwn: boolean;
  readonly entries: readonly AuditEntry[];
}

/** Everything that a result rests on. */
export interface Audit {
  readonly problems: readonly Problem[];
  readonly methodCount: number;
  /** The methods that are not verified, whose contracts their callers' proofs use all the same. */
  readonly unverified: readonly Pick<MethodResult, "signature" | "location" | "verdict" | "boundedBy">[];
  /** Only the kinds that occur. */
  readonly groups: readonly AuditGroup[];
}

export function auditOf({ problems, methods, assumptions }: VerifyResult): Audit {
  const users = new Map(assumptions.map((each) => [keyOf(each), new Set<string>()]));
  for (const method of methods) for (const each of method.assumptions) users.get(keyOf(each))?.add(method.signature);
  const groups = (Object.keys(TRUST_KINDS) as Assumption["kind"][]).flatMap((kind) =>
    [true, false].map((isOwn) => ({
      kind,
      isOwn,
      entries: assumptions
        .filter((each) => each.kind === kind && isUsersOwn(each) === isOwn)
        .map((each) => ({
          message: each.message,
          ...(each.location && { location: each.location }),
          methods: [...(users.get(keyOf(each)) ?? [])],
        })),
    })),
  );
  return {
    problems,
    methodCount: methods.length,
    unverified: methods
      .filter(({ verdict }) => verdict !== "verified")
      .map(({ signature, location, verdict, boundedBy }) => ({ signature, location, verdict, boundedBy })),
    groups: groups.filter(({ entries }) => entries.length > 0),
  };
}

function isUsersOwn({ kind, isOwn }: Assumption): boolean {
  return isOwn ?? TRUST_KINDS[kind].isOwn;
}

function keyOf({ kind, message, location }: Assumption): string {
  return JSON.stringify([kind, message, location?.path, location?.line, location?.column]);
}

/** The result, failed if it rests on anything of the user's own. */
export function strictly(result: VerifyResult): VerifyResult {
  const refused = result.assumptions.filter(isUsersOwn);
  const warnings = refused.flatMap(({ kind, message, location }): Problem[] => {
    const text = `a strict run refuses this ${TRUST_KINDS[kind].noun}: ${message}`;
    return location ? [{ severity: "warning", message: text, location, related: [] }] : [];
  });
  return { ...result, ok: result.ok && refused.length === 0, problems: [...result.problems, ...warnings], refused };
}
