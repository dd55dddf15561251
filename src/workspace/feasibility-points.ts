const BASIC = ["precondition", "assert", "assume", "reachable", "exit", "halt", "spec"] as const;

export const FEASIBILITY_POINTS = [
  ...BASIC,
  ...(["return", "throw", "if", "switch", "catch", "finally", "call"] as const),
  ...(["loopcondition", "loopbody", "loopexit", "loopcontinue", "loopbreak"] as const),
] as const;

/** A kind of place in a method that can be checked to be reachable. */
export type FeasibilityPoint = (typeof FEASIBILITY_POINTS)[number];

const GROUPS = {
  none: [],
  basic: BASIC,
  all: FEASIBILITY_POINTS,
  debug: FEASIBILITY_POINTS,
  preconditionOnly: ["precondition"],
  break: ["loopbreak"],
} as const satisfies Record<string, readonly FeasibilityPoint[]>;

/** A point, or a name for several. */
export type Feasibility = FeasibilityPoint | keyof typeof GROUPS;

const MEANINGS: ReadonlyMap<string, readonly FeasibilityPoint[]> = new Map<string, readonly FeasibilityPoint[]>([
  ...FEASIBILITY_POINTS.map((point) => [point, [point]] as const),
  ...Object.entries(GROUPS),
]);

export function isFeasibility(name: string): name is Feasibility {
  return MEANINGS.has(name);
}

export function pointsOf(names: readonly Feasibility[]): ReadonlySet<FeasibilityPoint> {
  return new Set(
    names.flatMap((name) => {
      const points = MEANINGS.get(name);
      if (!points) throw new RangeError(`feasibility has no point or group '${name}'`);
      return points;
    }),
  );
}
