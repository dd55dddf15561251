/** Two sets of variables, one bit each. Where nothing can get, every variable is in both. */
export interface State {
  readonly assigned: bigint;
  readonly unassigned: bigint;
}

/** The states after a condition. */
export interface Branches {
  readonly ifTrue: State;
  readonly ifFalse: State;
}

export const UNREACHED: State = { assigned: -1n, unassigned: -1n };

export function join(a: State, b: State): State {
  return { assigned: a.assigned & b.assigned, unassigned: a.unassigned & b.unassigned };
}

export function withAssigned({ assigned, unassigned }: State, bits: bigint): State {
  return { assigned: assigned | bits, unassigned: unassigned & ~bits };
}

export function withUnassigned({ assigned, unassigned }: State, bits: bigint): State {
  return { assigned: assigned & ~bits, unassigned: unassigned | bits };
}

/** `state`, less the certainty that a variable is unassigned where `other` does not share it. */
export function perhapsAfter(state: State, other: State): State {
  return { assigned: state.assigned, unassigned: state.unassigned & other.unassigned };
}
